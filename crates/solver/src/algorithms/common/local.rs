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

/// The position of the value of each variable that the agent knows of, in ascending order.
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
    /// For each of their variables: its place in a view, and its stride.
    strides: Vec<(usize, usize)>,
    /// Where the cell of each choice is, from the first.
    offsets: Vec<usize>,
}

/// Some of an agent's constraints.
pub(crate) struct Local {
    pub own: Vec<VarId>,
    pub sizes: Vec<usize>,
    pub choices: usize,
    /// The variables of a view.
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
    /// Its cell for each choice.
    pub(crate) fn cells(&self, view: &View) -> impl Iterator<Item = Gain> {
        let first = self.first(view);
        self.offsets.iter().map(move |offset| self.table.cells[first + offset])
    }

    pub(crate) fn cell(&self, view: &View, choice: usize) -> Gain {
        self.table.cells[self.first(view) + self.offsets[choice]]
    }

    fn first(&self, view: &View) -> usize {
        self.strides.iter().map(|&(place, stride)| view[place] * stride).sum()
    }
}

impl Local {
    /// The notebook keeps it, to explain the agent's steps.
    pub(crate) fn new(
        Agent { module, budget, notebook, .. }: &Agent,
        constraints: impl IntoIterator<Item = ConstraintId>,
    ) -> Result<Rc<Self>, AgentError> {
        let own = module.own_variables();
        let constraints = Vec::from_iter(constraints);
        let sizes: Vec<usize> = own.iter().map(|id| module.variables[id].domain.size()).collect();
        // Besides the offsets, an agent keeps a few numbers for each choice.
        let lists = constraints.len() + 8;
        let (cells, _charge) = reserve_cells(sizes.iter().copied().chain([lists]), budget)?;
        let known: Vec<VarId> = module.variables.keys().copied().collect();
        let term = |id: ConstraintId| {
            let table = Matrix::over(
                &module.constraints[&id],
                &|id| &module.variables[&id].domain,
                module.objective,
                budget,
            )?;
            let theirs = || table.variables.iter().filter(|id| !own.contains(id));
            let strides = theirs()
                .map(|&id| (known.partition_point(|&other| other < id), table.stride(id)))
                .collect();
            let mut others: Vec<AgentId> = theirs().map(|id| module.variables[id].owner).collect();
            others.sort_unstable();
            others.dedup();
            let offsets = own.iter().zip(&sizes).fold(vec![0], |offsets, (&id, &size)| {
                let stride = table.stride(id);
                offsets
                    .iter()
                    .flat_map(|start| (0..size).map(move |at| start + at * stride))
                    .collect()
            });
            budget.work(offsets.len())?;
            let best = table.cells.iter().copied().max().unwrap_or(FORBIDDEN);
            Ok(Term { id, others, best, table, strides, offsets })
        };
        let terms = constraints.into_iter().map(term).collect::<Result<_, AgentError>>()?;
        Ok(notebook.keep(Self { own, sizes, choices: cells / lists, known, terms, _charge }))
    }

    /// A view in which every variable has its first value.
    pub(crate) fn first_view(&self) -> View {
        vec![0; self.known.len()]
    }

    /// Enters those of these values that the agent has a use for.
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
            scores
                .iter_mut()
                .zip(term.cells(view))
                .for_each(|(score, cell)| *score = *score + Score::of(cell));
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
        self.choose(
            ValueMessage::of_own(&self.module, values.as_deref().unwrap_or_default()),
            choice.is_some().into(),
        )
        .await;
    }
}
