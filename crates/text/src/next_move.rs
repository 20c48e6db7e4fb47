//! What the search does after a node, and where in the pseudocode it is.

use wsp_model::policy::RuleKind;
use wsp_solver::search::{Check, Level, Outcome, Variant};

use crate::Sentence;
use crate::choices::Pick;
use crate::narrate::Narrator;

impl Narrator<'_> {
    /// What the search does next, and why if it backtracks.
    pub fn next_move(&self) -> Sentence {
        let (node_view, depth) = (self.node_view, self.node_view.depth());
        let level = node_view.snapshot.level;
        let noun = level.noun(self.policy, self.problem);
        match (node_view.outcome(), node_view.resumes_at()) {
            (None, _) => Sentence::default(),
            (Some(Outcome::Plan), _) => Sentence::new(
                "Every step has a code and every code a resource: this is a plan.",
                &[],
            ),
            (Some(Outcome::Pass), _) => match self.levels[depth + 1] {
                next @ Level::Step(_) => {
                    Sentence::new("The search goes on to {}.", &[&self.scenario(next)])
                }
                next @ Level::Choice(_) => {
                    let noun = next.noun(self.policy, self.problem);
                    Sentence::new(
                        &format!("The search goes on to pick a {noun} for {{}}."),
                        &[&self.scenario(next)],
                    )
                }
            },
            (Some(_), Some(resumed)) if resumed == depth => {
                let next = node_view.snapshot.choice + 1;
                match level {
                    Level::Choice(constraint) => Sentence::new(
                        "The search tries {} next.",
                        &[&Pick {
                            index: next,
                            ..self.pick(constraint)
                        }
                        .name()],
                    ),
                    Level::Step(_) => {
                        Sentence::new(&format!("The search tries code {} next.", next + 1), &[])
                    }
                }
            }
            (Some(_), resumed) => {
                let capped = matches!(level, Level::Step(_))
                    && node_view.snapshot.before.len() == self.policy.resources.len();
                let why = if capped {
                    " (there cannot be more codes than resources)"
                } else {
                    ""
                };
                let exhausted = Sentence::new(
                    &format!("No {noun} is left for {{}}{why}, "),
                    &[&self.scenario(level)],
                );
                exhausted.then(match resumed.map(|depth| self.levels[depth]) {
                    Some(above @ Level::Step(_)) => {
                        Sentence::new("so the search backtracks to {}.", &[&self.scenario(above)])
                    }
                    Some(above) => {
                        let noun = above.noun(self.policy, self.problem);
                        Sentence::new(
                            &format!("so the search backtracks to the {noun} for {{}}."),
                            &[&self.scenario(above)],
                        )
                    }
                    None if self.earlier_plans > 0 => {
                        Sentence::new("nor anywhere above it: there are no more patterns.", &[])
                    }
                    None => Sentence::new("nor anywhere above it: no plan exists.", &[]),
                })
            }
        }
    }

    /// The pseudocode, with a mark on each line that this node is at.
    pub fn pseudocode(&self) -> Vec<(&'static str, bool)> {
        let (node_view, outcome) = (self.node_view, self.node_view.outcome());
        let on_step = matches!(node_view.snapshot.level, Level::Step(_));
        let at = |check| {
            on_step
                && node_view.last_check_shown() == Some(check)
                && outcome.is_none_or(|outcome| outcome.cut().is_some())
        };
        let mut choices = self
            .problem
            .constraints
            .iter()
            .filter(|constraint| !constraint.alternatives().is_empty())
            .peekable();
        let choice_line = choices.peek().is_some().then(|| {
            let all_teams =
                choices.all(|choice| self.policy.rule(choice.origin).kind() == RuleKind::OneTeam);
            (
                if all_teams {
                    "at a team rule, try each team in turn"
                } else {
                    "at a rule with options, try each in turn"
                },
                !on_step,
            )
        });
        let matching = if self.variant == Variant::Mpb {
            "  M  if no matching exists, try the next"
        } else {
            "  M  last step only: if no matching, next"
        };
        let lines = [
            ("for each code, old ones first, then a new one", false),
            (
                "  give the code to the step",
                on_step && node_view.checks_shown == 0,
            ),
            ("  C  if a rule is broken, try the next", at(Check::C)),
            ("  A  if no resource covers it, try the next", at(Check::A)),
            (matching, at(Check::M)),
            (
                "  if every step has a code, return the plan",
                outcome == Some(Outcome::Plan),
            ),
            (
                "  search the next step",
                on_step && outcome == Some(Outcome::Pass),
            ),
            (
                "backtrack",
                outcome.and_then(Outcome::cut).is_some()
                    && node_view.resumes_at() != Some(node_view.depth()),
            ),
        ];
        choice_line.into_iter().chain(lines).collect()
    }
}
