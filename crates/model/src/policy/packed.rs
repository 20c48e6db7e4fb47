//! Sets of resources cross to a worker as byte arrays, which the browser copies in one go.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serializer};
use serde_bytes::ByteBuf;

use super::ResourceSet;

pub(super) fn serialize<S: Serializer>(
    lists: &[Arc<ResourceSet>],
    to: S,
) -> Result<S::Ok, S::Error> {
    to.collect_seq(lists.iter().map(|list| {
        let bytes = list.as_slice().iter().flat_map(|word| word.to_le_bytes());
        (list.len(), ByteBuf::from(Vec::from_iter(bytes)))
    }))
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<Vec<Arc<ResourceSet>>, D::Error> {
    let unpack = |(bits, bytes): (usize, ByteBuf)| {
        let (chunks, _) = bytes.as_chunks();
        let words = chunks.iter().map(|&word| usize::from_le_bytes(word));
        Arc::new(ResourceSet::with_capacity_and_blocks(bits, words))
    };
    Ok(Vec::deserialize(from)?.into_iter().map(unpack).collect())
}
