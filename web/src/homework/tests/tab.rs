//! A tab that shows an assignment.

use std::rc::Rc;

use dpop_engine::{File, Job};
use dpop_homework::{Homework, Outline, Problem};
use dpop_model::Options;
use dpop_tutor::practice::Exercise;

use crate::browser::download::Outcome;
use crate::homework::action::{Action, Arrival, Command};
use crate::homework::course::Session;
use crate::homework::state::{Screen, State, Welcome};
use crate::homework::{marking, sitting, worker};
use crate::questions;
use crate::questions::testing::{FakeStorage, FakeWorker, Learner, example, frozen};

pub(super) struct Tab {
    pub state: State,
    link: String,
    pub storage: Rc<FakeStorage>,
    /// Who is at work, as this entry of the history has it.
    student_in_history: Option<String>,
    pub session: Option<Session>,
    worker: FakeWorker,
    questions_worker: FakeWorker,
    /// The file that it has last saved.
    pub saved: Option<File>,
}

impl Tab {
    /// The page before anyone has arrived.
    pub(super) fn empty(link: &str, storage: Rc<FakeStorage>) -> Self {
        Self {
            state: State::new(link),
            link: link.to_owned(),
            storage,
            student_in_history: None,
            session: None,
            worker: FakeWorker::default(),
            questions_worker: FakeWorker::default(),
            saved: None,
        }
    }

    pub(super) fn opened(link: &str, storage: Rc<FakeStorage>, student: Option<String>) -> Self {
        let mut tab = Self { student_in_history: student.clone(), ..Self::empty(link, storage) };
        tab.act(Action::Arrive(Arrival::Link { files: Vec::new(), student }));
        tab
    }

    pub(super) fn new(link: &str) -> Self {
        Self::opened(link, Rc::default(), None)
    }

    /// What a reload gives, and so does a duplicate of the tab.
    pub(super) fn reloaded(&self) -> Self {
        Self::opened(&self.link, self.storage.clone(), self.student_in_history.clone())
    }

    /// What the link gives when it is opened again in the same browser.
    pub(super) fn opened_anew(&self) -> Self {
        Self::opened(&self.link, self.storage.clone(), None)
    }

    /// Acts, without giving the workers time to answer.
    fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        let storage = self.storage.clone();
        match command {
            Command::LoadLastStudent(id) => {
                let name = storage.load::<Option<String>>("student", &id).flatten();
                self.start(Action::LastStudentLoaded(name));
            }
            Command::StoreLastStudent(id, name) => {
                storage.store("student", &id, name);
            }
            Command::KeepInTab(student) | Command::RestoreAddress(student) => {
                self.student_in_history = student;
            }
            Command::LoadKnown(id) => {
                self.start(Action::KnownLoaded(storage.load::<bool>("assignment", &id).is_some()));
            }
            Command::Remember(homework) => {
                storage.store("assignment", &homework.id, true);
            }
            Command::LoadWork(purpose, key) => {
                let kept = storage.load("homework", &key);
                self.start(Action::Sitting(sitting::Action::Loaded(purpose, kept)));
            }
            Command::StoreWork(key, kept) => {
                let had_room = storage.store("homework", &key, kept);
                self.start(Action::Sitting(sitting::Action::Stored(had_room)));
            }
            Command::Report(report) => {
                let is_sent = self.session.as_ref().unwrap().report(&report);
                self.start(Action::Sitting(sitting::Action::Reported(is_sent)));
            }
            Command::Questions(command) => self.questions_worker.perform(command),
            Command::Send(job) => self.worker.send(Job::Homework(*job)),
            Command::EndWorkers => {
                self.worker.end();
                self.questions_worker.end();
            }
            Command::Download(name, text) => {
                self.saved = Some(File::new(name.clone(), text));
                self.start(Action::Downloaded(name, Outcome::Saved));
            }
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        self.start(action);
        loop {
            if let Some(reply) = self.worker.reply() {
                self.start(Action::Answer(worker::answer(Some(reply))));
            } else if let Some(reply) = self.questions_worker.reply_to_questions() {
                self.start(Action::Sitting(sitting::Action::Questions(reply)));
            } else {
                return;
            }
        }
    }

    pub(super) fn begin(&mut self, name: &str) {
        self.act(Action::TypeName(name.to_owned()));
        self.act(Action::Begin);
    }

    pub(super) fn sitting(&self) -> &sitting::State {
        let Screen::Sitting(sitting) = &self.state.screen else { panic!("nobody is at work") };
        sitting
    }

    pub(super) fn welcome(&self) -> &Welcome {
        let Screen::Welcome(welcome) = &self.state.screen else { panic!("there is no welcome") };
        welcome
    }

    pub(super) fn marking(&self) -> &marking::State {
        let Screen::Marking(marking) = &self.state.screen else { panic!("nothing is marked") };
        marking
    }
}

impl Learner for Tab {
    fn questions(&self) -> &questions::State {
        &self.sitting().questions
    }

    fn press(&mut self, action: questions::Action) {
        self.act(Action::Sitting(sitting::Action::Questions(action)));
    }
}

pub(super) fn frozen_link() -> String {
    frozen("v1-homework.link")
}

pub(super) fn frozen_hand_ins() -> Vec<File> {
    let all = frozen("v1-hand-ins.txt");
    let texts = all.split("\n\n").enumerate();
    texts.map(|(position, text)| File::new(format!("{position}.txt"), text)).collect()
}

/// The link of an assignment without hints, on these examples.
pub(super) fn link_of(exercises: &[(&str, Exercise)]) -> String {
    let mut problems = Vec::new();
    for &(file, exercise) in exercises {
        problems.push(Problem::new(example(file).to_owned(), Options::default(), exercise));
    }
    Homework::new(Outline::new("Week <5>", false, problems), Rc::new(|| 0.0))
        .unwrap()
        .encode()
        .unwrap()
}
