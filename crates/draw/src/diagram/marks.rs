//! What is shown on the process: a route, a plan, a conflict, a dead end or a running case.

use std::collections::BTreeMap;

use wsp_analysis::{Conflict, DeadEnd, Outlook, Prospects};
use wsp_model::policy::{Plan, Policy, ResourceId, Route, RuleId, StepId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Done, or given to someone by a plan.
    Done,
    Ready,
    /// It takes part in the trouble.
    Involved,
    Stuck,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepMark {
    pub tone: Tone,
    /// Says in words what the colour says, or who does the step.
    pub caption: String,
}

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
    fn on(policy: &Policy, route: Route, what: &str) -> Self {
        let skips = match route {
            Some(route) => format!(
                " The route is “{}”; what it skips is faint.",
                policy.route_name(route)
            ),
            None => String::new(),
        };
        Self {
            route,
            legend: format!("{what}{skips}"),
            ..Self::default()
        }
    }

    fn mark(&mut self, step: StepId, tone: Tone, caption: impl Into<String>) {
        self.steps.insert(
            step,
            StepMark {
                tone,
                caption: caption.into(),
            },
        );
    }

    pub fn of_rules(policy: &Policy, route: Route) -> Self {
        let what = if policy.rules().is_empty() {
            "The process has no rules yet."
        } else {
            "Each arc is a rule. A crossed-out = asks for different people, and a plain one for the same."
        };
        Self {
            rules: policy.rules().iter().map(|rule| rule.id()).collect(),
            ..Self::on(policy, route, what)
        }
    }

    pub fn of_plan(policy: &Policy, route: Route, plan: &Plan) -> Self {
        let mut marks = Self::on(policy, route, "A plan: each task has its person.");
        for (step, resource) in plan.assignments() {
            marks.mark(step, Tone::Done, policy.resource(resource));
        }
        marks
    }

    pub fn of_conflict(policy: &Policy, conflict: &Conflict) -> Self {
        let mut marks = Self::on(
            policy,
            conflict.route,
            "The marked tasks and the rules between them cannot all be met.",
        );
        marks.rules.clone_from(&conflict.rules);
        for &step in &conflict.steps {
            let who: Vec<ResourceId> =
                wsp_model::policy::members_of(&policy.authorized(step)).collect();
            let caption = match who[..] {
                _ if !conflict.authorizations.contains(&step) => "in the conflict".into(),
                [] => "nobody may".into(),
                [only] => format!("only {}", policy.resource(only)),
                _ => format!("only {} people", who.len()),
            };
            marks.mark(step, Tone::Involved, caption);
        }
        marks
    }

    pub fn of_dead_end(policy: &Policy, end: &DeadEnd) -> Self {
        let mut marks = Self::on(
            policy,
            end.route,
            "A dead end: after the claims marked !, nobody may take the task marked ✕.",
        );
        for claim in &end.story {
            let (tone, sign) = if claim.matters {
                (Tone::Involved, "! ")
            } else {
                (Tone::Done, "")
            };
            marks.mark(
                claim.step,
                tone,
                format!("{sign}{}", policy.resource(claim.resource)),
            );
        }
        marks.mark(end.step, Tone::Stuck, "✕ nobody is left");
        let matters = |step: &StepId| {
            end.story
                .iter()
                .any(|claim| claim.matters && claim.step == *step)
        };
        for rule in policy.rules() {
            if rule.steps.contains(&end.step) && rule.steps.iter().any(matters) {
                marks.rules.push(rule.id());
            }
        }
        marks
    }

    pub fn of_case(
        policy: &Policy,
        route: Route,
        claims: &[(StepId, ResourceId)],
        prospects: Option<&Prospects>,
    ) -> Self {
        let mut marks = Self::on(
            policy,
            route,
            "The case so far: who has done what, and which tasks are ready.",
        );
        for &(step, resource) in claims {
            marks.mark(step, Tone::Done, format!("✓ {}", policy.resource(resource)));
        }
        for ready in prospects.iter().flat_map(|prospects| &prospects.ready) {
            let mut outlooks = ready.candidates.iter().map(|candidates| candidates.outlook);
            if outlooks.all(|outlook| matches!(outlook, Outlook::Forbidden(_) | Outlook::Supposed))
            {
                marks.mark(ready.step, Tone::Stuck, "✕ nobody is left");
            } else {
                marks.mark(ready.step, Tone::Ready, "ready");
            }
        }
        marks
    }

    /// The steps that a picture of this must show: those in trouble, or else all that are marked.
    pub fn main_steps(&self) -> Vec<StepId> {
        let mut steps: Vec<StepId> = self.steps.keys().copied().collect();
        if self.focus().is_some() {
            steps.retain(|step| self.steps[step].tone != Tone::Done);
        }
        steps
    }

    /// The step to bring into view.
    pub fn focus(&self) -> Option<StepId> {
        let first_of = |tone: Tone| {
            self.steps
                .iter()
                .find(|(_, mark)| mark.tone == tone)
                .map(|(&step, _)| step)
        };
        [Tone::Stuck, Tone::Ready, Tone::Involved]
            .into_iter()
            .find_map(first_of)
    }
}

impl Tone {
    /// The theme's colours for its line and its fill.
    pub fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Done => ("good", "good-soft"),
            Self::Ready => ("accent", "accent-soft"),
            Self::Involved => ("a", "a-soft"),
            Self::Stuck => ("c", "c-soft"),
        }
    }
}
