//! Everything that the page knows, and the one function that changes it.

mod cursor;
mod document;
mod edit;
mod scene;
mod sketch;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::rc::Rc;

use dpop_formats::Mode;
use dpop_model::{Instance, Options};

use crate::wire::{Input, Job, Opened, Query, Reply, Request, Section};
pub(crate) use cursor::{Cursor, Move};
pub(crate) use document::{Document, History, Shareable};
pub(crate) use edit::{Edit, Remark, Selection};
pub(crate) use scene::{EdgeKind, Layout, Scene, SceneEdge, SceneNode, Stage};
pub(crate) use sketch::Sketch;

pub(crate) const DEFAULT_MEMORY: u64 = 1 << 30;

pub(crate) enum Action {
    Open(Input),
    New,
    Edit(Edit),
    Undo,
    Redo,
    Select(Selection),
    DismissRemark,
    SetMode(Mode),
    SetOptions(Options),
    SetMemory(u64),
    SetLayout(Layout),
    Move(Move),
    Stop,
    Retry,
    Notify(Option<Notice>),
    Reply(Reply),
    WorkerDied,
}

/// What the page must do to the worker.
#[derive(Debug)]
pub(crate) enum Command {
    Send(Request),
    /// Ends the worker at once, with all that it was asked, and starts another.
    Restart,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    pub is_error: bool,
    pub title: String,
    pub text: String,
}

impl Notice {
    pub(crate) fn error(title: &str, text: String) -> Option<Self> {
        Some(Self { is_error: true, title: title.to_owned(), text })
    }

    fn warning(title: &str, text: String) -> Option<Self> {
        (!text.is_empty()).then(|| Self { is_error: false, title: title.to_owned(), text })
    }
}

/// How far the current document's run has got.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Progress {
    #[default]
    Wanted,
    Solving,
    Ready(Rc<Stage>),
    /// A heading, and the details.
    Failed(&'static str, String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Awaited {
    Open,
    Solve,
    Inspect,
    /// A reply about a run that is no longer wanted.
    Obsolete,
}

#[derive(Default)]
pub(crate) struct State {
    pub history: History,
    pub mode: Mode,
    pub options: Options,
    pub memory: u64,
    pub layout: Layout,
    pub progress: Progress,
    pub cursor: Cursor,
    /// The inspector's content, and what it is about. It lags the cursor by a moment.
    pub inspection: Option<(Query, Rc<Vec<Section>>)>,
    pub selection: Selection,
    pub remark: Option<Remark>,
    pub notice: Option<Notice>,
    /// The key of the step to go to when the run is ready.
    wanted_step: Option<String>,
    /// Whether the worker still has the tables of the run on screen.
    worker_has_run: bool,
    awaited: VecDeque<Awaited>,
    commands: Vec<Command>,
}

impl State {
    pub(crate) fn new() -> Self {
        Self { memory: DEFAULT_MEMORY, ..Self::default() }
    }

    pub(crate) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Open(input) => {
                self.interrupt();
                self.send(Awaited::Open, Request::Open(input));
            }
            Action::New => self.show(Document::blank(), Options::default(), Mode::Draw, None),
            Action::Edit(edit) => self.edit(edit),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Select(selection) => self.selection = selection,
            Action::DismissRemark => self.remark = None,
            Action::SetMode(mode) => {
                (self.mode, self.cursor.playing) = (mode, false);
                // Clicking Run is what ends the typing, so the refusal may not have been seen yet.
                if let Some(Remark { text, .. }) =
                    self.remark.take().filter(|remark| remark.is_refusal)
                {
                    self.notice =
                        Notice::error("One edit was refused, and is not in this run.", text);
                }
            }
            Action::SetOptions(options) => {
                let same_agents = options.agents == self.options.agents;
                self.options = options;
                self.options.root.take_if(|_| !same_agents);
                self.discard_run(self.step_key());
            }
            Action::SetMemory(memory) => {
                self.memory = memory;
                self.discard_run(self.step_key());
            }
            Action::SetLayout(layout) => self.layout = layout,
            Action::Move(movement) => {
                self.cursor.apply(movement, self.stage().map(|stage| stage.steps()))
            }
            Action::Stop if self.is_opening() => self.interrupt(),
            Action::Stop => {
                self.interrupt();
                self.progress = Progress::Failed(
                    "Stopped.",
                    "Another tree or one agent per variable may be faster.".to_owned(),
                );
            }
            Action::Retry => self.discard_run(None),
            Action::Notify(notice) => self.notice = notice,
            Action::Reply(reply) => self.receive(reply),
            Action::WorkerDied => self.recover(),
        }
        self.ask_for_what_is_missing();
        std::mem::take(&mut self.commands)
    }

    pub(crate) fn stage(&self) -> Option<&Rc<Stage>> {
        if let Progress::Ready(stage) = &self.progress { Some(stage) } else { None }
    }

    pub(crate) fn is_opening(&self) -> bool {
        self.awaited.contains(&Awaited::Open)
    }

    /// What a link to the screen would hold. `None` if there is no instance yet.
    pub(crate) fn shareable(&self) -> Option<Shareable> {
        let document = self.history.current().filter(|document| !document.is_blank())?.clone();
        let step = self.step_key().filter(|_| self.cursor.step > 0 || self.stage().is_none());
        Some(Shareable { document, options: self.options.clone(), mode: self.mode, step })
    }

    fn step_key(&self) -> Option<String> {
        self.stage()
            .map(|stage| stage.recording.keys[self.cursor.step].clone())
            .or_else(|| self.wanted_step.clone())
    }

    fn send(&mut self, awaited: Awaited, request: Request) {
        self.awaited.push_back(awaited);
        self.commands.push(Command::Send(request));
    }

    /// Frees the worker if it is reading or solving, which can take any length of time.
    fn interrupt(&mut self) {
        if self.awaited.contains(&Awaited::Solve) || self.is_opening() {
            self.restart_worker();
            if self.progress == Progress::Solving {
                self.progress = Progress::Wanted;
            }
        }
    }

    fn restart_worker(&mut self) {
        self.awaited.clear();
        self.worker_has_run = false;
        self.commands.push(Command::Restart);
    }

    fn recover(&mut self) {
        let advice = "The browser probably ran out of memory. Try a lower memory limit, another \
                      tree, or the `dpop` command.";
        if self.is_opening() {
            self.notice = Notice::error(
                "That could not be opened.",
                "The worker stopped while reading it.".to_owned(),
            );
        } else {
            self.progress = Progress::Failed("The solver stopped unexpectedly.", advice.to_owned());
        }
        self.restart_worker();
    }

    fn discard_run(&mut self, wanted_step: Option<String>) {
        if self.awaited.contains(&Awaited::Solve) {
            self.restart_worker();
        }
        self.awaited
            .iter_mut()
            .filter(|awaited| **awaited == Awaited::Inspect)
            .for_each(|a| *a = Awaited::Obsolete);
        (self.progress, self.inspection, self.wanted_step) = (Progress::Wanted, None, wanted_step);
        self.cursor.rewind();
    }

    fn document_changed(&mut self) {
        self.notice.take_if(|notice| !notice.is_error);
        // The root may be an agent that is gone.
        let suits = |document: &Rc<Document>| {
            document
                .instance()
                .is_some_and(|all| dpop_solver::check_options(all, &self.options).is_ok())
        };
        if self.options.root.is_some() && !self.history.current().is_some_and(suits) {
            self.options.root = None;
        }
        self.discard_run(None);
    }

    fn show(&mut self, document: Document, options: Options, mode: Mode, step: Option<String>) {
        let is_first = self.history.current().is_none();
        self.history.open(document);
        (self.options, self.mode, self.selection, self.remark) =
            (options, mode, Selection::Nothing, None);
        // Keys pressed while the very first instance was loading still count.
        let early = self.cursor.clone();
        self.discard_run(step);
        if is_first {
            self.cursor = early;
        }
    }

    fn edit(&mut self, edit: Edit) {
        let Some(document) = self.history.current() else { return };
        let Some(mut instance) = document.instance().map(|shared| Instance::clone(shared)) else {
            return;
        };
        let kind = std::mem::discriminant(&edit);
        match edit.clone().apply(&mut instance) {
            Ok(selection) => {
                let lost = document.instance().and_then(|before| edit.losses(before, &instance));
                // A refusal stays until the same kind of edit succeeds.
                self.remark.take_if(|remark| remark.kind == kind || !remark.is_refusal);
                self.remark = lost
                    .map(|text| Remark { text, is_refusal: false, kind })
                    .or(self.remark.take());
                self.history.record(document.with_instance(instance));
                self.selection = selection.unwrap_or(self.selection);
                self.document_changed();
            }
            Err(text) => self.remark = Some(Remark { text, is_refusal: true, kind }),
        }
    }

    /// Undoes or redoes. What is selected stays so, unless that adds or removes something.
    fn travel(&mut self, step: fn(&mut History) -> bool) {
        let shape = |history: &History| {
            let document = history.current()?;
            document
                .instance()
                .map(|all| (document.lineage, all.agents.len(), all.constraints.len()))
        };
        let before = shape(&self.history);
        if step(&mut self.history) {
            if shape(&self.history) != before {
                self.selection = Selection::Nothing;
            }
            self.remark = None;
            self.document_changed();
        }
    }

    fn receive(&mut self, reply: Reply) {
        if matches!(self.awaited.pop_front(), None | Some(Awaited::Obsolete)) {
            return;
        }
        match reply {
            Reply::Opened(Ok(Opened { name, text, editable, warnings, options, mode, step })) => {
                // An error that came before there was any instance must stay to be read.
                let earlier = self.notice.take().filter(|_| self.history.current().is_none());
                self.notice = earlier.or(Notice::warning("Opened, with warnings.", warnings));
                self.show(Document::new(name, text, editable), options, mode, step);
            }
            Reply::Opened(Err(errors)) => {
                self.notice =
                    Notice::error("That could not be opened. Nothing has changed.", errors);
            }
            Reply::Solved(Ok(recording)) => {
                let step = match self.wanted_step.take() {
                    Some(wanted) => {
                        recording.keys.iter().position(|key| *key == wanted).unwrap_or(0)
                    }
                    None => self.cursor.step,
                };
                self.cursor.step = step.min(recording.events.len() - 1);
                self.notice = self
                    .notice
                    .take()
                    .or(Notice::warning("Solved, with warnings.", recording.warnings.clone()));
                (self.progress, self.worker_has_run) =
                    (Progress::Ready(Rc::new(Stage::new(recording))), true);
            }
            Reply::Solved(Err(errors)) => {
                self.progress = Progress::Failed("This instance cannot be solved.", errors)
            }
            Reply::Rehearsed => {}
            Reply::Inspected(query, sections) => self.inspection = Some((query, Rc::new(sections))),
        }
    }

    /// The view is a function of the document, the options and the step. This asks the worker for
    /// whatever that needs and the page lacks, one request at a time.
    fn ask_for_what_is_missing(&mut self) {
        if !self.awaited.is_empty() {
            return;
        }
        let Some(document) = self.history.current().cloned() else {
            return self.send(Awaited::Open, Request::Open(Document::example(0)));
        };
        if self.stage().is_some() && !self.worker_has_run {
            self.discard_run(self.step_key());
        }
        match &self.progress {
            _ if self.mode != Mode::Explore || document.is_blank() => {}
            Progress::Wanted => {
                let (name, text) = (document.name.clone(), document.text.clone());
                let options = self.options.clone();
                let job = Job { name, text, edited: document.edited, options, memory: self.memory };
                self.progress = Progress::Solving;
                self.send(Awaited::Solve, Request::Solve(job));
            }
            Progress::Ready(stage) => {
                let query = self.cursor.query(&stage.recording.events);
                if self.inspection.as_ref().is_none_or(|(shown, _)| *shown != query) {
                    self.send(Awaited::Inspect, Request::Inspect(query));
                }
            }
            Progress::Solving | Progress::Failed(..) => {}
        }
    }
}
