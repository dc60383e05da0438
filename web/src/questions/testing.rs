//! What the tests of the questions, of Practise and of homework share: a worker with the real
//! engine in it, a browser's storage, and a learner's verbs.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use dpop_engine::{Assignment, Engine, Example, Job, JobReply, Reply, Request};
use dpop_formats::{read_settings, stable_hash, write_settings};
use dpop_solver::Limits;
use dpop_tutor::practice::{Answer, Exercise, Form, Practice, Sheet, Summary};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::draft::Edit;
use super::{Action, Command, Draft, State, inputs, scores};

/// The text of the example in this file.
pub(crate) fn example(file: &str) -> &'static str {
    Example::named(file).unwrap().text
}

/// The text of a file in `tests/frozen`.
pub(crate) fn frozen(file: &str) -> String {
    let path = format!("{}/../tests/frozen/{file}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// The exercise on those of `tree`, `util` and `value` that `names` has.
pub(crate) fn phases(names: &str) -> Exercise {
    Exercise {
        tree: names.contains("tree"),
        util: names.contains("util"),
        value: names.contains("value"),
        ..Exercise::default()
    }
}

/// It does a job only when it is asked for the reply, so that a test can act in between.
pub(crate) struct FakeWorker {
    engine: Engine,
    jobs: VecDeque<Job>,
    reply: Rc<Cell<Option<JobReply>>>,
}

impl Default for FakeWorker {
    fn default() -> Self {
        let reply = Rc::new(Cell::new(None));
        let slot = reply.clone();
        let engine = Engine::new(
            Rc::new(|| 0.0),
            Rc::new(move |reply| {
                if let Reply::Job(reply) = reply {
                    slot.set(Some(*reply));
                }
            }),
        );
        Self { engine, jobs: VecDeque::new(), reply }
    }
}

impl FakeWorker {
    pub(crate) fn send(&mut self, job: Job) {
        self.jobs.push_back(job);
    }

    pub(crate) fn end(&mut self) {
        *self = Self::default();
    }

    /// Does the oldest job, if there is one.
    pub(crate) fn reply(&mut self) -> Option<JobReply> {
        let job = self.jobs.pop_front()?;
        self.engine.handle(Request::Job(Box::new(job)));
        self.reply.take()
    }

    /// Serves as the worker of the questions.
    pub(crate) fn perform(&mut self, command: Command) {
        match command {
            Command::Send(job) => self.send(*job),
            Command::EndWorker => self.end(),
            Command::Attend(_) => {}
        }
    }

    /// Does the oldest job of the questions, if there is one.
    pub(crate) fn reply_to_questions(&mut self) -> Option<Action> {
        match self.reply()? {
            JobReply::Practised(exercise) => Some(Action::Reply(Ok(exercise))),
            JobReply::Refused(error) => Some(Action::Reply(Err(error))),
            other => panic!("{other:?} is no reply to an exercise"),
        }
    }
}

/// The storage that all tabs share. Its keys and its JSON are those of a real browser.
#[derive(Default)]
pub(crate) struct FakeStorage {
    entries: RefCell<BTreeMap<String, String>>,
    pub is_full: Cell<bool>,
}

#[derive(Serialize, Deserialize)]
struct Entry<T> {
    content: T,
}

impl FakeStorage {
    /// A storage with the entries of a file in `tests/frozen`.
    pub(crate) fn frozen(file: &str) -> Self {
        Self { entries: RefCell::new(read_settings(&frozen(file)).unwrap()), ..Self::default() }
    }

    pub(crate) fn load<T: DeserializeOwned>(&self, kind: &str, about: &str) -> Option<T> {
        self.entries.borrow().get(&key(kind, about)).map(|text| content(text))
    }

    /// Every entry, which must all be of one kind.
    pub(crate) fn all<T: DeserializeOwned>(&self) -> Vec<T> {
        self.entries.borrow().values().map(|text| content(text)).collect()
    }

    /// Returns whether there was room.
    pub(crate) fn store(&self, kind: &str, about: &str, content: impl Serialize) -> bool {
        if self.is_full.get() {
            return false;
        }
        self.entries.borrow_mut().insert(key(kind, about), write_settings(&Entry { content }));
        true
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.borrow().is_empty()
    }
}

fn key(kind: &str, about: &str) -> String {
    format!("dpop-explorer.{kind}.{:016x}", stable_hash(about))
}

fn content<T: DeserializeOwned>(entry: &str) -> T {
    read_settings::<Entry<T>>(entry).unwrap().content
}

/// Someone who answers questions, and names the controls as they read on the page.
pub(crate) trait Learner {
    fn questions(&self) -> &State;

    /// Acts, and waits for the workers.
    fn press(&mut self, action: Action);

    fn sheet(&self) -> &Sheet {
        self.questions().sheet().expect("a question is shown")
    }

    fn draft(&self) -> &Draft {
        &self.questions().draft
    }

    fn summary(&self) -> &Summary {
        &self.questions().shown.as_ref().unwrap().summary
    }

    /// The lines of the table of scores.
    fn scores(&self) -> Vec<String> {
        let rows = scores::rows(std::slice::from_ref(&self.summary().scores));
        rows.iter().map(|cells| cells.join(" ")).collect()
    }

    #[track_caller]
    fn is_asked(&self, words: &str) {
        let question = &self.sheet().prompt.question;
        assert!(question.contains(words), "“{question}” lacks “{words}”");
    }

    /// The praise for the latest answer, or all that was found wrong with it.
    fn verdict(&self) -> Result<String, String> {
        match &self.sheet().checked.as_ref().expect("an answer is checked").1 {
            Ok(praise) => Ok(praise.clone()),
            Err(findings) => Err(findings.iter().map(|finding| finding.text.as_str()).collect()),
        }
    }

    #[track_caller]
    fn pick(&mut self, wanted: &str) {
        let mut choices = choices(&self.sheet().prompt.form).into_iter();
        let (_, edit) = choices.find(|(label, _)| label == wanted).expect("it is offered");
        self.press(Action::Edit(edit));
    }

    /// The names of the text boxes.
    fn boxes(&self) -> Vec<String> {
        match &self.sheet().prompt.form {
            Form::Rows(table) => {
                table.rows.iter().map(|values| inputs::row_name(&table.columns, values)).collect()
            }
            Form::Fact => vec!["The fact".to_owned()],
            _ if self.sheet().number_box.is_some() => vec!["the number".to_owned()],
            Form::PickOne(_) | Form::PickAny(_) | Form::Values(_) => Vec::new(),
        }
    }

    #[track_caller]
    fn type_in(&mut self, wanted: &str, text: &str) {
        let row = self.boxes().iter().position(|name| name == wanted).expect("the box is there");
        self.press(Action::Edit(Edit::Type { row, text: text.to_owned() }));
    }

    /// Checks an answer that must be right, and goes on. Returns the praise.
    #[track_caller]
    fn check_and_go_on(&mut self) -> String {
        self.press(Action::Check);
        let praise = self.verdict().unwrap();
        self.press(Action::Next);
        praise
    }

    #[track_caller]
    fn solve(&mut self, question: &str, picks: &[&str]) {
        self.is_asked(question);
        for pick in picks {
            self.pick(pick);
        }
        self.check_and_go_on();
    }

    /// Fills in the form with the right answer, and checks it.
    fn answer_rightly(&mut self) {
        let state = self.questions();
        let Assignment { text, options, exercise } = Assignment::clone(state.assignment().unwrap());
        let instance = dpop_formats::read_plain(&text, None).unwrap();
        let limits = Limits { memory: 1 << 28, seconds: None };
        let mut practice =
            Practice::new(instance, &options, exercise, limits, Rc::new(|| 0.0)).unwrap();
        for movement in state.work().moves {
            practice.apply(movement).unwrap();
        }
        let (picks, texts) = match practice.solution().unwrap() {
            Answer::Picks(picks) => (picks, Vec::new()),
            Answer::Texts(texts) => (Vec::new(), texts),
            Answer::Worked(picks, number) => (picks, vec![number]),
        };
        let mut edits: Vec<Edit> = match &self.sheet().prompt.form {
            Form::PickAny(_) if picks.is_empty() => vec![Edit::ToggleNone],
            Form::Values(_) => {
                (0..).zip(picks).map(|(variable, value)| Edit::Choose { variable, value }).collect()
            }
            _ => picks.into_iter().map(Edit::Toggle).collect(),
        };
        edits.extend((0..).zip(texts).map(|(row, text)| Edit::Type { row, text }));
        for edit in edits {
            self.press(Action::Edit(edit));
        }
        self.press(Action::Check);
        assert!(self.sheet().is_solved());
    }

    /// Answers rightly, and goes on.
    fn earn_point(&mut self) {
        self.answer_rightly();
        self.press(Action::Next);
    }

    /// Leaves a question unanswered. With hints, its answer is shown on the way.
    fn skip(&mut self) {
        self.press(Action::Skip);
        if self.questions().has_hints {
            assert!(self.sheet().shown.is_some());
            self.press(Action::Next);
        }
    }

    /// Skips to the end of the exercise. Returns how many questions that was.
    fn skip_rest(&mut self) -> usize {
        let mut skipped = 0;
        while !self.questions().is_finished() {
            self.skip();
            skipped += 1;
        }
        skipped
    }
}

/// The label of each radio button or check box of `form`, and what a click on it does.
fn choices(form: &Form) -> Vec<(String, Edit)> {
    let mut choices = Vec::new();
    match form {
        Form::PickOne(items) | Form::PickAny(items) => {
            for item in items {
                choices.push((item.label.clone(), Edit::Toggle(item.id)));
            }
        }
        Form::Values(variables) => {
            for (variable, (name, values)) in variables.iter().enumerate() {
                for (value, text) in values.iter().enumerate() {
                    choices.push((format!("{name} = {text}"), Edit::Choose { variable, value }));
                }
            }
        }
        Form::Rows(_) | Form::Fact => {}
    }
    if let Form::PickAny(_) = form {
        choices.push((inputs::NONE.to_owned(), Edit::ToggleNone));
    }
    choices
}
