//! The choice of the next literal to branch on.
//!
//! As in the dom/wdeg heuristic, a propagator or a block gains weight when it fails, and the search
//! turns to what has much weight and few ways left.

use wsp_model::bits;

use super::at_least::AtLeast;
use super::literal::Literal;
use super::split::Part;
use super::state::Blocks;
use super::{Engine, Entailment, Propagator};

// The figures and formulas in this file affect speed only. They are empirical, and a change is judged
// by the benchmark's `hard` and `families`.

/// How many of a block's resources are rated before one is tried.
const RESOURCES_RATED: usize = 12;
/// From this size on, a matching is a better guide than the rivals' demand.
const WIDE_MATCHING: usize = 20;

/// A rule that merged blocks on the way to a conflict gets this share of the culprit's weight.
const ACCOMPLICE: f32 = 0.25;
/// Every so many conflicts, the weight that rules have gained fades to this share.
const FADING: (u32, f32) = (16, 0.975);

/// What past conflicts say about where to branch.
#[derive(Default)]
pub(crate) struct Brancher {
    /// For each propagator. Cliques add more during the search.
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
    pub(crate) fn new(steps: usize) -> Self {
        Self {
            step_weights: vec![0.0; steps],
            pressure: vec![0.0; steps],
            ..Self::default()
        }
    }

    pub(crate) fn note_conflict(&mut self, engine: &mut Engine, propagator: Option<usize>) {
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
            // A matching has no literal of its own to branch on, so its blocks take the blame.
            if let Some(AtLeast { steps, .. }) = engine.propagators[propagator].as_at_least() {
                for &step in steps {
                    self.step_weights[engine.blocks.root(step)] += 1.0 / steps.len() as f32;
                }
            }
        }
        for block in engine.blocks.clash.take().into_iter().flatten() {
            self.step_weights[block] += 1.0;
        }
    }

    /// The next literal to try, or nothing if the part has its plan.
    pub(crate) fn choose(&mut self, engine: &mut Engine, part: &Part) -> Option<Literal> {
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
        let (blocks, propagators) = (&engine.blocks, &engine.propagators);
        self.open.clear();
        for &index in &part.propagators {
            if let Entailment::Open(ways @ 1..) = blocks.entailment(index) {
                self.open.push((index, self.weights[index] / ways as f32));
            }
        }
        if self.open.is_empty() {
            return None;
        }
        let pressure = &mut self.pressure[..];
        pressure.fill(0.0);
        for &(index, urgency) in &self.open {
            for &step in propagators[index].steps() {
                pressure[blocks.root(step)] += urgency;
            }
        }
        for pressure in pressure.iter_mut() {
            *pressure = pressure.sqrt();
        }
        let mut best = (-1.0, None);
        for &(index, urgency) in &self.open {
            let steps = propagators[index].steps();
            let total: f32 = steps.iter().map(|&step| pressure[blocks.root(step)]).sum();
            let around = total / steps.len() as f32;
            let score = self.weights[index] * around * around;
            if score > best.0 {
                best = (score, Some((index, urgency)));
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
                let crowding = usize::from(pattern_done) * (1 + blocks.degree(step));
                let urgency = (self.step_weights[step] + crowding as f32) / size as f32;
                if best.is_none_or(|(_, highest)| urgency > highest) {
                    best = Some((step, urgency));
                }
            }
        }
        best
    }

    fn literal_of(&self, engine: &mut Engine, index: usize) -> Literal {
        let (blocks, scratch) = (&mut engine.blocks, &mut engine.scratch);
        match &engine.propagators[index] {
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
    let at_least_rules = || {
        let open = blocks.open_propagators_of(block);
        open.filter_map(|index| engine.propagators[index].as_at_least())
    };
    let mut wide = at_least_rules().filter(|rule| rule.k >= WIDE_MATCHING);
    if let Some(matched) = wide.find_map(|rule| rule.safe_resource(blocks, block)) {
        return matched;
    }
    let mut domain = bits::ones(blocks.domain(block));
    if at_least_rules().any(|rule| rule.k < rule.steps.len())
        && let Some(unused) = domain.find(|&resource| blocks.holder_of(resource).is_none())
    {
        return unused;
    }
    // The least constraining value.
    let demand = |&resource: &usize| {
        let wants = |&rival: &usize| blocks.may_take(rival, resource);
        blocks.rivals_of(block).filter(wants).count()
    };
    let rated = bits::ones(blocks.domain(block)).take(RESOURCES_RATED);
    rated.min_by_key(demand).unwrap_or_default()
}
