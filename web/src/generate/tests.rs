//! The Generate dialog, with the real engine as its worker.

use dpop_engine::{Input, Job};
use dpop_formats::{Draft, Link, Mode, read_settings, write_lp, write_settings};
use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Comparison, Experiment, Options};

use super::state::{Action, Command, State, view_of_new};
use crate::browser::job::replies_to;

const POWER: usize = 1;

struct User {
    state: State,
    job: Option<Job>,
    opened: Vec<Draft>,
}

impl User {
    fn new() -> Self {
        Self { state: State::new(), job: None, opened: Vec::new() }
    }

    /// Acts, without giving the worker time to answer.
    fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            match command {
                Command::StartJob(job) => self.job = Some(*job),
                Command::EndJob => self.job = None,
                Command::Deliver(input) => {
                    let Input::Draft(draft, _) = input else { panic!("{input:?} is no draft") };
                    self.opened.push(Draft::decode(&draft).unwrap());
                }
            }
        }
    }

    fn wait(&mut self) {
        let Some(job) = self.job.take() else { return };
        for reply in replies_to(job) {
            self.start(Action::Reply(reply));
        }
    }

    fn generate(&mut self) {
        self.start(Action::Submit(Link::default()));
        self.wait();
    }

    fn error(&self) -> &str {
        self.state.error.as_deref().unwrap_or_default()
    }
}

#[test]
fn each_kind_gives_the_instance_of_its_seed() {
    let mut user = User::new();
    user.start(Action::TypeSeed("7".into()));
    let names = ["random-7.lp", "power-7.lp", "colouring-7.lp", "meetings-7.lp"];
    for (kind, generator) in Generator::ALL.iter().enumerate() {
        user.start(Action::SetKind(kind));
        user.generate();
        let draft = user.opened.pop().unwrap();
        assert_eq!(draft.name, names[kind]);
        assert_eq!(draft.lp, write_lp(&generator.generate(7).unwrap()));
        assert!(!user.state.is_generating);
    }
}

#[test]
fn a_bad_parameter_is_named_until_something_is_typed() {
    let mut user = User::new();
    user.start(Action::SetKind(POWER));
    user.start(Action::TypeParameter(Parameter::Buses, "14".into()));
    user.generate();
    assert_eq!(user.error(), "No such instance: there must be 13, 34 or 37 buses.");

    user.start(Action::TypeParameter(Parameter::Buses, "13".into()));
    assert_eq!(user.error(), "");
    user.start(Action::TypeSeed("x".into()));
    user.generate();
    assert_eq!(user.error(), "Seed: “x” is not a whole number.");
    assert!(user.opened.is_empty());
}

#[test]
fn typing_cancels_the_instance_that_is_on_its_way() {
    let mut user = User::new();
    user.start(Action::Submit(Link::default()));
    assert!(user.state.is_generating);
    user.start(Action::TypeSeed("2".into()));
    user.wait();
    assert!(!user.state.is_generating);
    assert!(user.opened.is_empty());
}

#[test]
fn the_death_of_the_worker_is_reported() {
    let mut user = User::new();
    user.start(Action::Submit(Link::default()));
    user.start(Action::WorkerDied("It has died.".into()));
    assert_eq!(user.error(), "It has died.");
    assert!(!user.state.is_generating);
}

#[test]
fn a_new_instance_keeps_the_contenders_of_a_sweep_but_not_the_sweep() {
    let sweep = Experiment::P1.comparison();
    let view = view_of_new(Mode::Compare, &Options::default(), Some(&write_settings(&sweep)));
    let comparison: Comparison = read_settings(&view.compare.unwrap()).unwrap();
    assert_eq!(comparison, Comparison { sweep: None, ..sweep });
}
