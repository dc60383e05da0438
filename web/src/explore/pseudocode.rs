//! The pseudocode of the phase that a step is in, with the step's own line lit.

use dpop_engine::Recording;
use dpop_solver::Line;
use yew::prelude::*;

use super::colour::phase_class;

pub(super) fn view(recording: &Recording, step: usize) -> Html {
    let (phases, now) = (recording.descriptor().phases, &recording.steps[step]);
    let at = now.phase.unwrap_or(if step == 0 { 0 } else { phases.len() - 1 });
    let first = 1 + phases[..at].iter().map(|phase| phase.pseudocode.len()).sum::<usize>();
    let line = |(number, line): (usize, &Line)| {
        let current = (now.line == Some(number)).then_some("step");
        html! { <li value={number.to_string()} aria-current={current}>{ line.text }</li> }
    };
    html! {
        <ol class={classes!("pseudocode", phase_class(phases[at].role))} aria-label="Pseudocode">
            { for (first..).zip(phases[at].pseudocode).map(line) }
        </ol>
    }
}
