//! Opening and editing policies.

mod links;
mod place;
mod saving;

pub use place::Bookmark;

use std::rc::Rc;

use wsp_formats::{link, read_json};
use wsp_model::policy::{Edit, Policy};
use wsp_solver::search::StepOrder;
use wsp_study::teach::Mode;

use super::history::{Document, DocumentId, TextField};
use super::storage::{Entry, StoreRequest};
use super::{Effect, History, Homework, Notice, Screen, Startup, State, Visit};
use crate::examples::{Example, GEARBOX};

impl State {
    pub(super) fn start(&mut self, startup: Startup) {
        self.appearance.intro = !startup.intro_seen;
        self.appearance.theme = startup.theme;
        self.language = startup.language;
        self.last_chapter = startup.chapter;
        self.homework = Homework::resume(startup.homeworks, startup.last_homework);
        self.effects.push(Effect::SetTheme(startup.theme));
        let mut saved = None;
        if let Some(entry) = startup.last_used {
            self.store(StoreRequest::Start(entry.slot.clone()));
            saved = self.load(entry);
        }
        self.history.current = saved.unwrap_or_else(|| Document {
            is_placeholder: link::is_link(&startup.fragment),
            ..self.history.new_document(GEARBOX.policy())
        });
        self.policy_replaced();
        self.bookmark = Bookmark::read(&startup.place);
        // A link's policy is not on screen yet.
        if !link::is_link(&startup.fragment) {
            self.resume_place();
        }
        self.follow_link(&startup.fragment);
    }

    fn load(&mut self, entry: Entry) -> Option<Document> {
        match read_json(&entry.text) {
            Ok(reading) => {
                let mut document = self.history.new_document(reading.policy);
                document.is_taken_up = true;
                self.store(StoreRequest::Adopt(document.id, entry));
                Some(document)
            }
            Err(error) => {
                self.notify(Notice::Unreadable {
                    cause: error.to_string(),
                    text: entry.text,
                });
                None
            }
        }
    }

    pub(super) fn edit(&mut self, edit: &Edit) {
        match self.policy().edited(edit) {
            Ok(policy) if policy == *self.policy() => {}
            Ok(policy) => {
                let loss = self.policy().describe_loss(edit, &policy);
                self.replace_policy(policy, TextField::of(edit));
                self.notice_after_saving = loss.map(Notice::Undoable);
            }
            Err(cause) => self.notify(Notice::Refused(format!(
                "That change was not made: {cause}."
            ))),
        }
    }

    /// Takes `policy` as the next version of the open one.
    pub(super) fn replace_policy(&mut self, policy: Policy, typed_in: Option<TextField>) {
        let before = self.policy().clone();
        self.history.push(
            Document {
                policy,
                is_placeholder: false,
                ..self.history.current.clone()
            },
            typed_in,
        );
        self.set_dialog(None);
        self.withdraw_undo_offer();
        if !matches!(typed_in, Some(TextField::Title | TextField::Description)) {
            self.policy_edited(&before);
        }
        self.save_edit(&before);
    }

    /// Undo or redo.
    pub(super) fn travel(&mut self, go: fn(&mut History) -> bool) {
        let before = self.history.current.clone();
        if !go(&mut self.history) {
            return;
        }
        self.editing.name_draft = None;
        if before.id == self.history.current.id {
            self.policy_edited(&before.policy);
            self.save_edit(&before.policy);
        } else {
            self.set_inquiry_aside(&before);
            self.policy_replaced();
            self.save_opened();
        }
    }

    pub(super) fn open(&mut self, policy: Policy) {
        let document = self.history.new_document(policy);
        self.switch_to(document);
    }

    /// The search does not show what an example with a diagram or with roles is there for.
    pub(super) fn open_example(&mut self, example: &Example) {
        self.open(example.policy());
        if self.appearance.presenting || self.player.mode() != Mode::Watch {
            return;
        }
        if self.screen == Screen::Explore && self.policy().drawing.is_some() {
            self.show(Screen::Diagnose);
        } else if self.screen == Screen::Explore && !self.policy().roles.is_empty() {
            self.show(Screen::Policy);
        }
    }

    pub(super) fn open_saved(&mut self, entry: Entry) {
        if let Some(document) = self.load(entry) {
            self.switch_to(document);
        }
    }

    pub(super) fn open_unsaved(&mut self, id: DocumentId, policy: Policy) {
        self.switch_to(Document {
            opened_as: policy.clone(),
            is_taken_up: true,
            policy,
            id,
            ..Document::default()
        });
    }

    pub(super) fn visit(&mut self, policy: Policy, visit: Visit, screen: Screen) {
        let current = &self.history.current;
        let home = match &current.home {
            _ if visit == Visit::Link => Rc::new(current.users_own().clone()),
            // A second point of the lab leads back to the same place as the first.
            Some(home) if current.visit == Some(visit) => home.clone(),
            _ => Rc::new(current.clone()),
        };
        let document = self.history.new_document(policy);
        self.switch_to(Document {
            is_taken_up: visit == Visit::Link,
            visit: Some(visit),
            home: Some(home),
            ..document
        });
        self.show(screen);
    }

    pub(super) fn end_visit(&mut self) {
        if let (Some(visit), Some(home)) = (
            self.history.current.visit,
            self.history.current.home.clone(),
        ) {
            self.switch_to((*home).clone());
            self.show(visit.back_to());
        }
    }

    fn switch_to(&mut self, document: Document) {
        self.set_inquiry_aside(&self.history.current.clone());
        self.history.push(document, None);
        self.policy_replaced();
        self.show(
            if matches!(self.screen, Screen::Lab | Screen::Learn | Screen::Homework) {
                Screen::Explore
            } else {
                self.screen
            },
        );
        self.save_opened();
    }

    fn policy_replaced(&mut self) {
        self.editing = self.editing.for_another_policy();
        self.notices
            .retain(|notice| !matches!(notice, Notice::OtherTab(_)));
        self.resume_inquiry();
        self.player.order = if self.player.order == StepOrder::Input {
            StepOrder::Input
        } else {
            StepOrder::Paper
        };
        self.player.route = self.policy().route_ids().next();
        self.policy_changed();
    }

    fn policy_edited(&mut self, before: &Policy) {
        let after = &self.history.current.policy;
        self.diagnosing.carry_over(before, after);
        self.player.carry_over(before, after);
        self.policy_changed();
    }

    fn policy_changed(&mut self) {
        self.end_homework();
        self.question = crate::examples::question(self.policy());
        self.effects
            .push(Effect::KeepForCrash(self.policy().clone()));
        self.editing.follow(&self.history.current.policy);
        self.notices.retain(|notice| {
            !matches!(
                notice,
                Notice::Info(_) | Notice::Refused(_) | Notice::WorkerFailed(_)
            )
        });
        self.withdraw_undo_offer();
        self.restart();
    }

    /// Undo must not change a policy that is read-only or out of sight, nor cost a learner all
    /// their moves.
    pub(super) fn may_undo(&self) -> bool {
        let is_read_only = self.appearance.presenting || self.appearance.embedded;
        self.screen.shows_the_policy() && !is_read_only && !self.is_practising()
    }

    /// After any other change, the Undo in an edit's notice would take back that change instead,
    /// and an offer's edit could be about another item.
    pub(super) fn withdraw_undo_offer(&mut self) {
        self.notices
            .retain(|notice| !matches!(notice, Notice::Undoable(_) | Notice::Offer(_)));
    }
}
