//! The warning that a run may need very large tables, with the ways around them.

use dpop_model::Options;
use dpop_solver::{WideTree, change_algorithm, descriptors};
use dpop_tutor::{describe_width, warn_of_width};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::{RunState, State};
use crate::widgets::{button, explained, on};

/// Nothing unless the tree is wide, and the run has not got through it.
pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let is_through =
        state.run().is_some_and(|run| run.cost.is_some() || run.recording.culprit.is_none());
    match &state.wide {
        Some(tree) if !is_through => html! {
            <div class="wide">
                <p role="status">{ explained(&warning(state, tree)) }</p>
                <div class="buttons">{ for offers(&state.options, tree, dispatch) }</div>
            </div>
        },
        _ => Html::default(),
    }
}

fn warning(state: &State, tree: &WideTree) -> String {
    let words = warn_of_width(&tree.width);
    let mut sentences = Vec::new();
    // The detail says what may happen, which is of no use once it has.
    if matches!(state.run_state, RunState::Solving(_)) {
        sentences.push(words.detail.as_str());
    }
    if tree.narrower.is_none() {
        sentences.push("No narrower tree was found.");
    }
    format!("{} {}", words.headline, sentences.join(" ").trim())
}

fn offers(current: &Options, tree: &WideTree, dispatch: &Dispatch) -> Vec<Html> {
    let mut buttons = Vec::new();
    for other in descriptors().filter(|other| other.sends_programs()) {
        let mut options = current.clone();
        change_algorithm(&mut options, other.algorithm);
        buttons.push(offer("Send programs instead of tables", options, dispatch));
    }
    if let Some((order, width)) = &tree.narrower {
        let options = Options { root: None, order: order.clone(), ..current.clone() };
        let label = format!("Use a narrower tree: {}", describe_width(width));
        buttons.push(offer(&label, options, dispatch));
    }
    buttons
}

fn offer(label: &str, options: Options, dispatch: &Dispatch) -> Html {
    button(label, on(dispatch, move || Action::SetOptions(options.clone())))
}
