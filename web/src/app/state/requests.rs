//! What the page asks of its worker, and what it does with the replies.

use std::rc::Rc;

use dpop_engine::{Export, FIRST_STORY, Fault, Opened, Recording, Reply, Request};
use dpop_formats::Mode;
use dpop_tutor::{Remedy, list_remedies, remedies_for_effort};

use super::State;
use super::action::{Command, Dialog};
use super::notice::Notice;
use super::queue::Awaited;
use crate::browser::failure::Failure;
use crate::document::Document;
use crate::draw::Edit;
use crate::explore::{Delivery, RunState, STOPPED};

const MAX_IN_SCRATCHPAD: usize = 1 << 20;

impl State {
    /// Frees the worker if it is reading or solving, which can take any length of time.
    pub(super) fn interrupt(&mut self) {
        if self.queue.is_solving() {
            self.explore.run_state = RunState::Wanted;
        }
        if self.queue.is_solving() || self.is_opening() {
            self.queue.restart();
        }
    }

    pub(super) fn stop(&mut self) {
        let was_solving = self.queue.is_solving();
        self.interrupt();
        if was_solving {
            let remedies = list_remedies(&self.ways_to_need_less());
            let advice = format!("For a quicker run, try {remedies}: see the menus above.");
            self.explore.run_state = RunState::Failed(STOPPED, advice);
        }
    }

    /// The changes of options that may make the run take less time or memory.
    fn ways_to_need_less(&self) -> Vec<Remedy> {
        let instance = self.document().and_then(|document| document.instance_if_read());
        let has_teams = instance.is_some_and(|instance| instance.has_teams());
        remedies_for_effort(&self.explore.options, has_teams)
    }

    /// Whatever the worker was doing counts as failed, so that it is not simply tried again.
    pub(super) fn recover(&mut self, failure: Failure) {
        let cause = failure.sentence().to_owned();
        match self.queue.awaited.front() {
            Some(Awaited::Open) => self.receive(Reply::Opened(Err(cause))),
            Some(Awaited::Read(_)) => self.receive(Reply::Read(Err(Fault::from(cause)))),
            Some(Awaited::Score(_)) => self.receive(Reply::Scored(Err(cause))),
            Some(Awaited::Export(_)) => self.receive(Reply::Exported(Err(cause))),
            Some(Awaited::Preview(_)) => self.receive(Reply::Previewed(Err(Fault::from(cause)))),
            Some(
                Awaited::Solve
                | Awaited::Outline
                | Awaited::Inspect(_)
                | Awaited::Arrange(_)
                | Awaited::Obsolete,
            )
            | None => {
                // The warning about a wide tree stays, as it offers ways around the failure.
                let forecast = self.explore.forecast.take();
                self.discard_run();
                self.explore.forecast = forecast;
                let advice = advice_after(failure, &self.ways_to_need_less());
                self.explore.run_state = RunState::Failed(failure.sentence(), advice);
            }
        }
        self.queue.restart();
    }

    pub(super) fn receive(&mut self, reply: Reply) {
        match reply {
            // These come on the way to the reply to a solve, which may no longer be wanted.
            Reply::Progress(_) | Reply::Forecast(_) if !self.queue.is_solving() => {}
            Reply::Progress(progress) => self.explore.run_state = RunState::Solving(Some(progress)),
            Reply::Forecast(forecast) => self.explore.forecast = Some(*forecast),
            answer => self.take_answer(answer),
        }
    }

    /// The worker answers in order, so `reply` is to the oldest request.
    fn take_answer(&mut self, reply: Reply) {
        let Some(awaited) = self.queue.awaited.pop_front() else { return };
        match (awaited, reply) {
            (_, Reply::Opened(Ok(opened))) => self.opened(opened),
            (_, Reply::Opened(Err(errors))) => self.notice = Notice::not_opened(errors),
            (Awaited::Outline, Reply::Solved(Ok(recording))) => {
                self.explore.show_outline(recording)
            }
            (Awaited::Obsolete, Reply::Solved(_)) => {}
            (_, Reply::Solved(Ok(recording))) => self.solved(recording),
            (Awaited::Score(values), Reply::Scored(answer)) => self.scored(values, answer),
            (_, Reply::Solved(Err(errors))) => {
                self.explore.run_state = RunState::Failed("This instance cannot be solved.", errors)
            }
            (Awaited::Inspect(query), Reply::Inspected(sections)) => {
                self.explore.inspection = Some((query, Rc::new(sections)))
            }
            (Awaited::Export(delivery), Reply::Exported(Ok(export))) => {
                self.exported(export, delivery)
            }
            (_, Reply::Exported(Err(error))) => {
                self.notice = Notice::error("That could not be written.", error)
            }
            (Awaited::Read(text), Reply::Read(result)) => {
                self.change_document(|draw, _| draw.text_was_read(&text, result))
            }
            (Awaited::Preview(key), Reply::Previewed(preview)) => {
                self.draw.editing.preview = Some((key, Rc::new(preview)))
            }
            (Awaited::Arrange(document), Reply::Arranged(points))
                if self.document() == Some(&document) =>
            {
                self.change_document(|draw, clock| draw.edit(Edit::Place(points), clock))
            }
            // It is about a run or a drawing that has gone since.
            _ => {}
        }
    }

    fn opened(&mut self, opened: Opened) {
        let Opened { name, mut content, blank, view, typed, rules, entries, .. } = opened;
        let warnings = match &mut content {
            Some(content) => std::mem::take(&mut content.warnings),
            None => String::new(),
        };
        // An error that came before there was any instance must stay to be read.
        if self.notice.is_none() || self.document().is_some() {
            self.notice = Notice::warning("Opened, with warnings.", warnings);
        }
        let document = match content {
            Some(content) => Document::new(name, content),
            None => Document::blank(name, blank),
        };
        self.show(document, view);
        self.change_document(|draw, clock| draw.restore(typed, rules, entries, clock));
    }

    fn solved(&mut self, recording: Recording) {
        if self.notice.is_none() {
            self.notice = Notice::warning("Solved, with warnings.", recording.warnings.clone());
        }
        self.explore.begin(recording);
        self.queue.has_run = true;
    }

    fn exported(&mut self, mut export: Export, delivery: Delivery) {
        export.warnings =
            format!("{}\n\n{}", self.what_a_file_lacks(), export.warnings).trim().to_owned();
        let command = match delivery {
            Delivery::Scratchpad if export.text.len() >= MAX_IN_SCRATCHPAD => {
                let advice = "It has over 1 MB. Download it, and run it with `dpop asp`.";
                self.notice = Notice::error("That program is too long to edit here.", advice);
                return;
            }
            Delivery::Scratchpad => {
                Command::OpenDialog(Dialog::Scratchpad(export.name, export.text))
            }
            Delivery::Copy | Delivery::Download => Command::Deliver(export, delivery),
        };
        self.queue.commands.push(command);
    }

    /// The view is a function of the document, the options and the step. This asks the worker for
    /// whatever that needs and the page lacks, one request at a time.
    pub(super) fn ask_for_what_is_missing(&mut self) {
        // A solve that was left running must not keep another mode waiting.
        if self.mode != Mode::Explore && self.queue.is_solving() {
            self.discard_run();
        }
        if !self.queue.awaited.is_empty() || self.draw.editing.is_typing {
            return;
        }
        let Some(document) = self.document().cloned() else {
            self.queue.send(Awaited::Open, Request::Open(FIRST_STORY.input()));
            return;
        };
        if let Some(text) = self.draw.history.unread() {
            self.queue.send(Awaited::Read(text.clone()), Request::Read(text.to_string()));
            return;
        }
        // A worker that was restarted has lost the tables of the run on screen.
        if self.explore.run().is_some() && !self.queue.has_run {
            self.discard_run();
        }
        // A click is answered first, and a local search's next run starts from what it has set.
        if self.mode == Mode::Explore && self.ask_for_score(&document) {
            return;
        }
        match (self.mode, &self.explore.run_state) {
            (Mode::Draw, _) => {
                if let Some((key, trial)) = self.draw.wanted_preview() {
                    self.queue.send(Awaited::Preview(key), Request::Preview(trial));
                }
            }
            (Mode::Explore, RunState::Wanted) if !document.is_blank() => {
                self.explore.run_state = RunState::Solving(None);
                let request = self.explore.solve_request(&document);
                self.queue.send(Awaited::Solve, Request::Solve(request));
            }
            (Mode::Explore, RunState::Postponed) if self.explore.run_or_held().is_none() => {
                let request = self.explore.outline_request(&document);
                self.queue.send(Awaited::Outline, Request::Solve(request));
            }
            (Mode::Explore, RunState::Ready(run)) => {
                let query = self.explore.cursor.query(&run.recording.steps);
                if self.explore.inspection.as_ref().is_none_or(|(shown, _)| *shown != query) {
                    self.queue.send(Awaited::Inspect(query.clone()), Request::Inspect(query));
                }
            }
            _ => {}
        }
    }
}

fn advice_after(failure: Failure, remedies: &[Remedy]) -> String {
    let remedies = list_remedies(remedies);
    match failure {
        Failure::Memory => format!(
            "That was before the memory limit was reached, so a higher limit will not help. Try \
             {remedies}. A device with more memory, or the `dpop` command, may get further."
        ),
        Failure::Panic => "Your work is kept. Another algorithm may get around the fault. Please \
                           report it, with the link that Share gives."
            .to_owned(),
        Failure::Start | Failure::Unknown => format!(
            "The browser may have run out of memory. Try a lower memory limit, or the `dpop` \
             command. To need less, try {remedies}."
        ),
    }
}
