//! The Learn screen: the open chapter, and how far its task has got.
//!
//! Each chapter has a policy of its own, so the lesson never touches the user's.

use std::ops::RangeInclusive;

use wsp_draw::lesson::{collapse, growth};
use wsp_draw::tree::by_hand::NO_LEVEL;
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Breach, Policy, ResourceId, StepId, breaches};
use wsp_solver::search::{Check, Comparison, NodeId, Outcome, Search, StepOrder, compare};
use wsp_study::teach::{Hand, HandMove, plain_search};
use wsp_text::Highlight;
use wsp_text::lesson::Chapter;

use super::comparing::Comparing;
use super::{CompareAction, Effect, Page, Screen};
use crate::examples::{EXAM, Example, GEARBOX, MEDICATION, NEWSROOM, RELEASE};

#[derive(Clone)]
pub(crate) enum LessonAction {
    /// Starts the chapter afresh.
    Open(Chapter),
    /// Makes the next move of the task, or goes on once that is done. A clicker needs no more.
    Forward,
    /// To the start of the chapter, or from there to the one before.
    Back,
    Assign(StepId, ResourceId),
    Grow(u32),
    Collapse(usize),
    Unfold(NodeId),
    Choose(usize),
}

pub(crate) enum Activity {
    /// A resource for each step, or none yet.
    Assign(Vec<Option<ResourceId>>),
    /// The number of steps.
    Grow(u32),
    /// The patterns that have been found.
    Collapse(Vec<usize>),
    /// With the levels at which the learner may try codes.
    Search(Box<Hand>, RangeInclusive<usize>),
    Wedges(Box<(Search, Comparing)>),
    /// Some examples with their figures, and the one that was clicked.
    Choose(Vec<(&'static str, Comparison)>, Option<usize>),
}

pub(crate) struct Lesson {
    pub chapter: Chapter,
    pub policy: Policy,
    pub activity: Activity,
    is_touched: bool,
}

fn compared(policy: &Policy) -> Comparison {
    let (search, budget) = (plain_search(policy), Budget::new(None));
    let comparison = compare(search.problem(), &StepOrder::Paper, &budget, |_| {});
    finish(comparison).expect("there is no time limit")
}

/// Does check M for the learner.
fn settle_m(hand: &mut Hand) {
    while hand.end.is_none() && hand.is_possible(HandMove::NoMatching) {
        let hint = hand.hint();
        hand.make(hint.as_move());
    }
    hand.remark = None;
}

/// A search in which these levels and codes have been tried. Check M is still open at the last.
fn begun(policy: &Policy, tries: &[(usize, usize)]) -> Box<Hand> {
    let mut hand = Hand::new(policy, plain_search(policy));
    for &(depth, choice) in tries {
        settle_m(&mut hand);
        hand.make(HandMove::Try { depth, choice });
    }
    Box::new(hand)
}

impl Lesson {
    pub(crate) fn new(chapter: Chapter) -> Self {
        const TO_THE_HALL_SET: [(usize, usize); 7] =
            [(0, 0), (1, 0), (1, 1), (2, 0), (3, 0), (3, 1), (3, 2)];
        let example = match chapter {
            Chapter::CheckC => EXAM,
            Chapter::CheckA => MEDICATION,
            Chapter::CheckM => NEWSROOM,
            _ => GEARBOX,
        };
        let policy = example.policy();
        let settled = |tries: &[(usize, usize)], playable| {
            let mut hand = begun(&policy, tries);
            settle_m(&mut hand);
            Activity::Search(hand, playable)
        };
        let activity = match chapter {
            Chapter::Plan => Activity::Assign(vec![None; policy.steps.len()]),
            Chapter::Explosion => Activity::Grow(growth::FIRST),
            Chapter::Patterns => Activity::Collapse(Vec::new()),
            Chapter::CheckC => settled(&[(0, 0), (1, 1)], 2..=2),
            Chapter::CheckA => settled(&[(0, 0), (1, 0)], 2..=2),
            Chapter::CheckM => {
                Activity::Search(begun(&policy, &[(0, 0), (1, 1), (2, 2), (3, 3)]), NO_LEVEL)
            }
            Chapter::HallSet => Activity::Search(begun(&policy, &TO_THE_HALL_SET), NO_LEVEL),
            Chapter::Backtracking => settled(&TO_THE_HALL_SET, 0..=policy.steps.len()),
            Chapter::PbAndMpb => {
                let mut comparing = Comparing::default();
                comparing.finish(compared(&policy));
                Activity::Wedges(Box::new((plain_search(&policy), comparing)))
            }
            Chapter::Cost => {
                let row = |example: &Example| (example.title, compared(&example.policy()));
                Activity::Choose([GEARBOX, EXAM, RELEASE].map(row).into(), None)
            }
        };
        Self {
            chapter,
            policy,
            activity,
            is_touched: false,
        }
    }

    pub(crate) fn hand(&self) -> Option<&Hand> {
        match &self.activity {
            Activity::Search(hand, _) => Some(hand),
            _ => None,
        }
    }

    /// Whether check M has been taught yet.
    pub(crate) fn shows_matching(&self) -> bool {
        !matches!(self.chapter, Chapter::CheckC | Chapter::CheckA)
    }

    pub(crate) fn is_done(&self) -> bool {
        match &self.activity {
            Activity::Assign(assigned) => breaches(&self.policy, None, assigned).is_empty(),
            Activity::Grow(steps) => growth::takes_a_year(*steps),
            Activity::Collapse(found) => found.len() == collapse::PATTERNS.len(),
            Activity::Search(hand, _) => {
                let goal = match self.chapter {
                    Chapter::CheckC => Outcome::Cut(Check::C),
                    Chapter::CheckA => Outcome::Cut(Check::A),
                    Chapter::HallSet => Outcome::Cut(Check::M),
                    _ => Outcome::Plan,
                };
                hand.current().and_then(|node| node.known_outcome()) == Some(goal)
            }
            Activity::Wedges(both) => {
                let (wedge, folding) = (both.1.first_wedge(), &both.1.folding);
                wedge.is_some_and(|cut| folding.toggled.contains(&cut))
            }
            Activity::Choose(rows, chosen) => {
                chosen.is_some_and(|row| rows[row].1.wastes.is_empty())
            }
        }
    }

    /// The cells chosen so far in the first chapter, and the rules that they break.
    pub(crate) fn highlight(&self, assigned: &[Option<ResourceId>]) -> Highlight {
        let mut lit = Highlight::default();
        for step in self.policy.step_ids() {
            lit.chosen
                .extend(assigned[step.index()].map(|resource| (step, resource)));
        }
        for breach in breaches(&self.policy, None, assigned) {
            if let Breach::Broken { rule } = breach {
                lit.rules.push(rule);
                lit.steps.extend(&self.policy.rule(rule).steps);
            }
        }
        lit
    }

    pub(super) fn make(&mut self, one: HandMove) {
        let shows_matching = self.shows_matching();
        let Activity::Search(hand, playable) = &mut self.activity else {
            return;
        };
        let is_in_task = match one {
            HandMove::Try { depth, .. } => playable.contains(&depth),
            HandMove::Back => playable.contains(&0),
            HandMove::NoPlan | HandMove::Stop => false,
            HandMove::Pick(_) | HandMove::Draw { .. } | HandMove::NoMatching | HandMove::Hint => {
                shows_matching
            }
        };
        if is_in_task && hand.make(one) {
            self.is_touched = true;
            if !shows_matching {
                settle_m(hand);
            }
        }
    }

    fn act(&mut self, action: &LessonAction) {
        self.is_touched = true;
        match (&mut self.activity, action) {
            (Activity::Assign(assigned), &LessonAction::Assign(step, resource)) => {
                assigned[step] = (assigned[step] != Some(resource)).then_some(resource);
            }
            (Activity::Grow(steps), &LessonAction::Grow(count))
                if growth::STEPS.contains(&count) =>
            {
                *steps = count
            }
            (Activity::Collapse(found), &LessonAction::Collapse(way))
                if !found.contains(&collapse::pattern_of(way)) =>
            {
                found.push(collapse::pattern_of(way));
            }
            (Activity::Wedges(both), &LessonAction::Unfold(node)) => {
                both.1.reduce(CompareAction::ToggleFold(node))
            }
            (Activity::Choose(_, chosen), &LessonAction::Choose(row)) => *chosen = Some(row),
            _ => {}
        }
    }

    /// Makes one move towards the end of the task, from wherever the learner has got to.
    fn demonstrate(&mut self) {
        let shows_matching = self.shows_matching();
        let action = match &mut self.activity {
            Activity::Search(hand, playable) => {
                // In the chapters on C and A, it is the first code that fails.
                let first_code = HandMove::Try {
                    depth: *playable.start(),
                    choice: 0,
                };
                let one = if shows_matching {
                    hand.hint().as_move()
                } else {
                    first_code
                };
                return self.make(one);
            }
            Activity::Assign(assigned) => {
                let mut search = plain_search(&self.policy);
                while let Some(node) = search.step()
                    && node.outcome != Outcome::Plan
                {}
                let plan = search.plan(&self.policy).expect("the gearbox has a plan");
                plan.assignments()
                    .find(|&(step, resource)| assigned[step] != Some(resource))
                    .map(|(step, resource)| LessonAction::Assign(step, resource))
            }
            Activity::Grow(steps) => Some(LessonAction::Grow(
                (*steps + 3).min(growth::STEPS.end() - 1),
            )),
            Activity::Collapse(found) => (0..collapse::WAYS)
                .find(|&way| !found.contains(&collapse::pattern_of(way)))
                .map(LessonAction::Collapse),
            Activity::Wedges(both) => both.1.first_wedge().map(LessonAction::Unfold),
            Activity::Choose(rows, _) => rows
                .iter()
                .position(|row| row.1.wastes.is_empty())
                .map(LessonAction::Choose),
        };
        if let Some(action) = action {
            self.act(&action);
        }
    }
}

/// Where the learner is in the lesson.
#[derive(Default)]
pub(crate) struct Learning {
    pub(super) chapter: Chapter,
    /// It is made only when it is first needed.
    pub lesson: Option<Lesson>,
}

impl Learning {
    pub(super) fn lesson_mut(&mut self) -> &mut Lesson {
        self.lesson.get_or_insert_with(|| Lesson::new(self.chapter))
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: &LessonAction) {
        if let LessonAction::Open(chapter) = *action {
            return self.open(page, chapter);
        }
        let lesson = self.lesson_mut();
        let next = match *action {
            LessonAction::Back if lesson.is_touched => Some(lesson.chapter),
            LessonAction::Back => lesson.chapter.previous(),
            LessonAction::Forward if lesson.is_done() => lesson.chapter.next(),
            LessonAction::Forward => return lesson.demonstrate(),
            _ => return lesson.act(action),
        };
        if let Some(chapter) = next {
            self.open(page, chapter);
        }
    }

    fn open(&mut self, page: &mut Page, chapter: Chapter) {
        (self.lesson, self.chapter) = (Some(Lesson::new(chapter)), chapter);
        page.effects.push(Effect::StoreChapter(chapter));
        page.show(Screen::Learn);
    }
}
