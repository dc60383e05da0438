//! A fresh instance of the same size as a given one.

use dpop_asp::{Budget, Value};
use rustc_hash::FxHashSet;

use super::{BadParameter, SeededRng, name, require};
use crate::MAX_CELLS;
use crate::cells::table;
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
    let is_small = Domain::count_combinations(model.variables.iter().map(|one| &one.domain))
        <= MAX_ASSIGNMENTS;
    // The old names and places would mislead on a new graph.
    if is_small {
        (1..).zip(&mut fresh.agents).for_each(|(number, agent): (usize, _)| {
            *agent = Agent { name: name(&format!("a{number}")), position: None }
        });
        (1..)
            .zip(&mut fresh.variables)
            .for_each(|(number, variable): (usize, _)| variable.name = name(&format!("x{number}")));
    }
    let mut rng = SeededRng::new(seed);
    let planted: Vec<Value> =
        model.variables.iter().map(|one| one.domain.value(rng.below(one.domain.size()))).collect();
    let mut unlinked: Vec<_> = model.variable_ids().collect();
    let mut linked = Vec::new();
    let mut taken = FxHashSet::default();
    let mut cells_in_all = 0;
    for id in model.constraint_ids() {
        let arity = model[id].variables().len();
        let mut draw = || -> Vec<VarId> {
            if !is_small {
                return model[id].variables();
            } else if arity == 1 {
                return vec![VarId(rng.below(model.variables.len()))];
            }
            let new = unlinked.len().min(if linked.is_empty() { arity } else { arity - 1 });
            let mut scope = rng.pick(linked.clone(), arity - new);
            linked.extend((0..new).map(|_| unlinked.swap_remove(rng.below(unlinked.len()))));
            scope.extend_from_slice(&linked[linked.len() - new..]);
            scope.sort_unstable();
            scope
        };
        let scope = (0..TRIES)
            .map(|_| draw())
            .find(|scope| taken.insert(scope.clone()))
            .unwrap_or_else(draw);
        let domains = model.domains(&scope);
        let count = Domain::count_combinations(&domains);
        cells_in_all = count.saturating_add(cells_in_all);
        require(
            count <= MAX_CELLS && cells_in_all <= MAX_CELLS_IN_ALL,
            "its tables would be too large to write out",
        )?;
        let tightness = tightness(model, id, budget)?;
        let cells = Domain::combinations(domains).filter_map(|values| {
            let is_planted = scope.iter().zip(&values).all(|(id, value)| planted[id.0] == *value);
            (is_planted || !rng.chance(tightness)).then(|| (values, rng.below(10) as i64))
        });
        let utilities = table(arity, cells.collect());
        fresh.constraints.push(Constraint::new(name(&format!("f{}", id.0 + 1)), scope, utilities));
    }
    Ok(fresh)
}

/// The share of a constraint's combinations that it forbids.
fn tightness(model: &Instance, id: ConstraintId, budget: &Budget) -> Result<f64, BadParameter> {
    let table = model.table_of(id, budget).map_err(|error| BadParameter(error.message()))?;
    let allowed = (0..table.len()).filter(|&row| table.value(row, 0).as_int().is_some()).count();
    Ok(1.0
        - allowed as f64
            / Domain::count_combinations(&model.domains(&model[id].variables())) as f64)
}
