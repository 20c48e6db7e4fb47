//! The policy file, format versions 1 and 2.

mod drawing;
mod layout;
mod organization;
mod read;
mod rules;
mod value;
mod write;

pub use layout::one_line;
pub use read::read_json;
pub use write::{Object, RuleJson, to_json, write_json};

const NEWEST_VERSION: usize = 2;

/// Whether text that starts so is meant as JSON. A table may also start with a bracket, as in
/// "[Draft] Access matrix".
pub fn recognizes(start: &str) -> bool {
    match start.strip_prefix('[') {
        Some(rest) => rest.trim_start().starts_with(['[', '{', '"', ']']),
        None => start.starts_with('{') || (start.starts_with('/') && start.contains("\"steps\"")),
    }
}

pub(crate) fn json_string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}
