//! Which problem a student is on, and how their work is kept.
//!
//! As in Practise, a tab reads the store before it writes, and begins afresh if another has gone on.
//! In a course system the store has a copy too, under the learner's identifier. That copy brings a
//! second tab up to date, and outlasts an outage until the next launch.

use std::rc::Rc;

use dpop_engine::{Assignment, HomeworkJob, HomeworkReply};
use dpop_homework::{HandIn, Homework, Mark, Problem, Suspended, percent};

use super::kept::Kept;
use crate::homework::action::Command;
use crate::homework::course::{Launch, LaunchPurpose, Report};
use crate::homework::worker::Answer;
use crate::questions::{self, Work};

const SUPERSEDED: &str =
    "This homework has been started again in another tab. Go on there, and close this one.";

pub(crate) enum Action {
    Questions(questions::Action),
    NextProblem,
    SaveHandIn,
    /// Saves the hand-in of the attempt before this one.
    SaveEarlier,
    /// Tells the course system everything once more.
    SendAgain,
    /// Another tab may have written to the store.
    StoreChanged,
    Loaded(Purpose, Option<Kept>),
    /// Whether there was room for the latest work.
    Stored(bool),
    /// Whether the latest report has gone out.
    Reported(bool),
}

/// Why the store is read.
pub(crate) enum Purpose {
    /// To go on from there.
    TakeUp,
    /// To see whether another tab has gone on.
    CatchUp,
    /// To store progress, unless another tab has gone on.
    Keep,
    /// To tell the course system, unless another tab has gone on.
    Report { is_repeated: bool },
}

pub(in crate::homework) struct State {
    pub homework: Rc<Homework>,
    /// The name or number that the student's own numbers follow from.
    student: String,
    /// What a course system has launched the page for, if one has.
    pub launched_for: Option<LaunchPurpose>,
    /// What that has kept of this attempt.
    suspended: Option<Suspended>,
    /// What the work is kept under. A learner without an identifier could be anyone, and has no key.
    key: Option<String>,
    /// The problems with the student's numbers. There are none until the worker has made them.
    pub problems: Vec<Problem>,
    /// The position of the problem that is shown.
    pub current: usize,
    pub questions: questions::State,
    pub kept: Kept,
    /// What the work was worth when the worker was last asked.
    mark: Option<Mark>,
    pub error: Option<String>,
    pub is_unstored: bool,
    pub is_unsent: bool,
    /// What has become of the saved hand-in.
    pub status: String,
}

impl State {
    pub(in crate::homework) fn new(homework: Rc<Homework>, student: &str) -> Self {
        Self {
            questions: questions::State::new(homework.hints),
            key: Some(format!("{} {}", homework.id, homework.identity(student))),
            homework,
            student: student.to_owned(),
            launched_for: None,
            suspended: None,
            problems: Vec::new(),
            current: 0,
            kept: Kept::default(),
            mark: None,
            error: None,
            is_unstored: false,
            is_unsent: false,
            status: String::new(),
        }
    }

    /// A course system may leave the learner's identifier empty, and even the name.
    pub(in crate::homework) fn in_course(homework: Rc<Homework>, launch: &Launch) -> Self {
        let has_letters = |text: &&str| !homework.identity(text).is_empty();
        let student =
            [&*launch.id, &launch.name].into_iter().find(has_letters).unwrap_or("learner");
        let student: String = student.chars().take(HandIn::MAX_NAME).collect();
        let mut state = Self::new(homework.clone(), &student);
        state.launched_for = Some(launch.purpose);
        state.key = None;
        // A trial has numbers of its own, so that it gives away no answer.
        if launch.purpose != LaunchPurpose::Trial {
            match Suspended::read(&homework, &launch.suspended) {
                Ok(suspended) => state.suspended = suspended,
                Err(error) => state.error = Some(error),
            }
        }
        if launch.purpose == LaunchPurpose::Credit && !launch.id.trim().is_empty() {
            state.key = Some(format!("{} in a course {}", homework.id, launch.id));
        }
        state.kept.attempt =
            state.suspended.as_ref().map_or(Some(launch.new_attempt), |it| it.attempt);
        state
    }

    /// Looks for the work so far, and goes on from there.
    pub(in crate::homework) fn start(&mut self) -> Vec<Command> {
        if self.error.is_some() { Vec::new() } else { self.load(Purpose::TakeUp) }
    }

    pub(in crate::homework) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Questions(action) => return self.update_questions(action),
            Action::NextProblem if self.questions.is_finished() && self.has_next_problem() => {
                self.kept.draft = None;
                return self.open(self.current + 1);
            }
            Action::SaveHandIn => return download(&self.hand_in()),
            Action::SaveEarlier => return self.kept.earlier.iter().flat_map(download).collect(),
            Action::SendAgain if self.is_for_credit() => {
                return self.load(Purpose::Report { is_repeated: true });
            }
            Action::StoreChanged => return self.load(Purpose::CatchUp),
            Action::Loaded(purpose, kept) => return self.loaded(purpose, kept),
            Action::Stored(had_room) => self.is_unstored = !had_room,
            Action::Reported(is_sent) => self.is_unsent = !is_sent,
            Action::NextProblem | Action::SendAgain => {}
        }
        Vec::new()
    }

    pub(in crate::homework) fn take_answer(&mut self, answer: Answer) -> Vec<Command> {
        match answer {
            Ok(HomeworkReply::Begun(problems, moves, mark)) => {
                if moves.concat() != self.kept.moves.concat() {
                    // The course system has more than this browser, so the draft is for another question.
                    self.kept.draft = None;
                }
                self.problems = problems;
                self.kept.moves = moves;
                self.kept.moves.resize(self.problems.len(), Vec::new());
                let last = self.problems.len() - 1;
                let mut commands = if self.is_for_credit() { self.store() } else { Vec::new() };
                commands.extend(self.open(mark.unfinished.unwrap_or(last)));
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

    pub(in crate::homework) fn hand_in(&self) -> HandIn {
        self.hand_in_of(&self.kept)
    }

    /// The mark of the whole work, once the worker has found it finished.
    pub(in crate::homework) fn final_mark(&self) -> Option<&Mark> {
        self.mark.as_ref().filter(|mark| mark.unfinished.is_none())
    }

    pub(in crate::homework) fn has_next_problem(&self) -> bool {
        self.current + 1 < self.problems.len()
    }

    pub(in crate::homework) fn is_for_credit(&self) -> bool {
        self.launched_for == Some(LaunchPurpose::Credit)
    }

    fn hand_in_of(&self, kept: &Kept) -> HandIn {
        HandIn {
            attempt: kept.attempt,
            ..HandIn::new(&self.homework, &self.student, kept.moves.clone())
        }
    }

    fn load(&mut self, purpose: Purpose) -> Vec<Command> {
        match &self.key {
            Some(key) => vec![Command::LoadWork(purpose, key.clone())],
            None => self.loaded(purpose, None),
        }
    }

    fn store(&self) -> Vec<Command> {
        self.key.iter().map(|key| Command::StoreWork(key.clone(), self.kept.clone())).collect()
    }

    fn loaded(&mut self, purpose: Purpose, stored: Option<Kept>) -> Vec<Command> {
        // After a write has failed, it is the store that is behind.
        let stored = stored.filter(|_| !self.is_unstored);
        match (purpose, stored) {
            (Purpose::TakeUp, stored) => self.take_up(stored),
            (_, Some(stored)) if stored.attempt != self.kept.attempt => {
                self.error = Some(SUPERSEDED.to_owned());
                self.stop()
            }
            // A tab that was asleep has missed the event, and must not write over the other's work.
            (_, Some(stored)) if stored.moves.concat() != self.kept.moves.concat() => {
                let mut commands = self.stop();
                commands.extend(self.take_up(Some(stored)));
                commands
            }
            (Purpose::CatchUp, _) => Vec::new(),
            (Purpose::Keep, _) => self.keep(),
            (Purpose::Report { is_repeated }, _) => self.report(is_repeated),
        }
    }

    /// Takes the questions away, so that this tab can do nothing more with what it has.
    fn stop(&mut self) -> Vec<Command> {
        self.problems.clear();
        self.questions = questions::State::new(self.homework.hints);
        self.mark = None;
        vec![Command::EndWorkers]
    }

    fn take_up(&mut self, stored: Option<Kept>) -> Vec<Command> {
        let mut commands = Vec::new();
        match stored {
            Some(stored) if stored.attempt == self.kept.attempt => self.kept = stored,
            Some(other) => {
                self.kept.earlier =
                    if other.has_moves() { Some(self.hand_in_of(&other)) } else { other.earlier };
                commands = self.store();
            }
            None => {}
        }
        let homework = Homework::clone(&self.homework);
        let job = HomeworkJob::Begin(homework, self.hand_in(), self.suspended.clone());
        commands.push(Command::Send(Box::new(job)));
        commands
    }

    fn take_mark(&mut self, mark: Mark) -> Vec<Command> {
        // The last report must hold everything, whatever was lost before it.
        let is_repeated = mark.is_complete;
        self.mark = Some(mark);
        self.error = None;
        if self.is_for_credit() { self.load(Purpose::Report { is_repeated }) } else { Vec::new() }
    }

    fn report(&self, is_repeated: bool) -> Vec<Command> {
        let Some(mark) = &self.mark else { return Vec::new() };
        vec![Command::Report(Report {
            suspended: mark.suspended.clone(),
            percent: percent(mark.score),
            is_complete: mark.is_complete,
            is_repeated,
        })]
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
        if is_progress {
            commands.extend(self.load(Purpose::Keep));
        }
        commands
    }

    fn keep(&mut self) -> Vec<Command> {
        let Some(progress) = self.questions.progress() else { return Vec::new() };
        let has_moved = progress.moves != self.kept.moves[self.current];
        self.kept.moves[self.current] = progress.moves;
        self.kept.draft = Some(progress.draft);

        let mut commands = self.store();
        // A course system is told of each move. Otherwise only the ending needs a mark.
        if has_moved && (self.is_for_credit() || progress.is_finished) {
            let job = HomeworkJob::Follow(Homework::clone(&self.homework), self.hand_in());
            commands.push(Command::Send(Box::new(job)));
        }
        if has_moved {
            // The file that was saved lacks this move.
            self.status.clear();
        }
        commands
    }
}

fn download(hand_in: &HandIn) -> Vec<Command> {
    let Ok(text) = hand_in.encode() else { return Vec::new() };
    vec![Command::Download(hand_in.file_name(), text)]
}
