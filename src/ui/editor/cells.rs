//! The grid's headers and cells: how each looks, and what a click on it does.

use wsp_analysis::Backbone;
use wsp_draw::{Groups, LabelBox};
use wsp_model::policy::{Edit, ItemKind, Policy, ResourceId, Route, StepId};
use wsp_text::{Highlight, PolicyWords, say};
use yew::prelude::*;

use crate::state::{DiagnoseAction, EditorAction, Puzzle, Screen, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{code_dot, flag};

const STEP_HIT: char = 's';
const RESOURCE_HIT: char = 'r';
const CRITICAL_HIT: char = 'k';
const CELL_HIT: char = 'c';

/// What a header can show of a name, in the pixels of editor.css. It is a little more than the
/// estimate of a text's width allows, since that errs on the wide side.
const STEP_ROOM: LabelBox = LabelBox {
    width: 162.0,
    lines: 2,
    size: 12.0,
};
const RESOURCE_ROOM: LabelBox = LabelBox {
    width: 102.0,
    lines: 2,
    size: 12.0,
};

/// What the diagnosis has found about a cell.
fn finding(backbone: Option<&Backbone>, step: StepId, resource: ResourceId) -> Option<Puzzle> {
    let backbone = backbone?;
    if backbone.unusable.binary_search(&(step, resource)).is_ok() {
        Some(Puzzle::Unusable { step, resource })
    } else if backbone.forced.binary_search(&(step, resource)).is_ok() {
        Some(Puzzle::Forced { step, resource })
    } else {
        None
    }
}

/// A column stands for a group of resources, and goes by the first of them.
pub(crate) struct GridCells<'a> {
    pub policy: &'a Policy,
    pub groups: &'a Groups,
    /// The steps that it skips are struck out.
    pub route: Route,
    pub lit: &'a Highlight,
    pub backbone: Option<&'a Backbone>,
    pub selected: Option<(ItemKind, usize)>,
    /// The one place that Tab stops at. Row and column 0 are the headers.
    pub cursor: (usize, usize),
}

impl GridCells<'_> {
    fn tab_index(&self, at: (usize, usize)) -> &'static str {
        if at == self.cursor { "0" } else { "-1" }
    }

    pub(crate) fn step_header(&self, step: StepId, row: usize) -> Html {
        let name = self.policy.step(step);
        let class = classes!(
            self.lit.steps.contains(&step).then_some("lit"),
            (self.selected == Some((ItemKind::Step, step.index()))).then_some("selected"),
            (self.lit.focus == Some(step)).then_some("focus"),
            (!self.policy.is_on(self.route, step)).then_some("skipped")
        );
        let content = html! {
            <>
                if !self.lit.pattern.is_empty() {
                    {code_dot(self.lit.code(step))}
                }
                <bdi>{STEP_ROOM.wrap(name).concat()}</bdi>
            </>
        };
        let hit = format!("{STEP_HIT}{}", step.index());
        let label = say!(grid_edit, kind = ItemKind::Step, name);
        self.header(class, hit, label, (row, 0), content)
    }

    pub(crate) fn resource_header(&self, resource: ResourceId, column: usize) -> Html {
        let (name, members) = (self.groups.name(resource), self.groups.with(resource));
        let is_critical = |backbone: &Backbone| backbone.critical.binary_search(&resource).is_ok();
        let critical = self.backbone.is_some_and(is_critical);
        let is_member = |&lit: &ResourceId| self.groups.leader_of(lit) == resource;
        let class = classes!(
            self.lit.resources.iter().any(is_member).then_some("lit"),
            (self.selected == Some((ItemKind::Resource, resource.index()))).then_some("selected"),
            critical.then_some("critical")
        );
        let label = match members.len() {
            1 if critical => say!(grid_critical, name),
            1 => say!(grid_edit, kind = ItemKind::Resource, name),
            _ if critical => say!(grid_group_critical, name),
            _ => {
                let members = self.policy.resource_list(members);
                say!(grid_group_show_apart, name, members)
            }
        };
        let letter = if critical { CRITICAL_HIT } else { RESOURCE_HIT };
        let hit = format!("{letter}{}", resource.index());
        let content = html! { <bdi>{RESOURCE_ROOM.wrap(name).concat()}</bdi> };
        self.header(class, hit, label, (0, column), content)
    }

    fn header(
        &self,
        class: Classes,
        hit: String,
        label: String,
        at: (usize, usize),
        content: Html,
    ) -> Html {
        html! {
            <button
                {class}
                data-hit={hit}
                data-at={format!("{}-{}", at.0, at.1)}
                tabindex={self.tab_index(at)}
                aria-label={label.clone()}
                title={label}
            >
                {content}
            </button>
        }
    }

    pub(crate) fn cell(&self, step: StepId, resource: ResourceId, at: (usize, usize)) -> Html {
        let found = finding(self.backbone, step, resource);
        let planned = self.lit.resource_of(step);
        let is_planned = planned.is_some_and(|one| self.groups.leader_of(one) == resource);
        let (mark, name) = {
            let (resource, step) = (self.groups.name(resource), self.policy.step(step));
            match found {
                Some(Puzzle::Unusable { .. }) => {
                    ("unusable", say!(grid_cell_unusable, resource, step))
                }
                Some(_) => ("forced", say!(grid_cell_forced, resource, step)),
                None if is_planned => ("planned", say!(grid_cell_planned, resource, step)),
                None => ("", say!(grid_cell, resource, step)),
            }
        };
        let is_lit = self.lit.has_cell(step, resource);
        let class = classes!("cell", mark, is_lit.then_some("lit"));
        let number = step.index() * self.policy.resources.len() + resource.index();
        html! {
            <button
                {class}
                role="checkbox"
                data-hit={format!("{CELL_HIT}{number}")}
                data-at={format!("{}-{}", at.0, at.1)}
                tabindex={self.tab_index(at)}
                aria-checked={flag(self.policy.may(step, resource))}
                aria-label={name.clone()}
                title={name}
            />
        }
    }
}

/// The weak spots to mark in the grid, which shows them only beside the diagnosis.
pub(crate) fn backbone_of(state: &State) -> Option<&Backbone> {
    (state.page.screen == Screen::Diagnose).then_some(&state.diagnosing.found().backbone)
}

/// Acts on a click, given the `data-hit` of its header or cell.
pub(crate) fn press(state: &State, (hit, number): (char, usize)) {
    let policy = state.policy();
    let select = |kind: ItemKind| {
        let is_selected = state.editing.selected(policy) == Some((kind, number));
        let selection = (!is_selected).then_some((kind, number));
        dispatch(EditorAction::Select(selection));
    };
    match hit {
        STEP_HIT => select(ItemKind::Step),
        RESOURCE_HIT if state.editing.groups.with(ResourceId::new(number)).len() > 1 => {
            dispatch(EditorAction::GroupAlike(false));
        }
        RESOURCE_HIT => select(ItemKind::Resource),
        CRITICAL_HIT => dispatch(DiagnoseAction::AskWhy(Some(Puzzle::Critical {
            resource: ResourceId::new(number),
        }))),
        _ => {
            let columns = policy.resources.len();
            let (step, resource) = (number / columns, number % columns);
            press_cell(state, StepId::new(step), ResourceId::new(resource));
        }
    }
}

fn press_cell(state: &State, step: StepId, leader: ResourceId) {
    if let Some(weak_spot) = finding(backbone_of(state), step, leader) {
        return dispatch(DiagnoseAction::AskWhy(Some(weak_spot)));
    }
    let allowed = !state.policy().may(step, leader);
    let members = state.editing.groups.with(leader);
    let grant = |&resource: &ResourceId| Edit::Grant {
        step,
        resource,
        allowed,
    };
    dispatch(Edit::Batch(members.iter().map(grant).collect()));
}
