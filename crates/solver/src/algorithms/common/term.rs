//! One of an agent's constraints, ready to give a cell for each of its choices under any view.

use std::cell::{Cell, Ref, RefCell};

use dpop_asp::{Budget, Diagnostic, Error};
use dpop_model::{AgentId, ConstraintId, Domain, VarId};

use super::gain::{Axis, FORBIDDEN, Gain, axes_in};
use super::local::{Score, View};
use super::matrix::Matrix;
use super::on_demand::OnDemand;
use crate::runtime::{Agent, AgentError};

pub(crate) struct Term {
    pub id: ConstraintId,
    /// The other agents in it.
    pub others: Vec<AgentId>,
    /// Its best cell. If that was too much work to find in a rule, it is the best that has been read.
    best: Cell<Gain>,
    /// How far the cell of each choice is from that of the first choice.
    offsets: Vec<usize>,
    form: Form,
}

enum Form {
    /// It has a stride for each of the other agents' variables.
    Matrix(Matrix, Vec<Stride>),
    Lines(Box<Lines>),
}

/// How another agent's variable picks cells of a matrix.
struct Stride {
    /// The variable's place in a [`View`].
    place: usize,
    /// How far apart the cells of two successive values are.
    cells: usize,
}

/// A constraint of which one *line* is read at a time: the cells for one view.
struct Lines {
    constraint: OnDemand,
    /// The agent's own variables in it.
    own: Vec<(VarId, Domain)>,
    /// The others, each with its place in a [`View`].
    places: Vec<(VarId, usize)>,
    /// Views change slowly, so the line that was read last is kept.
    latest: RefCell<Option<Line>>,
}

struct Line {
    /// The position of the value of each of [`Lines::places`].
    positions: Vec<usize>,
    gains: Vec<Gain>,
}

impl Term {
    /// `own` are the agent's variables, and `known` those of a view.
    pub(super) fn new(
        Agent { module, budget, .. }: &Agent,
        id: ConstraintId,
        own: &[VarId],
        known: &[VarId],
    ) -> Result<Self, AgentError> {
        let (own_axes, other_axes): (Vec<Axis>, Vec<Axis>) =
            axes_in(module, id).into_iter().partition(|(variable, _)| own.contains(variable));
        let mut places = Vec::new();
        let mut others = Vec::new();
        for (variable, _) in other_axes {
            places.push((variable, known.partition_point(|&other| other < variable)));
            others.push(module.variables[&variable].owner);
        }
        others.sort_unstable();
        others.dedup();

        let best;
        let form;
        if let Some(constraint) = OnDemand::new(module, id, budget)? {
            best = constraint.best(module, budget)?;
            // While a line is read, the one before it is still there.
            let line = Domain::count_combinations(own_axes.iter().map(|&(_, domain)| domain));
            budget.keep((line as u64).saturating_mul(2 * size_of::<Gain>() as u64))?;
            let own = own_axes.into_iter().map(|(id, domain)| (id, domain.clone())).collect();
            form = Form::Lines(Box::new(Lines {
                constraint,
                own,
                places,
                latest: RefCell::default(),
            }));
        } else {
            let table = Matrix::over(module, id, budget)?;
            best = table.cells.iter().copied().max().unwrap_or(FORBIDDEN);
            let stride = |&(variable, place)| Stride { place, cells: table.stride(variable) };
            let strides = places.iter().map(stride).collect();
            form = Form::Matrix(table, strides);
        }

        // Each own variable in turn splits every choice so far into one for each of its values.
        let mut offsets = vec![0];
        for &variable in own {
            let size = module.variables[&variable].domain.size();
            let stride = form.stride(variable);
            let mut longer = Vec::with_capacity(offsets.len() * size);
            for offset in offsets {
                longer.extend((0..size).map(|position| offset + position * stride));
            }
            offsets = longer;
        }
        budget.work(offsets.len())?;
        Ok(Self { id, others, best: Cell::new(best), offsets, form })
    }

    pub(crate) fn best(&self) -> Gain {
        self.best.get()
    }

    /// Adds its cell to the score of each choice.
    pub(super) fn add_to(
        &self,
        scores: &mut [Score],
        view: &View,
        agent: &Agent,
    ) -> Result<(), Error> {
        match &self.form {
            Form::Matrix(table, strides) => {
                self.add_cells(scores, &table.cells[first(strides, view)..])
            }
            Form::Lines(lines) => {
                let warnings = lines.read(view, &agent.budget)?;
                if !warnings.is_empty() {
                    agent.notebook.programs.warnings.get_or_init(|| warnings);
                }
                let gains = lines.latest_gains();
                self.best.set(gains.iter().copied().fold(self.best.get(), Gain::max));
                self.add_cells(scores, &gains);
            }
        }
        Ok(())
    }

    /// `cells` begin with that of the first choice.
    #[inline]
    fn add_cells(&self, scores: &mut [Score], cells: &[Gain]) {
        for (score, &offset) in scores.iter_mut().zip(&self.offsets) {
            *score = *score + Score::of(cells[offset]);
        }
    }

    /// One cell. For a rule, [`Term::add_to`] must have had this view before.
    pub(crate) fn cell(&self, view: &View, choice: usize) -> Gain {
        match &self.form {
            Form::Matrix(table, strides) => {
                table.cells[first(strides, view) + self.offsets[choice]]
            }
            Form::Lines(lines) => {
                lines.read(view, &Budget::unlimited()).expect("only a new line of a rule can fail");
                lines.latest_gains()[self.offsets[choice]]
            }
        }
    }
}

/// Where in a matrix the cell of the first choice is.
fn first(strides: &[Stride], view: &View) -> usize {
    strides.iter().map(|stride| view[stride.place] * stride.cells).sum()
}

impl Form {
    /// How far apart the cells of two successive values of an own variable are.
    fn stride(&self, variable: VarId) -> usize {
        match self {
            Self::Matrix(table, _) => table.stride(variable),
            Self::Lines(lines) => match lines.own.iter().position(|(id, _)| *id == variable) {
                Some(axis) => {
                    lines.own[axis + 1..].iter().map(|(_, domain)| domain.size()).product()
                }
                None => 0,
            },
        }
    }
}

impl Lines {
    /// Makes the line of `view` the latest, and returns the undefined operations in reading it.
    fn read(&self, view: &View, budget: &Budget) -> Result<Vec<Diagnostic>, Error> {
        let positions = self.places.iter().map(|&(_, place)| view[place]);
        let mut latest = self.latest.borrow_mut();
        if latest.as_ref().is_some_and(|line| line.positions.iter().copied().eq(positions.clone()))
        {
            return Ok(Vec::new());
        }
        let free: Vec<Axis> = self.own.iter().map(|(id, domain)| (*id, domain)).collect();
        let position = |variable: VarId| {
            let (_, place) = self.places[self.places.partition_point(|&(id, _)| id < variable)];
            view[place]
        };
        let cells = self.constraint.cells(&free, position, budget)?;
        *latest = Some(Line { positions: positions.collect(), gains: cells.gains });
        Ok(cells.warnings)
    }

    fn latest_gains(&self) -> Ref<'_, [Gain]> {
        Ref::map(self.latest.borrow(), |latest| latest.as_ref().map_or(&[][..], |line| &line.gains))
    }
}
