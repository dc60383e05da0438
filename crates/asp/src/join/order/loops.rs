//! Chooses the next loop: over a key's candidates, an atom's remaining rows, or an interval.
//!
//! The smallest fan-out wins. A short loop on the outside lets checks fail before the work
//! has been multiplied.

use std::cmp::{Ordering, Reverse};

use super::{Move, Orderer};
use crate::Value;
use crate::compile::{Expr, Var};
use crate::join::roles::Role;

#[derive(Clone, Copy)]
enum Loop {
    Key(Var),
    /// Over the rows of this atom.
    Tail(usize),
    /// Over the interval that is this waiting part.
    Interval(usize),
}

/// A loop that could be opened next.
struct Offer {
    over: Loop,
    fan_out: f64,
    /// How many atoms it narrows, which decides between equal fan-outs.
    narrows: usize,
}

impl Offer {
    /// The better offer is the lesser.
    fn compare(&self, other: &Self) -> Ordering {
        self.fan_out.total_cmp(&other.fan_out).then(other.narrows.cmp(&self.narrows))
    }
}

/// A loop over a key. These sort as their offers do, and then by key.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct KeyOffer {
    /// The bits of the fan-out. Those of positive floats are in the same order as their values.
    fan_out: u64,
    narrows: Reverse<usize>,
    key: Var,
}

impl<'a> Orderer<'a> {
    /// Notes the present fan-out of an unbound key.
    pub(super) fn offer_key(&mut self, key: Var) {
        let atoms = &self.roles.atoms[key];
        // To bind the driver's keys out of turn would mean sorting all its rows.
        if self.roles.driver.is_some_and(|driver| atoms.contains(&driver)) {
            return;
        }
        let fan_out = self.fan_out[key].to_bits();
        self.keys.push(Reverse(KeyOffer { fan_out, narrows: Reverse(atoms.len()), key }));
    }

    fn drop_outdated_keys(&mut self) {
        while let Some(Reverse(KeyOffer { fan_out, key, .. })) = self.keys.peek()
            && (self.bound[*key] || *fan_out != self.fan_out[*key].to_bits())
        {
            self.keys.pop();
        }
    }

    /// Opens the loop with the smallest fan-out. False if nothing is left.
    pub(super) fn open_loop(&mut self) -> bool {
        self.drop_outdated_keys();
        self.intervals.retain(|&index| !self.waiting[index].done);
        let Some(best) = self.offers().into_iter().min_by(Offer::compare) else { return false };
        match best.over {
            Loop::Key(key) => {
                self.moves.push(Move::Enumerate(key));
                self.bind(key);
            }
            Loop::Tail(atom) => {
                self.long_tails.pop();
                self.read(atom);
            }
            Loop::Interval(index) => self.run_interval(index),
        }
        true
    }

    fn offers(&self) -> Vec<Offer> {
        let mut offers = Vec::new();
        let driver = self.roles.driver.filter(|&driver| self.unbound_keys[driver] > 0);
        if let Some(key) = driver.and_then(|driver| self.first_unbound_key(driver)) {
            // The driver's next key comes before any loop that would multiply the work.
            offers.push(Offer { over: Loop::Key(key), fan_out: 1.0, narrows: usize::MAX });
        }
        if let Some(&Reverse(KeyOffer { key, narrows: Reverse(narrows), .. })) = self.keys.peek() {
            offers.push(Offer { over: Loop::Key(key), fan_out: self.fan_out[key], narrows });
        }
        if let Some(&Reverse((_, atom))) = self.long_tails.peek() {
            let fan_out = self.tail_fan_out(atom);
            offers.push(Offer { over: Loop::Tail(atom), fan_out, narrows: 0 });
        }
        for &index in &self.intervals {
            let fan_out = self.interval_fan_out(index);
            offers.push(Offer { over: Loop::Interval(index), fan_out, narrows: 0 });
        }
        offers
    }

    fn first_unbound_key(&self, atom: usize) -> Option<Var> {
        let mut variables = self.selected.atoms[atom].variables();
        variables.find(|&variable| self.roles.of[variable] == Role::Key && !self.bound[variable])
    }

    fn interval_fan_out(&self, index: usize) -> f64 {
        let interval = self.interval(index);
        match (interval.low, interval.high) {
            (Expr::Value(Value::Int(low)), Expr::Value(Value::Int(high))) => {
                *high as f64 - *low as f64 + 1.0
            }
            // Ends that are computed could be any distance apart.
            _ => f64::MAX,
        }
    }

    /// How many rows the atom has, on average, for one combination of its keys.
    fn tail_fan_out(&self, atom: usize) -> f64 {
        let selection = &self.selected.atoms[atom];
        let mut combinations = 1.0;
        for &(column, variable) in &selection.columns {
            if self.roles.of[variable] == Role::Key {
                combinations *= selection.relation.column_values(column).len() as f64;
            }
        }
        self.rows(atom) / combinations
    }

    fn tail(&self, atom: usize) -> impl Iterator<Item = Var> + use<'a> {
        let roles = self.roles;
        let variables = self.selected.atoms[atom].variables();
        variables.filter(move |&variable| roles.of[variable] == Role::Tail)
    }

    fn read(&mut self, atom: usize) {
        self.moves.push(Move::Read(atom));
        for variable in self.tail(atom) {
            self.bind(variable);
        }
    }

    /// Reads each tail that is expected to be a single row. False if there is none.
    pub(super) fn read_single_rows(&mut self) -> bool {
        let before = self.moves.len();
        for atom in std::mem::take(&mut self.tails) {
            if self.tail(atom).next().is_none() {
                continue;
            }
            let fan_out = self.tail_fan_out(atom);
            if fan_out <= 1.0 {
                self.read(atom);
            } else {
                // The bits of positive floats are in the same order as their values.
                self.long_tails.push(Reverse((fan_out.to_bits(), atom)));
            }
        }
        self.moves.len() > before
    }
}
