//! What an agent's choices give under its neighbours' values. A *choice* is the number of a
//! combination of its own values, which with one variable is just the position of a value.

use std::ops::{Add, Sub};
use std::rc::Rc;

use dpop_asp::MemoryReservation;
use dpop_model::{AgentId, ConstraintId, VarId};

use super::cells::{combination, reserve_cells};
use super::gain::{FORBIDDEN, Gain};
use super::matrix::Matrix;
use crate::runtime::{Agent, AgentError};
use crate::table::ValueMessage;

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

/// One of the agent's constraints.
pub(crate) struct Term {
    pub id: ConstraintId,
    /// The other agents in it.
    pub others: Vec<AgentId>,
    /// Its best cell.
    pub best: Gain,
    table: Matrix,
    /// One for each of the other agents' variables.
    strides: Vec<Stride>,
    /// How far the cell of each choice is from that of the first choice.
    offsets: Vec<usize>,
}

/// How another agent's variable picks cells of a [`Term`].
struct Stride {
    /// The variable's place in a [`View`].
    place: usize,
    /// How far apart the cells of two successive values are.
    cells: usize,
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

impl Term {
    fn new(
        Agent { module, budget, .. }: &Agent,
        id: ConstraintId,
        own: &[VarId],
        known: &[VarId],
    ) -> Result<Self, AgentError> {
        let constraint = &module.constraints[&id];
        let table = Matrix::over(
            constraint,
            &|id| &module.variables[&id].domain,
            module.objective,
            budget,
        )?;

        let mut strides = Vec::new();
        let mut others = Vec::new();
        for &variable in table.variables.iter().filter(|variable| !own.contains(variable)) {
            let place = known.partition_point(|&other| other < variable);
            strides.push(Stride { place, cells: table.stride(variable) });
            others.push(module.variables[&variable].owner);
        }
        others.sort_unstable();
        others.dedup();

        // Each own variable in turn splits every choice so far into one for each of its values.
        let mut offsets = vec![0];
        for &variable in own {
            let size = module.variables[&variable].domain.size();
            let stride = table.stride(variable);
            let mut longer = Vec::with_capacity(offsets.len() * size);
            for offset in offsets {
                longer.extend((0..size).map(|position| offset + position * stride));
            }
            offsets = longer;
        }
        budget.work(offsets.len())?;

        let best = table.cells.iter().copied().max().unwrap_or(FORBIDDEN);
        Ok(Self { id, others, best, table, strides, offsets })
    }

    /// Its cell for each choice.
    pub(crate) fn cells(&self, view: &View) -> impl Iterator<Item = Gain> {
        let first = self.first(view);
        self.offsets.iter().map(move |offset| self.table.cells[first + offset])
    }

    pub(crate) fn cell(&self, view: &View, choice: usize) -> Gain {
        self.table.cells[self.first(view) + self.offsets[choice]]
    }

    /// Where the cell of the first choice is.
    fn first(&self, view: &View) -> usize {
        self.strides.iter().map(|stride| view[stride.place] * stride.cells).sum()
    }
}

impl Local {
    /// Makes a table of each of these `constraints`. The notebook keeps the result too, to explain
    /// the agent's steps.
    pub(crate) fn new(agent: &Agent, constraints: &[ConstraintId]) -> Result<Rc<Self>, AgentError> {
        let Agent { module, budget, notebook, .. } = agent;
        let own = module.own_variables();
        let sizes: Vec<usize> = own.iter().map(|id| module.variables[id].domain.size()).collect();
        // Besides each term's offset, an agent keeps a few numbers for each choice.
        let lists = constraints.len() + 8;
        let (cells, charge) = reserve_cells(sizes.iter().copied().chain([lists]), budget)?;
        let choices = cells / lists;

        let known: Vec<VarId> = module.variables.keys().copied().collect();
        let mut terms = Vec::new();
        for &id in constraints {
            terms.push(Term::new(agent, id, &own, &known)?);
        }
        Ok(notebook.keep(Self { own, sizes, choices, known, terms, _charge: charge }))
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
    ) -> Vec<Score> {
        let mut scores = vec![Score::default(); self.choices];
        for term in terms {
            for (score, cell) in scores.iter_mut().zip(term.cells(view)) {
                *score = *score + Score::of(cell);
            }
        }
        scores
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
