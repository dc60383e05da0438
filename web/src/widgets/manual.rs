//! Links to the manual. Each opens a new tab, so that no work is lost.

pub(crate) use dpop_manual::Topic;
use yew::prelude::*;

use crate::browser::{frame, site};

/// A link to the topic, to stand in a line of text or among buttons.
pub(crate) fn link(topic: Topic) -> Html {
    html! { <ManualLink {topic} /> }
}

/// A link to the topic on a line of its own, to stand below a box.
pub(crate) fn line(topic: Topic) -> Html {
    html! { <p class="note">{ link(topic) }</p> }
}

#[derive(Properties, PartialEq)]
struct Props {
    topic: Topic,
}

#[component]
fn ManualLink(props: &Props) -> Html {
    let is_refused = use_state(|| false);
    let address = site::manual_address(props.topic.place());
    let onclick = {
        let is_refused = is_refused.clone();
        let address = address.clone();
        move |event: MouseEvent| {
            // In a sandbox, a link that the browser followed by itself would fail without a word.
            if frame::is_inside() {
                event.prevent_default();
                is_refused.set(!frame::open_tab(&address));
            }
        }
    };
    html! {
        <>
            <a href={address.clone()} target="_blank" rel="noopener" {onclick}>
                { format!("{}\u{a0}↗", props.topic.label()) }
            </a>
            if *is_refused {
                <span class="note" role="alert">
                    { " This frame's sandbox lacks “allow-popups”. Paste this into a new tab: " }
                    <code>{ address }</code>
                </span>
            }
        </>
    }
}
