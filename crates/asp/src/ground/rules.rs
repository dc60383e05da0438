//! Writes out each instance of the rules over open atoms, as gates of a circuit.

use std::collections::BTreeMap;

use super::Grounder;
use super::aggregates::OpenAggregate;
use super::writer::Writer;
use crate::compile::{COST, Clause, Pattern, Var};
use crate::error::Stop;
use crate::join::Query;
use crate::search::{Circuit, Costs, GroundProgram, Loops, Signal};
use crate::{Error, Span};

impl Grounder {
    /// Also returns, by predicate, the number of its first atom. The others follow in row order.
    pub(super) fn write_rules(&mut self) -> Result<(GroundProgram, Vec<usize>), Error> {
        let database = &self.database;
        let predicates = &self.compiled.predicates;
        let mut first_atom = Vec::new();
        let mut atoms = 0;
        for extent in &database.extents {
            first_atom.push(atoms);
            atoms += extent.iter().filter(|e| e.open).map(|e| e.possible.len()).sum::<usize>();
        }
        let circuit = Circuit::new(atoms, &database.budget)?;
        let mut writer =
            Writer { database, first_atom: &first_atom, circuit, restrictions: Vec::new() };
        for (extent, first) in database.extents.iter().zip(&first_atom) {
            let Some(extent) = extent.as_ref().filter(|extent| extent.open) else { continue };
            for fact in extent.certain.rows() {
                if let Some(row) = extent.possible.find(|column| &fact[column]) {
                    writer.circuit.rule(first + row, false, Vec::new())?;
                }
            }
        }
        for clause in &self.compiled.clauses {
            if clause.head.as_ref().is_none_or(|head| predicates[head.predicate].open) {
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
        restrictions.iter().try_for_each(|restriction| restriction.check(&loops))?;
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
                let [priority, weight] = [0, 1].map(|at| extent.possible.value(row, at).as_int());
                by_priority.entry(priority).or_default().extend(weight.map(|one| (signal, one)));
            }
        }
        by_priority.into_values().rev().collect()
    }
}

/// Returns the statements in which an operation was undefined.
fn write_clause(writer: &mut Writer, clause: &Clause) -> Result<Vec<usize>, Stop> {
    let Clause { head, body, variables, .. } = clause;
    let database = writer.database;
    let open = body.literals().filter(|pattern| writer.is_open(pattern));
    let mut wanted: Vec<Var> = open.chain(head).flat_map(Pattern::variables).collect();
    let mut aggregates = Vec::new();
    for aggregate in body.aggregates.iter().filter(|a| a.patterns().any(|p| writer.is_open(p))) {
        wanted.extend(aggregate.needs().chain(aggregate.assigns));
        aggregates.push(OpenAggregate::plan(aggregate, *variables, database)?);
    }
    let mut join = Query::new(body, *variables, &wanted).plan(database)?;
    join.run(None, |bindings| {
        let mut signals = writer.open_literals(body, bindings);
        for aggregate in &mut aggregates {
            signals.push(aggregate.signal(writer, bindings)?);
        }
        match head.as_ref().map(|head| writer.atom(head, bindings)) {
            None => writer.circuit.forbid(&signals)?,
            Some(Some(atom)) => writer.circuit.rule(atom, clause.choice, signals)?,
            Some(None) => unreachable!("the same join made this head possible"),
        }
        Ok(())
    })?;
    Ok(aggregates.iter().flat_map(OpenAggregate::undefined).chain(join.undefined()).collect())
}
