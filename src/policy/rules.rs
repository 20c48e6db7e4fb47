//! A policy without its names: all that a solver needs.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::Constraint;

pub type ResourceSet = FixedBitSet;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rules {
    pub resource_count: usize,
    /// Each step's authorization list, `resource_count` bits long.
    #[serde(with = "packed")]
    pub authorized: Vec<Arc<ResourceSet>>,
    pub constraints: Arc<Vec<Constraint>>,
}

impl Rules {
    pub fn new(resource_count: usize, authorized: Vec<ResourceSet>, constraints: Vec<Constraint>) -> Self {
        let authorized = authorized.into_iter().map(Arc::new).collect();
        Self { resource_count, authorized, constraints: Arc::new(constraints) }
    }

    /// Rules under which every resource may do every step.
    pub fn open(step_count: usize, resource_count: usize, constraints: Vec<Constraint>) -> Self {
        let mut rules = Self::new(resource_count, Vec::new(), constraints);
        rules.authorized = std::iter::repeat_n(Arc::new(rules.everyone()), step_count).collect();
        rules
    }

    pub fn step_count(&self) -> usize {
        self.authorized.len()
    }

    pub fn everyone(&self) -> ResourceSet {
        let mut all = ResourceSet::with_capacity(self.resource_count);
        all.insert_range(..);
        all
    }

    pub fn may(&self, step: usize, resource: usize) -> bool {
        self.authorized[step].contains(resource)
    }

    pub fn authorize(&mut self, step: usize, resource: usize, allowed: bool) {
        Arc::make_mut(&mut self.authorized[step]).set(resource, allowed);
    }

    pub fn authorization_count(&self) -> usize {
        self.authorized.iter().map(|list| list.count_ones(..)).sum()
    }
}

/// Authorizations cross to a worker as byte arrays, which the browser copies in one go.
mod packed {
    use super::{Arc, ResourceSet};
    use serde::{Deserialize, Deserializer, Serializer};
    use serde_bytes::ByteBuf;

    pub fn serialize<S: Serializer>(lists: &[Arc<ResourceSet>], to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(lists.iter().map(|list| {
            let bytes: Vec<u8> = list.as_slice().iter().flat_map(|word| word.to_le_bytes()).collect();
            (list.len(), ByteBuf::from(bytes))
        }))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Arc<ResourceSet>>, D::Error> {
        let unpack = |(bits, bytes): (usize, ByteBuf)| {
            let words = bytes.as_chunks().0.iter().map(|&word| usize::from_le_bytes(word));
            Arc::new(ResourceSet::with_capacity_and_blocks(bits, words))
        };
        Ok(Vec::deserialize(from)?.into_iter().map(unpack).collect())
    }
}
