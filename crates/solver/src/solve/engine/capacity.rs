//! Capacities: no resource does more than its limit of some steps.
//!
//! All the capacities on one set of steps act as one, so that a limit for each resource adds up to
//! a bound on them all. That bound is a matching in which a resource has several seats, as in the
//! upper half of Régin's global cardinality constraint.

use std::cell::RefCell;
use std::collections::BTreeMap;

use wsp_model::bits::{self, SparseSet};
use wsp_proof::Reason;

use super::Scratch;
use super::state::{Blocks, Entailment, Inconsistency};

pub(crate) struct Capacity {
    /// The position in the problem of one of its capacities.
    pub constraint: usize,
    pub steps: Vec<usize>,
    /// What holds for every resource, and what is less for some.
    common_limit: usize,
    own_limits: BTreeMap<usize, usize>,
    /// Each step's resource in the last matching. It is only a starting point, so it is never undone.
    matched: RefCell<Vec<Option<usize>>>,
}

impl Capacity {
    pub(crate) fn new(constraint: usize, steps: &[usize]) -> Self {
        let matched = RefCell::new(vec![None; steps.len()]);
        Self {
            constraint,
            steps: steps.to_vec(),
            common_limit: steps.len(),
            own_limits: BTreeMap::new(),
            matched,
        }
    }

    /// Limits these resources, or else all, to `k` of the steps.
    pub(crate) fn add_capacity(&mut self, k: usize, resources: Option<&SparseSet>) {
        let Some(resources) = resources else {
            self.common_limit = self.common_limit.min(k);
            return;
        };
        for resource in resources.members() {
            self.own_limits
                .insert(resource, self.limit(resource).min(k));
        }
    }

    pub(crate) fn limit(&self, resource: usize) -> usize {
        let own = self.own_limits.get(&resource).copied();
        own.unwrap_or(usize::MAX).min(self.common_limit)
    }

    pub(crate) fn revise(
        &self,
        blocks: &mut Blocks,
        scratch: &mut Scratch,
    ) -> Result<Entailment, Inconsistency> {
        blocks.work += 20 * (self.steps.len() + self.own_limits.len()) as u64;
        // The steps of each resource that has some for sure, and those of each other block.
        let mut settled: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let mut open: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &step in &self.steps {
            let block = blocks.root(step);
            let steps = match blocks.domain_size(block) {
                1 => settled.entry(blocks.first_resource(block)),
                _ => open.entry(block),
            };
            steps.or_default().push(step);
        }
        let overfull = settled
            .iter()
            .find(|&(&resource, steps)| steps.len() > self.limit(resource));
        let oversized = open
            .iter()
            .find(|(_, steps)| steps.len() > self.common_limit);
        if let Some((_, steps)) = overfull.or(oversized) {
            return Err(blocks.fail(|| self.overloaded(steps.clone())));
        }
        if open.is_empty() {
            return Ok(Entailment::Entailed);
        }
        self.remove_full_resources(blocks, &settled, &open)?;
        match self.match_all(blocks, &mut scratch.row) {
            Ok(()) => Ok(Entailment::Open(0)),
            Err(crowd) => Err(blocks.fail(|| self.overloaded(crowd))),
        }
    }

    fn overloaded(&self, steps: Vec<usize>) -> Reason {
        Reason::Overloaded {
            capacity: self.constraint,
            steps,
        }
    }

    /// An open block loses each resource that has no room left for all its steps.
    fn remove_full_resources(
        &self,
        blocks: &mut Blocks,
        settled: &BTreeMap<usize, Vec<usize>>,
        open: &BTreeMap<usize, Vec<usize>>,
    ) -> Result<(), Inconsistency> {
        let largest = open.values().map(Vec::len).max().unwrap_or(0);
        for &resource in settled.keys().chain(self.own_limits.keys()) {
            let held = settled.get(&resource).map_or(&[][..], Vec::as_slice);
            let room = self.limit(resource) - held.len();
            if room >= largest {
                continue;
            }
            blocks.work += open.len() as u64;
            for (&block, steps) in open.iter().filter(|(_, steps)| steps.len() > room) {
                blocks
                    .infer_without(block, resource, || self.overloaded([held, steps].concat()))?;
            }
        }
        Ok(())
    }

    /// Gives each step a seat, or returns steps that have too few among them. `full` is scratch.
    fn match_all(&self, blocks: &mut Blocks, full: &mut [u64]) -> Result<(), Vec<usize>> {
        let mut matched = self.matched.borrow_mut();
        full.fill(0);
        let mut matcher = Matcher {
            capacity: self,
            blocks,
            matched: &mut matched,
            holders: BTreeMap::new(),
            full,
            work: 0,
        };
        for position in 0..self.steps.len() {
            if let Some(resource) = matcher.matched[position].take()
                && bits::contains(matcher.domain(position), resource)
            {
                matcher.assign(position, resource);
            }
        }
        let outcome = (0..self.steps.len()).try_for_each(|position| matcher.augment(position));
        let work = matcher.work;
        blocks.work += work;
        outcome
    }
}

/// A bipartite b-matching of steps to seats. It treats the steps of a block as if they could part,
/// which only weakens the bound. Steps are known by their positions in the propagator.
struct Matcher<'a> {
    capacity: &'a Capacity,
    blocks: &'a Blocks,
    matched: &'a mut [Option<usize>],
    holders: BTreeMap<usize, Vec<usize>>,
    /// The resources with no seat left.
    full: &'a mut [u64],
    work: u64,
}

impl<'a> Matcher<'a> {
    fn domain(&self, position: usize) -> &'a [u64] {
        self.blocks
            .domain(self.blocks.root(self.capacity.steps[position]))
    }

    /// Moves the step to the resource, and returns the one that it leaves.
    fn assign(&mut self, position: usize, resource: usize) -> Option<usize> {
        let left = self.matched[position].replace(resource);
        if let Some(left) = left {
            // `full` keeps its bit: the step before this one on the path takes the seat next.
            let holders = self.holders.entry(left).or_default();
            holders.retain(|&holder| holder != position);
        }
        let holders = self.holders.entry(resource).or_default();
        holders.push(position);
        if holders.len() >= self.capacity.limit(resource) {
            bits::insert(self.full, resource);
        }
        left
    }

    /// Looks breadth first for an augmenting path: a chain of moves that ends on a free seat.
    fn augment(&mut self, start: usize) -> Result<(), Vec<usize>> {
        if self.matched[start].is_some() {
            return Ok(());
        }
        // Each step reached, with the place in this list of the one that wants its seat.
        let mut reached = vec![(start, None)];
        let mut seen = vec![0; self.full.len()];
        let mut next = 0;
        while let Some(&(position, _)) = reached.get(next) {
            self.work += 2 * seen.len() as u64;
            if let Some(free) = bits::first_outside(self.domain(position), self.full) {
                let mut moving = Some((next, free));
                while let Some((place, resource)) = moving {
                    let (position, wanted_by) = reached[place];
                    moving = wanted_by.zip(self.assign(position, resource));
                }
                return Ok(());
            }
            while let Some(resource) = bits::first_outside(self.domain(position), &seen) {
                bits::insert(&mut seen, resource);
                let holders = self.holders[&resource].iter();
                reached.extend(holders.map(|&holder| (holder, Some(next))));
            }
            next += 1;
        }
        // Every seat that these steps could have is held by one of them: a Hall violator.
        let step = |(position, _): (usize, _)| self.capacity.steps[position];
        Err(reached.into_iter().map(step).collect())
    }
}
