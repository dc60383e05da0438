//! The table that a rule gives, while it is being typed.

use dpop_asp::{Budget, Clock, Error};
use dpop_formats::{Sheet, read_plain};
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
    let sheet = Sheet::new(&instance, id);
    let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
    let (rows, columns) = sheet.size();
    let mut shown = Vec::new();
    let mut allowed = 0;
    let filled = instance.lookup(id, &budget).and_then(|lookup| {
        for row in 0..rows.min(MAX_ROWS) {
            let mut cells = sheet.row_labels(row);
            for column in 0..columns {
                let values = sheet.combination((row, column));
                let assignment: Vec<_> = instance[id].scope.iter().copied().zip(values).collect();
                let utility = lookup.utility(&assignment, &budget)?;
                allowed += usize::from(utility.is_some());
                cells.push(
                    utility.map_or("✕".to_owned(), |utility| instance.format_utility(utility)),
                );
            }
            shown.push(Row { cells, ..Row::default() });
        }
        Ok(())
    });
    let summary = match filled {
        Err(Error::Invalid(errors)) => return Err(Fault::new(&sources, TYPED, &errors)),
        Err(Error::Limit { limit, .. }) => {
            format!("The preview stopped at {limit}. The rule may still do for solving.")
        }
        Ok(()) if rows > MAX_ROWS => format!("The first {MAX_ROWS} rows. ✕ is forbidden."),
        Ok(()) => format!(
            "{} of {} allowed. ✕ is forbidden.",
            group_digits(allowed),
            count(rows * columns, "combination")
        ),
    };
    let mut sections =
        Vec::from_iter((!warnings.is_empty()).then(|| Section::Code(sources.render(&warnings))));
    sections.extend([
        Section::Grid(Grid { columns: sheet.headings(), rows: shown }),
        Section::Note(summary),
    ]);
    Ok(sections)
}
