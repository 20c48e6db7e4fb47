//! Cr13 (Crampton, Gutin and Yeo 2013): inclusion–exclusion over subsets of steps.
//!
//! A resource's family holds the subsets that it is authorized for and that contain no exclusion.
//! Folding the families in one at a time tells which subsets the resources so far can cover.

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::problem::Problem;

use super::Found;

const UNCOVERED: u32 = u32::MAX;
/// Two counts, a layer and a flag.
const BYTES_PER_SUBSET: usize = 8 + 8 + 4 + 1;
/// A product of two counts is at most 4^steps, which must fit 64 bits for the sums to be exact.
const MAX_STEPS: usize = 31;
/// Subsets handled between two looks at the clock.
const CHUNK: usize = 1 << 16;

pub(crate) async fn solve(
    problem: &Problem,
    budget: &Budget,
    memory: usize,
    subsets_seen: &mut u64,
) -> Found {
    let steps = problem.step_count();
    if steps > MAX_STEPS || (BYTES_PER_SUBSET as u64) << steps > memory as u64 {
        return Err(GaveUp);
    }
    let (size, all) = (1usize << steps, (1usize << steps) - 1);
    let rivals = problem.rivals();
    let mut free_of_exclusions = vec![true; size];
    // The number of resources after which each subset is first covered.
    let mut layer = vec![0; size];
    in_chunks(size, budget, |set| {
        if set != 0 {
            let lowest = set.trailing_zeros() as usize;
            free_of_exclusions[set] =
                free_of_exclusions[set & (set - 1)] && rivals[lowest][0] as usize & set == 0;
            layer[set] = UNCOVERED;
        }
    })
    .await?;
    let may_do = |resource: usize| {
        (0..steps)
            .filter(|&step| problem.may(step, resource))
            .fold(0, |set, step| set | 1 << step)
    };

    let (mut covered, mut family) = (vec![0u64; size], vec![0u64; size]);
    for resource in 0..problem.resource_count {
        if layer[all] != UNCOVERED {
            break;
        }
        let authorized = may_do(resource);
        in_chunks(size, budget, |set| {
            covered[set] = u64::from(layer[set] != UNCOVERED);
            family[set] = u64::from(set & !authorized == 0 && free_of_exclusions[set]);
        })
        .await?;
        // The covering product: for each set, the pairs of a covered set and one of the family whose
        // union it is.
        transform(&mut covered, budget, |sum, part| sum + part).await?;
        transform(&mut family, budget, |sum, part| sum + part).await?;
        in_chunks(size, budget, |set| covered[set] *= family[set]).await?;
        transform(&mut covered, budget, |sum, part| sum - part).await?;
        in_chunks(size, budget, |set| {
            if covered[set] > 0 {
                layer[set] = layer[set].min(resource as u32 + 1);
            }
        })
        .await?;
        *subsets_seen += size as u64;
    }
    if layer[all] == UNCOVERED {
        return Ok(None);
    }

    // Reads a plan off the layers: each resource takes a share whose rest was covered before it.
    let (mut plan, mut left) = (vec![0; steps], all);
    while left != 0 {
        let resource = layer[left] as usize - 1;
        let (possible, mut share) = (left & may_do(resource), 0);
        in_chunks(size, budget, |set| {
            if set & !possible == 0 && free_of_exclusions[set] && layer[left ^ set] < layer[left] {
                share = set;
            }
        })
        .await?;
        wsp_model::bits::word_ones(share as u64).for_each(|step| plan[step] = resource);
        left ^= share;
    }
    Ok(Some(plan))
}

async fn in_chunks(
    size: usize,
    budget: &Budget,
    mut visit: impl FnMut(usize),
) -> Result<(), GaveUp> {
    for start in (0..size).step_by(CHUNK) {
        (start..size.min(start + CHUNK)).for_each(&mut visit);
        if size > 256 {
            budget.tick().await?;
        }
    }
    Ok(())
}

/// The zeta transform if `combine` adds, and the Möbius transform if it subtracts.
async fn transform(
    values: &mut [u64],
    budget: &Budget,
    combine: impl Fn(u64, u64) -> u64,
) -> Result<(), GaveUp> {
    for bit in (0..values.len().ilog2()).map(|step| 1usize << step) {
        in_chunks(values.len() / 2, budget, |index| {
            let without = (index & !(bit - 1)) << 1 | index & (bit - 1);
            values[without | bit] = combine(values[without | bit], values[without]);
        })
        .await?;
    }
    Ok(())
}
