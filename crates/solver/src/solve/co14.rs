//! Co14 (Cohen, Crampton, Gagarin, Gutin and Jones 2014): takes the resources one at a time and
//! keeps one partial plan for each pattern reached.

use std::collections::BTreeSet;
use std::rc::Rc;

use wsp_model::bits::{self, BitRows};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;

use super::Found;

/// Each step of a block holds the number of the block's first step; an open step holds 0.
type Pattern = Rc<[u16]>;

/// Allocator and tree overhead for one kept plan, on top of its pattern.
const BYTES_PER_PLAN: usize = 96;

/// A partial plan, as the plan it extends and the resource that took the newest block.
struct Kept {
    pattern: Pattern,
    extends: usize,
    resource: usize,
}

pub(crate) async fn solve(
    problem: &Problem,
    budget: &Budget,
    memory: usize,
    patterns_seen: &mut u64,
) -> Found {
    let (steps, rivals) = (problem.step_count(), problem.rivals());
    if steps == 0 {
        return Ok(Some(Vec::new()));
    }
    let mut kept = vec![Kept {
        pattern: vec![0; steps].into(),
        extends: 0,
        resource: 0,
    }];
    // A tree and not a hash table, whose growth would stall the job for longer than a slice.
    let mut known = BTreeSet::new();
    let mut work = 0u32;
    for resource in 0..problem.resource_count {
        for base in 0..kept.len() {
            let start = kept[base].pattern.clone();
            let open = (0..steps)
                .filter(|&step| start[step] == 0 && problem.may(step, resource))
                .collect();
            let mut subsets = Subsets {
                open,
                chosen: Vec::new(),
                next: 0,
            };
            let mut pattern = start.to_vec();
            loop {
                work = work.wrapping_add(1);
                if work.is_multiple_of(256) {
                    budget.tick().await?;
                }
                if !subsets.advance(&rivals, &mut pattern) {
                    break;
                }
                *patterns_seen += 1;
                if known.contains(&pattern[..]) {
                    continue;
                }
                if (kept.len() + 1) * (BYTES_PER_PLAN + 2 * steps) > memory {
                    return Err(GaveUp);
                }
                let new: Pattern = pattern[..].into();
                known.insert(new.clone());
                kept.push(Kept {
                    pattern: new,
                    extends: base,
                    resource,
                });
                if !pattern.contains(&0) {
                    return Ok(Some(plan_of_last(&kept)));
                }
            }
        }
    }
    Ok(None)
}

/// The subsets of `open` that hold no exclusion (its independent sets), depth first.
struct Subsets {
    open: Vec<usize>,
    /// Positions in `open`.
    chosen: Vec<usize>,
    next: usize,
}

impl Subsets {
    /// Writes the next subset into `pattern` as a block, if there is one.
    fn advance(&mut self, rivals: &BitRows, pattern: &mut [u16]) -> bool {
        loop {
            let fits = |at: &usize| {
                self.chosen
                    .iter()
                    .all(|&other| !bits::contains(&rivals[self.open[*at]], self.open[other]))
            };
            if let Some(at) = (self.next..self.open.len()).find(fits) {
                self.chosen.push(at);
                pattern[self.open[at]] = self.open[self.chosen[0]] as u16 + 1;
                self.next = at + 1;
                return true;
            }
            let Some(last) = self.chosen.pop() else {
                return false;
            };
            pattern[self.open[last]] = 0;
            self.next = last + 1;
        }
    }
}

fn plan_of_last(kept: &[Kept]) -> Vec<usize> {
    let mut at = kept.len() - 1;
    let mut plan = vec![0; kept[at].pattern.len()];
    // Going back, each earlier plan overwrites the steps that it already had.
    while at != 0 {
        for (resource, &block) in plan.iter_mut().zip(kept[at].pattern.iter()) {
            if block != 0 {
                *resource = kept[at].resource;
            }
        }
        at = kept[at].extends;
    }
    plan
}
