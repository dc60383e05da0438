//! The link to what is on screen, and the snippet that embeds it.

use dpop_formats::Link;
use dpop_tutor::group_digits;
use yew::prelude::*;

use super::parts::{caution, file_instead};
use crate::app::state::{Dispatch, Shareable};
use crate::browser::{self, address};
use crate::draw::LeftOut;
use crate::widgets::{copyable, dialog, disk_note};

/// The id of the dialog's element.
const DIALOG: &str = "share";

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// Such as "step".
    pub what: AttrValue,
    pub content: Option<Shareable>,
    pub left_out: Option<LeftOut>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn Share(props: &Props) -> Html {
    // The link is made when it is asked for, because compressing a large instance takes a while.
    let made = use_state(|| None::<Result<String, String>>);
    use_effect_with((*made).clone(), |made| {
        if made.is_some() {
            browser::show_dialog(DIALOG);
        }
    });
    // A text that was typed just before the click is read just after it.
    let remake = made.setter();
    let document = props.content.as_ref().map(|content| content.document.clone());
    let content = props.content.clone();
    use_effect_with(document, move |_| {
        if browser::is_dialog_open(DIALOG) {
            remake.set(content.map(|content| content.link(&address::with(""))));
        }
    });
    let onclick = {
        let made = made.clone();
        let content = props.content.clone();
        move |_| {
            let link = content.as_ref().map(|content| content.link(&address::with("")));
            // The effect that opens the dialog runs only for a link that differs.
            if link == *made { browser::show_dialog(DIALOG) } else { made.set(link) }
        }
    };
    let body = html! {
        <>
            { caution(props.left_out.as_ref(), "link") }
            {
                match &*made {
                    None => Html::default(),
                    Some(Err(error)) => offer_file(error, props),
                    Some(Ok(link)) => offer_link(link, props),
                }
            }
        </>
    };
    html! {
        <>
            <button
                aria-label={format!("Share this {}", props.what)}
                disabled={props.content.is_none()}
                {onclick}
            >
                { "Share" }
            </button>
            { dialog(DIALOG, "Share", body) }
        </>
    }
}

fn offer_link(link: &str, props: &Props) -> Html {
    let too_long = format!(
        "It has {} characters, which some mail and chat programs cut off.",
        group_digits(link.len())
    );
    html! {
        <>
            <p>{ "The link itself holds the instance, the options and the step. Nothing is uploaded." }</p>
            { copyable("Link", "Copy link", link) }
            { disk_note().unwrap_or_default() }
            if link.len() > Link::SAFE_LENGTH {
                { offer_file(&too_long, props) }
            }
            <h3>{ "In a course page" }</h3>
            { copyable("Embedding snippet", "Copy snippet", &Link::embedding(link)) }
        </>
    }
}

/// `cause` says why a link will not do.
fn offer_file(cause: &str, props: &Props) -> Html {
    match &props.content {
        Some(content) => file_instead(cause, content, &props.dispatch),
        None => Html::default(),
    }
}
