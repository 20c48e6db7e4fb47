//! Choosing a rule's steps and resources.

use wsp_model::policy::{ItemKind, Policy, ResourceId, RoleId, StepId};
use wsp_text::say;
use yew::prelude::*;

use super::draft::{ResourceList, RuleDraft, UpdateDraft};
use crate::ui::widgets::{checkbox, paged, picker, select};

pub(crate) struct Pickers<'a> {
    pub policy: &'a Policy,
    pub draft: &'a RuleDraft,
    pub update: &'a UpdateDraft,
}

fn toggle<T: PartialEq>(list: &mut Vec<T>, item: T) {
    match list.iter().position(|other| *other == item) {
        Some(position) => drop(list.remove(position)),
        None => list.push(item),
    }
}

impl Pickers<'_> {
    pub(crate) fn steps(&self) -> Html {
        let chosen = self.draft.steps.iter().map(|step| step.index()).collect();
        let boxes = self.boxes(ItemKind::Step, chosen, |draft, index| {
            toggle(&mut draft.steps, StepId::new(index))
        });
        html! {
            <fieldset>
                <legend>{say!(rule_form_steps)}</legend>
                {boxes}
            </fieldset>
        }
    }

    /// The first or the second of a rule's two steps.
    pub(crate) fn step(&self, label: String, position: usize) -> Html {
        let none = say!(rule_form_choose_step);
        let options = std::iter::once(none.as_str()).chain(self.policy.steps());
        let chosen = self.draft.steps.get(position);
        let chosen = chosen.map_or(0, |step| step.index() + 1);
        let update = self.update.clone();
        let choose = move |option: usize| {
            let Some(step) = option.checked_sub(1).map(StepId::new) else {
                return;
            };
            update(&|draft| {
                let count = draft.steps.len().max(position + 1);
                draft.steps.resize(count, step);
                draft.steps[position] = step;
            });
        };
        html! {
            <label class="field">
                <span>{label.clone()}</span>
                {select(label, options, chosen, choose)}
            </label>
        }
    }

    pub(crate) fn resources(&self, legend: String, list: ResourceList) -> Html {
        let mut draft = self.draft.clone();
        let chosen = draft.list_mut(list).iter().map(|one| one.index()).collect();
        let flip = move |draft: &mut RuleDraft, index| {
            toggle(draft.list_mut(list), ResourceId::new(index))
        };
        html! {
            <fieldset>
                <legend>{legend}</legend>
                if !self.policy.roles.is_empty() {
                    {self.whole_role(list)}
                }
                {self.boxes(ItemKind::Resource, chosen, flip)}
            </fieldset>
        }
    }

    fn whole_role(&self, list: ResourceList) -> Html {
        let (policy, update) = (self.policy.clone(), self.update.clone());
        let roles = self.policy.role_names.iter().map(|role| &role.name);
        picker(say!(rule_form_whole_role), roles, move |role| {
            update(&|draft| {
                let ticked = draft.list_mut(list);
                let members = &policy.roles[RoleId::new(role)].members;
                ticked.retain(|resource| !members.contains(resource));
                ticked.extend(members);
            });
        })
    }

    /// A tick box for each item that fits the filter. One that fits none of them leaves them all.
    fn boxes(
        &self,
        kind: ItemKind,
        chosen: Vec<usize>,
        flip: impl Fn(&mut RuleDraft, usize) + Copy + 'static,
    ) -> Html {
        let items = self.policy.items(kind).clone();
        let filter = self.draft.filter.trim().to_lowercase();
        let mut listed: Vec<usize> = (0..items.len()).collect();
        let fits = |&index: &usize| items[index].name.to_lowercase().contains(&filter);
        if listed.iter().any(fits) {
            listed.retain(fits);
        }
        let update = self.update.clone();
        paged(listed.len(), move |count| {
            let tick = |&index: &usize| {
                let update = update.clone();
                let name = html! { <bdi>{&items[index].name}</bdi> };
                checkbox(name, chosen.contains(&index), move || {
                    update(&|draft| flip(draft, index))
                })
            };
            html! { <div class="row">{for listed[..count].iter().map(tick)}</div> }
        })
    }
}
