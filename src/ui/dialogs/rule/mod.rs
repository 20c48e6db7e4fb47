//! Adding or changing a rule of any kind.

mod draft;
mod pickers;

use std::rc::Rc;

use wsp_model::policy::{Edit, Policy, Rule, RuleKind};
use yew::prelude::*;

use crate::state::{Action, Dialog};
use crate::ui::shared::StateProps;
use crate::ui::widgets::{Button, checkbox, field, on_text, problem, select, send};
use draft::{ResourceList, RuleDraft, UpdateDraft};
use pickers::Pickers;

/// With more steps or resources than this, the form offers a filter.
const CROWDED: usize = 20;

fn kind_label(kind: RuleKind) -> &'static str {
    match kind {
        RuleKind::Exclusion => "Exclusion: all have different resources",
        RuleKind::Binding => "Binding: all have the same resource",
        RuleKind::AtMost => "At most: they use no more than k resources",
        RuleKind::AtLeast => "At least: they use k resources or more",
        RuleKind::OneTeam => "One team: all their resources are in one team",
        RuleKind::SameDepartment => "Same department: all are done in one department",
        RuleKind::DifferentDepartments => "Different departments: two steps, two departments",
        RuleKind::Outranks => "Outranks: one step needs someone more senior than another",
        RuleKind::IfThen => "If, then: who does one step limits who does another",
        RuleKind::Capacity => "Capacity: nobody does more than k of the steps",
    }
}

#[function_component]
pub fn RuleForm(props: &StateProps) -> Html {
    let state = props.shared.get();
    let policy = state.policy();
    let original = match state.dialog {
        Some(Dialog::Rule(Some(id))) => policy
            .position_of(id)
            .map(|position| &policy.rules()[position]),
        _ => None,
    };
    let stored = use_mut_ref(|| original.map_or_else(RuleDraft::empty, RuleDraft::of));
    let redraw = use_force_update();
    let draft = stored.borrow().clone();
    let update: UpdateDraft = Rc::new(move |change| {
        change(&mut stored.borrow_mut());
        redraw.force_update();
    });
    let form = Pickers {
        policy,
        draft: &draft,
        update: &update,
    };

    let set_kind = setter(&update, |draft, &index: &usize| {
        draft.kind = RuleKind::ALL[index]
    });
    let set_filter = setter(&update, |draft, text: &String| {
        draft.filter.clone_from(text)
    });
    let set_name = setter(&update, |draft, text: &String| draft.name.clone_from(text));
    let set_reason = setter(&update, |draft, text: &String| {
        draft.reason.clone_from(text)
    });
    let flip_lock = setter(&update, |draft, (): &()| draft.locked ^= true);
    html! {
        <div>
            <label class="field">
                <span>{"Kind"}</span>
                {select("Kind", RuleKind::ALL.map(kind_label), draft.kind as usize, set_kind)}
            </label>
            if policy.steps.len().max(policy.resources.len()) > CROWDED {
                <input
                    aria-label="Filter by name"
                    placeholder="Filter by name"
                    value={draft.filter.clone()}
                    oninput={on_text(set_filter)}
                />
            }
            {fields_of_kind(&form)}
            <div class="fields label">
                {field("Name (optional)", draft.name.clone(), set_name)}
                {field("Reason (optional)", draft.reason.clone(), set_reason)}
            </div>
            {checkbox("Locked: no repair may drop it", draft.locked, move || flip_lock(()))}
            {ending(policy, &draft, original)}
        </div>
    }
}

/// A handler that puts its value into the draft.
fn setter<T>(update: &UpdateDraft, set: fn(&mut RuleDraft, &T)) -> impl Fn(T) + use<T> {
    let update = update.clone();
    move |value| update(&|draft| set(draft, &value))
}

fn fields_of_kind(form: &Pickers<'_>) -> Html {
    let Pickers {
        policy,
        draft,
        update,
    } = *form;
    let k = field(
        "k",
        draft.k.clone(),
        setter(update, |draft, text: &String| draft.k.clone_from(text)),
    );
    let add_team = setter(update, |draft, (): &()| draft.teams.push(Vec::new()));
    let flip_scope = setter(update, |draft, (): &()| draft.is_for_some ^= true);
    let fields = match draft.kind {
        RuleKind::Exclusion | RuleKind::Binding => vec![form.steps()],
        RuleKind::AtMost | RuleKind::AtLeast => vec![k, form.steps()],
        RuleKind::OneTeam => {
            let team = |team: usize| {
                form.resources(format!("Team {}", team + 1), ResourceList::Team(team))
            };
            let teams = (0..draft.teams.len()).map(team).collect();
            vec![
                form.steps(),
                teams,
                html! { <Button class="link" onpress={add_team}>{"+ Team"}</Button> },
            ]
        }
        RuleKind::SameDepartment => vec![
            form.steps(),
            missing("department", policy.departments.is_empty()),
        ],
        RuleKind::DifferentDepartments => vec![
            form.step("One step", 0),
            form.step("The other step", 1),
            missing("department", policy.departments.is_empty()),
        ],
        RuleKind::Outranks => vec![
            form.step("Whoever does", 0),
            form.step("must outrank whoever does", 1),
            missing("rank", policy.ranks.is_empty()),
        ],
        RuleKind::IfThen => vec![
            form.step("If", 0),
            form.resources("goes to one of".into(), ResourceList::Given),
            form.step("then", 1),
            form.resources("must go to one of".into(), ResourceList::Then),
        ],
        RuleKind::Capacity => {
            let scope = checkbox("Only for some resources", draft.is_for_some, move || {
                flip_scope(())
            });
            let limited = draft
                .is_for_some
                .then(|| form.resources("Resources".into(), ResourceList::Limited));
            vec![k, form.steps(), scope, limited.unwrap_or_default()]
        }
    };
    fields.into_iter().collect()
}

fn missing(what: &str, is_missing: bool) -> Html {
    html! {
        if is_missing {
            <p class="problem">
                {format!("Nobody has a {what} yet, so this rule cannot hold. Give them one on the Policy screen, under People.")}
            </p>
        }
    }
}

/// The edit that saves the draft, with the rule in words; or why the policy would not take it.
fn outcome(
    policy: &Policy,
    draft: &RuleDraft,
    original: Option<&Rule>,
) -> Result<(Edit, String), String> {
    let rule = draft.rule()?;
    let edit = match original {
        Some(original) => Edit::ReplaceRule(original.id(), rule.clone()),
        None => Edit::AddRule(rule.clone()),
    };
    policy.edited(&edit)?;
    Ok((edit, policy.demand_sentence(&rule)))
}

/// The rule in words, and the buttons.
fn ending(policy: &Policy, draft: &RuleDraft, original: Option<&Rule>) -> Html {
    let outcome = outcome(policy, draft, original);
    let unchanged = original.is_some_and(|rule| draft.rule().as_ref() == Ok(rule));
    let save = match &outcome {
        Ok((edit, _)) if !unchanged => Action::Edit(edit.clone()),
        _ => Action::Dialog(None),
    };
    let summary = match &outcome {
        Ok((_, words)) => html! { <p class="summary">{words}</p> },
        Err(_) if draft.steps.len() < 2 && draft.is_for_a_pair() => html! {
            <p class="muted">{"Choose the two steps that the rule is about."}</p>
        },
        Err(_) if draft.steps.len() < 2 && draft.rule().is_ok() => html! {
            <p class="muted">{"Tick the steps that the rule is about."}</p>
        },
        Err(cause) => problem(Some(format!("Not yet: {cause}."))),
    };
    html! {
        <div class="closing">
            {summary}
            <div class="row actions">
                <Button class="primary" enabled={outcome.is_ok()} onpress={send(save)}>
                    {if original.is_some() { "Save" } else { "Add" }}
                </Button>
                <Button onpress={send(Action::Dialog(None))}>{"Cancel"}</Button>
            </div>
        </div>
    }
}
