//! The algorithm's pseudocode, with the line of the step on screen lit and in view.

use dpop_engine::paint::phase_class;
use dpop_model::Algorithm;
use dpop_solver::descriptor;
use web_sys::Element;
use yew::prelude::*;

use crate::widgets::find;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub algorithm: Algorithm,
    /// The number of the step's line, if it has one.
    pub line: Option<usize>,
}

#[component]
pub(super) fn Pseudocode(&Props { algorithm, line: lit }: &Props) -> Html {
    let root = use_node_ref();
    use_effect_with((root.clone(), lit), |(root, _)| centre_the_lit_line(root));

    let mut items = Vec::new();
    for phase in descriptor(algorithm).phases {
        for line in phase.pseudocode {
            // Lines are numbered from 1, through all phases.
            let current = (lit == Some(items.len() + 1)).then_some("step");
            let class = phase_class(phase.stage);
            items.push(html! { <li {class} aria-current={current}>{ line.text }</li> });
        }
    }
    html! {
        <ol class="pseudocode" aria-label="Pseudocode" tabindex="0" ref={root}>{ for items }</ol>
    }
}

fn centre_the_lit_line(root: &NodeRef) {
    if let Some(list) = root.cast::<Element>()
        && let Some(line) = find(root, "[aria-current]")
    {
        let spare_height = list.client_height() - line.offset_height();
        list.set_scroll_top(line.offset_top() - spare_height / 2);
    }
}
