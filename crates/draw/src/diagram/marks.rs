//! What is shown on the process: a route, a plan, a conflict, a dead end or a running case.

use std::collections::BTreeMap;

use wsp_analysis::{Claim, Conflict, DeadEnd, Prospects};
use wsp_model::policy::{Plan, Policy, ResourceId, Route, RuleId, StepId, members_of};
use wsp_text::say;

/// How a marked step stands, which gives it its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Done, or given to someone by a plan.
    Done,
    Ready,
    /// It takes part in the trouble.
    Involved,
    Stuck,
}

/// The colour of a step, and the caption below it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepMark {
    pub tone: Tone,
    /// Says in words what the colour says, or who does the step.
    pub caption: String,
}

/// All that is drawn on top of the process.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// The steps that it skips are drawn faintly.
    pub route: Route,
    pub steps: BTreeMap<StepId, StepMark>,
    /// These are drawn as arcs between their steps.
    pub rules: Vec<RuleId>,
    /// The first of two clicks.
    pub picked: Option<StepId>,
    pub is_clickable: bool,
    pub legend: String,
}

impl Marks {
    fn on(policy: &Policy, route: Route, mut legend: String) -> Self {
        if let Some(route) = route {
            legend = say!(diagram_on_route, legend, route = policy.route_name(route));
        }
        Self {
            route,
            legend,
            ..Self::default()
        }
    }

    fn mark(&mut self, step: StepId, tone: Tone, caption: String) {
        self.steps.insert(step, StepMark { tone, caption });
    }

    /// Every rule, as an arc.
    pub fn of_rules(policy: &Policy, route: Route) -> Self {
        let legend = match policy.rules() {
            [] => say!(diagram_no_rules),
            _ => say!(diagram_of_rules),
        };
        Self {
            rules: policy.rules().iter().map(|rule| rule.id()).collect(),
            ..Self::on(policy, route, legend)
        }
    }

    /// Each step with its person.
    pub fn of_plan(policy: &Policy, route: Route, plan: &Plan) -> Self {
        let mut marks = Self::on(policy, route, say!(diagram_of_plan));
        for (step, resource) in plan.assignments() {
            marks.mark(step, Tone::Done, policy.resource(resource).into());
        }
        marks
    }

    /// The conflict's steps and rules, and who may do a step if that takes part.
    pub fn of_conflict(policy: &Policy, conflict: &Conflict) -> Self {
        let mut marks = Self::on(policy, conflict.route, say!(diagram_of_conflict));
        marks.rules.clone_from(&conflict.rules);
        for &step in &conflict.steps {
            let who: Vec<ResourceId> = members_of(&policy.authorized(step)).collect();
            let caption = match who[..] {
                _ if !conflict.authorizations.contains(&step) => say!(diagram_in_conflict),
                [] => say!(diagram_nobody_may),
                [only] => say!(diagram_only_person, person = policy.resource(only)),
                _ => say!(diagram_only_people, count = who.len()),
            };
            marks.mark(step, Tone::Involved, caption);
        }
        marks
    }

    /// The story's claims, and the rules by which they leave a step with nobody.
    pub fn of_dead_end(policy: &Policy, end: &DeadEnd) -> Self {
        let mut marks = Self::on(policy, end.route, say!(diagram_of_dead_end));
        for claim in &end.story {
            let person = policy.resource(claim.resource);
            match claim.matters {
                true => marks.mark(claim.step, Tone::Involved, format!("! {person}")),
                false => marks.mark(claim.step, Tone::Done, person.into()),
            }
        }
        marks.mark(end.step, Tone::Stuck, say!(diagram_nobody_left));
        for rule in policy.rules() {
            let is_under_it = |claim: &Claim| rule.steps.contains(&claim.step);
            if rule.steps.contains(&end.step) && end.culprits().any(is_under_it) {
                marks.rules.push(rule.id());
            }
        }
        marks
    }

    /// The claims so far, and the ready steps once they are known.
    pub fn of_case(
        policy: &Policy,
        route: Route,
        claims: &[(StepId, ResourceId)],
        prospects: Option<&Prospects>,
    ) -> Self {
        let mut marks = Self::on(policy, route, say!(diagram_of_case));
        for &(step, resource) in claims {
            marks.mark(step, Tone::Done, format!("✓ {}", policy.resource(resource)));
        }
        for ready in prospects.iter().flat_map(|prospects| &prospects.ready) {
            match ready
                .candidates
                .iter()
                .any(|some| some.outlook.is_allowed())
            {
                true => marks.mark(ready.step, Tone::Ready, say!(diagram_ready)),
                false => marks.mark(ready.step, Tone::Stuck, say!(diagram_nobody_left)),
            }
        }
        marks
    }

    /// The steps that a picture of this must show: those in trouble, or else all that are marked.
    pub(super) fn main_steps(&self) -> Vec<StepId> {
        let mut steps: Vec<StepId> = self.steps.keys().copied().collect();
        if self.focus().is_some() {
            steps.retain(|step| self.steps[step].tone != Tone::Done);
        }
        steps
    }

    /// The step to bring into view.
    pub(super) fn focus(&self) -> Option<StepId> {
        let first_of = |tone: Tone| self.steps.iter().find(|(_, mark)| mark.tone == tone);
        let urgent = [Tone::Stuck, Tone::Ready, Tone::Involved];
        urgent.into_iter().find_map(first_of).map(|(&step, _)| step)
    }
}

impl Tone {
    /// The theme's colours for its line and its fill.
    pub(super) fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Done => ("good", "good-soft"),
            Self::Ready => ("accent", "accent-soft"),
            Self::Involved => ("a", "a-soft"),
            Self::Stuck => ("c", "c-soft"),
        }
    }
}
