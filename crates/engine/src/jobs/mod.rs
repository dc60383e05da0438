//! The long jobs behind Compare, Generate, Practise, homework, the lessons and the scratchpad.

mod compare;
mod evaluate;
mod homework;
mod practise;

use dpop_asp::{Budget, Clock};
use dpop_formats::{Draft, Link, read_plain, write_lp};
use dpop_model::generate::{Generator, another_like};
use dpop_model::{Instance, Trial};
use dpop_solver::Limits;
use dpop_tutor::Measurement;
use dpop_tutor::lesson::{Lesson, Page};
use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::examples::Example;
use crate::wire::Input;
pub use compare::Plan;
pub use evaluate::Evaluation;
pub use homework::{HomeworkJob, HomeworkReply};
pub use practise::{Assignment, ExerciseState};

/// For the jobs that have no limits of the user's choosing.
const MEMORY: u64 = 256 << 20;
const SECONDS: f64 = 20.0;

/// Work that may take long, and can be cancelled.
#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    /// Runs these trials, one after another.
    Compare(Plan, Vec<Trial>),
    /// Makes the instance for a seed, to be shown as the link says.
    Generate(Generator, u64, Link),
    /// Makes an instance of the size of this `.lp` text for a seed, to be shown as the link says.
    Imitate(String, u64, Link),
    /// Says how an exercise stands after these moves.
    Practise(Assignment, Vec<Move>),
    /// Sets, follows, marks or packs homework.
    Homework(HomeworkJob),
    /// Fills in the lesson that has this text.
    Teach(String),
    /// Finds the answer sets of a program, which has this name and text.
    Evaluate(String, String),
}

/// A result of a [`Job`].
#[derive(Debug, Serialize, Deserialize)]
pub enum JobReply {
    /// One run of a comparison.
    Measured(Box<Measurement>),
    /// A new instance, ready to be opened.
    Generated(Input),
    /// How the exercise stands.
    Practised(Box<ExerciseState>),
    /// What has come of a [`HomeworkJob`].
    Homework(Box<HomeworkReply>),
    /// A lesson, with its numbers filled in.
    Pages(Vec<Page>),
    /// A program's answer sets.
    Evaluated(Evaluation),
    /// The job cannot go on.
    Refused(String),
}

pub(crate) struct Runner {
    clock: Clock,
    /// The latest exercise, so that a move need not replay all before it.
    session: Option<practise::Session>,
}

impl Runner {
    pub(crate) fn new(clock: Clock) -> Self {
        Self { clock, session: None }
    }

    /// `tell` gets each of the job's results. If the job cannot go on, the last one says why.
    pub(crate) fn run(&mut self, job: Job, tell: &dyn Fn(JobReply)) {
        if let Err(error) = self.try_run(job, tell) {
            tell(JobReply::Refused(error));
        }
    }

    fn try_run(&mut self, job: Job, tell: &dyn Fn(JobReply)) -> Result<(), String> {
        let clock = &self.clock;
        let limits = Limits { memory: MEMORY, seconds: Some(SECONDS) };
        let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
        match job {
            Job::Compare(plan, trials) => {
                compare::compare(&plan, trials, clock, &|run| {
                    tell(JobReply::Measured(run.into()))
                })?;
            }
            Job::Generate(generator, seed, view) => {
                let instance = generator
                    .generate(seed)
                    .map_err(|error| format!("No such instance: {error}."))?;
                tell(opening(format!("{generator}-{seed}.lp"), &instance, &view)?);
            }
            Job::Imitate(text, seed, view) => {
                let model = read_plain(&text, None)?;
                let instance = another_like(&model, seed, &budget)
                    .map_err(|error| format!("There is no other like this: {error}."))?;
                tell(opening(format!("exercise-{seed}.lp"), &instance, &view)?);
            }
            Job::Practise(assignment, moves) => {
                let state =
                    practise::practise(&mut self.session, assignment, moves, limits, clock)?;
                tell(JobReply::Practised(state.into()));
            }
            Job::Homework(job) => tell(JobReply::Homework(homework::run(job, clock)?.into())),
            Job::Teach(text) => {
                let pages = Lesson::parse(&text)?.pages(&example_text, limits, clock)?;
                tell(JobReply::Pages(pages));
            }
            Job::Evaluate(name, text) => {
                tell(JobReply::Evaluated(evaluate::evaluate(&name, text, &budget)));
            }
        }
        Ok(())
    }
}

fn example_text(file: &str) -> Option<String> {
    let example = Example::named(file)?;
    Some(example.text.to_owned())
}

/// The reply that has the page open `instance` as a file called `name`, and show it as `view` says.
fn opening(name: String, instance: &Instance, view: &Link) -> Result<JobReply, String> {
    let view = view.encode().map_err(|error| error.to_string())?;
    Ok(JobReply::Generated(Input::Draft(Draft::new(name, write_lp(instance)).encode(), view)))
}
