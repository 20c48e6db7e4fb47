//! A problem as clauses. Every variable is a [`Fact`] about the plan, and there are no others, so
//! the checker of proofs can test each clause against the problem.

use std::collections::BTreeMap;

use batsat::{Lit, Var};
use wsp_model::bits::{self, BitRows, SparseSet};
use wsp_model::problem::{Alternative, Primitive, Problem};
use wsp_proof::{Fact, Reason};

/// Past these sizes the engine is far ahead, or the clauses take long to write.
const MAX_STEPS: usize = 120;
const MAX_RESOURCES_A_STEP: usize = 16;
const MAX_CLAUSES_A_RULE: usize = 400;
const MAX_CLAUSES_OF_RULES: usize = 50_000;

/// Whether the problem is of the kind on which learning clauses can beat the engine: one with rules
/// that count, and few resources.
pub(crate) fn suits(problem: &Problem) -> bool {
    let steps = problem.step_count();
    let grants: usize = problem
        .authorized
        .iter()
        .map(|list| list.count_ones(..))
        .sum();
    if steps > MAX_STEPS || grants > MAX_RESOURCES_A_STEP * steps {
        return false;
    }
    let (mut counts, mut total) = (false, 0);
    for constraint in problem.constraints.iter() {
        let size = constraint.steps.len();
        let clauses = match &constraint.primitive {
            Primitive::Range(range) => match range.bounds(size) {
                (fewest, _) if fewest > size => return false,
                (_, 0) => return false,
                (fewest, _) if fewest == size => 1,
                (0 | 1, most) => choose(size, most.saturating_add(1)),
                (fewest, _) => choose(choose(size, 2), size - fewest + 1),
            },
            Primitive::Alternatives(alternatives) => alternatives.len() * size,
            Primitive::Capacity { k, .. } => choose(size, k.saturating_add(1)),
        };
        if clauses > MAX_CLAUSES_A_RULE {
            return false;
        }
        counts |= clauses > 1;
        total += clauses;
    }
    counts && total <= MAX_CLAUSES_OF_RULES
}

/// The ways to choose `k` of `n`, or a number that is too large to matter.
fn choose(n: usize, k: usize) -> usize {
    if k > n {
        return 0;
    }
    (0..k.min(n - k)).fold(1, |ways: usize, taken| {
        (ways * (n - taken) / (taken + 1)).min(1 << 16)
    })
}

/// Calls `visit` with each way to choose `k` of the items.
fn each_subset<T: Copy>(items: &[T], k: usize, mut visit: impl FnMut(&[T])) {
    fn extend<T: Copy>(items: &[T], k: usize, chosen: &mut Vec<T>, visit: &mut impl FnMut(&[T])) {
        if chosen.len() == k {
            return visit(chosen);
        }
        for first in 0..(items.len() + 1).saturating_sub(k - chosen.len()) {
            chosen.push(items[first]);
            extend(&items[first + 1..], k, chosen, visit);
            chosen.pop();
        }
    }
    extend(items, k, &mut Vec::new(), &mut visit);
}

fn pairs(steps: &[usize]) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    each_subset(steps, 2, |pair| pairs.push((pair[0], pair[1])));
    pairs
}

/// How many fewer resources the steps use if these pairs share one each.
fn savings(pairs: &[(usize, usize)]) -> usize {
    let mut joined: Vec<(usize, usize)> = Vec::new();
    for &(a, b) in pairs {
        let follow = |step, &(gone, kept): &(usize, usize)| if step == gone { kept } else { step };
        let [a, b] = [a, b].map(|step| joined.iter().fold(step, follow));
        joined.extend((a != b).then_some((a, b)));
    }
    joined.len()
}

pub(crate) struct Encoding {
    /// What each variable stands for.
    pub facts: Vec<Fact>,
    /// For each step, its resources with their variables.
    pub takes: Vec<BTreeMap<usize, Lit>>,
    /// For two steps, the variable that they share a resource. Only the pairs of a rule have one.
    same: Vec<Vec<Option<Lit>>>,
    /// The clauses, one after another.
    literals: Vec<Lit>,
    /// Where each ends, and why its opposite cannot be.
    pub clauses: Vec<(usize, Reason)>,
}

impl Encoding {
    /// The problem must [suit](suits).
    pub(crate) fn of(problem: &Problem) -> Self {
        let steps = problem.step_count();
        let mut encoding = Self {
            facts: Vec::new(),
            takes: Vec::new(),
            same: vec![vec![None; steps]; steps],
            literals: Vec::new(),
            clauses: Vec::new(),
        };
        for (step, list) in problem.authorized.iter().enumerate() {
            encoding.add_step(step, list.ones());
        }
        let mut rivals = BitRows::new(steps, steps);
        for index in 0..problem.constraints.len() {
            encoding.add_constraint(problem, index, &mut rivals);
        }
        let all: Vec<usize> = (0..steps).collect();
        for (a, b) in pairs(&all) {
            encoding.add_pair(a, b, bits::contains(&rivals[a], b));
        }
        each_subset(&all, 3, |three| encoding.add_triangle(three, &rivals));
        encoding
    }

    pub(crate) fn clause_at(&self, index: usize) -> &[Lit] {
        let start = self.clauses[..index].last().map_or(0, |before| before.0);
        &self.literals[start..self.clauses[index].0]
    }

    fn variable(&mut self, fact: Fact) -> Lit {
        self.facts.push(fact);
        Lit::new(Var::unsafe_from_idx(self.facts.len() as u32 - 1), true)
    }

    fn clause(&mut self, literals: impl IntoIterator<Item = Lit>, reason: Reason) {
        self.literals.extend(literals);
        self.clauses.push((self.literals.len(), reason));
    }

    fn same(&mut self, (a, b): (usize, usize)) -> Lit {
        let same = self.same[a][b].unwrap_or_else(|| self.variable(Fact::Same(a, b)));
        (self.same[a][b], self.same[b][a]) = (Some(same), Some(same));
        same
    }

    fn add_step(&mut self, step: usize, resources: impl Iterator<Item = usize>) {
        let takes: BTreeMap<usize, Lit> = resources
            .map(|resource| (resource, self.variable(Fact::Takes { step, resource })))
            .collect();
        let all: Vec<Lit> = takes.values().copied().collect();
        self.clause(all.clone(), Reason::Evident);
        // A step that may have several resources is no less right, and a long list has many pairs.
        if all.len() <= 2 * MAX_RESOURCES_A_STEP {
            each_subset(&all, 2, |two| {
                self.clause([!two[0], !two[1]], Reason::Evident)
            });
        }
        self.takes.push(takes);
    }

    fn add_constraint(&mut self, problem: &Problem, index: usize, rivals: &mut BitRows) {
        let constraint = &problem.constraints[index];
        let steps = &constraint.steps;
        match &constraint.primitive {
            Primitive::Range(range) => match range.bounds(steps.len()) {
                (fewest, _) if fewest == steps.len() => rivals.link_all(steps),
                (0 | 1, most) => self.add_at_most(index, steps, most),
                (fewest, _) => self.add_at_least(index, steps, fewest),
            },
            Primitive::Alternatives(alternatives) => self.add_choice(index, steps, alternatives),
            Primitive::Capacity { k, resources } => {
                self.add_capacity(index, steps, *k, resources.as_ref());
            }
        }
    }

    /// Of any steps that are one too many, two share a resource.
    fn add_at_most(&mut self, at_most: usize, steps: &[usize], k: usize) {
        each_subset(steps, k.saturating_add(1), |too_many| {
            let pairs = pairs(too_many).into_iter();
            let some_share: Vec<Lit> = pairs.map(|pair| self.same(pair)).collect();
            let steps = too_many.to_vec();
            self.clause(some_share, Reason::TooMany { at_most, steps });
        });
    }

    /// No pairs all share if that saves one resource too many. Pairs with a cycle save less than
    /// their number, and need no clause.
    fn add_at_least(&mut self, constraint: usize, steps: &[usize], k: usize) {
        each_subset(&pairs(steps), steps.len() - k + 1, |sharing| {
            if savings(sharing) == sharing.len() {
                let not_all: Vec<Lit> = sharing.iter().map(|&pair| !self.same(pair)).collect();
                self.clause(not_all, Reason::Constraint(constraint));
            }
        });
    }

    /// Some alternative is chosen, and each that is rules out the resources that it lacks.
    fn add_choice(&mut self, constraint: usize, steps: &[usize], alternatives: &[Alternative]) {
        let mut some = Vec::new();
        for (alternative, sets) in alternatives.iter().enumerate() {
            let chosen = self.variable(Fact::Alternative {
                constraint,
                alternative,
            });
            for (position, &step) in steps.iter().enumerate() {
                for (resource, takes) in self.takes[step].clone() {
                    if !sets.for_step(position).contains(resource) {
                        self.clause([!chosen, !takes], Reason::Evident);
                    }
                }
            }
            some.push(chosen);
        }
        self.clause(some, Reason::Constraint(constraint));
    }

    /// The binomial encoding. A counter would be smaller, but its variables are no facts about a plan.
    fn add_capacity(&mut self, capacity: usize, steps: &[usize], k: usize, of: Option<&SparseSet>) {
        let mut takers: BTreeMap<usize, Vec<(usize, Lit)>> = BTreeMap::new();
        for &step in steps {
            for (&resource, &takes) in &self.takes[step] {
                if of.is_none_or(|limited| limited.contains(resource)) {
                    takers.entry(resource).or_default().push((step, takes));
                }
            }
        }
        for own in takers.values() {
            each_subset(own, k.saturating_add(1), |too_many| {
                let steps = too_many.iter().map(|&(step, _)| step).collect();
                let not_all = too_many.iter().map(|&(_, takes)| !takes);
                self.clause(not_all, Reason::Overloaded { capacity, steps });
            });
        }
    }

    /// Channelling: ties whether two steps share to the resources that they take.
    fn add_pair(&mut self, a: usize, b: usize, are_rivals: bool) {
        let same = self.same[a][b];
        if let Some(same) = same.filter(|_| are_rivals) {
            self.clause([!same], Reason::Evident);
        }
        if same.is_none() && !are_rivals {
            return;
        }
        let same = same.filter(|_| !are_rivals);
        for (own, other) in [(a, b), (b, a)] {
            for (resource, takes) in self.takes[own].clone() {
                let also = self.takes[other].get(&resource).copied();
                if let Some(same) = same {
                    self.clause([!same, !takes].into_iter().chain(also), Reason::Evident);
                }
                if let Some(also) = also.filter(|_| own == a) {
                    self.clause([!takes, !also].into_iter().chain(same), Reason::Clash(a, b));
                }
            }
        }
    }

    /// Transitivity: two steps that share with a third share with each other. The clauses above imply
    /// this, but only resource by resource.
    fn add_triangle(&mut self, three: &[usize], rivals: &BitRows) {
        for turn in 0..3 {
            let [middle, a, b] = [0, 1, 2].map(|offset| three[(turn + offset) % 3]);
            let are_rivals = bits::contains(&rivals[a], b);
            if let (Some(first), Some(second)) = (self.same[a][middle], self.same[middle][b])
                && (are_rivals || self.same[a][b].is_some())
            {
                let clause = [!first, !second].into_iter().chain(self.same[a][b]);
                self.clause(clause, Reason::Evident);
            }
        }
    }
}
