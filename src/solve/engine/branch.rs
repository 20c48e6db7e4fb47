//! The choice of the next fact to branch on.

use super::fact::Fact;
use super::split::Part;
use super::state::Blocks;
use super::{Engine, Rule, Status};
use crate::bits;

/// How many of a block's resources are rated before one is tried.
const RESOURCES_RATED: usize = 12;
/// From this size on, a matching is a better guide than the rivals' demand.
const WIDE_MATCHING: usize = 20;

/// What past conflicts say about where to branch.
pub struct Brancher {
    rule_weights: Vec<f32>,
    step_weights: Vec<f32>,
    /// Scratch: for each block, the urgency of the open rules on it.
    pressure: Vec<f32>,
    /// Scratch: the open rules with their urgency.
    open: Vec<(usize, f32)>,
}

impl Brancher {
    pub fn new(steps: usize) -> Self {
        Self { rule_weights: Vec::new(), step_weights: vec![0.0; steps], pressure: vec![0.0; steps], open: Vec::new() }
    }

    pub fn note_conflict(&mut self, engine: &mut Engine, rule: Option<usize>) {
        self.rule_weights.resize(engine.rules.len(), 1.0);
        if let Some(rule) = rule {
            self.rule_weights[rule] += 1.0;
            if let Rule::Distinct(rule) = &engine.rules[rule] {
                rule.steps
                    .iter()
                    .for_each(|&step| self.step_weights[engine.blocks.root(step)] += 1.0 / rule.steps.len() as f32);
            }
        }
        for block in engine.blocks.clash.take().into_iter().flatten() {
            self.step_weights[block] += 1.0;
        }
    }

    /// The next fact to try, or nothing if the part has its plan.
    pub fn choose(&mut self, engine: &mut Engine, part: &Part) -> Option<Fact> {
        self.rule_weights.resize(engine.rules.len(), 1.0);
        engine.blocks.work += (4 * part.steps.len() + 20 * part.rules.len()) as u64;
        let rule = self.most_urgent_rule(engine, part);
        let block = self.most_urgent_block(&engine.blocks, part, rule.is_none());
        match (rule, block) {
            (Some((rule, urgency)), _) if block.is_none_or(|(_, rival)| rival <= urgency) => {
                Some(self.fact_of_rule(engine, rule))
            }
            (_, Some((block, _))) => Some(Fact::Resource { step: block, resource: best_resource(engine, block) }),
            _ => None,
        }
    }

    /// A rule is urgent if it has failed often and has few ways left. The one chosen is also
    /// surrounded by urgent rules, so that a branch on it has consequences.
    fn most_urgent_rule(&mut self, engine: &Engine, part: &Part) -> Option<(usize, f32)> {
        let Self { open, pressure, rule_weights, .. } = self;
        let blocks_of = |rule: usize| engine.rules[rule].steps().iter().map(|&step| engine.blocks.root(step));
        open.clear();
        open.extend(part.rules.iter().filter_map(|&rule| match engine.blocks.status(rule) {
            Status::Open(ways) if ways > 0 => Some((rule, rule_weights[rule] / ways as f32)),
            _ => None,
        }));
        if open.is_empty() {
            return None;
        }
        pressure.fill(0.0);
        for &(rule, urgency) in open.iter() {
            blocks_of(rule).for_each(|block| pressure[block] += urgency);
        }
        pressure.iter_mut().for_each(|pressure| *pressure = pressure.sqrt());
        let mut best = (-1.0, None);
        for &(rule, urgency) in open.iter() {
            let around =
                blocks_of(rule).map(|block| pressure[block]).sum::<f32>() / engine.rules[rule].steps().len() as f32;
            let score = rule_weights[rule] * around * around;
            if score > best.0 {
                best = (score, Some((rule, urgency)));
            }
        }
        best.1
    }

    /// Few resources and many failures make a block urgent. While a rule is still open, only
    /// failures count: most patterns can be given resources without any search.
    fn most_urgent_block(&self, blocks: &Blocks, part: &Part, pattern_done: bool) -> Option<(usize, f32)> {
        let mut best: Option<(usize, f32)> = None;
        for &step in &part.steps {
            let size = blocks.domain_size(step);
            if size > 1 && blocks.root(step) == step {
                let crowding = if pattern_done { 1 + blocks.degree(step) } else { 0 };
                let urgency = (self.step_weights[step] + crowding as f32) / size as f32;
                if best.is_none_or(|(_, highest)| urgency > highest) {
                    best = Some((step, urgency));
                }
            }
        }
        best
    }

    fn fact_of_rule(&self, engine: &mut Engine, index: usize) -> Fact {
        let Engine { blocks, rules, scratch } = engine;
        match &rules[index] {
            Rule::AtMost(rule) => {
                // Both outcomes should rule out many partitions, on blocks that other rules watch.
                let appeal = |a: usize, b: usize, share: f32| {
                    share * (1.01 - share).powi(2) * (self.pressure[a] * self.pressure[b]).powi(4)
                };
                blocks.revising = index;
                let (a, b) = rule.pair(blocks, scratch, appeal);
                Fact::Merge(a, b)
            }
            Rule::Team(rule) => {
                let room =
                    |team: usize| rule.steps.iter().map(|&step| rule.overlap(blocks, team, blocks.root(step))).min();
                Fact::Team {
                    rule: index,
                    team: rule.possible(blocks).max_by_key(|&team| room(team)).unwrap_or_default(),
                }
            }
            Rule::Distinct(_) => unreachable!("a matching rule offers no ways to branch on"),
        }
    }
}

/// The resource that a wide matching has for the block, an unused one if an at-least rule wants
/// one, or else one that few rivals want.
fn best_resource(engine: &mut Engine, block: usize) -> usize {
    engine.blocks.work += (RESOURCES_RATED * engine.blocks.degree(block)) as u64;
    let blocks = &engine.blocks;
    let matched = blocks.open_rules_of(block).find_map(|rule| match &engine.rules[rule] {
        Rule::Distinct(rule) if rule.k >= WIDE_MATCHING => rule.safe_resource(blocks, block),
        _ => None,
    });
    if let Some(resource) = matched {
        return resource;
    }
    let wants_variety = blocks
        .open_rules_of(block)
        .any(|rule| matches!(&engine.rules[rule], Rule::Distinct(rule) if rule.k < rule.steps.len()));
    let unused = if wants_variety {
        bits::ones(blocks.domain(block)).find(|&resource| !blocks.is_taken(resource))
    } else {
        None
    };
    let demand = |&resource: &usize| blocks.rivals_of(block).filter(|&rival| blocks.may_take(rival, resource)).count();
    unused.or_else(|| bits::ones(blocks.domain(block)).take(RESOURCES_RATED).min_by_key(demand)).unwrap_or_default()
}
