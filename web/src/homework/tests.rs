//! The page of an assignment against the real engine, in tabs that share a storage.

use std::rc::Rc;

use dpop_engine::{File, Job};
use dpop_homework::{ClassMarks, HandIn, Homework, Problem, describe_points};
use dpop_model::{Algorithm, Options};
use dpop_tutor::practice::Exercise;

use super::action::{Action, Command};
use super::state::{Screen, State};
use super::{Visit, concerns, sitting, worker};
use crate::browser::download::Outcome;
use crate::browser::file_input::PASTED;
use crate::browser::scorm::Learner as CourseLearner;
use crate::questions;
use crate::questions::testing::{FakeStorage, FakeWorker, Learner, example, frozen, phases};

/// What a course system keeps of one learner.
#[derive(Clone, Default)]
struct Course {
    suspended: String,
    percent: Option<f64>,
    is_offline: bool,
}

struct Tab {
    state: State,
    link: String,
    storage: Rc<FakeStorage>,
    course: Course,
    worker: FakeWorker,
    questions_worker: FakeWorker,
    /// The file that it has last saved.
    saved: Option<File>,
}

impl Tab {
    /// The page before anyone has arrived.
    fn empty(link: &str, storage: Rc<FakeStorage>) -> Self {
        Self {
            state: State::new(link),
            link: link.to_owned(),
            storage,
            course: Course::default(),
            worker: FakeWorker::default(),
            questions_worker: FakeWorker::default(),
            saved: None,
        }
    }

    fn with_storage(link: &str, storage: Rc<FakeStorage>) -> Self {
        let mut tab = Self::empty(link, storage);
        tab.act(Action::Arrive(Vec::new(), None));
        tab
    }

    fn new(link: &str) -> Self {
        Self::with_storage(link, Rc::default())
    }

    fn in_course(link: &str, id: &str, name: &str, course: Course) -> Self {
        let mut tab = Self { course, ..Self::empty(link, Rc::default()) };
        let learner = CourseLearner { id: id.to_owned(), name: name.to_owned() };
        tab.act(Action::Arrive(Vec::new(), Some(learner)));
        tab
    }

    /// A new tab of the same browser on the same page, which is also what a reload gives.
    fn reopened(&self) -> Self {
        Self::with_storage(&self.link, self.storage.clone())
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
            Command::LoadStudent(id) => {
                let name = storage.load::<Option<String>>("student", &id).flatten();
                self.start(Action::StudentLoaded(name));
            }
            Command::StoreStudent(id, name) => {
                storage.store("student", &id, name);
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
                self.start(Action::Sitting(sitting::Action::Saved(had_room)));
            }
            Command::LoadSuspended => {
                let suspended = self.course.suspended.clone();
                self.start(Action::Sitting(sitting::Action::SuspendedLoaded(suspended)));
            }
            Command::Report { suspended, percent } => {
                let is_taken = !self.course.is_offline;
                if is_taken {
                    self.course.suspended = suspended;
                    self.course.percent = percent;
                }
                self.start(Action::Sitting(sitting::Action::Saved(is_taken)));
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

    fn act(&mut self, action: Action) {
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

    fn begin(&mut self, name: &str) {
        self.act(Action::TypeName(name.to_owned()));
        self.act(Action::Begin);
    }

    fn sitting(&self) -> &sitting::State {
        let Screen::Sitting(sitting) = &self.state.screen else { panic!("nobody is at work") };
        sitting
    }

    fn marks(&self) -> &ClassMarks {
        let Screen::Marking(marking) = &self.state.screen else { panic!("nothing is marked") };
        marking.marks.as_ref().unwrap().as_ref().unwrap()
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

fn frozen_link() -> String {
    frozen("v1-homework.link")
}

fn frozen_hand_ins() -> Vec<File> {
    let all = frozen("v1-hand-ins.txt");
    let texts = all.split("\n\n").enumerate();
    texts.map(|(position, text)| File::new(format!("{position}.txt"), text)).collect()
}

/// The link of an assignment without hints, on these examples.
fn link_of(exercises: &[(&str, Exercise)]) -> String {
    let mut problems = Vec::new();
    for &(file, exercise) in exercises {
        problems.push(Problem::new(example(file).to_owned(), Options::default(), exercise));
    }
    Homework::new("Week <5>", false, problems, Rc::new(|| 0.0)).unwrap().encode().unwrap()
}

#[test]
fn a_student_does_two_problems_across_reloads_and_the_marks_agree() {
    let search = Exercise { algorithm: Some(Algorithm::Syncbb), ..Exercise::default() };
    let link = link_of(&[("triangle.lp", phases("tree")), ("tree.lp", search)]);
    let mut student = Tab::new(&link);
    student.begin("Zoë");
    let mut points = student.try_each();
    student = student.reopened();
    assert_eq!(student.sheet().number, 2);
    let mut asked = 1 + student.skip_rest();

    assert!(student.sitting().has_next_problem());
    student.act(Action::Sitting(sitting::Action::NextProblem));
    student.is_asked("extend the path");
    while !student.questions().is_finished() {
        assert!(student.sitting().final_mark().is_none());
        points += student.try_each();
        asked += 1;
    }
    let mark = student.sitting().final_mark().cloned().unwrap();
    assert!(describe_points(mark.score).starts_with(&format!("{points} of {asked} points")));
    student = student.reopened();
    assert_eq!(student.sitting().final_mark(), Some(&mark));
    student.act(Action::Sitting(sitting::Action::SaveHandIn));
    assert_eq!(student.sitting().status, "Saved hand-in-Zoë.txt.");

    let hand_in = student.saved.unwrap().bytes;
    let files = vec![
        File::new("d.txt", frozen_hand_ins()[0].bytes.clone()),
        File::new("c.txt", &hand_in[..120]),
        File::new("b.txt", hand_in.clone()),
        File::new("a.txt", hand_in),
    ];
    let mut lecturer = Tab::empty(&link, Rc::default());
    lecturer.act(Action::Receive(Ok(files)));
    let marks = lecturer.marks();
    assert!(marks.summary().unwrap().starts_with("1 student marked"));
    assert_eq!(marks.marks()[1][..3], ["Zoë".to_owned(), points.to_string(), asked.to_string()]);
    let [repeated, damaged, foreign] = marks.refused() else { panic!("{:?}", marks.refused()) };
    assert!(repeated.starts_with("b.txt: it repeats "));
    assert!(damaged.starts_with("c.txt: it is damaged"));
    assert_eq!(foreign, "d.txt: it is for another assignment, “Week 5”.");
}

#[test]
fn a_name_must_say_something_and_not_too_much() {
    for name in ["", "  ", &"x".repeat(HandIn::MAX_NAME + 1)] {
        let mut tab = Tab::new(&frozen_link());
        tab.begin(name);
        let Screen::Welcome(welcome) = &tab.state.screen else { panic!("“{name}” has begun") };
        assert!(welcome.error.as_ref().unwrap().starts_with("Type your name or number"));
    }
}

#[test]
fn two_students_share_a_browser() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("Student 1");
    tab.try_each();
    tab.press(questions::Action::Hint);
    tab.act(Action::Receive(Ok(vec![File::new(PASTED, "notes")])));
    assert_eq!(tab.sheet().hints.len(), 1);

    tab.act(Action::Leave);
    let Screen::Welcome(welcome) = &tab.state.screen else { panic!("no welcome") };
    assert_eq!(welcome.typed_name, "");
    tab.begin("Student 2");
    assert_eq!(tab.sheet().number, 1);
    tab.act(Action::Leave);
    tab.begin(" student  1");
    assert_eq!(tab.sheet().number, 2);
}

#[test]
fn a_second_tab_catches_up_even_if_it_was_asleep_and_never_writes_over_later_work() {
    let mut first = Tab::new(&frozen_link());
    first.begin("7");
    let mut awake = first.reopened();
    let mut asleep = first.reopened();
    first.try_each();
    first.try_each();
    awake.act(Action::Sitting(sitting::Action::StoreChanged));
    assert_eq!(awake.sheet().number, 3);

    assert_eq!(asleep.sheet().number, 1);
    asleep.press(questions::Action::Skip);
    assert_eq!(asleep.sheet().number, 3);
    assert_eq!(first.reopened().sheet().number, 3);
}

#[test]
fn work_that_finds_no_room_is_not_taken_back_to_what_is_stored() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("7");
    tab.storage.is_full.set(true);
    tab.skip();
    tab.skip();
    assert!(tab.sitting().is_unsaved);
    assert_eq!(tab.sheet().number, 3);
}

#[test]
fn the_frozen_progress_opens() {
    let storage = Rc::new(FakeStorage::frozen("v1-homework-stored.json"));
    let tab = Tab::with_storage(&frozen_link(), storage);
    assert_eq!(tab.sheet().number, 2);
    assert_eq!(tab.sheet().hints.len(), 1);
}

#[test]
fn hand_ins_add_up_and_closing_the_marks_leads_back_to_the_question() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("Trial");
    tab.skip();
    assert!(!tab.state.is_lecturer);
    tab.act(Action::Receive(Ok(frozen_hand_ins()[..2].to_vec())));
    tab.act(Action::Receive(Ok(frozen_hand_ins())));
    assert!(tab.marks().summary().unwrap().starts_with("4 students marked"));
    assert!(tab.marks().refused().is_empty());

    tab.act(Action::SaveMarks);
    assert_eq!(tab.saved, Some(File::new("marks.csv", format!("\u{feff}{}", tab.marks().csv()))));
    tab.act(Action::CloseMarks);
    assert_eq!(tab.sheet().number, 2);
    assert!(tab.state.is_lecturer);
}

#[test]
fn hand_ins_lead_only_to_an_assignment_that_the_browser_knows() {
    assert!(concerns(&frozen_hand_ins()));
    let advice = Visit::among_known(frozen_hand_ins(), |_| None).err().unwrap();
    assert!(advice.starts_with("It was handed in for “Week 5”. Open the link of that assignment"));

    let visit = Visit::among_known(frozen_hand_ins(), |_| Some(frozen_link())).unwrap();
    let mut tab = Tab::empty(&visit.fragment, Rc::default());
    tab.act(Action::Arrive(visit.files, None));
    assert!(tab.marks().summary().unwrap().starts_with("4 students marked"));
}

#[test]
fn a_link_that_is_cut_off_says_so() {
    let tab = Tab::new(&frozen_link()[..300]);
    assert!(tab.state.homework.unwrap_err().starts_with("this link is cut off"));
}

#[test]
fn a_course_system_keeps_the_work_and_gets_the_score_at_the_end() {
    let link = link_of(&[("triangle.lp", phases("tree"))]);
    let mut first = Tab::in_course(&link, "s-17", "Seventeen", Course::default());
    let points = first.try_each() + first.try_each();
    assert_eq!(first.course.percent, None);
    assert!(first.storage.is_empty());

    let mut second = Tab::in_course(&link, "s-17", "Seventeen", first.course);
    assert_eq!(second.sheet().number, 3);
    second.course.is_offline = true;
    second.skip();
    assert!(second.sitting().is_unsaved);
    second.course.is_offline = false;
    let asked = 3 + second.skip_rest();
    assert!(!second.sitting().is_unsaved);
    assert_eq!(second.course.percent, Some((1000.0 * points / asked as f64).round() / 10.0));
}

#[test]
fn a_learner_is_known_by_their_identifier_or_else_their_name() {
    let link = link_of(&[("triangle.lp", phases("tree"))]);
    for (id, name, expected) in [("7", "Seven", "7"), (" ", "Seven", "Seven"), ("", "", "learner")]
    {
        let tab = Tab::in_course(&link, id, name, Course::default());
        assert_eq!(tab.sitting().hand_in().student, expected);
    }
}
