//! The dialog for setting homework, against the real engine.

use std::rc::Rc;

use dpop_engine::{Assignment, Job};
use dpop_homework::{HandIn, Homework, Marker};
use dpop_model::{Algorithm, Options};
use dpop_tutor::practice::Exercise;

use super::plan::Change;
use super::state::{Action, Command, State};
use crate::homework::worker;
use crate::questions::testing::{FakeStorage, FakeWorker, example, phases};

const KIND: &str = "planned";

#[derive(Default)]
struct Dialog {
    state: State,
    storage: Rc<FakeStorage>,
    worker: FakeWorker,
    is_open: bool,
    remembered: Option<Rc<Homework>>,
}

impl Dialog {
    fn act(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
        if let Some(reply) = self.worker.reply() {
            self.act(Action::Answer(worker::answer(Some(reply))));
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::Load(change) => self.act(Action::Loaded(self.storage.load(KIND, ""), change)),
            Command::Store(plan) => self.act(Action::Stored(self.storage.store(KIND, "", plan))),
            Command::Remember(homework) => self.remembered = Some(homework),
            Command::Send(job) => self.worker.send(Job::Homework(*job)),
            Command::EndWorker => self.worker.end(),
            Command::ShowDialog => self.is_open = true,
            Command::CloseDialog => self.is_open = false,
            Command::Download(..) => {}
        }
    }

    fn open(&mut self, file: &str, exercise: Exercise) {
        let assignment = Assignment::new(example(file).to_owned(), Options::default(), exercise);
        self.act(Action::Open(file.to_owned(), Rc::new(assignment)));
    }

    fn make(&mut self, title: &str) -> Result<Rc<Homework>, String> {
        self.act(Action::Change(Change::Title(title.to_owned())));
        self.act(Action::Make);
        self.state.made.clone().unwrap()
    }
}

fn count_questions(homework: &Homework) -> u32 {
    let marker = Marker::new(homework.clone(), Rc::new(|| 0.0)).unwrap();
    marker.mark(&HandIn::new(homework, "7", Vec::new())).unwrap().score.asked()
}

#[test]
fn problems_are_set_aside_until_the_link_is_made() {
    let mut dialog = Dialog::default();
    dialog.open("triangle.lp", phases("tree"));
    assert!(dialog.make("").unwrap_err().starts_with("Give it a title"));
    dialog.act(Action::AddAnother);
    assert!(!dialog.is_open);

    let search = Exercise { algorithm: Some(Algorithm::Syncbb), ..Exercise::default() };
    dialog.open("tree.lp", search);
    let lines = ["1. triangle.lp: DPOP (pseudo-tree)", "2. tree.lp: SyncBB"];
    assert_eq!(dialog.state.plan.lines(), lines);
    assert_eq!(dialog.state.plan.asks_for_facts(), None);
    dialog.act(Action::Change(Change::AllowHints(false)));
    let homework = dialog.make("Week <5>").unwrap();
    assert_eq!(homework.problems.len(), 2);
    assert!(!homework.hints);
    assert_eq!(dialog.remembered.as_ref(), Some(&homework));

    dialog.open("tree.lp", search);
    assert_eq!(dialog.state.plan.lines(), ["1. tree.lp: SyncBB"]);
    dialog.act(Action::ShowLast);
    assert_eq!(dialog.state.made, Some(Ok(homework)));
}

#[test]
fn a_problem_joins_once_and_stays_removed() {
    let mut dialog = Dialog::default();
    dialog.open("triangle.lp", phases("tree"));
    dialog.act(Action::AddAnother);
    dialog.open("triangle.lp", phases("tree"));
    assert_eq!(dialog.state.plan.problems.len(), 1);

    let (_, problem) = dialog.state.plan.problems[0].clone();
    dialog.act(Action::Change(Change::Remove(problem)));
    dialog.open("triangle.lp", phases("util, value"));
    assert_eq!(dialog.state.plan.lines(), ["1. triangle.lp: DPOP (UTIL and VALUE)"]);
}

#[test]
fn the_questions_on_facts_can_be_left_out() {
    let mut dialog = Dialog::default();
    dialog.open("triangle.lp", phases("util"));
    assert_eq!(dialog.state.plan.asks_for_facts(), Some(true));
    assert_eq!(count_questions(&dialog.make("ASP-DPOP").unwrap()), 10);

    dialog.open("triangle.lp", phases("util"));
    dialog.act(Action::Change(Change::AskForFacts(false)));
    assert_eq!(dialog.state.plan.asks_for_facts(), Some(false));
    assert_eq!(count_questions(&dialog.make("Plain DPOP").unwrap()), 8);
}

#[test]
fn a_second_tab_and_a_closed_dialog_lose_nothing_of_the_plan() {
    let mut first = Dialog::default();
    first.open("triangle.lp", phases("util"));
    first.act(Action::Change(Change::AskForFacts(false)));
    let mut second = Dialog { storage: first.storage.clone(), ..Dialog::default() };
    second.open("tree.lp", phases("util"));
    first.act(Action::Change(Change::NamePrompt("Your matriculation number".to_owned())));

    let homework = second.make("Week 5").unwrap();
    assert_eq!(homework.name_prompt.as_deref(), Some("Your matriculation number"));
    assert_eq!(
        homework.problems.iter().map(|problem| problem.exercise.facts).collect::<Vec<_>>(),
        [false, false]
    );
}

#[test]
fn one_graph_joins_with_each_of_two_roots() {
    let mut dialog = Dialog::default();
    for root in ["a1", "a2"] {
        let options = Options { root: Some(root.to_owned()), ..Options::default() };
        let assignment =
            Assignment::new(example("triangle.lp").to_owned(), options, phases("util"));
        dialog.act(Action::Open("A".to_owned(), Rc::new(assignment)));
    }
    assert_eq!(
        dialog.state.plan.lines(),
        ["1. A: DPOP (UTIL), root a1", "2. A: DPOP (UTIL), root a2"]
    );
}

#[test]
fn without_room_in_the_store_the_dialog_keeps_the_plan_itself() {
    let mut dialog = Dialog::default();
    dialog.open("triangle.lp", phases("tree"));
    dialog.storage.is_full.set(true);
    dialog.open("tree.lp", phases("tree"));
    assert!(dialog.state.is_unstored);
    assert_eq!(dialog.make("Two").unwrap().problems.len(), 2);
}
