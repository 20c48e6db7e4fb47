//! Opening and editing policies.

use std::rc::Rc;

use wsp_formats::{link, read_json};
use wsp_model::policy::{Edit, Policy};
use wsp_text::{PolicyWords, Words, say};

use super::{Document, DocumentId, History, News, Page, Screen, TextField, Visit};
use crate::examples::GEARBOX;
use crate::state::storage::{Entry, StoreRequest};
use crate::state::{Effect, Notice, Startup};

impl Page {
    pub(in crate::state) fn start(&mut self, startup: &Startup) {
        self.appearance.intro = !startup.intro_seen;
        self.appearance.theme = startup.theme;
        self.language = startup.language.clone();
        self.effects.push(Effect::SetTheme(startup.theme));
        let mut saved = None;
        if let Some(entry) = startup.last_used.clone() {
            self.store(StoreRequest::Start(entry.slot.clone()));
            saved = self.load(entry);
        }
        self.history.current = saved.unwrap_or_else(|| Document {
            is_placeholder: link::is_link(&startup.fragment),
            ..self.history.new_document(GEARBOX.policy())
        });
        self.policy_replaced(Document::default());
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
                    cause: error.words(),
                    text: entry.text,
                });
                None
            }
        }
    }

    pub(in crate::state) fn edit(&mut self, edit: &Edit) {
        match self.policy().edited(edit) {
            Ok(policy) if policy == *self.policy() => {}
            Ok(policy) => {
                let loss = self.policy().describe_loss(edit, &policy);
                self.replace_policy(policy, TextField::of(edit));
                self.notice_after_saving = loss.map(Notice::Undoable);
            }
            Err(cause) => self.notify(Notice::Refused(say!(notice_edit_refused, cause))),
        }
    }

    /// Takes `policy` as the next version of the open one.
    pub(in crate::state) fn replace_policy(&mut self, policy: Policy, typed_in: Option<TextField>) {
        let before = self.policy().clone();
        let next = Document {
            policy,
            is_placeholder: false,
            ..self.history.current.clone()
        };
        self.history.push(next, typed_in);
        self.set_dialog(None);
        self.withdraw_undo_offer();
        if !matches!(typed_in, Some(TextField::Title | TextField::Description)) {
            self.policy_edited(&before);
        }
        self.save_edit(&before);
    }

    /// Undo or redo. Says whether there was anything to undo or redo.
    pub(in crate::state) fn travel(&mut self, go: fn(&mut History) -> bool) -> bool {
        let before = self.history.current.clone();
        if !go(&mut self.history) {
            return false;
        }
        if before.id == self.history.current.id {
            self.policy_edited(&before.policy);
            self.save_edit(&before.policy);
        } else {
            self.policy_replaced(before);
            self.save_opened();
        }
        true
    }

    pub(in crate::state) fn open(&mut self, policy: Policy) {
        let document = self.history.new_document(policy);
        self.switch_to(document);
    }

    /// The search does not show what an example with a diagram or with roles is there for.
    pub(in crate::state) fn show_example_at_its_best(&mut self) {
        if self.appearance.presenting || self.screen != Screen::Explore {
            return;
        }
        if self.policy().drawing.is_some() {
            self.show(Screen::Diagnose);
        } else if !self.policy().roles.is_empty() {
            self.show(Screen::Policy);
        }
    }

    pub(in crate::state) fn open_saved(&mut self, entry: Entry) {
        if let Some(document) = self.load(entry) {
            self.switch_to(document);
        }
    }

    pub(in crate::state) fn open_unsaved(&mut self, id: DocumentId, policy: Policy) {
        self.switch_to(Document {
            opened_as: policy.clone(),
            is_taken_up: true,
            policy,
            id,
            ..Document::default()
        });
    }

    pub(in crate::state) fn visit(&mut self, policy: Policy, visit: Visit, screen: Screen) {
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

    pub(in crate::state) fn end_visit(&mut self) {
        let current = &self.history.current;
        if let (Some(visit), Some(home)) = (current.visit, current.home.clone()) {
            self.switch_to((*home).clone());
            self.show(visit.back_to());
        }
    }

    fn switch_to(&mut self, document: Document) {
        let left = self.history.current.clone();
        self.history.push(document, None);
        self.policy_replaced(left);
        self.show(match self.screen {
            Screen::Lab | Screen::Learn | Screen::Homework => Screen::Explore,
            same => same,
        });
        self.save_opened();
    }

    fn policy_replaced(&mut self, left: Document) {
        self.withdraw(|notice| matches!(notice, Notice::OtherTab(_)));
        self.policy_changed(News::Replaced(Box::new(left)));
    }

    fn policy_edited(&mut self, before: &Policy) {
        self.policy_changed(News::Edited(Box::new(before.clone())));
    }

    /// Drops all that was known about the policy, and starts over.
    fn policy_changed(&mut self, news: News) {
        self.question = crate::examples::question(self.policy());
        self.effects
            .push(Effect::KeepForCrash(self.policy().clone()));
        self.withdraw(|notice| {
            matches!(
                notice,
                Notice::Info(_) | Notice::Refused(_) | Notice::WorkerFailed(_)
            )
        });
        self.withdraw_undo_offer();
        self.revision += 1;
        self.restart_verdict();
        self.news.push_back(news);
    }
}
