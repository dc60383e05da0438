//! Turns an order of variables into indexes and steps.
//!
//! Each atom is indexed by its keys in the order in which they are bound. Whenever a key gets its
//! value, a step follows for each of its atoms, which takes that index one level down.

use super::index::Index;
use super::order::Move;
use super::roles::{Role, Roles};
use super::select::Selected;
use super::step::{Level, Narrow, Step};
use super::{Aggregator, Bindings, Database, Join, Query};
use crate::compile::Var;
use crate::error::Stop;

/// With more variables than this, one step may take long. It then counts once more for every few
/// variables that it reads.
const MANY_VARIABLES: usize = 64;
const OPERANDS_PER_STEP: usize = 4;

pub(super) fn build(
    query: Query,
    selected: Selected,
    roles: Roles,
    moves: Vec<Move>,
    database: &Database,
) -> Result<Join, Stop> {
    let mut join = Join::empty(query, database);
    // A fixed variable has one candidate, and so holds its value from the start.
    let dictionaries = selected.fixed.into_iter().zip(&roles.candidates);
    join.bindings = Bindings::new(dictionaries.map(|(fixed, candidates)| match fixed {
        Some(value) => Some([value].into()),
        None => candidates.clone(),
    }));

    let time = binding_times(&moves, query.variables);
    let mut keys = Vec::with_capacity(selected.atoms.len());
    join.indexes.reserve(selected.atoms.len());
    // Most atoms have two keys and a tail, and each of those takes a step.
    join.steps.reserve(moves.len() + 2 * selected.atoms.len());
    for atom in selected.atoms {
        let mut order = Vec::with_capacity(atom.columns.len());
        let mut tail = Vec::new();
        for &(column, variable) in &atom.columns {
            match roles.of[variable] {
                Role::Key => order.push(variable),
                Role::Tail => tail.push((column, variable)),
                Role::Outside | Role::Ignored => {}
            }
        }
        order.sort_by_key(|&key| time[key]);
        join.indexes.push(Index::new(atom, &order, tail, &join.bindings, &database.budget)?);
        keys.push(order);
    }

    let mut writer = Writer::new(&mut join, &roles, keys);
    writer.follow(query.given, None);
    for next in moves {
        match next {
            Move::Enumerate(key) => writer.enumerate(key),
            Move::Read(atom) => writer.join.steps.push(Step::Read { atom }),
            Move::Run(step, binds) => {
                writer.join.steps.push(step);
                writer.follow(&binds, None);
            }
        }
    }
    let keys = writer.keys;
    database.budget.work(join.steps.len())?;
    let totals = join.spread_sums(query.best.map(|(goal, _)| goal));
    join.add_memos(query, &keys, &totals, &database.budget)?;
    if query.variables > MANY_VARIABLES {
        let extra_steps = |step| Join::reads(step, query).len() / OPERANDS_PER_STEP;
        join.extra_steps = join.steps.iter().map(extra_steps).collect();
    }
    for aggregate in &query.body.aggregates {
        join.aggregators.push(Aggregator::plan(aggregate, query.variables, database)?);
    }
    join.satisfiable = true;
    Ok(join)
}

/// When each key is bound: 0 for those known at the start, then 1 for the first move.
fn binding_times(moves: &[Move], variables: usize) -> Vec<usize> {
    let mut time = vec![0; variables];
    for (index, next) in moves.iter().enumerate() {
        match next {
            Move::Enumerate(key) => time[*key] = index + 1,
            Move::Run(_, binds) => {
                for &variable in binds {
                    time[variable] = index + 1;
                }
            }
            Move::Read(_) => {}
        }
    }
    time
}

struct Writer<'a> {
    join: &'a mut Join,
    roles: &'a Roles,
    /// For each atom, its keys in order.
    keys: Vec<Vec<Var>>,
    /// For each atom, how many of its keys the steps so far have applied.
    applied: Vec<usize>,
    /// For each key, the mask that holds its candidates at this point of the plan.
    mask: Vec<usize>,
    bound: Vec<bool>,
}

impl<'a> Writer<'a> {
    fn new(join: &'a mut Join, roles: &'a Roles, keys: Vec<Vec<Var>>) -> Self {
        let count = roles.of.len();
        join.masks = vec![u64::MAX; count];
        for (index, keys) in join.indexes.iter().zip(&keys) {
            if index.has_trie()
                && let Some(&first) = keys.first()
            {
                join.masks[first] &= index.root_mask();
            }
        }
        let applied = vec![0; keys.len()];
        let mask = (0..count).collect();
        Self { join, roles, keys, applied, mask, bound: vec![false; count] }
    }

    fn enumerate(&mut self, key: Var) {
        let indexes = &self.join.indexes;
        let without_trie = self.roles.atoms[key].iter().filter(|&&atom| !indexes[atom].has_trie());
        // An atom that is narrowed already has fewer values to offer than one that is not.
        match without_trie.min_by_key(|&&atom| (self.applied[atom] == 0, indexes[atom].len())) {
            Some(&atom) => {
                self.join.steps.push(Step::Scan(Level {
                    atom,
                    depth: self.applied[atom],
                    variable: key,
                }));
                self.applied[atom] += 1;
                self.follow(&[key], None);
            }
            None => {
                self.join.steps.push(Step::Choose { variable: key, mask: self.mask[key] });
                self.follow(&[key], Some(key));
            }
        }
    }

    /// Applies newly bound variables to every atom that they are keys of.
    fn follow(&mut self, variables: &[Var], chosen: Option<Var>) {
        for &variable in variables {
            self.bound[variable] = true;
        }
        for &atom in variables.iter().flat_map(|&variable| &self.roles.atoms[variable]) {
            while let Some(&variable) = self.keys[atom].get(self.applied[atom])
                && self.bound[variable]
            {
                let level = Level { atom, depth: self.applied[atom], variable };
                self.applied[atom] += 1;
                self.apply(level, chosen == Some(variable));
            }
        }
    }

    fn apply(&mut self, level: Level, from_mask: bool) {
        let index = &self.join.indexes[level.atom];
        if !index.has_trie() {
            self.join.steps.push(Step::Seek(level));
            return;
        }
        let mut narrow = None;
        if let Some(&next) = self.keys[level.atom].get(level.depth + 1) {
            // The narrowed candidates get a mask of their own, so backtracking finds the wider intact.
            let to = self.join.masks.len();
            self.join.masks.push(0);
            narrow = Some(Narrow { from: self.mask[next], to });
            self.mask[next] = to;
        }
        // A value taken from the mask is known to be in the trie, so the step may have no work.
        if !from_mask || narrow.is_some() || !index.tail.is_empty() {
            self.join.steps.push(Step::Descend { level, narrow });
        }
    }
}
