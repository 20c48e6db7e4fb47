//! The authorization grid: what it lists, where it is scrolled to, and its keyboard cursor.

use std::ops::Range;
use std::rc::Rc;

use gloo::render::request_animation_frame;
use web_sys::Element;
use wsp_model::policy::{ItemKind, Policy, ResourceId, ResourceSet, StepId};
use wsp_study::node_view::NodeView;
use wsp_text::{Highlight, say};
use yew::prelude::*;

use super::cells::{GridCells, backbone_of, press};
use super::places::{
    CELL, HEADER, columns_in_view, focus_place, moved, place_of_key, proportions, rem, reveal,
    window_of,
};
use super::table::{self, Window};
use crate::state::{Screen, State};
use crate::ui::shared::Shared;
use crate::ui::widgets::{hit_of, use_size};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub shared: Shared,
    pub lit: Rc<Highlight>,
}

/// One resource for each column.
fn listed_resources(state: &State, lit: &Highlight) -> Vec<ResourceId> {
    let (policy, groups) = (state.policy(), &state.editing.groups);
    let leader = |index: usize| groups.leader_of(ResourceId::new(index));
    let fitting = state.editing.filtered(policy, ItemKind::Resource);
    let mut listed = Vec::from_iter(fitting.into_iter().map(leader));
    listed.sort_unstable();
    listed.dedup();
    if state.editing.only_relevant
        && state.page.screen == Screen::Explore
        && let Some(node_view) = &state.player.node_view
    {
        let in_play = resources_in_play(policy, node_view, lit);
        let is_in_play = |member: &ResourceId| in_play.contains(member.index());
        listed.retain(|&leader| groups.with(leader).iter().any(is_in_play));
    }
    listed
}

/// Those that are matched or lit, and those that may do the steps in question.
fn resources_in_play(policy: &Policy, node_view: &NodeView, lit: &Highlight) -> ResourceSet {
    let mut in_play = ResourceSet::with_capacity(policy.resources.len());
    let blocks = node_view.blocks();
    let matched = blocks.iter().filter_map(|block| block.matched);
    in_play.extend(matched.map(ResourceId::index));
    in_play.extend(lit.resources.iter().map(|resource| resource.index()));
    let steps = match (&lit.lists[..], &lit.resources[..]) {
        ([], _) => lit.focus.as_slice(),
        (lists, []) => lists,
        _ => &[],
    };
    for &step in steps {
        in_play.union_with(&policy.authorized(step));
    }
    in_play
}

fn place_of<T: PartialEq>(list: &[T], item: Option<T>) -> usize {
    list.iter()
        .position(|other| Some(other) == item.as_ref())
        .map_or(0, |index| index + 1)
}

/// The row and column of what is selected, or else of what is lit.
fn place_to_reveal(
    state: &State,
    lit: &Highlight,
    steps: &[StepId],
    resources: &[ResourceId],
) -> (usize, usize) {
    let chosen = |kind: ItemKind| state.editing.selected_of(state.policy(), kind);
    let lit_step = lit.focus.or(lit.steps.first().copied());
    let leader = |&resource: &ResourceId| state.editing.groups.leader_of(resource);
    let lit_resource = lit.resources.first().map(leader);
    let step = chosen(ItemKind::Step).map(StepId::new);
    let resource = chosen(ItemKind::Resource).map(ResourceId::new);
    (
        place_of(steps, step.or(lit_step)),
        place_of(resources, resource.or(lit_resource)),
    )
}

#[function_component]
pub(crate) fn Grid(props: &Props) -> Html {
    let (state, lit) = (props.shared.get(), &*props.lit);
    let policy = state.policy();
    let scroller = use_node_ref();
    let scrolled = use_state_eq(|| (0, 0));
    let cursor = use_state_eq(|| (1, 0));
    let keyed = use_mut_ref(|| None);
    let size = use_size(&scroller).unwrap_or((300, 400));
    let rem = *use_memo(size, |_| rem());
    let (names, usual_height) = proportions(policy);
    let fitting = state.editing.filtered(policy, ItemKind::Step);
    let steps = Vec::from_iter(fitting.into_iter().map(StepId::new));
    let resources = listed_resources(&state, lit);
    let extent = (steps.len(), resources.len());
    // The scroller grows with its rows up to a limit, so its present height may be too small.
    let height = size.1.max((usual_height * rem) as i32) - (HEADER * rem) as i32;
    let rows = window_of(scrolled.1, height, CELL * rem, steps.len());
    let room = size.0 - (names * rem) as i32;
    let columns = window_of(scrolled.0, room, CELL * rem, resources.len());
    let in_view_note = columns_in_view(scrolled.0, room, CELL * rem, resources.len());

    let selected = state.editing.selected(policy);
    let wanted = place_to_reveal(&state, lit, &steps, &resources);
    let shown = scroller.clone();
    // Only a small grid shows all its cells. After an edit the search restarts, and that must not
    // pull the grid away from the cell just clicked.
    let node = state.player.node_view.as_ref().map_or(0, |view| view.node);
    let stepping = selected.is_some() || node > 0 || state.page.screen == Screen::Diagnose;
    use_effect_with(wanted, move |&wanted| {
        // Measuring in the middle of a redraw would lay the page out twice.
        let frame = stepping.then(|| {
            request_animation_frame(move |_| {
                if let Some(scroller) = shown.cast() {
                    reveal(&scroller, wanted, names, rem);
                }
            })
        });
        move || drop(frame)
    });
    let (focus_due, at) = (keyed.clone(), *cursor);
    use_effect(move || {
        if focus_due.borrow().is_some_and(focus_place) {
            focus_due.take();
        }
    });

    let in_view = |index: usize, range: &Range<usize>| index == 0 || range.contains(&(index - 1));
    let first_place = if steps.is_empty() {
        (0, columns.start + 1)
    } else {
        (rows.start + 1, 0)
    };
    let is_exploring = state.page.screen == Screen::Explore;
    let is_drawn = in_view(at.0, &rows) && in_view(at.1, &columns);
    let cells = GridCells {
        policy,
        groups: &state.editing.groups,
        route: state.player.route.filter(|_| is_exploring),
        lit,
        backbone: backbone_of(&state),
        selected,
        cursor: if is_drawn { at } else { first_place },
    };
    let window = Window {
        steps: &steps,
        resources: &resources,
        rows,
        columns,
        names,
        rem,
    };

    let onscroll = move |event: Event| {
        let element = event.target_unchecked_into::<Element>();
        scrolled.set((element.scroll_left(), element.scroll_top()));
    };
    let shared = props.shared.clone();
    let onclick = move |event: MouseEvent| {
        if let Some(hit) = hit_of(&event) {
            press(&shared.get(), hit);
        }
    };
    let keyed_scroller = scroller.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if let Some(to) = place_of_key(&event).and_then(|from| moved(&event.key(), from, extent)) {
            event.prevent_default();
            if let Some(scroller) = keyed_scroller.cast() {
                reveal(&scroller, to, names, rem);
            }
            // A place that is not drawn yet gets the focus once it is.
            *keyed.borrow_mut() = Some(to).filter(|&to| !focus_place(to));
            cursor.set(to);
        }
    };
    html! {
        <>
            if let Some(note) = in_view_note {
                <small class="in-view">{note}</small>
            }
            <div class="grid" ref={scroller} {onscroll} {onclick} {onkeydown}>
                if extent == (0, 0) {
                    <p class="muted hint">{say!(grid_empty)}</p>
                } else {
                    {table::view(&cells, window)}
                }
            </div>
        </>
    }
}
