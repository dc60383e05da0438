//! The narration, the buttons and the timeline.

use dpop_solver::{Phase, Step, descriptor};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::colour::phase_class;
use super::cursor::{Grain, Move};
use super::state::State;
use crate::widgets::{Choice, element, explained, on};

/// A long timeline is coloured by sampling this many of its steps.
const SAMPLES: usize = 400;

/// On a phone it is one row, and [`extras`] are elsewhere.
pub(super) fn view(state: &State, is_phone: bool, dispatch: &Dispatch) -> Html {
    let cursor = &state.cursor;
    let recording = state.run().map(|run| &run.recording);
    let steps = recording.map_or(&[][..], |recording| &recording.steps);
    let step = cursor.step;
    let algorithm = descriptor(state.options.algorithm);
    let phase = steps.get(step).and_then(|now| algorithm.stage(now));
    let button = |sign, label, movement| move_button(state, sign, label, movement, dispatch);
    let play = match cursor.playing {
        true => button(("❙❙", " Pause"), "Pause", Move::TogglePlay),
        false => button(("▶", " Play"), "Play", Move::TogglePlay),
    };
    let [first, last] = ends(state, dispatch).map(|end| (!is_phone).then_some(end));
    html! {
        <section class={classes!("player", phase.map(phase_class))} aria-label="Player">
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
                    { first }
                    { button(("←", " Back"), "Back", Move::Back(None)) }
                    { play }
                    { button(("Next →", ""), "Next", Move::Next(None)) }
                    { last }
                </div>
                <div class="timeline">
                    { for (!steps.is_empty()).then(|| timeline(steps, step, algorithm.phases, dispatch)) }
                </div>
                <span class="counter">
                    if !steps.is_empty() {
                        { element("span", "not-on-phones", "Step ") }
                        { format!("{} of {}", step + 1, steps.len()) }
                    }
                </span>
                if !is_phone { { pace(state, dispatch) } }
            </div>
        </section>
    }
}

/// What the player has no room for on a phone.
pub(super) fn extras(state: &State, dispatch: &Dispatch) -> Html {
    element(
        "div",
        "buttons leading",
        ends(state, dispatch).into_iter().chain([pace(state, dispatch)]).collect::<Html>(),
    )
}

fn ends(state: &State, dispatch: &Dispatch) -> [Html; 2] {
    [("⇤", "First step", 0), ("⇥", "Last step", usize::MAX)]
        .map(|(sign, label, step)| move_button(state, (sign, ""), label, Move::To(step), dispatch))
}

fn pace(State { cursor, options, .. }: &State, dispatch: &Dispatch) -> Html {
    let on_move = dispatch.reform(Action::Move);
    let speeds = [(50, "0.5×"), (100, "1×"), (200, "2×"), (400, "4×"), (1600, "16×")];
    let has_rounds = descriptor(options.algorithm).has_rounds();
    let longest = (Grain::Phase, if has_rounds { "By round" } else { "By phase" });
    let grains = [(Grain::Step, "By step"), (Grain::Message, "By message"), longest];
    Html::from_iter([
        Choice::new("Size of a step", &grains, &cursor.grain, on_move.reform(Move::Grain)).list(),
        Choice::new("Speed", &speeds, &cursor.speed, on_move.reform(Move::Speed)).list(),
    ])
}

/// A phone leaves out the word after its sign.
fn move_button(
    state: &State,
    (sign, word): (&'static str, &'static str),
    label: &'static str,
    movement: Move,
    dispatch: &Dispatch,
) -> Html {
    let possible = state.run().is_some_and(|run| match movement {
        Move::To(0) | Move::Back(_) => state.cursor.step > 0,
        Move::TogglePlay => true,
        _ => state.cursor.step + 1 < run.recording.steps.len(),
    });
    html! {
        // A disabled button would drop the keyboard focus at either end of the run.
        <button
            class={classes!((movement == Move::TogglePlay).then_some("primary"))}
            aria-label={label}
            aria-disabled={(!possible).to_string()}
            onclick={on(dispatch, move || Action::Move(movement.clone()))}
        >
            { sign }
            { element("span", "not-on-phones", word) }
        </button>
    }
}

fn timeline(steps: &[Step], step: usize, phases: &[Phase], dispatch: &Dispatch) -> Html {
    let last = steps.len() - 1;
    // The start and the end take the colour of the step beside them.
    let phase_at = |step: usize| steps[step.clamp(1, (last - 1).max(1))].phase.unwrap_or(0);
    let samples = steps.len().min(SAMPLES);
    let sampled: Vec<usize> =
        (0..samples).map(|sample| phase_at(sample * steps.len() / samples)).collect();
    let stretch = |run: &[usize]| {
        html! { <i class={phase_class(phases[run[0]].stage)} style={format!("flex-grow: {}", run.len())} /> }
    };
    let label = |(phase, &Phase { name, direction, stage, .. }): (usize, _)| {
        let first = steps.iter().position(|step| step.phase == Some(phase))?;
        let share = sampled.iter().filter(|&&sample| sample == phase).count();
        Some(html! {
            <button
                class={phase_class(stage)}
                style={format!("flex-grow: {share}")}
                onclick={on(dispatch, move || Action::Move(Move::To(first)))}
            >
                { (phases.len() > 1).then(|| format!("{} ", phase + 1)) }
                { name }
                <span>{ direction }</span>
            </button>
        })
    };
    let oninput = dispatch.reform(|event: InputEvent| {
        Action::Move(Move::To(
            event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
        ))
    });
    html! {
        <>
            <div class="phases">
                { for phases.iter().enumerate().filter_map(label) }
            </div>
            <div class="track">{ for sampled.chunk_by(|a, b| a == b).map(stretch) }</div>
            <Slider {step} {last} {oninput} />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    step: usize,
    last: usize,
    oninput: Callback<InputEvent>,
}

/// The value is set after rendering, because a browser clamps it to the `max` that it has so far.
#[component]
fn Slider(SliderProps { step, last, oninput }: &SliderProps) -> Html {
    let node = use_node_ref();
    use_effect({
        let node = node.clone();
        let step = *step;
        move || {
            node.cast::<HtmlInputElement>()
                .iter()
                .for_each(|input| input.set_value_as_number(step as f64))
        }
    });
    html! {
        <input
            ref={node}
            type="range"
            aria-label="Timeline"
            aria-valuetext={format!("Step {}", step + 1)}
            min="0"
            max={last.to_string()}
            {oninput}
        />
    }
}
