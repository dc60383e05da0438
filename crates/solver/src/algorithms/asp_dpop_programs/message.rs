//! Writes the program that stands for an agent's table.

use std::rc::Rc;

use dpop_asp::ast::Statement;
use dpop_asp::{Budget, Limit, Relation};
use dpop_model::vocabulary::declare_domain;
use rustc_hash::FxHashSet;

use crate::algorithms::asp_dpop::definitions::Definitions;
use crate::algorithms::asp_dpop::local::LocalProblem;
use crate::algorithms::asp_dpop::rules::Rules;
use crate::table::{Author, Definition, Dimension, Message, ProgramMessage, ProgramPart, Topic};

/// Roughly what a message keeps for each value of its own rules, and for each piece that it shares.
const VALUE_BYTES: u64 = 120;
const PIECE_BYTES: u64 = 40;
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
            Message::Table(table) => {
                let statements =
                    vec![Statement::Facts(table.predicate.clone(), table.table.clone())];
                let (constraints, written_as_rules) = Default::default();
                let author = Author {
                    agent,
                    term: table.sender.clone(),
                    statements,
                    constraints,
                    written_as_rules,
                };
                parts.push(ProgramPart { author: Rc::new(author), definitions: Vec::new() });
            }
        }
    }
    let mut seen = FxHashSet::default();
    for part in &mut parts {
        part.definitions.retain(|definition| seen.insert(definition.topic.clone()));
    }
    let own_values = 5 * local.separator.len() + 3 * local.sources.len();
    Ok(ProgramMessage {
        sender: local.agent().clone(),
        predicate: local.table_signature().name,
        columns: local.separator.clone(),
        info_predicate: local.names.generated("table_info"),
        _memory: budget.charge(
            own_values as u64 * VALUE_BYTES + (seen.len() + parts.len()) as u64 * PIECE_BYTES,
        )?,
        size: parts.iter().map(ProgramPart::size).sum(),
        parts,
    })
}

fn own_part(local: &LocalProblem, budget: &Budget) -> Result<ProgramPart, Limit> {
    let rules = Rules::new(local);
    let module = &local.module;
    let author = Author {
        agent: module.agent,
        term: local.agent().clone(),
        statements: [rules.table_row(&local.separator), rules.table_best(&local.separator)]
            .map(Statement::Rule)
            .into(),
        constraints: local.constraints.clone(),
        written_as_rules: local.written_as_rules(),
    };
    let constraints = local.constraints.iter().map(|id| module.constraints[id].signature());
    // A child's program has the domains of its own columns.
    let brought: FxHashSet<_> = local.programs().flat_map(ProgramMessage::separator).collect();
    let columns =
        local.separator.iter().chain(&local.own).filter(|column| !brought.contains(&column.id));
    let mut definitions =
        columns.map(|column| domain(column, budget)).collect::<Result<Vec<_>, _>>()?;
    definitions.extend(Definitions::of(module).needed_for(constraints.collect()));
    Ok(ProgramPart { author: Rc::new(author), definitions })
}

/// `variable(x)` and its values. A list is one relation, which is quicker to read than a fact at a time.
fn domain(
    Dimension { term, domain, .. }: &Dimension,
    budget: &Budget,
) -> Result<Rc<Definition>, Limit> {
    let mut statements = declare_domain(term, domain);
    if statements.len() > LONG_LIST {
        let values =
            Relation::from_rows(2, domain.values().map(|value| [term.clone(), value]), budget)?;
        statements.splice(1.., [Statement::Facts("value".into(), values)]);
    }
    Ok(Rc::new(Definition { topic: Topic::Domain(term.clone()), statements }))
}
