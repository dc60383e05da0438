//! The parts that the panels for the problem, an agent and a constraint share.

use dpop_formats::Field;
use dpop_layout::shorten;
use dpop_model::{Instance, Pattern, Preset};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use crate::browser;
use crate::widgets::{button, element, note, on, once, setting, toggle};

/// A list of more things than this is cut short. The rest can be chosen on the canvas.
pub(super) const MAX_CHIPS: usize = 150;
const MAX_CHIP_LENGTH: usize = 80;

/// A handler that makes an edit.
pub(super) fn edit<Event>(
    dispatch: &Dispatch,
    edit: impl Fn(Event) -> Edit + 'static,
) -> Callback<Event> {
    dispatch.reform(move |event| Action::Edit(edit(event)))
}

/// A button for each of these things, which selects it. A formula says more than a name.
pub(super) fn chips(instance: &Instance, things: &[Selection], dispatch: &Dispatch) -> Html {
    let mut chips = Vec::new();
    for &thing in things.iter().take(MAX_CHIPS) {
        let text = match thing {
            Selection::Constraint(id) if let Some(formula) = &instance[id].formula => {
                shorten(formula, MAX_CHIP_LENGTH)
            }
            _ => name(instance, thing),
        };
        chips.push(button(&text, on(dispatch, move || Action::Select(thing))));
    }
    if things.len() > MAX_CHIPS {
        chips.push(note("… and more, on the canvas."));
    }
    html! { <div class="chips">{ for chips }</div> }
}

pub(super) fn name(instance: &Instance, thing: Selection) -> String {
    match thing {
        Selection::Agent(id) => instance[id].name.to_string(),
        Selection::Constraint(id) => instance[id].name.to_string(),
        Selection::Nothing => String::new(),
    }
}

/// The ways to fill a table. Only one on several variables `can_compare` their values.
pub(super) fn fill_buttons(
    can_compare: bool,
    pattern: Option<Pattern>,
    on_fill: &Callback<Preset>,
) -> Html {
    let mut parts = vec![element("span", "", "Fill:")];
    if can_compare {
        for (text, preset) in [("Different", Preset::Different), ("Equal", Preset::Equal)] {
            parts.push(toggle(text, pattern == preset.pattern(), on(on_fill, move || preset)));
        }
    }
    // The time of the click is the seed.
    parts.push(button("Random", on(on_fill, || Preset::Random(browser::now().to_bits()))));
    parts.push(button("Zero", on(on_fill, || Preset::Zero)));
    parts.into_iter().collect()
}

/// The title of a selected thing, the buttons that remove and leave it, and its name to edit.
pub(super) fn title(
    kind: &str,
    instance: &Instance,
    thing: Selection,
    name_field: Field,
    boxes: &Boxes,
) -> Html {
    let dispatch = &boxes.dispatch;
    let name = name(instance, thing);
    let noun = kind.to_lowercase();
    let remove = once(dispatch, move || Action::Edit(Edit::Remove(thing)));
    let rename = boxes.text(instance, name_field, format!("Name of the {noun}"));
    html! {
        <>
            <div class="title">
                <h2>{ format!("{kind} {name}") }</h2>
                <div class="buttons small">
                    { button(&format!("Remove {noun}"), remove) }
                    { button("Done", on(dispatch, || Action::Select(Selection::Nothing))) }
                </div>
            </div>
            { setting("Name", rename) }
        </>
    }
}
