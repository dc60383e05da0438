//! What an ODPOP agent knows of the rows that it has not sent yet.
//!
//! A child sends its GOODs best first, so a row that it has not sent is at most as good as its
//! latest GOOD. That gives every combination an upper bound. Listing them all would take as long
//! as DPOP does, so a queue holds *prefixes*: values for the first few columns, each with the best
//! bound that it can lead to. Only the most promising prefix is extended. Bounds only ever fall, so
//! it is enough to bring a prefix up to date when it comes to the front.

use std::rc::Rc;

use dpop_asp::{Budget, Limit, MemoryReservation, Value};
use dpop_model::{AgentId, Module, Objective, VarId};
use rustc_hash::FxHashMap;

use super::candidate::{Candidate, CandidateTerm};
use super::queue::{Queue, Rating, Waiting};
use super::term::{Link, Row, Term};
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add, axes_of, oriented};
use crate::algorithms::common::pseudo_tree::Place;
use crate::algorithms::common::share::Share;
use crate::algorithms::common::trie::{Node, Trie};
use crate::table::{Dimension, Source};

/// Values for all columns, whose bound no other combination exceeds.
pub(super) struct Combination {
    /// Its number in the queue.
    prefix: usize,
    /// The values of the separator.
    pub row: Rc<[usize]>,
    pub bound: Gain,
    /// The children whose terms are only bounds.
    pub silent: Vec<AgentId>,
}

/// The first prefix in the queue, with a rating that is up to date.
struct Front {
    waiting: Waiting,
    values: Vec<usize>,
    /// Where those values lead in each term.
    nodes: Vec<Option<Node>>,
}

pub(super) struct Frontier {
    /// The agent's own variables come first, and then those of its own constraints, because those
    /// tighten the bounds soonest.
    columns: Vec<Dimension>,
    /// How many of the columns are its own.
    own: usize,
    /// The column of each variable of the separator.
    separator: Vec<usize>,
    terms: Vec<Term>,
    term_of_child: FxHashMap<AgentId, usize>,
    queue: Queue,
    /// The rows that have been taken, each with the number of the combination behind it.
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
        let is_near = |column: &Dimension| module.variables.contains_key(&column.id);
        let (near, far): (Vec<_>, Vec<_>) = share.separator.iter().cloned().partition(is_near);
        let columns = [share.own.clone(), near, far].concat();
        let column_of: FxHashMap<VarId, usize> =
            columns.iter().map(|column| column.id).zip(0..).collect();

        let mut terms = Vec::new();
        for &id in &share.constraints {
            let constraint = &module.constraints[&id];
            let axes = axes_of(constraint, &columns);
            terms.push(Term {
                source: Source::Constraint(id),
                rows: Trie::of_constraint(constraint, &axes, axes.len(), module.objective, budget)?,
                links: links(axes.iter().map(|&(variable, _)| variable), &column_of),
                unseen: FORBIDDEN,
            });
        }
        let mut term_of_child = FxHashMap::default();
        for (&child, separator) in place.children.iter().zip(inherited) {
            term_of_child.insert(child, terms.len());
            terms.push(Term {
                source: Source::Child(child),
                rows: Trie::new(budget)?,
                links: links(separator.iter().map(|column| column.id), &column_of),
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

    /// Takes in a child's next GOOD, which has no `row` if the child has none left.
    pub(super) fn learn(&mut self, child: AgentId, row: Option<&Row>) -> Result<(), Limit> {
        let term = &mut self.terms[self.term_of_child[&child]];
        let Some(Row { values, gain }) = row else {
            term.unseen = FORBIDDEN;
            return Ok(());
        };
        let ties_with_last = term.unseen == *gain;
        term.unseen = *gain;
        term.rows.insert(term.links.iter().map(|link| values[link.place]), *gain)?;
        if ties_with_last {
            // No bound has fallen, so the prefixes that this GOOD settles would not be noticed.
            let mut wanted = vec![None; self.columns.len()];
            for link in &term.links {
                wanted[link.column] = Some(values[link.place]);
            }
            self.queue.recall(&wanted)?;
        }
        Ok(())
    }

    /// The combination with the highest bound among those whose row has not been taken.
    pub(super) fn most_promising(&mut self) -> Result<Option<Combination>, Limit> {
        self.first_open(None)
    }

    /// The most promising combination just after `best` was taken. Another choice for the same row
    /// counts too. This only does early what the next [`Self::most_promising`] would do, so it
    /// changes no message.
    pub(super) fn rival_of(&mut self, best: &Combination) -> Result<Option<Candidate>, Limit> {
        let rival = self.first_open(Some(&best.row))?;
        Ok(rival.map(|rival| self.candidate(&rival)))
    }

    /// Extends prefixes until the front is a whole combination, for a row that has not been taken or
    /// is `still_open`.
    fn first_open(&mut self, still_open: Option<&[usize]>) -> Result<Option<Combination>, Limit> {
        while let Some(front) = self.refresh() {
            self.budget.work(self.columns.len() + self.terms.len())?;
            if front.values.len() < self.columns.len() {
                self.extend(&front)?;
                continue;
            }
            let row: Rc<[usize]> =
                self.separator.iter().map(|&column| front.values[column]).collect();
            if self.taken.contains_key(&row) && still_open != Some(&row) {
                // A better choice for this row has come before.
                self.queue.drop_front()?;
                continue;
            }
            let mut silent = Vec::new();
            for (term, node) in self.terms.iter().zip(&front.nodes) {
                if let Source::Child(child) = term.source
                    && node.is_none()
                {
                    silent.push(child);
                }
            }
            let prefix = front.waiting.prefix();
            return Ok(Some(Combination {
                prefix,
                row,
                bound: front.waiting.rating.bound,
                silent,
            }));
        }
        Ok(None)
    }

    /// Takes the row of the latest combination. Worse choices for the same row no longer count.
    pub(super) fn take(&mut self, combination: &Combination) -> Result<(), Limit> {
        self.queue.drop_front()?;
        self.taken.insert(combination.row.clone(), combination.prefix);
        self.charge.grow(80 + size_of_val(&*combination.row) as u64)
    }

    /// The values of all columns that gave this row its gain.
    pub(super) fn values_behind(&self, row: &[usize]) -> Option<Vec<usize>> {
        let prefix = *self.taken.get(row)?;
        Some(self.queue.values(prefix, self.columns.len()))
    }

    /// A combination as people are shown it, term by term.
    pub(super) fn candidate(&self, combination: &Combination) -> Candidate {
        let values = self.queue.values(combination.prefix, self.columns.len());
        let mut terms = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            let node = term.locate(&values);
            let utility = oriented(self.objective, term.bound(node));
            terms.push(CandidateTerm { source: term.source, utility, is_known: node.is_some() });
        }
        Candidate {
            separator: self.separator.iter().map(|&column| self.value(column, &values)).collect(),
            own: (0..self.own).map(|column| self.value(column, &values)).collect(),
            terms,
            total: oriented(self.objective, combination.bound),
        }
    }

    fn value(&self, column: usize, values: &[usize]) -> (VarId, Value) {
        let Dimension { id, domain, .. } = &self.columns[column];
        (*id, domain.value(values[column]))
    }

    /// Rates the front anew until it is one whose rating was right. `None` if the queue is empty.
    fn refresh(&mut self) -> Option<Front> {
        loop {
            let waiting = self.queue.front()?;
            let values = self.queue.values(waiting.prefix(), waiting.length);
            let nodes: Vec<_> = self.terms.iter().map(|term| term.locate(&values)).collect();
            let mut rating = NO_TERMS;
            for (term, &node) in self.terms.iter().zip(&nodes) {
                rating = with_term(rating, term, node);
            }
            if rating == waiting.rating {
                return Some(Front { waiting, values, nodes });
            }
            self.queue.rate_front(rating);
        }
    }

    /// Replaces the front by itself with each value of the next column.
    fn extend(&mut self, front: &Front) -> Result<(), Limit> {
        let column = front.values.len();
        // The terms without that column are the same for all its values, and are added up once.
        let mut unaffected = NO_TERMS;
        let mut affected = Vec::new();
        for (term, &node) in self.terms.iter().zip(&front.nodes) {
            if term.depends_on(column) {
                affected.push((term, node));
            } else {
                unaffected = with_term(unaffected, term, node);
            }
        }
        let size = self.columns[column].domain.size();
        self.budget.work(size * affected.len())?;
        self.queue.replace_front((0..size).map(|value| {
            let mut rating = unaffected;
            for &(term, node) in &affected {
                let next = node.and_then(|node| term.rows.follow(node, [value]));
                rating = with_term(rating, term, next);
            }
            rating
        }))
    }
}

/// The links of a term whose rows have these `variables`, in the order of the agent's columns.
fn links(variables: impl Iterator<Item = VarId>, column_of: &FxHashMap<VarId, usize>) -> Vec<Link> {
    let mut links = Vec::new();
    for (place, variable) in variables.enumerate() {
        links.push(Link { column: column_of[&variable], place });
    }
    links.sort_unstable();
    links
}

const NO_TERMS: Rating = Rating { bound: 0, is_known: true };

/// Adds a term, in which a prefix has led to `node`, to the prefix's `rating`.
fn with_term(rating: Rating, term: &Term, node: Option<Node>) -> Rating {
    Rating {
        bound: add(rating.bound, term.bound(node)),
        is_known: rating.is_known && node.is_some(),
    }
}
