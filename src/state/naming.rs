//! Typing and pasting names. One that looks like a known name is never taken for a new one unsaid.

use wsp_model::policy::{Edit, ItemKind, ResourceId, join_some, read_the_same};

use super::history::TextField;
use super::{Notice, State};

/// A name as typed, which may not be one that the policy can take.
pub struct NameDraft {
    pub text: String,
    pub problem: Option<String>,
    /// The name before this run of typing began.
    original: String,
}

/// Another reading of what the user has just done. It holds until the next change.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub text: String,
    pub label: String,
    pub edit: Edit,
}

impl State {
    /// A good name takes effect at once, so a reload loses nothing. A bad one stays in the field,
    /// and the item gets its old name back, not whatever was left of it on the way.
    pub(super) fn type_name(&mut self, text: String) {
        let Some((kind, index)) = self.editing.selected(self.policy()) else {
            return;
        };
        let still_typing = self.history.typing_in == Some(TextField::Name(kind, index));
        let original = match self.editing.name_draft.take() {
            Some(draft) if still_typing => draft.original,
            _ => self.policy().items(kind)[index].name.clone(),
        };
        let accepted = self.policy().accept_name(kind, index, &text);
        let name = accepted.clone().unwrap_or_else(|_| original.clone());
        self.edit(&Edit::Rename(kind, index, name));
        let problem = accepted
            .err()
            .map(|cause| format!("Not renamed: {cause}. It is still “{original}”."));
        self.editing.name_draft = Some(NameDraft {
            text,
            problem,
            original,
        });
    }

    /// If the name that is being typed looks like another: the way back from having both.
    pub fn name_offer(&self) -> Option<Offer> {
        let policy = self.policy();
        let (kind, index) = self.editing.selected(policy)?;
        let NameDraft {
            original,
            problem: None,
            ..
        } = self.editing.name_draft.as_ref()?
        else {
            return None;
        };
        let items = policy.items(kind);
        if items[index].name == *original {
            return None;
        }
        let known = &items[policy.lookalike(kind, index)?].name;
        let (label, edit) = if self.editing.is_selection_new {
            (format!("Use “{known}”"), Edit::Delete(kind, index))
        } else {
            let back = Edit::Rename(kind, index, original.clone());
            (format!("Go back to “{original}”"), back)
        };
        let text = format!(
            "There is already a {} named “{known}”. “{}” counts as another one.",
            kind.noun(),
            items[index].name
        );
        Some(Offer { text, label, edit })
    }

    pub(super) fn paste_names(&mut self, names: Vec<String>) {
        let Some((kind, index)) = self.editing.selected(self.policy()) else {
            return;
        };
        // An item that is itself among the names keeps its name.
        let keeps_name = names.contains(&self.policy().items(kind)[index].name);
        self.editing.name_draft = None;
        self.add_names(kind, &names, (!keeps_name).then_some(index));
        self.select(None);
    }

    /// The first of the names goes to the item at `renamed`, if there is one. A person who is
    /// there twice could pass for two, so a name that reads as a known one is left out.
    pub(super) fn add_names(&mut self, kind: ItemKind, names: &[String], renamed: Option<usize>) {
        let mut first_new = self.policy().items(kind).len();
        let mut new = self.policy().unused_names(kind, names);
        let respelt = self.policy().take_respelt(kind, &mut new);
        let mut edits = Vec::new();
        if let Some(index) = renamed.filter(|_| !new.is_empty()) {
            edits.push(Edit::Rename(kind, index, new.remove(0)));
            if self.editing.is_selection_new {
                first_new = index;
            }
        }
        // With no name at all, this edit is refused, and says why.
        if !new.is_empty() || (edits.is_empty() && respelt.is_empty()) {
            edits.push(Edit::AddNamed(kind, new));
        }
        self.set_dialog(None);
        self.edit(&Edit::Batch(edits));
        if respelt.is_empty() {
            return self.offer_known_names(kind, first_new);
        }
        let pairs = respelt
            .iter()
            .map(|(new, known)| format!("“{new}” for “{known}”"));
        self.notify(Notice::Offer(Offer {
            text: format!(
                "Some names were taken for known ones, and not added: {}.",
                join_some(pairs)
            ),
            label: "Add them all the same".into(),
            edit: Edit::AddNamed(kind, respelt.into_iter().map(|(new, _)| new).collect()),
        }));
    }

    fn offer_known_names(&mut self, kind: ItemKind, first_new: usize) {
        let items = self.policy().items(kind);
        let pairs = self.policy().mistyped_since(kind, first_new);
        if pairs.is_empty() {
            return;
        }
        let beside = |&(new, old): &(usize, usize)| {
            format!("“{}” beside “{}”", items[new].name, items[old].name)
        };
        // From the end, so that no deletion moves the next.
        let deletions = pairs.iter().rev().map(|&(new, _)| Edit::Delete(kind, new));
        self.notify(Notice::Offer(Offer {
            text: format!(
                "Some names look alike, and each counts by itself: {}.",
                join_some(pairs.iter().map(beside))
            ),
            label: "Use the known names".into(),
            edit: Edit::Batch(deletions.collect()),
        }));
    }

    /// A second department can turn the verdict, so one that reads the same as a known one is that.
    pub(super) fn type_department(&mut self, resource: ResourceId, typed: &str) {
        let typed = typed.trim();
        let put_in = |name: &str| Edit::Department(resource, name.into());
        let Some(known) = self.department_like(resource, typed) else {
            return self.edit(&put_in(typed));
        };
        let offer = if read_the_same(typed, &known) {
            self.edit(&put_in(&known));
            Offer {
                text: format!("“{typed}” was taken for the department “{known}”."),
                label: format!("Make “{typed}” another department"),
                edit: put_in(typed),
            }
        } else {
            self.edit(&put_in(typed));
            Offer {
                text: format!(
                    "“{typed}” is a new department, beside “{known}”. Are they the same?"
                ),
                label: format!("Use “{known}”"),
                edit: put_in(&known),
            }
        };
        self.notify(Notice::Offer(offer));
    }

    /// The known department that `typed` would be a new one beside.
    fn department_like(&self, resource: ResourceId, typed: &str) -> Option<String> {
        let kind = ItemKind::Department;
        if self.policy().position_by_name(kind, typed).is_some() {
            return None;
        }
        // In the edited policy, a department that its last member respells is already gone.
        let edit = Edit::Department(resource, typed.into());
        let after = self.policy().edited(&edit).ok()?;
        let known = after.lookalike(kind, after.position_by_name(kind, typed)?)?;
        Some(after.items(kind)[known].name.clone())
    }
}
