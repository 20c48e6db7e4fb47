//! Which rules are still open, and which of them are due to be revised.

use super::Blocks;
use crate::solve::engine::{Status, WORK_PER_TICK};

impl Blocks {
    /// Registers the next rule, to be revised now and whenever a block of `steps` changes.
    pub fn watch(&mut self, steps: &[usize]) {
        let rule = self.statuses.len();
        steps.iter().for_each(|&step| self.rules_of_step[step].push(rule));
        self.statuses.push(self.memory.allocate(1, [1]).at(0));
        self.queued.push(true);
        self.rule_stamps.push(0);
        self.to_revise.push_back(rule);
        self.work += 10 * steps.len() as u64;
    }

    #[inline]
    pub fn status(&self, rule: usize) -> Status {
        (self.memory.word(self.statuses[rule]) as usize).checked_sub(1).map_or(Status::Met, Status::Open)
    }

    #[inline]
    pub fn set_status(&mut self, rule: usize, status: Status) {
        self.memory.set_word(self.statuses[rule], if let Status::Open(ways) = status { ways as u64 + 1 } else { 0 });
    }

    /// While muted, the rule being revised is not queued again: for changes from which it would
    /// learn nothing new. Returns the setting to put back.
    #[inline]
    pub fn mute_current_rule(&mut self, muted: bool) -> bool {
        std::mem::replace(&mut self.queued[self.revising], muted)
    }

    /// For a rule that stops halfway, so that the search can look at the clock.
    pub fn revise_again(&mut self) -> Status {
        self.work += WORK_PER_TICK;
        if !self.mute_current_rule(true) {
            self.to_revise.push_back(self.revising);
        }
        Status::Open(0)
    }

    /// The rules on the block's steps that are not yet met, some perhaps twice.
    pub fn open_rules_of(&self, block: usize) -> impl Iterator<Item = usize> {
        let members = std::iter::successors(Some(block), move |&step| {
            Some(self.memory.get(self.next_steps, step)).filter(|&next| next != block)
        });
        members
            .flat_map(|step| self.rules_of_step[step].iter().copied())
            .filter(|&rule| self.status(rule) != Status::Met)
    }

    /// Queues those of the block's open rules that `wanted` picks.
    #[inline]
    pub(super) fn wake(&mut self, block: usize, mut wanted: impl FnMut(&mut [u64], usize) -> bool) {
        if self.statuses.is_empty() {
            return;
        }
        let mut step = block;
        loop {
            self.work += 1 + self.rules_of_step[step].len() as u64;
            for &rule in &self.rules_of_step[step] {
                if !self.queued[rule]
                    && self.memory.word(self.statuses[rule]) != 0
                    && wanted(&mut self.rule_stamps, rule)
                {
                    self.queued[rule] = true;
                    self.to_revise.push_back(rule);
                }
            }
            step = self.memory.get(self.next_steps, step);
            if step == block {
                return;
            }
        }
    }

    #[inline]
    pub fn next_to_revise(&mut self) -> Option<usize> {
        let rule = self.to_revise.pop_front()?;
        self.queued[rule] = false;
        Some(rule)
    }
}
