//! PB and MPB as the paper prints them, for exclusions only: recursive, with the graph and the
//! matching rebuilt at every node. It is the stepper's test oracle and its speed baseline.

use wsp_model::policy::ResourceSet;
use wsp_model::problem::Problem;

use super::{Check, Node, Outcome, Variant};

struct Printed<'a> {
    problem: &'a Problem,
    variant: Variant,
    max_nodes: usize,
    rivals: Vec<Vec<usize>>,
    order: Vec<usize>,
    code_of: Vec<Option<usize>>,
    nodes: Vec<Node>,
}

/// The nodes up to the first plan, or the first `max_nodes` of them.
pub fn trace(problem: &Problem, variant: Variant, max_nodes: usize) -> Vec<Node> {
    let steps = problem.step_count();
    let mut rivals = vec![Vec::new(); steps];
    for constraint in problem.constraints.iter() {
        let scope = &constraint.steps;
        for (&a, &b) in scope.iter().flat_map(|a| scope.iter().map(move |b| (a, b))) {
            if a != b && !rivals[a].contains(&b) {
                rivals[a].push(b);
            }
        }
    }
    let mut order: Vec<usize> = (0..steps).collect();
    order.sort_by_key(|&step| std::cmp::Reverse(rivals[step].len()));
    let mut search = Printed {
        problem,
        variant,
        max_nodes,
        rivals,
        order,
        code_of: vec![None; steps],
        nodes: Vec::new(),
    };
    search.visit(0, 0);
    search.nodes
}

impl Printed<'_> {
    /// Returns true to stop the search.
    fn visit(&mut self, depth: usize, codes: usize) -> bool {
        let Some(&step) = self.order.get(depth) else {
            return true;
        };
        let last = depth + 1 == self.order.len();
        for choice in 0..self.problem.resource_count.min(codes + 1) {
            if self.nodes.len() == self.max_nodes {
                return true;
            }
            self.code_of[step] = Some(choice);
            let codes = codes.max(choice + 1);
            let runs_m = match self.variant {
                Variant::Mpb => true,
                Variant::Pb => last,
            };
            let has_the_code = |&rival: &usize| self.code_of[rival] == Some(choice);
            let graph = || Vec::from_iter((0..codes).map(|code| self.candidates(code)));
            let outcome = if self.rivals[step].iter().any(has_the_code) {
                Outcome::Cut(Check::C)
            } else if self.candidates(choice).is_empty() {
                Outcome::Cut(Check::A)
            } else if runs_m && !matchable(&graph(), self.problem.resource_count) {
                Outcome::Cut(Check::M)
            } else if last {
                Outcome::Plan
            } else {
                Outcome::Pass
            };
            self.nodes.push(Node {
                depth,
                choice,
                outcome,
            });
            if outcome.cut().is_none() && self.visit(depth + 1, codes) {
                return true;
            }
        }
        self.code_of[step] = None;
        false
    }

    fn candidates(&self, code: usize) -> Vec<usize> {
        let mut common = ResourceSet::with_capacity(self.problem.resource_count);
        common.insert_range(..);
        for step in (0..self.code_of.len()).filter(|&step| self.code_of[step] == Some(code)) {
            common.intersect_with(&self.problem.authorized[step]);
        }
        common.ones().collect()
    }
}

/// Whether each list can have one of its members to itself.
pub(crate) fn matchable(lists: &[Vec<usize>], resources: usize) -> bool {
    fn augment(
        code: usize,
        lists: &[Vec<usize>],
        holder: &mut [Option<usize>],
        seen: &mut [bool],
    ) -> bool {
        let free = lists[code]
            .iter()
            .find(|&&resource| holder[resource].is_none());
        for &resource in free.into_iter().chain(&lists[code]) {
            if !std::mem::replace(&mut seen[resource], true)
                && holder[resource].is_none_or(|other| augment(other, lists, holder, seen))
            {
                holder[resource] = Some(code);
                return true;
            }
        }
        false
    }
    let mut holder = vec![None; resources];
    (0..lists.len()).all(|code| augment(code, lists, &mut holder, &mut vec![false; resources]))
}
