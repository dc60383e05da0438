//! Chooses the order in which a body's variables are bound.
//!
//! Whatever can be checked or computed runs as soon as its inputs are known. When nothing can,
//! the next variable is the one expected to have the fewest values left: its *fan-out*.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::roles::{Role, Roles};
use super::select::{Selected, Selection};
use super::step::Step;
use super::{Database, Query};
use crate::Limit;
use crate::ast::Comparison;
use crate::compile::{Condition, Expr, Pattern, Test, Var};

pub(super) enum Move {
    /// Try each value of a key.
    Enumerate(Var),
    /// Read the tail of an atom whose keys are all bound.
    Read(usize),
    /// Run a step, which binds these variables.
    Run(Step, Vec<Var>),
}

/// A part of the body that waits for its variables.
#[derive(Clone, Copy)]
enum Part {
    Condition(usize),
    Negation(usize),
    Aggregate(usize),
}

struct Waiting {
    part: Part,
    /// How many occurrences of unbound variables it has.
    unbound: usize,
    /// Whether it is in the queue of parts to try.
    woken: bool,
    done: bool,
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
    /// Intervals whose ends are known, and atoms whose tail can be read.
    intervals: Vec<usize>,
    tails: Vec<usize>,
    /// Those of the tails that are expected to have several rows, the fewest first.
    long_tails: BinaryHeap<Reverse<(u64, usize)>>,
    /// For each atom: how many keys are unbound, and how many combinations the bound ones have.
    unbound_keys: Vec<usize>,
    prefixes: Vec<f64>,
    keys: Vec<Var>,
    fan_out: Vec<f64>,
}

pub(super) fn order(
    query: Query,
    selected: &Selected,
    roles: &Roles,
    database: &Database,
) -> Result<Vec<Move>, Limit> {
    let mut orderer = Orderer::new(query, selected, roles, database);
    let fixed = (0..query.variables).filter(|&variable| selected.fixed[variable].is_some());
    fixed.chain(query.given.iter().copied()).for_each(|variable| orderer.bind(variable));
    loop {
        while let Some(index) = orderer.woken.pop_front() {
            orderer.try_part(index);
        }
        database.budget.work(1 + orderer.keys.len())?;
        if !orderer.read_single_rows() && !orderer.branch() {
            debug_assert!(
                orderer.waiting.iter().all(|part| part.done),
                "safe bodies can be ordered"
            );
            return Ok(orderer.moves);
        }
    }
}

impl<'a> Orderer<'a> {
    fn new(
        query: Query<'a>,
        selected: &'a Selected,
        roles: &'a Roles,
        database: &'a Database,
    ) -> Self {
        let body = query.body;
        let is_open = |pattern: &Pattern| database.extent(pattern.predicate).open;
        let mut parts: Vec<(Part, Vec<Var>)> = Vec::new();
        for (index, condition) in selected.conditions.iter().enumerate() {
            parts.push((Part::Condition(index), condition.test.variables()));
        }
        for (index, pattern) in body.negated.iter().enumerate() {
            parts.push((Part::Negation(index), pattern.variables().collect()));
        }
        for (index, aggregate) in body.aggregates.iter().enumerate() {
            // Whether an aggregate over open atoms holds is for the search to say.
            if aggregate.assigns.is_some() || !aggregate.patterns().any(is_open) {
                parts.push((Part::Aggregate(index), aggregate.needs().collect()));
            }
        }
        let mut watchers = vec![Vec::new(); query.variables];
        for (index, (_, variables)) in parts.iter().enumerate() {
            variables.iter().for_each(|&variable| watchers[variable].push(index));
        }
        let waiting = |(part, variables): &(Part, Vec<Var>)| Waiting {
            part: *part,
            unbound: variables.len(),
            woken: true,
            done: false,
        };
        let is_key = |variable: &Var| roles.of[*variable] == Role::Key;
        let unbound_keys: Vec<usize> = (selected.atoms.iter())
            .map(|atom| atom.columns.iter().filter(|(_, variable)| is_key(variable)).count())
            .collect();
        let mut orderer = Self {
            query,
            selected,
            roles,
            database,
            moves: Vec::new(),
            bound: vec![false; query.variables],
            waiting: parts.iter().map(waiting).collect(),
            watchers,
            woken: (0..parts.len()).collect(),
            intervals: Vec::new(),
            tails: (0..unbound_keys.len()).filter(|&atom| unbound_keys[atom] == 0).collect(),
            long_tails: BinaryHeap::new(),
            unbound_keys,
            prefixes: vec![1.0; selected.atoms.len()],
            keys: (0..query.variables).filter(is_key).collect(),
            fan_out: vec![0.0; query.variables],
        };
        for &key in &orderer.keys {
            let shares = roles.atoms[key].iter().map(|&atom| orderer.share(atom, key, 1.0));
            orderer.fan_out[key] = orderer.candidates(key) * shares.product::<f64>();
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

    fn bind(&mut self, variable: Var) {
        self.bound[variable] = true;
        for &watcher in &self.watchers[variable] {
            self.waiting[watcher].unbound -= 1;
            if !std::mem::replace(&mut self.waiting[watcher].woken, true) {
                self.woken.push_back(watcher);
            }
        }
        if self.roles.of[variable] != Role::Key {
            return;
        }
        for &atom in &self.roles.atoms[variable] {
            let before = self.prefixes[atom];
            let after = (before * self.candidates(variable)).min(self.rows(atom));
            self.prefixes[atom] = after;
            for &(_, other) in &self.selected.atoms[atom].columns {
                self.fan_out[other] *=
                    self.share(atom, other, after) / self.share(atom, other, before);
            }
            self.unbound_keys[atom] -= 1;
            if self.unbound_keys[atom] == 0 {
                self.tails.push(atom);
            }
        }
    }

    fn run(&mut self, index: usize, step: Step, binds: Vec<Var>) {
        self.waiting[index].done = true;
        binds.iter().for_each(|&variable| self.bind(variable));
        self.moves.push(Move::Run(step, binds));
    }

    /// A tail variable is only ever read, never computed.
    fn can_bind(&self, variable: Var) -> bool {
        !self.bound[variable] && self.roles.of[variable] != Role::Tail
    }

    fn try_part(&mut self, index: usize) {
        self.waiting[index].woken = false;
        let Waiting { part, unbound, done, .. } = self.waiting[index];
        match part {
            _ if done => {}
            Part::Condition(at) => self.try_condition(index, self.selected.conditions[at], unbound),
            Part::Negation(at) if unbound == 0 => {
                let Pattern { predicate, arguments } = self.query.body.negated[at].clone();
                let relation = self.database.extent(predicate).certain.clone();
                self.run(index, Step::Absent { relation, arguments }, Vec::new());
            }
            Part::Aggregate(at) if unbound == 0 => {
                let binds = self.query.body.aggregates[at].assigns.filter(|&v| !self.bound[v]);
                self.run(index, Step::Aggregate { index: at, binds }, Vec::from_iter(binds));
            }
            Part::Negation(_) | Part::Aggregate(_) => {}
        }
    }

    fn try_condition(&mut self, index: usize, condition: &Condition, unbound: usize) {
        let origin = condition.origin;
        match &condition.test {
            Test::Compare(left, comparison, right) if unbound == 0 => {
                let left = left.clone();
                let comparison = *comparison;
                let right = right.clone();
                self.run(index, Step::Compare { left, comparison, right, origin }, Vec::new());
            }
            Test::Compare(left, Comparison::Equal, right) if unbound == 1 => {
                let mut variables = condition.test.variables().into_iter();
                let Some(variable) = variables.find(|&v| self.can_bind(v)) else { return };
                let (side, other) = if left.variables().contains(&variable) {
                    (left, right)
                } else {
                    (right, left)
                };
                if let Some(expr) = side.solve_for(variable, other.clone()) {
                    let origin = matches!(side, Expr::Variable(_)).then_some(origin);
                    self.run(index, Step::Assign { variable, expr, origin }, vec![variable]);
                }
            }
            Test::Within { .. } if unbound == 0 => self.run_interval(index),
            Test::Within { variable, .. } if unbound == 1 && self.can_bind(*variable) => {
                self.intervals.push(index);
            }
            Test::Compound { whole, name, parts } if self.bound[*whole] => {
                let open =
                    parts.iter().filter_map(|part| part.variable().filter(|&v| !self.bound[v]));
                if open.clone().all(|variable| self.can_bind(variable)) {
                    let mut binds = Vec::new();
                    let mut flag = |part: &crate::compile::Argument| {
                        let new = part.variable().filter(|v| !self.bound[*v] && !binds.contains(v));
                        binds.extend(new);
                        (part.clone(), new.is_some())
                    };
                    let parts = parts.iter().map(&mut flag).collect();
                    self.run(
                        index,
                        Step::Unpack { whole: *whole, name: name.clone(), parts },
                        binds,
                    );
                }
            }
            Test::Compound { whole, name, parts } if unbound == 1 && self.can_bind(*whole) => {
                let step = Step::Build { whole: *whole, name: name.clone(), parts: parts.clone() };
                self.run(index, step, vec![*whole]);
            }
            _ => {}
        }
    }

    fn interval(&self, index: usize) -> (Var, &'a Expr, &'a Expr, usize) {
        match self.waiting[index].part {
            Part::Condition(at)
                if let Condition { test: Test::Within { variable, low, high }, origin } =
                    self.selected.conditions[at] =>
            {
                (*variable, low, high, *origin)
            }
            _ => unreachable!("only intervals are listed as such"),
        }
    }

    fn run_interval(&mut self, index: usize) {
        let (variable, low, high, origin) = self.interval(index);
        let low = low.clone();
        let high = high.clone();
        let binds = !self.bound[variable];
        let step = Step::Interval { variable, low, high, binds, origin };
        self.run(index, step, Vec::from_iter(binds.then_some(variable)));
    }

    fn tail(&self, atom: usize) -> Vec<Var> {
        let variables = self.selected.atoms[atom].columns.iter().map(|&(_, variable)| variable);
        variables.filter(|&variable| self.roles.of[variable] == Role::Tail).collect()
    }

    fn tail_fan_out(&self, atom: usize) -> f64 {
        let Selection { relation, columns, .. } = &self.selected.atoms[atom];
        let keys = columns.iter().filter(|&&(_, variable)| self.roles.of[variable] == Role::Key);
        let combinations: f64 =
            keys.map(|&(column, _)| relation.column_values(column).len() as f64).product();
        self.rows(atom) / combinations
    }

    fn read(&mut self, atom: usize) {
        self.moves.push(Move::Read(atom));
        self.tail(atom).into_iter().for_each(|variable| self.bind(variable));
    }

    /// Reads each tail that is expected to be a single row. False if there is none.
    fn read_single_rows(&mut self) -> bool {
        let before = self.moves.len();
        for atom in std::mem::take(&mut self.tails) {
            match self.tail(atom).is_empty() {
                true => {}
                false if self.tail_fan_out(atom) <= 1.0 => self.read(atom),
                // The bits of positive floats are in the same order as their values.
                false => self.long_tails.push(Reverse((self.tail_fan_out(atom).to_bits(), atom))),
            }
        }
        self.moves.len() > before
    }

    /// Opens the loop with the smallest fan-out. False if nothing is left.
    fn branch(&mut self) -> bool {
        #[derive(Clone, Copy)]
        enum Loop {
            Key(Var),
            Tail(usize),
            Interval(usize),
        }
        self.keys.retain(|&key| !self.bound[key]);
        self.intervals.retain(|&index| !self.waiting[index].done);
        let driver = self.roles.driver.filter(|&driver| self.unbound_keys[driver] > 0);
        let drives =
            |key: &Var| driver.is_some_and(|driver| self.roles.atoms[*key].contains(&driver));
        let mut options: Vec<(f64, usize, Loop)> = Vec::new();
        if let Some(columns) = driver.map(|driver| &self.selected.atoms[driver].columns) {
            // The driver's next key comes before any loop that would multiply the work.
            let next =
                columns.iter().find(|&&(_, v)| self.roles.of[v] == Role::Key && !self.bound[v]);
            options.extend(next.map(|&(_, key)| (1.0, usize::MAX, Loop::Key(key))));
        }
        for &key in self.keys.iter().filter(|key| !drives(key)) {
            options.push((self.fan_out[key], self.roles.atoms[key].len(), Loop::Key(key)));
        }
        let shortest = self.long_tails.peek().map(|&Reverse((_, atom))| atom);
        options.extend(shortest.map(|atom| (self.tail_fan_out(atom), 0, Loop::Tail(atom))));
        for &index in &self.intervals {
            let length = match self.interval(index) {
                (_, Expr::Value(low), Expr::Value(high), _) => low.as_int().zip(high.as_int()),
                _ => None,
            };
            let fan_out = length.map_or(f64::MAX, |(low, high)| high as f64 - low as f64 + 1.0);
            options.push((fan_out, 0, Loop::Interval(index)));
        }
        // Among equals, the variable in the most atoms narrows the most others.
        match options.into_iter().min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1))) {
            None => return false,
            Some((.., Loop::Interval(index))) => self.run_interval(index),
            Some((.., Loop::Tail(atom))) => {
                self.long_tails.pop();
                self.read(atom);
            }
            Some((.., Loop::Key(key))) => {
                self.moves.push(Move::Enumerate(key));
                self.bind(key);
            }
        }
        true
    }
}
