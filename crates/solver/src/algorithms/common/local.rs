//! What an agent's choices give under its neighbours' values. A *choice* is the number of a
//! combination of its own values, which with one variable is just the position of a value.

use std::ops::{Add, Sub};
use std::rc::Rc;

use dpop_asp::{Error, MemoryReservation};
use dpop_model::{AgentId, ConstraintId, VarId};

use super::cells::{combination, reserve_cells};
use super::gain::{FORBIDDEN, Gain};
use super::term::Term;
use crate::runtime::{Agent, AgentError};
use crate::table::ValueMessage;

/// Roughly what a term takes besides its cells, with its share of the views.
const TERM_BYTES: u64 = 300;

/// Variables, each with the position of its value in its domain.
pub(crate) type Positions = Rc<[(VarId, usize)]>;

/// What an agent believes of the others: the position of a value for each of [`Local::known`].
pub(crate) type View = Vec<usize>;

/// A sum of cells, or the difference of two. More is better. ∞ − ∞ says nothing, so forbidden cells
/// are counted, and the count comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// Minus the number of forbidden cells.
    pub allowed: i64,
    pub gain: Gain,
}

/// Some of an agent's constraints.
pub(crate) struct Local {
    pub own: Vec<VarId>,
    /// The size of each own variable's domain.
    pub sizes: Vec<usize>,
    /// How many choices it has: the product of those sizes.
    pub choices: usize,
    /// All variables of the agent's module, in ascending order.
    pub known: Vec<VarId>,
    pub terms: Vec<Term>,
    /// Each other agent with the position of each term that it is in, in ascending order.
    shared: Vec<(AgentId, usize)>,
    _charge: MemoryReservation,
}

impl Score {
    pub(crate) fn of(cell: Gain) -> Self {
        if cell == FORBIDDEN {
            Self { allowed: -1, gain: 0 }
        } else {
            Self { allowed: 0, gain: cell }
        }
    }

    pub(crate) fn is_positive(self) -> bool {
        self > Self::default()
    }
}

/// The position of the highest score, and of several such the first.
pub(crate) fn first_best(scores: &[Score]) -> usize {
    let mut best = 0;
    for (position, &score) in scores.iter().enumerate() {
        if score > scores[best] {
            best = position;
        }
    }
    best
}

impl Add for Score {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { allowed: self.allowed + other.allowed, gain: self.gain + other.gain }
    }
}

impl Sub for Score {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { allowed: self.allowed - other.allowed, gain: self.gain - other.gain }
    }
}

impl Local {
    /// Makes a term of each of these `constraints`. The notebook keeps the result too, to explain
    /// the agent's steps.
    pub(crate) fn new(agent: &Agent, constraints: &[ConstraintId]) -> Result<Rc<Self>, AgentError> {
        let Agent { module, budget, notebook, .. } = agent;
        let own = module.own_variables();
        let sizes: Vec<usize> = own.iter().map(|id| module.variables[id].domain.size()).collect();
        // Besides each term's offset, an agent keeps a few numbers for each choice.
        let lists = constraints.len() + 8;
        let (cells, mut charge) = reserve_cells(sizes.iter().copied().chain([lists]), budget)?;
        charge.grow(TERM_BYTES * constraints.len() as u64)?;
        let choices = cells / lists;

        let known: Vec<VarId> = module.variables.keys().copied().collect();
        let mut terms = Vec::with_capacity(constraints.len());
        let mut shared = Vec::new();
        for (position, &id) in constraints.iter().enumerate() {
            let term = Term::new(agent, id, &own, &known)?;
            shared.extend(term.others.iter().map(|&other| (other, position)));
            terms.push(term);
        }
        shared.sort_unstable();
        Ok(notebook.keep(Self { own, sizes, choices, known, terms, shared, _charge: charge }))
    }

    /// The terms that `other` is in.
    pub(crate) fn shared_with(&self, other: AgentId) -> impl Iterator<Item = &Term> + Clone {
        let first = self.shared.partition_point(|&(agent, _)| agent < other);
        let of_other = self.shared[first..].iter().take_while(move |&&(agent, _)| agent == other);
        of_other.map(|&(_, position)| &self.terms[position])
    }

    /// The constraint checks that it takes to try every choice in every term.
    pub(crate) fn checks(&self) -> usize {
        self.choices * self.terms.len()
    }

    /// A view in which every variable has its first value.
    pub(crate) fn first_view(&self) -> View {
        vec![0; self.known.len()]
    }

    /// Enters `values` in the view, except those of variables that the agent does not know.
    pub(crate) fn see(&self, view: &mut View, values: &[(VarId, usize)]) {
        for (id, position) in values {
            if let Ok(place) = self.known.binary_search(id) {
                view[place] = *position;
            }
        }
    }

    pub(crate) fn values(&self, choice: usize) -> Positions {
        self.own.iter().copied().zip(combination(&self.sizes, choice)).collect()
    }

    /// The sum of the `terms` for each choice.
    pub(crate) fn scores<'a>(
        &self,
        terms: impl IntoIterator<Item = &'a Term>,
        view: &View,
        agent: &Agent,
    ) -> Result<Vec<Score>, Error> {
        let mut scores = vec![Score::default(); self.choices];
        for term in terms {
            term.add_to(&mut scores, view, agent)?;
        }
        Ok(scores)
    }
}

impl Agent {
    /// Counts a look at so many cells of constraints.
    pub(crate) fn check(&self, cells: usize) -> Result<(), AgentError> {
        self.board.count_checks(cells as u64);
        Ok(self.budget.work(8 + cells)?)
    }

    /// Ends with the values of this choice, if it has one.
    pub(crate) async fn take(&self, local: &Local, choice: Option<usize>) {
        let values = choice.map(|choice| local.values(choice));
        let chosen = ValueMessage::of_own(&self.module, values.as_deref().unwrap_or_default());
        let ties = usize::from(choice.is_some());
        self.choose(chosen, ties).await;
    }
}
