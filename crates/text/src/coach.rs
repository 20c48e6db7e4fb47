//! What the page says to a learner who searches by hand.

use wsp_model::policy::{count_of, grouped};
use wsp_solver::search::{Check, Level, Trace};
use wsp_study::node_view::NodeView;
use wsp_study::teach::{Bar, End, Hand, HandMove, Hint, Remark, Slip, Tried};

use crate::LevelWords;
use crate::choices::Pick;
use crate::narrate::{Narrator, codes};
use crate::{Highlight, Sentence};

#[derive(Clone, Copy)]
pub struct Coach<'a>(pub &'a Hand);

impl Coach<'_> {
    /// The node in view, with check M hidden while it is the learner's to make.
    pub fn node_view(self) -> Option<NodeView> {
        let hand = self.0;
        let snapshot = hand.snapshot.clone()?;
        let is_open = hand.current()?.known_outcome().is_none();
        Some(NodeView {
            node: *hand.path.last()?,
            path: hand.path.clone(),
            choices: hand.choices(),
            checks_shown: snapshot.checks.len() - usize::from(is_open),
            snapshot,
        })
    }

    pub fn highlight(self) -> Highlight {
        let hand = self.0;
        let mut lit = self
            .node_view()
            .map(|node_view| Highlight::of_moment(&node_view, hand.search.problem()))
            .unwrap_or_default();
        // The stepper's plan may differ from the one that the learner has drawn.
        lit.show_plan(match &hand.end {
            Some(End::Plan(plan)) => Some(plan),
            _ => None,
        });
        lit
    }

    /// "code 2 for Pay", "team 1 for Order and Pay".
    pub fn choice(self, depth: usize, choice: usize) -> String {
        let Hand { policy, search, .. } = self.0;
        match search.levels()[depth] {
            Level::Step(step) => format!("code {} for {}", choice + 1, policy.step(step)),
            Level::Choice(constraint) => Pick {
                policy,
                constraint: &search.problem().constraints[constraint],
                index: choice,
            }
            .heading(),
        }
    }

    pub fn heading(self) -> String {
        match self.0.current() {
            Some(node) => format!(
                "You tried {}",
                self.choice(self.0.path.len() - 1, node.choice)
            ),
            None => "You do the search".into(),
        }
    }

    /// What the checks have found at the node in view.
    pub fn reason(self) -> Sentence {
        let hand = self.0;
        let Some(node_view) = self.node_view() else {
            return Sentence::plain(
                "Steps with the same code will share a resource. The page runs checks C and A. You make check M, whenever a code is left without a resource.",
            );
        };
        if node_view
            .outcome()
            .is_none_or(|outcome| outcome.cut().is_some())
            || !node_view.snapshot.checks.contains(&Check::M)
        {
            return Narrator::new(&hand.policy, &hand.search, &Trace::default(), &node_view)
                .reason();
        }
        Sentence::plain(
            if hand.blocks().iter().all(|block| block.matched.is_some()) {
                "Every code has a resource of its own, so check M passes."
            } else {
                "Check M passes here. You need the whole matching only at the last step."
            },
        )
    }

    /// What the learner can do now.
    pub fn prompt(self) -> Sentence {
        let hand = self.0;
        if hand.end.is_some() {
            return Sentence::default();
        }
        if hand.is_possible(HandMove::NoMatching) {
            let waiting = hand
                .blocks()
                .iter()
                .position(|block| block.matched.is_none())
                .unwrap_or(0);
            let code = if hand.blocks()[hand.picked()].matched.is_none() {
                hand.picked()
            } else {
                waiting
            };
            return Sentence::plain(format!(
                "Now check M: give code {} a resource of its own, or say that no matching exists. Going on says that one does.",
                code + 1
            ));
        }
        let depth = hand.open_depth();
        let Some(&level) = hand.search.levels().get(depth) else {
            return Sentence::default();
        };
        let (policy, problem) = (&hand.policy, hand.search.problem());
        let noun = level.kind(policy, problem);
        let scenario = level.step_names(policy, problem);
        let is_spent = hand.path[..depth]
            .last()
            .is_some_and(|&above| hand.tried[above].is_exhausted);
        let template = if is_spent {
            format!("No {noun} is left for {{}}. Backtrack.")
        } else if hand.current().is_some_and(Tried::is_cut) {
            format!("Pick another {noun} for {{}} in the tree, or backtrack.")
        } else {
            format!("Pick a {noun} for {{}} in the tree.")
        };
        Sentence::new(&template, &[&scenario])
    }

    pub fn remark(self, remark: &Remark) -> Sentence {
        match remark {
            Remark::Slip(slip) => self.slip(*slip),
            Remark::Hint(hint) => Sentence::plain("Hint: ").then(self.hint(hint)),
            Remark::Displaced(code) => Sentence::plain(format!(
                "Code {} has lost its resource, and needs another.",
                code + 1
            )),
            Remark::CannotTell => {
                Sentence::plain("The page cannot tell yet whether a plan exists. Search on.")
            }
        }
    }

    fn hint(self, hint: &Hint) -> Sentence {
        let hand = self.0;
        match hint {
            Hint::Give { code, resource } => {
                let holder = hand
                    .blocks()
                    .iter()
                    .position(|block| block.matched == Some(*resource));
                let ending = holder.map_or(", which is free.".into(), |holder| {
                    format!(". Code {} can then move on.", holder + 1)
                });
                Sentence::plain(format!("give code {} to ", code + 1))
                    .name(hand.policy.resource(*resource))
                    .words(ending)
            }
            Hint::Count(short) => Sentence::plain(format!(
                "count the resources that codes {} have between them.",
                codes(short)
            )),
            Hint::Try { depth, choice } => Sentence::plain(format!(
                "{} passes the checks.",
                self.choice(*depth, *choice)
            )),
            Hint::Backtrack => {
                Sentence::plain("nothing that is left on this row can lead to a plan. Backtrack.")
            }
            Hint::NothingIsLeft => Sentence::plain(
                "nothing that is left anywhere passes the checks. What does that prove?",
            ),
        }
    }

    pub fn slip(self, slip: Slip) -> Sentence {
        let policy = &self.0.policy;
        match slip {
            Slip::CannotTake {
                code,
                resource,
                bar,
            } => {
                let start = Sentence::default()
                    .name(policy.resource(resource))
                    .words(format!(" cannot take code {}", code + 1));
                match bar {
                    Bar::MayNotDo(step) => start
                        .words(": it may not do ")
                        .name(policy.step(step))
                        .words("."),
                    Bar::Capacity(rule) => start.words(format!(
                        ", by the rule that {}.",
                        policy.describe(policy.rule(rule))
                    )),
                    Bar::Choice => start.words(": a choice made higher in the tree rules it out."),
                }
            }
            Slip::MatchingExists { step, code } => Sentence::new(
                &format!(
                    "With code {} for {{}}, a matching does exist. A code may take another's resource, if that one can move on.",
                    code + 1
                ),
                &[policy.step(step)],
            ),
            Slip::WentOnWithoutMatching { step, code } => Sentence::new(
                &format!(
                    "You went on from code {} for {{}}, but check M fails there.",
                    code + 1
                ),
                &[policy.step(step)],
            ),
            Slip::PlanExists => Sentence::plain("You said that no plan exists, but there is one."),
            Slip::NotShown => Sentence::plain(
                "You said that no plan exists before your search had shown it. A code that passes the checks was still left to try.",
            ),
        }
    }

    /// The learner's nodes beside MPB's. `is_whole` says whether that has reached its verdict.
    pub fn against_mpb(self, mpb: &Trace, is_whole: bool) -> String {
        let own = self.0.tried.len();
        let theirs = mpb.len();
        let start = format!("You tried {}", count_of(own, "node"));
        let count = grouped(theirs as u64);
        match (self.0.end == Some(End::Stopped), own.cmp(&theirs)) {
            _ if !is_whole => format!("{start}. MPB has no verdict after {count}."),
            (true, _) => format!("{start} before you stopped. MPB needs {count} for its verdict."),
            _ if self.0.slips.contains(&Slip::NotShown) => {
                format!("{start}. MPB needs {count} to show that there is no plan.")
            }
            (_, std::cmp::Ordering::Less) => format!(
                "{start}, and MPB needs {count}. It tries every code in order, even those that you skipped."
            ),
            (_, std::cmp::Ordering::Equal) => format!("{start}, just as many as MPB."),
            (_, std::cmp::Ordering::Greater) => format!(
                "{start}, and MPB needs only {count}. It takes old codes first, and leaves no branch unfinished."
            ),
        }
    }
}
