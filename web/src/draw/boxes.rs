//! Draw's text boxes. Each shows just what the state has for it.

use dpop_formats::{Entry, Field};
use dpop_model::Instance;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::fields;
use super::state::State;
use crate::widgets::{maybe, on};

/// All that a box needs besides the instance.
#[derive(Clone, PartialEq)]
pub(super) struct Boxes {
    refused: Vec<Entry>,
    typing: Option<Entry>,
    pub dispatch: Dispatch,
}

impl Boxes {
    pub(super) fn new(state: &State, dispatch: &Dispatch) -> Self {
        Self {
            refused: state.history.version().map_or(Vec::new(), |now| now.entries.clone()),
            typing: state.typing.clone(),
            dispatch: dispatch.clone(),
        }
    }

    pub(super) fn refused(&self) -> impl Iterator<Item = &Field> {
        self.refused.iter().map(|entry| &entry.field)
    }

    pub(super) fn text(&self, instance: &Instance, field: Field, label: String) -> Html {
        let value = fields::value(&field, instance);
        self.input(field, label, value, None, true)
    }

    /// A box that shows an `example` while it is empty.
    pub(super) fn formula(
        &self,
        instance: &Instance,
        field: Field,
        label: &str,
        example: String,
    ) -> Html {
        let value = fields::value(&field, instance);
        self.input(field, label.to_owned(), value, Some(example), true)
    }

    /// `value` is what is in force. In a grid, Tab stops at just one box.
    pub(super) fn input(
        &self,
        field: Field,
        label: String,
        value: String,
        placeholder: Option<String>,
        is_tab_stop: bool,
    ) -> Html {
        let refused = self.refused.iter().find(|entry| entry.field == field);
        let settled = refused.map_or(value, |entry| entry.text.clone());
        let typing = self.typing.as_ref().filter(|entry| entry.field == field);
        let text = typing.map_or(&settled, |entry| &entry.text).clone();
        let oninput = self.dispatch.reform({
            let field = field.clone();
            move |event: InputEvent| {
                let input: HtmlInputElement = event.target_unchecked_into();
                Action::Type(field.clone(), input.value())
            }
        });
        let onkeydown = maybe(&self.dispatch, move |event| on_key(&event, &field));
        html! {
            <input
                type="text"
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                aria-label={label}
                aria-invalid={refused.map(|_| "true")}
                aria-describedby={refused.map(|_| "refusals")}
                data-committed={settled}
                tabindex={(!is_tab_stop).then_some("-1")}
                value={text}
                {placeholder}
                {oninput}
                {onkeydown}
                onblur={on(&self.dispatch, || Action::Commit)}
                onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()}
            />
        }
    }
}

fn on_key(event: &KeyboardEvent, field: &Field) -> Option<Action> {
    // While a character is being composed, Enter and Escape belong to the input method.
    if event.is_composing() {
        return None;
    }
    match event.key().as_str() {
        "Enter" => Some(Action::Apply(field.clone())),
        "Escape" => Some(Action::Discard(field.clone())),
        _ => None,
    }
}
