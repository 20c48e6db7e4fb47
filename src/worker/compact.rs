//! The large parts of a message cross as bytes. That is quicker than building an object for each
//! rule, and needs far less code in the page and in each worker.

use serde::de::{DeserializeOwned, Error as _};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

pub(crate) fn serialize<S: Serializer>(value: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_bytes(&postcard::to_allocvec(value).map_err(S::Error::custom)?)
}

pub(crate) fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
    from: D,
) -> Result<T, D::Error> {
    postcard::from_bytes(&ByteBuf::deserialize(from)?).map_err(D::Error::custom)
}
