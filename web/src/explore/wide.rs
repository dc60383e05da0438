//! The warning that a run may need very large tables, with the ways around them.

use dpop_model::Options;
use dpop_solver::{WideTree, change_algorithm, descriptors};
use dpop_tutor::{describe_width, warn_of_width};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::{RunState, State};
use crate::widgets::{button, element, explained, on};

/// Nothing unless the tree is wide, and the run has not got through it.
pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let is_through =
        state.run().is_some_and(|run| run.cost.is_some() || run.recording.culprit.is_none());
    let Some(WideTree { width, narrower, .. }) = state.wide.as_ref().filter(|_| !is_through) else {
        return Html::default();
    };
    let offer = |label: &str, change: &dyn Fn(&mut Options)| {
        let mut options = state.options.clone();
        change(&mut options);
        button(label, on(dispatch, move || Action::SetOptions(options.clone())))
    };
    let programs = descriptors().filter(|other| other.sends_programs()).map(|other| {
        offer("Send programs instead of tables", &|all| change_algorithm(all, other.algorithm))
    });
    let tree = narrower.iter().map(|(order, width)| {
        let label = format!("Use a narrower tree: {}", describe_width(width));
        offer(&label, &|all| (all.root, all.order) = (None, order.clone()))
    });
    let mut words = warn_of_width(width);
    if !matches!(state.run_state, RunState::Solving(_)) {
        words.detail.clear();
    }
    if narrower.is_none() {
        words.detail += " No narrower tree was found.";
    }
    html! {
        <div class="wide">
            <p role="status">{ explained(&format!("{} {}", words.headline, words.detail.trim())) }</p>
            { element("div", "buttons", programs.chain(tree).collect::<Html>()) }
        </div>
    }
}
