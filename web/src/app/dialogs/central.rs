//! The entry of the Export dialog for the instance as one central ASP program.

use std::rc::Rc;

use dpop_engine::ExportRequest;
use dpop_formats::Target;
use yew::prelude::*;

use crate::app::state::{Action, Dispatch};
use crate::document::Document;
use crate::explore::Delivery;
use crate::widgets::{button, entry, on};

pub(super) fn entry_for(document: &Rc<Document>, dispatch: &Dispatch) -> Html {
    let buttons = html! {
        <>
            { button("Central program", export(document, Delivery::Download, dispatch)) }
            { button("Run in scratchpad", export(document, Delivery::Scratchpad, dispatch)) }
        </>
    };
    entry("The instance as one ASP program", buttons)
}

fn export(
    document: &Rc<Document>,
    delivery: Delivery,
    dispatch: &Dispatch,
) -> Callback<MouseEvent> {
    let document = document.clone();
    on(dispatch, move || {
        let request = ExportRequest::Instance {
            name: document.name.clone(),
            text: document.text.clone(),
            format: Target::Central.to_string(),
        };
        Action::Export(request, delivery)
    })
}
