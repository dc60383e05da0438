//! How it works, and the keys.

use yew::prelude::*;

use crate::app::keys::KEYS;
use crate::browser;
use crate::widgets::{dialog, element};

#[component]
pub(crate) fn Help() -> Html {
    let key = |&(key, effect): &(&str, &str)| [element("dt", "", key), element("dd", "", effect)];
    let keys = |(place, keys): (&str, &[(&str, &str)])| {
        [element("h3", "", place), element("dl", "", keys.iter().flat_map(key).collect::<Html>())]
    };
    let about = "Agents own variables, and constraints give a utility to each combination of values. With ASP-DPOP, the agents find the best total in three phases: they arrange themselves in a pseudo-tree, send UTIL tables up it, and send VALUE decisions down. A word with a dotted line explains itself.";
    let credit = "The algorithm is from Le, Son, Pontelli and Yeoh, “Solving Distributed Constraint Optimization Problems Using Logic Programming”.";
    let content = [element("p", "", about)]
        .into_iter()
        .chain(KEYS.into_iter().flat_map(keys))
        .chain([element("p", "note", credit)]);
    html! {
        <>
            <button aria-label="Help and keys" onclick={|_| browser::show_dialog("help")}>
                { "?" }
            </button>
            { dialog("help", "How it works", content.collect()) }
        </>
    }
}
