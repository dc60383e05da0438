//! The root component. It owns the tab, the worker and the timers.

mod commands;

use std::rc::Rc;

use dpop_engine::Reply;
use dpop_formats::Mode;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::dialogs::{ObstacleDialog, tab_link};
use super::state::{Action, Dispatch, Look, Notice, Obstacle, Shareable, State};
use super::tab::{Browser, Tab};
use super::welcome::Welcome;
use super::{focus, header, keys, notice};
use crate::browser::client::Client;
use crate::browser::clipboard::PendingCopy;
use crate::browser::failure::{Failure, describe_no_start};
use crate::browser::{self, address, file_input, forms, frame, panic};
use crate::compare::Compare;
use crate::generate::Generate;
use crate::homework::Visit;
use crate::lessons::{Lessons, Wanted};
use crate::practise::Practise;
use crate::scratchpad::Scratchpad;
use crate::widgets::{Tooltip, TypedFor, button, element, on};
use crate::workspace::{Navigation, Workspace};
use crate::{draw, explore};
use commands::start_worker;

pub(crate) enum Message {
    Action(Action),
    Worker(Option<Reply>),
    Key(KeyboardEvent),
    AddressChanged,
    Keep,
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
    playback: Option<Timeout>,
    keeping: Option<Timeout>,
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
        let window = browser::window();
        let dispatch = link.callback(Message::Action);
        let on_key = link.callback(Message::Key);
        let listen = |kind: &'static str, message: fn() -> Message| {
            let link = link.clone();
            EventListener::new(&window, kind, move |_| link.send_message(message()))
        };
        let mut listeners = vec![
            EventListener::new_with_options(
                &window,
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let event: &KeyboardEvent = event.unchecked_ref();
                    if keys::claims(event) {
                        on_key.emit(event.clone());
                    }
                },
            ),
            listen("popstate", || Message::AddressChanged),
            // The old instance is still open then, and a half-typed parameter belongs to it.
            EventListener::new(&window, "popstate", |_| focus::commit_field()),
            listen("pagehide", || {
                focus::commit_field();
                Message::Leave
            }),
            listen("resize", || Message::Action(Action::SetPhone(browser::is_phone()))),
            listen("fullscreenchange", || {
                Message::Action(Action::SetFullScreen(
                    browser::document().fullscreen_element().is_some(),
                ))
            }),
            focus::release_after_clicks(),
            forms::submit_on_clicks(),
        ];
        listeners.extend(file_input::listen(&dispatch.reform(Action::Receive)));
        let stored = browser::stored_look();
        let welcome = Welcome::find(stored.is_empty());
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
            on_refusal: dispatch.reform(|words: Option<String>| {
                let heading = "A setting was refused, and is not in this run.";
                Action::Notify(Notice::warning(heading, words.unwrap_or_default()))
            }),
            copying: None,
            obstacle: None,
            opening_dialog: None,
            lesson_openings: 0,
            wanted_lesson: None,
            program: None,
            welcome,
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
        let action = match message {
            Message::Action(Action::SetPhone(is_phone)) if is_phone == self.tab.state.is_phone => {
                None
            }
            Message::Action(action) => Some(action),
            Message::Worker(Some(reply)) => Some(Action::Reply(reply)),
            // A worker that dies before it is even ready would only do so again.
            Message::Worker(None) => {
                let failure = self.client.as_ref().map_or_else(|known| *known, Client::failure);
                if !self.client.as_ref().is_ok_and(Client::is_ready) {
                    self.client = Err(failure);
                }
                Some(Action::WorkerDied(failure))
            }
            Message::Key(event) => keys::action(&event, &self.tab.state),
            Message::AddressChanged => {
                self.change(context, false, Tab::follow_address);
                return true;
            }
            Message::DismissWelcome => return self.welcome.take().is_some(),
            Message::Leave => {
                self.change(context, false, Tab::leave);
                return true;
            }
            Message::Keep => {
                self.keeping = None;
                return self.tab.keep();
            }
        };
        action.map(|action| self.act(context, action)).is_some()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let state = &self.tab.state;
        let dispatch = &self.dispatch;
        let obstacle = Html::from_iter(self.obstacle.clone().map(|(obstacle, content)| {
            html! { <ObstacleDialog {obstacle} {content} dispatch={dispatch.clone()} /> }
        }));
        if let Err(failure) = self.client {
            return html! {
                <div class="loading">
                    <p role="alert">{ describe_no_start(failure) }</p>
                    { frame::is_inside().then(|| tab_link(state.shareable(), dispatch)) }
                    { obstacle }
                </div>
            };
        }
        let workspace = self.workspace();
        let magnification = state.look.magnification();
        let is_at_start = state.mode == Mode::Explore && state.explore.cursor.step == 0;
        let welcome = self.welcome.as_ref().filter(|welcome| match welcome {
            Welcome::FirstVisit => is_at_start || state.mode == Mode::Draw,
            // The user has turned to something else once there is something to undo.
            Welcome::Return { .. } => is_at_start && state.draw.history.undoable().is_none(),
        });
        let has_controls = state.is_phone && state.mode == Mode::Explore;
        let controls = Html::from_iter(
            has_controls.then(|| explore::controls(&state.explore, &self.dispatch_explore)),
        );
        let main = match state.mode {
            Mode::Draw => draw::view(&state.draw, magnification, &self.dispatch_draw),
            Mode::Explore => explore::view(
                &state.explore,
                state.document().map(Rc::as_ref),
                (magnification, state.is_phone),
                &self.dispatch_explore,
            ),
            // These are always there, so that they keep their state, and draw only in their mode.
            Mode::Practise | Mode::Compare => Html::default(),
        };
        let main = self.with_typed_for(main);
        let controls = self.with_typed_for(controls);
        html! {
            <>
                <div class={classes!("app", state.is_full_screen.then_some("full-screen"))}>
                    { if address::is_embedded() { header::embedded(state, controls, dispatch) } else { header::view(state, controls, dispatch) } }
                    <div class="notices">
                        { welcome.map(|it| it.view(dispatch, context.link().callback(|_| Message::DismissWelcome))) }
                        { notice::left_out(state, dispatch) }
                        { for state.notice.as_ref().map(|notice| notice::view(notice, dispatch)) }
                    </div>
                    { main }
                    <Practise ..workspace.clone() />
                    <Compare ..workspace.clone() />
                    <Tooltip />
                    if state.is_full_screen {
                        { element("div", "leave buttons small", button("Leave full screen", on(dispatch, || Action::SetFullScreen(false)))) }
                    }
                </div>
                <Lessons
                    openings={self.lesson_openings}
                    wanted={self.wanted_lesson}
                    shown={workspace.document.clone().filter(|_| !state.is_opening()).zip(Some(workspace.options.clone()))}
                    returned_to={self.tab.returned_to.clone()}
                    navigate={self.navigate.clone()}
                />
                <Scratchpad program={self.program.clone()} navigate={self.navigate.clone()} />
                <Generate ..workspace />
                { obstacle }
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        focus::recover(self.focused.take());
        self.opening_dialog.take().into_iter().for_each(browser::show_dialog);
    }

    /// An assignment has taken the page, and the address.
    fn destroy(&mut self, _: &Context<Self>) {
        self.tab.close();
    }
}

impl App {
    /// Tells the parameters' boxes in `part` which document they are about.
    fn with_typed_for(&self, part: Html) -> Html {
        let lineage = self.tab.state.document().map(|document| document.lineage);
        let context = TypedFor { lineage, on_refusal: self.on_refusal.clone() };
        html! { <ContextProvider<TypedFor> {context}>{ part }</ContextProvider<TypedFor>> }
    }

    fn workspace(&self) -> Workspace {
        let state = &self.tab.state;
        Workspace {
            mode: state.mode,
            document: state.document().cloned(),
            options: state.explore.options.clone(),
            memory: state.explore.memory,
            magnification: state.look.magnification(),
            is_phone: state.is_phone,
            compare: state.compare.clone(),
            practise: state.practise.clone(),
            navigate: self.navigate.clone(),
        }
    }
}
