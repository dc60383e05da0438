//! A run with every step worked out.

use dpop_asp::Clock;
use dpop_formats::Layout;
use dpop_model::AgentId;
use dpop_solver::{Run, Stage, StepKind};
use dpop_tutor::{Term, Why, count, group_digits};
use maud::{Markup, html};

use super::blocks::blocks;
use super::handout;
use super::picture::picture;
use crate::export::html::listing;
use crate::export::settling::{Omission, after_settling, end_of_round, end_of_rounds};
use crate::inspect::Inspector;
use crate::view::RunView;
use crate::wire::{Export, Focus, Query, Section, Tab, TableId, TableView};

const MAX_STEPS: usize = 3_000;
/// Of a longer search or more rounds, nobody reads the rest on paper.
const MAX_OPERATIONS: usize = 200;
/// A longer table is cut, and says so.
pub(super) const MAX_ROWS: u64 = 100;
/// The arithmetic is written out for so many rows of each table.
const MAX_WORKED: usize = 9;

pub(in crate::export) fn solution(inspector: &Inspector, clock: &Clock) -> Result<Export, String> {
    let run = &inspector.run;
    let omission = omission(run);
    let left_out = omission.as_ref().map_or(0, |omission| omission.steps.len());
    if run.steps().len() - left_out > MAX_STEPS {
        return Err(format!(
            "The run has {} steps, and a worked solution takes at most {}. `dpop trace` prints any number.",
            group_digits(run.steps().len()),
            group_digits(MAX_STEPS)
        ));
    }
    let solution = Solution { inspector, view: RunView::of(run, clock) };
    let body = html! {
        (picture(&solution.view, 0, Layout::Drawn, "The constraint graph"))
        @for part in solution.parts(omission.as_ref()) { (part) }
    };
    let warnings = omission.map_or(String::new(), |omission| omission.remark);
    Ok(handout(run, "solution", body, warnings))
}

/// What is left out: the rounds after a run has settled, or else the middle of a long run.
fn omission(run: &Run) -> Option<Omission> {
    let settled = after_settling(run);
    let is_operation =
        |index: &usize| matches!(run.steps()[*index].kind, StepKind::Operation { .. });
    let end = settled.as_ref().map_or(run.steps().len(), |omission| omission.steps.start);
    let Some(mut first) = (0..end).filter(is_operation).nth(MAX_OPERATIONS) else { return settled };
    // A round is not broken off, and the worksheet asks for no more than is worked here.
    if let Some(round_end) =
        (1..).map_while(|round| end_of_round(run, round)).find(|&end| end >= first)
    {
        first = round_end + 1;
    }
    let steps = first..end_of_rounds(run);
    if first >= end || steps.is_empty() {
        return settled;
    }
    let remark = format!(
        "Steps {} to {} are left out, because the run is long. The page and `dpop trace` have them.",
        group_digits(steps.start + 1),
        group_digits(steps.end)
    );
    Some(Omission { steps, remark })
}

/// A run that is being written out.
struct Solution<'a> {
    inspector: &'a Inspector,
    view: RunView,
}

impl Solution<'_> {
    /// The steps, with a heading wherever a phase begins.
    fn parts(&self, omission: Option<&Omission>) -> Vec<Markup> {
        let run = &self.inspector.run;
        let phases = run.descriptor().phases;
        let mut parts = Vec::new();
        // Phases may overlap, so only the first step of a later one gets a heading.
        let mut reached: Option<usize> = None;
        for (index, step) in run.steps().iter().enumerate() {
            if let Some(omission) = omission.filter(|it| it.steps.contains(&index)) {
                if index == omission.steps.start {
                    parts.push(html! { p.step { em { (omission.remark) } } "\n" });
                }
                continue;
            }
            let mut heading = None;
            if let Some(next) = step.phase
                && step.phase > reached
            {
                if reached.is_some_and(|phase| phases[phase].stage == Stage::Arrange) {
                    parts.push(self.finished_tree(index));
                }
                heading = Some(format!(
                    "Stage {}: {}{}",
                    next + 1,
                    phases[next].name,
                    phases[next].direction
                ));
                reached = step.phase;
            } else if step.kind == StepKind::End {
                heading = Some("The result".to_owned());
            }
            parts.push(self.step(index, heading));
        }
        parts
    }

    /// The pseudo-tree, to stand before the step at `index`.
    fn finished_tree(&self, index: usize) -> Markup {
        let steps = self.inspector.run.steps();
        let last = steps.iter().rposition(|step| step.kind.builds_tree()).unwrap_or(index);
        picture(&self.view, last, Layout::Tree, "The pseudo-tree")
    }

    /// A step stays on one page if it can, and with the `heading` of its phase.
    fn step(&self, index: usize, heading: Option<String>) -> Markup {
        let run = &self.inspector.run;
        let kind = &run.steps()[index].kind;
        let words = &self.view.recording.narration[index];
        let mut sections = sections(self.inspector, index);
        if let StepKind::Round { .. } = kind {
            // The result has the whole chart.
            sections.retain(|section| !matches!(section, Section::Picture(..)));
        }
        html! {
            article.long[index == 0] {
                @if let Some(heading) = heading { h2 { (heading) } }
                p.step { b { (index + 1) ". " (words.headline) } " " (words.detail) } "\n"
                (blocks(&sections))
            }
            (working(run, kind))
        }
    }
}

/// The tables that belong to a step.
pub(super) fn sections(inspector: &Inspector, step: usize) -> Vec<Section> {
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
    inspector.inspect_uncut(&Query { step, tab: Tab::Table, pruned: false, focus })
}

/// The arithmetic or the facts of a step.
fn working(run: &Run, kind: &StepKind) -> Markup {
    match *kind {
        StepKind::Project { agent, rows } => html! {
            @for row in 0..rows.min(MAX_WORKED) {
                @if let Some(why) = dpop_tutor::why(run, agent, row) { (arithmetic(&why)) }
            }
            @if rows > MAX_WORKED { p { "… and so on for " (count(rows - MAX_WORKED, "more row")) "." } }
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
