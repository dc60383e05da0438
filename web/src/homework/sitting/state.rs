//! Which problem a student is on, and how their work is kept.
//!
//! As in Practise, a tab reads the store before it writes, and begins afresh if another has gone on.
//! With a course system the store is not used at all, because the next user of this browser may be
//! another learner, or this one in a new attempt.

use std::rc::Rc;

use dpop_engine::{Assignment, HomeworkJob, HomeworkReply};
use dpop_homework::{HandIn, Homework, Mark, Problem, identity, percent};
use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::homework::action::Command;
use crate::homework::worker::Answer;
use crate::questions::{self, Draft, Work};

/// What the browser keeps.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Kept {
    /// The moves of each problem.
    moves: Vec<Vec<Move>>,
    /// The answer that was being put together after the last of those.
    draft: Option<Draft>,
}

pub(crate) enum Action {
    /// Looks for the work so far, and goes on from there.
    Start,
    Questions(questions::Action),
    NextProblem,
    SaveHandIn,
    Answer(Answer),
    /// Another tab has written to the store.
    StoreChanged,
    Loaded(Purpose, Option<Kept>),
    /// The progress that the course system has kept.
    SuspendedLoaded(String),
    /// Whether the store or the course system has taken the latest work.
    Saved(bool),
}

/// Why the store is read.
pub(crate) enum Purpose {
    /// To go on from there.
    TakeUp,
    /// To see whether another tab has gone on.
    CatchUp,
    /// To store progress, unless another tab has gone on.
    Keep,
}

pub(in crate::homework) struct State {
    pub homework: Rc<Homework>,
    /// The name or number that the student's own numbers follow from.
    student: String,
    pub has_course: bool,
    /// The problems with those numbers. There are none until the worker has made them.
    pub problems: Vec<Problem>,
    /// The position of the problem that is shown.
    pub current: usize,
    pub questions: questions::State,
    kept: Kept,
    /// What the work was worth when the worker was last asked.
    mark: Option<Mark>,
    pub error: Option<String>,
    pub is_unsaved: bool,
    /// What has become of the saved hand-in.
    pub status: String,
}

impl State {
    pub(in crate::homework) fn new(
        homework: Rc<Homework>,
        student: String,
        has_course: bool,
    ) -> Self {
        Self {
            questions: questions::State::new(homework.hints),
            homework,
            student,
            has_course,
            problems: Vec::new(),
            current: 0,
            kept: Kept::default(),
            mark: None,
            error: None,
            is_unsaved: false,
            status: String::new(),
        }
    }

    pub(in crate::homework) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Start if self.has_course => vec![Command::LoadSuspended],
            Action::Start => vec![self.load(Purpose::TakeUp)],
            Action::Questions(action) => self.update_questions(action),
            Action::NextProblem => {
                self.kept.draft = None;
                let last = self.problems.len() - 1;
                self.open(last.min(self.current + 1))
            }
            Action::SaveHandIn => {
                let hand_in = self.hand_in();
                let Ok(text) = hand_in.encode() else { return Vec::new() };
                vec![Command::Download(hand_in.file_name(), text)]
            }
            Action::Answer(answer) => self.take_answer(answer),
            Action::StoreChanged if self.has_course => Vec::new(),
            Action::StoreChanged => vec![self.load(Purpose::CatchUp)],
            Action::Loaded(purpose, kept) => self.loaded(purpose, kept),
            Action::SuspendedLoaded(suspended) => vec![self.ask_for_problems(Some(suspended))],
            Action::Saved(is_saved) => {
                self.is_unsaved = !is_saved;
                Vec::new()
            }
        }
    }

    pub(in crate::homework) fn hand_in(&self) -> HandIn {
        HandIn::new(&self.homework, &self.student, self.kept.moves.clone())
    }

    /// The mark of the whole work, once the worker has found it finished.
    pub(in crate::homework) fn final_mark(&self) -> Option<&Mark> {
        self.mark.as_ref().filter(|mark| mark.unfinished.is_none())
    }

    pub(in crate::homework) fn has_next_problem(&self) -> bool {
        self.current + 1 < self.problems.len()
    }

    /// What the work is kept under. A name may be typed in several ways.
    fn key(&self) -> String {
        format!("{} {}", self.homework.id, identity(&self.student))
    }

    fn load(&self, purpose: Purpose) -> Command {
        Command::LoadWork(purpose, self.key())
    }

    fn loaded(&mut self, purpose: Purpose, stored: Option<Kept>) -> Vec<Command> {
        match purpose {
            Purpose::TakeUp => {
                self.kept = stored.unwrap_or_default();
                vec![self.ask_for_problems(None)]
            }
            // A tab that was asleep has missed the event, and must not write over the other's work.
            Purpose::CatchUp | Purpose::Keep if self.is_behind(stored.as_ref()) => {
                *self = Self::new(self.homework.clone(), self.student.clone(), self.has_course);
                vec![Command::EndWorkers, self.load(Purpose::TakeUp)]
            }
            Purpose::CatchUp => Vec::new(),
            Purpose::Keep => self.keep(),
        }
    }

    /// Whether another tab has gone on with the same work.
    fn is_behind(&self, stored: Option<&Kept>) -> bool {
        let Some(stored) = stored else { return false };
        // After a write has failed, it is the store that is behind.
        !self.is_unsaved && stored.moves.concat() != self.kept.moves.concat()
    }

    fn ask_for_problems(&self, suspended: Option<String>) -> Command {
        let job = HomeworkJob::Begin(Homework::clone(&self.homework), self.hand_in(), suspended);
        Command::Send(Box::new(job))
    }

    fn take_answer(&mut self, answer: Answer) -> Vec<Command> {
        match answer {
            Ok(HomeworkReply::Begun(problems, moves, mark)) => {
                self.problems = problems;
                self.kept.moves = moves;
                self.kept.moves.resize(self.problems.len(), Vec::new());
                let last = self.problems.len() - 1;
                let mut commands = self.open(mark.unfinished.unwrap_or(last));
                commands.extend(self.take_mark(mark));
                commands
            }
            Ok(HomeworkReply::Followed(mark)) => self.take_mark(mark),
            Ok(_) => Vec::new(),
            Err(error) => {
                self.error = Some(error);
                Vec::new()
            }
        }
    }

    fn take_mark(&mut self, mark: Mark) -> Vec<Command> {
        let suspended = mark.suspended.clone();
        self.mark = Some(mark);
        self.error = None;
        if !self.has_course {
            return Vec::new();
        }
        let percent = self.final_mark().map(|mark| percent(mark.score));
        vec![Command::Report { suspended, percent }]
    }

    /// Shows the problem at this position, where it was left.
    fn open(&mut self, position: usize) -> Vec<Command> {
        self.current = position;
        let Problem { lp, options, exercise } = self.problems[position].clone();
        let assignment = Assignment::new(lp, options, exercise);
        let work =
            Work { moves: self.kept.moves[position].clone(), draft: self.kept.draft.clone() };
        self.update_questions(questions::Action::Begin(Some(assignment), work))
    }

    fn update_questions(&mut self, action: questions::Action) -> Vec<Command> {
        let is_progress = self.questions.is_advanced_by(&action);
        let mut commands: Vec<Command> =
            self.questions.update(action).into_iter().map(Command::Questions).collect();
        if is_progress && self.has_course {
            commands.extend(self.keep());
        } else if is_progress {
            commands.push(self.load(Purpose::Keep));
        }
        commands
    }

    fn keep(&mut self) -> Vec<Command> {
        let Some(progress) = self.questions.progress() else { return Vec::new() };
        let has_moved = progress.moves != self.kept.moves[self.current];
        self.kept.moves[self.current] = progress.moves;
        self.kept.draft = Some(progress.draft);

        let mut commands = Vec::new();
        // A course system is told of each move. Otherwise only the ending needs a mark.
        if has_moved && (self.has_course || progress.is_finished) {
            let job = HomeworkJob::Follow(Homework::clone(&self.homework), self.hand_in());
            commands.push(Command::Send(Box::new(job)));
        }
        if !self.has_course {
            commands.push(Command::StoreWork(self.key(), self.kept.clone()));
        }
        commands
    }
}
