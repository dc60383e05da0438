//! The Generate dialog.

mod form;

use dpop_engine::{Job, JobReply};
use dpop_formats::{Link, Mode, read_settings, write_settings};
use dpop_model::generate::Generator;
use dpop_model::{Comparison, Options};
use dpop_solver::{forget_names, forget_start};
use yew::prelude::*;

use crate::browser;
use crate::browser::job::JobHandle;
use crate::widgets::form::{Change, changing, fault, field, number, submitting};
use crate::widgets::{dialog, element, note};
use crate::workspace::{Navigation, Workspace};
pub(crate) use form::{GeneratorForm, fields, kinds};

/// What each of [`Generator::ALL`] is.
const ABOUT: [&str; 4] = [
    "As in the paper: a share p1 of all pairs of variables has a constraint, and a share p2 of each table is forbidden.",
    "As in the paper: power is conserved at 13, 34 or 37 buses and on the lines between them. The domain size must be odd.",
    "Neighbours must differ, and each node has a cost for each colour.",
    "All who attend a meeting must agree on its time, nobody can be in two at once, and everyone has preferences.",
];

pub(crate) enum Message {
    Change(Change<Generate>),
    Submit,
    JobReply(Option<JobReply>),
}

pub(crate) struct Generate {
    form: GeneratorForm,
    seed: String,
    error: Option<String>,
    handle: Option<JobHandle>,
}

impl Component for Generate {
    type Message = Message;
    type Properties = Workspace;

    fn create(_: &Context<Self>) -> Self {
        Self {
            form: GeneratorForm::new(Generator::ALL[0]),
            seed: "1".to_owned(),
            error: None,
            handle: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let workspace = context.props();
        let handle = self.handle.take();
        self.error = None;
        match message {
            Message::Change(change) => change(self),
            Message::Submit => match self.job(workspace) {
                Ok(job) => {
                    self.handle =
                        Some(JobHandle::start(job, context.link().callback(Message::JobReply)))
                }
                Err(error) => self.error = Some(error),
            },
            Message::JobReply(Some(JobReply::Generated(input))) => {
                // Closing the dialog meanwhile cancels it.
                if browser::close_dialog("generate") {
                    workspace.navigate.emit(Navigation::Open(input));
                }
            }
            Message::JobReply(Some(JobReply::Refused(error))) => self.error = Some(error),
            Message::JobReply(_) => self.error = handle.map(|handle| handle.failure()),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let on_change = context.link().callback(Message::Change);
        let on_kind = changing(&on_change, |all: &mut Self, kind: usize| {
            all.form = GeneratorForm::new(Generator::ALL[kind])
        });
        let on_parameter = changing(&on_change, |all: &mut Self, change: Change<GeneratorForm>| {
            change(&mut all.form)
        });
        let onsubmit =
            submitting(&context.link().callback(|message: Message| message), || Message::Submit);
        let submit = html! {
            <button class="primary">
                { if self.handle.is_some() { "Generating…" } else { "Generate" } }
            </button>
        };
        let content = html! {
            <form class="settings" {onsubmit}>
                { kinds(self.form.kind, on_kind) }
                { note(&format!("{} There is always a solution, and the same seed gives the same instance.", ABOUT[self.form.kind])) }
                { fields(&self.form, None, &on_parameter) }
                { field("Seed", &self.seed, changing(&on_change, |all: &mut Self, text| all.seed = text)) }
                { fault(self.error.as_ref()) }
                { element("div", "buttons", submit) }
            </form>
        };
        dialog("generate", "Generate an instance", content)
    }
}

impl Generate {
    fn job(&self, workspace: &Workspace) -> Result<Job, String> {
        let view = view_of_new(workspace.mode, &workspace.options, workspace.compare.as_deref());
        Ok(Job::Generate(self.form.read()?, number("Seed", &self.seed)?, view))
    }
}

/// A new instance opens in the same mode, with all settings that do not name the old one's parts.
pub(crate) fn view_of_new(mode: Mode, options: &Options, compare: Option<&str>) -> Link {
    let mut view = Link::default();
    view.mode = mode;
    view.options = options.clone();
    forget_names(&mut view.options);
    if mode == Mode::Compare {
        let mut comparison: Comparison =
            compare.and_then(|settings| read_settings(settings).ok()).unwrap_or_default();
        // A sweep would hide the instance.
        comparison.sweep = None;
        comparison.parameters.values_mut().for_each(forget_start);
        view.compare = Some(write_settings(&comparison));
    }
    view
}
