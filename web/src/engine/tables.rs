//! Constraints, joins and UTIL messages as grids.

use dpop_asp::Value;
use dpop_model::{
    AgentId, ConstraintId, Domain, Instance, Objective, Utilities, VarId, vocabulary,
};
use dpop_solver::{JoinRow, Run, Source, UtilMessage};
use dpop_tutor::{count, group_digits, list};

use super::listing::listing;
use crate::wire::{Grid, GridRow, PAGE_ROWS, Section, UtilPage};

/// A join is shown whole if it can have at most this many rows, and one group at a time if not.
const WHOLE_JOIN: usize = 36;
const MAX_ROWS: usize = 36;
const MAX_CONSTRAINTS: usize = 8;

pub(super) fn names(instance: &Instance, variables: &[VarId]) -> Vec<String> {
    variables.iter().map(|&id| instance[id].name.to_string()).collect()
}

pub(super) fn utility_word(instance: &Instance) -> &'static str {
    if instance.objective == Objective::Max { "utility" } else { "cost" }
}

/// The first few of these constraints, each as its table or its rules.
pub(super) fn constraints(instance: &Instance, ids: &[ConstraintId]) -> Vec<Section> {
    let mut sections: Vec<_> =
        ids.iter().take(MAX_CONSTRAINTS).flat_map(|&id| constraint(instance, id)).collect();
    if ids.len() > MAX_CONSTRAINTS {
        sections.push(Section::Note(format!(
            "… and {}.",
            count(ids.len() - MAX_CONSTRAINTS, "more constraint")
        )));
    }
    sections
}

fn constraint(instance: &Instance, id: ConstraintId) -> Vec<Section> {
    let constraint = &instance[id];
    let heading = Section::Heading(format!(
        "{}, on {}",
        constraint.name,
        list(names(instance, &constraint.scope))
    ));
    let Utilities::Table(table) = &constraint.utilities else {
        return vec![heading, listing(&vocabulary::define_constraint(constraint))];
    };
    let domains = instance.domains(&constraint.scope);
    let all = Domain::count_combinations(&domains);
    let shown: Vec<Vec<Value>> = Domain::combinations(domains).take(MAX_ROWS).collect();
    let mut utilities = vec![None; shown.len()];
    for row in 0..table.len() {
        let matches = |values: &Vec<Value>| {
            (1..).zip(values).all(|(column, value)| table.value(row, column) == value)
        };
        if let Some(at) = shown.iter().position(matches) {
            utilities[at] = table.value(row, 0).as_int();
        }
    }
    let row = |(values, utility): (&Vec<Value>, Option<i64>)| {
        let utility =
            utility.map_or("forbidden".to_owned(), |utility| instance.format_utility(utility));
        GridRow {
            cells: values.iter().map(Value::plain).chain([utility]).collect(),
            ..GridRow::default()
        }
    };
    let columns =
        [names(instance, &constraint.scope), vec![utility_word(instance).to_owned()]].concat();
    let mut sections = vec![
        heading,
        Section::Grid(Grid { columns, rows: shown.iter().zip(utilities).map(row).collect() }),
    ];
    sections.extend(
        (all > MAX_ROWS)
            .then(|| Section::Note(format!("These are its first {MAX_ROWS} combinations."))),
    );
    sections
}

/// The page of `table` that has the row `selected`.
pub(super) fn util_page(instance: &Instance, table: &UtilMessage, selected: usize) -> Section {
    let first = selected - selected % PAGE_ROWS;
    let (mut rows, mut facts) = (Vec::new(), Vec::new());
    for position in first..table.rows().min(first + PAGE_ROWS) {
        let row = table.row(position);
        let cells = row
            .values
            .iter()
            .map(Value::plain)
            .chain([instance.format_utility(row.utility)])
            .collect();
        rows.push(GridRow {
            cells,
            selected: position == selected,
            table_row: Some(position),
            ..GridRow::default()
        });
        facts.push(row.fact);
    }
    let columns =
        [names(instance, &table.separator()), vec![utility_word(instance).to_owned()]].concat();
    let all_info = table.info();
    let mut info: Vec<String> = all_info.iter().take(MAX_ROWS).map(ToString::to_string).collect();
    info.extend(
        (all_info.len() > MAX_ROWS)
            .then(|| format!("% … and {} more", group_digits(all_info.len() - MAX_ROWS))),
    );
    Section::Util(UtilPage {
        grid: Grid { columns, rows },
        facts,
        info,
        first,
        total: table.rows(),
    })
}

/// An agent's join. `selected` is a row of its table, and `projected` marks the winners.
pub(super) fn join(
    run: &Run,
    agent: AgentId,
    table: &UtilMessage,
    selected: usize,
    projected: bool,
) -> Vec<Section> {
    let instance = &run.instance;
    if table.rows() == 0 {
        return vec![Section::Note(
            "No combination is allowed, so the join has no rows.".to_owned(),
        )];
    }
    let (separator, own) = (table.separator(), run.notebook(agent).module().own_variables());
    let whole = Domain::count_combinations(&instance.domains(&[&separator[..], &own].concat()))
        <= WHOLE_JOIN;
    let chosen = table.row(selected).values;
    let held: Vec<_> =
        separator.iter().copied().zip(chosen.iter().cloned()).filter(|_| !whole).collect();
    let Some(join) = run.join(agent, &held, MAX_ROWS) else {
        return vec![Section::Note("The join has too many rows to list.".to_owned())];
    };
    // In a single group the separator never changes, so it is said once and not in each row.
    let shown = if whole { separator.len() } else { 0 };
    let mut columns = [names(instance, &separator[..shown]), names(instance, &join.own)].concat();
    columns.extend(join.sources.iter().map(|source| match *source {
        Source::Constraint(id) => instance[id].name.to_string(),
        Source::Child(child) => format!("from {}", instance[child].name),
    }));
    columns.push("sum".to_owned());
    columns.extend(projected.then(|| "kept".to_owned()));
    let row = |(index, row): (usize, &JoinRow)| {
        let values = row.separator[..shown].iter().chain(&row.own).map(Value::plain);
        let numbers =
            row.terms.iter().chain([&row.sum]).map(|&utility| instance.format_utility(utility));
        let verdict = projected.then(|| if row.best { "best" } else { "" }.to_owned());
        GridRow {
            cells: values.chain(numbers).chain(verdict).collect(),
            strong: projected && row.best,
            starts_group: index > 0 && join.rows[index - 1].separator != row.separator,
            selected: projected && shown > 0 && row.separator == chosen,
            table_row: table.position_of(&row.separator).filter(|_| projected),
        }
    };
    let mut sections = Vec::new();
    if !held.is_empty() {
        let values: Vec<_> = held
            .iter()
            .map(|(id, value)| format!("{} = {}", instance[*id].name, value.plain()))
            .collect();
        sections.push(Section::Note(format!(
            "The whole join is large. This is its part for {}.",
            values.join(", ")
        )));
    }
    sections.push(Section::Grid(Grid {
        columns,
        rows: join.rows.iter().enumerate().map(row).collect(),
    }));
    if join.total > join.rows.len() {
        sections.push(Section::Note(format!(
            "These are the best {} of {}.",
            join.rows.len(),
            count(join.total, "row")
        )));
    }
    sections
}
