//! What the editor lights up: the witness of a failure, a plan, or a conflict.

use wsp_analysis::Conflict;
use wsp_model::policy::{Plan, ResourceId, Rule, RuleId, StepId};
use wsp_model::problem::Problem;
use wsp_solver::search::{Check, Level, Witness};
use wsp_study::node_view::NodeView;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Highlight {
    /// Whose colour to use; a conflict has none of its own.
    pub check: Option<Check>,
    pub steps: Vec<StepId>,
    /// The steps whose authorizations take part.
    pub lists: Vec<StepId>,
    /// The resources of a Hall set, or those that a capacity rules out. In `lists`, only their cells are lit.
    pub resources: Vec<ResourceId>,
    pub rules: Vec<RuleId>,
    /// Each step's code; empty outside the search.
    pub pattern: Vec<Option<usize>>,
    /// The step being tried.
    pub focus: Option<StepId>,
    /// The cells of a plan, or of one in the making, in the order of their steps.
    pub chosen: Vec<(StepId, ResourceId)>,
    /// The plan checker has accepted `chosen`, so every rule holds.
    pub is_plan: bool,
}

impl Highlight {
    pub fn of_moment(node_view: &NodeView, problem: &Problem) -> Self {
        let snapshot = &node_view.snapshot;
        let mut lit = Self {
            check: node_view.outcome().and_then(|outcome| outcome.cut()),
            pattern: snapshot.pattern.clone(),
            ..Self::default()
        };
        match snapshot.level {
            Level::Step(step) => lit.focus = Some(step),
            Level::Choice(constraint) => lit
                .rules
                .extend(lit.check.map(|_| problem.constraints[constraint].origin)),
        }
        match node_view.witness() {
            Some(Witness::Constraint { constraint, steps }) => {
                (lit.rules, lit.steps) =
                    (vec![problem.constraints[*constraint].origin], steps.clone())
            }
            Some(Witness::NoResource { steps }) => {
                (lit.lists, lit.steps) = (steps.clone(), steps.clone())
            }
            Some(Witness::OverCapacity {
                steps,
                resources,
                constraints,
            }) => {
                lit.rules = constraints
                    .iter()
                    .map(|&constraint| problem.constraints[constraint].origin)
                    .collect();
                (lit.lists, lit.steps, lit.resources) =
                    (steps.clone(), steps.clone(), resources.clone());
            }
            Some(Witness::Hall { codes, resources }) => {
                lit.steps = codes
                    .iter()
                    .flat_map(|&code| snapshot.blocks[code].steps.iter().copied())
                    .collect();
                (lit.lists, lit.resources) = (lit.steps.clone(), resources.clone());
            }
            None => {}
        }
        lit.show_plan(node_view.plan());
        lit
    }

    pub fn show_plan(&mut self, plan: Option<&Plan>) {
        self.chosen = plan.into_iter().flat_map(Plan::assignments).collect();
        self.is_plan = plan.is_some();
    }

    pub fn resource_of(&self, step: StepId) -> Option<ResourceId> {
        let position = self
            .chosen
            .binary_search_by_key(&step, |cell| cell.0)
            .ok()?;
        Some(self.chosen[position].1)
    }

    /// Whether the rule can be ticked off.
    pub fn holds(&self, rule: &Rule) -> bool {
        let is_settled = || {
            rule.steps
                .iter()
                .all(|&step| self.resource_of(step).is_some())
        };
        self.is_plan || is_settled() && !self.rules.contains(&rule.id())
    }

    pub fn of_conflict(conflict: &Conflict) -> Self {
        Self {
            steps: conflict.steps.clone(),
            lists: conflict.authorizations.clone(),
            rules: conflict.rules.clone(),
            ..Self::default()
        }
    }

    pub fn code(&self, step: StepId) -> Option<usize> {
        self.pattern.get(step.index()).copied().flatten()
    }

    pub fn has_cell(&self, step: StepId, resource: ResourceId) -> bool {
        self.lists.contains(&step)
            && (self.resources.is_empty() || self.resources.contains(&resource))
    }
}
