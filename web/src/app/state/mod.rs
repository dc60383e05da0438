//! Everything that the page knows, and the one function that changes it. Draw and Explore have
//! their own parts; this has what concerns more than one of them, or the worker.

mod action;
mod delivery;
mod document;
mod look;
mod notice;
mod queue;
mod requests;
mod saved_view;
mod settings;
#[cfg(test)]
mod tests;
mod trying;

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::{ExportRequest, Input, Request};
use dpop_formats::{Link, Mode};
use dpop_model::{Algorithm, ConstraintGraph};

use crate::document::Document;
use crate::explore::{Delivery, Move, RunState};
use crate::workspace::Navigation;
use crate::{draw, explore, homework, practise};
pub(super) use action::{Action, Command, Dialog, Dispatch};
pub(super) use delivery::{Download, Obstacle};
pub(super) use look::{Look, Theme};
pub(super) use notice::Notice;
use queue::{Awaited, WorkerQueue};
pub(super) use saved_view::{SavedView, Shareable};

pub(crate) struct State {
    pub mode: Mode,
    pub draw: draw::State,
    pub explore: explore::State,
    /// The settings of Compare and of Practise, as a link holds them.
    pub compare: Option<String>,
    pub practise: Option<String>,
    pub look: Look,
    pub is_phone: bool,
    pub is_full_screen: bool,
    /// Whether what is being opened is to be practised like the instance before it.
    stays_in_practise: bool,
    /// Explore's algorithm when Practise was last left. If it has changed since, the exercise follows.
    practised_after: Algorithm,
    /// Whether the user has been told that a download may not arrive.
    has_doubted: bool,
    pub notice: Option<Notice>,
    queue: WorkerQueue,
    clock: Clock,
}

impl State {
    pub(crate) fn new(clock: Clock, look: Look) -> Self {
        Self {
            mode: Mode::default(),
            draw: draw::State::default(),
            explore: explore::State::default(),
            compare: None,
            practise: None,
            look,
            is_phone: false,
            is_full_screen: false,
            stays_in_practise: false,
            practised_after: Algorithm::default(),
            has_doubted: false,
            notice: None,
            queue: WorkerQueue::default(),
            clock,
        }
    }

    pub(crate) fn update(&mut self, action: Action) -> Vec<Command> {
        // The browser reports that a box was left at any time, also when Undo has just removed it.
        if !matches!(action, Action::Reply(_) | Action::Draw(draw::Action::Commit)) {
            self.draw.editing.is_typing = false;
            self.notice.take_if(|notice| notice.is_passing());
        }
        match action {
            Action::Open(input) => self.open(input),
            Action::Receive(Ok(files)) if homework::concerns(&files) => {
                self.queue.commands.push(Command::OpenHomework(files));
            }
            Action::Receive(Ok(files)) => self.open(Input::Files(files)),
            Action::Receive(Err(error)) => self.notice = Notice::not_opened(error),
            Action::OpenExample(input) => {
                self.open(input);
                self.stays_in_practise = self.mode == Mode::Practise;
            }
            Action::Draw(action) => self.update_draw(action),
            Action::Explore(action) => self.update_explore(action),
            Action::Navigate(navigation) => self.navigate(navigation),
            Action::SetMode(mode) => self.set_mode(mode),
            Action::SetLook(look) => self.look = look,
            Action::SetFullScreen(is_full_screen) => self.is_full_screen = is_full_screen,
            Action::SetPhone(is_phone) => self.is_phone = is_phone,
            Action::OpenDialog(dialog) => self.queue.commands.push(Command::OpenDialog(dialog)),
            Action::Export(wanted, delivery) => self.export(wanted, delivery),
            Action::SaveDocument => self.save_document(),
            Action::Downloaded(download) => self.downloaded(download),
            Action::Stop => self.stop(),
            Action::Notify(notice) => self.notice = notice,
            Action::Reply(reply) => self.receive(*reply),
            Action::WorkerDied(failure) => self.recover(failure),
        }
        self.ask_for_what_is_missing();
        std::mem::take(&mut self.queue.commands)
    }

    /// `None` until the first has been opened.
    pub(crate) fn document(&self) -> Option<&Rc<Document>> {
        self.draw.history.current()
    }

    pub(crate) fn is_opening(&self) -> bool {
        self.queue.is_opening()
    }

    /// Whether the worker has still to write a text for the clipboard.
    pub(crate) fn is_copying(&self) -> bool {
        self.queue.awaited.contains(&Awaited::Export(Delivery::Copy))
    }

    /// Whether it waits for the worker, and has no sign yet that this will take long.
    pub(crate) fn is_about_to_show(&self) -> bool {
        !self.queue.awaited.is_empty()
            && !matches!(self.explore.run_state, RunState::Solving(Some(_)))
    }

    /// Does what a part with a state of its own, such as a lesson, asks of the page.
    fn navigate(&mut self, navigation: Navigation) {
        match navigation {
            Navigation::Open(input) => self.open(input),
            Navigation::Show(view, tab) => self.show_view(*view, tab),
            Navigation::Tab(tab) => self.explore.apply(Move::Tab(tab)),
            Navigation::Lesson(file) => {
                self.queue.commands.push(Command::OpenDialog(Dialog::Lesson(file)));
            }
            Navigation::Settings(Mode::Compare, text) => self.compare = Some(text),
            Navigation::Settings(_, text) => self.practise = Some(text),
            Navigation::Save(name, text) => {
                self.queue.commands.push(Command::Save(name, text, String::new()));
            }
        }
    }

    fn update_draw(&mut self, action: draw::Action) {
        match action {
            draw::Action::New => {
                self.interrupt();
                self.show(Document::blank("drawing.lp".to_owned(), None), Link::default());
                self.mode = Mode::Draw;
            }
            draw::Action::Run => self.set_mode(Mode::Explore),
            draw::Action::Arrange => self.arrange(),
            draw::Action::Undo => {
                let words = self.draw.history.undoable().map(|deed| format!("Undid {deed}."));
                self.travel(action, words.as_deref().unwrap_or("There is nothing to undo."));
            }
            draw::Action::Redo => {
                let words = self.draw.history.redoable().map(|deed| format!("Redid {deed}."));
                self.travel(action, words.as_deref().unwrap_or("There is nothing to redo."));
            }
            action => self.change_document(|draw, clock| draw.update(action, clock)),
        }
    }

    /// What is undone or redone may not be in view, so it is named.
    fn travel(&mut self, action: draw::Action, words: &str) {
        self.change_document(|draw, clock| draw.update(action, clock));
        self.notice = Notice::done(words);
    }

    fn update_explore(&mut self, action: explore::Action) {
        match action {
            explore::Action::Move(movement) => self.explore.apply(movement),
            explore::Action::Try(deed) => self.try_values(deed),
            explore::Action::ShowBoard(is_wanted) => self.explore.shows_board = is_wanted,
            explore::Action::SetFraming(framing) => self.explore.framing = framing,
            explore::Action::SetOptions(options) => self.set_options(options),
            explore::Action::Visit(agent) => {
                let Some(options) = self.explore.options_visiting(agent) else { return };
                let step = self.explore.cursor.step;
                self.set_options(options);
                self.explore.want_step(step);
            }
            explore::Action::TogglePseudocode => {
                self.explore.shows_pseudocode = !self.explore.shows_pseudocode;
            }
            explore::Action::SetMemory(memory) => {
                self.explore.memory = memory;
                self.discard_run();
            }
            explore::Action::SetSeconds(seconds) => {
                self.explore.seconds = seconds;
                self.discard_run();
            }
            explore::Action::TryFirst => {
                self.queue.abandon_run();
                self.explore.postpone_run();
            }
            explore::Action::Retry => self.discard_run(),
            explore::Action::Export(wanted, delivery) => self.export(wanted, delivery),
            explore::Action::Stop => self.stop(),
            explore::Action::Draw => self.set_mode(Mode::Draw),
            explore::Action::DrawNew => self.update_draw(draw::Action::New),
            explore::Action::FirstLesson => self.navigate(Navigation::Lesson("1-dcop.toml")),
        }
    }

    fn export(&mut self, wanted: ExportRequest, delivery: Delivery) {
        // It must not wait for a run of any length, which starts again afterwards.
        if matches!(self.explore.run_state, RunState::Solving(_)) {
            self.interrupt();
        }
        // Safari lets a write to the clipboard begin only while the click is being handled.
        if delivery == Delivery::Copy {
            self.queue.commands.push(Command::BeginCopy);
        }
        self.queue.send(Awaited::Export(delivery), Request::Export(wanted));
    }

    fn arrange(&mut self) {
        let Some(document) = self.document().cloned() else { return };
        let Some(instance) = self.draw.instance() else { return };
        let edges = ConstraintGraph::new(instance).edges().collect();
        let request = Request::Arrange(instance.agents.len(), edges);
        self.queue.send(Awaited::Arrange(document), request);
    }

    fn set_mode(&mut self, mode: Mode) {
        let algorithm = self.explore.options.algorithm;
        if self.mode == Mode::Practise {
            self.practised_after = algorithm;
        } else if mode == Mode::Practise && algorithm != self.practised_after {
            self.practise = practise::settings_after(algorithm, self.practise.take());
        }
        self.mode = mode;
        self.explore.cursor.playing = false;
    }
}
