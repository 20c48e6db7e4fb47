//! "At least k resources", which also covers a set of steps that must all differ.
//! This is the engine's check M: the rule's blocks must have a matching of size k.

use super::state::{Blocks, Conflict};
use super::{Rule, Scratch, Status};
use crate::bits;

/// Linking is skipped where there would be more pairs of rules to look at than this.
const MOST_LINK_WORK: usize = 2_000_000;

pub struct Distinct {
    pub k: usize,
    pub steps: Vec<usize>,
    /// At-most rules that share enough steps with this one to hold it down.
    caps: Vec<usize>,
}

impl Distinct {
    pub fn new(k: usize, steps: &[usize]) -> Self {
        Self { k, steps: steps.to_vec(), caps: Vec::new() }
    }

    pub fn revise(&self, blocks: &mut Blocks, scratch: &mut Scratch, rules: &[Rule]) -> Result<Status, Conflict> {
        let Scratch { scope, matching, clique, .. } = scratch;
        if scope.len() < self.k {
            return Err(Conflict);
        }
        if scope.len() == self.k && self.k < self.steps.len() {
            for (index, &a) in scope.iter().enumerate() {
                scope[..index].iter().try_for_each(|&b| blocks.separate(a, b))?;
            }
            blocks.work += (self.k * self.k) as u64;
        }
        for &cap in &self.caps {
            if let Rule::AtMost(cap) = &rules[cap] {
                blocks.collect(&cap.steps, clique);
                if cap.k + scope.iter().filter(|block| !clique.contains(block)).count() < self.k {
                    return Err(Conflict);
                }
            }
        }

        // A block with k resources or more can always be matched last.
        let roomy = scope.iter().filter(|&&block| blocks.domain_size(block) >= self.k).count();
        let mut matched = roomy;
        for code in (0..scope.len()).filter(|&code| blocks.domain_size(scope[code]) < self.k) {
            if matched >= self.k {
                break;
            }
            matched += usize::from(matching.rematch(code, |code| blocks.domain(scope[code])));
        }
        matching.undo_to(0);
        if matched < self.k {
            return Err(Conflict);
        }
        let settled =
            || scope.iter().filter(|&&block| blocks.domain_size(block) == 1).map(|&block| blocks.first_resource(block));
        scratch.row.fill(0);
        settled().for_each(|resource| bits::insert(&mut scratch.row, resource));
        Ok(if bits::count(&scratch.row) >= self.k { Status::Met } else { Status::Open(0) })
    }
}

/// Without these links, "at most 5" against "at least 6" on twenty steps would be refuted one
/// partition at a time.
pub fn link_to_at_most_rules(rules: &mut [Rule], step_count: usize) {
    let size_of = |wanted: fn(&Rule) -> bool| {
        rules.iter().filter(|rule| wanted(rule)).map(|rule| rule.steps().len()).sum::<usize>()
    };
    let work = size_of(|rule| matches!(rule, Rule::AtMost(_)))
        .saturating_mul(rules.iter().filter(|rule| matches!(rule, Rule::Distinct(_))).count());
    if work == 0 || work > MOST_LINK_WORK {
        return;
    }
    for index in 0..rules.len() {
        let Rule::Distinct(rule) = &rules[index] else { continue };
        let own = bits::row_of(&rule.steps, bits::width_for(step_count));
        let holds_down = |cap: &Rule| matches!(cap, Rule::AtMost(cap) if cap.k < rule.k && cap.steps.iter().filter(|&&step| bits::contains(&own, step)).count() > cap.k);
        let caps = (0..rules.len()).filter(|&cap| holds_down(&rules[cap])).collect();
        if let Rule::Distinct(rule) = &mut rules[index] {
            rule.caps = caps;
        }
    }
}
