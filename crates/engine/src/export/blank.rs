//! What a worksheet has in place of a worked solution's answers. The steps have the same numbers.

use dpop_formats::escape_markup as escape;
use dpop_model::{AgentId, Heuristic};
use dpop_solver::{Parameter, Run, Step, StepKind};
use dpop_tutor::{group_digits, list};

use super::html::grid;
use crate::wire::{Grid, Row, Section, TableId};

pub(super) const ROOM_FOR_THE_TREE: &str =
    "<p class=\"step room\"><b>Draw the pseudo-tree.</b></p>\n";

/// Nobody works through more rounds than this by hand.
const MAX_ROUNDS: usize = 10;
/// So many of a longer run are asked for.
const FIRST_ROUNDS: usize = 3;

/// The steps that are asked for, and a warning if those are not all.
pub(super) fn steps(run: &Run) -> (&[Step], String) {
    let rounds = run.history().rounds().len().saturating_sub(1);
    let end = run.steps().iter().position(|it| it.kind == StepKind::Round { round: FIRST_ROUNDS });
    match end.filter(|_| rounds > MAX_ROUNDS) {
        Some(end) => (
            &run.steps()[..=end],
            format!(
                "The worksheet stops after round {FIRST_ROUNDS} of {}. For a whole run, choose up to {MAX_ROUNDS} rounds under Algorithm.",
                group_digits(rounds)
            ),
        ),
        None => (run.steps(), String::new()),
    }
}

/// All that decides the run, and cannot be seen in the problem.
pub(super) fn instructions(run: &Run, is_whole: bool) -> String {
    let options = &run.options;
    let part =
        if is_whole { String::new() } else { format!("the first {FIRST_ROUNDS} rounds of ") };
    let mut words = format!("Carry out {part}{} by hand.", options.algorithm.title());
    words.extend(run.descriptor().loss.map(|loss| format!(" {loss}")));
    if run.descriptor().topology.has_tree() {
        let picked: Vec<_> = options.root.iter().chain(&options.order).cloned().collect();
        words += " As the root and as the next to visit, prefer ";
        words.extend((!picked.is_empty()).then(|| format!("{}, and after that ", list(picked))));
        words += match options.heuristic {
            Heuristic::MaxDegree => {
                "the agent with the most neighbours, and of equals the one listed first."
            }
            Heuristic::MinDegree => {
                "the agent with the fewest neighbours, and of equals the one listed first."
            }
            Heuristic::Declared => "the agent that is listed first.",
        };
    }
    let setting = |parameter: &Parameter| {
        let name = parameter.name;
        let value = escape(parameter.value(&options.parameters));
        format!("<p><code>{name} = {value}</code>: {}</p>\n", escape(parameter.about))
    };
    let settings: String = run.descriptor().parameters.iter().map(setting).collect();
    format!("<p class=\"open\">Name</p>\n<p>{}</p>\n{settings}", escape(&words))
}

/// `None` for a step that is given: the problem, the starting values, or a gap in the trace.
pub(super) fn task(run: &Run, kind: &StepKind) -> Option<String> {
    let name = |agent: AgentId| &run.instance[agent].name;
    Some(match *kind {
        StepKind::Start | StepKind::Round { round: 0 } | StepKind::Skipped { .. } => return None,
        StepKind::RootAppointed { .. } => "Which agent becomes the root?".to_owned(),
        StepKind::TokenDown { .. } | StepKind::TokenUp { .. } => {
            "Where does the token go next?".to_owned()
        }
        StepKind::BackEdges { .. } => "Which back edges does its holder find?".to_owned(),
        StepKind::Separator { agent, .. } => format!("What is {}'s separator?", name(agent)),
        StepKind::Join { agent } => format!("Which tables does {} join?", name(agent)),
        StepKind::Project { agent, .. } => {
            format!("Fill in {}'s tables. Which rows are left?", name(agent))
        }
        StepKind::Util { child: sender, .. }
        | StepKind::Program { child: sender, .. }
        | StepKind::Value { parent: sender, .. } => {
            format!("What does {} send, and to whom?", name(sender))
        }
        StepKind::Choose { agent, .. } => format!("Which values does {} choose?", name(agent)),
        StepKind::Operation { agent, .. } | StepKind::Defer { agent, .. } => {
            format!("What does {} do next, and why?", name(agent))
        }
        StepKind::Round { round } => {
            format!("What are the values and their total after round {round}?")
        }
        _ => "What is the result?".to_owned(),
    })
}

/// The step's tables that have a row for each combination of some variables, with only those filled in.
pub(super) fn tables(run: &Run, kind: &StepKind, sections: Vec<Section>) -> String {
    if !matches!(kind, StepKind::Project { .. } | StepKind::Operation { .. }) {
        return String::new();
    }
    let is_variable =
        |column: &&String| run.instance.variables.iter().any(|it| it.name.to_string() == **column);
    let mut heading = String::new();
    let emptied = |section: Section| {
        let (title, Grid { columns, rows }) = match section {
            Section::Table(page) if matches!(page.view.id, TableId::Join(_)) => {
                ("The join".to_owned(), page.grid)
            }
            Section::Table(page) => ("The table".to_owned(), page.grid),
            Section::Grid(grid) => (std::mem::take(&mut heading), grid),
            Section::Heading(text) => {
                heading = text;
                return None;
            }
            _ => return None,
        };
        let given = columns.iter().take_while(is_variable).count();
        let row = |Row { mut cells, .. }: Row| {
            cells.iter_mut().skip(given).for_each(String::clear);
            Row { cells, ..Row::default() }
        };
        let empty = Grid { columns, rows: rows.into_iter().map(row).collect() };
        (given > 0 && given < empty.columns.len())
            .then(|| format!("<section><h3>{}</h3>{}</section>", escape(&title), grid(&empty)))
    };
    format!("<div>{}</div>\n", sections.into_iter().filter_map(emptied).collect::<String>())
}
