//! Everything that the page knows, and the one function that changes it. Draw and Explore have
//! their own parts; this has what concerns more than one of them, or the worker.

mod action;
mod delivery;
mod look;
mod notice;
mod queue;
mod requests;
mod saved_view;
mod settings;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::{ExportRequest, Input, Request, Tab};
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
        let (mode, draw, explore, compare, practise, notice, queue) = Default::default();
        let (is_phone, is_full_screen, stays_in_practise, has_doubted) = Default::default();
        Self {
            mode,
            draw,
            explore,
            compare,
            practise,
            look,
            is_phone,
            is_full_screen,
            stays_in_practise,
            practised_after: Algorithm::default(),
            has_doubted,
            notice,
            queue,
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
            Action::Open(input) | Action::Navigate(Navigation::Open(input)) => self.open(input),
            Action::Receive(Ok(files)) if homework::concerns(&files) => {
                self.queue.commands.push(Command::OpenHomework(files))
            }
            Action::Receive(Ok(files)) => self.open(Input::Files(files)),
            Action::Receive(Err(error)) => self.notice = Notice::not_opened(error),
            Action::OpenExample(input) => {
                self.open(input);
                self.stays_in_practise = self.mode == Mode::Practise;
            }
            Action::Navigate(Navigation::Tab(tab)) => self.explore.apply(Move::Tab(tab)),
            Action::Navigate(Navigation::Lesson(file)) => {
                self.queue.commands.push(Command::OpenDialog(Dialog::Lesson(file)))
            }
            Action::SetFullScreen(is_full_screen) => self.is_full_screen = is_full_screen,
            Action::SetPhone(is_phone) => self.is_phone = is_phone,
            Action::Draw(action) => self.update_draw(action),
            Action::Explore(action) => self.update_explore(action),
            Action::Navigate(Navigation::Show(view, tab)) => self.show_view(view, tab),
            Action::Navigate(Navigation::Settings(Mode::Compare, text)) => {
                self.compare = Some(text)
            }
            Action::Navigate(Navigation::Settings(_, text)) => self.practise = Some(text),
            Action::SetMode(mode) => self.set_mode(mode),
            Action::SetLook(look) => self.look = look,
            Action::OpenDialog(dialog) => self.queue.commands.push(Command::OpenDialog(dialog)),
            Action::Export(wanted, delivery) => self.export(wanted, delivery),
            Action::Navigate(Navigation::Save(name, text)) => {
                self.queue.commands.push(Command::Save(name, text, String::new()))
            }
            Action::SaveDocument => self.save_document(),
            Action::Downloaded(download) => self.downloaded(download),
            Action::Stop => self.stop(),
            Action::Notify(notice) => self.notice = notice,
            Action::Reply(reply) => self.receive(reply),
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
            explore::Action::SetFraming(framing) => self.explore.framing = framing,
            explore::Action::SetOptions(options) => self.set_options(options),
            explore::Action::Visit(agent) => {
                let Some(options) = self.explore.options_visiting(agent) else { return };
                let step = self.explore.cursor.step;
                self.set_options(options);
                self.explore.want_step(step);
            }
            explore::Action::TogglePseudocode => self.explore.shows_pseudocode ^= true,
            explore::Action::SetMemory(memory) => {
                self.explore.memory = memory;
                self.discard_run();
            }
            explore::Action::SetSeconds(seconds) => {
                self.explore.seconds = seconds;
                self.discard_run();
            }
            explore::Action::Retry => self.discard_run(),
            explore::Action::Export(wanted, delivery) => self.export(wanted, delivery),
            explore::Action::Stop => self.stop(),
            explore::Action::Draw => self.set_mode(Mode::Draw),
        }
    }

    fn open(&mut self, input: Input) {
        self.stays_in_practise = false;
        self.interrupt();
        self.queue.send(Awaited::Open, Request::Open(input));
    }

    fn export(&mut self, wanted: ExportRequest, delivery: Delivery) {
        // It must not wait for a run of any length, which starts again afterwards.
        if matches!(self.explore.run_state, RunState::Solving(_)) {
            self.interrupt();
        }
        self.queue.commands.extend((delivery == Delivery::Copy).then_some(Command::BeginCopy));
        self.queue.send(Awaited::Export(delivery), Request::Export(wanted));
    }

    fn arrange(&mut self) {
        if let Some((document, instance)) = self.document().cloned().zip(self.draw.instance()) {
            let edges = ConstraintGraph::new(instance).edges().collect();
            self.queue
                .send(Awaited::Arrange(document), Request::Arrange(instance.agents.len(), edges));
        }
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

    /// Lets Draw do something. If that leaves another document or other options, the run goes.
    fn change_document(&mut self, change: impl FnOnce(&mut draw::State, &Clock)) {
        let before = self.document().cloned();
        change(&mut self.draw, &self.clock);
        let (Some(before), Some(now)) = (before, self.draw.history.version()) else { return };
        let options = now.options.clone();
        if before != now.document {
            self.notice.take_if(|notice| !notice.is_error());
            self.explore.options = options;
            self.carry_comparison(&before);
            self.forget_instance();
        } else if options != self.explore.options {
            self.explore.set_options(options);
            self.discard_run();
        }
    }

    fn discard_run(&mut self) {
        self.queue.abandon_run();
        self.explore.discard_run();
    }

    fn forget_instance(&mut self) {
        self.queue.abandon_run();
        self.explore.forget_instance();
    }

    fn show(&mut self, document: Document, mut view: Link) {
        if std::mem::take(&mut self.stays_in_practise) {
            view.mode = Mode::Practise;
            view.practise = self.practise.clone();
            view.options.set_algorithm(self.explore.options.algorithm);
        }
        // Keys pressed while the very first instance was loading still count.
        let early = self.document().is_none().then(|| self.explore.cursor.clone());
        // So do the options picked meanwhile, unless a link has brought its own.
        if early.is_some() && view.options == dpop_model::Options::default() {
            view.options = self.explore.options.clone();
        }
        let before = self.document().cloned();
        self.draw.open(document, view.options.clone());
        before.iter().for_each(|before| self.carry_comparison(before));
        self.forget_instance();
        self.take_view(view);
        if let Some(early) = early {
            self.explore.cursor = early;
        }
    }

    fn show_view(&mut self, view: Link, tab: Tab) {
        self.explore.cursor.apply(Move::Tab(tab), None);
        let is_open =
            !self.is_opening() && self.document().is_some_and(|open| open.text == view.lp);
        if !view.lp.is_empty() && !is_open {
            return self.open(Input::Link(view.encode().unwrap_or_default()));
        }
        // The same run stays, so that the graph glides from one step to the other.
        if self.explore.run().is_none() || view.options != self.explore.options {
            self.forget_instance();
        }
        self.take_view(view);
    }

    fn take_view(&mut self, view: Link) {
        self.record_options(&view.options);
        self.explore.take_view(&view);
        self.mode = view.mode;
        self.compare = view.compare.or(self.compare.take());
        // A link to an exercise says all there is to say of it.
        self.practise =
            view.practise.or(self.practise.take().filter(|_| self.mode != Mode::Practise));
    }
}
