//! Each node in plain sentences, with the user's own names.

use wsp_model::bits;
use wsp_model::policy::{Policy, ResourceId, RuleKind, StepId, count_of, grouped, join_some};
use wsp_model::problem::{Primitive, Problem, Range};
use wsp_solver::search::{Check, Level, Outcome, Search, Trace, Variant, Witness};
use wsp_study::node_view::NodeView;

use crate::Sentence;
use crate::choices::Pick;

pub struct Narrator<'a> {
    pub policy: &'a Policy,
    pub problem: &'a Problem,
    pub levels: &'a [Level],
    pub variant: Variant,
    pub node_view: &'a NodeView,
    /// The plans that the search found before this node.
    pub earlier_plans: usize,
}

pub(super) fn codes(codes: &[usize]) -> String {
    join_some(codes.iter().map(|code| (code + 1).to_string()))
}

impl<'a> Narrator<'a> {
    pub fn new(
        policy: &'a Policy,
        search: &'a Search,
        trace: &Trace,
        node_view: &'a NodeView,
    ) -> Self {
        Self {
            policy,
            problem: search.problem(),
            levels: search.levels(),
            variant: search.variant(),
            node_view,
            earlier_plans: trace.count_before(node_view.node, Outcome::Plan),
        }
    }

    pub(super) fn scenario(&self, level: Level) -> String {
        level.scenario(self.policy, self.problem)
    }

    pub fn heading(&self) -> String {
        let snapshot = &self.node_view.snapshot;
        match snapshot.level {
            Level::Step(step) => format!(
                "Try code {} for {}",
                snapshot.choice + 1,
                self.policy.step(step)
            ),
            Level::Choice(constraint) => format!("Try {}", self.pick(constraint).heading()),
        }
    }

    /// Why the node passed or failed, as far as its checks are revealed.
    pub fn reason(&self) -> Sentence {
        self.finding().then(self.earlier_picks())
    }

    /// The picks above that took resources from the steps of a failure. The grid does not show them.
    fn earlier_picks(&self) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let steps: Vec<StepId> = match self.node_view.witness() {
            Some(Witness::NoResource { steps } | Witness::OverCapacity { steps, .. }) => {
                steps.clone()
            }
            Some(Witness::Hall { codes, .. }) => codes
                .iter()
                .flat_map(|&code| snapshot.blocks[code].steps.clone())
                .collect(),
            Some(Witness::Constraint { .. }) | None => return Sentence::default(),
        };
        let mut picks = Vec::new();
        for &(position, index) in &snapshot.chosen {
            let constraint = &self.problem.constraints[position];
            let touches = constraint
                .step_ids()
                .iter()
                .any(|step| steps.contains(step));
            if touches && snapshot.level != Level::Choice(position) {
                picks.push(
                    Pick {
                        policy: self.policy,
                        constraint,
                        index,
                    }
                    .cited(),
                );
            }
        }
        if picks.is_empty() {
            Sentence::default()
        } else {
            Sentence::new(" Picked above: {}.", &[&join_some(picks.iter())])
        }
    }

    fn finding(&self) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let code = snapshot.choice;
        match (self.node_view.witness(), snapshot.level, self.node_view.last_check_shown()) {
            (witness, Level::Choice(constraint), shown) => self.choice(constraint, witness, shown.is_some()),
            (Some(Witness::Constraint { constraint, steps }), ..) => self.broken(*constraint, steps),
            (Some(Witness::NoResource { steps }), ..) => self.no_resource(steps),
            (Some(Witness::OverCapacity { steps, resources, constraints }), ..) => {
                self.over_capacity(steps, resources, constraints)
            }
            (Some(Witness::Hall { codes: short, resources }), ..) => Sentence::new(
                &format!(
                    "Codes {} need {} different resources, but only {{}} can take them.",
                    codes(short),
                    short.len()
                ),
                &[&self.policy.resource_list(resources)],
            ),
            (None, Level::Step(step), None) => match snapshot.before.get(code) {
                Some(block) => Sentence::new(
                    "{} would share a resource with {}.",
                    &[self.policy.step(step), &self.policy.step_list(&block.steps)],
                ),
                None => Sentence::new("{} would start a new code, and so need a resource of its own.", &[self.policy.step(step)]),
            },
            (None, Level::Step(step), Some(Check::C)) => {
                Sentence::new(&format!("Giving {{}} code {} breaks no rule.", code + 1), &[self.policy.step(step)])
            }
            (None, _, Some(Check::A)) if self.node_view.outcome().is_none() => self.candidates(),
            (None, _, Some(Check::A)) => self.candidates().then(Sentence::new(
                if snapshot.doomed {
                    " The codes can no longer all be matched, but PB will not check M until the last step."
                } else {
                    " PB leaves check M for the last step."
                },
                &[],
            )),
            (None, Level::Step(step), Some(Check::M)) => self.matched(step),
        }
    }

    pub(super) fn pick(&self, constraint: usize) -> Pick<'_> {
        Pick {
            policy: self.policy,
            constraint: &self.problem.constraints[constraint],
            index: self.node_view.snapshot.choice,
        }
    }

    fn choice(&self, constraint: usize, witness: Option<&Witness>, revealed: bool) -> Sentence {
        let pick = self.pick(constraint);
        let sentence = match witness {
            Some(Witness::NoResource { steps }) => {
                let earlier = self
                    .narrowed_by(steps, constraint)
                    .map(|noun| format!(" within the {noun}s chosen earlier"));
                pick.failure(steps[0], &earlier.unwrap_or_default())
            }
            _ if revealed => pick.effect("may now go", ", and each still has a resource"),
            _ => pick.effect("would go", ""),
        };
        self.citing(sentence, constraint)
    }

    /// Ends the sentence, with the name and the reason of the constraint's rule.
    fn citing(&self, sentence: Sentence, constraint: usize) -> Sentence {
        let citation = self
            .policy
            .rule(self.problem.constraints[constraint].origin)
            .citation();
        sentence.then(Sentence::plain(citation + "."))
    }

    /// What was picked on the way here that bears on these steps: "team", say.
    fn narrowed_by(&self, steps: &[StepId], except: usize) -> Option<&'static str> {
        let touches = |constraint: usize| {
            self.problem.constraints[constraint]
                .steps
                .iter()
                .any(|&step| steps.contains(&StepId::new(step)))
        };
        let chosen = self
            .node_view
            .snapshot
            .chosen
            .iter()
            .map(|&(constraint, _)| constraint);
        let mut nouns = chosen
            .filter(|&constraint| constraint != except && touches(constraint))
            .map(|constraint| Level::Choice(constraint).noun(self.policy, self.problem));
        let first = nouns.next()?;
        Some(if nouns.all(|noun| noun == first) {
            first
        } else {
            "option"
        })
    }

    fn over_capacity(
        &self,
        steps: &[StepId],
        resources: &[ResourceId],
        constraints: &[usize],
    ) -> Sentence {
        let capacity = &self.problem.constraints[constraints[0]];
        let Primitive::Capacity {
            k,
            resources: limited,
        } = &capacity.primitive
        else {
            return Sentence::default();
        };
        let counted: Vec<StepId> = steps
            .iter()
            .copied()
            .filter(|step| capacity.steps.contains(&step.index()))
            .collect();
        let (block, who) = (
            self.policy.step_list(steps),
            self.policy.resource_list(resources),
        );
        let all = if steps.len() > 1 { "all of " } else { "" };
        let sentence = match (limited, constraints.len()) {
            (None, _) => Sentence::new(
                &format!("One resource would do {{}}, but none may do more than {k} of {{}}"),
                &[
                    &self.policy.step_list(&counted),
                    &self.policy.step_list(&capacity.step_ids()),
                ],
            ),
            (Some(_), 1) => Sentence::new(
                &format!(
                    "Only {{}} may do {all}{{}}, but {} over a capacity of {k}",
                    if counted.len() == 1 {
                        "1 step is".into()
                    } else {
                        format!("{} steps are", counted.len())
                    }
                ),
                &[&who, &block],
            ),
            (Some(_), _) => Sentence::new(
                &format!("Only {{}} may do {all}{{}}, but that is over the capacity of each"),
                &[&who, &block],
            ),
        };
        self.citing(sentence, constraints[0])
    }

    fn broken(&self, index: usize, steps: &[StepId]) -> Sentence {
        let constraint = &self.problem.constraints[index];
        let Primitive::Range(range) = constraint.primitive else {
            return Sentence::default();
        };
        let mut used: Vec<usize> = steps
            .iter()
            .filter_map(|&step| self.node_view.snapshot.pattern[step])
            .collect();
        used.sort_unstable();
        used.dedup();
        let (those, scope, list) = (
            self.policy.step_list(steps),
            self.policy.step_list(&constraint.step_ids()),
            codes(&used),
        );
        let (template, names) = match range {
            Range::AllDifferent => (
                format!("{{}} need different resources, so they cannot share code {list}"),
                those,
            ),
            Range::AtMost(_) if self.policy.rule(constraint.origin).kind() == RuleKind::Binding => {
                (
                    format!("{{}} must have the same resource, so they cannot have codes {list}"),
                    those,
                )
            }
            Range::AtMost(k) => (
                format!(
                    "{{}} may use at most {}, but this would make {}",
                    count_of(k, "resource"),
                    used.len()
                ),
                scope,
            ),
            Range::AtLeast(k) => {
                let (fewest, most) = (
                    count_of(k, "resource"),
                    used.len() + constraint.steps.len() - steps.len(),
                );
                let is_shortened =
                    constraint.steps.len() < self.policy.rule(constraint.origin).steps.len();
                let here = if is_shortened { " on this route" } else { "" };
                (
                    format!(
                        "{{}} must use at least {fewest}{here}, but this would leave them {most} at most"
                    ),
                    scope,
                )
            }
        };
        self.citing(Sentence::new(&template, &[&names]), index)
    }

    fn no_resource(&self, steps: &[StepId]) -> Sentence {
        let within = self
            .narrowed_by(steps, usize::MAX)
            .map(|noun| format!(" in the chosen {noun}"))
            .unwrap_or_default();
        let sharing = format!(
            ", so they cannot share code {}",
            self.node_view.snapshot.choice + 1
        );
        let (quantity, result) = match steps.len() {
            1 => ("", ""),
            2 => ("both ", sharing.as_str()),
            _ => ("all of ", sharing.as_str()),
        };
        Sentence::new(
            &format!("No resource{within} may do {quantity}{{}}{result}."),
            &[&self.policy.step_list(steps)],
        )
    }

    pub(super) fn candidates(&self) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let block = &snapshot.blocks[snapshot.choice];
        let resources = match bits::count(&block.candidates) {
            0..=4 => join_some(
                block
                    .resources()
                    .map(|resource| self.policy.resource(resource)),
            ),
            count => format!("{} resources", grouped(count as u64)),
        };
        Sentence::new(
            &format!(
                "{{}} may do every step of code {} ({{}}).",
                snapshot.choice + 1
            ),
            &[&resources, &self.policy.step_list(&block.steps)],
        )
    }

    fn matched(&self, step: StepId) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let resource = |code: usize| {
            snapshot.blocks[code]
                .matched
                .map_or("", |resource| self.policy.resource(resource))
        };
        let (code, step) = (snapshot.choice + 1, self.policy.step(step));
        let [first, displaced @ ..] = self.node_view.takeover() else {
            let template = match snapshot.before.get(snapshot.choice) {
                Some(_) => format!("{{}} joins code {code}, and {{}} may do all its steps."),
                None => format!("{{}} starts code {code}, and {{}} is free to take it."),
            };
            return Sentence::new(&template, &[step, resource(snapshot.choice)]);
        };
        let mut sentence =
            Sentence::new(&format!("Code {code} takes over {{}}"), &[resource(*first)]);
        for &moved in displaced.iter().take(3) {
            sentence = sentence.then(Sentence::new(
                &format!(", code {} moves to {{}}", moved + 1),
                &[resource(moved)],
            ));
        }
        let more = if displaced.len() > 3 {
            format!(", {} more move on", displaced.len() - 3)
        } else {
            String::new()
        };
        sentence.then(Sentence::new(
            &format!("{more}, and every code has a resource again."),
            &[],
        ))
    }
}
