//! Algorithms without ASP always maximize, and know a value by its position in its domain. This
//! translates.

use dpop_asp::{Budget, Diagnostic, Limit, Span, Value};
use dpop_model::{
    Algorithm, Constraint, ConstraintId, Domain, Instance, Module, Objective, Utilities, VarId,
};

use crate::table::{Dimension, ValueMessage, ids};

/// A utility, or a cost with its sign turned round: more is better.
pub(crate) type Gain = i64;

/// Minus infinity.
pub(crate) const FORBIDDEN: Gain = Gain::MIN;

/// The cells of a rule that is not expanded are checked as they are read. Each stays below this.
pub(crate) const LARGEST_DERIVED: u64 = 1 << 44;

/// The sum, which is forbidden if either term is. It cannot overflow, because [`check_range`] has passed.
#[inline]
pub(crate) fn add(a: Gain, b: Gain) -> Gain {
    if a == FORBIDDEN || b == FORBIDDEN { FORBIDDEN } else { a + b }
}

/// A utility as a gain, or a gain as a utility.
pub(crate) fn oriented(objective: Objective, number: i64) -> i64 {
    if objective == Objective::Max { number } else { -number }
}

/// Makes sure once that no sum of utilities, and no difference of two sums, can overflow.
pub(crate) fn check_range(algorithm: Algorithm, instance: &Instance) -> Result<(), Diagnostic> {
    let largest_total =
        instance.constraints.iter().map(largest_magnitude).fold(0, u64::saturating_add);
    if largest_total < 1 << 62 {
        return Ok(());
    }
    let error = format!("the utilities are too large for {}", algorithm.title());
    Err(Diagnostic::error(error, Span::NONE)
        .help("the constraints' largest numbers must add up to less than 2^62, which ASP-DPOP does not need"))
}

/// How far from 0 a constraint's numbers get.
fn largest_magnitude(constraint: &Constraint) -> u64 {
    let Utilities::Table(table) = &constraint.utilities else { return LARGEST_DERIVED };
    let utilities = table.column_values(0);
    utilities.iter().filter_map(Value::as_int).map(i64::unsigned_abs).max().unwrap_or(0)
}

/// A variable, and its domain.
pub(crate) type Axis<'a> = (VarId, &'a Domain);

/// Shows `visit` each allowed row of a constraint: the positions of its values along `axes`, which
/// are the constraint's variables in any order, and its gain.
pub(crate) fn for_each_row(
    constraint: &Constraint,
    axes: &[Axis],
    objective: Objective,
    budget: &Budget,
    mut visit: impl FnMut(&[usize], Gain) -> Result<(), Limit>,
) -> Result<(), Limit> {
    let Utilities::Table(table) = &constraint.utilities else {
        unreachable!("rules are expanded before the agents start")
    };
    // No value has this position.
    const UNSET: usize = usize::MAX;
    let axis_of = |id: &VarId| axes.iter().position(|(axis, _)| axis == id);
    let scope_axes: Vec<usize> = constraint.scope.iter().filter_map(axis_of).collect();
    let mut positions = vec![0; axes.len()];
    'rows: for row in 0..table.len() {
        budget.work(scope_axes.len())?;
        // The utility is in column 0, and the values of the scope follow it.
        let Some(utility) = table.value(row, 0).as_int() else { continue };
        positions.fill(UNSET);
        for (index, &axis) in scope_axes.iter().enumerate() {
            let (_, domain) = axes[axis];
            // A row does not count if it leaves a domain, or gives one variable two values.
            let Some(position) = domain.position(table.value(row, index + 1)) else {
                continue 'rows;
            };
            if positions[axis] != UNSET && positions[axis] != position {
                continue 'rows;
            }
            positions[axis] = position;
        }
        visit(&positions, oriented(objective, utility))?;
    }
    Ok(())
}

/// Whether a table lacks an allowed row for some combination.
pub(crate) fn forbids_something(
    instance: &Instance,
    id: ConstraintId,
    budget: &Budget,
) -> Result<bool, Limit> {
    let constraint = &instance[id];
    let axes: Vec<Axis> =
        constraint.variables().into_iter().map(|id| (id, &instance[id].domain)).collect();
    let mut allowed = 0;
    for_each_row(constraint, &axes, instance.objective, budget, |_, _| {
        allowed += 1;
        Ok(())
    })?;
    Ok(allowed < instance.count_cells(id))
}

/// The variables of one of a module's constraints, in ascending order.
pub(crate) fn axes_in(module: &Module, id: ConstraintId) -> Vec<Axis<'_>> {
    let mut variables = module.constraints[&id].variables();
    variables.sort_unstable();
    variables.into_iter().map(|variable| (variable, &module.variables[&variable].domain)).collect()
}

/// An axis for each of `columns`.
pub(crate) fn axes(columns: &[Dimension]) -> Vec<Axis<'_>> {
    columns.iter().map(|column| (column.id, &column.domain)).collect()
}

/// Those of `columns` that the constraint is about, in the same order.
pub(crate) fn axes_of<'a>(constraint: &Constraint, columns: &'a [Dimension]) -> Vec<Axis<'a>> {
    let within = columns.iter().filter(|column| constraint.scope.contains(&column.id));
    within.map(|column| (column.id, &column.domain)).collect()
}

/// The position that `values` give to `variable`, if they have it.
pub(crate) fn position_of(values: &[(VarId, usize)], variable: VarId) -> Option<usize> {
    values.iter().find(|(id, _)| *id == variable).map(|&(_, position)| position)
}

/// The values that a VALUE message gives to `separator`. `None` if there is no solution.
pub(crate) fn positions_in(message: &ValueMessage, separator: &[Dimension]) -> Option<Vec<usize>> {
    let mut values = message.assignment();
    let mut positions = Vec::new();
    for column in separator {
        let (_, value) = values.next()?;
        positions.push(column.domain.position(value)?);
    }
    Some(positions)
}

/// The values that an agent's parent has `decided` for its separator. A root has neither a message
/// nor a separator. `None` if there is no solution.
pub(crate) fn given_positions(
    decided: Option<&ValueMessage>,
    separator: &[Dimension],
) -> Option<Vec<usize>> {
    match decided {
        Some(message) => positions_in(message, separator),
        None => Some(Vec::new()),
    }
}

/// The VALUE message about `wanted`, from the `decided` values of all `columns`.
pub(crate) fn message_about(
    wanted: &[Dimension],
    columns: &[Dimension],
    decided: Option<&[usize]>,
) -> ValueMessage {
    let positions = decided.unwrap_or_default().iter().copied();
    let values: Vec<_> = ids(columns).into_iter().zip(positions).collect();
    message_from(&values, wanted)
}

/// The VALUE message about `wanted`. It is empty unless `values` have them all.
pub(crate) fn message_from(values: &[(VarId, usize)], wanted: &[Dimension]) -> ValueMessage {
    let positions: Option<Vec<usize>> =
        wanted.iter().map(|column| position_of(values, column.id)).collect();
    ValueMessage::of(wanted, positions.as_deref())
}
