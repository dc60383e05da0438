//! Progress in the few characters that SCORM 1.2 keeps, however much was typed: `1:ID:`, and then
//! the problems, with `/` between them. A problem has a letter for each question so far.
//!
//! | Letter | The question was |
//! |---|---|
//! | `u` | right, unaided |
//! | `a` | right, after a mistake or a hint |
//! | `s` | skipped or shown |
//! | `o` | left open, after a mistake or a hint |
//!
//! Where the student settled a tie in another way than the run, `0=2,` after the letter says that their
//! first pick was 2.

use dpop_tutor::practice::{Answer, Move, Practice, Skill};

use crate::replay::{Asked, render};

const VERSION: u32 = 1;
const DAMAGED: &str = "The progress that the course system has kept is damaged.";

pub(crate) fn write(homework: &str, problems: &[Vec<Asked>]) -> String {
    let problems = problems.iter().map(|all| all.iter().map(question).collect::<String>());
    format!("{VERSION}:{homework}:{}", problems.collect::<Vec<_>>().join("/"))
}

fn question(Asked { sheet, solution, mistakes, is_closed }: &Asked) -> String {
    let is_aided = !mistakes.is_empty() || !sheet.hints.is_empty();
    let right = match &sheet.checked {
        Some((answer, Ok(_))) => Some(answer),
        _ => None,
    };
    let letter = match right {
        _ if sheet.shown.is_some() => "s",
        Some(_) if is_aided => "a",
        Some(_) => "u",
        None if *is_closed => "s",
        None if is_aided => "o",
        None => "",
    };
    let mut text = letter.to_owned();
    if matches!(sheet.skill, Skill::Search | Skill::Values)
        && let Some(Answer::Picks(picks)) = right
        && let Answer::Picks(picks_of_run) = solution
    {
        for (index, (pick, pick_of_run)) in picks.iter().zip(picks_of_run).enumerate() {
            if pick != pick_of_run {
                text += &format!("{index}={pick},");
            }
        }
    }
    text
}

/// The text of each problem, if `suspended` is about this `homework`.
pub(crate) fn problems<'a>(
    homework: &str,
    suspended: &'a str,
) -> impl Iterator<Item = &'a str> + use<'a> {
    suspended
        .strip_prefix(&format!("{VERSION}:{homework}:"))
        .into_iter()
        .flat_map(|all| all.split('/'))
}

/// The moves that the `text` of one problem stands for. A hint stands for whatever aid there was.
pub(crate) fn moves(mut practice: Practice, text: &str) -> Result<Vec<Move>, String> {
    let mut all = Vec::new();
    let letters = text.matches(char::is_alphabetic);
    let after_letters = text.split(char::is_alphabetic).skip(1);
    for (letter, changes) in letters.zip(after_letters) {
        let solution = practice.solution().ok_or(DAMAGED)?;
        let right = Move::Check(changed(solution, changes).ok_or(DAMAGED)?);
        let moves = match letter {
            "u" => vec![right, Move::Next],
            "a" => vec![Move::Hint, right, Move::Next],
            "s" if changes.is_empty() => vec![Move::Next],
            // The answer was shown, and the run has still gone on from the student's own.
            "s" => vec![Move::Hint, Move::Hint, Move::Hint, right, Move::Next],
            "o" => vec![Move::Hint],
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
        let Answer::Picks(picks) = &mut answer else { return None };
        let (index, pick) = change.split_once('=')?;
        let index: usize = index.parse().ok()?;
        *picks.get_mut(index)? = pick.parse().ok()?;
    }
    Some(answer)
}
