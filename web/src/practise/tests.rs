//! Practise against the real engine, in tabs that share a storage.

use std::rc::Rc;

use dpop_engine::{Engine, Input, JobReply, Opened, Reply, Request};
use dpop_formats::{Mode, write_settings};
use dpop_model::{Algorithm, Options};
use dpop_tutor::practice::FORBIDDEN;

use super::assignment::{Source, shared_options};
use super::kept::Kept;
use super::state::{Action, Command, State};
use super::summary::describe_total;
use crate::document::Document;
use crate::questions;
use crate::questions::testing::{FakeStorage, FakeWorker, Learner, example, phases};

const KIND: &str = "exercise";

struct Tab {
    state: State,
    storage: Rc<FakeStorage>,
    /// What it was opened on.
    source: Source,
    worker: FakeWorker,
    imitator: FakeWorker,
    /// What it has last asked the page to open.
    opened: Option<Input>,
}

fn source(file: &str, wanted_phases: &str) -> Source {
    Source {
        text: example(file).to_owned(),
        options: Options::default(),
        settings: Some(write_settings(&phases(wanted_phases))),
    }
}

fn open(input: Input) -> Opened {
    let mut engine = Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}));
    let Reply::Opened(opened) = engine.handle(Request::Open(input)) else { panic!("not opened") };
    opened.unwrap()
}

impl Tab {
    fn with_storage(source: Source, storage: Rc<FakeStorage>) -> Self {
        let mut tab = Self {
            state: State::new(),
            storage,
            source: source.clone(),
            worker: FakeWorker::default(),
            imitator: FakeWorker::default(),
            opened: None,
        };
        tab.act(Action::Follow(Some(source)));
        tab
    }

    fn new(source: Source) -> Self {
        Self::with_storage(source, Rc::default())
    }

    /// A new tab of the same browser on the same page, which is also what a reload gives.
    fn reopened(&self) -> Self {
        Self::with_storage(self.source.clone(), self.storage.clone())
    }

    /// Acts, without giving the workers time to answer.
    fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::Questions(command) => self.worker.perform(command),
            Command::Load(purpose, key) => {
                self.start(Action::Loaded(purpose, self.storage.load(KIND, &key)));
            }
            Command::Store(key, kept) => {
                let had_room = self.storage.store(KIND, &key, &kept);
                self.start(Action::Stored(kept, had_room));
            }
            Command::LoadScores => {
                let all = self.storage.all().into_iter().map(|kept: Kept| kept.scores);
                self.start(Action::ScoresLoaded(all.collect()));
            }
            Command::Imitate(job) => self.imitator.send(*job),
            Command::StopImitating => self.imitator.end(),
            Command::Open(input) => self.opened = Some(input),
        }
    }

    fn act(&mut self, action: Action) {
        self.start(action);
        while let Some(reply) = self.worker.reply_to_questions() {
            self.start(Action::Questions(reply));
        }
        match self.imitator.reply() {
            Some(JobReply::Generated(input)) => self.start(Action::Imitated(Ok(input))),
            Some(other) => panic!("{other:?} is no instance"),
            None => {}
        }
    }
}

impl Learner for Tab {
    fn questions(&self) -> &questions::State {
        &self.state.questions
    }

    fn press(&mut self, action: questions::Action) {
        self.act(Action::Questions(action));
    }
}

#[test]
fn an_answer_that_is_not_checked_yet_survives_a_reload_and_start_again_clears_it() {
    let mut tab = Tab::new(source("triangle.lp", "util"));
    tab.is_asked("a3's separator");
    tab.pick("x2");
    tab = tab.reopened();
    tab.is_asked("a3's separator");
    assert_eq!(tab.draft().picks, [1]);

    tab.skip();
    tab.is_asked("constraints does a3");
    tab.skip();
    tab.type_in("x1 = 0, x2 = 1", "25");
    tab.type_in("x1 = 1, x2 = 1", FORBIDDEN);
    tab = tab.reopened();
    tab.is_asked("Fill in a3's table");
    assert_eq!(tab.draft().texts, ["", "25", "", FORBIDDEN]);

    tab.act(Action::Restart);
    tab.is_asked("a3's separator");
    tab = tab.reopened();
    tab.is_asked("a3's separator");
    assert!(tab.draft().is_empty());
}

#[test]
fn a_draft_stays_with_its_exercise() {
    let mut tab = Tab::new(source("triangle.lp", "util"));
    tab.pick("x2");
    tab.act(Action::Follow(Some(source("meetings.lp", "util"))));
    assert!(tab.draft().is_empty());
    tab.act(Action::Follow(Some(source("triangle.lp", "util"))));
    assert_eq!(tab.draft().picks, [1]);
}

#[test]
fn a_second_tab_catches_up_even_if_it_was_asleep_and_never_writes_over_later_work() {
    let mut first = Tab::new(source("triangle.lp", "util"));
    let mut awake = first.reopened();
    let mut asleep = first.reopened();
    first.skip();
    first.skip();
    awake.act(Action::StoreChanged);
    assert_eq!(awake.sheet().number, 3);

    assert_eq!(asleep.sheet().number, 1);
    asleep.press(questions::Action::Hint);
    assert_eq!(asleep.sheet().number, 3);
    first = first.reopened();
    assert_eq!(first.sheet().number, 3);

    first.act(Action::Restart);
    awake.act(Action::StoreChanged);
    assert_eq!(awake.sheet().number, 1);
}

#[test]
fn progress_survives_moving_the_agents_and_start_again_can_be_undone() {
    for file in ["triangle.lp", "meetings.lp"] {
        let opened = open(Input::Files(vec![dpop_engine::File::new(file, example(file))]));
        let document = Document::new(opened.name, opened.content.unwrap());
        let before = Source { text: document.text.clone(), ..source(file, "tree") };
        let mut tab = Tab::new(before.clone());
        tab.skip();
        tab.act(Action::Follow(None));

        let mut instance = dpop_model::Instance::clone(document.instance().unwrap());
        for (agent, x) in instance.agents.iter_mut().zip(1..) {
            agent.position = Some((100 * x, 7));
        }
        let clock: dpop_asp::Clock = Rc::new(|| 0.0);
        let text = document.with_instance(instance, &clock).text;
        assert_ne!(text, before.text);
        tab.act(Action::Follow(Some(Source { text, ..before })));
        assert_eq!(tab.sheet().number, 2);

        tab.act(Action::Restart);
        assert_eq!(tab.sheet().number, 1);
        assert!(tab.state.can_undo_restart());
        tab.act(Action::Restart);
        assert_eq!(tab.sheet().number, 2);
    }
}

#[test]
fn start_again_cannot_be_undone_after_a_move() {
    let mut tab = Tab::new(source("triangle.lp", "tree"));
    tab.skip();
    tab.act(Action::Restart);
    tab.press(questions::Action::Hint);
    assert!(!tab.state.can_undo_restart());
}

#[test]
fn an_exercise_that_is_only_looked_at_is_not_stored() {
    let tab = Tab::new(source("triangle.lp", "value"));
    assert!(tab.storage.is_empty());
}

#[test]
fn a_full_storage_is_reported_until_there_is_room() {
    let mut tab = Tab::new(source("triangle.lp", "tree"));
    tab.skip();
    tab.storage.is_full.set(true);
    tab.skip();
    assert!(tab.state.is_unsaved);
    assert_eq!(tab.sheet().number, 3);

    tab.storage.is_full.set(false);
    tab.skip();
    assert!(!tab.state.is_unsaved);
    assert_eq!(tab.reopened().sheet().number, 4);
}

#[test]
fn the_end_is_kept_and_has_a_total_and_the_scores_of_all_exercises() {
    let mut tab = Tab::new(source("triangle.lp", "value"));
    tab.solve("a1", &["x1 = 1"]);
    tab.skip();
    tab.solve("a3", &["x3 = 0"]);
    tab = tab.reopened();
    assert!(tab.questions().is_finished());
    assert_eq!(describe_total(tab.summary()), "You had 2 of 3 right, 2 at once. Worth another go:");
    assert_eq!(tab.scores(), ["Choosing values 2 0 1", "Total 2 0 1"]);
    assert_eq!(tab.state.all_scores.len(), 1);

    tab.act(Action::Follow(Some(source("triangle.lp", "tree"))));
    tab.skip_rest();
    assert_eq!(tab.state.all_scores.len(), 2);
}

#[test]
fn another_like_this_opens_in_practise_with_the_same_phases() {
    let mut tab = Tab::new(source("triangle.lp", "tree"));
    tab.skip_rest();
    tab.act(Action::Another(7));
    let opened = open(tab.opened.take().unwrap());
    assert_eq!(opened.name, "exercise-7.lp");
    assert_eq!(opened.view.mode, Mode::Practise);
    assert_eq!(opened.view.practise, tab.source.settings);

    let text = opened.content.unwrap().text;
    tab.act(Action::Follow(Some(Source { text, ..tab.source.clone() })));
    tab.is_asked("Which agent becomes the root?");
}

#[test]
fn a_blank_drawing_has_no_exercise() {
    let tab = Tab::new(Source { text: String::new(), ..source("triangle.lp", "tree") });
    assert!(tab.questions().assignment().is_none());
}

/// The whole exercise on the triangle, for someone who has explored `algorithm`.
fn after_exploring(algorithm: Algorithm) -> Source {
    let mut source = source("triangle.lp", "tree, util, value");
    source.options.set_algorithm(algorithm);
    source
}

#[test]
fn plain_dpop_asks_for_no_facts_also_in_a_link() {
    assert_eq!(Tab::new(after_exploring(Algorithm::AspDpop)).sheet().total, 20);
    let plain = after_exploring(Algorithm::Dpop);
    assert_eq!(Tab::new(plain.clone()).sheet().total, 18);
    let shared = Source { options: shared_options(&plain.options), ..plain };
    assert_eq!(Tab::new(shared).sheet().total, 18);
}

#[test]
fn a_link_to_an_exercise_has_the_run_of_asp_dpop_whatever_was_last_explored() {
    assert_eq!(shared_options(&after_exploring(Algorithm::Odpop).options), Options::default());
}

#[test]
fn an_exercise_of_the_first_release_goes_on_under_any_algorithm() {
    let mut rooted = after_exploring(Algorithm::Afb);
    rooted.options.root = Some("x3".to_owned());
    for source in [after_exploring(Algorithm::AspDpop), after_exploring(Algorithm::Dpop), rooted] {
        let mut tab = Tab::with_storage(source, Rc::new(FakeStorage::frozen("v1-exercise.json")));
        tab.is_asked("Fill in a1's table.");
        assert_eq!(tab.draft().texts[0], "17");
        tab.skip();
        tab = tab.reopened();
        assert_eq!(tab.sheet().number, 11);
        assert_eq!(tab.sheet().total, 20);
    }
}
