//! What an ADOPT agent knows of the cost of its subtree. The paper's d is a *choice* here: the
//! number of a combination of the agent's own values.

use std::rc::Rc;

use dpop_model::VarId;

use super::cost::{Cost, INFINITE, loss};
use crate::algorithms::common::local::{Local, Positions, View};

/// The content of a COST message.
#[derive(Clone)]
pub(super) struct Report {
    /// The values under which the bounds hold.
    pub context: Positions,
    pub lower: Cost,
    pub upper: Cost,
}

/// What one child has reported for one of the agent's choices.
#[derive(Clone)]
pub(super) struct Record {
    pub lower: Cost,
    pub upper: Cost,
    /// The child's part of the threshold, which lies between the two bounds.
    pub share: Cost,
    /// The context under which it was learnt.
    context: Option<Positions>,
}

impl Record {
    const UNKNOWN: Self = Self { lower: 0, upper: INFINITE, share: 0, context: None };

    /// Brings the share as close to `wanted` as the bounds allow.
    fn aim_share_at(&mut self, wanted: Cost) {
        self.share = wanted.max(self.lower).min(self.upper);
    }
}

#[derive(Clone)]
pub(super) struct Bounds {
    /// A value for each variable of the separator, in ascending order of the variables.
    pub context: Vec<(VarId, usize)>,
    /// The context, in the form in which the agent's constraints read it.
    pub view: View,
    /// The choice that it holds.
    pub choice: usize,
    /// It keeps its choice until the lower bound of that passes this cost.
    pub threshold: Cost,
    /// What a forbidden cell costs.
    pub penalty: Cost,
    /// δ(d): for each choice, the cost of the agent's own constraints under the context.
    pub own: Vec<Cost>,
    /// For each choice, a record for each child.
    pub records: Vec<Vec<Record>>,
    local: Rc<Local>,
}

impl Bounds {
    pub(super) fn new(
        local: Rc<Local>,
        mut separator: Vec<VarId>,
        children: usize,
        penalty: Cost,
    ) -> Self {
        separator.sort_unstable();
        let mut bounds = Self {
            // An amendment. With an empty context, δ would leave constraints out, and UB be too low.
            context: separator.into_iter().map(|variable| (variable, 0)).collect(),
            view: local.first_view(),
            choice: 0,
            threshold: 0,
            penalty,
            own: vec![0; local.choices],
            records: vec![vec![Record::UNKNOWN; children]; local.choices],
            local,
        };
        bounds.follow_context();
        bounds.choice = bounds.least(Self::lower_of);
        bounds.clamp_threshold();
        bounds
    }

    /// The memory of its lists, with the contexts that its records keep in use.
    pub(super) fn bytes(&self) -> usize {
        let mut bytes = size_of_val(&self.context[..]) + size_of_val(&self.view[..]);
        for records in &self.records {
            bytes += size_of::<(Cost, Vec<Record>)>() + size_of_val(&records[..]);
            let contexts = records.iter().filter_map(|record| record.context.as_deref());
            bytes += contexts.map(size_of_val).sum::<usize>();
        }
        bytes
    }

    /// LB(d): δ(d) plus the children's lower bounds.
    pub(super) fn lower_of(&self, choice: usize) -> Cost {
        let children: Cost = self.records[choice].iter().map(|record| record.lower).sum();
        self.own[choice] + children
    }

    /// UB(d): δ(d) plus the children's upper bounds.
    pub(super) fn upper_of(&self, choice: usize) -> Cost {
        let mut sum = self.own[choice];
        for record in &self.records[choice] {
            sum = sum.saturating_add(record.upper);
        }
        sum
    }

    /// LB: the subtree costs at least so much, whatever the agent chooses.
    pub(super) fn lower(&self) -> Cost {
        self.lower_of(self.least(Self::lower_of))
    }

    /// UB: with the right choice, the subtree costs at most so much.
    pub(super) fn upper(&self) -> Cost {
        self.upper_of(self.least(Self::upper_of))
    }

    /// The first of the choices for which `bound` is least.
    fn least(&self, bound: fn(&Self, usize) -> Cost) -> usize {
        (0..self.own.len()).min_by_key(|&choice| bound(self, choice)).unwrap_or(0)
    }

    pub(super) fn agrees_with(&self, context: &[(VarId, usize)]) -> bool {
        are_compatible(&self.context, context)
    }

    /// Enters those of the `values` that are in its separator, and tells whether any has changed.
    pub(super) fn enter(&mut self, values: impl IntoIterator<Item = (VarId, usize)>) -> bool {
        let mut has_changed = false;
        for (variable, value) in values {
            if let Some(place) = place_of(variable, &self.context)
                && self.context[place] != (variable, value)
            {
                self.context[place] = (variable, value);
                has_changed = true;
            }
        }
        if has_changed {
            self.follow_context();
        }
        has_changed
    }

    /// Works out δ for a new context, and forgets what was learnt under other values. Forgetting is
    /// what keeps ADOPT's memory small.
    fn follow_context(&mut self) {
        self.local.see(&mut self.view, &self.context);
        for (choice, own) in self.own.iter_mut().enumerate() {
            *own = 0;
            for term in &self.local.terms {
                *own += loss(term, term.cell(&self.view, choice), self.penalty);
            }
        }
        for record in self.records.iter_mut().flatten() {
            if let Some(learnt_under) = &record.context
                && !are_compatible(&self.context, learnt_under)
            {
                *record = Record::UNKNOWN;
            }
        }
    }

    /// Takes the report of the `child`-th child, unless it was made under another context.
    pub(super) fn tighten(&mut self, child: usize, report: &Report) {
        if !self.agrees_with(&report.context) {
            return;
        }
        // If the child depends on only some of the agent's variables, that covers several choices.
        for (choice, records) in self.records.iter_mut().enumerate() {
            if are_compatible(&self.local.values(choice), &report.context) {
                // An amendment. If a late report could loosen the bounds, the search might not end.
                let record = &mut records[child];
                record.lower = record.lower.max(report.lower);
                record.upper = record.upper.min(report.upper);
                record.aim_share_at(record.share);
                record.context = Some(report.context.clone());
            }
        }
    }

    /// Keeps the threshold between LB and UB.
    pub(super) fn clamp_threshold(&mut self) {
        self.threshold = self.threshold.max(self.lower()).min(self.upper());
    }

    /// Moves to another choice if the threshold calls for it.
    pub(super) fn pick_choice(&mut self) {
        if self.threshold == self.upper() {
            // There is no need to look further, so it takes a choice that is sure to reach UB.
            if self.upper_of(self.choice) > self.threshold {
                self.choice = self.least(Self::upper_of);
            }
        } else if self.lower_of(self.choice) > self.threshold {
            // Its choice has turned out too dear, so it goes on with the most promising.
            self.choice = self.least(Self::lower_of);
        }
    }

    /// Adjusts the children's shares, so that with δ they add up to the threshold.
    pub(super) fn share_threshold(&mut self) {
        let records = &mut self.records[self.choice];
        let shared: Cost = records.iter().map(|record| record.share).sum();
        let mut gap = self.threshold - self.own[self.choice] - shared;
        // The paper moves one unit at a time. Here each child takes as much of the gap as it can.
        for record in records {
            let before = record.share;
            record.aim_share_at(before + gap);
            gap -= record.share - before;
        }
    }
}

/// Where `variable` is in a context whose variables are in ascending order.
fn place_of(variable: VarId, sorted: &[(VarId, usize)]) -> Option<usize> {
    sorted.binary_search_by_key(&variable, |&(id, _)| id).ok()
}

/// Two contexts are compatible unless they give one variable two values.
fn are_compatible(sorted: &[(VarId, usize)], other: &[(VarId, usize)]) -> bool {
    other.iter().all(|&(variable, value)| {
        place_of(variable, sorted).is_none_or(|place| sorted[place] == (variable, value))
    })
}
