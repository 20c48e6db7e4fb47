//! A policy for each student number, drawn until its search has all that the teacher requires.
//!
//! A link holds the requirements and not the policy. So nothing here may change what a number gives:
//! another way of drawing needs a new version of the link.

use std::ops::RangeInclusive;

use rand::Rng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};
use wsp_model::budget::Budget;
use wsp_model::policy::{Demand, Policy, Question, ResourceSet, Rule, StepId};
use wsp_model::problem::compile;
use wsp_solver::search::{Check, Outcome, Search, StepOrder, Trace, Variant};

use super::mode::Mode;

const MAX_DRAWS: usize = 500_000;

// These names are part of the policy that a link stands for, so they are not in the catalogue.
const RESOURCES: [&str; 6] = [
    "North desk",
    "South desk",
    "East desk",
    "West desk",
    "Night desk",
    "Head office",
];
const PROCESSES: [(&str, [&str; 8]); 4] = [
    (
        "Loan",
        [
            "Apply",
            "Check identity",
            "Score",
            "Value assets",
            "Approve",
            "Sign",
            "Pay out",
            "Review",
        ],
    ),
    (
        "Claim",
        [
            "Register",
            "Inspect",
            "Estimate",
            "Check cover",
            "Decide",
            "Settle",
            "Recover",
            "Archive",
        ],
    ),
    (
        "Shipment",
        [
            "Book", "Pack", "Weigh", "Declare", "Seal", "Load", "Insure", "Invoice",
        ],
    ),
    (
        "Hiring",
        [
            "Advertise",
            "Shortlist",
            "Interview",
            "Test",
            "Call referees",
            "Set pay",
            "Offer",
            "Enrol",
        ],
    ),
];

/// MPB over all steps, in the paper's order: the search of the lesson and of homework.
pub fn plain_search(policy: &Policy) -> Search {
    let problem = compile(policy, &Question::default());
    Search::new(&problem, Variant::Mpb, &StepOrder::Paper)
}

/// Something that must occur in the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Requirement {
    CutByC,
    CutByA,
    CutByM,
    /// A code gives up its resource to another.
    Rematching,
    Backtracking,
    /// Without this requirement, there is a plan.
    NoPlan,
}

impl Requirement {
    /// In the order of the form, which is also that of a link.
    pub const ALL: [Self; 6] = [
        Self::CutByC,
        Self::CutByA,
        Self::CutByM,
        Self::Rematching,
        Self::Backtracking,
        Self::NoPlan,
    ];

    fn is_met(self, policy: &Policy, trace: &Trace) -> bool {
        let has = |outcome: Outcome| trace.count_before(trace.len(), outcome) > 0;
        match self {
            Self::CutByC => has(Outcome::Cut(Check::C)),
            Self::CutByA => has(Outcome::Cut(Check::A)),
            Self::CutByM => has(Outcome::Cut(Check::M)),
            Self::NoPlan => !has(Outcome::Plan),
            Self::Backtracking => {
                (1..trace.len()).any(|node| trace.path(node).len() < trace.path(node - 1).len())
            }
            Self::Rematching => {
                let mut viewer = plain_search(policy);
                (0..trace.len()).any(|node| {
                    let snapshot = viewer.inspect(policy, &trace.choices(node));
                    snapshot.is_some_and(|snapshot| snapshot.moved.len() > 1)
                })
            }
        }
    }
}

/// What a teacher sets for a whole class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment {
    pub steps: usize,
    pub requirements: Vec<Requirement>,
    pub mode: Mode,
    /// Tells this homework from another with the same requirements.
    pub seed: u32,
}

impl Default for Assignment {
    fn default() -> Self {
        Self {
            steps: 5,
            requirements: vec![
                Requirement::CutByC,
                Requirement::CutByM,
                Requirement::Rematching,
            ],
            mode: Mode::Predict,
            seed: 0,
        }
    }
}

/// One student's homework.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HomeworkSheet {
    pub student: String,
    pub policy: Policy,
}

impl Assignment {
    /// How many steps a homework may have.
    pub const SIZES: RangeInclusive<usize> = 4..=8;

    /// Adds the requirement, or drops it if it is there.
    pub fn toggle(&mut self, requirement: Requirement) {
        let is_required =
            |other: &Requirement| self.requirements.contains(other) != (*other == requirement);
        self.requirements = Requirement::ALL.into_iter().filter(is_required).collect();
    }

    /// Every student's search has about as many nodes.
    pub fn nodes(&self) -> RangeInclusive<usize> {
        Self::nodes_for(self.steps)
    }

    /// The [nodes](Self::nodes) of a homework with so many steps.
    pub fn nodes_for(steps: usize) -> RangeInclusive<usize> {
        2 * steps..=4 * steps
    }

    /// Nothing if no draw met the requirements. `student` must come from [`super::student_number`].
    pub async fn sheet(&self, student: &str, budget: &Budget) -> Option<HomeworkSheet> {
        let seed = fingerprint(&format!("{} {student}", self.seed));
        let mut dice = Dice(Pcg32::new(seed, 1));
        let (process, names) = PROCESSES[dice.below(PROCESSES.len())];
        let chosen = dice.some_of(self.steps, names.len());
        let steps: Vec<String> = chosen.iter().map(|&step| names[step].into()).collect();
        for _ in 0..MAX_DRAWS {
            let mut policy = dice.policy(&steps);
            if self.is_met_by(&policy) {
                policy.set_title(format!("{process} {student}"));
                let student = student.into();
                return Some(HomeworkSheet { student, policy });
            }
            budget.tick().await.ok()?;
        }
        None
    }

    fn is_met_by(&self, policy: &Policy) -> bool {
        let Some(trace) = Trace::of(plain_search(policy), *self.nodes().end()) else {
            return false;
        };
        let is_idle = |resource| policy.step_ids().all(|step| !policy.may(step, resource));
        let is_met = |requirement: &Requirement| requirement.is_met(policy, &trace);
        self.nodes().contains(&trace.len())
            && !policy.resource_ids().any(is_idle)
            && is_met(&Requirement::NoPlan) == self.requirements.contains(&Requirement::NoPlan)
            && self.requirements.iter().all(is_met)
    }
}

/// Uses the generator's bare output, which its definition fixes, and none of a crate's sampling.
struct Dice(Pcg32);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// `count` different numbers below `bound`, in rising order.
    fn some_of(&mut self, count: usize, bound: usize) -> Vec<usize> {
        let mut left: Vec<usize> = (0..bound).collect();
        while left.len() > count {
            left.remove(self.below(left.len()));
        }
        left
    }

    fn policy(&mut self, steps: &[String]) -> Policy {
        let most = steps.len().min(RESOURCES.len());
        let count = (most - self.below(2)).max(4);
        let resources = self.some_of(count, RESOURCES.len());
        let mut grants = Vec::new();
        for _ in steps {
            let size = [1, 2, 2, 2, 3][self.below(5)];
            let mut list = ResourceSet::with_capacity(count);
            list.extend(self.some_of(size, count));
            grants.push(list);
        }
        let mut pairs = Vec::new();
        for second in 0..steps.len() {
            pairs.extend((0..second).map(|first| [first, second].map(StepId::new)));
        }
        let excluded = steps.len() - 2 + self.below(4);
        let rules = self.some_of(excluded, pairs.len()).into_iter();
        let names = resources.iter().map(|&resource| RESOURCES[resource].into());
        let mut policy = Policy::new(steps.to_vec(), names.collect(), grants);
        policy.add_rules(rules.map(|pair| Rule::new(Demand::Exclusion, pairs[pair].into())));
        policy
    }
}

/// FNV-1a. The standard library's hash may change from one release to the next.
fn fingerprint(text: &str) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    hash
}
