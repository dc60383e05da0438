//! Hands an action to the reducer, carries out its commands, and sets the timers that follow.

use std::ops::ControlFlow;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{App, Message};
use crate::app::delivery;
use crate::app::state::{Action, Command, Dialog, Notice};
use crate::app::tab::Tab;
use crate::browser;
use crate::browser::client::Client;
use crate::browser::clipboard::PendingCopy;
use crate::browser::failure::Failure;
use crate::explore::{Delivery, Move};
use crate::homework::Visit;
use crate::lessons::Wanted;
use crate::{draw, explore};

/// How long typing must rest before it is read, and anything before it is kept.
const PAUSE_MILLISECONDS: u32 = 350;

impl App {
    pub(super) fn act(&mut self, context: &Context<Self>, action: Action) {
        match &action {
            Action::SetLook(look) => browser::set_look(&look.classes()),
            Action::SetFullScreen(is_wanted) => browser::set_full_screen(*is_wanted),
            _ => {}
        }
        let is_reply = matches!(action, Action::Reply(_));
        self.change(context, is_reply, |tab| tab.act(action));
    }

    /// Lets `change` work on the tab. `is_reply` says that the worker has caused it, and not the user.
    pub(super) fn change(
        &mut self,
        context: &Context<Self>,
        is_reply: bool,
        change: impl FnOnce(&mut Tab) -> Vec<Command>,
    ) {
        let cursor_before = self.tab.state.explore.cursor.clone();
        if self.focused.is_none() {
            self.focused = browser::document().active_element();
        }
        for command in change(&mut self.tab) {
            if self.carry_out(context, command).is_break() {
                return;
            }
        }
        if !self.tab.state.is_copying() {
            self.copying = None;
        }
        let has_moved = self.tab.state.explore.cursor != cursor_before;
        self.set_timers(context, is_reply, has_moved);
    }

    /// Breaks if an assignment takes the page.
    fn carry_out(&mut self, context: &Context<Self>, command: Command) -> ControlFlow<()> {
        match command {
            Command::Send(request) => {
                if let Ok(client) = &self.client {
                    client.send(&request);
                }
            }
            Command::Restart => {
                if self.client.is_ok() {
                    self.client = start_worker(context);
                }
            }
            Command::OpenDialog(dialog) => self.open_dialog(dialog),
            Command::OpenHomework(files) => match Visit::with(files) {
                Ok(visit) => {
                    self.tab.keep();
                    context.props().on_homework.emit(visit);
                    return ControlFlow::Break(());
                }
                Err(cause) => self.tab.state.notice = Notice::not_opened(cause),
            },
            Command::BeginCopy => self.copying = PendingCopy::begin(),
            Command::Deliver(export, Delivery::Copy) => {
                let copying = delivery::copy(export, self.copying.take());
                context.link().send_future(async { Message::Action(copying.await) });
            }
            Command::Deliver(export, _) => {
                self.dispatch.emit(delivery::save(export.name, export.text, export.warnings));
            }
            Command::Save(name, text, warnings) => {
                self.dispatch.emit(delivery::save(name, text, warnings));
            }
        }
        ControlFlow::Continue(())
    }

    /// A timer that is replaced or dropped is cancelled.
    fn set_timers(&mut self, context: &Context<Self>, is_reply: bool, has_moved: bool) {
        let state = &self.tab.state;
        if !is_reply {
            self.pause = None;
            if state.draw.editing.is_typing {
                let pause = Message::Action(Action::Draw(draw::Action::Pause));
                self.pause = Some(later(context, PAUSE_MILLISECONDS, pause));
            }
        }

        let cursor = &state.explore.cursor;
        if !cursor.playing || state.explore.run().is_none() {
            self.playback = None;
        } else if has_moved || self.playback.is_none() {
            let tick = Message::Action(Action::Explore(explore::Action::Move(Move::Tick)));
            self.playback = Some(later(context, cursor.step_milliseconds(), tick));
        }

        // A stream of replies must not put the keeping off.
        if self.tab.is_outdated() && (!is_reply || self.keeping.is_none()) {
            self.keeping = Some(later(context, PAUSE_MILLISECONDS, Message::Keep));
        }
    }

    fn open_dialog(&mut self, dialog: Dialog) {
        self.opening_dialog = Some(match dialog {
            Dialog::Generate => "generate",
            Dialog::Lessons => {
                self.open_lesson(None);
                "lessons"
            }
            Dialog::Lesson(file) => return self.open_lesson(Some(Wanted::File(file))),
            Dialog::LessonLeftOpen => return self.open_lesson(Some(Wanted::LeftOpen)),
            Dialog::Scratchpad(name, text) => {
                self.program = Some(Rc::new((name, text)));
                "scratchpad"
            }
            Dialog::Obstacle(obstacle) => {
                self.obstacle = Some((obstacle, self.tab.state.shareable()));
                "obstacle"
            }
        });
    }

    /// If no lesson is `wanted`, the list is read afresh.
    fn open_lesson(&mut self, wanted: Option<Wanted>) {
        self.welcome = None;
        self.wanted_lesson = wanted;
        self.lesson_openings += 1;
    }
}

fn later(context: &Context<App>, milliseconds: u32, message: Message) -> Timeout {
    let link = context.link().clone();
    Timeout::new(milliseconds, move || link.send_message(message))
}

pub(super) fn start_worker(context: &Context<App>) -> Result<Client, Failure> {
    let on_reply = context.link().callback(|reply: Option<_>| Message::Worker(reply.map(Box::new)));
    Client::start(on_reply).map_err(|_| Failure::Start)
}
