//! The ASP facts that belong to a step.

use dpop_solver::{Run, StepKind, Table, ValueMessage};

/// The facts and rules that are sent or derived in `step`, line by line. They are produced as they are
/// read, because a table can have millions. Only an algorithm with programs has any.
pub fn facts_of<'a>(run: &'a Run, step: &StepKind) -> impl Iterator<Item = String> + use<'a> {
    let (table, values) = match *step {
        _ if !run.descriptor().has_programs() => (None, None),
        StepKind::Util { child, .. } => (run.notebook(child).programs.util_message(), None),
        // A root sends its table to nobody, so it is shown where it is made.
        StepKind::Project { agent, .. } => {
            (run.notebook(agent).programs.util_message().filter(|t| t.separator().is_empty()), None)
        }
        StepKind::Choose { agent, .. } => (None, run.notebook(agent).chosen()),
        StepKind::Value { child, .. } => (None, run.notebook(child).tables.received()),
        _ => (None, None),
    };
    let rows = table
        .into_iter()
        .flat_map(|table| (0..table.rows()).map(|position| table.row(position).fact));
    let others = table
        .into_iter()
        .flat_map(|table| table.info())
        .chain(values.into_iter().flat_map(ValueMessage::facts));
    let program = if let StepKind::Program { child, .. } = *step {
        run.notebook(child).programs.program_message()
    } else {
        None
    };
    let statements = program.into_iter().flat_map(|program| program.statements());
    let lines = statements
        .flat_map(|statement| statement.to_string().lines().map(str::to_owned).collect::<Vec<_>>());
    lines.chain(rows).chain(others.map(|fact| fact.to_string()))
}
