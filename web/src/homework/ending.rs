//! Handing in: the file, and the same as text.

use dpop_homework::HandIn;
use yew::prelude::*;

use crate::browser::download;
use crate::widgets::CopyButton;
use crate::widgets::form::fault;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub hand_in: HandIn,
}

#[component]
pub(super) fn Ending(Props { hand_in }: &Props) -> Html {
    let outcome = use_state(String::new);
    let text = match hand_in.encode() {
        Ok(text) => text,
        Err(error) => return fault(Some(&error)),
    };
    let onclick = {
        let name = hand_in.file_name();
        let text = text.clone();
        let outcome = outcome.setter();
        move |_| outcome.set(download::text(&name, &text).describe(&name))
    };
    html! {
        <div class="hand-in">
            <p>{ "Nothing has been sent yet. Save the file or copy its text, and hand that in." }</p>
            <div class="buttons">
                <button class="primary" {onclick}>{ "Save the hand-in" }</button>
                <CopyButton label="Copy as text" text={text.clone()} />
            </div>
            <p role="status">{ outcome.as_str() }</p>
            <textarea readonly=true rows="3" aria-label="The hand-in" value={text} />
        </div>
    }
}
