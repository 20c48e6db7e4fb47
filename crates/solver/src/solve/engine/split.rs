//! Work before and after the search: easy blocks are set aside, and the rest is cut into parts
//! that share no constraint.

use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};

use super::at_least::AtLeast;
use super::state::Blocks;
use super::{Engine, Propagator};

/// The smallest clique for which a matching finds conflicts much sooner than plain propagation.
const SMALLEST_CLIQUE: usize = 4;

/// A connected component of the constraint graph. Its plans do not depend on those of any other.
#[derive(Default)]
pub(crate) struct Part {
    /// The blocks as they were when the parts were cut.
    pub steps: Vec<usize>,
    pub propagators: Vec<usize>,
}

/// The parts, smallest first, and the blocks set aside, in the order in which that was done.
pub(crate) async fn split(
    engine: &mut Engine,
    budget: &Budget,
) -> Result<(Vec<Part>, Vec<usize>), GaveUp> {
    let blocks = &mut engine.blocks;
    let mut waiting: Vec<bool> = (0..blocks.step_count)
        .map(|step| blocks.root(step) == step && blocks.domain_size(step) > 1)
        .collect();
    let set_aside = set_aside(blocks, &engine.propagators, &mut waiting, budget).await?;

    let mut parts = Vec::new();
    let mut seen = vec![false; engine.propagators.len()];
    for start in 0..waiting.len() {
        if !std::mem::take(&mut waiting[start]) {
            continue;
        }
        let mut part = Part {
            steps: vec![start],
            propagators: Vec::new(),
        };
        let mut next = 0;
        while let Some(&block) = part.steps.get(next) {
            next += 1;
            let (blocks, known) = (&engine.blocks, part.propagators.len());
            for index in blocks.open_propagators_of(block) {
                if !std::mem::replace(&mut seen[index], true) {
                    part.propagators.push(index);
                }
            }
            let by_propagator = part.propagators[known..]
                .iter()
                .flat_map(|&index| engine.propagators[index].steps())
                .map(|&step| blocks.root(step));
            for other in blocks.rivals_of(block).chain(by_propagator) {
                if std::mem::take(&mut waiting[other]) {
                    part.steps.push(other);
                }
            }
            engine.blocks.work += 100 + 4 * engine.blocks.degree(block) as u64;
            engine.blocks.tick(budget).await?;
        }
        parts.push(part);
    }
    parts.sort_by_key(|part| part.steps.len());
    Ok((parts, set_aside))
}

/// A block under no open propagator, with more resources than waiting rivals, can be served last.
/// Taking it away may make the same true of its rivals. This is Kempe's rule for colouring, and what
/// is left is the graph's core.
async fn set_aside(
    blocks: &mut Blocks,
    propagators: &[Propagator],
    waiting: &mut [bool],
    budget: &Budget,
) -> Result<Vec<usize>, GaveUp> {
    let width = bits::width_for(waiting.len());
    let mut order: Vec<usize> = (0..waiting.len()).filter(|&at| waiting[at]).collect();
    let all_waiting = bits::row_of(&order, width);
    let degree = |block: usize| {
        let words = (0..width).map(|index| blocks.rival_word(block, index) & all_waiting[index]);
        words.map(|word| word.count_ones() as usize).sum()
    };
    let mut degrees: Vec<usize> = (0..waiting.len()).map(degree).collect();
    // An all-different says no more than its rivals do.
    let is_all_different = |index: usize| {
        let rule = propagators[index].as_at_least();
        rule.is_some_and(|rule| rule.k == rule.steps.len())
    };
    let is_easy = |blocks: &Blocks, block: usize, degree: usize| {
        degree < blocks.domain_size(block)
            && blocks.open_propagators_of(block).all(is_all_different)
    };
    order.retain(|&block| is_easy(blocks, block, degrees[block]));
    order.iter().for_each(|&block| waiting[block] = false);
    let (mut next, mut left) = (0, waiting.iter().filter(|&&waits| waits).count());
    while left > 0
        && let Some(&block) = order.get(next)
    {
        next += 1;
        for rival in blocks.rivals_of(block) {
            degrees[rival] = degrees[rival].saturating_sub(1);
            if waiting[rival]
                && degrees[rival] + 1 == blocks.domain_size(rival)
                && is_easy(blocks, rival, degrees[rival])
            {
                waiting[rival] = false;
                left -= 1;
                order.push(rival);
            }
        }
        blocks.work += (width + 4 * blocks.degree(block)) as u64;
        blocks.tick(budget).await?;
    }
    Ok(order)
}

/// Adds an all-different for each of some greedy cliques of rivals that are short of resources. These
/// implied constraints refute a pigeonhole at once, where pairs of rivals would need every permutation.
pub(crate) async fn add_cliques(
    engine: &mut Engine,
    part: &Part,
    budget: &Budget,
) -> Result<(), GaveUp> {
    let width = bits::width_for(engine.blocks.step_count);
    let mut order = part.steps.clone();
    order.retain(|&step| engine.blocks.root(step) == step);
    order.sort_by_key(|&block| std::cmp::Reverse(engine.blocks.degree(block)));
    let mut covered = vec![false; engine.blocks.step_count];
    for &seed in &order {
        let blocks = &mut engine.blocks;
        if covered[seed] {
            continue;
        }
        let mut clique = Vec::new();
        let mut candidates = vec![u64::MAX; width];
        for block in std::iter::once(seed).chain(order.iter().copied()) {
            if bits::contains(&candidates, block) {
                clique.push(block);
                for (index, word) in candidates.iter_mut().enumerate() {
                    *word &= blocks.rival_word(block, index);
                }
            }
        }
        blocks.work += (order.len() + clique.len() * width) as u64;
        blocks.tick(budget).await?;
        let is_short = |&&block: &&usize| blocks.domain_size(block) <= clique.len() + 1;
        if clique.iter().filter(is_short).count() >= SMALLEST_CLIQUE {
            clique.iter().for_each(|&block| covered[block] = true);
            let all_different = AtLeast::new(None, clique.len(), &clique);
            engine.add_propagator(Propagator::AtLeast(all_different));
        }
    }
    Ok(())
}

/// Gives the blocks that were set aside a resource each, last first, and reads off the plan.
pub(crate) async fn complete_plan(
    blocks: &Blocks,
    set_aside: &[usize],
    budget: &Budget,
) -> Result<Vec<usize>, GaveUp> {
    let settled = |step: usize| {
        (blocks.domain_size(blocks.root(step)) == 1)
            .then(|| blocks.first_resource(blocks.root(step)))
    };
    let mut plan: Vec<Option<usize>> = (0..blocks.step_count).map(settled).collect();
    let mut used = Vec::new();
    for (done, &block) in set_aside.iter().rev().enumerate() {
        if plan[block].is_none() {
            used.clear();
            used.resize(blocks.domain(block).len(), 0);
            for resource in blocks.rivals_of(block).filter_map(|rival| plan[rival]) {
                bits::insert(&mut used, resource);
            }
            plan[block] = bits::first_outside(blocks.domain(block), &used);
        }
        if done % 128 == 127 {
            budget.tick().await?;
        }
    }
    Ok((0..blocks.step_count)
        .map(|step| plan[blocks.root(step)].expect("a block set aside has a resource to spare"))
        .collect())
}
