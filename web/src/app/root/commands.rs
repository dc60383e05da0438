//! Hands an action to the reducer, carries out its commands, and sets the timers that follow.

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

/// How long a step is shown while playing at normal speed.
const STEP_MILLISECONDS: u32 = 2200;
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

    pub(super) fn change(
        &mut self,
        context: &Context<Self>,
        is_reply: bool,
        change: impl FnOnce(&mut Tab) -> Vec<Command>,
    ) {
        let link = context.link();
        let before = self.tab.state.explore.cursor.clone();
        self.focused = self.focused.take().or(browser::document().active_element());
        for command in change(&mut self.tab) {
            match (command, &self.client) {
                (Command::Send(request), Ok(client)) => client.send(&request),
                (Command::Restart, Ok(_)) => self.client = start_worker(context),
                (Command::OpenDialog(dialog), _) => self.open_dialog(dialog),
                (Command::OpenHomework(files), _) => match Visit::with(files) {
                    Ok(visit) => {
                        self.tab.keep();
                        return context.props().on_homework.emit(visit);
                    }
                    Err(cause) => self.tab.state.notice = Notice::not_opened(cause),
                },
                (Command::BeginCopy, _) => self.copying = PendingCopy::begin(),
                (Command::Deliver(export, Delivery::Copy), _) => {
                    let copying = delivery::copy(export, self.copying.take());
                    link.send_future(async { Message::Action(copying.await) })
                }
                (Command::Deliver(export, _), _) => {
                    self.dispatch.emit(delivery::save(export.name, export.text, export.warnings))
                }
                (Command::Save(name, text, warnings), _) => {
                    self.dispatch.emit(delivery::save(name, text, warnings))
                }
                (_, Err(_)) => {}
            }
        }
        self.copying.take_if(|_| !self.tab.state.is_copying());

        let later = |milliseconds: u32, message: fn() -> Message| {
            let link = link.clone();
            Timeout::new(milliseconds, move || link.send_message(message()))
        };
        let cursor = &self.tab.state.explore.cursor;
        let editing = &self.tab.state.draw.editing;
        if !is_reply {
            self.pause = editing.is_typing.then(|| {
                later(PAUSE_MILLISECONDS, || Message::Action(Action::Draw(draw::Action::Pause)))
            });
        }
        let playing = cursor.playing && self.tab.state.explore.run().is_some();
        if !playing || *cursor != before || self.playback.is_none() {
            let tick = || Message::Action(Action::Explore(explore::Action::Move(Move::Tick)));
            self.playback = playing.then(|| later(STEP_MILLISECONDS * 100 / cursor.speed, tick));
        }
        // A stream of replies must not put the keeping off.
        if self.tab.is_outdated() && (!is_reply || self.keeping.is_none()) {
            self.keeping = Some(later(PAUSE_MILLISECONDS, || Message::Keep));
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

    /// Without one that is `wanted`, the list is read afresh.
    fn open_lesson(&mut self, wanted: Option<Wanted>) {
        self.welcome = None;
        self.wanted_lesson = wanted;
        self.lesson_openings += 1;
    }
}

pub(super) fn start_worker(context: &Context<App>) -> Result<Client, Failure> {
    Client::start(context.link().callback(Message::Worker)).map_err(|_| Failure::Start)
}
