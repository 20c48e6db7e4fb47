//! Work before and after the search: easy blocks are set aside, and the rest is cut into parts
//! that share no constraint.

use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};

use super::at_least::AtLeast;
use super::state::Blocks;
use super::{Engine, Propagator};

/// The smallest clique for which a matching finds conflicts much sooner than plain propagation.
const SMALLEST_CLIQUE: usize = 4;

#[derive(Default)]
pub struct Part {
    /// The blocks as they were when the parts were cut.
    pub steps: Vec<usize>,
    pub propagators: Vec<usize>,
}

/// The parts, smallest first, and the blocks set aside, in the order in which that was done.
pub async fn split(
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
            part.propagators.extend(
                blocks
                    .open_propagators_of(block)
                    .filter(|&propagator| !std::mem::replace(&mut seen[propagator], true)),
            );
            let by_propagator = part.propagators[known..]
                .iter()
                .flat_map(|&propagator| engine.propagators[propagator].steps())
                .map(|&step| blocks.root(step));
            part.steps.extend(
                blocks
                    .rivals_of(block)
                    .chain(by_propagator)
                    .filter(|&other| std::mem::take(&mut waiting[other])),
            );
            engine.blocks.work += 100 + 4 * engine.blocks.degree(block) as u64;
            engine.blocks.tick(budget).await?;
        }
        parts.push(part);
    }
    parts.sort_by_key(|part| part.steps.len());
    Ok((parts, set_aside))
}

/// A block under no open propagator, with more resources than waiting rivals, can be served last.
/// Taking it away may make the same true of its rivals.
async fn set_aside(
    blocks: &mut Blocks,
    propagators: &[Propagator],
    waiting: &mut [bool],
    budget: &Budget,
) -> Result<Vec<usize>, GaveUp> {
    let width = bits::width_for(waiting.len());
    let all_waiting = bits::row_of(
        &(0..waiting.len())
            .filter(|&block| waiting[block])
            .collect::<Vec<_>>(),
        width,
    );
    let degree = |block: usize| {
        (0..width)
            .map(|index| {
                (blocks.rival_word(block, index) & all_waiting[index]).count_ones() as usize
            })
            .sum()
    };
    let mut degrees: Vec<usize> = (0..waiting.len()).map(degree).collect();
    let says_no_more_than_rivals = |propagator: usize| matches!(&propagators[propagator], Propagator::AtLeast(propagator) if propagator.k == propagator.steps.len());
    let is_easy = |blocks: &Blocks, block: usize, degree: usize| {
        degree < blocks.domain_size(block)
            && blocks
                .open_propagators_of(block)
                .all(says_no_more_than_rivals)
    };
    let mut order: Vec<usize> = (0..waiting.len())
        .filter(|&block| waiting[block] && is_easy(blocks, block, degrees[block]))
        .collect();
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

/// Adds a matching propagator for each of some cliques of rivals that are short of resources.
pub async fn add_cliques(engine: &mut Engine, part: &Part, budget: &Budget) -> Result<(), GaveUp> {
    let width = bits::width_for(engine.blocks.step_count);
    let mut order: Vec<usize> = part
        .steps
        .iter()
        .copied()
        .filter(|&step| engine.blocks.root(step) == step)
        .collect();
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
                candidates
                    .iter_mut()
                    .enumerate()
                    .for_each(|(index, word)| *word &= blocks.rival_word(block, index));
            }
        }
        blocks.work += (order.len() + clique.len() * width) as u64;
        blocks.tick(budget).await?;
        let short = clique
            .iter()
            .filter(|&&block| blocks.domain_size(block) <= clique.len() + 1)
            .count();
        if short >= SMALLEST_CLIQUE {
            clique.iter().for_each(|&block| covered[block] = true);
            engine.add_propagator(Propagator::AtLeast(AtLeast::new(
                None,
                clique.len(),
                &clique,
            )));
        }
    }
    Ok(())
}

/// Gives the blocks that were set aside a resource each, last first, and reads off the plan.
pub async fn complete_plan(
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
            blocks
                .rivals_of(block)
                .filter_map(|rival| plan[rival])
                .for_each(|resource| bits::insert(&mut used, resource));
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
