//! The examples, each with a small picture.

use dpop_engine::{EXAMPLES, Example, Shelf};
use yew::prelude::*;

use crate::app::state::{Action, Dispatch};
use crate::browser;
use crate::widgets::{button, dialog, still};

/// The id of the dialog's element.
const DIALOG: &str = "examples";

const SHELVES: [(Shelf, &str); 3] = [
    (Shelf::Stories, "Problems to try"),
    (Shelf::Dpop, "How DPOP works"),
    (Shelf::OtherAlgorithms, "For the other algorithms"),
];

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn Gallery(Props { dispatch }: &Props) -> Html {
    // Each picture needs its example read and laid out, which a first visit should not wait for.
    let is_wanted = use_state_eq(|| false);
    let open = Callback::from({
        let is_wanted = is_wanted.setter();
        move |_| {
            is_wanted.set(true);
            browser::show_dialog(DIALOG);
        }
    });
    let shelves =
        SHELVES.iter().filter(|_| *is_wanted).map(|&(which, title)| shelf(which, title, dispatch));
    html! {
        <>
            { button("Examples", open) }
            { dialog(DIALOG, "Examples", shelves.collect()) }
        </>
    }
}

fn shelf(which: Shelf, title: &str, dispatch: &Dispatch) -> Html {
    let examples = EXAMPLES.iter().filter(|example| example.shelf == which);
    html! {
        <section>
            <h3>{ title }</h3>
            <div class="gallery">{ for examples.map(|example| card(example, dispatch)) }</div>
        </section>
    }
}

fn card(example: &'static Example, dispatch: &Dispatch) -> Html {
    let onclick = dispatch.reform(move |_| {
        browser::close_dialog(DIALOG);
        Action::OpenExample(example.input())
    });
    html! {
        <button {onclick}>
            <span class="thumbnail" aria-hidden="true">{ for example.thumbnail().map(still) }</span>
            <strong>{ example.heading("title") }</strong>
            { " " }
            <span>{ example.heading("note") }</span>
        </button>
    }
}
