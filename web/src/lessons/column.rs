//! The lesson that is being taken: the main text, beside the picture that it steers.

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
use crate::widgets::{Choice, button_if, element, explained, on, renewed};

const ASTRAY: &str =
    "This text is about another run than the one on screen. “Show again” (↺) brings it back.";

/// `shown` is the instance and the options on screen. `root` is set to the column's element.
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
                <div class="buttons small">
                    { tool("↺", "Show again", on(dispatch, || Action::ShowAgain)) }
                    { tool("✕", "Close lesson", on(dispatch, || Action::Close)) }
                </div>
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
            { page_turners(taken, state.next_lesson().is_some(), dispatch) }
        </section>
    })
}

fn page_turners(taken: &Taken, has_next_lesson: bool, dispatch: &Dispatch) -> Html {
    let onward = if taken.has_next_page() {
        "Next"
    } else if has_next_lesson {
        "Next lesson"
    } else {
        "Finish"
    };
    let class = if taken.is_page_done() { Some("primary") } else { None };
    html! {
        <div class="buttons turners">
            { button_if(taken.position > 0, "Back", on(dispatch, || Action::PreviousPage)) }
            <button {class} onclick={on(dispatch, || Action::GoOn)}>{ onward }</button>
        </div>
    }
}

/// A button that is only a sign.
fn tool(sign: &'static str, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-label={label} title={label} {onclick}>{ sign }</button> }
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
                <button class={classes!((!taken.is_page_done()).then_some("primary"))}>{ "Check" }</button>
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
