//! A whole run as one HTML page, made for printing: worked, or blank to hand out. It has no script.

use dpop_asp::Clock;
use dpop_formats::{Layout, escape_markup as escape};
use dpop_layout::{Density, Point};
use dpop_model::AgentId;
use dpop_solver::{Stage, Step, StepKind};
use dpop_tutor::{Why, group_digits};

use super::blank;
use super::figure::Figure;
use super::html::{self, code, section};
use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, Focus, Query, Section, Tab, TableId, TableView};

const MAX_STEPS: usize = 3_000;
/// A longer table is cut, and says so.
const MAX_ROWS: u64 = 100;
/// The arithmetic is written out for so many rows of each table.
const MAX_WORKED: usize = 9;

pub(super) fn solution(
    inspector: &Inspector,
    clock: &Clock,
    is_blank: bool,
) -> Result<Export, String> {
    let run = &inspector.run;
    let (steps, warnings) = if is_blank { blank::steps(run) } else { (run.steps(), String::new()) };
    if steps.len() > MAX_STEPS {
        return Err(format!(
            "The run has {} steps, and a worked solution takes at most {}. `dpop trace` prints any number.",
            group_digits(run.steps().len()),
            group_digits(MAX_STEPS)
        ));
    }
    let view = &RunView::of(run, clock);
    let title = html::title(run);
    let phases = run.descriptor().phases;
    let heading = |at: usize| {
        format!("<h2>Stage {}: {}{}</h2>", at + 1, phases[at].name, phases[at].direction)
    };
    let mut html = html::head(&title, include_str!("../../../../static/styles/solution.css"));
    html += &format!("<h1>{title}</h1>\n");
    html.extend(is_blank.then(|| blank::instructions(run, steps.len() == run.steps().len())));
    html += &picture(view, 0, Layout::Drawn).svg("The constraint graph");
    let mut reached = None;
    for (step, (Step { kind, phase, .. }, words)) in
        steps.iter().zip(&view.recording.narration).enumerate()
    {
        let has_tree = reached.is_some_and(|at: usize| phases[at].stage == Stage::Arrange);
        html += &match phase.filter(|_| *phase > reached) {
            Some(next) if has_tree && is_blank => {
                blank::ROOM_FOR_THE_TREE.to_owned() + &heading(next)
            }
            Some(next) if has_tree => {
                let last = run.steps().iter().rposition(|it| it.kind.builds_tree()).unwrap_or(step);
                picture(view, last, Layout::Tree).svg("The pseudo-tree") + &heading(next)
            }
            Some(next) => heading(next),
            None if *kind == StepKind::End => "<h2>The result</h2>".to_owned(),
            None => String::new(),
        };
        reached = reached.max(*phase);
        let number = step + 1;
        let mut sections = sections(inspector, step, is_blank);
        // A chart has a line for the optimum.
        sections.retain(|section| !is_blank || !matches!(section, Section::Picture(_)));
        html += &match blank::task(run, kind).filter(|_| is_blank) {
            Some(task) => {
                let tables = blank::tables(run, kind, sections);
                format!("<p class=\"step open\"><b>{number}. {}</b></p>\n{tables}", escape(&task))
            }
            None => format!(
                "<p class=\"step\"><b>{number}. {}</b> {}</p>\n{}{}",
                escape(&words.headline),
                escape(&words.detail),
                blocks(&sections),
                working(inspector, kind)
            ),
        };
    }
    let name = if is_blank { "worksheet.html" } else { "worked-solution.html" };
    Ok(Export { name: name.to_owned(), text: html, warnings })
}

/// The agents and their edges, with nobody at work.
fn picture(view: &RunView, step: usize, layout: Layout) -> Figure {
    let framing = Framing::new(layout, Some(Density::Compact));
    let mut scene = view.scene(step, framing, Screen::new(Point::new(700.0, 900.0), 1.0));
    scene.turn_to(None);
    scene.messages.clear();
    scene.nodes.iter_mut().for_each(|node| node.visited = true);
    Figure::whole(&scene)
}

/// The tables that belong to a step, with or without the rows that are `pruned`.
fn sections(inspector: &Inspector, step: usize, pruned: bool) -> Vec<Section> {
    let instance = &inspector.run.instance;
    let (agent, tables): (Option<AgentId>, Vec<TableId>) = match inspector.run.steps()[step].kind {
        StepKind::Start => (None, instance.constraint_ids().map(TableId::Constraint).collect()),
        StepKind::End => (None, instance.agent_ids().map(TableId::Join).collect()),
        StepKind::Project { agent, .. } => {
            (Some(agent), vec![TableId::Join(agent), TableId::Util(agent)])
        }
        StepKind::Operation { agent, .. } | StepKind::Program { child: agent, .. } => {
            (Some(agent), Vec::new())
        }
        StepKind::Round { .. } => (None, Vec::new()),
        _ => return Vec::new(),
    };
    let whole = |id| TableView { first: Some(0), rows: MAX_ROWS, ..Focus::default().view(id) };
    let focus = Focus { agent, views: tables.into_iter().map(whole).collect(), ..Focus::default() };
    inspector.inspect_uncut(&Query { step, tab: Tab::Table, pruned, focus })
}

/// Each heading with what follows it, side by side as far as the paper is wide.
fn blocks(sections: &[Section]) -> String {
    let blocks = sections.chunk_by(|_, next| !matches!(next, Section::Heading(_)));
    let block = |parts: &[Section]| {
        format!("<section>{}</section>", parts.iter().map(section).collect::<String>())
    };
    if sections.is_empty() {
        String::new()
    } else {
        format!("<div>{}</div>\n", blocks.map(block).collect::<String>())
    }
}

/// The arithmetic or the facts of a step.
fn working(Inspector { run, .. }: &Inspector, kind: &StepKind) -> String {
    match *kind {
        StepKind::Project { agent, rows } => {
            let worked =
                (0..rows.min(MAX_WORKED)).filter_map(|row| dpop_tutor::why(run, agent, row));
            worked.map(|why| arithmetic(&why)).collect()
        }
        StepKind::Choose { .. } | StepKind::Value { .. } => {
            code(&dpop_tutor::facts_of(run, kind).collect::<Vec<_>>().join("\n"))
        }
        _ => String::new(),
    }
}

fn arithmetic(why: &Why) -> String {
    let sum = |terms: &Vec<dpop_tutor::Term>| {
        if terms.is_empty() {
            "0".to_owned()
        } else {
            terms.iter().map(|term| &*term.text).collect::<Vec<_>>().join(" + ")
        }
    };
    let sums: Vec<String> =
        why.sums.iter().map(sum).chain((why.omitted > 0).then(|| "…".to_owned())).collect();
    format!(
        "<p>{} <code>{}({}) = {}</code></p>\n",
        escape(&why.sentence),
        why.fold,
        sums.join(", "),
        why.result
    )
}
