//! The lesson that is being taken: a strip below the page, which it steers.

use std::rc::Rc;

use dpop_engine::Tab;
use dpop_formats::{Mode, write_settings};
use dpop_model::{Comparison, Options};
use dpop_tutor::lesson::{self, Page, Question};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::Document;
use crate::widgets::form::submitting;
use crate::widgets::{Choice, element, explained, find, focus_first};
use crate::workspace::Navigation;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub title: String,
    pub pages: Rc<[Page]>,
    /// The one that it opens at.
    pub first: usize,
    /// Whether a reload has brought back all but the inspector's tab.
    pub is_resumed: bool,
    /// The instance and the options on screen, unless others are on their way.
    pub shown: Option<(Rc<Document>, Options)>,
    pub navigate: Callback<Navigation>,
    pub on_turn: Callback<usize>,
    pub on_finish: Callback<()>,
    pub on_close: Callback<MouseEvent>,
    /// Begins the next lesson, if there is one.
    pub next: Option<Callback<MouseEvent>>,
}

pub(crate) enum Message {
    Turn(isize),
    Answer(String),
    Check,
}

#[derive(Default)]
pub(super) struct Strip {
    root: NodeRef,
    page: usize,
    answer: String,
    /// Whether the answer was right, once it has been checked.
    verdict: Option<bool>,
}

impl Component for Strip {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let page = context.props().first;
        let Props { is_resumed, pages, navigate, .. } = context.props();
        match is_resumed {
            true => navigate.emit(Navigation::Tab(tab(&pages[page]))),
            false => steer(context.props(), page),
        }
        Self { page, ..Self::default() }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Turn(by) => {
                self.page = self.page.saturating_add_signed(by).min(props.pages.len() - 1);
                self.verdict = None;
                self.answer.clear();
                steer(props, self.page);
                props.on_turn.emit(self.page);
                find(&self.root, ".words").iter().for_each(|words| words.set_scroll_top(0));
            }
            Message::Answer(answer) => (self.answer, self.verdict) = (answer, None),
            Message::Check => {
                self.verdict = props.pages[self.page]
                    .question
                    .as_ref()
                    .map(|question| question.accepts(&self.answer));
                let is_last =
                    props.pages[self.page + 1..].iter().all(|page| page.question.is_none());
                if self.verdict == Some(true) && is_last {
                    props.on_finish.emit(());
                }
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { title, pages, on_close, next, .. } = context.props();
        let link = context.link();
        let Page { text, question, view, .. } = &pages[self.page];
        let is_other = |(document, options): &(Rc<Document>, Options)| {
            document.text != view.lp || *options != view.options
        };
        let is_astray = context.props().shown.as_ref().is_some_and(is_other);
        let (label, onward) = match next {
            _ if self.page + 1 < pages.len() => ("Next page", link.callback(|_| Message::Turn(1))),
            Some(next) => ("Next lesson", next.clone()),
            None => ("Finish", on_close.clone()),
        };
        let is_due = question.is_none() || self.verdict == Some(true);
        html! {
            <section class="lesson" aria-label="Lesson" ref={self.root.clone()}>
                <div class="title">
                    <h2 tabindex="-1">
                        { title }
                        { element("span", "", format!(" · {} of {}", self.page + 1, pages.len())) }
                    </h2>
                    <div class="buttons small">
                        { tool("←", "Previous page", (self.page > 0).then(|| link.callback(|_| Message::Turn(-1)))) }
                        <button class={classes!(is_due.then_some("primary"))} onclick={onward}>
                            { label }
                        </button>
                        { tool("↺", "Show again", Some(link.callback(|_| Message::Turn(0)))) }
                        { tool("✕", "Close lesson", Some(on_close.clone())) }
                    </div>
                </div>
                if is_astray {
                    <p class="astray" role="status">{ "This text is about another run than the one on screen. “Show again” (↺) brings it back." }</p>
                }
                <div class="words" tabindex="0">
                    <div aria-live="polite">
                        { for text.lines().map(|paragraph| element("p", "", explained(paragraph))) }
                    </div>
                    { question.as_ref().map(|question| self.question(context, question)) }
                </div>
            </section>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, is_first: bool) {
        if is_first {
            focus_first(&self.root, "h2");
        }
        find(&self.root, ".verdict")
            .iter()
            .for_each(|verdict| crate::browser::scroll_into_view(verdict));
    }
}

impl Strip {
    fn question(&self, context: &Context<Self>, question: &Question) -> Html {
        let Question { text, choices, hint, explanation, .. } = question;
        let link = context.link();
        let input = if choices.is_empty() {
            let oninput = link.callback(|event: InputEvent| {
                Message::Answer(event.target_unchecked_into::<HtmlInputElement>().value())
            });
            html! {
                <input
                    type="text"
                    aria-label="Your answer"
                    autocomplete="off"
                    value={self.answer.clone()}
                    {oninput}
                />
            }
        } else {
            let choices: Vec<_> =
                choices.iter().map(|choice| (choice.clone(), choice.as_str())).collect();
            Choice::new("Your answer", &choices, &self.answer, link.callback(Message::Answer))
                .radios()
        };
        let verdict = self.verdict.map(|is_right| match is_right {
            true => element("p", "verdict right", format!("✓ Right. {explanation}")),
            false => element("p", "verdict wrong", format!("✕ Not yet. {hint}")),
        });
        html! {
            <form
                onsubmit={submitting(&link.callback(|message: Message| message), || Message::Check)}
            >
                { element("strong", "", text.as_str()) }
                <div class="buttons">{ input }<button>{ "Check" }</button></div>
                <div role="status">{ verdict }</div>
            </form>
        }
    }
}

/// A button that is only a sign on a phone.
fn tool(sign: &'static str, label: &'static str, onclick: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <button aria-label={label} aria-disabled={onclick.is_none().then_some("true")} {onclick}>
            { element("span", "not-on-phones", label) }
            { element("span", "on-phones", sign) }
        </button>
    }
}

fn steer(props: &Props, page: usize) {
    let mut view = props.pages[page].view.clone();
    view.compare = (view.mode == Mode::Compare).then(|| write_settings(&Comparison::default()));
    props.navigate.emit(Navigation::Show(view, tab(&props.pages[page])));
}

fn tab(page: &Page) -> Tab {
    match page.tab {
        _ if page.constraints => Tab::Constraints,
        lesson::Tab::Table => Tab::Table,
        lesson::Tab::Program => Tab::Program,
        lesson::Tab::Knowledge => Tab::Knowledge,
        lesson::Tab::Messages => Tab::Messages,
    }
}
