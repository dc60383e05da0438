//! What an ODPOP agent knows of the rows that it has not sent yet.
//!
//! A child sends its GOODs best first, so a row that it has not sent is at most as good as its
//! latest GOOD. That gives every combination an upper bound. Listing them all would take as long
//! as DPOP does, so a queue holds starts of combinations, each with the best bound that it can lead
//! to, and only the most promising start is extended. Bounds only ever fall, so it is enough to
//! bring a start up to date when it comes to the front.

use std::rc::Rc;

use dpop_asp::{Budget, Limit, MemoryReservation};
use dpop_model::{AgentId, Module, Objective, VarId};
use rustc_hash::FxHashMap;

use super::candidate::{Candidate, CandidateTerm};
use super::queue::{Queue, Rating, Waiting};
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add, axes_of, oriented};
use crate::algorithms::common::pseudo_tree::Place;
use crate::algorithms::common::share::Share;
use crate::algorithms::common::trie::{Node, Trie};
use crate::table::{Dimension, Source};

/// A child's answer to an ASK.
pub(super) struct Good {
    /// Its separator.
    pub columns: Rc<[Dimension]>,
    /// Values for those, and the best that its subtree gains with them. `None` if none is left.
    pub row: Option<(Rc<[usize]>, Gain)>,
}

/// A constraint's rows, or those that a child has sent so far.
struct Term {
    source: Source,
    rows: Trie,
    /// The columns that it depends on, in order, each with its place in the child's GOODs.
    columns: Vec<(usize, usize)>,
    /// The most that a row can gain which is not among `rows`.
    unseen: Gain,
}

impl Term {
    fn locate(&self, start: &[usize]) -> Option<Node> {
        self.rows
            .follow(Trie::ROOT, self.columns.iter().map_while(|&(at, _)| start.get(at).copied()))
    }

    fn bound(&self, node: Option<Node>) -> Gain {
        node.map_or(self.unseen, |node| self.rows.best(node))
    }
}

/// A whole combination whose bound no other exceeds.
pub(super) struct Combination {
    start: usize,
    /// The values of the separator.
    pub row: Rc<[usize]>,
    pub bound: Gain,
    /// The children whose terms are only bounds.
    pub silent: Vec<AgentId>,
}

pub(super) struct Frontier {
    /// The agent's own variables come first, and then those of its own constraints, because those
    /// tighten the bounds soonest.
    columns: Vec<Dimension>,
    own: usize,
    /// The column of each variable of the separator.
    separator: Vec<usize>,
    terms: Vec<Term>,
    term_of_child: FxHashMap<AgentId, usize>,
    queue: Queue,
    /// The rows that have been taken, and the combination that is behind each.
    taken: FxHashMap<Rc<[usize]>, usize>,
    objective: Objective,
    budget: Budget,
    charge: MemoryReservation,
}

impl Frontier {
    /// `inherited` has the separator of each child.
    pub(super) fn new(
        module: &Module,
        share: &Share,
        place: &Place,
        inherited: &[&[Dimension]],
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (near, far): (Vec<_>, _) = share
            .separator
            .iter()
            .cloned()
            .partition(|column| module.variables.contains_key(&column.id));
        let columns = [share.own.clone(), near, far].concat();
        let column_of: FxHashMap<VarId, usize> =
            columns.iter().map(|column| column.id).zip(0..).collect();
        let mut terms = Vec::new();
        for &id in &share.constraints {
            let axes = axes_of(&module.constraints[&id], &columns);
            let rows = Trie::of_constraint(
                &module.constraints[&id],
                (&axes, axes.len()),
                module.objective,
                budget,
            )?;
            let columns = axes.iter().map(|(id, _)| column_of[id]).zip(0..).collect();
            terms.push(Term { source: Source::Constraint(id), rows, columns, unseen: FORBIDDEN });
        }
        let term_of_child = place.children.iter().copied().zip(terms.len()..).collect();
        for (&child, separator) in place.children.iter().zip(inherited) {
            let mut columns: Vec<_> =
                separator.iter().map(|column| column_of[&column.id]).zip(0..).collect();
            columns.sort_unstable();
            terms.push(Term {
                source: Source::Child(child),
                rows: Trie::new(budget)?,
                columns,
                unseen: FORBIDDEN,
            });
        }
        Ok(Self {
            own: share.own.len(),
            separator: share.separator.iter().map(|column| column_of[&column.id]).collect(),
            columns,
            terms,
            term_of_child,
            queue: Queue::new(budget)?,
            taken: FxHashMap::default(),
            objective: module.objective,
            budget: budget.clone(),
            charge: budget.charge(0)?,
        })
    }

    pub(super) fn columns(&self) -> &[Dimension] {
        &self.columns
    }

    pub(super) fn learn(&mut self, child: AgentId, good: &Good) -> Result<(), Limit> {
        let Term { rows, columns, unseen, .. } = &mut self.terms[self.term_of_child[&child]];
        let gain = good.row.as_ref().map_or(FORBIDDEN, |&(_, gain)| gain);
        let ties = std::mem::replace(unseen, gain) == gain;
        let Some((values, _)) = &good.row else { return Ok(()) };
        rows.insert(columns.iter().map(|&(_, place)| values[place]), gain)?;
        // No bound has fallen then, so the starts that this GOOD settles would not be noticed.
        if ties {
            let mut wanted = vec![None; self.columns.len()];
            columns.iter().for_each(|&(at, place)| wanted[at] = Some(values[place]));
            self.queue.recall(&wanted)?;
        }
        Ok(())
    }

    /// The combination with the highest bound among those whose row has not been taken.
    pub(super) fn most_promising(&mut self) -> Result<Option<Combination>, Limit> {
        self.first_open(None)
    }

    /// The same, just after `best` was taken. Another choice for its row counts too. This only does
    /// early what the next [`Self::most_promising`] would do, so it changes no message.
    pub(super) fn rival_of(&mut self, best: &Combination) -> Result<Option<Candidate>, Limit> {
        Ok(self.first_open(Some(&best.row))?.map(|rival| self.candidate(&rival)))
    }

    fn first_open(&mut self, still_open: Option<&[usize]>) -> Result<Option<Combination>, Limit> {
        while let Some((front, values, nodes)) = self.refresh() {
            self.budget.work(self.columns.len() + self.terms.len())?;
            if values.len() < self.columns.len() {
                self.extend(front, &nodes)?;
                continue;
            }
            let row: Rc<[usize]> = self.separator.iter().map(|&at| values[at]).collect();
            if self.taken.contains_key(&row) && still_open != Some(&row) {
                self.queue.replace_front([])?;
                continue;
            }
            let silent = |(term, node): (&Term, &Option<Node>)| match term.source {
                Source::Child(child) if node.is_none() => Some(child),
                _ => None,
            };
            let silent = self.terms.iter().zip(&nodes).filter_map(silent).collect();
            return Ok(Some(Combination {
                start: front.start.0,
                row,
                bound: front.rating.bound,
                silent,
            }));
        }
        Ok(None)
    }

    /// Takes the row of the latest combination. Worse choices for the same row no longer count.
    pub(super) fn take(&mut self, combination: &Combination) -> Result<(), Limit> {
        self.queue.replace_front([])?;
        self.taken.insert(combination.row.clone(), combination.start);
        self.charge.grow(80 + size_of_val(&*combination.row) as u64)
    }

    /// The values of all columns that gave this row its gain.
    pub(super) fn values_behind(&self, row: &[usize]) -> Option<Vec<usize>> {
        Some(self.queue.values(*self.taken.get(row)?, self.columns.len()))
    }

    pub(super) fn candidate(&self, combination: &Combination) -> Candidate {
        let values = self.queue.values(combination.start, self.columns.len());
        let value = |at: usize| (self.columns[at].id, self.columns[at].domain.value(values[at]));
        let term = |term: &Term| {
            let node = term.locate(&values);
            let utility = oriented(self.objective, term.bound(node));
            CandidateTerm { source: term.source, utility, is_known: node.is_some() }
        };
        Candidate {
            separator: self.separator.iter().copied().map(value).collect(),
            own: (0..self.own).map(value).collect(),
            terms: self.terms.iter().map(term).collect(),
            total: oriented(self.objective, combination.bound),
        }
    }

    /// Brings ratings up to date until the front's is. Gives it, its values, and each term's node.
    fn refresh(&mut self) -> Option<(Waiting, Vec<usize>, Vec<Option<Node>>)> {
        loop {
            let front = self.queue.front()?;
            let values = self.queue.values(front.start.0, front.length);
            let nodes: Vec<_> = self.terms.iter().map(|term| term.locate(&values)).collect();
            let rating = self.terms.iter().zip(nodes.iter().copied()).fold(NO_TERMS, with_term);
            if rating == front.rating {
                return Some((front, values, nodes));
            }
            self.queue.rate_front(rating);
        }
    }

    /// Replaces the front by itself with each value of the next column.
    fn extend(&mut self, front: Waiting, nodes: &[Option<Node>]) -> Result<(), Limit> {
        let column = front.length;
        let terms = self.terms.iter().zip(nodes.iter().copied());
        let (affected, others): (Vec<_>, Vec<_>) =
            terms.partition(|(term, _)| term.columns.iter().any(|&(at, _)| at == column));
        let rest = others.into_iter().fold(NO_TERMS, with_term);
        let size = self.columns[column].domain.size();
        self.budget.work(size * affected.len())?;
        self.queue.replace_front((0..size).map(|value| {
            let moved = affected
                .iter()
                .map(|&(term, node)| (term, node.and_then(|node| term.rows.follow(node, [value]))));
            moved.fold(rest, with_term)
        }))
    }
}

const NO_TERMS: Rating = Rating { bound: 0, is_known: true };

fn with_term(rating: Rating, (term, node): (&Term, Option<Node>)) -> Rating {
    Rating {
        bound: add(rating.bound, term.bound(node)),
        is_known: rating.is_known && node.is_some(),
    }
}
