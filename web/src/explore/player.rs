//! The narration, the buttons and the timeline.

use dpop_solver::{PhaseDescriptor, Step, descriptor};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::colour::phase_class;
use super::cursor::{Grain, Move};
use super::state::State;
use crate::widgets::{Choice, explained, on};

/// A long timeline is coloured by sampling this many of its steps.
const SAMPLES: usize = 400;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let (cursor, recording) = (&state.cursor, state.run().map(|run| &run.recording));
    let steps = recording.map_or(&[][..], |recording| &recording.steps);
    let (step, algorithm) = (cursor.step, descriptor(state.options.algorithm));
    let phase = steps.get(step).and_then(|now| algorithm.role(now));
    let button = |text: &'static str, label: &'static str, movement: Move, possible: bool| {
        html! {
            // A disabled button would drop the keyboard focus at either end of the run.
            <button
                class={classes!((movement == Move::TogglePlay).then_some("primary"))}
                aria-label={label}
                aria-disabled={(!possible).to_string()}
                onclick={on(dispatch, move || Action::Move(movement.clone()))}
            >
                { text }
            </button>
        }
    };
    let (has_earlier, has_later) =
        (step > 0 && !steps.is_empty(), step < steps.len().saturating_sub(1));
    let (play_text, play_label) =
        if cursor.playing { ("❙❙ Pause", "Pause") } else { ("▶ Play", "Play") };
    let on_move = dispatch.reform(Action::Move);
    let speeds = [(50, "0.5×"), (100, "1×"), (200, "2×"), (400, "4×"), (1600, "16×")];
    let speed = Choice::new("Speed", &speeds, &cursor.speed, on_move.reform(Move::Speed)).list();
    let grains =
        [(Grain::Step, "By step"), (Grain::Message, "By message"), (Grain::Phase, "By phase")];
    let grain =
        Choice::new("Size of a step", &grains, &cursor.grain, on_move.reform(Move::Grain)).list();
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
                    { button("⇤", "First step", Move::To(0), has_earlier) }
                    { button("← Back", "Back", Move::Back(None), has_earlier) }
                    { button(play_text, play_label, Move::TogglePlay, !steps.is_empty()) }
                    { button("Next →", "Next", Move::Next(None), has_later) }
                    { button("⇥", "Last step", Move::To(usize::MAX), has_later) }
                </div>
                <div class="timeline">
                    { for (!steps.is_empty()).then(|| timeline(steps, step, algorithm.phases, dispatch)) }
                </div>
                <span class="counter">
                    { for (!steps.is_empty()).then(|| format!("Step {} of {}", step + 1, steps.len())) }
                </span>
                { grain }
                { speed }
            </div>
        </section>
    }
}

fn timeline(steps: &[Step], step: usize, phases: &[PhaseDescriptor], dispatch: &Dispatch) -> Html {
    let last = steps.len() - 1;
    // The start and the end take the colour of the step beside them.
    let phase_at = |step: usize| steps[step.clamp(1, (last - 1).max(1))].phase.unwrap_or(0);
    let samples = steps.len().min(SAMPLES);
    let sampled: Vec<usize> =
        (0..samples).map(|sample| phase_at(sample * steps.len() / samples)).collect();
    let stretch = |run: &[usize]| {
        html! { <i class={phase_class(phases[run[0]].role)} style={format!("flex-grow: {}", run.len())} /> }
    };
    let label = |(phase, &PhaseDescriptor { name, direction, role, .. }): (usize, _)| {
        let first = steps.iter().position(|step| step.phase == Some(phase))?;
        let share = sampled.iter().filter(|&&sample| sample == phase).count();
        Some(html! {
            <button
                class={phase_class(role)}
                style={format!("flex-grow: {share}")}
                onclick={on(dispatch, move || Action::Move(Move::To(first)))}
            >
                { format!("{} {name}", phase + 1) }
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
        let (node, step) = (node.clone(), *step);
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
