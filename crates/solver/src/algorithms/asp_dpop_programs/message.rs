//! Writes the program that stands for an agent's table.

use std::rc::Rc;

use dpop_asp::ast::Statement;
use dpop_asp::{Budget, Limit, Relation};
use dpop_model::AgentId;
use dpop_model::vocabulary::declare_domain;
use rustc_hash::FxHashSet;

use crate::algorithms::asp_dpop::local::LocalProblem;
use crate::algorithms::asp_dpop::rules::Rules;
use crate::table::{
    Author, Definition, Dimension, Message, ProgramMessage, ProgramPart, Topic, UtilMessage,
};

/// Roughly what a message keeps for each value of its own rules, and for each part that it shares.
const VALUE_BYTES: u64 = 120;
const PART_BYTES: u64 = 40;
/// A domain that takes more statements than this is sent as one relation.
const LONG_LIST: usize = 8;

/// The agent's two UTIL rules, the constraints and domains that they read, and its children's messages.
pub(super) fn program_message(
    local: &LocalProblem,
    budget: &Budget,
) -> Result<ProgramMessage, Limit> {
    let mut parts = vec![own_part(local, budget)?];
    for (message, &agent) in local.children.iter().zip(&local.place.children) {
        match message {
            Message::Program(program) => parts.extend_from_slice(&program.parts),
            Message::Table(table) => parts.push(table_part(agent, table)),
        }
    }
    // Several parts may read one definition, and only the first keeps it.
    let mut seen = FxHashSet::default();
    let parts: Vec<ProgramPart> =
        parts.iter().map(|part| part.without_repeats(&mut seen)).collect();
    budget.work(seen.len() + parts.len())?;
    let own_values = 5 * local.separator.len() + 3 * local.sources.len();
    let bytes = own_values as u64 * VALUE_BYTES + parts.len() as u64 * PART_BYTES;
    Ok(ProgramMessage {
        sender: local.agent().clone(),
        predicate: local.table_signature().name,
        columns: local.separator.clone(),
        info_predicate: local.names.generated("table_info"),
        _memory: budget.charge(bytes)?,
        size: parts.iter().map(ProgramPart::size).sum(),
        parts,
    })
}

/// The part for a child that sent a table. Facts read nothing, so it has no definitions.
fn table_part(child: AgentId, table: &UtilMessage) -> ProgramPart {
    let author = Author {
        agent: child,
        term: table.sender.clone(),
        statements: vec![table.rows_as_facts()],
        constraints: Vec::new(),
        written_as_rules: Vec::new(),
    };
    ProgramPart::new(author, Vec::new())
}

/// The agent's two UTIL rules, with the domains and constraints that they read.
fn own_part(local: &LocalProblem, budget: &Budget) -> Result<ProgramPart, Limit> {
    let rules = Rules::new(local).table(&local.separator);
    let module = &local.module;
    let author = Author {
        agent: module.agent,
        term: local.agent().clone(),
        statements: rules.into_iter().map(Statement::Rule).collect(),
        constraints: local.constraints.clone(),
        written_as_rules: local.written_as_rules(),
    };
    // A child's program has the domains of its own columns.
    let brought: FxHashSet<_> = local.programs().flat_map(ProgramMessage::separator).collect();
    let mut definitions = Vec::new();
    for column in local.separator.iter().chain(&local.own) {
        if !brought.contains(&column.id) {
            definitions.push(define_domain(column, budget)?);
        }
    }
    let constraints = local.constraints.iter().map(|id| module.constraints[id].signature());
    definitions.extend(local.definitions().needed_for(constraints.collect()));
    Ok(ProgramPart::new(author, definitions))
}

/// `variable(x)` and its values. A list is one relation, which is quicker to read than a fact at a time.
fn define_domain(column: &Dimension, budget: &Budget) -> Result<Rc<Definition>, Limit> {
    let Dimension { term, domain, .. } = column;
    let mut statements = declare_domain(term, domain);
    if statements.len() > LONG_LIST {
        let values =
            Relation::from_rows(2, domain.values().map(|value| [term.clone(), value]), budget)?;
        // Only `variable(x).` stays.
        statements.truncate(1);
        statements.push(Statement::Facts("value".into(), values));
    }
    Ok(Rc::new(Definition { topic: Topic::Domain(term.clone()), statements }))
}
