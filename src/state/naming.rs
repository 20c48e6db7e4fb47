//! Typing and pasting names. One that looks like a known name is never taken for a new one unsaid.

use wsp_model::policy::{Edit, ItemKind, Policy, ResourceId, read_the_same};
use wsp_text::{list, say, sentence};

use super::page::TextField;
use super::{Editing, Notice, Page};

/// A name as typed, which may not be one that the policy can take.
pub(crate) struct NameDraft {
    pub text: String,
    pub problem: Option<String>,
    /// The name before this run of typing began.
    original: String,
}

/// Another reading of what the user has just done. It holds until the next change.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offer {
    pub text: String,
    pub label: String,
    pub edit: Edit,
}

impl Editing {
    /// A good name takes effect at once, so a reload loses nothing. A bad one stays in the field,
    /// and the item gets its old name back, not whatever was left of it on the way.
    pub(super) fn type_name(&mut self, page: &mut Page, text: String) {
        let Some((kind, index)) = self.selected(page.policy()) else {
            return;
        };
        let still_typing = page.history.typing_in == Some(TextField::Name(kind, index));
        let original = match self.name_draft.take() {
            Some(draft) if still_typing => draft.original,
            _ => page.policy().items(kind)[index].name.clone(),
        };
        let accepted = page.policy().accept_name(kind, index, &text);
        let name = accepted.clone().unwrap_or_else(|_| original.clone());
        page.edit(&Edit::Rename(kind, index, name));
        let refusal = accepted.err();
        let problem = refusal.map(|cause| say!(naming_refused, cause, original));
        self.name_draft = Some(NameDraft {
            text,
            problem,
            original,
        });
    }

    /// If the name that is being typed looks like another: the way back from having both.
    pub(crate) fn name_offer(&self, policy: &Policy) -> Option<Offer> {
        let (kind, index) = self.selected(policy)?;
        let draft = self.name_draft.as_ref()?;
        let original = &draft.original;
        let items = policy.items(kind);
        if draft.problem.is_some() || items[index].name == *original {
            return None;
        }
        let known = &items[policy.lookalike(kind, index)?].name;
        let (label, edit) = if self.is_selection_new {
            (say!(naming_use_known, known), Edit::Delete(kind, index))
        } else {
            let back = Edit::Rename(kind, index, original.clone());
            (say!(naming_go_back, original), back)
        };
        let text = say!(naming_lookalike, kind, known, typed = items[index].name);
        Some(Offer { text, label, edit })
    }

    pub(super) fn paste_names(&mut self, page: &mut Page, names: Vec<String>) {
        let Some((kind, index)) = self.selected(page.policy()) else {
            return;
        };
        // An item that is itself among the names keeps its name.
        let keeps_name = names.contains(&page.policy().items(kind)[index].name);
        self.name_draft = None;
        self.add_names(page, kind, &names, (!keeps_name).then_some(index));
        self.select(page, None);
    }

    /// The first of the names goes to the item at `renamed`, if there is one. A person who is
    /// there twice could pass for two, so a name that reads as a known one is left out.
    pub(super) fn add_names(
        &mut self,
        page: &mut Page,
        kind: ItemKind,
        names: &[String],
        renamed: Option<usize>,
    ) {
        let mut first_new = page.policy().items(kind).len();
        let mut new = page.policy().unused_names(kind, names);
        let respelt = page.policy().take_respelt(kind, &mut new);
        let mut edits = Vec::new();
        if let Some(index) = renamed.filter(|_| !new.is_empty()) {
            edits.push(Edit::Rename(kind, index, new.remove(0)));
            if self.is_selection_new {
                first_new = index;
            }
        }
        // With no name at all, this edit is refused, and says why.
        if !new.is_empty() || (edits.is_empty() && respelt.is_empty()) {
            edits.push(Edit::AddNamed(kind, new));
        }
        page.set_dialog(None);
        page.edit(&Edit::Batch(edits));
        if respelt.is_empty() {
            return offer_known_names(page, kind, first_new);
        }
        let pairs = respelt
            .iter()
            .map(|(new, known)| sentence!(naming_taken_for, new, known));
        page.notify(Notice::Offer(Offer {
            text: say!(naming_respelt, pairs = list::some(pairs)),
            label: say!(naming_add_anyway),
            edit: Edit::AddNamed(kind, respelt.into_iter().map(|(new, _)| new).collect()),
        }));
    }

    /// A second department can turn the verdict, so one that reads the same as a known one is that.
    pub(super) fn type_department(&mut self, page: &mut Page, resource: ResourceId, typed: &str) {
        let typed = typed.trim();
        let put_in = |name: &str| Edit::Department(resource, name.into());
        let Some(known) = department_like(page.policy(), resource, typed) else {
            return page.edit(&put_in(typed));
        };
        let offer = if read_the_same(typed, &known) {
            page.edit(&put_in(&known));
            Offer {
                text: say!(naming_department_taken, typed, known),
                label: say!(naming_department_apart, typed),
                edit: put_in(typed),
            }
        } else {
            page.edit(&put_in(typed));
            Offer {
                text: say!(naming_department_new, typed, known),
                label: say!(naming_use_known, known),
                edit: put_in(&known),
            }
        };
        page.notify(Notice::Offer(offer));
    }
}

fn offer_known_names(page: &mut Page, kind: ItemKind, first_new: usize) {
    let items = page.policy().items(kind);
    let pairs = page.policy().mistyped_since(kind, first_new);
    if pairs.is_empty() {
        return;
    }
    let beside = |&(new, old): &(usize, usize)| {
        let (new, known) = (&items[new].name, &items[old].name);
        sentence!(naming_beside, new, known)
    };
    let lookalikes = list::some(pairs.iter().map(beside));
    // From the end, so that no deletion moves the next.
    let deletions = pairs.iter().rev().map(|&(new, _)| Edit::Delete(kind, new));
    page.notify(Notice::Offer(Offer {
        text: say!(naming_lookalikes, pairs = lookalikes),
        label: say!(naming_use_known_names),
        edit: Edit::Batch(deletions.collect()),
    }));
}

/// The known department that `typed` would be a new one beside.
fn department_like(policy: &Policy, resource: ResourceId, typed: &str) -> Option<String> {
    let kind = ItemKind::Department;
    if policy.position_by_name(kind, typed).is_some() {
        return None;
    }
    // In the edited policy, a department that its last member respells is already gone.
    let edit = Edit::Department(resource, typed.into());
    let after = policy.edited(&edit).ok()?;
    let known = after.lookalike(kind, after.position_by_name(kind, typed)?)?;
    Some(after.items(kind)[known].name.clone())
}
