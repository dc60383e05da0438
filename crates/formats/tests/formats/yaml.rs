//! Small pyDCOP files, and what is read from them.

use dpop_asp::Budget;
use dpop_formats::{Loaded, read_text, write_lp};
use dpop_model::{Domain, Instance};

/// A file with x and y over `values`. Its one constraint, `c`, starts on line 9.
pub(crate) fn file(values: &str, constraint: &str) -> String {
    let constraint = constraint.replace('\n', "\n    ");
    format!(
        "objective: min\ndescription: else\ndomains:\n  d: {{values: {values}}}\nvariables:\n  x: {{domain: d}}\n  y: {{domain: d}}\nconstraints:\n  c:\n    {constraint}\n"
    )
}

pub(crate) fn function(values: &str, code: &str) -> String {
    file(values, &format!("type: intention\nfunction: |\n  {}", code.replace('\n', "\n  ")))
}

pub(crate) fn read(text: &str) -> Loaded {
    read_text("test.yaml", text).unwrap_or_else(|error| panic!("{error}"))
}

/// Each constraint's cells in order, with `-` for a forbidden one.
pub(crate) fn cells(instance: &Instance) -> String {
    let written = read(&write_lp(instance)).instance;
    cells_by_constraint(&written).join(" / ")
}

/// For each constraint, its cells in the user's units, with `-` for a forbidden one.
pub(crate) fn cells_by_constraint(instance: &Instance) -> Vec<String> {
    let (tables, _) = instance.with_tables(&Budget::unlimited()).unwrap();
    let mut all = Vec::new();
    for id in tables.constraint_ids() {
        let cells = tables.cells(id).unwrap();
        let mut words = Vec::new();
        for values in Domain::combinations(tables.domains(&tables[id].scope)) {
            words.push(match cells.get(&values) {
                Some(&utility) => tables.format_utility(utility),
                None => "-".to_owned(),
            });
        }
        all.push(words.join(" "));
    }
    all
}
