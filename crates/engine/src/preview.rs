//! The table that a rule gives, while it is being typed.

use dpop_asp::{Budget, Clock, Diagnostic, Error};
use dpop_formats::{Sheet, read_plain};
use dpop_model::{ConstraintId, Instance};
use dpop_tutor::{count, group_digits};

use crate::rules::{Ruled, TYPED, rule_places, with_rules};
use crate::wire::{Fault, Grid, Preview, Row, RuleTrial, Section};

const MAX_ROWS: usize = 24;
const MEMORY: u64 = 128 << 20;
const SECONDS: f64 = 2.0;

pub(crate) fn preview(trial: RuleTrial, clock: &Clock) -> Preview {
    let RuleTrial { instance, constraint: id, rules } = trial;
    let loaded = read_plain(&instance, None).map_err(Fault::from)?;
    let Ruled { instance, sources, warnings } =
        with_rules(&loaded, id, &rules, rule_places(&loaded, id), clock)?;
    let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
    let mut sections = table_preview(&instance, id, &budget)
        .map_err(|errors| Fault::new(&sources, TYPED, &errors))?;
    if !warnings.is_empty() {
        sections.insert(0, Section::Code(sources.render(&warnings)));
    }
    Ok(sections)
}

/// The first rows of a constraint's table, as far as the budget goes, and a note on them.
///
/// # Errors
/// If its rules fail.
pub fn table_preview(
    instance: &Instance,
    id: ConstraintId,
    budget: &Budget,
) -> Result<Vec<Section>, Vec<Diagnostic>> {
    let sheet = Sheet::new(instance, id);
    let (rows, columns) = sheet.size();
    let mut table = TableStart::default();
    let summary = match table.fill(instance, id, &sheet, budget) {
        Err(Error::Invalid(errors)) => return Err(errors),
        Err(Error::Limit { limit, .. }) => {
            format!("The preview stopped at {limit}. The rule may still do for solving.")
        }
        Ok(()) if rows > MAX_ROWS => format!("The first {MAX_ROWS} rows. ✕ is forbidden."),
        Ok(()) => format!(
            "{} of {} allowed. ✕ is forbidden.",
            group_digits(table.allowed),
            count(rows * columns, "combination")
        ),
    };
    let grid = Grid { columns: sheet.headings(), rows: table.rows };
    Ok(vec![Section::Grid(grid), Section::Note(summary)])
}

/// The first rows of a constraint's sheet.
#[derive(Default)]
struct TableStart {
    rows: Vec<Row>,
    /// How many of their cells have a utility.
    allowed: usize,
}

impl TableStart {
    /// If it reaches a limit, the rows so far stay.
    fn fill(
        &mut self,
        instance: &Instance,
        id: ConstraintId,
        sheet: &Sheet,
        budget: &Budget,
    ) -> Result<(), Error> {
        let lookup = instance.lookup(id, budget)?;
        let (rows, columns) = sheet.size();
        for row in 0..rows.min(MAX_ROWS) {
            let mut cells = sheet.row_labels(row);
            for column in 0..columns {
                let values = sheet.combination((row, column));
                let assignment: Vec<_> = instance[id].scope.iter().copied().zip(values).collect();
                if let Some(utility) = lookup.utility(&assignment, budget)? {
                    self.allowed += 1;
                    cells.push(instance.format_utility(utility));
                } else {
                    cells.push("✕".to_owned());
                }
            }
            self.rows.push(Row { cells, ..Row::default() });
        }
        Ok(())
    }
}
