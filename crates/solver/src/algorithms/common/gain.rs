//! Algorithms without ASP always maximize, and know a value by its position in its domain. This
//! translates.

use dpop_asp::{Budget, Diagnostic, Limit, Span, Value};
use dpop_model::{Algorithm, Constraint, Domain, Instance, Objective, Utilities, VarId};

use crate::table::{Dimension, ValueMessage};

/// A utility, or a cost with its sign turned round: more is better.
pub(crate) type Gain = i64;

/// Minus infinity.
pub(crate) const FORBIDDEN: Gain = Gain::MIN;

/// It cannot overflow, because [`check_range`] has passed.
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
    let largest = |constraint: &Constraint| match &constraint.utilities {
        Utilities::Table(table) => {
            table.column_values(0).iter().filter_map(Value::as_int).map(i64::unsigned_abs).max()
        }
        Utilities::Rules(_) => None,
    };
    if instance.constraints.iter().filter_map(largest).fold(0, u64::saturating_add) < 1 << 62 {
        return Ok(());
    }
    let error = format!("the utilities are too large for {}", algorithm.title());
    Err(Diagnostic::error(error, Span::NONE)
        .help("the constraints' largest numbers must add up to less than 2^62, which ASP-DPOP does not need"))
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
    let axis_of = |id: &VarId| axes.iter().position(|(axis, _)| axis == id);
    let columns: Vec<usize> = constraint.scope.iter().filter_map(axis_of).collect();
    let mut positions = vec![0; axes.len()];
    for row in 0..table.len() {
        budget.work(columns.len())?;
        let Some(utility) = table.value(row, 0).as_int() else { continue };
        positions.fill(usize::MAX);
        // A row does not count if it leaves a domain, or gives one variable two values.
        let counts = (1..).zip(&columns).all(|(column, &axis)| {
            let Some(position) = axes[axis].1.position(table.value(row, column)) else {
                return false;
            };
            [usize::MAX, position].contains(&std::mem::replace(&mut positions[axis], position))
        });
        if counts {
            visit(&positions, oriented(objective, utility))?;
        }
    }
    Ok(())
}

/// Those of `columns` that the constraint is about, in the same order.
pub(crate) fn axes_of<'a>(constraint: &Constraint, columns: &'a [Dimension]) -> Vec<Axis<'a>> {
    let within = columns.iter().filter(|column| constraint.scope.contains(&column.id));
    within.map(|column| (column.id, &column.domain)).collect()
}

/// The values that a VALUE message gives to `separator`. `None` if there is no solution.
pub(crate) fn positions_in(message: &ValueMessage, separator: &[Dimension]) -> Option<Vec<usize>> {
    let mut values = message.assignment();
    separator.iter().map(|column| column.domain.position(values.next()?.1)).collect()
}

/// The VALUE message about `wanted`, from the `decided` values of all `columns`.
pub(crate) fn message_about(
    wanted: &[Dimension],
    columns: &[Dimension],
    decided: Option<&[usize]>,
) -> ValueMessage {
    let position =
        |one: &Dimension| Some(decided?[columns.iter().position(|column| column.id == one.id)?]);
    ValueMessage::of(wanted, wanted.iter().map(position).collect::<Option<Vec<_>>>().as_deref())
}
