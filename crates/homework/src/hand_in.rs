//! What a student hands in: `dpop-hand-in-2.`, their moves packed as in a link, and a full stop. It may
//! stand anywhere in a text, so it survives being pasted into a mail or a course system's form.

use dpop_formats::{LinkError, pack, unpack};
use dpop_tutor::practice::{Answer, Move};
use mail_parser::decoders::html::html_to_text;
use serde::{Deserialize, Serialize};

use crate::Homework;

const START: &str = "dpop-hand-in-";
/// Version 2 adds attempts, and the numbers behind choices.
const VERSION: u32 = 2;

/// A student's work. It has no score: that comes from replaying it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    /// The id of its assignment.
    pub homework: String,
    /// Its assignment's title, to say what a foreign hand-in belongs to.
    pub title: String,
    /// The name or number, as it was typed.
    pub student: String,
    /// In a course system, a number that gives each attempt its own problems.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub attempt: Option<u32>,
    /// The moves in each problem.
    pub moves: Vec<Vec<Move>>,
}

impl HandIn {
    /// The most characters of a student's name.
    pub const MAX_NAME: usize = 100;

    /// The work of `student` on `homework`.
    pub fn new(homework: &Homework, student: &str, moves: Vec<Vec<Move>>) -> Self {
        let title = homework.title.clone();
        let student = student.trim().to_owned();
        Self { homework: homework.id.clone(), title, student, attempt: None, moves }
    }

    /// The moves in the problem at this position.
    pub fn moves_in(&self, problem: usize) -> &[Move] {
        self.moves.get(problem).map_or(&[], Vec::as_slice)
    }

    /// The first version that can hold it. The lecturer may have an older release than the student.
    fn version(&self) -> u32 {
        let mut moves = self.moves.iter().flatten();
        let has_new_move =
            moves.any(|it| matches!(it, Move::Recall(_) | Move::Check(Answer::Worked(..))));
        if self.attempt.is_some() || has_new_move { VERSION } else { 1 }
    }

    /// A name for its file.
    pub fn file_name(&self) -> String {
        let words = self.student.split(|letter: char| !letter.is_alphanumeric());
        let parts = ["hand-in"].into_iter().chain(words.filter(|word| !word.is_empty()));
        parts.collect::<Vec<_>>().join("-") + ".txt"
    }

    /// A line for people, and one for the marker.
    ///
    /// # Errors
    /// If it is too large to be read again.
    pub fn encode(&self) -> Result<String, String> {
        let payload = pack(self).map_err(|_| "The answers are too long to hand in.")?;
        // A name or a title must not look like the start of another hand-in.
        let heading =
            format!("Hand-in of {} for “{}”", self.student, self.title).replace(START, "");
        Ok(format!("{heading}\n{START}{}.{payload}.\n", self.version()))
    }

    /// Each hand-in in a text, or what is wrong with it.
    pub fn all_in(bytes: &[u8]) -> Vec<Result<Self, String>> {
        // A hand-in is ASCII, so it is whole even if the mail around it is in some code page.
        let (text, _) = dpop_formats::decode(bytes);
        text.split(START).skip(1).map(decode).collect()
    }
}

fn decode(text: &str) -> Result<HandIn, String> {
    // A web form breaks a long line with tags, a reply quotes it with `>`, and a mail's own encoding
    // ends each line with `=`.
    let text = html_to_text(text).replace(['>', '='], "");
    let mut parts = text.split('.');
    let version = parts.next().and_then(|version| version.parse().ok());
    let payload = parts.next().unwrap_or_default();
    let read = match version {
        Some(1..=VERSION) => unpack(payload),
        Some(version @ 1..) => Err(LinkError::Newer(version)),
        _ => Err(LinkError::Damaged),
    };
    read.map_err(|error| match error {
        LinkError::Newer(version) => {
            format!("it has version {version} of the format, and needs a newer DPOP Explorer")
        }
        LinkError::CutOff => "it is damaged: its end is cut off. Ask for the file that the page has saved".to_owned(),
        LinkError::Damaged | LinkError::NotALink | LinkError::TooLarge => {
            "it is damaged: some characters have changed on the way. Ask for the file that the page \
             has saved".to_owned()
        }
    })
}
