//! The learner's moves, and what a worker has said comes of them.
//!
//! Each job carries the whole exercise with all its moves, so a new worker can take over at any time.

use std::rc::Rc;

use dpop_engine::{Assignment, ExerciseState, Job, RunView};
use dpop_tutor::practice::{Form, Move, Rules, Score, Sheet, Skill, Summary};

use super::draft::{Draft, Edit};

pub(crate) enum Action {
    /// Takes up an exercise where this work left it. `None` if there is nothing to practise on.
    Begin(Option<Assignment>, Work),
    Edit(Edit),
    Check,
    Hint,
    Skip,
    Next,
    /// How the exercise stands, or why the worker cannot say.
    Reply(Result<Box<ExerciseState>, String>),
}

#[derive(Debug)]
pub(crate) enum Command {
    /// Gives a job to the worker, which is started if there is none.
    Send(Box<Job>),
    /// Ends the worker at once, with all that it was asked.
    EndWorker,
    /// Draws the eye to something after the next redraw.
    Attend(Attention),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Attention {
    Question,
    Feedback,
}

/// All that it takes to go on with an exercise.
#[derive(Default)]
pub(crate) struct Work {
    pub moves: Vec<Move>,
    /// The answer that was being put together after those moves.
    pub draft: Option<Draft>,
}

/// The work that the worker has followed, and how it has gone.
pub(crate) struct Progress {
    pub moves: Vec<Move>,
    pub scores: Vec<(Skill, Score)>,
    pub draft: Draft,
    pub is_finished: bool,
}

/// What the worker last said.
pub(super) struct Shown {
    /// How many moves it had followed.
    moves: usize,
    pub run: Rc<RunView>,
    pub step: usize,
    /// `None` after the last question.
    pub sheet: Option<Sheet>,
    pub summary: Summary,
}

/// A reply never changes, so two are the same only if they are one.
impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct State {
    /// Without hints, skipping does not show the answer either.
    pub has_hints: bool,
    assignment: Option<Rc<Assignment>>,
    /// The last few may still be on their way to the worker.
    moves: Vec<Move>,
    pub(super) shown: Option<Rc<Shown>>,
    /// The answer to the question that is shown.
    pub(super) draft: Draft,
    /// The draft that the exercise was taken up with, until its question is shown.
    resumed_draft: Option<Draft>,
    pub(super) error: Option<String>,
}

impl State {
    pub(crate) fn new(has_hints: bool) -> Self {
        Self { has_hints, ..Self::default() }
    }

    pub(crate) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Begin(assignment, work) => self.begin(assignment, work),
            Action::Edit(edit) => {
                self.edit(edit);
                Vec::new()
            }
            Action::Check => self.check(),
            Action::Hint => self.hint(),
            Action::Skip => self.skip(),
            Action::Next => self.make(vec![Move::Next]),
            Action::Reply(Ok(exercise)) => self.show(*exercise),
            Action::Reply(Err(error)) => {
                self.fail(error);
                Vec::new()
            }
        }
    }

    /// Whether `action` will bring [`Progress`] for the owner to keep.
    pub(crate) fn is_advanced_by(&self, action: &Action) -> bool {
        match action {
            Action::Edit(_) => self.unsolved_sheet().is_some(),
            Action::Reply(reply) => reply.is_ok(),
            // A move counts only once the worker has followed it.
            Action::Begin(..) | Action::Check | Action::Hint | Action::Skip | Action::Next => false,
        }
    }

    /// `None` until the worker's first reply.
    pub(crate) fn progress(&self) -> Option<Progress> {
        let shown = self.shown.as_ref()?;
        Some(Progress {
            moves: self.moves[..shown.moves].to_vec(),
            scores: shown.summary.scores.clone(),
            draft: self.draft.clone(),
            is_finished: shown.sheet.is_none(),
        })
    }

    /// What [`Action::Begin`] needs to come back to this question.
    pub(crate) fn work(&self) -> Work {
        match self.progress() {
            Some(progress) => Work { moves: progress.moves, draft: Some(progress.draft) },
            None => Work { moves: self.moves.clone(), draft: self.resumed_draft.clone() },
        }
    }

    pub(crate) fn assignment(&self) -> Option<&Rc<Assignment>> {
        self.assignment.as_ref()
    }

    pub(super) fn rules(&self) -> Rules {
        self.assignment.as_ref().map_or(Rules::Lenient, |assignment| assignment.exercise.rules)
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.sheet.is_none())
    }

    /// Whether the worker has still to answer.
    pub(super) fn is_waiting(&self) -> bool {
        let is_up_to_date =
            self.shown.as_ref().is_some_and(|shown| shown.moves == self.moves.len());
        self.assignment.is_some() && self.error.is_none() && !is_up_to_date
    }

    /// The question that is shown.
    pub(super) fn sheet(&self) -> Option<&Sheet> {
        self.shown.as_ref()?.sheet.as_ref()
    }

    fn unsolved_sheet(&self) -> Option<&Sheet> {
        self.sheet().filter(|sheet| !sheet.is_solved())
    }

    fn begin(&mut self, assignment: Option<Assignment>, work: Work) -> Vec<Command> {
        *self = Self {
            assignment: assignment.map(Rc::new),
            moves: work.moves,
            resumed_draft: work.draft,
            ..Self::new(self.has_hints)
        };
        let mut commands = vec![Command::EndWorker];
        commands.extend(self.ask());
        commands
    }

    fn edit(&mut self, edit: Edit) {
        if let Some(shown) = &self.shown
            && let Some(sheet) = &shown.sheet
            && !sheet.is_solved()
        {
            self.draft.edit(edit, &sheet.prompt.form);
        }
    }

    fn check(&mut self) -> Vec<Command> {
        let Some(sheet) = self.unsolved_sheet() else { return Vec::new() };
        let answer = self.draft.answer(sheet);
        self.make(vec![Move::Check(answer)])
    }

    fn hint(&mut self) -> Vec<Command> {
        let Some(sheet) = self.unsolved_sheet() else { return Vec::new() };
        let form = &sheet.prompt.form;
        let is_second = sheet.hints.len() == 1;
        let has_typed_rows = matches!(form, Form::Rows(_)) && self.draft.has_text();
        let mut moves = Vec::new();
        // The second hint works on a row that is wrong, so it must know what has been typed. Under
        // strict rules that would use up a try.
        if is_second && has_typed_rows && self.rules().are_lenient() {
            moves.push(Move::Check(self.draft.answer(sheet)));
        }
        moves.push(Move::Hint);
        self.make(moves)
    }

    fn skip(&mut self) -> Vec<Command> {
        let Some(sheet) = self.unsolved_sheet() else { return Vec::new() };
        if self.has_hints {
            // The last hint is the answer.
            self.make(vec![Move::Hint; sheet.hints_left])
        } else {
            self.make(vec![Move::Next])
        }
    }

    fn make(&mut self, moves: Vec<Move>) -> Vec<Command> {
        // A second press must not act on a question that the learner has not seen.
        let is_leaving = moves == [Move::Next] || self.moves.last() == Some(&Move::Next);
        if is_leaving && self.is_waiting() {
            return Vec::new();
        }
        self.moves.extend(moves);
        self.ask()
    }

    fn ask(&mut self) -> Vec<Command> {
        self.error = None;
        let Some(assignment) = self.assignment.as_deref() else { return Vec::new() };
        let job = Job::Practise(assignment.clone(), self.moves.clone());
        vec![Command::Send(Box::new(job))]
    }

    /// A move that could not be followed is taken back.
    fn fail(&mut self, error: String) {
        if let Some(shown) = &self.shown {
            self.moves.truncate(shown.moves);
        }
        self.error = Some(error);
    }

    fn show(&mut self, exercise: ExerciseState) -> Vec<Command> {
        let ExerciseState { moves, recording, step, sheet, summary } = exercise;
        let is_arriving = self.shown.is_none();
        let number_before = self.sheet().map(|sheet| sheet.number);
        let is_new = is_arriving || number_before != sheet.as_ref().map(|sheet| sheet.number);
        self.fit_draft(sheet.as_ref(), is_new);

        // The width and the tables' sizes would give answers away.
        let mut run = RunView::new(recording);
        run.cost = None;
        self.shown = Some(Rc::new(Shown { moves, run: Rc::new(run), step, sheet, summary }));

        if is_arriving {
            // The focus stays where the learner has put it.
            Vec::new()
        } else if is_new {
            vec![Command::Attend(Attention::Question)]
        } else {
            vec![Command::Attend(Attention::Feedback)]
        }
    }

    /// What is typed stays for as long as its question is open, and never reaches the next.
    fn fit_draft(&mut self, sheet: Option<&Sheet>, is_new: bool) {
        let resumed = self.resumed_draft.take();
        let Some(sheet) = sheet else {
            self.draft = Draft::default();
            return;
        };
        if let Some(resumed) = resumed {
            self.draft = resumed.fitted(sheet);
        } else if is_new || sheet.is_solved() || sheet.shown.is_some() {
            self.draft = Draft::of(sheet);
        }
    }
}
