//! The test of each kind of reason. Each says whether it shows that no plan meets what is known.

use std::collections::{BTreeMap, BTreeSet};

use wsp_model::policy::ResourceSet;
use wsp_model::problem::{Alternative, Constraint, Primitive, Range};

use super::knowledge::Knowledge;

/// Past this many blocks, trying every partition would take too long, and proves nothing.
const MAX_BLOCKS_TO_PARTITION: usize = 12;

/// Two rivals have the same one resource left.
pub(crate) fn clash(known: &Knowledge, a: usize, b: usize) -> bool {
    known.are_rivals(a, b)
        && known.domain(a).count_ones(..) == 1
        && known.domain(a) == known.domain(b)
}

/// The constraint cannot hold, whatever the other constraints say.
pub(crate) fn cannot_hold(known: &Knowledge, index: usize) -> bool {
    let constraint = &known.problem.constraints[index];
    let steps = &constraint.steps;
    match constraint.primitive {
        Primitive::Range(Range::AllDifferent) => {
            !can_match(known, &known.blocks_of(steps), steps.len())
        }
        Primitive::Range(Range::AtLeast(k)) => !can_match(known, &known.blocks_of(steps), k),
        Primitive::Range(Range::AtMost(k)) => has_no_partition(known, &known.blocks_of(steps), k),
        Primitive::Capacity { .. } => overloaded(known, index, steps),
        Primitive::Alternatives(_) => {
            let can_serve = |alternative: &Alternative, position: usize| {
                let mut members = alternative.for_step(position).members();
                members.any(|member| known.domain(steps[position])[member])
            };
            let Some(mut left) = known.alternatives_left(index) else {
                return false;
            };
            !left.any(|alternative| {
                (0..steps.len()).all(|position| can_serve(alternative, position))
            })
        }
    }
}

fn as_at_most(constraint: &Constraint) -> Option<(usize, &[usize])> {
    if let Primitive::Range(Range::AtMost(k)) = constraint.primitive {
        Some((k, &constraint.steps))
    } else {
        None
    }
}

/// The steps are in the at-most constraint, all differ, and are more than it allows.
pub(crate) fn too_many(known: &Knowledge, at_most: usize, steps: &[usize]) -> bool {
    let Some((k, scope)) = as_at_most(&known.problem.constraints[at_most]) else {
        return false;
    };
    let (blocks, in_scope) = (known.blocks_of(steps), known.blocks_of(scope));
    let is_in_scope = |block: &usize| in_scope.binary_search(block).is_ok();
    blocks.len() > k && blocks.iter().all(is_in_scope) && all_differ(known, &blocks)
}

/// The steps all differ, and cannot each be given a resource.
pub(crate) fn no_matching(known: &Knowledge, steps: &[usize]) -> bool {
    let blocks = known.blocks_of(steps);
    all_differ(known, &blocks) && !can_match(known, &blocks, blocks.len())
}

/// The blocks under the first constraint give the second at most its k resources, each other block
/// gives one, and that is too few.
pub(crate) fn squeezed(known: &Knowledge, at_most: usize, at_least: usize) -> bool {
    let Some((most, capped)) = as_at_most(&known.problem.constraints[at_most]) else {
        return false;
    };
    let constraint = &known.problem.constraints[at_least];
    let Primitive::Range(range) = constraint.primitive else {
        return false;
    };
    let (fewest, _) = range.bounds(constraint.steps.len());
    let (capped, mut others) = (known.blocks_of(capped), known.blocks_of(&constraint.steps));
    others.retain(|block| capped.binary_search(block).is_err());
    most.saturating_add(others.len()) < fewest
}

/// The steps are under the capacity, and the resources that can take any of them have too few
/// seats. A resource cannot take a block that is larger than its limit.
pub(crate) fn overloaded(known: &Knowledge, capacity: usize, steps: &[usize]) -> bool {
    let Some(capacities) = known.capacities_with(capacity) else {
        return false;
    };
    let mut steps = BTreeSet::from_iter(steps.iter().copied());
    steps.retain(|step| capacities.steps.binary_search(step).is_ok());
    let mut sizes: BTreeMap<usize, usize> = BTreeMap::new();
    for &step in &steps {
        *sizes.entry(known.blocks_of(&[step])[0]).or_default() += 1;
    }
    let mut able = ResourceSet::with_capacity(known.problem.resource_count);
    for (&block, &size) in &sizes {
        let domain = known.domain(block).ones();
        able.extend(domain.filter(|&resource| capacities.of(resource) >= size));
    }
    let seats: usize = able.ones().map(|resource| capacities.of(resource)).sum();
    seats < steps.len()
}

fn all_differ(known: &Knowledge, blocks: &[usize]) -> bool {
    for (index, &a) in blocks.iter().enumerate() {
        for &b in &blocks[..index] {
            if !known.are_rivals(a, b) && !known.domain(a).is_disjoint(known.domain(b)) {
                return false;
            }
        }
    }
    true
}

/// Blocks that are to share a resource, and the resources that can take them all.
struct Group {
    blocks: Vec<usize>,
    common: ResourceSet,
}

/// The blocks cannot be put in `k` groups or fewer that can each share a resource.
fn has_no_partition(known: &Knowledge, blocks: &[usize], k: usize) -> bool {
    blocks.len() <= MAX_BLOCKS_TO_PARTITION && !can_place(known, blocks, &mut Vec::new(), k)
}

/// Tries the first of `blocks` in each group and in a new one, and then the rest likewise.
fn can_place(known: &Knowledge, blocks: &[usize], groups: &mut Vec<Group>, k: usize) -> bool {
    if groups.len() + blocks.len() <= k {
        return true;
    }
    let Some((&block, rest)) = blocks.split_first() else {
        return true;
    };
    let domain = known.domain(block);
    for index in 0..groups.len() {
        let group = &mut groups[index];
        let is_rival = |&other: &usize| known.are_rivals(block, other);
        if group.blocks.iter().any(is_rival) || group.common.is_disjoint(domain) {
            continue;
        }
        let common_before = group.common.clone();
        group.common.intersect_with(domain);
        group.blocks.push(block);
        if can_place(known, rest, groups, k) {
            return true;
        }
        groups[index].blocks.pop();
        groups[index].common = common_before;
    }
    if groups.len() < k {
        groups.push(Group {
            blocks: vec![block],
            common: domain.clone(),
        });
        if can_place(known, rest, groups, k) {
            return true;
        }
        groups.pop();
    }
    false
}

/// Whether `wanted` of the blocks can have different resources, by Kuhn's algorithm.
fn can_match(known: &Knowledge, blocks: &[usize], wanted: usize) -> bool {
    if blocks.len() < wanted {
        return false;
    }
    let nobody = ResourceSet::with_capacity(known.problem.resource_count);
    let mut matcher = Matcher {
        known,
        holder: vec![0; nobody.len()],
        taken: nobody.clone(),
        tried: nobody,
    };
    let mut matched = 0;
    for &block in blocks {
        // What led nowhere still leads nowhere until a block moves.
        if matcher.augment(block) {
            matcher.tried.clear();
            matched += 1;
        }
    }
    matched >= wanted
}

struct Matcher<'a> {
    known: &'a Knowledge<'a>,
    /// For each resource that is taken, its block.
    holder: Vec<usize>,
    taken: ResourceSet,
    tried: ResourceSet,
}

impl Matcher<'_> {
    /// Gives the block a free resource, or one whose holder can move.
    fn augment(&mut self, block: usize) -> bool {
        let domain = self.known.domain(block);
        if let Some(free) = first_outside(domain, &self.taken) {
            self.taken.insert(free);
            self.holder[free] = block;
            return true;
        }
        while let Some(resource) = first_outside(domain, &self.tried) {
            self.tried.insert(resource);
            if self.augment(self.holder[resource]) {
                self.holder[resource] = block;
                return true;
            }
        }
        false
    }
}

fn first_outside(resources: &ResourceSet, except: &ResourceSet) -> Option<usize> {
    let mut outside = resources.clone();
    outside.difference_with(except);
    outside.minimum()
}
