//! Each node in plain sentences, with the user's own names.

#[cfg(test)]
mod tests;

use wsp_model::bits;
use wsp_model::policy::{Policy, ResourceId, Rule, RuleKind, StepId};
use wsp_model::problem::{Primitive, Problem, Range};
use wsp_solver::search::{Check, Level, Outcome, Search, Trace, Variant, Witness};
use wsp_study::node_view::NodeView;

use crate::choices::Pick;
use crate::{LevelWords, PolicyWords, RuleWords, Sentence, list, say, sentence};

/// More resources than this that may take a code are only counted.
const MAX_CANDIDATES_NAMED: usize = 4;
/// Of the codes that an augmenting path displaces, further ones are only counted.
const MAX_MOVES_TOLD: usize = 3;

/// Tells one node of a search, as far as it has been revealed.
pub struct Narrator<'a> {
    /// Whose names it uses.
    pub policy: &'a Policy,
    pub(crate) problem: &'a Problem,
    pub(crate) levels: &'a [Level],
    pub(crate) variant: Variant,
    /// The node that it tells.
    pub node_view: &'a NodeView,
    /// The plans that the search found before this node.
    pub(crate) earlier_plans: usize,
}

/// What a failure of the check means, in a few words for a legend.
pub fn failure_meaning(check: Check) -> String {
    match check {
        Check::C => say!(node_failure_c),
        Check::A => say!(node_failure_a),
        Check::M => say!(node_failure_m),
    }
}

/// "1, 2 and 4". Users count codes from 1.
pub(crate) fn codes(codes: &[usize]) -> String {
    list::some(codes.iter().map(|code| code + 1)).into_text()
}

impl<'a> Narrator<'a> {
    /// For a node of `trace`, which `search` made of `policy`.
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

    /// What is tried: "Try code 2 for Design".
    pub fn heading(&self) -> String {
        match self.node_view.snapshot.level {
            Level::Step(step) => say!(
                node_try_code,
                code = self.code(),
                step = self.policy.step(step)
            ),
            Level::Choice(constraint) => {
                say!(node_try_pick, pick = self.pick(constraint).heading())
            }
        }
    }

    /// Why the node passed or failed, as far as its checks are revealed.
    pub fn reason(&self) -> Sentence {
        let finding = match (self.node_view.snapshot.level, self.node_view.witness()) {
            (Level::Choice(constraint), _) => self.choice(constraint),
            (Level::Step(_), Some(witness)) => self.failure(witness),
            (Level::Step(step), None) => self.progress(step),
        };
        match self.earlier_picks() {
            Some(picks) => list::paragraph([finding, picks]),
            None => finding,
        }
    }

    /// The code that is tried, as users count.
    fn code(&self) -> usize {
        self.node_view.snapshot.choice + 1
    }

    pub(crate) fn rule_of(&self, constraint: usize) -> &Rule {
        self.policy
            .rule(self.problem.constraints[constraint].origin)
    }

    /// This node's alternative of the constraint.
    pub(crate) fn pick(&self, constraint: usize) -> Pick<'_> {
        Pick {
            policy: self.policy,
            constraint: &self.problem.constraints[constraint],
            index: self.node_view.snapshot.choice,
        }
    }

    /// The picks above this node that bear on any of `steps`, as (constraint, alternative).
    fn picks_above(&self, steps: &[StepId]) -> Vec<(usize, usize)> {
        let snapshot = &self.node_view.snapshot;
        let mut picks = snapshot.chosen.clone();
        picks.retain(|&(constraint, _)| {
            let scope = &self.problem.constraints[constraint].steps;
            snapshot.level != Level::Choice(constraint)
                && steps.iter().any(|step| scope.contains(&step.index()))
        });
        picks
    }

    /// The picks above that took resources from the steps of a failure. The grid does not show them.
    fn earlier_picks(&self) -> Option<Sentence> {
        if let Witness::Constraint { .. } = self.node_view.witness()? {
            return None;
        }
        let mut picks = Vec::new();
        for (constraint, index) in self.picks_above(&self.node_view.witness_steps()) {
            let pick = self.pick(constraint);
            picks.push(Pick { index, ..pick }.cited());
        }
        (!picks.is_empty()).then(|| sentence!(node_picked_above, picks = list::some(&picks)))
    }

    /// The kind of the picks above that bear on `steps`, or `option` or `none`, for a message to select by.
    fn narrowed_by(&self, steps: &[StepId]) -> &'static str {
        let kind_of = |(constraint, _)| Level::Choice(constraint).kind(self.policy, self.problem);
        let mut kinds = self.picks_above(steps).into_iter().map(kind_of);
        match kinds.next() {
            None => "none",
            Some(first) if kinds.all(|kind| kind == first) => first,
            Some(_) => "option",
        }
    }

    fn choice(&self, constraint: usize) -> Sentence {
        let pick = self.pick(constraint);
        let Some(Witness::NoResource { steps }) = self.node_view.witness() else {
            return pick.effect(self.node_view.last_check_shown().is_some());
        };
        let (failure, within) = (pick.failure(steps[0]), self.narrowed_by(steps));
        let citation = self.rule_of(constraint).citation();
        sentence!(pick_fails, failure, within, citation)
    }

    /// What the last check that is shown has found, none having failed.
    fn progress(&self, step: StepId) -> Sentence {
        let (snapshot, step) = (&self.node_view.snapshot, self.policy.step(step));
        match self.node_view.last_check_shown() {
            None => match snapshot.before.get(snapshot.choice) {
                Some(block) => {
                    let others = self.policy.step_list(&block.steps);
                    sentence!(node_would_share, step, others)
                }
                None => sentence!(node_would_start, step),
            },
            Some(Check::C) => sentence!(node_breaks_no_rule, step, code = self.code()),
            Some(Check::A) if self.node_view.outcome().is_none() => self.candidates(),
            Some(Check::A) => {
                let why_no_m = match self.variant {
                    // It runs check M wherever check A passes.
                    Variant::Mpb => return self.candidates(),
                    Variant::Pb if snapshot.doomed => sentence!(node_pb_doomed),
                    Variant::Pb => sentence!(node_pb_waits),
                };
                list::paragraph([self.candidates(), why_no_m])
            }
            Some(Check::M) => self.matched(step),
        }
    }

    /// Who may do all the steps of the code that is tried.
    pub(crate) fn candidates(&self) -> Sentence {
        let snapshot = &self.node_view.snapshot;
        let block = &snapshot.blocks[snapshot.choice];
        let resources = match bits::count(&block.candidates) {
            0..=MAX_CANDIDATES_NAMED => {
                list::and(block.resources().map(|one| self.policy.resource(one)))
            }
            count => sentence!(node_many_resources, count),
        };
        let steps = self.policy.step_list(&block.steps);
        sentence!(node_candidates, resources, code = self.code(), steps)
    }

    fn matched(&self, step: &str) -> Sentence {
        let (snapshot, code) = (&self.node_view.snapshot, self.code());
        let resource_of = |code: usize| {
            let matched = snapshot.blocks[code].matched;
            matched.map_or("", |resource| self.policy.resource(resource))
        };
        let [first, displaced @ ..] = self.node_view.takeover() else {
            let resource = resource_of(snapshot.choice);
            return match snapshot.before.get(snapshot.choice) {
                Some(_) => sentence!(node_joins, step, code, resource),
                None => sentence!(node_starts, step, code, resource),
            };
        };
        let mut moves = Vec::new();
        for &moved in displaced.iter().take(MAX_MOVES_TOLD) {
            let resource = resource_of(moved);
            moves.push(sentence!(node_takeover_move, code = moved + 1, resource));
        }
        if displaced.len() > MAX_MOVES_TOLD {
            let count = displaced.len() - MAX_MOVES_TOLD;
            moves.push(sentence!(node_takeover_more, count));
        }
        let (resource, moves) = (resource_of(*first), list::commas(moves));
        sentence!(node_takeover, code, resource, moves)
    }

    fn failure(&self, witness: &Witness) -> Sentence {
        match witness {
            Witness::Constraint { constraint, steps } => self.broken(*constraint, steps),
            Witness::NoResource { steps } => {
                let nobody = sentence!(node_nobody, within = self.narrowed_by(steps));
                let (count, steps) = (steps.len(), self.policy.step_list(steps));
                sentence!(node_no_resource, nobody, count, steps, code = self.code())
            }
            Witness::OverCapacity {
                steps,
                resources,
                constraints,
            } => self.over_capacity(steps, resources, constraints),
            Witness::Hall {
                codes: short,
                resources,
            } => {
                let (codes, resources) = (codes(short), self.policy.resource_list(resources));
                sentence!(node_hall_set, codes, count = short.len(), resources)
            }
        }
    }

    /// How `culprits`, which have codes, break the constraint at `index`.
    fn broken(&self, index: usize, culprits: &[StepId]) -> Sentence {
        let (constraint, rule) = (&self.problem.constraints[index], self.rule_of(index));
        let Primitive::Range(range) = constraint.primitive else {
            return Sentence::default();
        };
        let pattern = &self.node_view.snapshot.pattern;
        let mut used: Vec<usize> = culprits.iter().filter_map(|&step| pattern[step]).collect();
        used.sort_unstable();
        used.dedup();
        let (codes, citation) = (codes(&used), rule.citation());
        let those = self.policy.step_list(culprits);
        let steps = self.policy.step_list(&constraint.step_ids());
        match range {
            Range::AllDifferent => sentence!(node_broken_exclusion, steps = those, codes, citation),
            Range::AtMost(_) if rule.kind() == RuleKind::Binding => {
                sentence!(node_broken_binding, steps = those, codes, citation)
            }
            Range::AtMost(k) => {
                sentence!(node_broken_at_most, steps, k, used = used.len(), citation)
            }
            Range::AtLeast(k) => {
                // At best, each step that has no code yet starts a new one.
                let most = used.len() + constraint.steps.len() - culprits.len();
                if constraint.steps.len() < rule.steps.len() {
                    sentence!(node_broken_at_least_on_route, steps, k, most, citation)
                } else {
                    sentence!(node_broken_at_least, steps, k, most, citation)
                }
            }
        }
    }

    fn over_capacity(
        &self,
        block: &[StepId],
        able: &[ResourceId],
        constraints: &[usize],
    ) -> Sentence {
        let capacity = &self.problem.constraints[constraints[0]];
        let Primitive::Capacity { k, resources } = &capacity.primitive else {
            return Sentence::default();
        };
        let citation = self.rule_of(constraints[0]).citation();
        let mut counted = block.to_vec();
        counted.retain(|step| capacity.steps.contains(&step.index()));
        if resources.is_none() {
            let steps = self.policy.step_list(&counted);
            let limited = self.policy.step_list(&capacity.step_ids());
            return sentence!(node_over_capacity_of_all, steps, k, limited, citation);
        }
        let (count, counted) = (block.len(), counted.len());
        let steps = self.policy.step_list(block);
        let resources = self.policy.resource_list(able);
        match constraints {
            [_] => sentence!(
                node_over_capacity,
                resources,
                count,
                steps,
                counted,
                k,
                citation
            ),
            _ => sentence!(node_over_capacities, resources, count, steps, citation),
        }
    }
}
