//! The line below the graph: what its marks mean, and what the tree costs.

use dpop_engine::{Cost, RunView};
use dpop_solver::Topology;
use dpop_tutor::{count, group_digits, row_noun};
use yew::prelude::*;

use super::colour::kind_class;
use crate::widgets::{element, explained, hard_sample};

/// `earlier` is what the tree cost before the options changed.
pub(super) fn legend(run: &RunView, step: usize, lists_kinds: bool, earlier: Option<Cost>) -> Html {
    let measure = |class, of: fn(Cost) -> u64, words: &dyn Fn(u64) -> String| {
        let now = of(run.cost?);
        let before = earlier.map(of).filter(|&before| before != now);
        let change =
            before.map(|before| element("strong", "", format!(" (was {})", group_digits(before))));
        Some(element(
            "span",
            class,
            [explained(&words(now))].into_iter().chain(change).collect::<Html>(),
        ))
    };
    let kind = |(at, name): (usize, &&str)| {
        html! {
            <span class={classes!("sample", kind_class(at))}>
                <svg viewBox="-18 -18 36 36" aria-hidden="true"><path class="flight" d="M-18 0h36" /></svg>
                { explained(name) }
            </span>
        }
    };
    let samples: Html = match lists_kinds {
        true => run
            .recording
            .descriptor()
            .messages
            .iter()
            .enumerate()
            .filter(|(_, name)| **name != "tree")
            .map(kind)
            .collect(),
        false => Html::from_iter([
            element("span", "sample tree", explained("tree edge")),
            element("span", "sample back", explained("back edge")),
        ]),
    };
    let sends_programs = run.recording.program_costs.is_some();
    let sent = run.snapshot(step).messages;
    let noun = if sends_programs { "value" } else { row_noun(run.recording.algorithm) };
    // A factor graph has vectors in place of lines for its messages, and squares for its constraints.
    let has_edges = run.recording.descriptor().topology != Topology::FactorGraph;
    let parts = [
        has_edges.then_some(samples),
        run.recording
            .descriptor()
            .has_rounds()
            .then(|| element("span", "sample clash", explained("clash"))),
        (has_edges && !run.recording.hard.is_empty()).then(hard_sample),
        measure("", |cost| cost.induced_width as u64, &|width| format!("induced width {width}")),
        measure("", |cost| cost.largest, &|rows| format!("largest message {}", count(rows, noun))),
        match sends_programs {
            true => measure("", |cost| cost.disclosed, &|number| {
                format!("{} disclosed", count(number, "constraint"))
            }),
            false => {
                measure("total", |cost| cost.total, &|rows| format!("{} in all", count(rows, noun)))
            }
        },
        measure("total", |cost| cost.busiest, &|share| {
            format!("busiest agent {share}% of the work")
        })
        .filter(|_| sends_programs),
        Some(element("span", "sent", format!("{} so far", count(sent, "message")))),
    ];
    parts.into_iter().flatten().collect()
}
