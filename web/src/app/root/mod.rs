//! The root component. It owns the tab, the worker and the timers.

mod commands;
mod listeners;
mod view;

use std::rc::Rc;

use dpop_engine::Reply;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::state::{Action, Dispatch, Look, Notice, Obstacle, Shareable, State};
use super::tab::{Browser, Tab};
use super::welcome::Welcome;
use super::{focus, keys};
use crate::browser::client::Client;
use crate::browser::clipboard::PendingCopy;
use crate::browser::failure::Failure;
use crate::browser::{self, address, panic};
use crate::homework::Visit;
use crate::lessons::Wanted;
use crate::widgets::Easel;
use crate::workspace::Navigation;
use crate::{draw, explore};
use commands::start_worker;

pub(crate) enum Message {
    Action(Action),
    /// `None` if the worker has died.
    Worker(Option<Box<Reply>>),
    Key(KeyboardEvent),
    AddressChanged,
    /// It is time to store the work.
    Keep,
    /// The page is being closed.
    Leave,
    DismissWelcome,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub on_homework: Callback<Visit>,
}

pub(crate) struct App {
    tab: Tab,
    /// These are made once, so that a component whose other properties are the same is not redrawn.
    dispatch: Dispatch,
    dispatch_draw: Callback<draw::Action>,
    dispatch_explore: Callback<explore::Action>,
    navigate: Callback<Navigation>,
    on_refusal: Callback<Option<String>>,
    /// An `Err` if the browser cannot start a worker.
    client: Result<Client, Failure>,
    /// The write to the clipboard that waits for the worker's text.
    copying: Option<PendingCopy>,
    /// What the user was last kept from, and what was on screen then.
    obstacle: Option<(Obstacle, Option<Shareable>)>,
    /// The id of a dialog that is to open once it is drawn.
    opening_dialog: Option<&'static str>,
    /// How often the list of lessons has been opened.
    lesson_openings: u32,
    /// The lesson that was last asked for without the list.
    wanted_lesson: Option<Wanted>,
    /// The name and text of the program that was last opened in the scratchpad.
    program: Option<Rc<(String, String)>>,
    welcome: Option<Welcome>,
    /// Where the canvas on the screen leaves its picture for Export.
    easel: Easel,
    /// The timer for the next step of playing.
    playback: Option<Timeout>,
    /// The timer for storing the work.
    keeping: Option<Timeout>,
    /// The timer for a pause in typing.
    pause: Option<Timeout>,
    /// What had the focus before the latest action.
    focused: Option<Element>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let dispatch = link.callback(Message::Action);
        let listeners = listeners::listen(link, &dispatch);
        let stored = browser::stored_look();
        let welcome = Welcome::find();
        let look = Look::from_classes(&stored);
        browser::set_look(&look.classes());
        let mut state = State::new(Rc::new(browser::now), look);
        state.is_phone = browser::is_phone();
        let tab = Tab::new(state, Rc::new(Browser));
        panic::set_rescuer(tab.rescuer());
        let mut app = Self {
            tab,
            client: start_worker(context),
            dispatch_draw: dispatch.reform(Action::Draw),
            dispatch_explore: dispatch.reform(Action::Explore),
            navigate: dispatch.reform(Action::Navigate),
            on_refusal: dispatch.reform(refusal),
            copying: None,
            obstacle: None,
            opening_dialog: None,
            lesson_openings: 0,
            wanted_lesson: None,
            program: None,
            welcome,
            easel: Easel::default(),
            dispatch,
            playback: None,
            keeping: None,
            pause: None,
            focused: None,
            _listeners: listeners,
        };
        Component::update(&mut app, context, Message::AddressChanged);
        if !address::is_embedded() {
            browser::client::warm_up();
        }
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            // The window reports each change of its size, and few of them matter.
            Message::Action(Action::SetPhone(is_phone)) if is_phone == self.tab.state.is_phone => {
                return false;
            }
            Message::Action(action) => self.act(context, action),
            Message::Worker(Some(reply)) => self.act(context, Action::Reply(reply)),
            Message::Worker(None) => {
                let failure = self.lose_worker();
                self.act(context, Action::WorkerDied(failure));
            }
            Message::Key(event) => match keys::action(&event, &self.tab.state) {
                Some(action) => self.act(context, action),
                None => return false,
            },
            Message::AddressChanged => self.change(context, false, Tab::follow_address),
            Message::Leave => self.change(context, false, Tab::leave),
            Message::DismissWelcome => return self.welcome.take().is_some(),
            Message::Keep => {
                self.keeping = None;
                return self.tab.keep();
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        match self.client {
            Ok(_) => self.page(context),
            Err(failure) => self.without_worker(failure),
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        focus::recover(self.focused.take());
        if let Some(id) = self.opening_dialog.take() {
            browser::show_dialog(id);
        }
    }

    /// An assignment has taken the page, and the address.
    fn destroy(&mut self, _: &Context<Self>) {
        self.tab.close();
    }
}

impl App {
    /// Returns why the worker has died.
    fn lose_worker(&mut self) -> Failure {
        let client = match &self.client {
            Ok(client) => client,
            Err(known) => return *known,
        };
        let failure = client.failure();
        // A worker that dies before it is even ready would only do so again.
        if !client.is_ready() {
            self.client = Err(failure);
        }
        failure
    }
}

/// Shows why a setting was refused, or takes that notice away.
fn refusal(words: Option<String>) -> Action {
    let heading = "A setting was refused, and is not in this run.";
    Action::Notify(Notice::warning(heading, words.unwrap_or_default()))
}
