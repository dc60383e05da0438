//! Turns an order of variables into indexes and steps.

use std::collections::BTreeMap;

use super::index::Index;
use super::order::Move;
use super::roles::{Role, Roles};
use super::select::Selected;
use super::step::{Level, Step};
use super::{Aggregator, Bindings, Database, Join, Query};
use crate::ast::Sign;
use crate::compile::{Expr, Var};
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
            Move::Read(atom) => writer.read(atom),
            Move::Run(step, binds) => {
                writer.join.steps.push(step);
                writer.follow(&binds, None);
            }
        }
    }
    writer.spread_sums();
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
    /// For each bound variable, how many steps there were once it was bound.
    bound_at: Vec<Option<usize>>,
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
        let (applied, mask) = (vec![0; keys.len()], (0..count).collect());
        Self { join, roles, keys, applied, mask, bound_at: vec![None; count] }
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

    fn read(&mut self, atom: usize) {
        self.join.steps.push(Step::Read { atom });
        for &(_, variable) in &self.join.indexes[atom].tail {
            self.bound_at[variable] = Some(self.join.steps.len());
        }
    }

    /// Applies newly bound variables to every atom that they are keys of.
    fn follow(&mut self, variables: &[Var], chosen: Option<Var>) {
        variables
            .iter()
            .for_each(|&variable| self.bound_at[variable] = Some(self.join.steps.len()));
        for &atom in variables.iter().flat_map(|&variable| &self.roles.atoms[variable]) {
            while let Some(&variable) = self.keys[atom].get(self.applied[atom])
                && self.bound_at[variable].is_some()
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

    /// Splits each long sum into running totals, so that a term is added once, in the loop that
    /// binds it, and not again for every row found in the loops inside.
    fn spread_sums(&mut self) {
        let steps = &mut self.join.steps;
        let is_loop = |step: &Step| match step {
            Step::Read { atom } => self.join.indexes[*atom].tail.len() > 1,
            other => other.branches(),
        };
        let loops: Vec<usize> = (0..steps.len()).filter(|&at| is_loop(&steps[at])).collect();
        let mut inserted: BTreeMap<usize, Vec<Step>> = BTreeMap::new();
        for (at, step) in steps.iter_mut().enumerate() {
            let Step::Assign { expr: Expr::Sum(terms), origin, .. } = step else { continue };
            let mut early: BTreeMap<usize, Vec<(Sign, Expr)>> = BTreeMap::new();
            for (sign, term) in std::mem::take(terms) {
                let ready = term.variables().iter().filter_map(|&v| self.bound_at[v]).max();
                match loops.get(loops.partition_point(|&start| start < ready.unwrap_or(0))) {
                    Some(&start) if start < at => {
                        early.entry(start).or_default().push((sign, term))
                    }
                    _ => terms.push((sign, term)),
                }
            }
            let mut total = None;
            for (start, mut group) in early {
                group.extend(total);
                let variable = self.join.bindings.add();
                let step = Step::Assign { variable, expr: Expr::Sum(group), origin: *origin };
                inserted.entry(start).or_default().push(step);
                total = Some((Sign::Plus, Expr::Variable(variable)));
            }
            terms.extend(total);
        }
        for (at, step) in std::mem::take(steps).into_iter().enumerate() {
            steps.extend(inserted.remove(&at).into_iter().flatten().chain([step]));
        }
    }
}
