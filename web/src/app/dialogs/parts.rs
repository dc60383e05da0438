//! What several dialogs have in them.

use yew::prelude::*;

use crate::app::state::{Action, Dialog, Dispatch, Obstacle, Shareable};
use crate::browser::{address, frame};
use crate::draw::LeftOut;
use crate::widgets::{button, maybe, on};
use crate::workspace::Navigation;

/// Says that `thing`, such as a link, is not all that Draw shows.
pub(super) fn caution(left_out: Option<&LeftOut>, thing: &str) -> Html {
    let Some(left_out) = left_out else { return Html::default() };
    html! {
        <div class="caution left-out" role="alert">
            <strong>{ left_out.heading(thing) }</strong>
            <p>{ &left_out.details }</p>
        </div>
    }
}

/// Says why a link to `content` will not do, and offers its file.
pub(super) fn file_instead(cause: &str, content: &Shareable, dispatch: &Dispatch) -> Html {
    let document = content.document.clone();
    let save =
        move || Action::Navigate(Navigation::Save(document.name.clone(), document.text.clone()));
    html! {
        <div class="caution" role="alert">
            <p>{ cause }</p>
            { button("Save the file instead", on(dispatch, save)) }
        </div>
    }
}

/// The link to `content`. Before any has been opened, it is the one that the page came by.
pub(super) fn link_to(content: Option<&Shareable>) -> Result<String, String> {
    match content {
        Some(content) => content.link(&address::with("")),
        None => Ok(address::with(&address::fragment())),
    }
}

/// Opens the whole page in a tab, with `content`. The link is made just before it is followed.
pub(crate) fn tab_link(content: Option<Shareable>, dispatch: &Dispatch) -> Html {
    let onclick = maybe(dispatch, move |event: MouseEvent| {
        // A link that the browser followed by itself would fail without a word.
        event.prevent_default();
        let is_open = link_to(content.as_ref()).is_ok_and(|link| frame::open_tab(&link));
        if is_open { None } else { Some(Action::OpenDialog(Dialog::Obstacle(Obstacle::Tab))) }
    });
    html! {
        <a href={address::with(&address::fragment())} target="_blank" rel="noopener" {onclick}>
            { "Open in a tab ↗" }
        </a>
    }
}
