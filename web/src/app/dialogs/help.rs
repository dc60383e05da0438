//! The way to the manual, how it works, and the keys.

use yew::prelude::*;

use crate::app::keys::{KEYS, KeyGroup};
use crate::browser;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, dialog, element};

/// What is looked up most.
const SHORTCUTS: [Topic; 4] = [Topic::Page, Topic::InstanceText, Topic::Language, Topic::Teaching];

#[component]
pub(crate) fn Help() -> Html {
    let about = "Agents own variables, and constraints give a utility to each combination of values. With ASP-DPOP, the agents find the best total in three phases: they arrange themselves in a pseudo-tree, send UTIL tables up it, and send VALUE decisions down. A word with a dotted line explains itself.";
    let credit = "The algorithm is from Le, Son, Pontelli and Yeoh, “Solving Distributed Constraint Optimization Problems Using Logic Programming”.";
    let content = html! {
        <>
            <p><strong>{ manual::link(Topic::Contents) }</strong></p>
            <div class="buttons small">{ for SHORTCUTS.map(manual::link) }</div>
            <p>{ about }</p>
            { for KEYS.iter().map(key_list) }
            <p class="note">{ credit }</p>
        </>
    };
    html! {
        <>
            { button("Help", Callback::from(|_| browser::show_dialog("help"))) }
            { dialog("help", "How it works", content) }
        </>
    }
}

fn key_list(group: &KeyGroup) -> Html {
    let mut items = Vec::new();
    for &(key, effect) in group.keys {
        items.push(element("dt", "", key));
        items.push(element("dd", "", effect));
    }
    html! {
        <>
            <h3>{ group.place }</h3>
            <dl>{ for items }</dl>
        </>
    }
}
