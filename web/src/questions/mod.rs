//! The questions of one exercise, in Practise and in homework. It has the learner's moves, and a worker
//! says what comes of them. Its owner keeps them.

mod draft;
mod scores;
mod sheet;
mod view;

use std::rc::Rc;

use dpop_engine::{Assignment, ExerciseState, Job, JobReply, RunView};
use dpop_tutor::practice::{Form, Move, Score, Sheet, Skill, Summary};
use yew::prelude::*;

use crate::browser;
use crate::browser::job::JobHandle;
use crate::widgets::{find, focus_first};
pub(crate) use draft::Draft;
use draft::Edit;
pub(crate) use scores::scores;

/// An exercise, and where it is taken up. Another `Start` begins anew, even if it is equal.
#[derive(Default)]
pub(crate) struct Start {
    /// `None` if there is nothing to practise on.
    pub assignment: Option<Assignment>,
    pub moves: Vec<Move>,
    pub draft: Option<Draft>,
}

impl PartialEq for Start {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The work so far.
pub(crate) struct Progress {
    pub moves: Vec<Move>,
    pub scores: Vec<(Skill, Score)>,
    pub draft: Draft,
    pub is_finished: bool,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub start: Rc<Start>,
    pub is_shown: bool,
    /// Without hints, skipping does not show the answer either.
    pub has_hints: bool,
    pub magnification: f64,
    pub is_phone: bool,
    /// What stands above the graph, and below the question.
    pub toolbar: Html,
    pub remarks: Html,
    /// What stands in the panel after the last question.
    pub closing: Callback<Summary, Html>,
    pub on_progress: Callback<Progress>,
}

pub(crate) enum Message {
    Edit(Edit),
    Check,
    Hint,
    Skip,
    Move(Move),
    JobReply(Option<JobReply>),
}

/// What the worker last said.
struct Shown {
    moves: usize,
    run: Rc<RunView>,
    step: usize,
    sheet: Option<Sheet>,
    summary: Summary,
}

/// Where the eye should go after the next redraw.
enum Attention {
    Question,
    Feedback,
}

#[derive(Default)]
pub(crate) struct Questions {
    root: NodeRef,
    moves: Vec<Move>,
    shown: Option<Shown>,
    draft: Draft,
    /// A draft that was left, until its question is shown again.
    left: Option<Draft>,
    error: Option<String>,
    handle: Option<JobHandle>,
    attention: Option<Attention>,
}

impl Component for Questions {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut questions = Self::default();
        questions.begin(context);
        questions
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().start != before.start {
            self.begin(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let sheet = self.shown.as_ref().and_then(|shown| shown.sheet.as_ref());
        let open = sheet
            .filter(|sheet| !matches!(sheet.checked, Some((_, Ok(_)))))
            .map(|sheet| &sheet.prompt.form);
        match (message, open) {
            (Message::Edit(edit), Some(form)) => {
                self.draft.edit(edit, form);
                self.report(context);
            }
            (Message::Check, Some(form)) => {
                self.make(context, vec![Move::Check(self.draft.answer(form))])
            }
            (Message::Hint, Some(form)) => {
                // The second hint works on a row that is wrong, so it must know what has been typed.
                let is_second = sheet.is_some_and(|sheet| sheet.hints.len() == 1);
                let has_rows = matches!(form, Form::Rows(_))
                    && self.draft.texts.iter().any(|text| !text.is_empty());
                let check = (is_second && has_rows).then(|| Move::Check(self.draft.answer(form)));
                self.make(context, check.into_iter().chain([Move::Hint]).collect())
            }
            (Message::Skip, Some(_)) if context.props().has_hints => {
                self.make(context, vec![Move::Hint; sheet.map_or(0, |sheet| sheet.hints_left)])
            }
            (Message::Skip, Some(_)) => self.make(context, vec![Move::Next]),
            (Message::Move(movement), _) => self.make(context, vec![movement]),
            (Message::JobReply(Some(JobReply::Practised(state))), _) => {
                self.show(*state);
                self.report(context);
            }
            (Message::JobReply(Some(JobReply::Refused(error))), _) => self.fail(error),
            (Message::JobReply(_), _) => {
                self.handle.take().into_iter().for_each(|handle| self.fail(handle.failure()))
            }
            _ => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if context.props().is_shown { self.draw(context) } else { Html::default() }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        match self.attention.take() {
            Some(Attention::Question) => focus_first(&self.root, "h2"),
            Some(Attention::Feedback) => find(&self.root, ".content [role=status]")
                .iter()
                .for_each(|words| browser::scroll_into_view(words)),
            None => {}
        }
    }
}

impl Questions {
    fn begin(&mut self, context: &Context<Self>) {
        let Start { moves, draft, .. } = &*context.props().start;
        self.moves = moves.clone();
        self.left = draft.clone();
        (self.draft, self.shown, self.handle) = Default::default();
        self.ask(context);
    }

    fn is_waiting(&self) -> bool {
        self.handle.is_some()
            && self.error.is_none()
            && self.shown.as_ref().is_none_or(|shown| shown.moves != self.moves.len())
    }

    fn make(&mut self, context: &Context<Self>, moves: Vec<Move>) {
        // A second press must not act on a question that the learner has not seen.
        if !(self.is_waiting() && (moves == [Move::Next] || self.moves.last() == Some(&Move::Next)))
        {
            self.moves.extend(moves);
            self.ask(context);
        }
    }

    fn ask(&mut self, context: &Context<Self>) {
        self.error = None;
        if let Some(assignment) = context.props().start.assignment.clone() {
            let job = Job::Practise(assignment, self.moves.clone());
            JobHandle::send(&mut self.handle, job, context.link().callback(Message::JobReply));
        }
    }

    /// A move that could not be followed is taken back.
    fn fail(&mut self, error: String) {
        self.moves.truncate(self.shown.as_ref().map_or(usize::MAX, |shown| shown.moves));
        self.error = Some(error);
    }

    fn show(
        &mut self,
        ExerciseState { moves, recording, step, sheet, summary, .. }: ExerciseState,
    ) {
        let number = |sheet: &Option<Sheet>| sheet.as_ref().map(|sheet| sheet.number);
        let is_new = self.shown.as_ref().is_none_or(|shown| number(&shown.sheet) != number(&sheet));
        if is_new
            || sheet.as_ref().is_some_and(|sheet| {
                sheet.shown.is_some() || matches!(sheet.checked, Some((_, Ok(_))))
            })
        {
            self.draft = sheet.as_ref().map(Draft::of).unwrap_or_default();
        }
        if let (Some(left), Some(sheet)) = (self.left.take(), &sheet) {
            self.draft = left.fitted(&sheet.prompt.form);
        }
        // On arriving, the focus stays where the learner has put it.
        self.attention = self
            .shown
            .as_ref()
            .map(|_| if is_new { Attention::Question } else { Attention::Feedback });
        // The width and the tables' sizes would give answers away.
        let mut run = RunView::new(recording);
        run.cost = None;
        self.shown = Some(Shown { moves, run: Rc::new(run), step, sheet, summary });
    }

    fn report(&self, context: &Context<Self>) {
        let Some(Shown { moves, sheet, summary, .. }) = &self.shown else { return };
        let moves = self.moves[..*moves].to_vec();
        let scores = summary.scores.clone();
        let draft = self.draft.clone();
        let is_finished = sheet.is_none();
        context.props().on_progress.emit(Progress { moves, scores, draft, is_finished });
    }
}
