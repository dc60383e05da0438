//! Variables with finite domains, and cost functions between them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Abort;
use super::check::Check;
use super::formula::Formula;
use super::function::{Form, Function, Rows};
use super::matrix::Matrix;
use super::store::{Cost, FORBIDDEN, MAX_TOTAL, Queue, Store};
use super::table::{Scratch, Table};
use crate::relation::Dictionary;
use crate::{Budget, MemoryReservation};

/// Variables are numbered so that costs are best gathered on the earlier of two.
pub(super) struct Network {
    pub domains: Vec<Dictionary>,
    pub links: Vec<Links>,
    pub matrices: Vec<Matrix>,
    pub tables: Vec<Table>,
    pub checks: Vec<Check>,
    pub store: Store,
    /// What was taken off the functions to make each one's least cost 0.
    pub offset: Cost,
    /// No solution costs more than this.
    pub worst: Cost,
    /// Whether some function forbids something.
    pub forbids: bool,
    /// The place in the store of a flag for each variable: it has one value, whose costs its
    /// matrices have passed on, so that they no longer matter.
    pub settled: usize,
    /// For each variable, a value that costs nothing, even with its neighbours' best values.
    pub cheapest: Vec<u32>,
    /// The tables that must be projected again.
    pub stale_tables: Queue,
    /// The variables whose `cheapest` must be looked at again.
    pub stale_variables: Queue,
    /// Room for matrices to work in.
    pub gains: Vec<(u32, Cost)>,
    pub scratch: Scratch,
    pub budget: Budget,
    pub memory: MemoryReservation,
    /// The longest trail that memory is reserved for.
    pub trail_room: usize,
    matrix_of: FxHashMap<[usize; 2], usize>,
}

/// The functions that a variable is in.
#[derive(Clone, Default)]
pub(super) struct Links {
    pub arcs: Vec<Arc>,
    pub tables: Vec<usize>,
    pub checks: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub matrix: usize,
    pub other: usize,
}

impl Network {
    pub(super) fn new(domains: Vec<Dictionary>, budget: &Budget) -> Result<Self, Abort> {
        let sizes: Vec<usize> = domains.iter().map(|domain| domain.len()).collect();
        let memory = budget.charge(sizes.iter().map(|&size| 200 + 28 * size as u64).sum())?;
        let mut store = Store::new(&sizes);
        Ok(Self {
            links: vec![Links::default(); sizes.len()],
            matrices: Vec::new(),
            tables: Vec::new(),
            checks: Vec::new(),
            offset: 0,
            worst: 0,
            forbids: false,
            settled: store.allocate(sizes.len(), 0),
            cheapest: vec![0; sizes.len()],
            stale_tables: Queue::full(0),
            stale_variables: Queue::full(sizes.len()),
            gains: Vec::new(),
            scratch: Scratch::default(),
            budget: budget.clone(),
            trail_room: 0,
            matrix_of: FxHashMap::default(),
            domains,
            store,
            memory,
        })
    }

    /// Adds a function of the variables in `scope`, which is in ascending order.
    pub(super) fn add(&mut self, scope: &[usize], function: Function) -> Result<(), Abort> {
        self.offset += function.offset;
        self.worst += function.worst;
        if self.offset.abs() >= MAX_TOTAL || self.worst >= MAX_TOTAL {
            return Err(Abort::Unsuited);
        }
        self.forbids |= function.forbids;
        match (function.form, scope) {
            (Form::Empty, _) => self.store.set_bound(FORBIDDEN),
            (Form::Cells(cells), &[variable]) => {
                for (value, &cost) in (0..).zip(&*cells) {
                    self.store.add_cost(variable, value, cost);
                }
            }
            (Form::Cells(cells), &[first, second]) => self.add_matrix([first, second], cells)?,
            // A function of no variables is all offset.
            (Form::Cells(_), _) => {}
            (Form::Rows(Rows { values, costs }), _) => {
                self.memory.grow(4 * values.len() as u64 + 20 * costs.len() as u64)?;
                for &variable in scope {
                    self.links[variable].tables.push(self.tables.len());
                }
                self.tables.push(Table::new(scope.to_vec(), values, costs, &mut self.store));
            }
        }
        Ok(())
    }

    /// Two variables have at most one matrix.
    fn add_matrix(&mut self, pair: [usize; 2], cells: Rc<[Cost]>) -> Result<(), Abort> {
        if let Some(&known) = self.matrix_of.get(&pair) {
            let known = &mut self.matrices[known].cells;
            // Other matrices may share the cells, so the sums go into new ones.
            let sums = known.iter().zip(&*cells).map(|(old, new)| FORBIDDEN.min(old + new));
            *known = sums.collect();
            return Ok(());
        }
        let values = self.store.size(pair[0]) + self.store.size(pair[1]);
        self.memory.grow(8 * cells.len() as u64 + 12 * values as u64 + 200)?;
        let matrix = self.matrices.len();
        self.matrix_of.insert(pair, matrix);
        self.links[pair[0]].arcs.push(Arc { matrix, other: pair[1] });
        self.links[pair[1]].arcs.push(Arc { matrix, other: pair[0] });
        self.matrices.push(Matrix::new(pair, cells, &mut self.store));
        Ok(())
    }

    pub(super) fn add_check(&mut self, formula: Formula) {
        let scope = formula.variables();
        for &variable in &scope {
            self.links[variable].checks.push(self.checks.len());
        }
        self.checks.push(Check { scope, formula, weight: 1 });
        self.forbids = true;
    }

    /// Readies the network for propagation, once all functions are added.
    pub(super) fn finish(&mut self) {
        self.stale_tables = Queue::full(self.tables.len());
    }

    /// The scope and the weight of each table and check that `variable` is in.
    pub(super) fn wider_functions(&self, variable: usize) -> impl Iterator<Item = (&[usize], u64)> {
        let Links { tables, checks, .. } = &self.links[variable];
        let tables = tables.iter().map(|&table| &self.tables[table]);
        let checks = checks.iter().map(|&check| &self.checks[check]);
        let of_tables = tables.map(|table| (&table.scope[..], table.weight));
        let of_checks = checks.map(|check| (&check.scope[..], check.weight));
        of_tables.chain(of_checks)
    }

    /// The variables that share a function with `variable`. It may list some twice, and `variable` too.
    pub(super) fn neighbours(&self, variable: usize) -> impl Iterator<Item = usize> {
        let in_matrices = self.links[variable].arcs.iter().map(|arc| arc.other);
        let in_wider = self.wider_functions(variable).flat_map(|(scope, _)| scope).copied();
        in_matrices.chain(in_wider)
    }
}
