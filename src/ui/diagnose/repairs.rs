//! The repairs, in sections, each with its reason and its buttons.

use wsp_analysis::{Depth, Exchange, Repair};
use wsp_model::policy::{Edit, ItemKind, ResourceId, WhatIf};
use wsp_text::findings::{Explainer, RepairSection};
use wsp_text::say;
use yew::prelude::*;

use super::parts::{apply, person_picker, rows};
use crate::state::{DiagnoseAction, JobSlot, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{Button, send, sentence};

/// Of a section that is open. The others are folded.
const SHOWN_AT_FIRST: usize = 3;

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let (found, depth) = (state.diagnosing.found(), state.diagnosing.depth);
    let working = state.page.jobs.is_running(JobSlot::Diagnose);
    let headline = match state.explainer().repairs_headline(found) {
        Some(headline) => headline,
        None if working => say!(diagnose_seeking_repairs),
        None => say!(repair_none_in_time),
    };
    let deeper = Depth {
        repairs: depth.repairs.saturating_mul(10),
        ..depth
    };
    let mut sections = Vec::new();
    let mut start = 0;
    for (section, repairs) in RepairSection::split(&found.repairs.list) {
        sections.push(section_view(shared, section, start, repairs));
        start += repairs.len();
    }
    html! {
        <>
            <h2>{headline}</h2>
            if state.policy().routes.len() > 1 && !sections.is_empty() {
                <p class="muted">{say!(diagnose_repairs_mend_all)}</p>
            }
            {for sections}
            if found.repairs.are_smallest && !found.repairs.are_all && !working {
                <div class="row">
                    <Button class="link" onpress={send(DiagnoseAction::Deepen(deeper))}>
                        {say!(diagnose_more_repairs)}
                    </Button>
                </div>
            }
        </>
    }
}

/// `start` is the position of the first of `repairs` among all.
fn section_view(shared: &Shared, section: RepairSection, start: usize, repairs: &[Repair]) -> Html {
    let heading = section.heading(start == 0);
    let is_folded = section == RepairSection::Far && start > 0;
    let (open, folded) = repairs.split_at(match repairs.len() {
        _ if is_folded => 0,
        // "1 more" would take the room of the repair itself.
        count if count <= SHOWN_AT_FIRST + 1 => count,
        _ => SHOWN_AT_FIRST,
    });
    let list = |start: usize, repairs: &[Repair]| {
        let (shared, repairs) = (shared.clone(), repairs.to_vec());
        rows("repairs", repairs.len(), move |state, position| {
            let (repair, number) = (repairs[position].clone(), start + position + 1);
            // A person who was picked for one repair must not carry over to another.
            let key = format!("{:?}", repair.changes(&Exchange::default()));
            let suppose = state.diagnosing.suppose.clone();
            html! { <RepairRow {key} shared={shared.clone()} {repair} {suppose} {number} /> }
        })
    };
    let more = match is_folded {
        true => say!(diagnose_folded_repairs, heading, count = folded.len()),
        false => say!(list_more, count = folded.len()),
    };
    html! {
        <div>
            if !is_folded {
                <h3>{heading}</h3>
                {list(start, open)}
            }
            if !folded.is_empty() {
                <details>
                    <summary>{more}</summary>
                    {list(start + open.len(), folded)}
                </details>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct RepairProps {
    pub shared: Shared,
    pub repair: Repair,
    /// Those under which it is a repair.
    pub suppose: WhatIf,
    /// Counted from 1.
    pub number: usize,
}

#[function_component]
pub(crate) fn RepairRow(props: &RepairProps) -> Html {
    let exchange = use_state(Exchange::default);
    let (state, repair, number) = (props.shared.get(), &props.repair, props.number);
    let (policy, suppose) = (state.policy(), &props.suppose);
    let explainer = Explainer { policy, suppose };
    let picker = |position: usize| {
        let grant = repair.grants.get(position)?;
        let (exchange, resource) = (exchange.clone(), grant.resource);
        let label = say!(diagnose_grantee, step = policy.step(grant.step), number);
        let chosen = exchange.of(resource);
        let choose = move |person| exchange.set(exchange.giving(resource, person));
        Some(person_picker(policy, label, &grant.alike, chosen, choose))
    };
    html! {
        <li>
            <div>
                for (position, (what, why)) in explainer.changes(repair, &exchange).into_iter().enumerate() {
                    <div class="change">
                        <p class="what">{sentence(what)}</p>
                        <p class="muted hint">{sentence(why)}</p>
                        <div class="row">
                            {picker(position)}
                            {never(explainer, repair, position, &exchange)}
                        </div>
                    </div>
                }
                if let Some(roles) = explainer.through_roles(repair, &exchange) {
                    <Button class="link hint" onpress={apply_repair(roles.edit, &roles.applied)}>{roles.offer}</Button>
                }
            </div>
            <Button
                class={classes!((number == 1).then_some("primary"))}
                name={say!(diagnose_apply_name, number)}
                onpress={apply_repair(repair.edit(&exchange), &explainer.applied(repair, &exchange))}
            >
                {say!(diagnose_apply)}
            </Button>
        </li>
    }
}

fn apply_repair(edit: Edit, changes: &str) -> Callback<()> {
    apply(edit, say!(diagnose_applied, changes))
}

/// The buttons that lock what the change at this position touches.
fn never(explainer: Explainer, repair: &Repair, position: usize, exchange: &Exchange) -> Html {
    let button = |label: String, name: String, edit: Edit| {
        let onpress = apply(edit, say!(diagnose_lock_added));
        html! { <Button class="link hint" {name} {onpress}>{label}</Button> }
    };
    let Some(grant) = repair.grants.get(position) else {
        let rule = repair.drops[position - repair.grants.len()];
        let (label, name) = (say!(diagnose_never_drop), say!(diagnose_never_drop_name));
        return button(label, name, Edit::LockRule { rule, locked: true });
    };
    let lock = |kind: ItemKind, index: usize| Edit::Lock {
        kind,
        index,
        locked: true,
    };
    let people = repair.grantees(grant, exchange);
    let grantees = explainer.people(&people);
    let lock_person = |person: &ResourceId| lock(ItemKind::Resource, person.index());
    let lock_them = match grantees.whole_role() {
        Some(role) => lock(ItemKind::Role, role.index()),
        None => Edit::Batch(people.iter().map(lock_person).collect()),
    };
    let them = say!(diagnose_never_them_name, people = grantees.any());
    let step = say!(diagnose_never_step_name, step = explainer.step(grant.step));
    html! {
        <>
            {button(say!(diagnose_never_them), them, lock_them)}
            {button(say!(diagnose_never_step), step, lock(ItemKind::Step, grant.step.index()))}
        </>
    }
}
