//! Chooses the order in which a body's variables are bound.
//!
//! Whatever can be checked or computed runs as soon as its inputs are known (`parts`). When nothing
//! can, a loop is opened (`loops`) over whatever is expected to have the fewest values left. That
//! number is its *fan-out*: how many times more often all later steps will run.

mod loops;
mod parts;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::roles::{Role, Roles};
use super::select::Selected;
use super::step::Step;
use super::{Database, Query};
use crate::Limit;
use crate::compile::Var;
use loops::KeyOffer;
use parts::Waiting;

pub(super) enum Move {
    /// Try each value of a key.
    Enumerate(Var),
    /// Read the tail of an atom whose keys are all bound.
    Read(usize),
    /// Run a step, which binds these variables.
    Run(Step, Vec<Var>),
}

struct Orderer<'a> {
    query: Query<'a>,
    selected: &'a Selected<'a>,
    roles: &'a Roles,
    database: &'a Database,
    moves: Vec<Move>,
    bound: Vec<bool>,
    waiting: Vec<Waiting>,
    /// For each variable, the waiting parts that it occurs in.
    watchers: Vec<Vec<usize>>,
    /// Waiting parts that may have become ready.
    woken: VecDeque<usize>,
    /// Waiting parts that are intervals with known ends.
    intervals: Vec<usize>,
    /// Atoms whose keys are all bound, so that their tails can be read.
    tails: Vec<usize>,
    /// Atoms whose tails are expected to have several rows, the fewest first.
    long_tails: BinaryHeap<Reverse<(u64, usize)>>,
    /// For each atom, how many of its keys are unbound.
    unbound_keys: Vec<usize>,
    /// For each atom, how many combinations of values its bound keys are expected to have.
    prefixes: Vec<f64>,
    /// The keys that a loop may be opened over, the best first. A key is added anew whenever its
    /// fan-out changes, and what is out of date is dropped when it comes to the top.
    keys: BinaryHeap<Reverse<KeyOffer>>,
    fan_out: Vec<f64>,
}

pub(super) fn order(
    query: Query,
    selected: &Selected,
    roles: &Roles,
    database: &Database,
) -> Result<Vec<Move>, Limit> {
    let mut orderer = Orderer::new(query, selected, roles, database);
    for variable in 0..query.variables {
        if selected.fixed[variable].is_some() {
            orderer.bind(variable);
        }
    }
    for &variable in query.given {
        orderer.bind(variable);
    }
    loop {
        while let Some(index) = orderer.woken.pop_front() {
            orderer.try_part(index);
        }
        database.budget.work(1 + orderer.intervals.len())?;
        // A single row binds variables without multiplying the work, so it goes before any loop.
        if !orderer.read_single_rows() && !orderer.open_loop() {
            break;
        }
    }
    debug_assert!(orderer.waiting.iter().all(|part| part.done), "safe bodies can be ordered");
    Ok(orderer.moves)
}

impl<'a> Orderer<'a> {
    fn new(
        query: Query<'a>,
        selected: &'a Selected,
        roles: &'a Roles,
        database: &'a Database,
    ) -> Self {
        let is_key = |variable: &Var| roles.of[*variable] == Role::Key;
        let unbound_keys: Vec<usize> =
            selected.atoms.iter().map(|atom| atom.variables().filter(is_key).count()).collect();
        let mut orderer = Self {
            query,
            selected,
            roles,
            database,
            moves: Vec::new(),
            bound: vec![false; query.variables],
            waiting: Vec::new(),
            watchers: vec![Vec::new(); query.variables],
            woken: VecDeque::new(),
            intervals: Vec::new(),
            tails: (0..unbound_keys.len()).filter(|&atom| unbound_keys[atom] == 0).collect(),
            long_tails: BinaryHeap::new(),
            unbound_keys,
            prefixes: vec![1.0; selected.atoms.len()],
            keys: BinaryHeap::new(),
            fan_out: vec![0.0; query.variables],
        };
        orderer.add_parts();
        // The estimate takes each atom to rule out candidates independently of the others.
        for key in (0..query.variables).filter(is_key) {
            let shares = roles.atoms[key].iter().map(|&atom| orderer.share(atom, key, 1.0));
            orderer.fan_out[key] = orderer.candidates(key) * shares.product::<f64>();
            orderer.offer_key(key);
        }
        orderer
    }

    fn candidates(&self, variable: Var) -> f64 {
        self.roles.candidates[variable].as_ref().map_or(1, |values| values.len()) as f64
    }

    fn rows(&self, atom: usize) -> f64 {
        self.selected.atoms[atom].rows.len() as f64
    }

    /// The share of `key`'s candidates that `atom` is expected to allow after one of `prefixes`.
    fn share(&self, atom: usize, key: Var, prefixes: f64) -> f64 {
        (self.rows(atom) / (prefixes * self.candidates(key))).min(1.0)
    }

    /// Notes that `variable` has a value from this point of the plan on.
    fn bind(&mut self, variable: Var) {
        self.bound[variable] = true;
        self.wake_watchers(variable);
        if self.roles.of[variable] != Role::Key {
            return;
        }
        for &atom in &self.roles.atoms[variable] {
            // The atom's rows are divided among more prefixes, so each leaves its other keys less.
            let before = self.prefixes[atom];
            let after = (before * self.candidates(variable)).min(self.rows(atom));
            self.prefixes[atom] = after;
            for other in self.selected.atoms[atom].variables() {
                if self.bound[other] || self.roles.of[other] != Role::Key {
                    continue;
                }
                let change = self.share(atom, other, after) / self.share(atom, other, before);
                if change != 1.0 {
                    self.fan_out[other] *= change;
                    self.offer_key(other);
                }
            }
            self.unbound_keys[atom] -= 1;
            if self.unbound_keys[atom] == 0 {
                self.tails.push(atom);
            }
        }
    }
}
