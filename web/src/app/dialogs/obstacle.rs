//! Says what a frame around the page does not allow, and offers the ways around that.

use yew::prelude::*;

use super::parts::{file_instead, link_to, tab_link};
use crate::app::state::{Dispatch, Obstacle, Shareable};
use crate::browser::frame;
use crate::widgets::{CopyButton, copyable, dialog, element};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub obstacle: Obstacle,
    /// What was on screen when the user met it.
    pub content: Option<Shareable>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn ObstacleDialog(Props { obstacle, content, dispatch }: &Props) -> Html {
    let link = link_to(content.as_ref());
    if *obstacle == Obstacle::Tab
        && let Err(cause) = &link
        && let Some(content) = content
    {
        return dialog("obstacle", "No tab was opened", file_instead(cause, content, dispatch));
    }
    let (title, cause) = explain(obstacle, frame::is_inside());
    let copy_text = if let Obstacle::Download { text: Some(text), .. } = obstacle {
        html! { <CopyButton label="Copy the file's text" text={text.clone()} /> }
    } else {
        Html::default()
    };
    let offers_tab = frame::is_inside() && *obstacle != Obstacle::Tab && link.is_ok();
    let body = html! {
        <>
            { element("p", "", cause) }
            <div class="buttons">
                if offers_tab { { tab_link(content.clone(), dispatch) } }
                { copy_text }
            </div>
            if let Ok(link) = &link {
                { element("p", "", "In a new tab, this link shows the same without the frame's limits.") }
                { copyable("Link for a new tab", "Copy link", link) }
            }
        </>
    };
    dialog("obstacle", title, body)
}

/// A title, and the cause with the flag that would remove it.
fn explain(obstacle: &Obstacle, is_in_frame: bool) -> (&'static str, String) {
    let lack = if is_in_frame {
        "this frame's sandbox lacks “allow-downloads”"
    } else {
        "this tab is still in the sandbox of the frame that opened it, which lacks \
         “allow-downloads” and “allow-popups-to-escape-sandbox”"
    };
    match obstacle {
        Obstacle::Download { name, is_certain: true, .. } => {
            ("Not saved", format!("{name} cannot be saved, because {lack}."))
        }
        Obstacle::Download { name, .. } => (
            "Did the file arrive?",
            format!("The browser was asked to save {name}. If nothing arrives, {lack}."),
        ),
        Obstacle::Clipboard => (
            "Not copied",
            "The browser refused to copy. This frame may lack allow=\"clipboard-write\"."
                .to_owned(),
        ),
        Obstacle::Tab => (
            "No tab was opened",
            "This frame's sandbox lacks “allow-popups”, or the browser blocks pop-ups.".to_owned(),
        ),
    }
}
