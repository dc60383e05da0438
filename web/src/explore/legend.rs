//! The line below the graph: what its marks mean, and what the tree costs.

use dpop_engine::paint::{Sample, phase_class};
use dpop_engine::{Cost, KeyEntry, KeyLook, RunView};
use dpop_solver::row_noun;
use dpop_tutor::{count, group_digits};
use yew::prelude::*;

use crate::widgets::{element, explained, sample};

/// `earlier` is what the tree cost before the options changed.
pub(super) fn legend(run: &RunView, step: usize, key: &[KeyEntry], earlier: Option<Cost>) -> Html {
    let mut entries: Vec<Html> = key.iter().map(mark).collect();
    // A measure appears when it begins to matter: once there is a tree, or if an option has changed it.
    if let Some(cost) = run.cost.filter(|_| run.has_tree_at(step) || earlier.is_some()) {
        entries.extend(measures(run, cost, earlier.unwrap_or(cost)));
    }
    let sent = run.snapshot(step).messages;
    if sent > 0 {
        entries.push(element("span", "sent", format!("{} so far", count(sent, "message"))));
    }
    entries.into_iter().collect()
}

pub(super) fn mark(&KeyEntry { look, meaning }: &KeyEntry) -> Html {
    let picture = match look {
        KeyLook::Sample(picture) => sample(picture),
        KeyLook::Sign(sign, stage) => {
            html! { <b class={classes!("sign", phase_class(stage))}>{ sign }</b> }
        }
        KeyLook::Label { words, is_strong } => {
            element("b", if is_strong { "strong" } else { "" }, words)
        }
    };
    let is_thick =
        matches!(look, KeyLook::Sample(Sample::TreeEdge | Sample::BackEdge | Sample::Clash));
    html! { <span class={classes!("sample", is_thick.then_some("thick"))}>{ picture }{ explained(meaning) }</span> }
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
