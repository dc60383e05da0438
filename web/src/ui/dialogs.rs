//! The two buttons that open a dialog: help and sharing.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::keys::KEYS;
use super::widgets::{CopyButton, element};
use crate::browser;
use crate::state::Shareable;

/// Many mail and chat programs break a longer address.
const SAFE_LENGTH: usize = 2000;

fn dialog(id: &'static str, title: &'static str, content: Html) -> Html {
    html! {
        <dialog {id} aria-label={title}>
            <div class="title">
                <h2>{ title }</h2>
                <form method="dialog"><button>{ "Close" }</button></form>
            </div>
            <div class="body" tabindex="0">{ content }</div>
        </dialog>
    }
}

#[component]
pub(super) fn Help() -> Html {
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

#[derive(Properties, PartialEq)]
pub(super) struct ShareProps {
    pub label: AttrValue,
    pub content: Option<Shareable>,
}

#[component]
pub(super) fn Share(props: &ShareProps) -> Html {
    let address = use_state(|| None::<Result<AttrValue, String>>);
    let show = || browser::show_dialog("share");
    use_effect_with((*address).clone(), move |address| address.iter().for_each(|_| show()));
    let onclick = {
        let (address, content) = (address.clone(), props.content.clone());
        move |_| {
            let made = content.as_ref().map(|content| match content.fragment() {
                Ok(fragment) => Ok(browser::address_with(&fragment).into()),
                Err(error) => Err(format!("No link can be made: {error}.")),
            });
            if made == *address { show() } else { address.set(made) }
        }
    };
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let content = match &*address {
        None => Html::default(),
        Some(Err(error)) => html! { <p role="alert">{ error }</p> },
        Some(Ok(address)) => html! {
            <>
                <p>
                    { "The link itself holds the instance, the options and the step. Nothing is uploaded." }
                </p>
                <div class="row">
                    <input
                        type="text"
                        readonly=true
                        aria-label="Link"
                        value={address}
                        onfocus={select}
                    />
                    <CopyButton label="Copy link" text={address} />
                </div>
                if address.len() > SAFE_LENGTH {
                    <p class="note">
                        { format!("It has {} characters, which some mail and chat programs cut off. File → Save gives a file instead.", dpop_tutor::group_digits(address.len())) }
                    </p>
                }
            </>
        },
    };
    html! {
        <>
            <button class="primary" disabled={props.content.is_none()} {onclick}>
                { &props.label }
            </button>
            { dialog("share", "Share", content) }
        </>
    }
}
