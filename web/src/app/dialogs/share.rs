//! The link to what is on screen, and the snippet that embeds it.

use dpop_formats::{Link, escape_markup};
use dpop_tutor::group_digits;
use yew::prelude::*;

use super::parts::{caution, file_instead};
use crate::app::state::{Dispatch, Shareable};
use crate::browser::{self, address};
use crate::draw::LeftOut;
use crate::widgets::{copyable, dialog, disk_note, element};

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
    let show = || browser::show_dialog("share");
    use_effect_with((*made).clone(), move |made| made.iter().for_each(|_| show()));
    // A text that was typed just before the click is read just after it.
    let remake = made.setter();
    let document = props.content.as_ref().map(|content| content.document.clone());
    let content = props.content.clone();
    use_effect_with(document, move |_| {
        if browser::is_dialog_open("share") {
            remake.set(content.map(|content| content.link(&address::with(""))));
        }
    });
    let onclick = {
        let made = made.clone();
        let content = props.content.clone();
        move |_| {
            let link = content.as_ref().map(|content| content.link(&address::with("")));
            if link == *made { show() } else { made.set(link) }
        }
    };
    let instead = |cause: &str| {
        props
            .content
            .iter()
            .map(|content| file_instead(cause, content, &props.dispatch))
            .collect::<Html>()
    };
    let content = match &*made {
        None => Html::default(),
        Some(Err(error)) => instead(error),
        Some(Ok(link)) => {
            let embedded = escape_markup(&link.replacen('#', "?embed#", 1));
            let snippet = format!(
                r#"<iframe src="{embedded}" title="DPOP Explorer" allow="clipboard-write" width="100%" height="760" style="border: 1px solid #ccc"></iframe>"#
            );
            let too_long = format!(
                "It has {} characters, which some mail and chat programs cut off.",
                group_digits(link.len())
            );
            Html::from_iter([
                element(
                    "p",
                    "",
                    "The link itself holds the instance, the options and the step. Nothing is uploaded.",
                ),
                copyable("Link", "Copy link", link),
                disk_note().unwrap_or_default(),
                if link.len() > Link::SAFE_LENGTH { instead(&too_long) } else { Html::default() },
                element("h3", "", "In a course page"),
                copyable("Embedding snippet", "Copy snippet", &snippet),
            ])
        }
    };
    html! {
        <>
            <button
                class="primary"
                aria-label={format!("Share this {}", props.what)}
                disabled={props.content.is_none()}
                {onclick}
            >
                { "Share" }
                { element("span", "wide-only", format!(" this {}", props.what)) }
            </button>
            { dialog("share", "Share", Html::from_iter([caution(props.left_out.as_ref(), "link"), content])) }
        </>
    }
}
