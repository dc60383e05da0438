//! Progress in the few characters that SCORM 1.2 keeps, however much was typed: `2:ID:ATTEMPT:`, and
//! then the problems, with `/` between them. Version 1 has no attempt. A problem has a letter for each
//! question so far.
//!
//! | Letter | The question |
//! |---|---|
//! | `u` | was right, unaided |
//! | `a` | was right, after a mistake or a hint |
//! | `s` | has earned nothing |
//! | `h` | is open, after a hint |
//! | `o` | is open, after a mistake |
//!
//! Where the student settled a tie in another way than the run, `0=2,` after the letter says that their
//! first pick was 2.

use dpop_tutor::practice::{Answer, Move, Practice, Skill, Worth};
use serde::{Deserialize, Serialize};

use crate::replay::{Asked, render};
use crate::{HandIn, Homework};

const DAMAGED: &str = "The progress that the course system has kept is damaged.";

/// The progress that a course system has kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suspended {
    /// See [`HandIn::attempt`].
    pub attempt: Option<u32>,
    letters: String,
}

impl Suspended {
    /// `None` if `text` is empty, or about another assignment.
    ///
    /// # Errors
    /// If it is damaged.
    pub fn read(homework: &Homework, text: &str) -> Result<Option<Self>, String> {
        if let Some(letters) = text.strip_prefix(&format!("1:{}:", homework.id)) {
            return Self::new(None, letters).map(Some);
        }
        let Some(rest) = text.strip_prefix(&format!("2:{}:", homework.id)) else { return Ok(None) };
        let (attempt, letters) = rest.split_once(':').ok_or(DAMAGED)?;
        let attempt =
            if attempt.is_empty() { None } else { Some(attempt.parse().or(Err(DAMAGED))?) };
        Self::new(attempt, letters).map(Some)
    }

    fn new(attempt: Option<u32>, letters: &str) -> Result<Self, String> {
        if !letters.chars().all(|letter| letter.is_ascii_digit() || "uasho=,/".contains(letter)) {
            return Err(DAMAGED.to_owned());
        }
        Ok(Self { attempt, letters: letters.to_owned() })
    }

    /// The text of each problem.
    pub(crate) fn problems(&self) -> impl Iterator<Item = &str> {
        self.letters.split('/')
    }

    /// It grows as the student goes on.
    pub(crate) fn progress(&self) -> impl Ord + use<> {
        let closed = self.letters.matches(['u', 'a', 's']).count();
        (closed, self.letters.contains('o'), self.letters.contains('h'))
    }
}

pub(crate) fn write(work: &HandIn, problems: &[Vec<Asked>]) -> String {
    let attempt = work.attempt.map_or(String::new(), |attempt| attempt.to_string());
    let problems = problems.iter().map(|all| all.iter().map(question).collect::<String>());
    format!("2:{}:{attempt}:{}", work.homework, problems.collect::<Vec<_>>().join("/"))
}

fn question(Asked { sheet, solution, has_erred, is_closed, .. }: &Asked) -> String {
    let letter = match sheet.worth {
        Worth::Full if sheet.is_solved() => "u",
        Worth::Half if sheet.is_solved() => "a",
        Worth::Nothing => "s",
        _ if *is_closed => "s",
        Worth::Half if *has_erred => "o",
        Worth::Half => "h",
        Worth::Full => "",
    };
    let mut text = letter.to_owned();
    if matches!(sheet.skill, Skill::Search | Skill::Values)
        && let Some((right, Ok(_))) = &sheet.checked
        && let (Some(picks), Some(picks_of_run)) = (right.picks(), solution.picks())
    {
        for (index, (pick, pick_of_run)) in picks.iter().zip(picks_of_run).enumerate() {
            if pick != pick_of_run {
                text += &format!("{index}={pick},");
            }
        }
    }
    text
}

/// The moves that the `text` of one problem stands for.
pub(crate) fn moves(mut practice: Practice, text: &str) -> Result<Vec<Move>, String> {
    let mut all = Vec::new();
    let letters = text.matches(char::is_alphabetic);
    let after_letters = text.split(char::is_alphabetic).skip(1);
    for (letter, changes) in letters.zip(after_letters) {
        let solution = practice.solution().ok_or(DAMAGED)?;
        let right = Move::Check(changed(solution, changes).ok_or(DAMAGED)?);
        let moves = match letter {
            "u" => vec![right, Move::Next],
            "a" => vec![Move::Recall(Worth::Half), right, Move::Next],
            "s" if changes.is_empty() => vec![Move::Next],
            // The answer came too late, and the run has still gone on from it.
            "s" => vec![Move::Recall(Worth::Nothing), right, Move::Next],
            "h" => vec![Move::Hint],
            "o" => vec![Move::Recall(Worth::Half)],
            _ => return Err(DAMAGED.to_owned()),
        };
        for movement in &moves {
            practice.apply(movement.clone()).map_err(render)?;
        }
        all.extend(moves);
    }
    Ok(all)
}

/// The `answer` with `changes` such as `0=2,` made to its picks. `None` if they do not fit it.
fn changed(mut answer: Answer, changes: &str) -> Option<Answer> {
    for change in changes.split_terminator(',') {
        let (Answer::Picks(picks) | Answer::Worked(picks, _)) = &mut answer else { return None };
        let (index, pick) = change.split_once('=')?;
        let index: usize = index.parse().ok()?;
        *picks.get_mut(index)? = pick.parse().ok()?;
    }
    Some(answer)
}
