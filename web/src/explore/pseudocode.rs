//! The algorithm's pseudocode, with the line of the step on screen lit and in view.

use dpop_model::Algorithm;
use dpop_solver::{Line, Phase, descriptor};
use web_sys::Element;
use yew::prelude::*;

use super::colour::phase_class;
use crate::widgets::find;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub algorithm: Algorithm,
    /// The number of the step's line, if it has one.
    pub line: Option<usize>,
}

#[component]
pub(super) fn Pseudocode(&Props { algorithm, line }: &Props) -> Html {
    let root = use_node_ref();
    use_effect_with((root.clone(), line), |(root, _)| {
        if let Some((list, lit)) = root.cast::<Element>().zip(find(root, "[aria-current]")) {
            list.set_scroll_top(
                lit.offset_top() - (list.client_height() - lit.offset_height()) / 2,
            );
        }
    });
    let of_phase = |phase: &'static Phase| phase.pseudocode.iter().map(move |one| (phase, one));
    let item = |(number, (phase, one)): (usize, (&Phase, &Line))| {
        let current = (line == Some(number)).then_some("step");
        html! { <li class={phase_class(phase.stage)} aria-current={current}>{ one.text }</li> }
    };
    html! {
        <ol class="pseudocode" aria-label="Pseudocode" tabindex="0" ref={root}>
            { for (1..).zip(descriptor(algorithm).phases.iter().flat_map(of_phase)).map(item) }
        </ol>
    }
}
