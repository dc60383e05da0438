//! What an ADOPT agent knows of the cost of its subtree.

use std::rc::Rc;

use dpop_model::VarId;

use crate::algorithms::common::gain::{FORBIDDEN, Gain};
use crate::algorithms::common::local::{Local, Positions, Term, View};

/// A loss. Many forbidden cells together may pass 64 bits.
pub(super) type Cost = i128;
pub(super) const INFINITE: Cost = Cost::MAX;

/// The gain that a constraint's losses are counted from. Costs that are never negative stay as they
/// are.
pub(super) fn ideal(term: &Term) -> Gain {
    term.best.max(0)
}

pub(super) fn loss(term: &Term, cell: Gain, penalty: Cost) -> Cost {
    if cell == FORBIDDEN { penalty } else { Cost::from(ideal(term) - cell) }
}

/// What one child has reported for one of the agent's choices.
#[derive(Clone)]
pub(super) struct Record {
    pub lower: Cost,
    pub upper: Cost,
    /// The child's part of the threshold.
    pub share: Cost,
    /// The context under which it was learnt.
    context: Option<Positions>,
}

const UNKNOWN: Record = Record { lower: 0, upper: INFINITE, share: 0, context: None };

#[derive(Clone)]
pub(super) struct Bounds {
    /// A value for each variable of the separator, in ascending order, and the same as a view.
    pub context: Vec<(VarId, usize)>,
    pub view: View,
    pub choice: usize,
    pub threshold: Cost,
    pub penalty: Cost,
    /// By choice: δ, the cost of its own constraints, and a record for each child.
    pub own: Vec<Cost>,
    pub records: Vec<Vec<Record>>,
    local: Rc<Local>,
}

/// Two contexts are compatible unless they give one variable two values. `these` are in ascending
/// order.
fn are_compatible(these: &[(VarId, usize)], those: &[(VarId, usize)]) -> bool {
    those.iter().all(|(id, value)| {
        these.binary_search_by_key(id, |one| one.0).ok().is_none_or(|at| these[at].1 == *value)
    })
}

impl Bounds {
    pub(super) fn new(
        local: Rc<Local>,
        mut separator: Vec<VarId>,
        children: usize,
        penalty: Cost,
    ) -> Self {
        separator.sort_unstable();
        let context = separator.into_iter().map(|id| (id, 0)).collect();
        let records = vec![vec![UNKNOWN; children]; local.choices];
        let mut bounds = Self {
            context,
            view: local.first_view(),
            choice: 0,
            threshold: 0,
            penalty,
            own: Vec::new(),
            records,
            local,
        };
        bounds.purge();
        bounds.choice = bounds.least(Self::lower_of);
        bounds.clamp();
        bounds
    }

    /// LB(d).
    pub(super) fn lower_of(&self, choice: usize) -> Cost {
        self.own[choice] + self.records[choice].iter().map(|record| record.lower).sum::<Cost>()
    }

    /// UB(d).
    pub(super) fn upper_of(&self, choice: usize) -> Cost {
        self.records[choice]
            .iter()
            .fold(self.own[choice], |sum, record| sum.saturating_add(record.upper))
    }

    fn least(&self, bound: fn(&Self, usize) -> Cost) -> usize {
        (0..self.own.len()).min_by_key(|&choice| bound(self, choice)).unwrap_or(0)
    }

    pub(super) fn lower(&self) -> Cost {
        self.lower_of(self.least(Self::lower_of))
    }

    pub(super) fn upper(&self) -> Cost {
        self.upper_of(self.least(Self::upper_of))
    }

    pub(super) fn agrees_with(&self, context: &[(VarId, usize)]) -> bool {
        are_compatible(&self.context, context)
    }

    /// Enters those of these values that are in its separator. False if that changes nothing.
    pub(super) fn enter(&mut self, values: impl IntoIterator<Item = (VarId, usize)>) -> bool {
        let mut has_changed = false;
        for (id, value) in values {
            if let Ok(at) = self.context.binary_search_by_key(&id, |one| one.0) {
                has_changed |= std::mem::replace(&mut self.context[at].1, value) != value;
            }
        }
        if has_changed {
            self.purge();
        }
        has_changed
    }

    /// After a change of context, works out δ again, and forgets what was learnt under other
    /// values.
    fn purge(&mut self) {
        let Self { local, view, context, penalty, .. } = self;
        local.see(view, context);
        self.own = (0..local.choices)
            .map(|choice| {
                local.terms.iter().map(|term| loss(term, term.cell(view, choice), *penalty)).sum()
            })
            .collect();
        for record in self.records.iter_mut().flatten() {
            if record.context.as_ref().is_some_and(|learnt| !are_compatible(context, learnt)) {
                *record = UNKNOWN;
            }
        }
    }

    /// Takes a child's bounds for each choice that agrees with its context. A late report must not
    /// loosen them.
    pub(super) fn tighten(
        &mut self,
        child: usize,
        context: &Positions,
        (lower, upper): (Cost, Cost),
    ) {
        if !self.agrees_with(context) {
            return;
        }
        for choice in (0..self.own.len())
            .filter(|&choice| are_compatible(&self.local.values(choice), context))
        {
            let record = &mut self.records[choice][child];
            record.lower = record.lower.max(lower);
            record.upper = record.upper.min(upper);
            record.share = record.share.max(record.lower).min(record.upper);
            record.context = Some(context.clone());
        }
    }

    /// Keeps the threshold between LB and UB.
    pub(super) fn clamp(&mut self) {
        self.threshold = self.threshold.max(self.lower()).min(self.upper());
    }

    /// Picks its value, and shares out what the threshold leaves for the children.
    pub(super) fn decide(&mut self) {
        if self.threshold == self.upper() {
            if self.upper_of(self.choice) > self.threshold {
                self.choice = self.least(Self::upper_of);
            }
        } else if self.lower_of(self.choice) > self.threshold {
            self.choice = self.least(Self::lower_of);
        }
        let records = &mut self.records[self.choice];
        let mut gap = self.threshold
            - self.own[self.choice]
            - records.iter().map(|record| record.share).sum::<Cost>();
        for record in records {
            let share = (record.share + gap).max(record.lower).min(record.upper);
            gap -= share - std::mem::replace(&mut record.share, share);
        }
    }
}
