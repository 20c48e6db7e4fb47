//! The policy editor, beside the search and the diagnosis.

mod cells;
mod grid;
mod item;
pub mod parts;
mod places;
mod rules;
mod table;

use std::rc::Rc;

use wsp_draw::exclusions::{ExclusionGraph, RING_SIZE};
use wsp_model::bits;
use wsp_model::policy::{ItemKind, StepId, count_of};
use wsp_text::Highlight;
use wsp_text::glossary::Term;
use yew::prelude::*;

use super::widgets::{Button, checkbox, picture, send, term};
use crate::state::{Action, EditorAction, Screen, State};
use crate::ui::shared::{Shared, dispatch};
use parts::{
    CROWDED, add_button, add_rule_button, description_field, filter_box, title_field, undo_buttons,
};

pub use item::ItemEditor;
pub use places::{has_long_names, moved};

pub fn view(shared: &Shared, state: &State) -> Html {
    let lit = Rc::new(
        match (
            state.screen,
            state.diagnosing.conflict(),
            &state.player.node_view,
        ) {
            (Screen::Diagnose, Some(conflict), _) => Highlight::of_conflict(conflict),
            (Screen::Explore, _, Some(node_view)) => {
                Highlight::of_moment(node_view, state.player.problem())
            }
            _ => Highlight::default(),
        },
    );
    let wide = state.appearance.wide_editor;
    html! {
        <section
            class="panel editor"
            data-check={lit.check.map_or("c", wsp_draw::svg::check_colour)}
            aria-label="Policy"
            onfocusout={|_| dispatch(EditorAction::LeaveField)}
        >
            <div class="spread">
                {title_field(state)}
                <div class="row tight">
                    {undo_buttons(state)}
                    <Button
                        class="icon widen"
                        name="Widen the editor"
                        pressed={wide}
                        onpress={send(Action::WidenEditor(!wide))}
                    >
                        {"↔"}
                    </Button>
                </div>
            </div>
            {description_field(state)}
            <div class="spread">
                <h2>{term(Term::Authorization, "Who may do what")}</h2>
                <div class="row">
                    {add_button(ItemKind::Step)}
                    {add_button(ItemKind::Resource)}
                </div>
            </div>
            {options(state)}
            <grid::Grid shared={shared.clone()} lit={lit.clone()} />
            <ItemEditor shared={shared.clone()} />
            <div class="spread">
                <h2>{term(Term::Exclusion, "Exclusions")}</h2>
                {add_rule_button(state)}
            </div>
            {graph(state, &lit)}
            <rules::RuleList shared={shared.clone()} {lit} />
        </section>
    }
}

fn options(state: &State) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    let crowded = policy.steps.len().max(policy.resources.len()) > CROWDED;
    let (only, grouped) = (editing.only_relevant, editing.groups_alike(policy));
    html! {
        <div class="filter">
            if crowded || !editing.filter.is_empty() {
                {filter_box(state)}
            }
            <div>
                if crowded || !policy.roles.is_empty() || grouped {
                    {checkbox("Group alike resources", grouped, move || dispatch(EditorAction::GroupAlike(!grouped)))}
                }
                if (crowded || only) && state.screen == Screen::Explore {
                    {checkbox("Only resources in play", only, move || dispatch(EditorAction::OnlyRelevant(!only)))}
                }
            </div>
        </div>
    }
}

fn graph(state: &State, lit: &Highlight) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    if policy.steps.len() < 2 {
        return html! {
            <p class="muted hint">{"With two steps or more, you can keep them apart here."}</p>
        };
    }
    let graph = ExclusionGraph {
        policy,
        rivals: &editing.rivals,
        lit,
        picked: editing.picked,
    };
    let selected = editing.selected_of(policy, ItemKind::Step).map(StepId::new);
    let centre = editing
        .picked
        .or(selected)
        .or(lit.focus)
        .or(lit.steps.first().copied())
        .unwrap_or(StepId::new(0));
    let (drawing, hint) = match editing.picked {
        _ if policy.steps.len() > RING_SIZE => {
            let rivals = bits::count(&editing.rivals[centre.index()]);
            let some = if rivals > RING_SIZE {
                format!("; {RING_SIZE} are shown")
            } else {
                String::new()
            };
            (
                graph.around(centre),
                format!(
                    "{} excludes {}{some}.",
                    policy.step(centre),
                    count_of(rivals, "step")
                ),
            )
        }
        Some(first) => (
            graph.draw(&editing.ring, None),
            format!(
                "Now click the step to keep apart from {}.",
                policy.step(first)
            ),
        ),
        None => (
            graph.draw(&editing.ring, None),
            "Click two steps to add or remove an exclusion.".into(),
        ),
    };
    html! {
        <div>
            {picture(drawing, "exclusions", |(_, step)| dispatch(EditorAction::Pick(StepId::new(step))))}
            <p class="muted hint">
                {hint}
                if let Some(step) = editing.picked {
                    <Button class="link" onpress={send(EditorAction::Pick(step))}>
                        {"Cancel"}
                    </Button>
                }
            </p>
        </div>
    }
}
