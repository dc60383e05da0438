//! What the inspector shows when no agent is acting: the problem at first, and the result at last.

use dpop_asp::ast::Statement;
use dpop_model::{Instance, VarId};
use dpop_solver::{Outcome, Run};
use dpop_tutor::{count, group_digits};

use super::listing::listing;
use super::tables::{self, utility_word};
use crate::wire::{Grid, GridRow, Section};

const MAX_ROWS: usize = 300;

pub(super) fn inspect(run: &Run, step: usize) -> Vec<Section> {
    if step + 1 < run.events.len() { problem(&run.instance) } else { result(run) }
}

/// A grid of the first rows, and a note if there are more.
fn grid<const N: usize>(
    columns: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> Vec<Section> {
    let mut rows = rows.map(|cells| GridRow { cells: cells.into(), ..GridRow::default() });
    let shown = Grid {
        columns: columns.map(str::to_owned).into(),
        rows: rows.by_ref().take(MAX_ROWS).collect(),
    };
    let more = Some(rows.count()).filter(|&more| more > 0);
    [Section::Grid(shown)]
        .into_iter()
        .chain(more.map(|more| Section::Note(format!("… and {}.", count(more, "more row")))))
        .collect()
}

fn variable_row(instance: &Instance, id: VarId, last: String) -> [String; 3] {
    [instance[id].name.to_string(), instance[instance[id].owner].name.to_string(), last]
}

fn problem(instance: &Instance) -> Vec<Section> {
    let mut sections: Vec<_> = instance.title.iter().cloned().map(Section::Heading).collect();
    sections.extend(instance.note.clone().map(Section::Note));
    let domain = |id: VarId| match &instance[id].domain {
        domain if domain.as_interval().is_none() && domain.size() > 8 => {
            count(domain.size(), "value")
        }
        domain => domain.to_string(),
    };
    sections.extend(grid(
        ["variable", "agent", "domain"],
        instance.variable_ids().map(|id| variable_row(instance, id, domain(id))),
    ));
    sections.extend(tables::constraints(instance, &instance.constraint_ids().collect::<Vec<_>>()));
    if !instance.helpers.is_empty() {
        let helpers: Vec<_> =
            instance.helpers.iter().take(1000).cloned().map(Statement::Rule).collect();
        sections.extend([Section::Heading("Helper facts and rules".to_owned()), listing(&helpers)]);
    }
    sections
}

fn result(run: &Run) -> Vec<Section> {
    let (instance, metrics) = (&run.instance, &run.metrics);
    let mut sections = Vec::new();
    if let Outcome::Optimal { utility, assignment } = &run.outcome {
        let (word, total) = (utility_word(instance), instance.format_utility(*utility));
        sections
            .push(Section::Heading(format!("The best assignment, with a total {word} of {total}")));
        let values = instance
            .variable_ids()
            .zip(assignment)
            .map(|(id, value)| variable_row(instance, id, value.plain()));
        sections.extend(grid(["variable", "agent", "value"], values));
        if let Some(parts) = run.contributions().filter(|parts| !parts.is_empty()) {
            sections.push(Section::Heading("The total, constraint by constraint".to_owned()));
            let rows = parts.iter().map(|&(id, utility)| {
                let values = instance[id]
                    .scope
                    .iter()
                    .map(|&v| format!("{} = {}", instance[v].name, assignment[v.0].plain()));
                [
                    instance[id].name.to_string(),
                    values.collect::<Vec<_>>().join(", "),
                    instance.format_utility(utility),
                ]
            });
            let mut breakdown = grid(["constraint", "at", word], rows);
            if let Some(Section::Grid(Grid { rows, .. })) = breakdown.first_mut() {
                let cells = vec!["total".to_owned(), String::new(), total];
                rows.push(GridRow {
                    cells,
                    strong: true,
                    starts_group: true,
                    ..GridRow::default()
                });
            }
            sections.extend(breakdown);
        }
    } else {
        let words = dpop_tutor::describe_outcome(run);
        sections.extend([Section::Heading(words.headline), Section::Note(words.detail)]);
    }
    let number = |number: u64| group_digits(usize::try_from(number).unwrap_or(usize::MAX));
    let costs = [
        ("tree messages", number(metrics.messages.tree)),
        ("UTIL messages", number(metrics.messages.util)),
        ("VALUE messages", number(metrics.messages.value)),
        ("rows in UTIL messages", number(metrics.util_rows)),
        ("values in the largest one", number(metrics.util_size_largest)),
        ("induced width (largest separator)", group_digits(metrics.induced_width)),
    ];
    sections.push(Section::Heading("What it took".to_owned()));
    sections.extend(grid(
        ["measure", "count"],
        costs.into_iter().map(|(name, value)| [name.to_owned(), value]),
    ));
    sections
}
