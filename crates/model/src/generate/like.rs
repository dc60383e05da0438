//! A fresh instance of the same size as a given one.

use dpop_asp::{Budget, Value};
use rustc_hash::FxHashSet;

use super::{BadParameter, SeededRng, name, require};
use crate::MAX_CELLS;
use crate::cells::{Cells, table};
use crate::{Agent, Constraint, ConstraintId, Domain, Instance, VarId};

/// How often a scope is drawn again if another constraint has it already.
const TRIES: usize = 20;
/// An instance with no more assignments than this is small.
const MAX_ASSIGNMENTS: usize = 100_000;
const MAX_CELLS_IN_ALL: usize = 1_000_000;

/// The same agents, variables and objective as `model`, and as many constraints, of the same
/// arities and about as tight. Their numbers are new, from 0 to 9, and one random assignment is
/// allowed by all of them. A small instance also gets a new graph, which links all variables if
/// the constraints are enough. A large one keeps its graph, as a random one could be far too wide.
///
/// # Errors
/// If the tables would be too large to write out, or `model`'s own cannot be counted within `budget`.
pub fn another_like(
    model: &Instance,
    seed: u64,
    budget: &Budget,
) -> Result<Instance, BadParameter> {
    let title = Some(format!("A fresh exercise, seed {seed}"));
    let agents = model.agents.clone();
    let variables = model.variables.clone();
    let mut fresh =
        Instance { title, objective: model.objective, agents, variables, ..Instance::default() };
    let domains = model.variables.iter().map(|variable| &variable.domain);
    let is_small = Domain::count_combinations(domains) <= MAX_ASSIGNMENTS;
    // The old names and places would mislead on a new graph.
    if is_small {
        for (index, agent) in fresh.agents.iter_mut().enumerate() {
            *agent = Agent { name: name(&format!("a{}", index + 1)), position: None };
        }
        for (index, variable) in fresh.variables.iter_mut().enumerate() {
            variable.name = name(&format!("x{}", index + 1));
        }
    }

    let mut rng = SeededRng::new(seed);
    let mut planted: Vec<Value> = Vec::new();
    for variable in &model.variables {
        planted.push(variable.domain.value(rng.below(variable.domain.size())));
    }
    let mut graph = NewGraph::new(model);
    let mut cells_in_all = 0;
    for id in model.constraint_ids() {
        let old_scope = model[id].variables();
        let arity = old_scope.len();
        let scope = if is_small { graph.new_scope(arity, &mut rng) } else { old_scope };
        let domains = model.domains(&scope);
        let count = Domain::count_combinations(&domains);
        cells_in_all = count.saturating_add(cells_in_all);
        require(
            count <= MAX_CELLS && cells_in_all <= MAX_CELLS_IN_ALL,
            "its tables would be too large to write out",
        )?;

        let tightness = tightness(model, id, budget)?;
        let mut cells = Cells::default();
        for values in Domain::combinations(domains) {
            let is_planted = scope.iter().zip(&values).all(|(id, value)| planted[id.0] == *value);
            if is_planted || !rng.chance(tightness) {
                cells.insert(values, rng.below(10) as i64);
            }
        }
        let name = name(&format!("f{}", id.0 + 1));
        fresh.constraints.push(Constraint::new(name, scope, table(arity, cells)));
    }
    Ok(fresh)
}

/// Draws scopes that link more and more variables into one component.
struct NewGraph {
    linked: Vec<VarId>,
    unlinked: Vec<VarId>,
    /// The scopes that constraints have.
    taken: FxHashSet<Vec<VarId>>,
}

impl NewGraph {
    fn new(model: &Instance) -> Self {
        let unlinked = model.variable_ids().collect();
        Self { linked: Vec::new(), unlinked, taken: FxHashSet::default() }
    }

    /// A scope of so many variables, and if possible one that no constraint has.
    fn new_scope(&mut self, arity: usize, rng: &mut SeededRng) -> Vec<VarId> {
        for _ in 0..TRIES {
            let scope = self.draw(arity, rng);
            if self.taken.insert(scope.clone()) {
                return scope;
            }
        }
        self.draw(arity, rng)
    }

    fn draw(&mut self, arity: usize, rng: &mut SeededRng) -> Vec<VarId> {
        if arity == 1 {
            return vec![VarId(rng.below(self.linked.len() + self.unlinked.len()))];
        }
        // Each scope after the first has a linked variable, which joins it to the component.
        let most_new = if self.linked.is_empty() { arity } else { arity - 1 };
        let new = most_new.min(self.unlinked.len());
        let mut scope = rng.pick(self.linked.clone(), arity - new);
        for _ in 0..new {
            let variable = self.unlinked.swap_remove(rng.below(self.unlinked.len()));
            self.linked.push(variable);
            scope.push(variable);
        }
        scope.sort_unstable();
        scope
    }
}

/// The share of a constraint's combinations that it forbids.
fn tightness(model: &Instance, id: ConstraintId, budget: &Budget) -> Result<f64, BadParameter> {
    let table = model.table_of(id, budget).map_err(|error| BadParameter(error.message()))?;
    let allowed = (0..table.len()).filter(|&row| table.value(row, 0).as_int().is_some()).count();
    Ok(1.0 - allowed as f64 / model.count_cells(id) as f64)
}
