//! The narration, the buttons and the timeline.

use dpop_engine::paint::phase_class;
use dpop_solver::descriptor;
use yew::prelude::*;

use super::action::{Action, Dispatch, on_move};
use super::cursor::{Grain, Move};
use super::state::State;
use super::timeline;
use crate::widgets::{Choice, element, explained};

/// In percent.
const SPEEDS: [(u32, &str); 5] =
    [(50, "0.5×"), (100, "1×"), (200, "2×"), (400, "4×"), (1600, "16×")];

/// One of the player's buttons.
struct Control {
    sign: &'static str,
    /// What follows the sign, except on a phone.
    word: &'static str,
    /// Its name for those who cannot see it.
    label: &'static str,
    movement: Move,
}

const FIRST: Control =
    Control { sign: "⇤", word: "", label: "First step", movement: Move::To(0) };
const BACK: Control =
    Control { sign: "←", word: " Back", label: "Back", movement: Move::Back(None) };
const PLAY: Control =
    Control { sign: "▶", word: " Play", label: "Play", movement: Move::TogglePlay };
const PAUSE: Control =
    Control { sign: "❙❙", word: " Pause", label: "Pause", movement: Move::TogglePlay };
const NEXT: Control =
    Control { sign: "Next →", word: "", label: "Next", movement: Move::Next(None) };
const LAST: Control =
    Control { sign: "⇥", word: "", label: "Last step", movement: Move::To(usize::MAX) };

/// On a phone it is one row, and [`extras`] are elsewhere.
pub(super) fn view(state: &State, is_phone: bool, dispatch: &Dispatch) -> Html {
    let recording = state.run_on_screen().map(|run| &run.recording);
    // Of a run that is postponed, only the first step is known.
    let whole = recording.filter(|_| !state.is_postponed());
    let step = state.cursor.step;
    let algorithm = descriptor(state.options.algorithm);
    let stage = recording.and_then(|recording| algorithm.stage(&recording.steps[step]));
    html! {
        <section class={classes!("player", stage.map(phase_class))} aria-label="Player">
            <p class="narration" aria-live="polite" aria-atomic="true">
                if let Some(words) = recording.map(|recording| &recording.narration[step]) {
                    <strong>{ explained(&words.headline) }</strong>
                    { " " }
                    { explained(&words.detail) }
                }
            </p>
            <div class="controls">
                // A click leaves the focus where it is, so that Space still plays.
                <div class="buttons" onmousedown={|event: MouseEvent| event.prevent_default()}>
                    if !is_phone { { button(FIRST, state, dispatch) } }
                    { button(BACK, state, dispatch) }
                    { button(if state.cursor.playing { PAUSE } else { PLAY }, state, dispatch) }
                    { button(NEXT, state, dispatch) }
                    if !is_phone { { button(LAST, state, dispatch) } }
                </div>
                <div class="timeline">
                    if let Some(recording) = whole {
                        { timeline::view(&recording.steps, step, algorithm.phases, dispatch) }
                    }
                </div>
                <span class="counter">
                    if let Some(recording) = whole {
                        { element("span", "not-on-phones", "Step ") }
                        { format!("{} of {}", step + 1, recording.steps.len()) }
                    }
                </span>
                if !is_phone { { pace(state, dispatch) } }
            </div>
        </section>
    }
}

/// What the player has no room for on a phone.
pub(super) fn extras(state: &State, dispatch: &Dispatch) -> Html {
    html! {
        <div class="buttons leading">
            { button(FIRST, state, dispatch) }
            { button(LAST, state, dispatch) }
            { pace(state, dispatch) }
        </div>
    }
}

fn pace(State { cursor, options, .. }: &State, dispatch: &Dispatch) -> Html {
    let has_rounds = descriptor(options.algorithm).has_rounds();
    let longest = (Grain::Phase, if has_rounds { "By round" } else { "By phase" });
    let grains = [(Grain::Step, "By step"), (Grain::Message, "By message"), longest];
    let on_grain = dispatch.reform(|grain| Action::Move(Move::Grain(grain)));
    let on_speed = dispatch.reform(|speed| Action::Move(Move::Speed(speed)));
    html! {
        <>
            { Choice::new("Size of a step", &grains, &cursor.grain, on_grain).list() }
            { Choice::new("Speed", &SPEEDS, &cursor.speed, on_speed).list() }
        </>
    }
}

fn button(control: Control, state: &State, dispatch: &Dispatch) -> Html {
    let Control { sign, word, label, movement } = control;
    let is_possible = state.run_on_screen().is_some_and(|run| match movement {
        Move::To(0) | Move::Back(_) => state.cursor.step > 0,
        Move::TogglePlay => true,
        _ => state.cursor.step + 1 < run.recording.steps.len(),
    });
    let class = classes!((movement == Move::TogglePlay).then_some("primary"));
    html! {
        // A disabled button would drop the keyboard focus at either end of the run.
        <button
            {class}
            aria-label={label}
            aria-disabled={(!is_possible).to_string()}
            onclick={on_move(dispatch, movement)}
        >
            { sign }
            { element("span", "not-on-phones", word) }
        </button>
    }
}
