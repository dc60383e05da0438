//! The numbers that a lesson can ask of a run, such as `optimum` or `util a2 1`.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Domain, VarId, format_utility};
use dpop_solver::{Ending, ProgramCosts, Run, Source, StepKind, Table};

use crate::words::{self, group_digits};

const KNOWN: &str = "optimum, value, total, cell, cells, allowed, separator, combinations, rows, size, util, fact, choice, width, largest, sum, sent, messages, programs, disclosed and busiest";

/// The answer to a `request`, which comes word by word.
pub(super) fn number(run: &Run, request: &[&str]) -> Result<String, String> {
    let instance = &run.instance;
    let metrics = &run.metrics;
    let answer = match *request {
        ["optimum"] => {
            let (optimum, _) = solution(run)?;
            instance.format_utility(optimum)
        }
        ["value", name] => {
            let (_, values) = solution(run)?;
            values[variable(run, name)?.0].plain()
        }
        ["total", ref values @ ..] => total(run, values)?,
        ["cell", name, ref values @ ..] => {
            let id = constraint(run, name)?;
            let given = assignment(run, &instance[id].variables(), values)?;
            entry(run, Source::Constraint(id), &given)?
        }
        ["cells", name] => {
            let id = constraint(run, name)?;
            group_digits(combinations(run, &instance[id].variables()))
        }
        ["allowed", name] => group_digits(count_allowed(run, constraint(run, name)?)?),
        ["separator", name] => words::variables(instance, &separator(run, name)?),
        ["combinations", name] => group_digits(combinations(run, &separator(run, name)?)),
        ["rows", name] => group_digits(table(run, name)?.rows()),
        ["size", name] => group_digits(message_size(run, name)?),
        [kind @ ("util" | "fact" | "choice"), name, ref values @ ..] => {
            let id = agent(run, name)?;
            let given = assignment(run, &separator(run, name)?, values)?;
            let found = match kind {
                "util" => Some(entry(run, Source::Child(id), &given)?),
                "fact" => fact(run, id, &given),
                _ => best_choice(run, id, &given),
            };
            found.ok_or(format!("`{name}` has no such {kind}"))?
        }
        ["width"] => group_digits(metrics.induced_width),
        ["largest"] => group_digits(metrics.util_size_largest),
        ["sum"] => group_digits(metrics.util_size_total),
        ["sent"] => group_digits(metrics.util_rows),
        ["programs"] => group_digits(program_costs(run)?.programs),
        ["disclosed"] => group_digits(program_costs(run)?.disclosed_constraints),
        ["busiest"] => program_costs(run)?.busiest_percent().to_string(),
        ["messages"] => group_digits(metrics.messages.total()),
        _ => {
            return Err(format!(
                "that is nothing to ask of a run, or has the wrong arguments; there are {KNOWN}"
            ));
        }
    };
    Ok(answer)
}

/// The optimum, and the value of each variable.
fn solution(run: &Run) -> Result<(i64, &[Value]), String> {
    let Ending::Optimal { utility, assignment } = run.ending() else {
        return Err("the instance has no solution".to_owned());
    };
    Ok((*utility, assignment))
}

/// The total of the assignment that has these `values`, one for each variable.
fn total(run: &Run, values: &[&str]) -> Result<String, String> {
    let variables: Vec<VarId> = run.instance.variable_ids().collect();
    let given = assignment(run, &variables, values)?;
    let mut terms = Vec::new();
    for id in run.instance.constraint_ids() {
        terms.push(look_up(run, Source::Constraint(id), &given)?);
    }
    Ok(describe_utility(run, terms.into_iter().sum()))
}

fn entry(run: &Run, source: Source, given: &[(VarId, Value)]) -> Result<String, String> {
    Ok(describe_utility(run, look_up(run, source, given)?))
}

/// The number that `source` has for `given`, wide enough to be added up. `None` is forbidden.
fn look_up(run: &Run, source: Source, given: &[(VarId, Value)]) -> Result<Option<i128>, String> {
    let utility = run.utility_of(source, given).ok_or("that is too much work to find out")?;
    Ok(utility.map(i128::from))
}

fn describe_utility(run: &Run, utility: Option<i128>) -> String {
    match utility {
        Some(utility) => format_utility(utility, run.instance.decimals),
        None => "forbidden".to_owned(),
    }
}

fn combinations(run: &Run, variables: &[VarId]) -> usize {
    Domain::count_combinations(&run.instance.domains(variables))
}

/// How many combinations a constraint allows.
fn count_allowed(run: &Run, id: ConstraintId) -> Result<usize, String> {
    let variables = run.instance[id].variables();
    if combinations(run, &variables) > 10_000 {
        return Err("the constraint has over 10,000 combinations".to_owned());
    }
    let mut allowed = 0;
    for values in Domain::combinations(run.instance.domains(&variables)) {
        let given: Vec<_> = variables.iter().copied().zip(values).collect();
        if look_up(run, Source::Constraint(id), &given)?.is_some() {
            allowed += 1;
        }
    }
    Ok(allowed)
}

fn table<'a>(run: &'a Run, name: &str) -> Result<&'a dyn Table, String> {
    run.notebook(agent(run, name)?).tables.table().ok_or(format!("`{name}` has no table"))
}

fn separator(run: &Run, name: &str) -> Result<Vec<VarId>, String> {
    match run.notebook(agent(run, name)?).programs.program_message() {
        Some(program) => Ok(program.separator()),
        None => Ok(table(run, name)?.separator()),
    }
}

/// The size of an agent's UTIL message, be that a table or a program.
fn message_size(run: &Run, name: &str) -> Result<u64, String> {
    let sender = agent(run, name)?;
    for step in run.steps() {
        if let StepKind::Util { child, size, .. } | StepKind::Program { child, size, .. } =
            step.kind
            && child == sender
        {
            return Ok(size);
        }
    }
    Err(format!("`{name}` sends no table"))
}

/// The row for `given` as an atom, which can stand inside a sentence.
fn fact(run: &Run, agent: AgentId, given: &[(VarId, Value)]) -> Option<String> {
    let message = run.notebook(agent).programs.util_message()?;
    let values: Vec<Value> = given.iter().map(|(_, value)| value.clone()).collect();
    let row = message.row(message.position_of(&values)?);
    Some(row.fact.trim_end_matches('.').to_owned())
}

/// The agent's first best values for `given`.
fn best_choice(run: &Run, agent: AgentId, given: &[(VarId, Value)]) -> Option<String> {
    let join = run.join(agent, given, usize::MAX)?;
    let best = join.rows.iter().find(|row| row.best)?;
    Some(words::list(best.own.iter().map(Value::plain)))
}

fn program_costs(run: &Run) -> Result<ProgramCosts, &'static str> {
    run.program_costs().ok_or("this algorithm has no programs")
}

pub(super) fn agent(run: &Run, name: &str) -> Result<AgentId, String> {
    run.instance.find_agent(name).ok_or(format!("`{name}` is not an agent"))
}

fn variable(run: &Run, name: &str) -> Result<VarId, String> {
    run.instance
        .variable_ids()
        .find(|&id| run.instance[id].name.is_called(name))
        .ok_or(format!("`{name}` is not a variable"))
}

fn constraint(run: &Run, name: &str) -> Result<ConstraintId, String> {
    run.instance
        .constraint_ids()
        .find(|&id| run.instance[id].name.is_called(name))
        .ok_or(format!("`{name}` is not a constraint"))
}

/// Reads `values` as those of `variables`, in order.
fn assignment(
    run: &Run,
    variables: &[VarId],
    values: &[&str],
) -> Result<Vec<(VarId, Value)>, String> {
    if values.len() != variables.len() {
        return Err(format!(
            "it takes {}, for {}",
            words::count(variables.len(), "value"),
            words::variables(&run.instance, variables)
        ));
    }
    let mut assignment = Vec::new();
    for (&id, &text) in variables.iter().zip(values) {
        let variable = &run.instance[id];
        let Some(value) = variable.domain.values().find(|value| value.plain() == text) else {
            return Err(format!("`{text}` is not a value of {}", variable.name));
        };
        assignment.push((id, value));
    }
    Ok(assignment)
}
