//! An agent's whole program, as clingo reads it.

use dpop_asp::Program;
use dpop_asp::ast::Statement;
use dpop_solver::Run;
use dpop_tutor::group_digits;

use crate::wire::{Export, ProgramId};

/// The text of more facts than this might not fit in memory beside the tables.
const MAX_FACTS: usize = 2_000_000;

pub(super) fn program(run: &Run, id: ProgramId) -> Result<Export, String> {
    let (ProgramId::Message(agent) | ProgramId::Util(agent) | ProgramId::Value(agent)) = id;
    let notes = &run.notebook(agent).programs;
    // A message is put together here, and must outlive the reference to it.
    let sent;
    let (kind, program) = match id {
        ProgramId::Message(_) => {
            sent =
                notes.program_message().map(|message| Program { statements: message.statements() });
            ("message", sent.as_ref())
        }
        ProgramId::Util(_) => ("util", notes.util_program()),
        ProgramId::Value(_) => ("value", notes.value_program()),
    };
    let program = program.ok_or(super::CHANGED)?;
    let facts: usize = program.statements.iter().map(printed_count).sum();
    if facts > MAX_FACTS {
        return Err(format!(
            "It has {} facts, and the page writes at most {}. `dpop programs` writes any number.",
            group_digits(facts),
            group_digits(MAX_FACTS)
        ));
    }
    let warning = "This program may need numbers beyond 32 bits, which clingo wraps around.";
    Ok(Export {
        name: format!("{}.{kind}.lp", run.notebook(agent).identifier()),
        text: program.to_string(),
        warnings: if run.fits_in_32_bits() { "" } else { warning }.to_owned(),
    })
}

/// How many statements this one prints as.
fn printed_count(statement: &Statement) -> usize {
    if let Statement::Facts(_, rows) = statement { rows.len() } else { 1 }
}
