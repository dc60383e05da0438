//! A planned join: its steps, the places that they work on, and what it can tell without running.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::index::Index;
use super::memo::Memo;
use super::step::Step;
use super::{Aggregator, Bindings, Database, Query};
use crate::compile::{Argument, Expr, Var};
use crate::{Budget, Value};

pub(crate) struct Join {
    /// False if planning already showed that nothing satisfies the body.
    pub(super) satisfiable: bool,
    pub(super) steps: Vec<Step>,
    /// By step: how many more it counts as, for its long expression. Empty if there can be none.
    pub(super) extra_steps: Vec<usize>,
    pub(super) indexes: Vec<Index>,
    pub(super) aggregators: Vec<Aggregator>,
    pub(super) memos: Vec<Memo>,
    /// Sets of candidates, one bit for each.
    pub(super) masks: Vec<u64>,
    pub(super) bindings: Bindings,
    pub(super) given: Vec<Var>,
    /// The statements in which an operation was undefined.
    pub(super) undefined: BTreeSet<usize>,
    pub(super) budget: Budget,
}

impl Join {
    pub(super) fn empty(query: Query, database: &Database) -> Self {
        Self {
            satisfiable: false,
            steps: Vec::new(),
            extra_steps: Vec::new(),
            indexes: Vec::new(),
            aggregators: Vec::new(),
            memos: Vec::new(),
            masks: Vec::new(),
            bindings: Bindings::new(std::iter::empty()),
            given: query.given.to_vec(),
            undefined: BTreeSet::new(),
            budget: database.budget.clone(),
        }
    }

    /// The values that `argument` is drawn from, if they are known beforehand.
    pub(crate) fn dictionary(&self, argument: &Argument) -> Option<Rc<[Value]>> {
        match argument {
            Argument::Value(value) => Some([value.clone()].into()),
            Argument::Variable(_) if !self.satisfiable => None,
            Argument::Variable(variable) => self.bindings.dictionary(*variable).cloned(),
        }
    }

    /// How many distinct bindings of `wanted` there are, if the join is a plain cross product.
    pub(crate) fn product_size(&self, wanted: &[Var]) -> Option<u64> {
        let mut size = u64::from(self.satisfiable);
        for step in &self.steps {
            size = size.saturating_mul(self.factor(step, wanted)?);
        }
        Some(size)
    }

    /// How many distinct bindings of `wanted` a step gives, if that depends on no other step.
    fn factor(&self, step: &Step, wanted: &[Var]) -> Option<u64> {
        match step {
            Step::Read { atom } => {
                let index = &self.indexes[*atom];
                let is_kept = index.tail.iter().all(|(_, variable)| wanted.contains(variable));
                if index.is_all_tail && is_kept { Some(index.len() as u64) } else { None }
            }
            Step::Interval {
                variable,
                low: Expr::Value(low),
                high: Expr::Value(high),
                binds: true,
                ..
            } if wanted.contains(variable) && self.bindings.dictionary(*variable).is_none() => {
                let low = low.as_int()?;
                let high = high.as_int()?;
                Some(if low <= high { high.abs_diff(low).saturating_add(1) } else { 0 })
            }
            _ => None,
        }
    }

    /// The statements in which an operation has been undefined, in any run so far.
    pub(crate) fn undefined(&self) -> Vec<usize> {
        let inner = self.aggregators.iter().flat_map(Aggregator::undefined);
        self.undefined.iter().copied().chain(inner).collect()
    }
}
