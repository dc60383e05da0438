//! The player's slider, above a track in the colours of the phases.

use dpop_engine::paint::phase_class;
use dpop_solver::{Phase, Step};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::{Action, Dispatch, on_move};
use super::cursor::Move;

/// A long timeline is coloured by sampling this many of its steps.
const SAMPLES: usize = 400;

pub(super) fn view(steps: &[Step], step: usize, phases: &[Phase], dispatch: &Dispatch) -> Html {
    let sampled = sampled_phases(steps);
    let labels = (0..phases.len()).filter_map(|it| label(it, phases, steps, &sampled, dispatch));
    let stretches = sampled.chunk_by(|a, b| a == b).map(|run| stretch(&phases[run[0]], run.len()));
    let oninput = dispatch.reform(|event: InputEvent| {
        let step = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        Action::Move(Move::To(step as usize))
    });
    html! {
        <>
            <div class="phases">{ for labels }</div>
            <div class="track">{ for stretches }</div>
            <Slider {step} last={steps.len() - 1} {oninput} />
        </>
    }
}

/// The positions of the phases of steps that are spread evenly over the run.
fn sampled_phases(steps: &[Step]) -> Vec<usize> {
    let samples = steps.len().min(SAMPLES);
    let before_the_end = steps.len().saturating_sub(2).max(1);
    let mut phases = Vec::with_capacity(samples);
    for sample in 0..samples {
        // The start and the end take the colour of the step beside them.
        let step = (sample * steps.len() / samples).clamp(1, before_the_end);
        phases.push(steps[step].phase.unwrap_or(0));
    }
    phases
}

/// A button that leads to the first step of the phase at this `position`, if the run has one.
fn label(
    position: usize,
    phases: &[Phase],
    steps: &[Step],
    sampled: &[usize],
    dispatch: &Dispatch,
) -> Option<Html> {
    let Phase { name, direction, stage, .. } = phases[position];
    let first = steps.iter().position(|step| step.phase == Some(position))?;
    let share = sampled.iter().filter(|&&sample| sample == position).count();
    Some(html! {
        <button
            class={phase_class(stage)}
            style={format!("flex-grow: {share}")}
            onclick={on_move(dispatch, Move::To(first))}
        >
            if phases.len() > 1 { { format!("{} ", position + 1) } }
            { name }
            <span>{ direction }</span>
        </button>
    })
}

/// A piece of the track, for so many `samples` in a row that have this `phase`.
fn stretch(phase: &Phase, samples: usize) -> Html {
    html! { <i class={phase_class(phase.stage)} style={format!("flex-grow: {samples}")} /> }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    step: usize,
    last: usize,
    oninput: Callback<InputEvent>,
}

/// The value is set after rendering, because a browser clamps it to the `max` that it has so far.
#[component]
fn Slider(&SliderProps { step, last, ref oninput }: &SliderProps) -> Html {
    let node = use_node_ref();
    use_effect({
        let node = node.clone();
        move || {
            if let Some(input) = node.cast::<HtmlInputElement>() {
                input.set_value_as_number(step as f64);
            }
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
