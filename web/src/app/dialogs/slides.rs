//! The line of the Export dialog that chooses steps and saves them as slides.

use std::rc::Rc;

use dpop_engine::{ExportRequest, RunView, Steps};
use dpop_formats::Layout;
use yew::prelude::*;

use crate::app::state::{Action, Dispatch, Notice};
use crate::explore::Delivery;
use crate::widgets::form::{field, number};
use crate::widgets::{Choice, button, entry, on};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub run: Rc<RunView>,
    pub layout: Layout,
    pub dispatch: Dispatch,
}

/// It stands for any range in the list.
const RANGE: Steps = Steps::Range(0, 0);

#[component]
pub(super) fn Slides(Props { run, layout, dispatch }: &Props) -> Html {
    let chosen = use_state(|| Steps::All);
    let first = use_state(|| None);
    let last = use_state(|| None);
    let choices = choices(run);
    // The chosen phase may be one that this run's algorithm lacks.
    let is_offered = choices.iter().any(|(steps, _)| *steps == *chosen);
    let steps = if is_offered { *chosen } else { Steps::All };
    let from = (*first).clone().unwrap_or("1".to_owned());
    let to = (*last).clone().unwrap_or(run.recording.steps.len().to_string());
    let wanted = if steps == RANGE { read_range(&from, &to) } else { Ok(steps) };
    let layout = *layout;
    let save = on(dispatch, move || match &wanted {
        Ok(steps) => Action::Export(ExportRequest::Slides(*steps, layout), Delivery::Download),
        Err(error) => Action::Notify(Notice::error("No slides were made.", error)),
    });
    let list = Choice::new(
        "Steps for the slides",
        &choices,
        &steps,
        Callback::from(move |new| chosen.set(new)),
    );
    let controls = html! {
        <>
            { list.list() }
            if steps == RANGE {
                <div class="range">
                    { field("From step", &from, Callback::from(move |text| first.set(Some(text)))) }
                    { field("To step", &to, Callback::from(move |text| last.set(Some(text)))) }
                </div>
            }
            { button("Slides", save) }
        </>
    };
    html! { <form method="dialog">{ entry("The run, to present", controls) }</form> }
}

fn choices(run: &RunView) -> Vec<(Steps, &'static str)> {
    let mut choices = vec![(Steps::All, "Every step")];
    for (index, phase) in run.recording.descriptor().phases.iter().enumerate() {
        choices.push((Steps::Phase(index), phase.name));
    }
    choices.push((RANGE, "A range"));
    choices
}

fn read_range(from: &str, to: &str) -> Result<Steps, String> {
    Ok(Steps::Range(number("From step", from)?, number("To step", to)?))
}
