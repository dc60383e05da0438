//! One student at work: the problems in turn, kept in the browser or by a course system.

use std::rc::Rc;

use dpop_engine::{Assignment, HomeworkJob, HomeworkReply};
use dpop_homework::{HandIn, Homework, Mark, Problem, describe_points, identity, percent};
use dpop_tutor::practice::{Move, Summary};
use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::ending::Ending;
use super::worker::{Answer, Worker};
use crate::browser::scorm::CourseSystem;
use crate::browser::store::{LocalStore, on_other_tab};
use crate::questions::{Draft, Progress, Questions, Start, scores};
use crate::widgets::form::fault;
use crate::widgets::{element, note};

const STORE: LocalStore = LocalStore("homework");

/// What the browser keeps.
#[derive(Default, Serialize, Deserialize)]
struct Kept {
    /// For each problem so far.
    moves: Vec<Vec<Move>>,
    /// The answer that was being put together after those.
    draft: Option<Draft>,
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub homework: Rc<Homework>,
    pub student: String,
    pub course: Option<CourseSystem>,
    pub is_phone: bool,
}

impl Props {
    fn key(&self) -> String {
        format!("{} {}", self.homework.id, identity(&self.student))
    }
}

pub(super) enum Message {
    Answer(Answer),
    Progress(Progress),
    NextProblem,
    /// Another tab has written to the browser's storage.
    Stored,
}

#[derive(Default)]
pub(super) struct Sitting {
    worker: Worker,
    kept: Kept,
    problems: Vec<Problem>,
    /// The position of the problem that is shown, and where it was taken up.
    current: usize,
    start: Rc<Start>,
    mark: Option<Mark>,
    error: Option<String>,
    is_unsaved: bool,
    _listener: Option<EventListener>,
}

impl Component for Sitting {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let props = context.props();
        // The next user of this browser may be another learner, or this one in a new attempt.
        let kept = STORE.load(&props.key()).filter(|_| props.course.is_none()).unwrap_or_default();
        let link = context.link().clone();
        let listener = on_other_tab(move || link.send_message(Message::Stored));
        let mut sitting = Self { kept, _listener: Some(listener), ..Self::default() };
        let suspended = props.course.as_ref().map(CourseSystem::suspended);
        sitting.ask(context, |homework, work| HomeworkJob::Begin(homework, work, suspended));
        sitting
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Answer(Ok(HomeworkReply::Begun(problems, moves, mark))) => {
                self.problems = problems;
                self.kept.moves = moves;
                self.kept.moves.resize(self.problems.len(), Vec::new());
                self.open(mark.unfinished.unwrap_or(self.problems.len() - 1));
                self.take(props, mark);
            }
            Message::Answer(Ok(HomeworkReply::Followed(mark))) => self.take(props, mark),
            Message::Answer(answer) => self.error = answer.err(),
            // A tab that was asleep has missed the event, and must not write over the other's work.
            Message::Stored | Message::Progress(_) if self.is_behind(props) => {
                *self = Component::create(context)
            }
            Message::Stored => return false,
            Message::Progress(_) if self.problems.is_empty() => {}
            Message::Progress(Progress { moves, draft, is_finished, .. }) => {
                let has_moved = moves != self.kept.moves[self.current];
                self.kept.moves[self.current] = moves;
                self.kept.draft = Some(draft);
                // A course system is told of each move. Otherwise only the ending needs a mark.
                if has_moved && (is_finished || props.course.is_some()) {
                    self.ask(context, HomeworkJob::Follow);
                }
                if props.course.is_none() {
                    self.is_unsaved = !STORE.store(&props.key(), &self.kept);
                }
            }
            Message::NextProblem => {
                self.kept.draft = None;
                self.open((self.current + 1).min(self.problems.len() - 1));
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let count = self.problems.len();
        let error = self.error.as_ref().map(|error| fault(Some(error)));
        if count == 0 {
            return element(
                "main",
                "homework",
                error.unwrap_or_else(|| note("Preparing your numbers…")),
            );
        }
        let warning = self.is_unsaved.then(|| match props.course {
            Some(_) => note("The course system has not taken your latest answers. Check the connection before you leave."),
            None => note("The browser's storage is full or blocked, so a reload will start this homework again."),
        });
        let topic = self.problems[self.current].topic();
        let place = if count > 1 {
            format!("Problem {} of {count}: {topic}", self.current + 1)
        } else {
            topic.to_owned()
        };
        let toolbar = Html::from_iter([
            element("strong", "assignment", props.homework.title.as_str()),
            element("span", "", place),
        ]);
        html! {
            <Questions
                start={self.start.clone()}
                is_shown=true
                has_hints={props.homework.hints}
                magnification=1.0
                is_phone={props.is_phone}
                {toolbar}
                remarks={html! { <>{ error }{ warning }</> }}
                closing={self.closing(context)}
                on_progress={context.link().callback(Message::Progress)}
            />
        }
    }
}

impl Sitting {
    /// Whether another tab has gone on with the same work.
    fn is_behind(&self, props: &Props) -> bool {
        let differs = |stored: Kept| stored.moves.concat() != self.kept.moves.concat();
        props.course.is_none() && !self.is_unsaved && STORE.load(&props.key()).is_some_and(differs)
    }

    fn hand_in(&self, props: &Props) -> HandIn {
        HandIn::new(&props.homework, &props.student, self.kept.moves.clone())
    }

    fn ask(&mut self, context: &Context<Self>, job: impl FnOnce(Homework, HandIn) -> HomeworkJob) {
        let job = job((*context.props().homework).clone(), self.hand_in(context.props()));
        self.worker.send(job, &context.link().callback(Message::Answer));
    }

    fn open(&mut self, at: usize) {
        let Problem { lp, options, exercise, .. } = self.problems[at].clone();
        let assignment = Some(Assignment::new(lp, options, exercise));
        let start = Start {
            assignment,
            moves: self.kept.moves[at].clone(),
            draft: self.kept.draft.clone(),
        };
        self.current = at;
        self.start = Rc::new(start);
    }

    fn take(&mut self, props: &Props, mark: Mark) {
        if let Some(course) = &props.course {
            let score = mark.unfinished.is_none().then(|| percent(mark.score));
            self.is_unsaved = !course.report(&mark.suspended, score);
        }
        self.mark = Some(mark);
        self.error = None;
    }

    /// What follows the last question of a problem.
    fn closing(&self, context: &Context<Self>) -> Callback<Summary, Html> {
        let props = context.props();
        let next = match &self.mark {
            _ if self.current + 1 < self.problems.len() => html! {
                <div class="buttons">
                    <button class="primary" onclick={context.link().callback(|_| Message::NextProblem)}>{ "Next problem" }</button>
                </div>
            },
            Some(mark) if mark.unfinished.is_none() => html! {
                <>
                    { element("p", "total", format!("Your total is {}.", describe_points(mark.score))) }
                    if props.course.is_none() {
                        <Ending hand_in={self.hand_in(props)} />
                    } else if !self.is_unsaved {
                        <p>{ "The course system has it, and there is nothing to hand in." }</p>
                    }
                </>
            },
            _ => note("Adding up…"),
        };
        Callback::from(move |summary: Summary| {
            let parts = [
                element("p", "", summary.result),
                next.clone(),
                scores("This problem", &[summary.scores]),
            ];
            element("div", "closing", Html::from_iter(parts))
        })
    }
}
