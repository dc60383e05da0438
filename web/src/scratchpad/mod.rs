//! An ASP program to be changed and run: an agent's, the central one, or the user's own.
//! Changes are kept for each program.

mod list;
mod pad;
mod shelf;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dpop_engine::{Evaluation, Fault, Job, JobReply};
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::widgets::{Editor, button, button_if, code, dialog, element, note, on, toggle};
use crate::workspace::Navigation;
use list::KeptPrograms;
use pad::{Pad, Sheet};
use shelf::{InBrowser, Kept};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// Its name, and its text as it was generated. The user's own starts with none.
    pub program: Option<Rc<(String, String)>>,
    pub navigate: Callback<Navigation>,
}

pub(crate) enum Message {
    Type(String),
    Run,
    Stop,
    StartAgain,
    Undo,
    ToggleList,
    Take(Kept),
    JobReply(Option<JobReply>),
}

#[derive(Default)]
pub(crate) struct Scratchpad {
    pad: Option<Pad>,
    /// The kept programs, while they are shown in place of the answer sets.
    listed: Option<Vec<Kept>>,
    /// The text that was last run, and what came of it.
    last_run: Rc<str>,
    evaluation: Evaluation,
    handle: Option<JobHandle>,
    is_running: bool,
}

impl Component for Scratchpad {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut pad = Self::default();
        pad.open(context);
        pad
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.open(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(pad) = &mut self.pad else { return false };
        match message {
            Message::Type(text) => pad.type_text(&text),
            Message::StartAgain => {
                pad.start_again();
                self.start(context);
            }
            Message::Undo => {
                pad.undo();
                self.start(context);
            }
            Message::Take(kept) => {
                pad.take(kept);
                self.start(context);
            }
            Message::ToggleList => self.listed = self.listed.is_none().then(|| pad.list()),
            Message::Run => self.start(context),
            Message::Stop => {
                self.drop_run();
                self.evaluation.verdict = "Stopped.".to_owned();
            }
            Message::JobReply(Some(JobReply::Evaluated(evaluation))) => {
                self.evaluation = evaluation;
                self.is_running = false;
            }
            Message::JobReply(_) => {
                let failure = self.handle.as_ref().map(JobHandle::failure);
                self.drop_run();
                self.evaluation.fault = failure.map(Fault::from);
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Some(pad) = &self.pad else { return Html::default() };
        let Sheet { name, text, original, .. } = &pad.sheet;
        let link = context.link();
        let Evaluation { verdict, answers, warnings, fault, .. } = &self.evaluation;
        let is_current = self.last_run == *text;
        let is_just_replaced = pad.is_just_replaced;
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = match event.key().as_str() {
                _ if !event.ctrl_key() && !event.meta_key() => return None,
                "Enter" => Message::Run,
                // The browser's own undo knows only what was typed.
                "z" if is_just_replaced => Message::Undo,
                _ => return None,
            };
            event.prevent_default();
            Some(message)
        });
        let file = name.clone();
        let saved = text.clone();
        let status = match (self.is_running, is_current) {
            (true, _) => "Running…".to_owned(),
            (_, true) => verdict.clone(),
            _ if verdict.is_empty() && fault.is_none() => String::new(),
            _ => format!("{verdict} The program has changed since."),
        };
        let answer = |(number, atoms): (usize, &String)| {
            Html::from_iter([element("h3", "", format!("Answer set {number}")), code(atoms)])
        };
        let keeping = if pad.is_stored {
            "Your changes are kept in this browser"
        } else {
            "The browser cannot keep your changes, so download them"
        };
        let (origin, reset) = match original.is_empty() {
            true => ("Write any ASP program here, as for clingo.".to_owned(), "Clear"),
            false => (
                format!("This is a copy of {name}, so the run stays as it is."),
                "Back to the original",
            ),
        };
        let content = html! {
            <div class="pad" {onkeydown}>
                { note(&format!("{origin} {keeping}. Ctrl+Enter runs it.")) }
                <div class="buttons">
                    <button class="primary" onclick={link.callback(|_| Message::Run)}>
                        { "Run" }
                    </button>
                    { button_if(self.is_running, "Stop", link.callback(|_| Message::Stop)) }
                    { button_if(text != original, reset, link.callback(|_| Message::StartAgain)) }
                    { button_if(pad.can_undo(), "Undo", link.callback(|_| Message::Undo)) }
                    { toggle("Kept programs", self.listed.is_some(), link.callback(|_| Message::ToggleList)) }
                    { button("Download", on(&context.props().navigate, move || Navigation::Save(file.clone(), saved.to_string()))) }
                </div>
                <div class="panes">
                    <Editor
                        label="The program"
                        text={text.clone()}
                        error={fault.as_ref().and_then(|fault| fault.place).filter(|_| is_current && !self.is_running)}
                        explanation="scratchpad-report"
                        on_input={link.callback(Message::Type)}
                        on_leave={Callback::noop()}
                    />
                    if let Some(programs) = self.listed.clone() {
                        <KeptPrograms {programs} on_open={link.callback(Message::Take)} />
                    }
                    <section
                        hidden={self.listed.is_some()}
                        aria-label="Answer sets"
                        aria-busy={self.is_running.to_string()}
                        tabindex="0"
                    >
                        <div id="scratchpad-report" role="status">
                            { element("strong", "", status) }
                            { fault.as_ref().map(|fault| element("pre", "fault", fault.text.as_str())) }
                            { (!warnings.is_empty()).then(|| element("pre", "fault warning", warnings.as_str())) }
                        </div>
                        { for (1..).zip(answers).map(answer) }
                    </section>
                </div>
            </div>
        };
        dialog("scratchpad", "Scratchpad", content)
    }
}

impl Scratchpad {
    fn open(&mut self, context: &Context<Self>) {
        let Some((name, original)) = context.props().program.as_deref() else { return };
        self.pad = Some(Pad::open(name, original, Rc::new(InBrowser)));
        self.evaluation = Evaluation::default();
        self.start(context);
    }

    fn start(&mut self, context: &Context<Self>) {
        let Some(Pad { sheet: Sheet { name, text, .. }, .. }) = &self.pad else { return };
        self.listed = None;
        if text.trim().is_empty() {
            self.drop_run();
            return;
        }
        let job = Job::Evaluate(name.clone(), text.to_string());
        match self.handle.as_ref().filter(|_| !self.is_running) {
            Some(idle) => idle.then(job),
            None => {
                self.handle =
                    Some(JobHandle::start(job, context.link().callback(Message::JobReply)))
            }
        }
        self.last_run = text.clone();
        self.is_running = true;
    }

    /// Ends the worker, and forgets what it has found.
    fn drop_run(&mut self) {
        self.handle = None;
        self.is_running = false;
        self.evaluation = Evaluation::default();
    }
}
