//! What the Policy screen's tables have in common: headers that select, ticks, and arrow keys.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use wsp_model::policy::{Edit, ItemKind, Policy, StepId, count_of, join_some};
use yew::prelude::*;

use crate::state::{EditorAction, State};
use crate::ui::editor::moved;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, flag, send};

/// A table starts with no more than these, which the browser draws within a few frames.
const FIRST_ROWS: usize = 60;
const FIRST_COLUMNS: usize = 40;

/// The items along one side of a table, by their positions.
pub struct Axis {
    kind: ItemKind,
    pub shown: Vec<usize>,
    hidden: usize,
}

impl Axis {
    pub fn rows(state: &State, kind: ItemKind) -> Self {
        Self::new(
            state,
            kind,
            state.editing.filtered(state.policy(), kind),
            FIRST_ROWS,
        )
    }

    pub fn columns(state: &State, kind: ItemKind) -> Self {
        Self::new(
            state,
            kind,
            state.editing.filtered(state.policy(), kind),
            FIRST_COLUMNS,
        )
    }

    /// For where the rows are of the same kind, and the filter picks among those.
    pub fn unfiltered_columns(state: &State, kind: ItemKind) -> Self {
        Self::new(
            state,
            kind,
            (0..state.policy().items(kind).len()).collect(),
            FIRST_COLUMNS,
        )
    }

    /// The selected item always shows, since a new one would otherwise be out of sight.
    fn new(state: &State, kind: ItemKind, mut shown: Vec<usize>, at_first: usize) -> Self {
        let (policy, editing) = (state.policy(), &state.editing);
        let fitting = shown.len();
        shown.truncate(at_first * (1 + editing.more as usize));
        let selected = editing
            .selected_of(policy, kind)
            .filter(|index| !shown.contains(index));
        shown.extend(selected);
        Self {
            kind,
            hidden: fitting.saturating_sub(shown.len()),
            shown,
        }
    }
}

/// A table. `head` is the cells of its header row, and `body` its other rows.
pub fn sheet(
    label: &'static str,
    class: &'static str,
    axes: [&Axis; 2],
    head: Html,
    body: Html,
) -> Html {
    let extent = (axes[0].shown.len(), axes[1].shown.len());
    let cut = axes.into_iter().filter(|axis| axis.hidden > 0);
    let mut left: Vec<String> = cut
        .map(|axis| count_of(axis.hidden, axis.kind.noun()))
        .collect();
    left.dedup();
    html! {
        <>
            <table
                class={classes!("sheet", class)}
                role="grid"
                aria-label={label}
                onkeydown={move |event| follow_key(&event, extent)}
            >
                <thead>
                    <tr>{head}</tr>
                </thead>
                <tbody>{body}</tbody>
            </table>
            if !left.is_empty() {
                <Button class="link" onpress={send(EditorAction::ShowMore)}>
                    {format!("Show more ({} left)", join_some(left.iter()))}
                </Button>
            }
        </>
    }
}

/// The arrow keys move among the controls that have a `data-at`.
fn follow_key(event: &KeyboardEvent, extent: (usize, usize)) {
    let next = || -> Option<HtmlElement> {
        let control = event.target_dyn_into::<Element>()?;
        let at = control.get_attribute("data-at")?;
        let (row, column) = at.split_once('-')?;
        let table = control.closest("table").ok()??;
        let mut place = (row.parse().ok()?, column.parse().ok()?);
        // The matrix has no control on its diagonal, so the place after that may be the one.
        for _ in 0..2 {
            place = moved(&event.key(), place, extent)?;
            if let Some(control) = table
                .query_selector(&format!("[data-at='{}-{}']", place.0, place.1))
                .ok()?
            {
                return control.dyn_into().ok();
            }
        }
        None
    };
    if let Some(next) = next() {
        event.prevent_default();
        let _ = next.focus();
    }
}

/// A row and a column. Row and column 0 are the headers.
#[derive(Clone, Copy)]
pub struct Place(pub usize, pub usize);

impl Place {
    fn name(self) -> String {
        format!("{}-{}", self.0, self.1)
    }

    /// Tab stops at the first header of each side, and at the first tick.
    fn tab_index(self) -> &'static str {
        if self.0 <= 1 && self.1 <= 1 {
            "0"
        } else {
            "-1"
        }
    }
}

/// An item's name, which selects it.
pub fn header(state: &State, kind: ItemKind, index: usize, at: Place) -> Html {
    let policy = state.policy();
    let name = &policy.items(kind)[index].name;
    let is_selected = state.editing.selected(policy) == Some((kind, index));
    let select = move |_| {
        dispatch(EditorAction::Select(
            (!is_selected).then_some((kind, index)),
        ))
    };
    html! {
        <button
            class={classes!("heading", is_selected.then_some("selected"))}
            data-at={at.name()}
            tabindex={at.tab_index()}
            aria-label={format!("Edit {} {name}", kind.noun())}
            title={format!("Rename, move or delete {name}")}
            onclick={select}
        >
            if kind == ItemKind::Step {
                <span class="number">{index + 1}</span>
            }
            <span>
                <bdi>{name}</bdi>
                if policy.is_locked(kind, index) {
                    <span class="tag">{"locked"}</span>
                }
                if kind == ItemKind::Step {
                    {routes_tag(policy, StepId::new(index))}
                }
            </span>
        </button>
    }
}

/// The routes of a step that some route skips.
fn routes_tag(policy: &Policy, step: StepId) -> Html {
    let routes: Vec<_> = policy.routes_with(step).collect();
    let words = match routes[..] {
        _ if routes.len() == policy.routes.len() => return Html::default(),
        [only] => format!("{} only", policy.route_name(only)),
        _ => format!("{} of {} routes", routes.len(), policy.routes.len()),
    };
    html! { <span class="tag">{words}</span> }
}

/// A cell that one click changes.
pub struct Tick {
    pub is_on: bool,
    /// What it means when it is on.
    pub name: String,
    pub edit: Edit,
    pub mark: &'static str,
    pub class: Option<&'static str>,
}

impl Tick {
    pub fn new(is_on: bool, name: String, edit: Edit) -> Self {
        Self {
            is_on,
            name,
            edit,
            mark: if is_on { "✓" } else { "" },
            class: None,
        }
    }

    pub fn at(self, at: Place) -> Html {
        let Self {
            is_on,
            name,
            edit,
            mark,
            class,
        } = self;
        html! {
            <td>
                <button
                    class={classes!("tick", class)}
                    role="checkbox"
                    data-at={at.name()}
                    tabindex={at.tab_index()}
                    aria-checked={flag(is_on)}
                    aria-label={name.clone()}
                    title={name}
                    onclick={move |_| dispatch(edit.clone())}
                >
                    {mark}
                </button>
            </td>
        }
    }
}

/// How many resources may do the step. None or one is a weak spot.
pub fn able_count(policy: &Policy, step: StepId) -> Html {
    let count = policy.authorized(step).count_ones(..);
    let warning = match count {
        0 => Some("Nobody may do this step"),
        1 => Some("Only one resource may do this step"),
        _ => None,
    };
    html! { <td class={classes!("count", warning.map(|_| "bad"))} title={warning}>{count}</td> }
}

pub fn hint(words: &'static str) -> Html {
    html! { <p class="muted hint">{words}</p> }
}
