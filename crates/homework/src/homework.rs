//! An assignment, and its link: `#hw2.`, and then its JSON, packed as in any link.

use dpop_formats::{LinkError, pack, unpack};
use dpop_model::Options;
use dpop_tutor::practice::{Exercise, Rules};
use serde::{Deserialize, Serialize};

/// Besides the link, it stands for the numbers that a name gives, the questions and the scoring.
/// Version 1 has lenient rules, and version 2 has strict ones.
const VERSION: u32 = 2;

/// What a lecturer sets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    /// A hash of all the rest, as it was set. Hand-ins name it.
    pub id: String,
    /// As the lecturer typed it.
    pub title: String,
    /// Whether students may ask for hints, and see the answer to what they skip.
    pub hints: bool,
    /// What students are asked to type, if the lecturer has worded that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name_prompt: Option<String>,
    /// In the order in which they are done.
    pub problems: Vec<Problem>,
}

/// One exercise on one instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// The instance, as the text of an `.lp` file.
    pub lp: String,
    /// Who the agents are, and how the tree is chosen.
    pub options: Options,
    /// The algorithm or the phases.
    pub exercise: Exercise,
}

impl Problem {
    /// An `exercise` on the instance that has this text.
    pub fn new(lp: String, options: Options, exercise: Exercise) -> Self {
        Self { lp, options, exercise }
    }

    /// The algorithm that it is about.
    pub fn topic(&self) -> &'static str {
        self.exercise.algorithm.map_or("DPOP", |algorithm| algorithm.title())
    }
}

impl Homework {
    /// With no more than these, any progress fits in what a course system keeps.
    pub const MAX_PROBLEMS: usize = 10;

    /// What students are asked to type, unless the lecturer words it.
    pub const NAME_PROMPT: &str = "Your name or number";

    /// How its questions are asked and scored.
    pub fn rules(&self) -> Rules {
        self.problems.first().map_or(Rules::Lenient, |problem| problem.exercise.rules)
    }

    pub(crate) fn version(&self) -> u32 {
        match self.rules() {
            Rules::Lenient => 1,
            Rules::Strict => 2,
        }
    }

    /// Whether `text` starts with the link of an assignment, of whatever version.
    pub fn begins(text: &str) -> bool {
        let first = text.split_whitespace().next().unwrap_or_default();
        ["http://", "https://", "file://", "#"].iter().any(|start| first.starts_with(start))
            && split(first).is_some()
    }

    /// The part of its address from `#` on.
    ///
    /// # Errors
    /// If it is too large for a link.
    pub fn encode(&self) -> Result<String, String> {
        Ok(format!("#hw{}.{}", self.version(), pack(self).map_err(|error| error.to_string())?))
    }

    /// Reads a whole address, or its part from `#` on.
    ///
    /// # Errors
    /// Says whether the link is foreign, newer, cut off or damaged.
    pub fn decode(address: &str) -> Result<Self, String> {
        let Some(parts) = split(address) else {
            return Err("this is not the link of an assignment: it has no `#hw` part".to_owned());
        };
        let read = match parts {
            (1..=VERSION, payload) => unpack::<Self>(payload),
            (0, _) => Err(LinkError::Damaged),
            (version, _) => Err(LinkError::Newer(version)),
        };
        match read {
            Ok(homework) if homework.is_well_formed() => Ok(homework),
            Ok(_) => Err(LinkError::Damaged.to_string()),
            Err(LinkError::CutOff) => {
                Err("this link is cut off: copy all of it, or ask for it as a file".to_owned())
            }
            Err(error) => Err(error.to_string()),
        }
    }

    fn is_well_formed(&self) -> bool {
        let is_hash = self.id.len() == 16 && self.id.chars().all(|digit| digit.is_ascii_hexdigit());
        is_hash && (1..=Self::MAX_PROBLEMS).contains(&self.problems.len())
    }
}

/// The version and the payload.
fn split(address: &str) -> Option<(u32, &str)> {
    let rest = address.rsplit_once("#hw")?.1;
    let (version, payload) = rest.split_once('.').unwrap_or((rest, ""));
    Some((version.parse().ok()?, payload))
}
