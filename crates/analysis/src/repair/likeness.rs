//! How near a grant is to what its resource does already.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};
use wsp_model::policy::{Demand, Policy, ResourceId, StepId};

use crate::EquivalenceClasses;

/// A resource is compared with at most this many kinds of resource that do the step now.
const MAX_PEERS: usize = 200;

/// How near a grant is to what its resource may do already.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Likeness {
    /// Beside the nearest of those who may do the step now.
    Peer {
        peer: ResourceId,
        /// The steps that both may do.
        shared: usize,
        /// The first of those.
        first_shared: Option<StepId>,
        /// The steps that either may do.
        either: usize,
        same_department: bool,
        /// How much higher it ranks than the peer, if both have a rank.
        rank_above: Option<i64>,
    },
    /// Nobody may do the step now, but it may do this one, to which a rule binds it.
    Bound(StepId),
    /// Nobody may do the step now, but it may do this one, just before or after it.
    Adjacent(StepId),
    Unrelated,
}

impl Likeness {
    /// Lower is nearer. Shared work counts first, then the department, then the rank. The gaps
    /// between these are wide enough for the sum over a repair's grants to keep that order.
    pub fn distance(self) -> u64 {
        let (same_department, rank_above) = match self {
            Self::Peer {
                same_department,
                rank_above,
                ..
            } => (same_department, rank_above),
            Self::Bound(_) | Self::Adjacent(_) | Self::Unrelated => (false, None),
        };
        let rank = match rank_above {
            Some(above @ 0..) => above.unsigned_abs().min(9),
            None => 10,
            Some(below) => 10 + below.unsigned_abs().min(89),
        };
        (1000 - self.shared_work()) * 1_000_000 + u64::from(!same_department) * 10_000 + rank
    }

    /// In thousandths. Beside a peer, it is the Jaccard index of their steps.
    pub fn shared_work(self) -> u64 {
        match self {
            Self::Peer { shared, either, .. } => (1000 * shared / either) as u64,
            Self::Bound(_) => 500,
            Self::Adjacent(_) => 250,
            Self::Unrelated => 0,
        }
    }
}

/// What each group of resources may do.
pub(crate) struct Work<'a> {
    policy: &'a Policy,
    alike: &'a EquivalenceClasses,
    steps_of: Vec<FixedBitSet>,
}

/// What the grants of one step are measured against.
pub(crate) struct Yardstick {
    peers: Vec<ResourceId>,
    /// For when there are no peers: steps that have to do with this one, the nearest first.
    related: Vec<(StepId, Likeness)>,
}

impl<'a> Work<'a> {
    pub(crate) fn new(policy: &'a Policy, alike: &'a EquivalenceClasses) -> Self {
        let mut steps_of =
            vec![FixedBitSet::with_capacity(policy.steps.len()); alike.groups().len()];
        for step in policy.step_ids() {
            let authorized = policy.authorized(step);
            for (steps, group) in steps_of.iter_mut().zip(alike.groups()) {
                steps.set(step.index(), authorized.contains(group[0].index()));
            }
        }
        Self {
            policy,
            alike,
            steps_of,
        }
    }

    fn steps_of(&self, resource: ResourceId) -> &FixedBitSet {
        &self.steps_of[self.alike.position(resource)]
    }

    pub(crate) fn may(&self, step: StepId, resource: ResourceId) -> bool {
        self.steps_of(resource).contains(step.index())
    }

    pub(crate) fn yardstick(&self, step: StepId) -> Yardstick {
        let firsts = self.alike.groups().iter().map(|group| group[0]);
        let peers = firsts
            .filter(|&peer| self.may(step, peer))
            .take(MAX_PEERS)
            .collect();
        let mut related = Vec::new();
        for rule in self.policy.rules() {
            if rule.demand == Demand::Binding && rule.steps.contains(&step) {
                related.extend(
                    rule.steps
                        .iter()
                        .map(|&other| (other, Likeness::Bound(other))),
                );
            }
        }
        for &(first, second) in self.policy.order.iter() {
            if first == step {
                related.push((second, Likeness::Adjacent(second)));
            } else if second == step {
                related.push((first, Likeness::Adjacent(first)));
            }
        }
        Yardstick { peers, related }
    }

    pub(crate) fn likeness(&self, yardstick: &Yardstick, resource: ResourceId) -> Likeness {
        let beside_peers = yardstick
            .peers
            .iter()
            .map(|&peer| self.beside(peer, resource));
        if let Some(nearest) = beside_peers.min_by_key(|likeness| likeness.distance()) {
            return nearest;
        }
        let related = yardstick
            .related
            .iter()
            .find(|&&(step, _)| self.may(step, resource));
        related.map_or(Likeness::Unrelated, |&(_, likeness)| likeness)
    }

    fn beside(&self, peer: ResourceId, resource: ResourceId) -> Likeness {
        let (own, theirs) = (self.steps_of(resource), self.steps_of(peer));
        let department = self.policy.department_of(resource);
        let ranks = self.policy.rank_of(resource).zip(self.policy.rank_of(peer));
        Likeness::Peer {
            peer,
            shared: own.intersection_count(theirs),
            first_shared: own.intersection(theirs).next().map(StepId::new),
            either: own.union_count(theirs),
            same_department: department.is_some() && department == self.policy.department_of(peer),
            rank_above: ranks.map(|(own, theirs)| i64::from(own) - i64::from(theirs)),
        }
    }
}
