//! Makes a student's moves again, and notes how each question went.

use dpop_asp::{Diagnostic, Sources};
use dpop_tutor::practice::{Answer, Mistake, Move, Practice, Sheet};

/// A question that the student has seen.
pub(crate) struct Asked {
    /// The question and its answer, as the student left them.
    pub sheet: Sheet,
    /// The run's own answer.
    pub solution: Answer,
    /// The mistakes in the student's answers, each once.
    pub mistakes: Vec<Mistake>,
    /// Whether the student has gone on from it.
    pub is_closed: bool,
}

pub(crate) fn render(errors: Vec<Diagnostic>) -> String {
    Sources::default().render(&errors)
}

/// Moves after the last question are ignored.
pub(crate) fn replay(practice: &mut Practice, moves: &[Move]) -> Result<Vec<Asked>, String> {
    let mut all = Vec::new();
    // Each turn has the moves on one question.
    for turn in moves.split_inclusive(|movement| *movement == Move::Next) {
        let Some(solution) = practice.solution() else { break };
        let mut mistakes = Vec::new();
        let mut is_solved = false;
        for movement in turn.iter().filter(|movement| **movement != Move::Next) {
            // What is checked after a right answer does not count against the student.
            if !is_solved && let Move::Check(answer) = movement {
                let findings = practice.mark(answer).and_then(Result::err);
                is_solved = findings.is_none();
                for finding in findings.unwrap_or_default() {
                    let mistake = finding.mistake;
                    if mistake != Mistake::Incomplete && !mistakes.contains(&mistake) {
                        mistakes.push(mistake);
                    }
                }
            }
            practice.apply(movement.clone()).map_err(render)?;
        }
        let is_closed = turn.last() == Some(&Move::Next);
        if let Some(sheet) = practice.sheet() {
            all.push(Asked { sheet, solution, mistakes, is_closed });
        }
        if is_closed {
            practice.apply(Move::Next).map_err(render)?;
        }
    }
    Ok(all)
}
