//! The two buttons that open a dialog: help and sharing.

use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::keys::KEYS;
use super::widgets::CopyButton;
use crate::browser;
use crate::state::Shareable;

/// Many mail and chat programs break a longer address.
const SAFE_LENGTH: usize = 2000;

fn dialog(node: &NodeRef, title: &'static str, content: Html) -> Html {
    html! {
        <dialog ref={node} aria-label={title}>
            <h2>{ title }</h2>
            { content }
            <form method="dialog"><button>{ "Close" }</button></form>
        </dialog>
    }
}

fn show(node: &NodeRef) {
    // It fails only if the dialog is open already.
    let _ = node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
}

#[component]
pub(super) fn Help() -> Html {
    let node = use_node_ref();
    let content = html! {
        <>
            <p>
                { "Agents own variables, and constraints give a utility to each combination of values. With ASP-DPOP, the agents find the best total in three phases: they arrange themselves in a pseudo-tree, send UTIL tables up it, and send VALUE decisions down." }
            </p>
            <p>
                { "In Explore, choose an agent to look inside it, and a row of its table to see the arithmetic." }
            </p>
            <dl>
                { for KEYS.map(|(key, effect)| html! { <><dt>{ key }</dt><dd>{ effect }</dd></> }) }
            </dl>
            <p class="note">
                { "The algorithm is from Le, Son, Pontelli and Yeoh, “Solving Distributed Constraint Optimization Problems Using Logic Programming”." }
            </p>
        </>
    };
    let onclick = {
        let node = node.clone();
        move |_| show(&node)
    };
    html! {
        <>
            <button aria-label="Help" {onclick}>{ "?" }</button>
            { dialog(&node, "How it works", content) }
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
    let (node, address) = (use_node_ref(), use_state(|| None::<Result<AttrValue, String>>));
    use_effect_with((node.clone(), address.clone()), |(node, address)| {
        address.iter().for_each(|_| show(node))
    });
    let onclick = {
        let (node, address, content) = (node.clone(), address.clone(), props.content.clone());
        move |_| {
            let made = content.as_ref().map(|content| match content.fragment() {
                Ok(fragment) => Ok(browser::address_with(&fragment).into()),
                Err(error) => Err(format!("No link can be made: {error}.")),
            });
            if made == *address { show(&node) } else { address.set(made) }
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
            { dialog(&node, "Share", content) }
        </>
    }
}
