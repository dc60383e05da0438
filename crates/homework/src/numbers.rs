//! Each student's own numbers. Nothing here may change what a name gives, or old hand-ins would get
//! other marks.

use dpop_asp::{Budget, Clock, Relation, Value};
use dpop_formats::{read_plain, stable_hash};
use dpop_model::{Domain, Instance, SeededRng, Utilities};
use dpop_tutor::group_digits;

use crate::{HandIn, Homework};

/// In all tables of one instance.
const MAX_CELLS: usize = 10_000;
const SECONDS: f64 = 10.0;

pub(crate) fn read(lp: &str, clock: &Clock) -> Result<Instance, String> {
    read_plain(lp, Some((SECONDS, clock.clone())))
}

/// The instance of this text, with a table in place of each rule.
pub(crate) fn tabulated(lp: &str, clock: &Clock) -> Result<Instance, String> {
    let mut instance = read(lp, clock)?;
    let mut cells: usize = 0;
    for constraint in &instance.constraints {
        let domains = instance.domains(&constraint.scope);
        cells = cells.saturating_add(Domain::count_combinations(&domains));
    }
    if cells > MAX_CELLS {
        return Err(format!(
            "its tables have over {} cells, which is too many for homework.",
            group_digits(MAX_CELLS)
        ));
    }
    let budget = Budget::new(64 << 20, Some((SECONDS, clock.clone())));
    for id in instance.constraint_ids() {
        instance.expand(id, &budget).map_err(|error| error.to_string())?;
    }
    Ok(instance)
}

/// A [`tabulated`] instance with a `number` for each allowed cell, in the order of the domains. Its
/// title and note go, because they may speak of the old numbers.
pub(crate) fn renumbered(model: &Instance, mut number: impl FnMut() -> i64) -> Instance {
    let mut fresh =
        Instance { title: None, note: None, decimals: 0, helpers: Vec::new(), ..model.clone() };
    for (id, constraint) in model.constraint_ids().zip(&mut fresh.constraints) {
        let allowed = model.cells(id).unwrap_or_default();
        let combinations = Domain::combinations(model.domains(&constraint.scope));
        let rows = combinations.filter(|values| allowed.contains_key(values));
        let rows = rows.map(|values| [vec![Value::Int(number())], values].concat());
        let table = Relation::from_rows(1 + constraint.scope.len(), rows, &Budget::unlimited());
        constraint.utilities = Utilities::Table(table.expect("there is no limit"));
        constraint.formula = None;
    }
    fresh
}

/// The instance that the student of this `work` gets for the `problem` at this position, with numbers
/// from 0 to 9.
pub(crate) fn for_student(
    model: &Instance,
    homework: &Homework,
    problem: usize,
    work: &HandIn,
) -> Instance {
    let mut key = format!("{} {problem} {}", homework.id, homework.identity(&work.student));
    if let Some(attempt) = work.attempt {
        // No identity has a line break, so no name gives these numbers.
        key += &format!("\n{attempt}");
    }
    let seed = stable_hash(&key);
    let mut rng = SeededRng::new(seed);
    renumbered(model, || rng.below(10) as i64)
}
