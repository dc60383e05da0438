//! The line of the Export dialog that chooses steps and saves them as slides.

use std::rc::Rc;

use dpop_engine::{ExportRequest, RunView, Steps};
use dpop_formats::Layout;
use yew::prelude::*;

use crate::app::state::{Action, Dispatch, Notice};
use crate::explore::Delivery;
use crate::widgets::form::{field, number};
use crate::widgets::{Choice, button, element, entry, on};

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
    let phases = run.recording.descriptor().phases.iter().enumerate();
    let mut choices = vec![(Steps::All, "Every step")];
    choices.extend(phases.map(|(at, phase)| (Steps::Phase(at), phase.name)));
    choices.push((RANGE, "A range"));
    let steps =
        Some(*chosen).filter(|it| choices.iter().any(|one| one.0 == *it)).unwrap_or(Steps::All);
    let from = (*first).clone().unwrap_or("1".to_owned());
    let to = (*last).clone().unwrap_or(run.recording.steps.len().to_string());
    let wanted = match steps {
        RANGE => number("From step", &from)
            .and_then(|from| Ok(Steps::Range(from, number("To step", &to)?))),
        steps => Ok(steps),
    };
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
    let range = (steps == RANGE).then(|| {
        let from = field("From step", &from, Callback::from(move |text| first.set(Some(text))));
        let to = field("To step", &to, Callback::from(move |text| last.set(Some(text))));
        element("div", "range", Html::from_iter([from, to]))
    });
    html! {
        <form method="dialog">
            { entry("The run, to present", Html::from_iter([list.list(), range.unwrap_or_default(), button("Slides", save)])) }
        </form>
    }
}
