//! The root component. It owns the state, the worker and the timers.

use std::rc::Rc;

use dpop_formats::{Link, Mode};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::widgets::{Tooltip, button};
use super::{Dispatch, draw, explore, header, keys, on};
use crate::browser::{self, worker::Client};
use crate::state::{Action, Command, Delivery, Document, Look, Move, Notice, Shareable, State};
use crate::wire::{Export, Input, Reply};

/// How long a step is shown while playing at normal speed.
const STEP_MILLISECONDS: u32 = 2200;
/// How long typing must rest before it is read.
const PAUSE_MILLISECONDS: u32 = 350;
/// Larger instances are not kept in the address bar, because compressing them takes a while.
const MAX_IN_ADDRESS: usize = 200_000;

pub(crate) enum Message {
    Action(Action),
    Worker(Option<Reply>),
    Key(KeyboardEvent),
    AddressChanged,
    SaveAddress,
}

pub(crate) struct App {
    state: State,
    dispatch: Dispatch,
    /// `None` if the browser cannot start a worker.
    client: Option<Client>,
    playback: Option<Timeout>,
    saving: Option<Timeout>,
    pause: Option<Timeout>,
    /// Whether what is being opened came from the address bar, and so has its history entry.
    following_address: bool,
    _listeners: [EventListener; 2],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let (on_key, on_address) =
            (link.callback(Message::Key), link.callback(|()| Message::AddressChanged));
        let (window, options) = (browser::window(), EventListenerOptions::enable_prevent_default());
        let listeners = [
            EventListener::new_with_options(&window, "keydown", options, move |event| {
                let event: &KeyboardEvent = event.unchecked_ref();
                if keys::claims(event) {
                    on_key.emit(event.clone());
                }
            }),
            EventListener::new(&window, "hashchange", move |_| on_address.emit(())),
        ];
        let look = Look::from_classes(&browser::stored_look());
        browser::set_look(&look.classes());
        let mut app = Self {
            state: State::new(Rc::new(browser::now), look),
            dispatch: link.callback(Message::Action),
            client: Client::start(link.callback(Message::Worker)).ok(),
            playback: None,
            saving: None,
            pause: None,
            following_address: false,
            _listeners: listeners,
        };
        app.act(context, Action::Open(addressed_input()));
        browser::worker::warm_up();
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Action(action) => Some(action),
            Message::Worker(Some(reply)) => Some(Action::Reply(reply)),
            // A worker that dies before it is even ready would only do so again.
            Message::Worker(None) => {
                self.client.take_if(|client| !client.is_ready());
                Some(Action::WorkerDied)
            }
            Message::Key(event) => keys::action(&event, &self.state),
            Message::AddressChanged => {
                self.following_address = true;
                Some(Action::Open(addressed_input()))
            }
            Message::SaveAddress if self.state.is_opening() => None,
            Message::SaveAddress => {
                browser::replace_fragment(&fragment_of(self.state.shareable()));
                None
            }
        };
        action.map(|action| self.act(context, action)).is_some()
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let (state, dispatch) = (&self.state, &self.dispatch);
        if self.client.is_none() {
            return html! {
                <p class="loading" role="alert">
                    { "The solver could not be started. Reload the page, from a web server, in a current browser." }
                </p>
            };
        }
        html! {
            <div class="app">
                { header::view(state, dispatch) }
                <div class="notices">
                    { for state.notice.as_ref().map(|notice| notice_view(notice, dispatch)) }
                </div>
                { match state.mode {
                    Mode::Explore => explore::view(state, dispatch),
                    Mode::Draw => draw::view(state, dispatch),
                } }
                <Tooltip />
            </div>
        }
    }
}

impl App {
    fn act(&mut self, context: &Context<Self>, action: Action) {
        let link = context.link();
        if let Action::SetLook(look) = &action {
            browser::set_look(&look.classes());
        }
        let is_reply = matches!(action, Action::Reply(_));
        let by_user = !is_reply || self.state.history.can_undo();
        let (before, shown) = (self.state.cursor.clone(), self.state.shareable());
        for command in self.state.update(action) {
            match (command, &self.client) {
                (Command::Send(request), Some(client)) => client.send(&request),
                (Command::Restart, Some(_)) => {
                    self.client = Client::start(link.callback(Message::Worker)).ok()
                }
                (Command::Deliver(export, delivery), _) => {
                    link.send_future(deliver(export, delivery))
                }
                (_, None) => {}
            }
        }
        if !is_reply {
            let pause = link.callback(|()| Message::Action(Action::Pause));
            self.pause = self
                .state
                .editing
                .is_typing
                .then(|| Timeout::new(PAUSE_MILLISECONDS, move || pause.emit(())));
        }
        // What another instance replaces keeps its entry, so the browser's Back button returns to it.
        let lineage = self.state.history.current().map(|document| document.lineage);
        if !self.following_address
            && shown.as_ref().is_some_and(|old| Some(old.document.lineage) != lineage)
        {
            browser::replace_fragment(&fragment_of(shown));
            browser::push_fragment(&fragment_of(self.state.shareable()));
        }
        self.following_address &= self.state.is_opening();

        let cursor = &self.state.cursor;
        let playing = cursor.playing && self.state.stage().is_some();
        if !playing || *cursor != before || self.playback.is_none() {
            let tick = link.callback(|()| Message::Action(Action::Move(Move::Tick)));
            self.playback = playing.then(|| {
                Timeout::new(STEP_MILLISECONDS * 100 / cursor.speed, move || tick.emit(()))
            });
        }
        if by_user && self.state.history.current().is_some() {
            let save = link.callback(|()| Message::SaveAddress);
            self.saving = Some(Timeout::new(300, move || save.emit(())));
        }
    }
}

async fn deliver(Export { name, text, warnings }: Export, delivery: Delivery) -> Message {
    let (worked, done) = match delivery {
        Delivery::Copy => (browser::copy(text).await, format!("Copied {name}.")),
        Delivery::Download => (browser::download(&name, &text).is_ok(), format!("Saved {name}.")),
    };
    Message::Action(Action::Notify(match worked {
        true => Notice::warning(&done, warnings).or(Notice::done(&done)),
        false => Notice::error("The browser refused that.", "Try the other button."),
    }))
}

/// The address bar is kept a link to what is on screen, so that a reload loses nothing.
fn fragment_of(content: Option<Shareable>) -> String {
    let small = content.filter(|content| content.document.text.len() <= MAX_IN_ADDRESS);
    small.and_then(|content| content.fragment().ok()).unwrap_or_default()
}

fn addressed_input() -> Input {
    Some(browser::fragment())
        .filter(|fragment| Link::is_link(fragment))
        .map_or_else(|| Document::example(0), Input::Link)
}

fn notice_view(notice: &Notice, dispatch: &Dispatch) -> Html {
    if notice.is_passing() {
        return html! { <p class="toast" role="status">{ &notice.title }</p> };
    }
    html! {
        <section
            class={classes!("notice", notice.is_error().then_some("error"))}
            role={if notice.is_error() { "alert" } else { "status" }}
        >
            <div><strong>{ &notice.title }</strong><pre tabindex="0">{ &notice.text }</pre></div>
            { button("Dismiss", on(dispatch, || Action::Notify(None))) }
        </section>
    }
}
