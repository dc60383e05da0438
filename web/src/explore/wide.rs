//! What the page says about a tree whose tables are too large or may be, with the ways around them.

use dpop_model::{Heuristic, Options};
use dpop_solver::{Forecast, StepKind, change_algorithm, descriptors};
use dpop_tutor::{describe_narrowing, describe_width, warn_of_width};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::{RunState, State};
use crate::widgets::{button, explained, on};

/// Nothing unless the tables are in doubt. A run that has got through them only says, at its first
/// step, that it has taken another tree.
pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let Some(forecast) = &state.forecast else { return Html::default() };
    let is_through =
        state.run().is_some_and(|run| run.cost.is_some() || run.recording.culprit.is_none());
    let is_in_doubt = forecast.is_wide() && !is_through;
    let mut sentences = Vec::new();
    if !is_through || state.cursor.step == 0 {
        sentences.extend(describe_narrowing(forecast));
    }
    if is_in_doubt && !is_narrated(state, forecast) {
        sentences.extend(warning(state, forecast));
    }
    if sentences.is_empty() && !is_in_doubt {
        return Html::default();
    }
    html! {
        <div class="wide">
            if !sentences.is_empty() { <p role="status">{ explained(&sentences.join(" ")) }</p> }
            if is_in_doubt { <div class="buttons">{ for offers(&state.options, forecast, dispatch) }</div> }
        </div>
    }
}

/// Whether the step on screen is the ending that says why the tables cannot fit.
fn is_narrated(state: &State, forecast: &Forecast) -> bool {
    let Some(run) = state.run() else { return false };
    forecast.is_hopeless && run.recording.steps[state.cursor.step].kind == StepKind::End
}

fn warning(state: &State, forecast: &Forecast) -> Vec<String> {
    let words = warn_of_width(&forecast.width);
    let mut sentences = Vec::new();
    // Of a tree that has replaced another, the width has been told already.
    if !forecast.is_narrowed() {
        sentences.push(words.headline);
    }
    if forecast.is_hopeless {
        sentences.push("Its tables cannot fit, so the run ends with the tree.".to_owned());
    } else if matches!(state.run_state, RunState::Solving(_)) {
        // The detail says what may happen, which is of no use once it has.
        sentences.push(words.detail);
    }
    sentences
}

fn offers(current: &Options, forecast: &Forecast, dispatch: &Dispatch) -> Vec<Html> {
    let mut buttons = Vec::new();
    for other in descriptors().filter(|other| other.sends_programs()) {
        let mut options = current.clone();
        change_algorithm(&mut options, other.algorithm);
        buttons.push(offer("Send programs instead of tables", options, dispatch));
    }
    if let Some(width) = &forecast.narrower {
        let options = Options {
            heuristic: Heuristic::Narrow,
            root: None,
            order: Vec::new(),
            ..current.clone()
        };
        let label = format!("Use a narrower tree: {}", describe_width(width));
        buttons.push(offer(&label, options, dispatch));
    }
    buttons
}

fn offer(label: &str, options: Options, dispatch: &Dispatch) -> Html {
    button(label, on(dispatch, move || Action::SetOptions(options.clone())))
}
