//! Share links. The fragment is `v1=` and then base64url of zlib of: one line of JSON for the
//! view, and the policy file. zlib's checksum shows a link that was damaged on the way.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use wsp_model::policy::Policy;
use wsp_model::policy::limits::{self, OverLimit};

use crate::{Cause, FormatError, read_json, to_json};

const PREFIX: &str = "v1=";
/// Firefox opens no address over 1,048,576 characters (`network.standard-url.max-length`), and
/// Chromium none over twice that (`kMaxURLChars`). The sender cannot know which will get the link.
/// The margin leaves room for what the embed code adds.
const MAX_ADDRESS: usize = 1_000_000;

/// Where the sender was in the search.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct LinkView {
    /// `mpb` or `pb`.
    pub algorithm: String,
    /// The steps in the order searched; the paper's order if absent.
    pub order: Option<Vec<usize>>,
    /// Counted from 0.
    pub node: usize,
    /// How many of the node's checks are shown; all if absent.
    pub checks: Option<usize>,
    /// How many plans the search has gone past.
    pub skipped_plans: usize,
    pub screen: String,
    /// `predict` or `hand`; otherwise the search is watched.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub mode: String,
    /// The name of the route searched; the first if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub route: Option<String>,
    #[serde(skip_serializing_if = "LinkedDiagnosis::is_empty")]
    pub diagnose: LinkedDiagnosis,
}

/// What the sender supposed, and the case that they were walking. Pairs are a step and a resource.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct LinkedDiagnosis {
    /// `absences`, `dead-ends` or `walk`; the verdict otherwise.
    pub tab: String,
    pub pins: Vec<(String, String)>,
    pub bans: Vec<(String, String)>,
    pub absent: Vec<String>,
    pub case: Vec<(String, String)>,
    pub case_route: Option<String>,
}

impl LinkedDiagnosis {
    /// Whether the link says nothing of the diagnosis.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// Whether `fragment` is meant as a link of any version.
pub fn is_link(fragment: &str) -> bool {
    fragment
        .strip_prefix('v')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// The link to `policy` on the page at `page`, or the reason why there is none that would open.
pub fn address(page: &str, policy: &Policy, view: &LinkView) -> Result<String, Cause> {
    let address = format!("{page}#{}", encode(policy, view)?);
    let (length, most) = (address.len(), MAX_ADDRESS);
    if length > most {
        return Err(Cause::LinkTooLong { length, most });
    }
    Ok(address)
}

/// The fragment of a link to the policy, without its `#`.
pub fn encode(policy: &Policy, view: &LinkView) -> Result<String, OverLimit> {
    let view = serde_json::to_string(view).unwrap_or_default();
    let policy =
        to_json(policy, limits::BYTES.most - view.len() - 1).ok_or(limits::BYTES.refusal())?;
    let packed =
        miniz_oxide::deflate::compress_to_vec_zlib(format!("{view}\n{policy}").as_bytes(), 6);
    Ok(format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(packed)))
}

fn damaged() -> FormatError {
    FormatError::new(Cause::LinkDamaged)
}

/// What [`encode`] was given.
pub fn decode(fragment: &str) -> Result<(Policy, LinkView), FormatError> {
    let (policy, view) = unpack(fragment)?;
    Ok((policy, read_view(&view)?))
}

/// The view that [`unpack`] returns as JSON.
pub fn read_view(json: &str) -> Result<LinkView, FormatError> {
    serde_json::from_str(json).map_err(|_| damaged())
}

/// The policy, and the view as JSON.
pub fn unpack(fragment: &str) -> Result<(Policy, String), FormatError> {
    unpack_up_to(fragment, limits::BYTES.most)?
        .ok_or_else(|| FormatError::new(Cause::LinkUnpacksOver(limits::BYTES.refusal())))
}

/// Nothing if that would be more than `most_bytes`.
pub fn unpack_up_to(
    fragment: &str,
    most_bytes: usize,
) -> Result<Option<(Policy, String)>, FormatError> {
    let data = match fragment.strip_prefix(PREFIX) {
        Some(data) => data,
        None if PREFIX.starts_with(fragment) => return Err(damaged()),
        None => return Err(FormatError::new(Cause::LinkTooNew)),
    };
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    let bytes = match decompress_to_vec_zlib_with_limit(&packed, most_bytes) {
        Ok(bytes) => bytes,
        Err(error) if error.status == TINFLStatus::HasMoreOutput => return Ok(None),
        Err(_) => return Err(damaged()),
    };
    let text = std::str::from_utf8(&bytes).map_err(|_| damaged())?;
    let (view, policy) = text.split_once('\n').ok_or_else(damaged)?;
    Ok(Some((read_json(policy)?.policy, view.into())))
}
