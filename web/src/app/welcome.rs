//! What the bare address offers: the way back to what was left at an earlier visit.

use dpop_engine::Input;
use dpop_formats::Draft;
use dpop_layout::shorten;
use yew::prelude::*;

use super::state::{Action, Dialog, Dispatch};
use super::tab::has_copy;
use crate::browser::{address, drafts};
use crate::lessons;
use crate::widgets::{button, element, on};

const MAX_TITLE: usize = 60;

pub(super) struct Welcome {
    draft: Option<Draft>,
    /// The title of the lesson that was left open.
    lesson: Option<String>,
}

impl Welcome {
    /// `None` if nothing was left, or a link or the browser's history has brought something to show.
    pub(super) fn find() -> Option<Self> {
        if !address::fragment().is_empty() || address::is_embedded() || has_copy(&address::kept()) {
            return None;
        }
        let draft = drafts::all().into_iter().next().map(|(_, draft)| draft);
        let lesson = lessons::title_left_open();
        if draft.is_none() && lesson.is_none() { None } else { Some(Self { draft, lesson }) }
    }

    /// `dismiss` takes it away.
    pub(super) fn view(&self, dispatch: &Dispatch, dismiss: Callback<MouseEvent>) -> Html {
        html! {
            <aside class="way-back buttons small" aria-label="Welcome back">
                { element("p", "not-on-phones", "Go on with") }
                if let Some(draft) = &self.draft { { draft_button(draft, dispatch) } }
                if let Some(title) = &self.lesson { { lesson_button(title, dispatch) } }
                { button("Not now", dismiss) }
            </aside>
        }
    }
}

fn draft_button(draft: &Draft, dispatch: &Dispatch) -> Html {
    let text = draft.encode();
    button(
        &format!("Your draft: {}", shorten(draft.heading(), MAX_TITLE)),
        on(dispatch, move || Action::Open(Input::Draft(text.clone(), String::new()))),
    )
}

fn lesson_button(title: &str, dispatch: &Dispatch) -> Html {
    button(
        &format!("Your lesson: {}", shorten(title, MAX_TITLE)),
        on(dispatch, || Action::OpenDialog(Dialog::LessonLeftOpen)),
    )
}
