//! The empty forms of a worksheet.

use dpop_model::{AgentId, Domain};
use dpop_solver::Run;
use dpop_tutor::{count, group_digits};
use maud::{Markup, html};

use super::worksheet::too_large;

/// The most rows of one join.
const MAX_JOIN: usize = 64;
/// The most rows of all joins, or of all rounds.
pub(super) const MAX_ROWS: usize = 240;
/// A join has at least so many columns, so that their number tells nothing. No form has more than
/// [`MAX_COLUMNS`].
const LEAST_COLUMNS: usize = 7;
pub(super) const MAX_COLUMNS: usize = 14;
/// So many steps of a search are asked for.
const MAX_LOGGED: usize = 30;

/// The forms for all that follows the pseudo-tree.
pub(super) struct Work {
    pub html: Markup,
    /// Such as `the first 3 rounds of `. It is empty if the whole run is asked for.
    pub extent: String,
}

/// A table whose `rows` begin with these texts, and are otherwise empty.
pub(super) fn form(
    columns: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Markup {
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
pub(super) fn task(title: &str, question: &str, form: Markup) -> Markup {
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
pub(super) fn values(run: &Run, row: Vec<String>) -> Markup {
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
