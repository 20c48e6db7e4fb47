//! The policy editor, beside the search and the diagnosis.

mod cells;
mod grid;
mod item;
pub(crate) mod parts;
mod places;
mod rules;
mod table;

use std::rc::Rc;

use wsp_draw::exclusions::{ExclusionGraph, RING_SIZE};
use wsp_model::bits;
use wsp_model::policy::{ItemKind, StepId};
use wsp_text::glossary::Term;
use wsp_text::{Highlight, say};
use yew::prelude::*;

use super::widgets::{Button, checkbox, picture, send, term};
use crate::state::{Action, EditorAction, Screen, State};
use crate::ui::shared::{Shared, dispatch};
use parts::{
    add_button, add_rule_button, description_field, filter_box, is_crowded, title_field,
    undo_buttons,
};

pub(crate) use item::ItemEditor;
pub(crate) use places::{has_long_names, moved, place_of_key};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let (conflict, node_view) = (state.diagnosing.conflict(), &state.player.node_view);
    let lit = Rc::new(match (state.page.screen, conflict, node_view) {
        (Screen::Diagnose, Some(conflict), _) => Highlight::of_conflict(conflict),
        (Screen::Explore, _, Some(node_view)) => {
            Highlight::of_node(node_view, state.player.problem())
        }
        _ => Highlight::default(),
    });
    let wide = state.page.appearance.wide_editor;
    html! {
        <section
            class="panel editor"
            data-check={lit.check.map_or("c", wsp_draw::svg::check_colour)}
            aria-label={say!(editor_label)}
            onfocusout={|_| dispatch(EditorAction::LeaveField)}
        >
            <div class="spread">
                {title_field(state)}
                <div class="row tight">
                    {undo_buttons(state)}
                    <Button
                        class="icon widen"
                        name={say!(editor_widen)}
                        pressed={wide}
                        onpress={send(Action::WidenEditor(!wide))}
                    >
                        {"↔"}
                    </Button>
                </div>
            </div>
            {description_field(state)}
            <div class="spread">
                <h2>{term(Term::Authorization, say!(editor_authorizations))}</h2>
                <div class="row">
                    {add_button(ItemKind::Step)}
                    {add_button(ItemKind::Resource)}
                </div>
            </div>
            {options(state)}
            <grid::Grid shared={shared.clone()} lit={lit.clone()} />
            <ItemEditor shared={shared.clone()} />
            <div class="spread">
                <h2>{term(Term::Exclusion, say!(editor_exclusions))}</h2>
                {add_rule_button(state)}
            </div>
            {graph(state, &lit)}
            <rules::RuleList shared={shared.clone()} {lit} />
        </section>
    }
}

fn options(state: &State) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    let crowded = is_crowded(policy);
    let (only, grouped) = (editing.only_relevant, editing.groups_alike(policy));
    let group = move || dispatch(EditorAction::GroupAlike(!grouped));
    let narrow = move || dispatch(EditorAction::OnlyRelevant(!only));
    html! {
        <div class="filter">
            if crowded || !editing.filter.is_empty() {
                {filter_box(state)}
            }
            <div>
                if crowded || !policy.roles.is_empty() || grouped {
                    {checkbox(say!(editor_group_alike), grouped, group)}
                }
                if (crowded || only) && state.page.screen == Screen::Explore {
                    {checkbox(say!(editor_only_in_play), only, narrow)}
                }
            </div>
        </div>
    }
}

fn graph(state: &State, lit: &Highlight) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    if policy.steps.len() < 2 {
        return html! { <p class="muted hint">{say!(editor_too_few_steps)}</p> };
    }
    let graph = ExclusionGraph {
        policy,
        rivals: &editing.rivals,
        lit,
        picked: editing.picked,
    };
    let selected = editing.selected_of(policy, ItemKind::Step).map(StepId::new);
    let lit_step = lit.focus.or(lit.steps.first().copied());
    let centre = editing.picked.or(selected).or(lit_step);
    let centre = centre.unwrap_or(StepId::new(0));
    let (drawing, hint) = match editing.picked {
        _ if policy.steps.len() > RING_SIZE => {
            let step = policy.step(centre);
            let count = bits::count(&editing.rivals[centre.index()]);
            let hint = if count > RING_SIZE {
                say!(editor_some_rivals, step, count, shown = RING_SIZE)
            } else {
                say!(editor_rivals, step, count)
            };
            (graph.around(centre), hint)
        }
        Some(first) => (
            graph.draw(&editing.ring, None),
            say!(editor_pick_second, step = policy.step(first)),
        ),
        None => (graph.draw(&editing.ring, None), say!(editor_pick_first)),
    };
    html! {
        <div>
            {picture(drawing, "exclusions", |(_, step)| dispatch(EditorAction::Pick(StepId::new(step))))}
            <p class="muted hint">
                {hint}
                if let Some(step) = editing.picked {
                    <Button class="link" onpress={send(EditorAction::Pick(step))}>
                        {say!(editor_cancel)}
                    </Button>
                }
            </p>
        </div>
    }
}
