//! A cost function of two variables, with a cell for each pair of values.
//!
//! If every cell in the row of a value costs at least 3, then 3 can be taken off that row and put
//! on the value. No total changes, but the cost is now where the bound can see it. The cells stay
//! as they are, and the amounts that were moved are kept beside them.

use std::rc::Rc;

use super::store::{Cost, FORBIDDEN, Store};

pub(super) struct Matrix {
    pub cells: Rc<[Cost]>,
    sides: [Side; 2],
    /// One more than the number of dead ends that it has caused.
    pub weight: u64,
}

struct Side {
    variable: usize,
    /// How far apart the cells of two successive values are.
    stride: usize,
    /// The place in the store of the amounts that were moved to its values.
    moved: usize,
    /// For each value, the other variable's value that last went with it at no cost.
    partners: Vec<u32>,
}

impl Side {
    fn new(variable: usize, stride: usize, store: &mut Store) -> Self {
        let size = store.size(variable);
        Self { variable, stride, moved: store.allocate(size, 0), partners: vec![0; size] }
    }
}

impl Matrix {
    /// `cells` has a row for each value of the first variable.
    pub(super) fn new(variables: [usize; 2], cells: Rc<[Cost]>, store: &mut Store) -> Self {
        let [first, second] = variables;
        let rows = Side::new(first, store.size(second), store);
        let columns = Side::new(second, 1, store);
        Self { cells, sides: [rows, columns], weight: 1 }
    }

    /// Its two variables, the earlier first.
    pub(super) fn variables(&self) -> [usize; 2] {
        [self.sides[0].variable, self.sides[1].variable]
    }

    /// What is left in the cell for a value of each of its variables.
    pub(super) fn cost(&self, values: [u32; 2], store: &Store) -> Cost {
        let mut cell = 0;
        let mut moved = 0;
        for (side, value) in self.sides.iter().zip(values) {
            cell += value as usize * side.stride;
            moved += store.get(side.moved + value as usize);
        }
        self.cells[cell] - moved
    }

    /// The best remaining cell for a `value` of the variable on `side`. With `FULL`, each cell also
    /// counts the cost of the other variable's value.
    #[inline(always)]
    pub(super) fn least<const FULL: bool>(
        &mut self,
        side: usize,
        value: u32,
        store: &Store,
    ) -> Cost {
        let [first, second] = &mut self.sides;
        let (this, other) = if side == 0 { (first, &*second) } else { (second, &*first) };
        let row = &self.cells[value as usize * this.stride..];
        let moved = store.from(other.moved);
        let costs = store.costs(other.variable);
        let own = store.get(this.moved + value as usize);
        let cell = |partner: usize| row[partner * other.stride] - moved[partner] - own;
        let last = &mut this.partners[value as usize];
        // The partner that went with it at no cost mostly still does, and nothing beats 0.
        let last_cost = costs[*last as usize];
        let is_usable = if FULL { last_cost == 0 } else { last_cost < FORBIDDEN };
        if is_usable && cell(*last as usize) == 0 {
            return 0;
        }
        let mut least = Cost::MAX;
        for &partner in store.domain(other.variable) {
            let cost = cell(partner as usize) + if FULL { costs[partner as usize] } else { 0 };
            if cost < least {
                least = cost;
                *last = partner;
                if cost == 0 {
                    break;
                }
            }
        }
        least
    }

    /// Moves each value's [`Matrix::least`] onto it. False at a dead end. `gains` is only room.
    pub(super) fn project<const FULL: bool>(
        &mut self,
        side: usize,
        store: &mut Store,
        gains: &mut Vec<(u32, Cost)>,
    ) -> bool {
        let variable = self.sides[side].variable;
        let mut has_changed = false;
        gains.clear();
        store.steps += store.size(variable);
        for position in 0..store.size(variable) {
            let value = store.domain(variable)[position];
            let gain = self.least::<FULL>(side, value, store);
            if gain > 0 {
                has_changed = true;
                store.steps += store.size(self.sides[1 - side].variable);
                if store.costs(variable)[value as usize] + gain < store.slack() {
                    gains.push((value, gain));
                } else {
                    store.forbid(variable, value);
                }
            }
        }
        if FULL && !gains.is_empty() {
            self.extend(side, gains, store);
        }
        for &(value, gain) in &*gains {
            store.add(self.sides[side].moved + value as usize, gain);
            store.add_cost(variable, value, gain);
        }
        let is_open = !has_changed || store.raise(variable);
        if !is_open {
            self.weight += 1;
        }
        is_open
    }

    /// Moves back into the cells as much of the other variable's costs as `gains` counts on.
    fn extend(&self, side: usize, gains: &[(u32, Cost)], store: &mut Store) {
        let this = &self.sides[side];
        let other = &self.sides[1 - side];
        for position in 0..store.size(other.variable) {
            let partner = store.domain(other.variable)[position];
            if store.costs(other.variable)[partner as usize] == 0 {
                continue;
            }
            let column = &self.cells[partner as usize * other.stride..];
            let moved = store.from(this.moved);
            // What each cell of this column lacks to pay for the gain of its row.
            let lacks = gains.iter().map(|&(value, gain)| {
                gain - column[value as usize * this.stride] + moved[value as usize]
            });
            let place = other.moved + partner as usize;
            let needed = lacks.max().unwrap_or(0) + store.get(place);
            if needed > 0 {
                store.add(place, -needed);
                store.add_cost(other.variable, partner, -needed);
            }
        }
    }
}
