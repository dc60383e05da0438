//! Makes a student's moves again, and notes how each question went.

use std::collections::BTreeSet;

use dpop_asp::{Diagnostic, Sources};
use dpop_tutor::practice::{Answer, Move, Practice, Sheet, Worth};

/// A question that the student has seen.
pub(crate) struct Asked {
    /// The question and its answer, as the student left them.
    pub sheet: Sheet,
    /// The run's own answer.
    pub solution: Answer,
    /// The names of the mistakes in the student's answers, each once.
    pub mistakes: BTreeSet<String>,
    /// Whether an answer has been wrong.
    pub has_erred: bool,
    /// Whether the student has gone on from it.
    pub is_closed: bool,
}

pub(crate) fn render(errors: Vec<Diagnostic>) -> String {
    Sources::default().render(&errors)
}

/// Whether no move can change what the question earns.
pub(crate) fn is_settled(sheet: &Sheet) -> bool {
    sheet.is_solved() || sheet.worth == Worth::Nothing
}

/// Moves after the last question are ignored.
pub(crate) fn replay(practice: &mut Practice, moves: &[Move]) -> Result<Vec<Asked>, String> {
    let mut all = Vec::new();
    // Each turn has the moves on one question.
    for turn in moves.split_inclusive(|movement| *movement == Move::Next) {
        let Some(solution) = practice.solution() else { break };
        let mut findings = Vec::new();
        let mut is_solved = false;
        for movement in turn.iter().filter(|movement| **movement != Move::Next) {
            // What is checked after a right answer does not count against the student.
            if !is_solved && let Move::Check(answer) = movement {
                let faults = practice.mark(answer).and_then(Result::err);
                is_solved = faults.is_none();
                findings.extend(faults.unwrap_or_default());
            }
            practice.apply(movement.clone()).map_err(render)?;
        }
        let is_closed = turn.last() == Some(&Move::Next);
        if let Some(sheet) = practice.sheet() {
            findings.retain(|finding| !finding.is_incomplete());
            let has_erred = !findings.is_empty() || turn.contains(&Move::Recall(Worth::Half));
            let mistakes = findings.iter().map(|finding| finding.title_in(sheet.skill)).collect();
            all.push(Asked { sheet, solution, mistakes, has_erred, is_closed });
        }
        if is_closed {
            practice.apply(Move::Next).map_err(render)?;
        }
    }
    Ok(all)
}
