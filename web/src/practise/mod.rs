//! Practise: it takes up the exercise that the open instance and its settings make, and keeps the work on it.

mod assignment;
mod kept;
mod summary;

use std::rc::Rc;

use dpop_engine::{Assignment, Job, JobReply};
use dpop_formats::{Link, Mode, write_settings};
use dpop_tutor::practice::{ALGORITHMS, Exercise, Move, Summary};
use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::browser::store::on_other_tab;
use crate::homework::SetHomework;
use crate::questions::{Draft, Progress, Questions, Start};
use crate::widgets::form::fault;
use crate::widgets::{Choice, button, checkbox, element, note};
use crate::workspace::{Navigation, Workspace};
use assignment::exercise;
pub(crate) use assignment::{settings_after, shared_options};
use kept::{Kept, STORE};

pub(crate) enum Message {
    Progress(Progress),
    /// Starts again, or takes that back.
    Restart,
    Another,
    JobReply(Option<JobReply>),
    /// Another tab has written to the browser's storage.
    Stored,
}

/// The moves, and the answer that was being put together after them.
type Work = (Vec<Move>, Option<Draft>);

#[derive(Default)]
pub(crate) struct Practise {
    /// What the page asks for, and the exercise that has been taken up for that.
    wanted: Option<Assignment>,
    start: Rc<Start>,
    heeds_algorithm: bool,
    /// What it is kept under.
    about: String,
    work: Work,
    /// The moves that this tab last read from the store, or wrote to it.
    stored: Vec<Move>,
    /// What Start again has set aside, until the next move.
    abandoned: Option<Work>,
    error: Option<String>,
    is_unsaved: bool,
    /// The worker that makes another instance.
    handle: Option<JobHandle>,
    _listener: Option<EventListener>,
}

impl Component for Practise {
    type Message = Message;
    type Properties = Workspace;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let listener = on_other_tab(move || link.send_message(Message::Stored));
        let mut practise = Self { _listener: Some(listener), ..Self::default() };
        practise.follow(context.props());
        practise
    }

    fn changed(&mut self, context: &Context<Self>, _: &Workspace) -> bool {
        self.follow(context.props());
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            // A tab that was asleep has missed the event, and must not write over the other's work.
            Message::Stored | Message::Progress(_) if self.is_behind() => {
                self.wanted = None;
                self.follow(context.props());
            }
            Message::Stored => return false,
            Message::Progress(progress) => self.keep(progress),
            Message::Restart => {
                let now = std::mem::take(&mut self.work);
                let earlier = self.abandoned.take();
                self.abandoned =
                    Some(now).filter(|(moves, _)| earlier.is_none() && !moves.is_empty());
                self.begin(self.start.assignment.clone(), earlier.unwrap_or_default());
            }
            Message::Another => {
                let on_reply = context.link().callback(Message::JobReply);
                self.handle = Some(JobHandle::start(another(context.props()), on_reply));
            }
            Message::JobReply(Some(JobReply::Generated(input))) => {
                context.props().navigate.emit(Navigation::Open(input))
            }
            Message::JobReply(Some(JobReply::Refused(error))) => self.error = Some(error),
            Message::JobReply(_) => self.error = self.handle.take().map(|handle| handle.failure()),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let workspace = context.props();
        let link = context.link();
        let on_another = link.callback(|_| Message::Another);
        let on_lesson = workspace.navigate.reform(Navigation::Lesson);
        let closing = Callback::from(move |summary: Summary| {
            let kept = STORE.all().into_iter().map(|kept: Kept| kept.scores);
            let kept: Vec<_> = kept.filter(|scores| !scores.is_empty()).collect();
            let another = html! { <button class="primary" onclick={on_another.clone()}>{ "Another like this" }</button> };
            summary::view(&summary, &kept, element("div", "buttons", another), &on_lesson)
        });
        let warning = self.is_unsaved.then(|| note("The browser's storage is full or blocked, so a reload will start this exercise again."));
        let restart = if self.abandoned.is_some() { "Undo start again" } else { "Start again" };
        let toolbar = html! {
            <>
                { settings(workspace) }
                <div class="buttons">
                    { button(restart, link.callback(|_| Message::Restart)) }
                    <SetHomework name={title(workspace)} start={self.start.clone()} />
                </div>
            </>
        };
        html! {
            <Questions
                start={self.start.clone()}
                is_shown={workspace.is_in(Mode::Practise)}
                has_hints=true
                magnification={workspace.magnification}
                is_phone={workspace.is_phone}
                {toolbar}
                remarks={html! { <>{ self.error.as_ref().map(|error| fault(Some(error))) }{ warning }</> }}
                {closing}
                on_progress={link.callback(Message::Progress)}
            />
        }
    }
}

/// That of the open instance. Only here is it worth reading the instance for.
fn title(workspace: &Workspace) -> String {
    let document = workspace.document.as_ref().filter(|_| workspace.is_in(Mode::Practise));
    let title = document.and_then(|document| document.instance()?.title.clone());
    title.unwrap_or_else(|| workspace.name().to_owned())
}

/// What is practised: the algorithm, and for DPOP the phases.
fn settings(workspace: &Workspace) -> Html {
    let wanted = exercise(workspace);
    let on_change = workspace
        .navigate
        .reform(|new: Exercise| Navigation::Settings(Mode::Practise, write_settings(&new)));
    let phase = |(at, (name, is_wanted)): (usize, (&str, bool))| {
        let on_tick = on_change.reform(move |is_wanted| {
            let mut new = wanted;
            *[&mut new.tree, &mut new.util, &mut new.value][at] = is_wanted;
            new
        });
        checkbox(name, is_wanted, &on_tick)
    };
    let phases = [("Pseudo-tree", wanted.tree), ("UTIL", wanted.util), ("VALUE", wanted.value)];
    let mut algorithms = vec![(None, "DPOP")];
    algorithms.extend(ALGORITHMS.map(|one| (Some(one), one.title())));
    let on_choose = on_change.reform(move |algorithm| {
        let mut new = wanted;
        new.algorithm = algorithm;
        new
    });
    html! {
        <>
            { Choice::new("Algorithm to practise", &algorithms, &wanted.algorithm, on_choose).list() }
            if wanted.algorithm.is_none() {
                <div class="included" role="group" aria-label="Phases to practise">
                    { for phases.into_iter().enumerate().map(phase) }
                </div>
            }
        </>
    }
}

/// The job for a fresh instance, to be practised in the same way.
fn another(workspace: &Workspace) -> Job {
    let mut view = Link::default();
    view.mode = Mode::Practise;
    view.options = workspace.options.clone();
    view.practise = workspace.practise.clone();
    dpop_solver::forget_names(&mut view.options);
    Job::Imitate(workspace.text().to_owned(), (js_sys::Math::random() * 1e6) as u64, view)
}

impl Practise {
    /// Takes up the exercise that the page's instance, options and settings make, where it was left.
    fn follow(&mut self, workspace: &Workspace) {
        let wanted = workspace.is_in(Mode::Practise).then(|| assignment::wanted(workspace));
        let Some(wanted) = wanted.filter(|new| Some(new) != self.wanted.as_ref()) else { return };
        let assignment =
            assignment::begun_earlier(workspace, &wanted).unwrap_or_else(|| wanted.clone());
        self.wanted = Some(wanted);
        self.about = kept::about(&assignment);
        let kept: Kept = STORE.load(&self.about).unwrap_or_default();
        self.heeds_algorithm = kept.heeds_algorithm || kept.moves.is_empty();
        self.stored = kept.moves.clone();
        self.abandoned = None;
        self.begin(Some(assignment).filter(|new| !new.text.is_empty()), (kept.moves, kept.draft));
    }

    fn begin(&mut self, assignment: Option<Assignment>, work: Work) {
        let (moves, draft) = work.clone();
        self.start = Rc::new(Start { assignment, moves, draft });
        self.work = work;
        self.error = None;
        self.handle = None;
    }

    /// Whether another tab has gone on with the same exercise.
    fn is_behind(&self) -> bool {
        STORE.load(&self.about).is_some_and(|kept: Kept| kept.moves != self.stored)
    }

    /// An exercise that has only been looked at takes no place in the store.
    fn keep(&mut self, Progress { moves, scores, draft, .. }: Progress) {
        self.abandoned.take_if(|_| !moves.is_empty());
        let is_touched = !moves.is_empty() || !draft.is_empty();
        let is_stored = moves == self.stored && Some(&draft) == self.work.1.as_ref();
        self.work = (moves.clone(), Some(draft.clone()));
        if !is_stored && (is_touched || STORE.load::<Kept>(&self.about).is_some()) {
            let kept =
                Kept { moves, scores, draft: Some(draft), heeds_algorithm: self.heeds_algorithm };
            self.is_unsaved = !STORE.store(&self.about, &kept);
            if !self.is_unsaved {
                self.stored = kept.moves;
            }
        }
    }
}
