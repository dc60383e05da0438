//! What a worksheet has in place of a worked solution's answers. The steps have the same numbers.

use dpop_model::{AgentId, Heuristic, Options};
use dpop_solver::{Run, Step, StepKind};
use dpop_tutor::{group_digits, list};
use maud::{Markup, html};

use crate::wire::{Grid, Row, Section, TableId};

/// Nobody works through more rounds than this by hand.
const MAX_ROUNDS: usize = 10;
/// So many of a longer run are asked for.
const FIRST_ROUNDS: usize = 3;

/// The steps that are asked for, and a warning if those are not all.
pub(super) fn steps(run: &Run) -> (&[Step], String) {
    // The history's first entry has the starting values, and is no round.
    let rounds = run.history().rounds().len().saturating_sub(1);
    let last_asked = StepKind::Round { round: FIRST_ROUNDS };
    if rounds > MAX_ROUNDS
        && let Some(end) = run.steps().iter().position(|step| step.kind == last_asked)
    {
        let warning = format!(
            "The worksheet stops after round {FIRST_ROUNDS} of {}. For a whole run, choose up to {MAX_ROUNDS} rounds under Algorithm.",
            group_digits(rounds)
        );
        return (&run.steps()[..=end], warning);
    }
    (run.steps(), String::new())
}

pub(super) fn room_for_the_tree() -> Markup {
    html! { p.step.room { b { "Draw the pseudo-tree." } } "\n" }
}

/// All that decides the run, and cannot be seen in the problem.
pub(super) fn instructions(run: &Run, is_whole: bool) -> Markup {
    let options = &run.options;
    let descriptor = run.descriptor();
    html! {
        p.open { "Name" } "\n"
        p {
            "Carry out "
            @if !is_whole { "the first " (FIRST_ROUNDS) " rounds of " }
            (options.algorithm.title()) " by hand."
            @if let Some(loss) = descriptor.loss { " " (loss) }
            @if descriptor.topology.has_tree() { " " (rule_for_the_tree(options)) }
        }
        "\n"
        @for parameter in descriptor.parameters {
            p {
                code { (parameter.name) " = " (parameter.value(&options.parameters)) }
                ": " (parameter.about)
            }
            "\n"
        }
    }
}

fn rule_for_the_tree(options: &Options) -> String {
    let picked: Vec<_> = options.root.iter().chain(&options.order).cloned().collect();
    let first = if picked.is_empty() {
        String::new()
    } else {
        format!("{}, and after that ", list(picked))
    };
    let otherwise = match options.heuristic {
        Heuristic::MaxDegree => {
            "the agent with the most neighbours, and of equals the one listed first"
        }
        Heuristic::MinDegree => {
            "the agent with the fewest neighbours, and of equals the one listed first"
        }
        Heuristic::Declared => "the agent that is listed first",
    };
    format!("As the root and as the next to visit, prefer {first}{otherwise}.")
}

/// What the student is asked at a step.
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
        StepKind::End => "What is the result?".to_owned(),
    })
}

/// The step's tables that have a row for each combination of some variables, with only those filled in.
pub(super) fn tables(run: &Run, kind: &StepKind, sections: Vec<Section>) -> Markup {
    if !matches!(kind, StepKind::Project { .. } | StepKind::Operation { .. }) {
        return html! {};
    }
    html! {
        div {
            @for (title, grid) in titled_grids(sections) {
                @if let Some(grid) = emptied(run, grid) {
                    section { h3 { (title) } (grid) }
                }
            }
        }
        "\n"
    }
}

/// The tables among `sections`, each after its title.
fn titled_grids(sections: Vec<Section>) -> Vec<(String, Grid)> {
    let mut grids = Vec::new();
    let mut heading = String::new();
    for section in sections {
        match section {
            Section::Heading(text) => heading = text,
            Section::Grid(grid) => grids.push((std::mem::take(&mut heading), grid)),
            Section::Table(page) => {
                let is_join = matches!(page.view.id, TableId::Join(_));
                let title = if is_join { "The join" } else { "The table" };
                grids.push((title.to_owned(), page.grid));
            }
            _ => {}
        }
    }
    grids
}

/// The grid with only its first columns, those of variables, filled in. `None` if it has no such
/// column, or no other.
fn emptied(run: &Run, grid: Grid) -> Option<Grid> {
    let variables = &run.instance.variables;
    let is_variable = |column: &String| variables.iter().any(|it| it.name.to_string() == *column);
    let given = grid.columns.iter().take_while(|column| is_variable(column)).count();
    if given == 0 || given == grid.columns.len() {
        return None;
    }
    let mut rows = Vec::new();
    for Row { mut cells, .. } in grid.rows {
        for cell in cells.iter_mut().skip(given) {
            cell.clear();
        }
        // A row's marks would give away the best one.
        rows.push(Row { cells, ..Row::default() });
    }
    Some(Grid { columns: grid.columns, rows })
}
