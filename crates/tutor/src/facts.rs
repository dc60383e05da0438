//! The ASP facts that belong to a step.

use dpop_solver::{ProgramMessage, Run, StepKind, Table, UtilMessage, ValueMessage};

type Lines<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// The facts and rules that are sent or derived in `step`, line by line. They are produced as they are
/// read, because a table can have millions. Only an algorithm with programs has any.
pub fn facts_of<'a>(run: &'a Run, step: &StepKind) -> impl Iterator<Item = String> + use<'a> {
    lines_of(run, step).into_iter().flatten()
}

fn lines_of<'a>(run: &'a Run, step: &StepKind) -> Option<Lines<'a>> {
    if !run.descriptor().has_programs() {
        return None;
    }
    match *step {
        StepKind::Util { child, .. } => {
            run.notebook(child).programs.util_message().map(table_lines)
        }
        // A root sends its table to nobody, so it is shown where it is made.
        StepKind::Project { agent, .. } => {
            let table = run.notebook(agent).programs.util_message()?;
            if table.separator().is_empty() { Some(table_lines(table)) } else { None }
        }
        StepKind::Program { child, .. } => {
            run.notebook(child).programs.program_message().map(program_lines)
        }
        StepKind::Choose { agent, .. } => run.notebook(agent).chosen().map(value_lines),
        StepKind::Value { child, .. } => run.notebook(child).tables.received().map(value_lines),
        _ => None,
    }
}

/// A fact for each row, and then those that describe the table.
fn table_lines(table: &UtilMessage) -> Lines<'_> {
    let rows = (0..table.rows()).map(|position| table.row(position).fact);
    let info = table.info().into_iter().map(|fact| fact.to_string());
    Box::new(rows.chain(info))
}

fn program_lines(program: &ProgramMessage) -> Lines<'_> {
    // One statement can hold all the facts of a relation, and so have many lines.
    Box::new(program.statements().into_iter().flat_map(|statement| {
        let text = statement.to_string();
        text.lines().map(str::to_owned).collect::<Vec<_>>()
    }))
}

fn value_lines(values: &ValueMessage) -> Lines<'_> {
    Box::new(values.facts().into_iter().map(|fact| fact.to_string()))
}
