//! The problem, and empty forms in which to carry out its run by hand.
//!
//! A form must not depend on the answer to one before it. So none has the columns of a separator,
//! or names the root, or has the values that an agent has come to hold.

use dpop_asp::Clock;
use dpop_formats::Layout;
use dpop_model::Heuristic;
use dpop_solver::{Run, StepKind};
use dpop_tutor::{group_digits, list};
use maud::{Markup, html};

use super::blocks::blocks;
use super::picture::picture;
use super::rounds::rounds;
use super::solution::{MAX_ROWS, sections};
use super::{forms, handout};
use crate::inspect::Inspector;
use crate::view::RunView;
use crate::wire::{Export, Section};

const MAX_AGENTS: usize = 16;
/// The parameters that the forms themselves settle.
const IN_THE_FORMS: [&str; 2] = ["rounds", "start"];

/// Says that the problem is too large, for this `cause`.
pub(super) fn too_large(cause: &str) -> String {
    format!(
        "This problem is too large to be done by hand: {cause}. Take a smaller one for a worksheet."
    )
}

pub(in crate::export) fn worksheet(inspector: &Inspector, clock: &Clock) -> Result<Export, String> {
    let run = &inspector.run;
    let problem = problem(inspector)?;
    let descriptor = run.descriptor();
    let has_only_tables = descriptor.sends_whole_tables()
        && !run
            .steps()
            .iter()
            .any(|step| matches!(step.kind, StepKind::Operation { .. } | StepKind::Defer { .. }));
    let work = if descriptor.has_rounds() {
        rounds(run)?
    } else if has_only_tables {
        forms::tables(run)?
    } else {
        forms::log(run)
    };
    let body = html! {
        (instructions(run, &work.extent))
        (picture(&RunView::of(run, clock), 0, Layout::Drawn, "The constraint graph"))
        (blocks(&problem))
        @if descriptor.topology.has_tree() { (forms::tree(run)) }
        (work.html)
    };
    let warnings = if work.extent.is_empty() {
        String::new()
    } else {
        format!("The worksheet asks for {}the run.", work.extent)
    };
    Ok(handout(run, "worksheet", body, warnings))
}

/// The variables and all of each constraint.
fn problem(inspector: &Inspector) -> Result<Vec<Section>, String> {
    let agents = inspector.run.instance.agents.len();
    if agents > MAX_AGENTS {
        return Err(too_large(&format!("it has {} agents", group_digits(agents))));
    }
    let all = sections(inspector, 0);
    for section in &all {
        if let Section::Table(page) = section
            && page.total > MAX_ROWS
        {
            return Err(too_large(&format!("a constraint has {} rows", group_digits(page.total))));
        }
    }
    // The problem's own note comes before its variables, and may tell how it comes out.
    Ok(all.into_iter().skip_while(|section| !matches!(section, Section::Grid(_))).collect())
}

/// All that decides the run, and cannot be seen in the problem.
fn instructions(run: &Run, extent: &str) -> Markup {
    let options = &run.options;
    let descriptor = run.descriptor();
    html! {
        p.open { "Name" } "\n"
        p {
            "Carry out "
            (extent)
            (options.algorithm.title()) " by hand."
            @if let Some(loss) = descriptor.loss { " " (loss) }
            @if descriptor.topology.has_tree() { " " (rule_for_the_tree(run)) }
            @if descriptor.has_rounds() {
                " Where chance decides, toss a coin. The worked solution shows one way that it can go."
            } @else if descriptor.proves_optimality {
                " Where values tie, any of them is right."
            }
        }
        "\n"
        @for parameter in descriptor.parameters.iter().filter(|it| !IN_THE_FORMS.contains(&it.name)) {
            p {
                code { (parameter.name) " = " (parameter.value(&options.parameters)) }
                ": " (parameter.about)
            }
            "\n"
        }
    }
}

fn rule_for_the_tree(run: &Run) -> String {
    let options = &run.options;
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
        // No rule of thumb leads to this tree, so the sheet gives its order.
        Heuristic::Narrow => {
            return format!("Visit the agents in this order: {}.", visited_names(run).join(", "));
        }
    };
    format!("As the root and as the next to visit, prefer {first}{otherwise}.")
}

fn visited_names(run: &Run) -> Vec<String> {
    let mut names = Vec::new();
    for step in run.steps() {
        if let StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } =
            step.kind
        {
            names.push(run.instance[agent].name.to_string());
        }
    }
    names
}
