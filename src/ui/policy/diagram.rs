//! The model's diagram, on which two clicks add a rule.

use std::rc::Rc;

use wsp_draw::diagram::{Diagram, Marks};
use wsp_model::policy::{Demand, ItemKind, Policy, RouteId, StepId};
use yew::prelude::*;

use super::sheet::hint;
use crate::state::{Action, EditorAction, Screen, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, Canvas, select, send};

/// The rules of two steps that mean something for this policy.
fn demands(policy: &Policy) -> Vec<(Demand, &'static str)> {
    let mut demands = vec![
        (Demand::Exclusion, "different people"),
        (Demand::Binding, "the same person"),
    ];
    if !policy.departments.is_empty() {
        demands.push((Demand::DifferentDepartments, "different departments"));
        demands.push((Demand::SameDepartment, "the same department"));
    }
    if !policy.ranks.is_empty() {
        demands.push((Demand::Outranks, "a higher rank at the first"));
    }
    demands
}

pub fn view(state: &State) -> Html {
    let (policy, editing) = (state.policy(), &state.editing);
    let route = editing
        .diagram_route
        .filter(|route| route.index() < policy.routes.len());
    let marks = Marks {
        picked: editing.picked,
        is_clickable: true,
        ..Marks::of_rules(policy, route)
    };
    let Some(diagram) = Diagram::of(policy, &marks) else {
        return hint(
            "A process without coordinates is not drawn if it has too many steps, or none.",
        );
    };
    let (demands, names): (Vec<Demand>, Vec<&str>) = demands(policy).into_iter().unzip();
    let chosen = demands
        .iter()
        .position(|demand| Some(demand) == editing.demand.as_ref());
    let demand = demands[chosen.unwrap_or(0)].clone();
    let pick =
        move |step: usize| dispatch(EditorAction::PickForRule(StepId::new(step), demand.clone()));
    let routes = std::iter::once("All routes").chain(
        policy
            .items(ItemKind::Route)
            .iter()
            .map(|route| route.name.as_str()),
    );
    let show = |position: usize| {
        dispatch(EditorAction::ShowRoute(
            position.checked_sub(1).map(RouteId::new),
        ))
    };
    html! {
        <div class="modelled">
            <div class="spread">
                <div class="row">
                    <span role="status">
                        if let Some(first) = editing.picked {
                            {"Now click the task that goes with "}<b>{policy.step(first)}</b>{". They will need"}
                        } else {
                            {"Click two tasks to add or remove the rule that they need"}
                        }
                    </span>
                    {select("Kind of rule", names, chosen.unwrap_or(0), move |position| dispatch(EditorAction::Demand(demands[position].clone())))}
                </div>
                <div class="row">
                    if !policy.routes.is_empty() {
                        {select("Route to show", routes, route.map_or(0, |route| route.index() + 1), show)}
                    }
                    <Button class="primary" onpress={send(Action::Show(Screen::Diagnose))}>{"Can it be staffed? Can it get stuck?"}</Button>
                </div>
            </div>
            <Canvas key={editing.generation} diagram={Rc::new(diagram)} onstep={pick} />
        </div>
    }
}
