//! A worksheet's forms for an algorithm with rounds. They are the inspector's tables, emptied.

use dpop_solver::{Block, Phrase, Run, StepKind};
use dpop_tutor::{count, render};
use maud::html;

use super::forms::{MAX_COLUMNS, MAX_ROWS, Work, form, task, values};
use super::worksheet::too_large;
use crate::export::settling::{end_of_round, first_still_round};

/// Of a run with more rounds, only the [`FIRST_ROUNDS`] are asked for.
const MAX_ROUNDS: usize = 10;
const FIRST_ROUNDS: usize = 3;

/// The starting values, and the tables of as many rounds as can be done by hand.
pub(super) fn rounds(run: &Run) -> Result<Work, String> {
    let all = run.history().rounds().len().saturating_sub(1);
    let wanted = if all > MAX_ROUNDS { FIRST_ROUNDS } else { all }.min(first_still_round(run));
    let start = run.history().values(0, &run.instance).into_iter().map(|(_, value)| value.plain());
    let mut parts = vec![task(
        "The start",
        "What is the total of the starting values?",
        values(run, start.collect()),
    )];
    let mut total_rows = 0;
    let mut asked = 0;
    for round in 1..=wanted {
        let tables = tables_of_round(run, round)?;
        total_rows += tables.iter().map(|table| table.rows.len()).sum::<usize>();
        if total_rows > MAX_ROWS {
            break;
        }
        for (position, Emptied { title, columns, rows }) in tables.into_iter().enumerate() {
            parts.push(html! {
                article {
                    @if position == 0 { h2 { "Round " (round) } }
                    h3 { (title) } (form(&columns, rows))
                }
            });
        }
        parts.push(html! { article { h3 { "The values after round " (round) } (values(run, Vec::new())) } "\n" });
        asked = round;
    }
    if asked == 0 && wanted > 0 {
        return Err(too_large(&format!("one round has {} to fill in", count(total_rows, "row"))));
    }
    let extent = match asked {
        _ if asked == all => String::new(),
        1 => "the first round of ".to_owned(),
        _ => format!("the first {asked} rounds of "),
    };
    Ok(Work { html: html! { @for part in parts { (part) } }, extent })
}

/// One of the inspector's tables, with only what names its rows.
struct Emptied {
    title: String,
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

/// The tables that the steps of a round are about, each once.
fn tables_of_round(run: &Run, round: usize) -> Result<Vec<Emptied>, String> {
    let (Some(start), Some(end)) = (end_of_round(run, round - 1), end_of_round(run, round)) else {
        return Err(too_large("its trace has a gap"));
    };
    let mut tables: Vec<Emptied> = Vec::new();
    for step in start..end {
        let is_operation = matches!(run.steps()[step].kind, StepKind::Operation { .. });
        let blocks =
            if is_operation { run.work(step, step).unwrap_or_default() } else { Vec::new() };
        if let Some(Block::Note(_)) = blocks.get(2).filter(|_| emptied(run, &blocks).is_some()) {
            return Err(too_large("an agent has too many choices"));
        }
        // Tables of another kind only explain the first, as those of damping do.
        let pairs = blocks.chunks(2).take_while(|pair| is_like(&pair[0], &blocks[0]));
        for table in pairs.filter_map(|pair| emptied(run, pair)) {
            if table.columns.len() > MAX_COLUMNS {
                return Err(too_large("an agent has too many constraints"));
            }
            if !tables.iter().any(|old| old.title == table.title && old.columns == table.columns) {
                tables.push(table);
            }
        }
    }
    Ok(tables)
}

/// Whether both are headings with the same words, whatever names and numbers they have.
fn is_like(block: &Block, other: &Block) -> bool {
    match (block, other) {
        (
            Block::Heading(Phrase::Template(words, _)),
            Block::Heading(Phrase::Template(others, _)),
        ) => words == others,
        _ => false,
    }
}

/// `None` unless the `blocks` begin with a heading, and a table whose first columns are variables.
fn emptied(run: &Run, blocks: &[Block]) -> Option<Emptied> {
    let [Block::Heading(title), Block::Table(columns, rows), ..] = blocks else { return None };
    let given = columns.iter().take_while(|column| matches!(column, Phrase::Variable(_))).count();
    if given == 0 || given == columns.len() {
        return None;
    }
    let texts = |phrases: &[Phrase]| phrases.iter().map(|it| render(&run.instance, it)).collect();
    Some(Emptied {
        title: render(&run.instance, &without_values(title)),
        columns: texts(columns),
        rows: rows.iter().map(|row| texts(&row.cells[..given])).collect(),
    })
}

/// The `phrase` with a line to fill in wherever it has the values of variables.
fn without_values(phrase: &Phrase) -> Phrase {
    match phrase {
        Phrase::Assignment(values) => {
            let blank =
                |&(id, _): &(_, _)| Phrase::Sequence(vec![Phrase::Variable(id), " = ____".into()]);
            Phrase::List(values.iter().map(blank).collect())
        }
        Phrase::Template(text, arguments) => Phrase::Template(
            text,
            arguments.iter().map(|(name, part)| (*name, without_values(part))).collect(),
        ),
        Phrase::Sequence(parts) => Phrase::Sequence(parts.iter().map(without_values).collect()),
        other => other.clone(),
    }
}
