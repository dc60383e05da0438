//! Turns an order of variables into indexes and steps.

use super::index::Index;
use super::order::Move;
use super::roles::{Role, Roles};
use super::select::Selected;
use super::step::{Level, Step};
use super::{Aggregator, Bindings, Database, Join, Query};
use crate::compile::Var;
use crate::error::Stop;

pub(super) fn build(
    query: Query,
    selected: Selected,
    roles: Roles,
    moves: Vec<Move>,
    database: &Database,
) -> Result<Join, Stop> {
    let mut join = Join::empty(query, database);
    let fixed = selected.fixed.into_iter().map(|value| value.map(|value| [value].into()));
    join.bindings =
        Bindings::new(fixed.zip(&roles.candidates).map(|(one, all)| one.or(all.clone())));

    // When each variable is bound: 0 for those known at the start, then 1 for the first move.
    let mut time = vec![0; query.variables];
    for (index, next) in moves.iter().enumerate() {
        match next {
            Move::Enumerate(key) => time[*key] = index + 1,
            Move::Run(_, binds) => binds.iter().for_each(|&variable| time[variable] = index + 1),
            Move::Read(_) => {}
        }
    }
    let mut keys = Vec::new();
    for atom in selected.atoms {
        let with_role =
            |role| atom.columns.iter().copied().filter(|&(_, v)| roles.of[v] == role).collect();
        let (key_columns, tail): (Vec<_>, Vec<_>) = (with_role(Role::Key), with_role(Role::Tail));
        let mut order: Vec<Var> = key_columns.into_iter().map(|(_, key)| key).collect();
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
    let totals = join.spread_sums(query.best.map(|(goal, _)| goal));
    join.add_memos(query, &keys, &totals, &database.budget)?;
    for aggregate in &query.body.aggregates {
        join.aggregators.push(Aggregator::plan(aggregate, query.variables, database)?);
    }
    join.satisfiable = true;
    Ok(join)
}

struct Writer<'a> {
    join: &'a mut Join,
    roles: &'a Roles,
    /// For each atom: its keys in order, and how many of them the steps so far have applied.
    keys: Vec<Vec<Var>>,
    applied: Vec<usize>,
    /// For each key, the mask that holds its candidates at this point of the plan.
    mask: Vec<usize>,
    bound: Vec<bool>,
}

impl<'a> Writer<'a> {
    fn new(join: &'a mut Join, roles: &'a Roles, keys: Vec<Vec<Var>>) -> Self {
        let count = roles.of.len();
        join.masks = vec![u64::MAX; count];
        for (index, keys) in join.indexes.iter().zip(&keys).filter(|(index, _)| index.has_trie()) {
            if let Some(&first) = keys.first() {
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
        variables.iter().for_each(|&variable| self.bound[variable] = true);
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
            return self.join.steps.push(Step::Seek(level));
        }
        let narrow = self.keys[level.atom].get(level.depth + 1).map(|&next| {
            let to = self.join.masks.len();
            self.join.masks.push(0);
            (std::mem::replace(&mut self.mask[next], to), to)
        });
        // A value taken from the mask is known to be in the trie, so the step may have no work.
        if !from_mask || narrow.is_some() || !index.tail.is_empty() {
            self.join.steps.push(Step::Descend { level, narrow });
        }
    }
}
