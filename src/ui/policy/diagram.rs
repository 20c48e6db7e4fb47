//! The model's diagram, on which two clicks add a rule.

use std::rc::Rc;

use wsp_draw::diagram::{Diagram, Marks};
use wsp_model::policy::{Demand, Policy, RouteId, StepId};
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::sheet::hint;
use crate::state::{Action, EditorAction, Screen, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, Canvas, select, send, sentence};

/// The rules of two steps that mean something for this policy.
fn demands(policy: &Policy) -> Vec<(Demand, String)> {
    let mut demands = vec![
        (Demand::Exclusion, say!(modelled_exclusion)),
        (Demand::Binding, say!(modelled_binding)),
    ];
    if !policy.departments.is_empty() {
        let different = say!(modelled_different_departments);
        demands.push((Demand::DifferentDepartments, different));
        demands.push((Demand::SameDepartment, say!(modelled_same_department)));
    }
    if !policy.ranks.is_empty() {
        demands.push((Demand::Outranks, say!(modelled_outranks)));
    }
    demands
}

pub(crate) fn view(state: &State) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    let is_there = |route: &RouteId| route.index() < policy.routes.len();
    let route = editing.diagram_route.filter(is_there);
    let marks = Marks {
        picked: editing.picked,
        is_clickable: true,
        ..Marks::of_rules(policy, route)
    };
    let Some(diagram) = Diagram::of(policy, &marks) else {
        return hint(say!(modelled_not_drawn));
    };
    let (demands, names): (Vec<Demand>, Vec<String>) = demands(policy).into_iter().unzip();
    let is_chosen = |demand: &Demand| Some(demand) == editing.demand.as_ref();
    let chosen = demands.iter().position(is_chosen).unwrap_or(0);
    let demand = demands[chosen].clone();
    let choose = move |position: usize| dispatch(EditorAction::Demand(demands[position].clone()));
    let pick =
        move |step: usize| dispatch(EditorAction::PickForRule(StepId::new(step), demand.clone()));
    let named = policy.route_names.iter().map(|route| route.name.clone());
    let routes = std::iter::once(say!(modelled_all_routes)).chain(named);
    let shown = route.map_or(0, |route| route.index() + 1);
    let show = |position: usize| {
        let route = position.checked_sub(1).map(RouteId::new);
        dispatch(EditorAction::ShowRoute(route));
    };
    let prompt = match editing.picked {
        Some(first) => sentence!(modelled_pick_second, step = policy.step(first)),
        None => sentence!(modelled_pick_first),
    };
    html! {
        <div class="modelled">
            <div class="spread">
                <div class="row">
                    <span role="status">{sentence(prompt)}</span>
                    {select(say!(modelled_kind_of_rule), names, chosen, choose)}
                </div>
                <div class="row">
                    if !policy.routes.is_empty() {
                        {select(say!(modelled_route_to_show), routes, shown, show)}
                    }
                    <Button class="primary" onpress={send(Action::Show(Screen::Diagnose))}>
                        {say!(modelled_diagnose)}
                    </Button>
                </div>
            </div>
            <Canvas key={editing.generation} diagram={Rc::new(diagram)} onstep={pick} />
        </div>
    }
}
