//! A whole run as one HTML page, made for printing: worked, or blank to hand out. It has no script.

use dpop_asp::Clock;
use dpop_formats::Layout;
use dpop_layout::{Density, Point};
use dpop_model::AgentId;
use dpop_solver::{Stage, Step, StepKind};
use dpop_tutor::{Term, Why, group_digits};
use maud::{Markup, html};

use super::blank;
use super::figure::Figure;
use super::html::{listing, page, title};
use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, Focus, Query, Section, Tab, TableId, TableView};

const STYLE: &str = include_str!("../../../../static/styles/solution.css");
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
    let handout = Handout { inspector, view: RunView::of(run, clock), is_blank };
    let title = title(run);
    let body = html! {
        h1 { (title) } "\n"
        @if is_blank { (blank::instructions(run, steps.len() == run.steps().len())) }
        (picture(&handout.view, 0, Layout::Drawn).svg("The constraint graph"))
        @for part in handout.parts(steps) { (part) }
    };
    let name = if is_blank { "worksheet.html" } else { "worked-solution.html" };
    Ok(Export { name: name.to_owned(), text: page(&title, STYLE, body), warnings })
}

/// A run that is being written out.
struct Handout<'a> {
    inspector: &'a Inspector,
    view: RunView,
    /// Whether it is a worksheet, which has tasks in place of answers.
    is_blank: bool,
}

impl Handout<'_> {
    /// The steps, with a heading wherever a phase begins.
    fn parts(&self, steps: &[Step]) -> Vec<Markup> {
        let phases = self.inspector.run.descriptor().phases;
        let mut parts = Vec::new();
        // Phases may overlap, so only the first step of a later one gets a heading.
        let mut reached: Option<usize> = None;
        for (index, step) in steps.iter().enumerate() {
            if let Some(next) = step.phase
                && step.phase > reached
            {
                if reached.is_some_and(|phase| phases[phase].stage == Stage::Arrange) {
                    parts.push(self.finished_tree(index));
                }
                let phase = &phases[next];
                parts
                    .push(html! { h2 { "Stage " (next + 1) ": " (phase.name) (phase.direction) } });
                reached = step.phase;
            } else if step.kind == StepKind::End {
                parts.push(html! { h2 { "The result" } });
            }
            parts.push(self.step(index, &step.kind));
        }
        parts
    }

    /// The pseudo-tree, to stand before the step at `index`.
    fn finished_tree(&self, index: usize) -> Markup {
        if self.is_blank {
            return blank::room_for_the_tree();
        }
        let steps = self.inspector.run.steps();
        let last = steps.iter().rposition(|step| step.kind.builds_tree()).unwrap_or(index);
        picture(&self.view, last, Layout::Tree).svg("The pseudo-tree")
    }

    fn step(&self, index: usize, kind: &StepKind) -> Markup {
        let run = &self.inspector.run;
        let number = index + 1;
        let mut sections = sections(self.inspector, index, self.is_blank);
        if self.is_blank {
            // A chart has a line for the optimum.
            sections.retain(|section| !matches!(section, Section::Picture(_)));
            if let Some(task) = blank::task(run, kind) {
                return html! {
                    p.step.open { b { (number) ". " (task) } } "\n"
                    (blank::tables(run, kind, sections))
                };
            }
        }
        let words = &self.view.recording.narration[index];
        html! {
            p.step { b { (number) ". " (words.headline) } " " (words.detail) } "\n"
            (blocks(&sections))
            (working(self.inspector, kind))
        }
    }
}

/// The agents and their edges, with nobody at work.
fn picture(view: &RunView, step: usize, layout: Layout) -> Figure {
    let framing = Framing::new(layout, Some(Density::Compact));
    let mut scene = view.scene(step, framing, Screen::new(Point::new(700.0, 900.0), 1.0));
    scene.turn_to(None);
    scene.messages.clear();
    for node in &mut scene.nodes {
        node.visited = true;
    }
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
fn blocks(sections: &[Section]) -> Markup {
    let blocks = sections.chunk_by(|_, next| !matches!(next, Section::Heading(_)));
    html! {
        @if !sections.is_empty() {
            div {
                @for block in blocks {
                    section { @for part in block { (part) } }
                }
            }
            "\n"
        }
    }
}

/// The arithmetic or the facts of a step.
fn working(Inspector { run, .. }: &Inspector, kind: &StepKind) -> Markup {
    match *kind {
        StepKind::Project { agent, rows } => html! {
            @for row in 0..rows.min(MAX_WORKED) {
                @if let Some(why) = dpop_tutor::why(run, agent, row) { (arithmetic(&why)) }
            }
        },
        StepKind::Choose { .. } | StepKind::Value { .. } => {
            listing(&dpop_tutor::facts_of(run, kind).collect::<Vec<_>>().join("\n"))
        }
        _ => html! {},
    }
}

fn arithmetic(why: &Why) -> Markup {
    let mut sums: Vec<String> = why.sums.iter().map(|terms| sum(terms)).collect();
    if why.omitted > 0 {
        sums.push("…".to_owned());
    }
    html! {
        p { (why.sentence) " " code { (why.fold) "(" (sums.join(", ")) ") = " (why.result) } } "\n"
    }
}

fn sum(terms: &[Term]) -> String {
    if terms.is_empty() {
        return "0".to_owned();
    }
    terms.iter().map(|term| term.text.as_str()).collect::<Vec<_>>().join(" + ")
}
