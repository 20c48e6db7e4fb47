//! Adding or changing a rule of any kind.

mod draft;
mod pickers;

use std::rc::Rc;

use wsp_model::policy::{Edit, Policy, Rule, RuleKind};
use wsp_text::{PolicyWords, say};
use yew::prelude::*;

use crate::state::{Action, Dialog};
use crate::ui::shared::StateProps;
use crate::ui::widgets::{Button, checkbox, field, on_text, problem, select, send};
use draft::{DraftError, ResourceList, RuleDraft, UpdateDraft};
use pickers::Pickers;

/// With more steps or resources than this, the form offers a filter.
const CROWDED: usize = 20;

fn kind_label(kind: RuleKind) -> String {
    match kind {
        RuleKind::Exclusion => say!(rule_form_exclusion),
        RuleKind::Binding => say!(rule_form_binding),
        RuleKind::AtMost => say!(rule_form_at_most),
        RuleKind::AtLeast => say!(rule_form_at_least),
        RuleKind::OneTeam => say!(rule_form_one_team),
        RuleKind::SameDepartment => say!(rule_form_same_department),
        RuleKind::DifferentDepartments => say!(rule_form_different_departments),
        RuleKind::Outranks => say!(rule_form_outranks),
        RuleKind::IfThen => say!(rule_form_if_then),
        RuleKind::Capacity => say!(rule_form_capacity),
    }
}

#[function_component]
pub(crate) fn RuleForm(props: &StateProps) -> Html {
    let state = props.shared.get();
    let policy = state.policy();
    let original = match state.page.dialog {
        Some(Dialog::Rule(Some(id))) => policy.position_of(id).map(|_| policy.rule(id)),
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

    let set_kind = setter(&update, |draft, at: &usize| draft.kind = RuleKind::ALL[*at]);
    let set_filter = setter(&update, |draft, text| draft.filter.clone_from(text));
    let set_name = setter(&update, |draft, text| draft.name.clone_from(text));
    let set_reason = setter(&update, |draft, text| draft.reason.clone_from(text));
    let flip_lock = setter(&update, |draft, (): &()| draft.locked ^= true);
    html! {
        <div>
            <label class="field">
                <span>{say!(rule_form_kind)}</span>
                {select(say!(rule_form_kind), RuleKind::ALL.map(kind_label), draft.kind as usize, set_kind)}
            </label>
            if policy.steps.len().max(policy.resources.len()) > CROWDED {
                <input
                    aria-label={say!(editor_filter_by_name)}
                    placeholder={say!(editor_filter_by_name)}
                    value={draft.filter.clone()}
                    oninput={on_text(set_filter)}
                />
            }
            {fields_of_kind(&form)}
            <div class="fields label">
                {field(say!(rule_form_name), draft.name.clone(), set_name)}
                {field(say!(rule_form_reason), draft.reason.clone(), set_reason)}
            </div>
            {checkbox(say!(rule_form_locked), draft.locked, move || flip_lock(()))}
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
    let set_k = setter(update, |draft, text| draft.k.clone_from(text));
    let k = field(say!(quantity_bound), draft.k.clone(), set_k);
    let add_team = setter(update, |draft, (): &()| draft.teams.push(Vec::new()));
    let flip_scope = setter(update, |draft, (): &()| draft.is_for_some ^= true);
    let no_departments = warning(
        policy.departments.is_empty(),
        say!(rule_form_no_departments),
    );
    let fields = match draft.kind {
        RuleKind::Exclusion | RuleKind::Binding => vec![form.steps()],
        RuleKind::AtMost | RuleKind::AtLeast => vec![k, form.steps()],
        RuleKind::OneTeam => {
            let team = |team: usize| {
                let legend = say!(rule_form_team, number = team + 1);
                form.resources(legend, ResourceList::Team(team))
            };
            let teams = (0..draft.teams.len()).map(team).collect();
            let more = html! { <Button class="link" onpress={add_team}>{say!(rule_form_add_team)}</Button> };
            vec![form.steps(), teams, more]
        }
        RuleKind::SameDepartment => vec![form.steps(), no_departments],
        RuleKind::DifferentDepartments => vec![
            form.step(say!(rule_form_one_step), 0),
            form.step(say!(rule_form_other_step), 1),
            no_departments,
        ],
        RuleKind::Outranks => vec![
            form.step(say!(rule_form_senior_step), 0),
            form.step(say!(rule_form_junior_step), 1),
            warning(policy.ranks.is_empty(), say!(rule_form_no_ranks)),
        ],
        RuleKind::IfThen => vec![
            form.step(say!(rule_form_if_step), 0),
            form.resources(say!(rule_form_if_resources), ResourceList::Given),
            form.step(say!(rule_form_then_step), 1),
            form.resources(say!(rule_form_then_resources), ResourceList::Then),
        ],
        RuleKind::Capacity => {
            let flip = move || flip_scope(());
            let scope = checkbox(say!(rule_form_only_some), draft.is_for_some, flip);
            let limited = || form.resources(say!(rule_form_resources), ResourceList::Limited);
            let limited = draft.is_for_some.then(limited).unwrap_or_default();
            vec![k, form.steps(), scope, limited]
        }
    };
    fields.into_iter().collect()
}

fn warning(applies: bool, words: String) -> Html {
    html! {
        if applies {
            <p class="problem">{words}</p>
        }
    }
}

/// The edit that saves the draft, with the rule in words; or why the policy would not take it.
fn outcome(
    policy: &Policy,
    draft: &RuleDraft,
    original: Option<&Rule>,
) -> Result<(Edit, String), DraftError> {
    let rule = draft.rule()?;
    let edit = match original {
        Some(original) => Edit::ReplaceRule(original.id(), rule.clone()),
        None => Edit::AddRule(rule.clone()),
    };
    policy.edited(&edit).map_err(DraftError::Refused)?;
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
            <p class="muted">{say!(rule_form_choose_two)}</p>
        },
        Err(_) if draft.steps.len() < 2 && draft.rule().is_ok() => html! {
            <p class="muted">{say!(rule_form_tick_steps)}</p>
        },
        Err(cause) => problem(Some(say!(rule_form_not_yet, cause))),
    };
    html! {
        <div class="closing">
            {summary}
            <div class="row actions">
                <Button class="primary" enabled={outcome.is_ok()} onpress={send(save)}>
                    {if original.is_some() { say!(rule_form_save) } else { say!(rule_form_add) }}
                </Button>
                <Button onpress={send(Action::Dialog(None))}>{say!(editor_cancel)}</Button>
            </div>
        </div>
    }
}
