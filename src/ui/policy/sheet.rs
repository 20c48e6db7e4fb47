//! What the Policy screen's tables have in common: headers that select, ticks, and arrow keys.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use wsp_model::policy::{Edit, ItemKind, Policy, StepId};
use wsp_text::{list, say};
use yew::prelude::*;

use crate::state::{EditorAction, State};
use crate::ui::editor::{moved, place_of_key};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, flag, send};

/// A table starts with no more than these, which the browser draws within a few frames.
const FIRST_ROWS: usize = 60;
const FIRST_COLUMNS: usize = 40;

/// The items along one side of a table, by their positions.
pub(crate) struct Axis {
    kind: ItemKind,
    pub shown: Vec<usize>,
    hidden: usize,
}

impl Axis {
    /// The selected item always shows, since a new one would otherwise be out of sight.
    fn new(state: &State, kind: ItemKind, mut shown: Vec<usize>, at_first: usize) -> Self {
        let (policy, editing) = (state.policy(), &state.editing);
        let fitting = shown.len();
        shown.truncate(at_first * (1 + editing.more as usize));
        let selected = editing.selected_of(policy, kind);
        shown.extend(selected.filter(|index| !shown.contains(index)));
        Self {
            kind,
            hidden: fitting.saturating_sub(shown.len()),
            shown,
        }
    }
}

/// A table with a row for each item of one kind, and a column for each of another.
pub(crate) struct Sheet<'a> {
    state: &'a State,
    pub rows: Axis,
    pub columns: Axis,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(state: &'a State, rows: ItemKind, columns: ItemKind) -> Self {
        let fitting = |kind: ItemKind| state.editing.filtered(state.policy(), kind);
        // Where both sides are of one kind, the filter picks among the rows only.
        let across = if rows == columns {
            (0..state.policy().items(columns).len()).collect()
        } else {
            fitting(columns)
        };
        Self {
            state,
            rows: Axis::new(state, rows, fitting(rows), FIRST_ROWS),
            columns: Axis::new(state, columns, across, FIRST_COLUMNS),
        }
    }

    /// The header of each column, with what `below` gives for its item.
    pub(crate) fn headers(&self, below: impl Fn(usize) -> Html) -> Html {
        html! {
            for (column, &item) in (1..).zip(&self.columns.shown) {
                <th>
                    {header(self.state, self.columns.kind, item, Place(0, column))}
                    {below(item)}
                </th>
            }
        }
    }

    /// The rows. `cell` gets the items of a row and a column, and `ending` adds cells to a row.
    pub(crate) fn body(
        &self,
        cell: impl Fn(usize, usize, Place) -> Html,
        ending: impl Fn(usize) -> Html,
    ) -> Html {
        let kind = self.rows.kind;
        html! {
            for (row, &item) in (1..).zip(&self.rows.shown) {
                <tr key={self.state.policy().items(kind)[item].key}>
                    <th>{header(self.state, kind, item, Place(row, 0))}</th>
                    for (column, &other) in (1..).zip(&self.columns.shown) {
                        {cell(item, other, Place(row, column))}
                    }
                    {ending(item)}
                </tr>
            }
        }
    }

    /// The table. `head` is the cells of its header row, and `body` its other rows.
    pub(crate) fn view(&self, label: String, class: &'static str, head: Html, body: Html) -> Html {
        let extent = (self.rows.shown.len(), self.columns.shown.len());
        let mut hidden = Vec::new();
        for axis in [&self.rows, &self.columns] {
            if axis.hidden > 0 {
                hidden.push(say!(sheet_hidden, kind = axis.kind, count = axis.hidden));
            }
        }
        hidden.dedup();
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
                if !hidden.is_empty() {
                    <Button class="link" onpress={send(EditorAction::ShowMore)}>
                        {say!(sheet_show_more, hidden = list::and(hidden))}
                    </Button>
                }
            </>
        }
    }
}

/// For a sheet with nothing below its headers, or at the end of its rows.
pub(crate) fn nothing(_: usize) -> Html {
    Html::default()
}

/// The arrow keys move among the controls that have a `data-at`.
fn follow_key(event: &KeyboardEvent, extent: (usize, usize)) {
    let next = || -> Option<HtmlElement> {
        let control = event.target_dyn_into::<Element>()?;
        let table = control.closest("table").ok()??;
        let mut place = place_of_key(event)?;
        // The matrix has no control on its diagonal, so the place after that may be the one.
        for _ in 0..2 {
            place = moved(&event.key(), place, extent)?;
            let selector = format!("[data-at='{}-{}']", place.0, place.1);
            if let Some(control) = table.query_selector(&selector).ok()? {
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
pub(crate) struct Place(pub usize, pub usize);

impl Place {
    fn name(self) -> String {
        format!("{}-{}", self.0, self.1)
    }

    /// Tab stops at the first header of each side, and at the first tick.
    fn tab_index(self) -> &'static str {
        let is_first = self.0 <= 1 && self.1 <= 1;
        if is_first { "0" } else { "-1" }
    }
}

/// An item's name, which selects it.
fn header(state: &State, kind: ItemKind, index: usize, at: Place) -> Html {
    let policy = state.policy();
    let name = &policy.items(kind)[index].name;
    let is_selected = state.editing.selected(policy) == Some((kind, index));
    let selection = (!is_selected).then_some((kind, index));
    let select = move |_| dispatch(EditorAction::Select(selection));
    html! {
        <button
            class={classes!("heading", is_selected.then_some("selected"))}
            data-at={at.name()}
            tabindex={at.tab_index()}
            aria-label={say!(grid_edit, kind, name)}
            title={say!(sheet_header_does, name)}
            onclick={select}
        >
            if kind == ItemKind::Step {
                <span class="number">{index + 1}</span>
            }
            <span>
                <bdi>{name}</bdi>
                if policy.is_locked(kind, index) {
                    <span class="tag">{say!(sheet_locked)}</span>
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
    let (count, total) = (routes.len(), policy.routes.len());
    let words = match routes[..] {
        _ if count == total => return Html::default(),
        [only] => say!(sheet_only_route, route = policy.route_name(only)),
        _ => say!(sheet_some_routes, count, total),
    };
    html! { <span class="tag">{words}</span> }
}

/// A cell that one click changes.
pub(crate) struct Tick {
    pub is_on: bool,
    /// What it means when it is on.
    pub name: String,
    pub edit: Edit,
    pub mark: AttrValue,
    pub class: Option<&'static str>,
}

impl Tick {
    pub(crate) fn new(is_on: bool, name: String, edit: Edit) -> Self {
        Self {
            is_on,
            name,
            edit,
            mark: if is_on { "✓" } else { "" }.into(),
            class: None,
        }
    }

    pub(crate) fn at(self, at: Place) -> Html {
        html! {
            <td>
                <button
                    class={classes!("tick", self.class)}
                    role="checkbox"
                    data-at={at.name()}
                    tabindex={at.tab_index()}
                    aria-checked={flag(self.is_on)}
                    aria-label={self.name.clone()}
                    title={self.name}
                    onclick={move |_| dispatch(self.edit.clone())}
                >
                    {self.mark}
                </button>
            </td>
        }
    }
}

/// How many resources may do the step. None or one is a weak spot.
pub(crate) fn able_count(policy: &Policy, step: StepId) -> Html {
    let count = policy.authorized(step).count_ones(..);
    let warning = match count {
        0 => Some(say!(sheet_nobody_may)),
        1 => Some(say!(sheet_only_one_may)),
        _ => None,
    };
    let class = classes!("count", warning.is_some().then_some("bad"));
    html! { <td {class} title={warning}>{count}</td> }
}

pub(crate) fn hint(words: String) -> Html {
    html! { <p class="muted hint">{words}</p> }
}
