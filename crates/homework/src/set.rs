//! Makes an assignment, and checks that it can be done.

use dpop_asp::Clock;
use dpop_formats::{stable_hash, write_lp, write_settings};
use dpop_tutor::practice::Rules;
use serde::{Deserialize, Serialize};

use crate::marker::in_problem;
use crate::numbers::{renumbered, tabulated};
use crate::{HandIn, Homework, Marker, Problem};

/// The most characters of the title, and of the prompt for a name.
const MAX_TEXT: usize = 100;

/// What a lecturer chooses.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outline {
    /// The assignment's title.
    pub title: String,
    /// Whether students may ask for hints.
    pub hints: bool,
    /// What students are asked to type. Without any words, it is [`Homework::NAME_PROMPT`].
    pub name_prompt: String,
    /// In the order in which they are done.
    pub problems: Vec<Problem>,
}

impl Outline {
    /// An outline with the usual prompt for a name.
    pub fn new(title: &str, hints: bool, problems: Vec<Problem>) -> Self {
        Self { title: title.to_owned(), hints, name_prompt: String::new(), problems }
    }
}

fn tidied(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Homework {
    /// Of each instance it keeps the graph, the domains and what is forbidden, but no number.
    ///
    /// # Errors
    /// If a text will not do, or a problem is too large or has nothing to ask.
    pub fn new(outline: Outline, clock: Clock) -> Result<Self, String> {
        let Outline { title, hints, name_prompt, mut problems } = outline;
        let title = tidied(&title);
        if !(1..=MAX_TEXT).contains(&title.chars().count()) {
            return Err(format!("Give it a title of 1 to {MAX_TEXT} characters."));
        }
        let name_prompt = Some(tidied(&name_prompt)).filter(|prompt| !prompt.is_empty());
        if name_prompt.as_ref().is_some_and(|prompt| prompt.chars().count() > MAX_TEXT) {
            return Err(format!("Ask for the name in at most {MAX_TEXT} characters."));
        }
        if !(1..=Self::MAX_PROBLEMS).contains(&problems.len()) {
            return Err(format!("An assignment has 1 to {} problems.", Self::MAX_PROBLEMS));
        }
        for (index, Problem { lp, exercise, .. }) in problems.iter_mut().enumerate() {
            let model = tabulated(lp, &clock).map_err(|error| in_problem(index, &error))?;
            *lp = write_lp(&renumbered(&model, || 0));
            exercise.rules = Rules::Strict;
        }
        let id = format!(
            "{:016x}",
            stable_hash(&write_settings(&(&title, hints, &name_prompt, &problems)))
        );
        let homework = Self { id, title, hints, name_prompt, problems };
        let anyone = HandIn::new(&homework, "anyone", Vec::new());
        let marker = Marker::new(homework.clone(), clock)?;
        for index in 0..homework.problems.len() {
            if marker.practice(index, &anyone)?.sheet().is_none() {
                let cause = "there is nothing to ask. Tick a phase, or take a smaller instance.";
                return Err(in_problem(index, cause));
            }
        }
        Ok(homework)
    }
}
