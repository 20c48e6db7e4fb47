//! The choice of the next literal to branch on.

use wsp_model::bits;

use super::literal::Literal;
use super::split::Part;
use super::state::Blocks;
use super::{Engine, Entailment, Propagator};

// The figures and formulas in this file affect speed only. The weights follow the dom/wdeg
// heuristic; the rest is empirical, and a change is judged by the benchmark's `hard` and `families`.

/// How many of a block's resources are rated before one is tried.
const RESOURCES_RATED: usize = 12;
/// From this size on, a matching is a better guide than the rivals' demand.
const WIDE_MATCHING: usize = 20;

/// A rule that merged blocks on the way to a conflict gets this share of the culprit's weight.
const ACCOMPLICE: f32 = 0.25;
/// Every so many conflicts, the weight that rules have gained fades to this share.
const FADING: (u32, f32) = (16, 0.975);

/// What past conflicts say about where to branch.
pub struct Brancher {
    weights: Vec<f32>,
    step_weights: Vec<f32>,
    /// The rules that have merged blocks since the last branch.
    pub accomplices: Vec<usize>,
    conflicts: u32,
    /// Scratch: for each block, the urgency of the open propagators on it.
    pressure: Vec<f32>,
    /// Scratch: the open propagators with their urgency.
    open: Vec<(usize, f32)>,
}

impl Brancher {
    pub fn new(steps: usize) -> Self {
        Self {
            weights: Vec::new(),
            accomplices: Vec::new(),
            conflicts: 0,
            step_weights: vec![0.0; steps],
            pressure: vec![0.0; steps],
            open: Vec::new(),
        }
    }

    pub fn note_conflict(&mut self, engine: &mut Engine, propagator: Option<usize>) {
        self.weights.resize(engine.propagators.len(), 1.0);
        for accomplice in self.accomplices.drain(..) {
            self.weights[accomplice] += ACCOMPLICE;
        }
        self.conflicts = (self.conflicts + 1) % FADING.0;
        if self.conflicts == 0 {
            for weight in &mut self.weights {
                *weight = 1.0 + (*weight - 1.0) * FADING.1;
            }
        }
        if let Some(propagator) = propagator {
            self.weights[propagator] += 1.0;
            if let Propagator::AtLeast(propagator) = &engine.propagators[propagator] {
                propagator.steps.iter().for_each(|&step| {
                    self.step_weights[engine.blocks.root(step)] +=
                        1.0 / propagator.steps.len() as f32
                });
            }
        }
        for block in engine.blocks.clash.take().into_iter().flatten() {
            self.step_weights[block] += 1.0;
        }
    }

    /// The next literal to try, or nothing if the part has its plan.
    pub fn choose(&mut self, engine: &mut Engine, part: &Part) -> Option<Literal> {
        self.weights.resize(engine.propagators.len(), 1.0);
        self.accomplices.clear();
        engine.blocks.work += (4 * part.steps.len() + 20 * part.propagators.len()) as u64;
        let propagator = self.most_urgent_propagator(engine, part);
        let block = self.most_urgent_block(&engine.blocks, part, propagator.is_none());
        match (propagator, block) {
            (Some((propagator, urgency)), _) if block.is_none_or(|(_, rival)| rival <= urgency) => {
                Some(self.literal_of(engine, propagator))
            }
            (_, Some((block, _))) => Some(Literal::Resource {
                step: block,
                resource: best_resource(engine, block),
            }),
            _ => None,
        }
    }

    /// A propagator is urgent if it has failed often and has few ways left. The one chosen is also
    /// surrounded by urgent ones, so that a branch on it has consequences.
    fn most_urgent_propagator(&mut self, engine: &Engine, part: &Part) -> Option<(usize, f32)> {
        let Self {
            open,
            pressure,
            weights,
            ..
        } = self;
        let blocks_of = |propagator: usize| {
            engine.propagators[propagator]
                .steps()
                .iter()
                .map(|&step| engine.blocks.root(step))
        };
        open.clear();
        open.extend(part.propagators.iter().filter_map(|&propagator| {
            match engine.blocks.entailment(propagator) {
                Entailment::Open(ways) if ways > 0 => {
                    Some((propagator, weights[propagator] / ways as f32))
                }
                _ => None,
            }
        }));
        if open.is_empty() {
            return None;
        }
        pressure.fill(0.0);
        for &(propagator, urgency) in open.iter() {
            blocks_of(propagator).for_each(|block| pressure[block] += urgency);
        }
        pressure
            .iter_mut()
            .for_each(|pressure| *pressure = pressure.sqrt());
        let mut best = (-1.0, None);
        for &(propagator, urgency) in open.iter() {
            let around = blocks_of(propagator)
                .map(|block| pressure[block])
                .sum::<f32>()
                / engine.propagators[propagator].steps().len() as f32;
            let score = weights[propagator] * around * around;
            if score > best.0 {
                best = (score, Some((propagator, urgency)));
            }
        }
        best.1
    }

    /// Few resources and many failures make a block urgent. While a propagator is still open, only
    /// failures count: most patterns can be given resources without any search.
    fn most_urgent_block(
        &self,
        blocks: &Blocks,
        part: &Part,
        pattern_done: bool,
    ) -> Option<(usize, f32)> {
        let mut best: Option<(usize, f32)> = None;
        for &step in &part.steps {
            if !pattern_done && self.step_weights[step] == 0.0 {
                continue;
            }
            let size = blocks.domain_size(step);
            if size > 1 && blocks.root(step) == step {
                let crowding = if pattern_done {
                    1 + blocks.degree(step)
                } else {
                    0
                };
                let urgency = (self.step_weights[step] + crowding as f32) / size as f32;
                if best.is_none_or(|(_, highest)| urgency > highest) {
                    best = Some((step, urgency));
                }
            }
        }
        best
    }

    fn literal_of(&self, engine: &mut Engine, index: usize) -> Literal {
        let Engine {
            blocks,
            propagators,
            scratch,
        } = engine;
        match &propagators[index] {
            Propagator::AtMost(propagator) => {
                // Both outcomes should rule out many partitions, on blocks that other rules watch.
                let appeal = |a: usize, b: usize, share: f32| {
                    share * (1.01 - share).powi(2) * (self.pressure[a] * self.pressure[b]).powi(4)
                };
                let (a, b) = propagator.pair(blocks, scratch, appeal);
                Literal::Merge(a, b)
            }
            Propagator::Choice(choice) => {
                let roomiest = choice
                    .possible(blocks)
                    .max_by_key(|&alternative| choice.room(blocks, alternative));
                Literal::Alternative {
                    propagator: index,
                    alternative: roomiest.unwrap_or_default(),
                }
            }
            Propagator::AtLeast(_) | Propagator::Capacity(_) => {
                unreachable!("a matching rule offers no ways to branch on")
            }
        }
    }
}

/// The resource that a wide matching has for the block, an unused one if an at-least rule wants
/// one, or else one that few rivals want.
fn best_resource(engine: &mut Engine, block: usize) -> usize {
    engine.blocks.work += (RESOURCES_RATED * engine.blocks.degree(block)) as u64;
    let blocks = &engine.blocks;
    let matched = blocks.open_propagators_of(block).find_map(|propagator| {
        match &engine.propagators[propagator] {
            Propagator::AtLeast(propagator) if propagator.k >= WIDE_MATCHING => {
                propagator.safe_resource(blocks, block)
            }
            _ => None,
        }
    });
    if let Some(resource) = matched {
        return resource;
    }
    let wants_variety = blocks
        .open_propagators_of(block)
        .any(|propagator| matches!(&engine.propagators[propagator], Propagator::AtLeast(propagator) if propagator.k < propagator.steps.len()));
    let unused = if wants_variety {
        bits::ones(blocks.domain(block)).find(|&resource| !blocks.is_taken(resource))
    } else {
        None
    };
    let demand = |&resource: &usize| {
        blocks
            .rivals_of(block)
            .filter(|&rival| blocks.may_take(rival, resource))
            .count()
    };
    unused
        .or_else(|| {
            bits::ones(blocks.domain(block))
                .take(RESOURCES_RATED)
                .min_by_key(demand)
        })
        .unwrap_or_default()
}
