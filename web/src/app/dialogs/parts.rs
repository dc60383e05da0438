//! What several dialogs have in them.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::state::{Action, Dispatch, Notice};
use crate::browser;
use crate::document::Document;
use crate::widgets::{button, element, on};

/// Something in a list, and its buttons.
pub(super) fn entry(text: &str, buttons: Html) -> Html {
    html! {
        <div class="entry" role="group" aria-label={text.to_owned()}>
            { element("span", "", text) }
            { element("div", "buttons small", buttons) }
        </div>
    }
}

/// Saves the document's own text, or what has been `typed` since and has an error.
pub(crate) fn save_button(
    label: &str,
    document: &Rc<Document>,
    typed: Option<&Rc<str>>,
    dispatch: &Dispatch,
) -> Html {
    let typed = typed.cloned();
    let document = document.clone();
    let save =
        move || match browser::download(&document.name, typed.as_deref().unwrap_or(&document.text))
        {
            Ok(()) => Notice::done(&format!("Saved {}.", document.name)),
            Err(_) => Notice::error("Not saved.", "The browser refused the download."),
        };
    button(label, on(dispatch, move || Action::Notify(save())))
}
