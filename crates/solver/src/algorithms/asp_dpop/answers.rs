//! Evaluates an agent's programs, and reads its messages from their answer sets. The notebook keeps
//! the way to make each program, which takes less room than the program and gives the very same.

use std::rc::Rc;

use dpop_asp::{
    Attempt, Attempted, Budget, Diagnostic, Error, Grounding, Relation, Span, Value, ground,
};
use dpop_model::VarId;

use super::local::LocalProblem;
use super::programs::{util_program, value_program};
use super::ties::{TIE_STEPS, first_best_choice, max_ties};
use crate::runtime::Agent;
use crate::table::{Dimension, UtilMessage, ValueMessage};
use crate::trace::{LazyProgram, MoreTies};

/// The paper's `solve_answer_set1`: the `table_max` atoms of the UTIL program's one answer set.
pub(crate) fn solve_util(
    agent: &Agent,
    local: &Rc<LocalProblem>,
) -> Result<Rc<UtilMessage>, Error> {
    keep_util_program(agent, local);
    let grounding = ground(util_program(local, &[]).statements(), &agent.budget)?;
    end_util(agent, local, &grounding)
}

/// Notes how to make the UTIL program and the join again.
pub(crate) fn keep_util_program(agent: &Agent, local: &Rc<LocalProblem>) {
    let notes = &agent.notebook.programs;
    notes.join.get_or_init(|| local.clone());
    let local = local.clone();
    let make = move || util_program(&local, &[]).to_program();
    notes.util_program.get_or_init(|| LazyProgram::new(Box::new(make)));
}

/// The agent's table, from the grounding of its UTIL program.
pub(crate) fn end_util(
    agent: &Agent,
    local: &LocalProblem,
    grounding: &Grounding,
) -> Result<Rc<UtilMessage>, Error> {
    let Agent { notebook, budget, .. } = agent;
    let table = read_table(local, grounding, budget)?;
    local.hints.get_or_init(|| grounding.hints().clone());
    notebook.programs.warnings.get_or_init(|| grounding.warnings().to_vec());
    Ok(notebook.programs.util_message.get_or_init(|| Rc::new(table)).clone())
}

/// The `table_max` atoms of a UTIL program, as a message.
pub(super) fn read_table(
    local: &LocalProblem,
    grounding: &Grounding,
    budget: &Budget,
) -> Result<UtilMessage, Error> {
    let answer = grounding.answer_sets().next().transpose()?;
    let table = answer.as_ref().and_then(|answer| answer.relation(&local.table_signature()));
    let table = table.ok_or_else(|| blame_rules(local, "contradict each other"))?;
    // Only the user's rules have places. In ours, only the sum can be undefined.
    let is_undefined = grounding.warnings().iter().any(|note| note.span == Span::NONE);
    if is_undefined || table.column_values(0).iter().any(|utility| utility.as_int().is_none()) {
        let objective = local.module.objective;
        let help = format!(
            "the utility comes first; under `{objective}`, `{}` forbids",
            objective.forbidden()
        );
        return Err(blame_rules(local, "give a utility that is not an integer").help(help).into());
    }
    // The utility is column 0, and rows are looked up by the columns after it.
    let by_separator: Vec<usize> = (1..table.arity()).chain([0]).collect();
    Ok(UtilMessage::new(
        local.agent().clone(),
        local.table_signature().name,
        local.separator.clone(),
        table.sorted_by(&by_separator, budget)?,
        local.names.generated("table_info"),
    ))
}

/// One answer set of a VALUE program.
pub(super) struct Answer {
    predicate: Rc<str>,
    /// Its `solution` atoms, unless there is no answer set.
    solution: Option<Relation>,
    /// How many answer sets there are.
    pub ties: usize,
    /// The total that they have.
    pub total: Option<i64>,
}

impl Answer {
    /// What it says about these variables.
    pub(super) fn about(&self, columns: &[Dimension]) -> ValueMessage {
        ValueMessage::from_atoms(self.predicate.clone(), columns, self.solution.as_ref())
    }
}

/// The paper's `solve_answer_set2`.
pub(super) fn solve_value(
    agent: &Agent,
    local: &Rc<LocalProblem>,
    table: Option<Rc<UtilMessage>>,
    decided: Option<&ValueMessage>,
) -> Result<Answer, Error> {
    let Agent { notebook, budget, .. } = agent;
    let mut attempt = Attempt::new(local.row_signature(), max_ties(local));
    attempt.hints = local.hints.get().cloned().unwrap_or_default();
    // Where tables were too large, each further tie may take a long search of its own.
    if table.is_none() || local.programs().next().is_some() {
        attempt.further_steps = Some(TIE_STEPS);
    }
    let program = value_program(local, table.as_deref(), decided, &[]);
    let attempted = attempt.ground(program.statements(), budget);
    if let Ok(Attempted::TooManyRows) = attempted {
        // The ties are too many to list, so the program is held to the first of them.
        notebook.programs.more_ties.get_or_init(|| MoreTies::Certain);
        let held = first_best_choice(local, decided, &program, attempt, budget)?;
        let program = value_program(local, table.as_deref(), decided, &held);
        keep_value_program(agent, local, table, decided, held);
        let answer = first_answer(local, &ground(program.statements(), budget)?)?;
        return Ok(Answer { ties: max_ties(local), ..answer });
    }
    // The program is kept even if evaluating it has reached a limit.
    keep_value_program(agent, local, table, decided, Vec::new());
    match attempted? {
        Attempted::Done(grounding) => first_answer(local, &grounding),
        Attempted::Partly(grounding) => {
            notebook.programs.more_ties.get_or_init(|| MoreTies::Unknown);
            first_answer(local, &grounding)
        }
        Attempted::TooManyRows | Attempted::TooMuchWork => {
            unreachable!("only the ties are bounded")
        }
    }
}

/// Notes how to make the VALUE program again, with its own variables `held` at these values.
fn keep_value_program(
    agent: &Agent,
    local: &Rc<LocalProblem>,
    table: Option<Rc<UtilMessage>>,
    decided: Option<&ValueMessage>,
    held: Vec<(VarId, Value)>,
) {
    let local = local.clone();
    let decided = decided.cloned();
    let make =
        move || value_program(&local, table.as_deref(), decided.as_ref(), &held).to_program();
    agent.notebook.programs.value_program.get_or_init(|| LazyProgram::new(Box::new(make)));
}

/// The VALUE program has one answer set for each best `row`. This gives the one whose values come
/// first in their domains.
fn first_answer(local: &LocalProblem, grounding: &Grounding) -> Result<Answer, Error> {
    let none =
        Answer { predicate: local.names.solution().name, solution: None, ties: 0, total: None };
    let row = local.row_signature();
    let Some(best) = grounding.possible(&row) else { return Ok(none) };
    // A row is the total, and then the agent's values.
    let first = best.rows().min_by_key(|row| positions_in_domains(&local.own, &row[1..]));
    let Some(first) = first else { return Ok(none) };
    let answer = grounding.answer_sets_with(&row, &first).next().transpose()?;
    let solution = answer.and_then(|answer| answer.relation(&local.names.solution()).cloned());
    Ok(Answer { solution, ties: best.len(), total: first[0].as_int(), ..none })
}

/// Where each value stands in the domain of its column. Rows sort by this into domain order.
pub(super) fn positions_in_domains(columns: &[Dimension], values: &[Value]) -> Vec<Option<usize>> {
    columns.iter().zip(values).map(|(column, value)| column.domain.position(value)).collect()
}

/// Tables are checked when they are read, so a fault found now lies in a constraint's rules.
fn blame_rules(local: &LocalProblem, fault: &str) -> Diagnostic {
    let received = local.programs().flat_map(|program| &program.parts);
    let mut suspects = local.written_as_rules();
    suspects.extend(received.flat_map(|part| part.author.written_as_rules.clone()));
    let names: Vec<_> = suspects.iter().map(|(name, _)| format!("`{name}`")).collect();
    let subject = if names.is_empty() { "the instance".to_owned() } else { names.join(" or ") };
    let span = suspects.first().map_or(Span::NONE, |(_, span)| *span);
    Diagnostic::error(format!("the rules of {subject} {fault}"), span)
}
