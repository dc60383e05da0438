//! Writes out each instance of the rules over open atoms, as gates of a circuit.

use std::collections::BTreeMap;

use super::Grounder;
use super::aggregates::OpenAggregate;
use super::writer::Writer;
use crate::compile::{COST, Clause, Pattern, PredicateId, Var};
use crate::error::Stop;
use crate::join::Query;
use crate::search::{Circuit, Costs, GroundProgram, Loops, Signal};
use crate::{Error, Limit, Relation, Span};

impl Grounder<'_> {
    /// The ground program, and by predicate the number of its first atom. The others follow in row
    /// order.
    pub(super) fn write_rules(&mut self) -> Result<(GroundProgram, Vec<usize>), Error> {
        let database = &self.database;
        let predicates = &self.compiled.predicates;
        let mut first_atom = Vec::new();
        let mut atoms = 0;
        for extent in &database.extents {
            first_atom.push(atoms);
            if let Some(extent) = extent
                && extent.open
            {
                atoms += extent.possible.len();
            }
        }
        let circuit = Circuit::new(atoms, &database.budget)?;
        let mut writer =
            Writer { database, first_atom: &first_atom, circuit, restrictions: Vec::new() };
        for id in predicates.ids().filter(|&id| predicates[id].open) {
            write_unconditional(&mut writer, id, &database.extent(id).certain, false)?;
        }
        for (index, clause) in self.compiled.clauses.iter().enumerate() {
            if let Some((rows, head)) = self.supported.get(&index).zip(clause.head.as_ref()) {
                write_unconditional(&mut writer, head.predicate, rows, clause.choice)
                    .map_err(|limit| self.compiled.blame(clause.origin, limit.into(), 0))?;
            } else if clause.head.as_ref().is_none_or(|head| predicates[head.predicate].open) {
                database.budget.begin_rule(self.compiled.span(clause.origin));
                let undefined = write_clause(&mut writer, clause)
                    .map_err(|stop| self.compiled.blame(clause.origin, stop, 0))?;
                self.undefined.extend(undefined);
            }
        }
        database.budget.begin_rule(Span::NONE);
        let Writer { circuit, restrictions, .. } = writer;
        let may_loop = predicates.ids().any(|id| predicates[id].open && predicates[id].recursive);
        let loops =
            if may_loop { Loops::find(&circuit, &database.budget)? } else { Loops::default() };
        for restriction in &restrictions {
            restriction.check(&loops)?;
        }
        let costs = self.costs(&circuit, &first_atom);
        Ok((GroundProgram { circuit, loops, costs }, first_atom))
    }

    /// The tuples of the weak constraints are atoms, and so equal ones count once.
    fn costs(&self, circuit: &Circuit, first_atom: &[usize]) -> Vec<Costs> {
        let predicates = &self.compiled.predicates;
        let mut by_priority: BTreeMap<_, Costs> = BTreeMap::new();
        for id in predicates.ids().filter(|&id| &*predicates.signature(id).name == COST) {
            let extent = self.database.extent(id);
            for row in 0..extent.possible.len() {
                let atom = Signal::atom(first_atom[id.0] + row);
                let signal = if extent.open { atom } else { circuit.constant(true) };
                let priority = extent.possible.value(row, 0).as_int();
                let costs = by_priority.entry(priority).or_default();
                if let Some(weight) = extent.possible.value(row, 1).as_int() {
                    costs.push((signal, weight));
                }
            }
        }
        by_priority.into_values().rev().collect()
    }
}

/// Writes a fact, or a choice without a body, for each of these rows of an open predicate.
fn write_unconditional(
    writer: &mut Writer,
    id: PredicateId,
    rows: &Relation,
    is_choice: bool,
) -> Result<(), Limit> {
    let possible = &writer.database.extent(id).possible;
    for row in 0..rows.len() {
        writer.database.budget.work(1 + rows.arity())?;
        if let Some(position) = possible.find(|column| rows.value(row, column)) {
            writer.circuit.rule(writer.first_atom[id.0] + position, is_choice, Vec::new())?;
        }
    }
    Ok(())
}

/// Writes each instance of a clause. Returns the statements in which an operation was undefined.
fn write_clause(writer: &mut Writer, clause: &Clause) -> Result<Vec<usize>, Stop> {
    let Clause { head, body, variables, .. } = clause;
    let database = writer.database;
    let open = body.literals().filter(|pattern| writer.is_open(pattern));
    let mut wanted: Vec<Var> = open.chain(head).flat_map(Pattern::variables).collect();
    let mut aggregates = Vec::new();
    for aggregate in &body.aggregates {
        // The join decides any other aggregate by itself.
        if aggregate.patterns().any(|pattern| writer.is_open(pattern)) {
            wanted.extend(aggregate.needs().chain(aggregate.assigns));
            aggregates.push(OpenAggregate::plan(aggregate, *variables, database)?);
        }
    }
    let mut join = Query::new(body, *variables, &wanted).plan(database)?;
    join.run(None, |bindings| {
        let mut signals = writer.open_literals(body, bindings);
        for aggregate in &mut aggregates {
            signals.push(aggregate.signal(writer, bindings)?);
        }
        if let Some(head) = head {
            let atom = writer.atom(head, bindings).expect("the same join made this head possible");
            writer.circuit.rule(atom, clause.choice, signals)?;
        } else {
            writer.circuit.forbid(&signals)?;
        }
        Ok(())
    })?;
    Ok(aggregates.iter().flat_map(OpenAggregate::undefined).chain(join.undefined()).collect())
}
