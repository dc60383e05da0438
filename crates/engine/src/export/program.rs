//! An agent's whole program, as clingo reads it.

use dpop_asp::Program;
use dpop_asp::ast::Statement;
use dpop_solver::Run;
use dpop_tutor::group_digits;

use crate::wire::{Export, ProgramId};

/// The text of more facts than this might not fit in memory beside the tables.
const MAX_FACTS: usize = 2_000_000;

pub(super) fn program(run: &Run, id: ProgramId) -> Result<Export, String> {
    let sent;
    let (agent, kind, program) = match id {
        ProgramId::Message(agent) => {
            sent = run
                .notebook(agent)
                .programs
                .program_message()
                .map(|message| Program { statements: message.statements() });
            (agent, "message", sent.as_ref())
        }
        ProgramId::Util(agent) => (agent, "util", run.notebook(agent).programs.util_program()),
        ProgramId::Value(agent) => (agent, "value", run.notebook(agent).programs.value_program()),
    };
    let program = program.ok_or(super::CHANGED)?;
    let size = |statement: &Statement| {
        if let Statement::Facts(_, rows) = statement { rows.len() } else { 1 }
    };
    let facts: usize = program.statements.iter().map(size).sum();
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
