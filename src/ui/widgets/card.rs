//! A policy to read and not to edit: who may do what, and the rules.

use std::rc::Rc;

use wsp_draw::Groups;
use wsp_draw::svg::check_colour;
use wsp_model::policy::{Policy, ResourceId, Route, StepId, members_of};
use wsp_text::glossary::Term;
use wsp_text::{Highlight, PolicyWords, say};
use yew::prelude::*;

use super::button::Button;
use super::lists::paged;
use super::marks::{code_dot, term};

/// With more, each step has a list of names in place of a row of ticks.
const MAX_COLUMNS: usize = 12;
const SHORT_LIST: usize = 12;

pub(crate) struct PolicyCard {
    pub policy: Policy,
    pub route: Route,
    /// Without them, each resource has a column.
    pub groups: Option<Groups>,
    pub lit: Highlight,
    /// Makes each tick a button.
    pub choose: Option<Callback<(StepId, ResourceId)>>,
}

impl PolicyCard {
    pub(crate) fn new(policy: &Policy, lit: Highlight) -> Self {
        Self {
            policy: policy.clone(),
            route: None,
            groups: None,
            lit,
            choose: None,
        }
    }

    pub(crate) fn view(mut self) -> Html {
        let groups = self
            .groups
            .take()
            .unwrap_or_else(|| Groups::singles(&self.policy));
        let check = self.lit.check.map_or("c", check_colour);
        let rules = rule_checklist(&self.policy, self.route, &self.lit);
        let steps: Vec<StepId> = self.policy.steps_on(self.route).collect();
        let card = Rc::new(self);
        html! {
            <div class="policy-card" data-check={check}>
                <div>
                    <h3>{term(Term::Authorization, say!(card_grants))}</h3>
                    {paged(steps.len(), move |count| card.table(&groups, &steps[..count]))}
                </div>
                <div>
                    <h3>{term(Term::Rule, say!(card_rules))}</h3>
                    {rules}
                </div>
            </div>
        }
    }

    fn table(&self, groups: &Groups, steps: &[StepId]) -> Html {
        let is_grid = groups.count() <= MAX_COLUMNS;
        let lit_leaders = self.lit.resources.iter().map(|&lit| groups.leader_of(lit));
        let is_lit = |leader: ResourceId| lit_leaders.clone().any(|lit| lit == leader);
        html! {
            <table class={classes!(is_grid.then_some("ticks"))}>
                if is_grid {
                    <thead>
                        <tr>
                            <td />
                            for leader in groups.leaders() {
                                <th scope="col" class={is_lit(leader).then_some("lit")}>
                                    <bdi>{groups.name(leader)}</bdi>
                                </th>
                            }
                        </tr>
                    </thead>
                }
                <tbody>
                    for &step in steps {
                        <tr>
                            {self.step_header(step)}
                            if is_grid {
                                {for groups.leaders().map(|leader| self.cell(groups, step, leader))}
                            } else {
                                <td>{self.who_may(step)}</td>
                            }
                        </tr>
                    }
                </tbody>
            </table>
        }
    }

    fn who_may(&self, step: StepId) -> String {
        let resources: Vec<_> = members_of(&self.policy.authorized(step)).collect();
        self.policy.resources_or_nobody(&resources)
    }

    fn step_header(&self, step: StepId) -> Html {
        let class = classes!(
            self.lit.steps.contains(&step).then_some("lit"),
            (self.lit.focus == Some(step)).then_some("focus")
        );
        html! {
            <th scope="row" {class}>
                <span class="row">
                    if !self.lit.pattern.is_empty() {
                        {code_dot(self.lit.code(step))}
                    }
                    <bdi>{self.policy.step(step)}</bdi>
                </span>
            </th>
        }
    }

    fn cell(&self, groups: &Groups, step: StepId, leader: ResourceId) -> Html {
        let may = self.policy.may(step, leader);
        let is_chosen = self
            .lit
            .resource_of(step)
            .is_some_and(|chosen| groups.leader_of(chosen) == leader);
        let class = classes!(
            "tick",
            may.then_some("may"),
            is_chosen.then_some("planned"),
            self.lit.has_cell(step, leader).then_some("lit")
        );
        let mark = match (is_chosen, may) {
            (true, _) => "●",
            (_, true) => "✓",
            _ => "",
        };
        html! {
            <td>
                if let Some(choose) = self.choose.as_ref().filter(|_| may) {
                    <Button
                        {class}
                        name={say!(card_give, step = self.policy.step(step), resource = groups.name(leader))}
                        pressed={is_chosen}
                        onpress={choose.reform(move |()| (step, leader))}
                    >
                        {mark}
                    </Button>
                } else {
                    <span {class}>{mark}</span>
                }
            </td>
        }
    }
}

/// The rules that bear on the route, each ticked off once it holds, or marked if it is broken.
pub(crate) fn rule_checklist(policy: &Policy, route: Route, lit: &Highlight) -> Html {
    let is_on_route = |position: &usize| {
        let steps = &policy.rules()[*position].steps;
        steps.iter().any(|&step| policy.is_on(route, step))
    };
    let mut listed: Vec<usize> = (0..policy.rules().len()).filter(is_on_route).collect();
    if listed.is_empty() {
        return html! { <p class="muted">{say!(card_no_rules)}</p> };
    }
    // In a long list, a broken rule would be out of sight.
    if listed.len() > SHORT_LIST
        && let Some(at) = listed
            .iter()
            .position(|&position| lit.rules.contains(&policy.rules()[position].id()))
    {
        listed[..=at].rotate_right(1);
    }
    let (policy, lit) = (policy.clone(), lit.clone());
    paged(listed.len(), move |count| {
        let row = |&position: &usize| {
            let rule = &policy.rules()[position];
            let class = match (lit.rules.contains(&rule.id()), lit.holds(rule)) {
                (true, _) => Some("lit"),
                (_, true) => Some("held"),
                _ => None,
            };
            html! { <li {class}>{policy.describe(rule)}</li> }
        };
        html! { <ul class="checklist">{for listed[..count].iter().map(row)}</ul> }
    })
}
