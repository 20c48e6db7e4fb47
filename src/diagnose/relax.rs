//! A policy with some of its members relaxed.

use std::sync::Arc;

use super::{Conflict, Locks, WhatIf};
use crate::pace::{GaveUp, Pace};
use crate::policy::{ResourceSet, Rules};
use crate::solve::has_plan;

/// The constraints by position, then the authorization lists by step.
pub type Member = usize;

pub struct Relaxer<'a> {
    pub rules: &'a Rules,
    /// Each step's list when it is kept, and when it is relaxed.
    kept: Vec<Arc<ResourceSet>>,
    open: Vec<Arc<ResourceSet>>,
    /// Constraints that are no members, and always apply.
    locked: Vec<usize>,
}

impl<'a> Relaxer<'a> {
    pub fn supposing(rules: &'a Rules, suppose: &WhatIf) -> Self {
        let mut present = rules.everyone();
        suppose.absent.iter().for_each(|&resource| present.remove(resource));
        let mut open: Vec<_> = std::iter::repeat_n(Arc::new(present), rules.step_count()).collect();
        for &(step, resource) in &suppose.pins {
            let list = Arc::make_mut(&mut open[step]);
            list.remove_range(..resource);
            list.remove_range(resource + 1..);
        }
        suppose.bans.iter().for_each(|&(step, resource)| Arc::make_mut(&mut open[step]).remove(resource));
        let narrow = |(list, open): (&Arc<ResourceSet>, &Arc<ResourceSet>)| {
            if list.is_subset(open) { list.clone() } else { Arc::new(&**list & open) }
        };
        Self { rules, kept: rules.authorized.iter().zip(&open).map(narrow).collect(), open, locked: Vec::new() }
    }

    pub fn locking(rules: &'a Rules, locks: &Locks) -> Self {
        let mut grantable = rules.everyone();
        locks.resources.iter().for_each(|&resource| grantable.remove(resource));
        let open = rules.authorized.iter().map(|list| Arc::new(&**list | &grantable)).collect();
        Self { rules, kept: rules.authorized.clone(), open, locked: locks.constraints.clone() }
    }

    /// The members whose relaxing changes anything, in order.
    pub fn all_members(&self) -> Vec<Member> {
        let constraints = self.rules.constraints.len();
        let lists =
            (0..self.kept.len()).filter(|&step| self.kept[step] != self.open[step]).map(|step| constraints + step);
        (0..constraints).filter(|constraint| !self.locked.contains(constraint)).chain(lists).collect()
    }

    pub fn members_of(&self, conflict: &Conflict) -> Vec<Member> {
        let lists = conflict.authorizations.iter().map(|step| self.rules.constraints.len() + step);
        conflict.constraints.iter().copied().chain(lists).collect()
    }

    /// The step whose list `member` is, unless it is a constraint.
    pub fn list_of(&self, member: Member) -> Option<usize> {
        member.checked_sub(self.rules.constraints.len())
    }

    pub fn any_step(&self, member: Member, test: impl Fn(usize) -> bool) -> bool {
        self.list_of(member).map_or_else(|| self.rules.constraints[member].steps().iter().copied().any(&test), &test)
    }

    /// The rules with everything but `members` relaxed.
    pub fn rules_with(&self, members: &[Member]) -> Rules {
        let mut authorized = self.open.clone();
        let mut constraints = Vec::with_capacity(members.len() + self.locked.len());
        for &member in members.iter().chain(&self.locked) {
            match self.list_of(member) {
                Some(step) => authorized[step] = self.kept[step].clone(),
                None => constraints.push(self.rules.constraints[member].clone()),
            }
        }
        Rules { resource_count: self.rules.resource_count, authorized, constraints: Arc::new(constraints) }
    }

    pub async fn has_plan(&self, members: &[Member], pace: &Pace) -> Result<bool, GaveUp> {
        pace.tick().await?;
        has_plan(&self.rules_with(members), pace, &mut 0).await
    }
}
