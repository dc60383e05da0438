//! Lists the stable models of a program, or the optimal ones if it has costs.
//!
//! The optimum is found by branch and bound, one priority at a time: after each model the solver is
//! asked for a cheaper one, until it proves that there is none.

use super::circuit::{Circuit, Signal};
use super::literal::Literal;
use super::loops::Loops;
use super::solver::Solver;
use super::sums::Term;
use crate::{Budget, Limit};

pub(crate) struct GroundProgram {
    pub circuit: Circuit,
    pub loops: Loops,
    /// Highest priority first.
    pub costs: Vec<Costs>,
}

/// What a model pays at one priority: the weight of each signal that is on.
pub(crate) type Costs = Vec<(Signal, i64)>;

pub(crate) struct Model {
    /// By atom.
    pub holds: Vec<bool>,
    pub costs: Vec<i128>,
    /// Whether it is proven that no model costs less.
    pub is_optimal: bool,
}

enum Stage<'a> {
    Start,
    /// The optimum is known, and this model of it has been reported.
    Optimum {
        reported: Vec<bool>,
        costs: Vec<i128>,
    },
    /// The solver lists the models, of which one may have been reported already.
    Listing {
        solver: Box<Solver<'a>>,
        reported: Option<Vec<bool>>,
    },
    /// The best model so far has been reported, and this is why there is no better.
    Stopped(Limit),
    Done,
}

pub(crate) struct Models<'a> {
    program: &'a GroundProgram,
    /// What every model must have.
    assumed: Signal,
    budget: &'a Budget,
    stage: Stage<'a>,
}

impl<'a> Models<'a> {
    pub(crate) fn new(program: &'a GroundProgram, assumed: Signal, budget: &'a Budget) -> Self {
        Self { program, assumed, budget, stage: Stage::Start }
    }

    /// At a limit this gives the best model so far, if there is one, and then the limit.
    pub(crate) fn next(&mut self) -> Result<Option<Model>, Limit> {
        // The stage stays `Done` unless the work below finds that there is more to come.
        match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Start if !self.program.costs.is_empty() => self.first_optimal(),
            Stage::Start => self.list_next(Box::new(self.solver(&[])?), None),
            Stage::Optimum { reported, costs } => {
                self.list_next(Box::new(self.solver(&costs)?), Some(reported))
            }
            Stage::Listing { solver, reported } => self.list_next(solver, reported),
            Stage::Stopped(limit) => Err(limit),
            Stage::Done => Ok(None),
        }
    }

    /// The solver's next model, other than the one that is `reported` already.
    fn list_next(
        &mut self,
        mut solver: Box<Solver<'a>>,
        reported: Option<Vec<bool>>,
    ) -> Result<Option<Model>, Limit> {
        while solver.next_model()? {
            let model = Model { is_optimal: true, ..self.model(&solver)? };
            if Some(&model.holds) == reported.as_ref() {
                continue;
            }
            if !solver.is_exhausted() {
                self.stage = Stage::Listing { solver, reported };
            }
            return Ok(Some(model));
        }
        Ok(None)
    }

    /// False once it is known that no further model will come.
    pub(crate) fn may_have_more(&self) -> bool {
        !matches!(self.stage, Stage::Done)
    }

    fn first_optimal(&mut self) -> Result<Option<Model>, Limit> {
        let mut best = None;
        let searched = (0..self.program.costs.len())
            .try_for_each(|priority| self.minimize(priority, &mut best));
        let Some(best) = best else { return searched.map(|()| None) };
        let is_optimal = searched.is_ok();
        self.stage = match searched {
            Ok(()) => Stage::Optimum { reported: best.holds.clone(), costs: best.costs.clone() },
            Err(limit) => Stage::Stopped(limit),
        };
        Ok(Some(Model { is_optimal, ..best }))
    }

    /// Improves `best` at one priority, when all before it are optimal.
    fn minimize(&self, priority: usize, best: &mut Option<Model>) -> Result<(), Limit> {
        let mut solver = match best {
            Some(best) => self.solver(&best.costs[..priority])?,
            None if priority == 0 => self.solver(&[])?,
            None => return Ok(()),
        };
        if best.is_none() && solver.next_model()? {
            *best = Some(self.model(&solver)?);
        }
        let Some(best) = best else { return Ok(()) };
        let bound =
            limit_cost(&mut solver, &self.program.costs[priority], best.costs[priority] - 1)?;
        while solver.next_model()? {
            let better = self.model(&solver)?;
            let gain = best.costs[priority] - better.costs[priority];
            *best = better;
            // The bound lay just below the previous model's cost, and moves to just below this one's.
            solver.constraints().raise_sum(bound, gain);
        }
        Ok(())
    }

    /// A solver for the models that cost at most so much at the first few priorities.
    fn solver(&self, most: &[i128]) -> Result<Solver<'a>, Limit> {
        let GroundProgram { circuit, loops, costs } = self.program;
        let mut solver = Solver::new(circuit, loops, self.budget)?;
        solver.constraints().require_any(&mut vec![self.assumed.literal])?;
        for (costs, &most) in costs.iter().zip(most) {
            limit_cost(&mut solver, costs, most)?;
        }
        // The last preference for a variable counts, so the highest priority goes last.
        for &(signal, weight) in costs.iter().rev().flatten() {
            solver.prefer(cheaper(signal, weight));
        }
        Ok(solver)
    }

    fn model(&self, solver: &Solver) -> Result<Model, Limit> {
        let GroundProgram { circuit, costs, .. } = self.program;
        self.budget.work(circuit.atoms)?;
        let holds = (0..circuit.atoms).map(|atom| solver.holds(Literal::new(atom, true))).collect();
        let costs = costs.iter().map(|costs| paid(solver, costs)).collect();
        Ok(Model { holds, costs, is_optimal: false })
    }
}

/// What the solver's model pays at one priority.
fn paid(solver: &Solver, costs: &Costs) -> i128 {
    let mut total = 0;
    for &(signal, weight) in costs {
        if solver.holds(signal.literal) {
            total += i128::from(weight);
        }
    }
    total
}

/// The value of a cost's signal under which less is paid.
fn cheaper(signal: Signal, weight: i64) -> Literal {
    if weight < 0 { signal.literal } else { !signal.literal }
}

/// To pay at `most` so much is to save at least the rest of the worst case.
fn limit_cost(solver: &mut Solver, costs: &Costs, most: i128) -> Result<u32, Limit> {
    let worst: i128 = costs.iter().map(|&(_, weight)| i128::from(weight.max(0))).sum();
    let savings = costs.iter().map(|&(signal, weight)| Term {
        literal: cheaper(signal, weight),
        weight: weight.unsigned_abs().into(),
    });
    solver.constraints().require_sum(savings.collect(), worst - most)
}
