//! The lesson that is being taken: a strip below the page, which it steers.

use std::rc::Rc;

use dpop_model::Options;
use dpop_tutor::lesson::Question;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Dispatch;
use super::action::Action;
use super::state::State;
use super::taken::Taken;
use crate::document::Document;
use crate::widgets::form::submitting;
use crate::widgets::{Choice, element, explained, on, renewed};

const ASTRAY: &str =
    "This text is about another run than the one on screen. “Show again” (↺) brings it back.";

/// `shown` is the instance and the options on screen. `root` is set to the strip's element.
pub(super) fn view(
    state: &State,
    shown: Option<&(Rc<Document>, Options)>,
    root: &NodeRef,
    dispatch: &Dispatch,
) -> Html {
    let Some(taken) = &state.taken else { return Html::default() };
    let page = taken.page();
    let place = format!(" · {} of {}", taken.position + 1, taken.pages.len());
    let is_astray =
        shown.is_some_and(|(document, options)| !taken.is_about(&document.text, options));
    renewed(html! {
        <section key={state.entries} class="lesson" aria-label="Lesson" ref={root.clone()}>
            <div class="title">
                <h2 tabindex="-1">{ taken.file.title() }{ element("span", "", place) }</h2>
                { buttons(taken, state.next_lesson().is_some(), dispatch) }
            </div>
            if is_astray {
                <p class="astray" role="status">{ ASTRAY }</p>
            }
            <div class="words" tabindex="0">
                <div aria-live="polite">
                    { for page.text.lines().map(|paragraph| element("p", "", explained(paragraph))) }
                </div>
                if let Some(question) = &page.question {
                    { question_form(question, taken, dispatch) }
                }
            </div>
        </section>
    })
}

fn buttons(taken: &Taken, has_next_lesson: bool, dispatch: &Dispatch) -> Html {
    let go_back =
        if taken.position > 0 { Some(on(dispatch, || Action::PreviousPage)) } else { None };
    let onward = if taken.has_next_page() {
        "Next page"
    } else if has_next_lesson {
        "Next lesson"
    } else {
        "Finish"
    };
    let class = if taken.is_page_done() { Some("primary") } else { None };
    html! {
        <div class="buttons small">
            { tool("←", "Previous page", go_back) }
            <button {class} onclick={on(dispatch, || Action::GoOn)}>{ onward }</button>
            { tool("↺", "Show again", Some(on(dispatch, || Action::ShowAgain))) }
            { tool("✕", "Close lesson", Some(on(dispatch, || Action::Close))) }
        </div>
    }
}

/// A button that is only a sign on a phone. Without `onclick`, it is out of use.
fn tool(sign: &'static str, label: &'static str, onclick: Option<Callback<MouseEvent>>) -> Html {
    let disabled = if onclick.is_none() { Some("true") } else { None };
    html! {
        <button aria-label={label} aria-disabled={disabled} {onclick}>
            { element("span", "not-on-phones", label) }
            { element("span", "on-phones", sign) }
        </button>
    }
}

fn question_form(question: &Question, taken: &Taken, dispatch: &Dispatch) -> Html {
    let verdict = match taken.verdict {
        Some(true) => element("p", "verdict right", format!("✓ Right. {}", question.explanation)),
        Some(false) => element("p", "verdict wrong", format!("✕ Not yet. {}", question.hint)),
        None => Html::default(),
    };
    html! {
        <form onsubmit={submitting(dispatch, || Action::Check)}>
            { element("strong", "", question.text.as_str()) }
            <div class="buttons">
                { answer_input(question, &taken.answer, dispatch) }
                <button>{ "Check" }</button>
            </div>
            <div role="status">{ verdict }</div>
        </form>
    }
}

/// The question's choices, or a box if it has none.
fn answer_input(question: &Question, answer: &str, dispatch: &Dispatch) -> Html {
    let answer = answer.to_owned();
    if question.choices.is_empty() {
        let oninput = dispatch.reform(|event: InputEvent| {
            Action::Answer(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        return html! {
            <input type="text" aria-label="Your answer" autocomplete="off" value={answer} {oninput} />
        };
    }
    let choices: Vec<_> =
        question.choices.iter().map(|choice| (choice.clone(), choice.as_str())).collect();
    Choice::new("Your answer", &choices, &answer, dispatch.reform(Action::Answer)).radios()
}
