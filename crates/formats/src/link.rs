//! Links that carry a whole instance: `#v1.`, then base64url of zlib-compressed JSON.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use dpop_asp::format_bytes;
use dpop_model::Options;
use maud::html;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::markup_text;

const VERSION: u32 = 1;
const MAX_INFLATED: usize = 16 << 20;

/// What a link restores.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// The instance, as the text of an `.lp` file.
    pub lp: String,
    /// How it is solved.
    #[serde(default, skip_serializing_if = "is_default")]
    pub options: Options,
    /// The part of the page that opens.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mode: Mode,
    /// The step, by what happens in it, such as `util a2`. Without one it is the first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub step: Option<String>,
    /// The name of the agent to look at. Without one it is the agent that acts.
    #[serde(default, skip_serializing_if = "is_default")]
    pub agent: Option<String>,
    /// The row of that agent's table to look at: where each of its values stands in its domain.
    #[serde(default, skip_serializing_if = "is_default")]
    pub row: Option<Vec<usize>>,
    /// Where the agents stand during the run.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
    /// Whether the board of variables and values stands in place of the graph.
    #[serde(default, skip_serializing_if = "is_default")]
    pub board: bool,
    /// The values that the user has tried by hand.
    #[serde(default, skip_serializing_if = "is_default")]
    pub attempt: Option<Attempt>,
    /// The settings of Compare, from [`write_settings`]. They stay text here, so that a link
    /// opens even if a later release has written settings that this one cannot read.
    #[serde(default, skip_serializing_if = "is_default")]
    pub compare: Option<String>,
    /// The settings of Practise, as text for the reason that those of Compare are.
    #[serde(default, skip_serializing_if = "is_default")]
    pub practise: Option<String>,
}

/// Two assignments, each as the positions of its values in their domains. No total is stored, so a
/// link cannot claim a wrong one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Attempt {
    /// The values on screen.
    pub values: Vec<usize>,
    /// The best that have been on screen.
    pub best: Vec<usize>,
}

impl Attempt {
    /// Whether both assignments are of variables whose domains have these `sizes`.
    pub fn suits(&self, sizes: &[usize]) -> bool {
        [&self.values, &self.best].into_iter().all(|positions| {
            positions.len() == sizes.len()
                && positions.iter().zip(sizes).all(|(at, size)| at < size)
        })
    }
}

/// The settings of a mode, as a link holds them: JSON.
pub fn write_settings(settings: &impl Serialize) -> String {
    serde_json::to_string(settings).unwrap_or_default()
}

/// Reads what [`write_settings`] wrote.
///
/// # Errors
/// If it is something else.
pub fn read_settings<T: DeserializeOwned>(text: &str) -> Result<T, LinkError> {
    serde_json::from_str(text).map_err(|_| LinkError::Damaged)
}

/// Where the agents stand during a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layout {
    /// As drawn while the tree grows, and as a tree once it is complete.
    #[default]
    Automatic,
    /// As a tree throughout.
    Tree,
    /// As drawn throughout.
    Drawn,
}

/// A part of the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Editing the instance.
    Draw,
    /// Stepping through its run.
    #[default]
    Explore,
    /// Playing the agents, and being marked.
    Practise,
    /// Running all algorithms, on the instance or on generated ones.
    Compare,
}

/// Why a link could not be made or opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    /// It lacks the `#v1.` part.
    #[error("this is not a DPOP Explorer link: it has no `#v{VERSION}.` part")]
    NotALink,
    /// It has a later version.
    #[error("this link has version {0} of the format, and needs a newer DPOP Explorer")]
    Newer(u32),
    /// Its end is missing.
    #[error("this link is cut off: copy all of it, or ask for the instance as a file")]
    CutOff,
    /// Some of its characters have changed.
    #[error("this link is damaged: some of its characters have changed")]
    Damaged,
    /// Its content is beyond the limit.
    #[error("a link may hold at most {}: share the instance as a file", format_bytes(MAX_INFLATED as u64))]
    TooLarge,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Link {
    /// Many mail and chat programs break an address of more characters than this.
    pub const SAFE_LENGTH: usize = 2000;

    /// Chromium opens no address of over 2 MiB, so no link of more characters than this is offered.
    pub const MAX_LENGTH: usize = 2_000_000;

    /// A link to the first step of `lp`, with the default options.
    pub fn new(lp: String) -> Self {
        Self { lp, ..Self::default() }
    }

    /// Whether `text` has the `#v1.` part of a link somewhere, of whatever version.
    pub fn occurs_in(text: &str) -> bool {
        split(text).is_some()
    }

    /// Whether `text` starts with a link, and is not just a file that mentions one.
    pub fn begins(text: &str) -> bool {
        let first = text.split_whitespace().next().unwrap_or_default();
        ["http://", "https://", "file://", "#v"].iter().any(|start| first.starts_with(start))
            && Self::occurs_in(first)
    }

    /// The HTML that shows the link with this whole `address` in a frame of a course page.
    pub fn embedding(address: &str) -> String {
        markup_text(html! {
            iframe src=(address.replacen('#', "?embed#", 1)) title="DPOP Explorer"
                allow="clipboard-write" width="100%" height="760" style="border: 1px solid #ccc" {}
        })
    }

    /// The part of the address from `#` on.
    ///
    /// # Errors
    /// If the content is more than [`Link::decode`] would accept.
    pub fn encode(&self) -> Result<String, LinkError> {
        Ok(format!("#v{VERSION}.{}", pack(self)?))
    }

    /// Reads a whole address, or its part from `#` on.
    ///
    /// # Errors
    /// Says whether the link is foreign, newer, cut off, damaged or too large.
    pub fn decode(address: &str) -> Result<Self, LinkError> {
        match split(address).ok_or(LinkError::NotALink)? {
            (VERSION, payload) => unpack(payload),
            (0, _) => Err(LinkError::Damaged),
            (version, _) => Err(LinkError::Newer(version)),
        }
    }
}

/// `content` as it stands in a link after the version. zlib's checksum guards it.
///
/// # Errors
/// If it is more than [`unpack`] would accept.
pub fn pack(content: &impl Serialize) -> Result<String, LinkError> {
    let json = serde_json::to_vec(content).map_err(|_| LinkError::TooLarge)?;
    if json.len() > MAX_INFLATED {
        return Err(LinkError::TooLarge);
    }
    let compressed = miniz_oxide::deflate::compress_to_vec_zlib(&json, 6);
    Ok(URL_SAFE_NO_PAD.encode(compressed))
}

/// Reads what [`pack`] wrote.
///
/// # Errors
/// Says whether it is cut off, damaged or too large.
pub fn unpack<T: DeserializeOwned>(payload: &str) -> Result<T, LinkError> {
    // Mail programs wrap long lines, and sentences end in punctuation.
    let payload: String = payload.split_whitespace().collect();
    let payload = payload.trim_end_matches(['=', '.', ',', ')', '>', '…']).as_bytes();
    // A cut can fall inside a group of four characters. The groups before it still tell.
    let bytes = (URL_SAFE_NO_PAD.decode(payload))
        .or_else(|_| URL_SAFE_NO_PAD.decode(&payload[..payload.len() / 4 * 4]))
        .map_err(|_| LinkError::Damaged)?;
    let json =
        decompress_to_vec_zlib_with_limit(&bytes, MAX_INFLATED).map_err(|error| {
            match error.status {
                TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => {
                    LinkError::CutOff
                }
                TINFLStatus::HasMoreOutput => LinkError::TooLarge,
                _ => LinkError::Damaged,
            }
        })?;
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}

/// The version and the payload.
fn split(address: &str) -> Option<(u32, &str)> {
    // A link that ends right after its version is still a link, and is cut off.
    let rest = address.rsplit_once("#v")?.1;
    let (version, payload) = rest.split_once('.').unwrap_or((rest, ""));
    Some((version.parse().ok()?, payload))
}
