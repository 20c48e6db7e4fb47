//! What the editor lights up: the witness of a failure, a plan, or a conflict.

use wsp_analysis::Conflict;
use wsp_model::policy::{Plan, ResourceId, Rule, RuleId, StepId};
use wsp_model::problem::Problem;
use wsp_solver::search::{Check, Level, Outcome, Witness};
use wsp_study::node_view::NodeView;

/// The parts of a policy that matter just now. The default lights nothing.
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
    /// A node of the search, with the witness of its failure or its plan once that is revealed.
    pub fn of_node(node_view: &NodeView, problem: &Problem) -> Self {
        let snapshot = &node_view.snapshot;
        let rule_of = |constraint: &usize| problem.constraints[*constraint].origin;
        let mut lit = Self {
            check: node_view.outcome().and_then(Outcome::cut),
            steps: node_view.witness_steps(),
            pattern: snapshot.pattern.clone(),
            ..Self::default()
        };
        match snapshot.level {
            Level::Step(step) => lit.focus = Some(step),
            Level::Choice(constraint) => lit.rules.extend(lit.check.map(|_| rule_of(&constraint))),
        }
        match node_view.witness() {
            Some(Witness::Constraint { constraint, .. }) => lit.rules = vec![rule_of(constraint)],
            Some(Witness::OverCapacity {
                resources,
                constraints,
                ..
            }) => {
                lit.rules = constraints.iter().map(rule_of).collect();
                lit.resources.clone_from(resources);
            }
            Some(Witness::Hall { resources, .. }) => lit.resources.clone_from(resources),
            Some(Witness::NoResource { .. }) | None => {}
        }
        // Check C alone does not look at authorizations.
        if lit.check != Some(Check::C) {
            lit.lists.clone_from(&lit.steps);
        }
        lit.show_plan(node_view.plan());
        lit
    }

    /// Ticks the cells of a checked plan, or of none.
    pub fn show_plan(&mut self, plan: Option<&Plan>) {
        self.chosen = plan.into_iter().flat_map(Plan::assignments).collect();
        self.is_plan = plan.is_some();
    }

    /// The resource that is chosen for the step.
    pub fn resource_of(&self, step: StepId) -> Option<ResourceId> {
        let position = self.chosen.binary_search_by_key(&step, |cell| cell.0);
        Some(self.chosen[position.ok()?].1)
    }

    /// Whether the rule can be ticked off.
    pub fn holds(&self, rule: &Rule) -> bool {
        let is_given = |&step: &StepId| self.resource_of(step).is_some();
        self.is_plan || rule.steps.iter().all(is_given) && !self.rules.contains(&rule.id())
    }

    /// The steps, authorizations and rules that leave no plan between them.
    pub fn of_conflict(conflict: &Conflict) -> Self {
        Self {
            steps: conflict.steps.clone(),
            lists: conflict.authorizations.clone(),
            rules: conflict.rules.clone(),
            ..Self::default()
        }
    }

    /// The step's code, if the search has given it one.
    pub fn code(&self, step: StepId) -> Option<usize> {
        self.pattern.get(step.index()).copied().flatten()
    }

    /// Whether this cell of the grid is lit.
    pub fn has_cell(&self, step: StepId, resource: ResourceId) -> bool {
        self.lists.contains(&step)
            && (self.resources.is_empty() || self.resources.contains(&resource))
    }
}
