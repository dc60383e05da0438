//! The empty forms of a worksheet.

use dpop_model::{AgentId, Domain};
use dpop_solver::{Block, Phrase, Run, StepKind};
use dpop_tutor::{count, group_digits, render};
use maud::{Markup, html};

use super::worksheet::too_large;
use crate::export::settling::{end_of_round, first_still_round};

/// The most rows of one join.
const MAX_JOIN: usize = 64;
/// The most rows of all joins, or of all rounds.
const MAX_ROWS: usize = 240;
/// A join has at least so many columns, so that their number tells nothing. No form has more than
/// [`MAX_COLUMNS`].
const LEAST_COLUMNS: usize = 7;
const MAX_COLUMNS: usize = 14;
/// Of a run with more rounds, only the [`FIRST_ROUNDS`] are asked for.
const MAX_ROUNDS: usize = 10;
const FIRST_ROUNDS: usize = 3;
/// So many steps of a search are asked for.
const MAX_LOGGED: usize = 30;

/// The forms for all that follows the pseudo-tree.
pub(super) struct Work {
    pub html: Markup,
    /// Such as `the first 3 rounds of `. It is empty if the whole run is asked for.
    pub extent: String,
}

/// A table whose `rows` begin with these texts, and are otherwise empty.
fn form(columns: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> Markup {
    html! {
        table.form {
            thead { tr { @for name in columns { th { (name.as_ref()) } } } } "\n"
            @for given in rows {
                tr { @for column in 0..columns.len() { td { @if let Some(text) = given.get(column) { (text) } } } } "\n"
            }
        }
    }
}

/// A task under its `title`, which stays on one page with its form.
fn task(title: &str, question: &str, form: Markup) -> Markup {
    html! { article { h2 { (title) } p { (question) } (form) } "\n" }
}

pub(super) fn tree(run: &Run) -> Markup {
    let agents = run.instance.agents.iter().map(|agent| vec![agent.name.to_string()]);
    let table = form(&["agent", "visited as number", "parent", "pseudo-parents"], agents);
    task(
        "The pseudo-tree",
        "Follow the token, and draw the tree with its back edges.",
        html! { (table) p.room {} },
    )
}

/// A column for each variable, and one for their total.
fn values(run: &Run, row: Vec<String>) -> Markup {
    let names = run.instance.variables.iter().map(|variable| variable.name.to_string());
    let total = format!("total {}", run.instance.objective.noun());
    let cells: Vec<(String, Option<&String>)> =
        names.chain([total]).enumerate().map(|(column, name)| (name, row.get(column))).collect();
    html! {
        @for part in cells.chunks(LEAST_COLUMNS + 1) {
            @let names: Vec<&String> = part.iter().map(|(name, _)| name).collect();
            (form(&names, [part.iter().filter_map(|(_, value)| value.cloned()).collect()]))
        }
    }
}

/// A join for each agent, all of the same size, and then the values.
pub(super) fn tables(run: &Run) -> Result<Work, String> {
    let mut rows = 1;
    let mut columns = LEAST_COLUMNS;
    for agent in run.instance.agent_ids() {
        let notebook = run.notebook(agent);
        let separator = notebook.tables.table().map_or(Vec::new(), |table| table.separator());
        let variables = [separator, notebook.module().own_variables()].concat();
        rows = rows.max(Domain::count_combinations(&run.instance.domains(&variables)));
        columns = columns.max(variables.len() + run.sources(agent).len() + 1);
    }
    let agents = run.instance.agents.len();
    if rows > MAX_JOIN || rows * agents > MAX_ROWS || columns > MAX_COLUMNS {
        return Err(too_large(&format!(
            "it has {}, and a join of {}",
            count(agents, "agent"),
            count(rows, "row")
        )));
    }
    let join = html! {
        p.open { "Agent, and its separator:" }
        (form(&vec![""; columns], vec![Vec::new(); rows]))
        @if run.descriptor().has_programs() { p.open { "One row of its table as a fact:" } }
    };
    let how = "Go from the leaves up. For each agent, name a column for each variable, for each table that it joins, and for the sum. \
               Then circle the rows that it keeps. You may not need every row and column.";
    let html = html! {
        (task("UTIL", how, join.clone()))
        @for _ in 1..agents { article { (join) } "\n" }
        (task("VALUE", "Go from the root down. Which values do the agents choose?", values(run, Vec::new())))
    };
    Ok(Work { html, extent: String::new() })
}

/// A line for each of the first steps of a search.
pub(super) fn log(run: &Run) -> Work {
    let steps = run.steps();
    let asked: Vec<usize> = (1..steps.len())
        .filter(|&index| steps[index].actor().is_some() && !steps[index].kind.builds_tree())
        .collect();
    let mut rows = Vec::new();
    for &index in asked.iter().take(MAX_LOGGED) {
        // Whose turn it is must be given, unless it follows from the step before.
        let before = &steps[index - 1];
        let follows =
            |agent: &AgentId| before.actor() == Some(*agent) || before.receivers() == [*agent];
        let given =
            steps[index].actor().filter(|agent| !follows(agent) && !before.kind.builds_tree());
        let name = given.map_or(String::new(), |agent| run.instance[agent].name.to_string());
        rows.push(vec![group_digits(index + 1), name]);
    }
    let is_whole = asked.len() <= MAX_LOGGED;
    let table = form(&["step", "agent", "what it does or sends, and why"], rows);
    let question =
        "Where no agent is named, it is the one that has just acted or received a message.";
    let html = html! {
        div.log { (task("The search", question, table)) }
        @if is_whole { (task("The result", "Which values do the agents end with?", values(run, Vec::new()))) }
    };
    Work {
        html,
        extent: if is_whole {
            String::new()
        } else {
            format!("the first {MAX_LOGGED} steps after the tree of ")
        },
    }
}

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
