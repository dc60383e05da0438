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

use crate::examples::EXAMPLES;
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
    /// The same, for one of the size of this `.lp` text.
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
    /// What has come of that.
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

    pub(crate) fn run(&mut self, job: Job, tell: &dyn Fn(JobReply)) {
        let clock = &self.clock;
        let limits = Limits { memory: MEMORY, seconds: Some(SECONDS) };
        let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
        let result = match job {
            Job::Compare(plan, trials) => {
                compare::compare(&plan, trials, clock, &|run| tell(JobReply::Measured(run.into())))
            }
            Job::Generate(generator, seed, view) => {
                let instance =
                    generator.generate(seed).map_err(|error| format!("No such instance: {error}."));
                instance
                    .and_then(|instance| {
                        opening(format!("{generator}-{seed}.lp"), &instance, &view)
                    })
                    .map(tell)
            }
            Job::Imitate(text, seed, view) => {
                let like = |model: Instance| {
                    another_like(&model, seed, &budget)
                        .map_err(|error| format!("There is no other like this: {error}."))
                };
                read_plain(&text, None)
                    .and_then(like)
                    .and_then(|fresh| opening(format!("exercise-{seed}.lp"), &fresh, &view))
                    .map(tell)
            }
            Job::Practise(assignment, moves) => {
                practise::practise(&mut self.session, assignment, moves, limits, clock)
                    .map(|state| tell(JobReply::Practised(state.into())))
            }
            Job::Homework(job) => {
                homework::run(job, clock).map(|reply| tell(JobReply::Homework(reply.into())))
            }
            Job::Teach(text) => {
                let example = |name: &str| {
                    EXAMPLES.iter().find(|one| one.file == name).map(|one| one.text.to_owned())
                };
                Lesson::parse(&text)
                    .and_then(|lesson| lesson.pages(&example, limits, clock))
                    .map(JobReply::Pages)
                    .map(tell)
            }
            Job::Evaluate(name, text) => {
                return tell(JobReply::Evaluated(evaluate::evaluate(&name, text, &budget)));
            }
        };
        result.unwrap_or_else(|error| tell(JobReply::Refused(error)));
    }
}

/// What has the page open `instance` as a file called `name`, and show it as `view` says.
fn opening(name: String, instance: &Instance, view: &Link) -> Result<JobReply, String> {
    let view = view.encode().map_err(|error| error.to_string())?;
    Ok(JobReply::Generated(Input::Draft(Draft::new(name, write_lp(instance)).encode(), view)))
}
