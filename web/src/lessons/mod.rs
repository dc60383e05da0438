//! The list of lessons, which the site's `lessons` folder gives, and the one that is being taken.
//! The component holds the [`State`] and the worker, and draws.

mod action;
mod column;
mod file;
mod list;
mod state;
mod stored;
mod taken;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_engine::JobReply;
use dpop_model::Options;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::browser::store::on_other_tab;
use crate::browser::{self, reload, site};
use crate::document::Document;
use crate::widgets::{find, focus_first};
use crate::workspace::Navigation;
pub(crate) use action::Wanted;
use action::{Action, Command};
use file::File;
use state::State;
pub(crate) use stored::title_left_open;

/// The name under which the open lesson is handed on across a reload.
const HANDED_ON: &str = "lesson";

/// How a view reports an action.
type Dispatch = Callback<Action>;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// How often the list has been opened.
    pub openings: u32,
    /// What was asked for at the latest opening.
    pub wanted: Option<Wanted>,
    /// The instance to which the browser's Back or Forward last led.
    pub returned_to: Option<Rc<Document>>,
    /// The instance and the options on screen, unless others are on their way.
    pub shown: Option<(Rc<Document>, Options)>,
    pub navigate: Callback<Navigation>,
}

pub(crate) enum Message {
    Action(Action),
    /// `None` if the worker has died.
    Worker(Option<JobReply>),
}

pub(crate) struct Lessons {
    state: State,
    worker: Option<JobHandle>,
    column: NodeRef,
    /// Whether the column's heading is to get the focus once it is drawn.
    is_focus_due: bool,
    _listener: EventListener,
}

impl Component for Lessons {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let dispatch = context.link().callback(Message::Action);
        let mut lessons = Self {
            state: State::default(),
            worker: None,
            column: NodeRef::default(),
            is_focus_due: false,
            _listener: on_other_tab(move || dispatch.emit(Action::StorageChanged)),
        };
        if let Some(handed_on) = reload::take(HANDED_ON) {
            lessons.act(context, Action::Resume(handed_on));
        }
        lessons
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let props = context.props();
        if props.openings != before.openings {
            self.act(context, Action::Open(props.wanted));
        }
        if props.returned_to != before.returned_to
            && let Some(document) = &props.returned_to
        {
            self.act(context, Action::ReturnTo(document.text.clone()));
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Action(action) => action,
            Message::Worker(Some(reply)) => Action::Reply(reply),
            Message::Worker(None) => {
                let Some(worker) = &self.worker else { return false };
                Action::WorkerDied(worker.failure())
            }
        };
        self.act(context, action);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let dispatch = context.link().callback(Message::Action);
        html! {
            <>
                { column::view(&self.state, context.props().shown.as_ref(), &self.column, &dispatch) }
                { list::view(&self.state, &dispatch) }
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if self.is_focus_due {
            self.is_focus_due = false;
            focus_first(&self.column, "h2");
        }
        if let Some(verdict) = find(&self.column, ".verdict") {
            browser::scroll_into_view(&verdict);
        }
    }
}

impl Lessons {
    fn act(&mut self, context: &Context<Self>, action: Action) {
        for command in self.state.update(action) {
            self.perform(context, command);
        }
    }

    fn perform(&mut self, context: &Context<Self>, command: Command) {
        let link = context.link();
        match command {
            Command::FetchList(wanted) => link.send_future(async move {
                Message::Action(Action::Listed { files: fetch_list().await, wanted })
            }),
            Command::StartJob(job) => {
                self.worker = Some(JobHandle::start(*job, link.callback(Message::Worker)));
            }
            Command::EndJob => self.worker = None,
            Command::LoadProgress(titles) => {
                let mut all = BTreeMap::new();
                for title in titles {
                    let progress = stored::load_progress(&title);
                    all.insert(title, progress);
                }
                self.act(context, Action::ProgressLoaded(all));
            }
            Command::StoreBookmark { title, page } => stored::store_bookmark(&title, page),
            Command::StoreFinished { title } => stored::store_finished(&title),
            Command::LoadLeftOpen => {
                if let Some(file) = stored::load_left_open() {
                    self.act(context, Action::Take(file));
                }
            }
            Command::StoreLeftOpen(file) => stored::store_left_open(&file),
            Command::ForgetLeftOpen => stored::forget_left_open(),
            Command::HandOn(text) => reload::hand_on(HANDED_ON, text.as_deref()),
            Command::ShowList => browser::show_dialog(list::DIALOG),
            Command::CloseList => {
                browser::close_dialog(list::DIALOG);
            }
            Command::FocusHeading => self.is_focus_due = true,
            Command::FocusOpener => {
                if let Some(opener) = browser::document().get_element_by_id("open-lessons") {
                    let _ = opener.unchecked_into::<HtmlElement>().focus();
                }
            }
            Command::ScrollToTop => {
                if let Some(words) = find(&self.column, ".words") {
                    words.set_scroll_top(0);
                }
            }
            Command::Navigate(navigation) => context.props().navigate.emit(navigation),
        }
    }
}

/// The site's lessons, or `None` if their index could not be fetched.
async fn fetch_list() -> Option<Vec<Rc<File>>> {
    let index = site::fetch("lessons/index.txt").await?;
    let mut files = Vec::new();
    for name in file::names_in(&index)? {
        let path = format!("lessons/{}", js_sys::encode_uri_component(&name));
        files.push(match site::fetch(&path).await {
            Some(bytes) => File::read(&name, &bytes),
            None => File::missing(&name),
        });
    }
    Some(files)
}
