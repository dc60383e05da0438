//! The line below the graph: what its marks mean, and what the tree costs.

use dpop_engine::paint::Sample;
use dpop_engine::{Cost, RunView};
use dpop_solver::{Topology, row_noun};
use dpop_tutor::{count, group_digits};
use yew::prelude::*;

use crate::widgets::{element, explained, sample};

/// With `lists_kinds`, it explains the kinds of message in place of the tree's edges. `earlier` is
/// what the tree cost before the options changed.
pub(super) fn legend(run: &RunView, step: usize, lists_kinds: bool, earlier: Option<Cost>) -> Html {
    let mut entries = marks(run, lists_kinds);
    if let Some(cost) = run.cost {
        entries.extend(measures(run, cost, earlier.unwrap_or(cost)));
    }
    let sent = run.snapshot(step).messages;
    entries.push(element("span", "sent", format!("{} so far", count(sent, "message"))));
    entries.into_iter().collect()
}

fn marks(run: &RunView, lists_kinds: bool) -> Vec<Html> {
    let algorithm = run.recording.descriptor();
    // A factor graph has vectors in place of lines for its messages, and squares for its constraints.
    let has_edges = algorithm.topology != Topology::FactorGraph;
    let mut entries = Vec::new();
    if has_edges && lists_kinds {
        for (kind, name) in algorithm.messages.iter().enumerate() {
            // The token has a bubble, and no arrow.
            if *name != "tree" {
                entries.push(mark("sample", Sample::Flight(kind), name));
            }
        }
    } else if has_edges {
        entries.push(mark("sample tree", Sample::TreeEdge, "tree edge"));
        entries.push(mark("sample back", Sample::BackEdge, "back edge"));
    }
    if algorithm.has_rounds() {
        entries.push(mark("sample clash", Sample::Clash, "clash"));
    }
    if has_edges && !run.recording.hard.is_empty() {
        entries.push(mark("sample", Sample::HardEdge, "hard constraint"));
    }
    entries
}

fn mark(class: &'static str, picture: Sample, name: &str) -> Html {
    html! { <span {class}>{ sample(picture) }{ explained(name) }</span> }
}

fn measures(run: &RunView, now: Cost, before: Cost) -> Vec<Html> {
    let sends_programs = run.recording.program_costs.is_some();
    let noun = if sends_programs { "value" } else { row_noun(run.recording.algorithm) };
    let width = format!("induced width {}", now.induced_width);
    let largest = format!("largest message {}", count(now.largest, noun));
    let mut entries = vec![
        measure("", &width, now.induced_width as u64, before.induced_width as u64),
        measure("", &largest, now.largest, before.largest),
    ];
    if sends_programs {
        let disclosed = format!("{} disclosed", count(now.disclosed, "constraint"));
        let busiest = format!("busiest agent {}% of the work", now.busiest);
        entries.push(measure("", &disclosed, now.disclosed, before.disclosed));
        entries.push(measure("total", &busiest, now.busiest, before.busiest));
    } else {
        let total = format!("{} in all", count(now.total, noun));
        entries.push(measure("total", &total, now.total, before.total));
    }
    entries
}

/// `words` about the number `now`, and what that was `before` if it has changed.
fn measure(class: &'static str, words: &str, now: u64, before: u64) -> Html {
    html! {
        <span class={classes!(class)}>
            { explained(words) }
            if before != now {
                <strong>{ format!(" (was {})", group_digits(before)) }</strong>
            }
        </span>
    }
}
