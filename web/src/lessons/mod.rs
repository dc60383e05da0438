//! The list of lessons, which the site's `lessons` folder gives, and the one that is being taken.

mod left_open;
mod strip;

use std::rc::Rc;

use dpop_engine::{Job, JobReply};
use dpop_model::Options;
use dpop_tutor::lesson::{Lesson, Page};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::browser::{self, file_input, reload, site, store::LocalStore};
use crate::document::Document;
use crate::widgets::form::fault;
use crate::widgets::{button, dialog, element, note, renewed};
use crate::workspace::Navigation;
pub(crate) use left_open::title_left_open;
use strip::Strip;

const TEMPLATE: &str = include_str!("../../../static/lesson-template.toml");
/// The lessons that have been finished, by their titles.
const FINISHED: LocalStore = LocalStore("lesson");
/// The page at which each was left unfinished.
const BOOKMARKS: LocalStore = LocalStore("bookmark");

/// A lesson that is to be begun without the list being shown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// By its name in the site's folder.
    File(&'static str),
    LeftOpen,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// How often the list has been opened.
    pub openings: u32,
    /// What was asked for at the latest opening.
    pub wanted: Option<Wanted>,
    /// The instance to which the browser's Back or Forward last led.
    pub returned_to: Option<Rc<Document>>,
    /// The instance and the options on screen, unless others are on their way.
    pub shown: Option<(Rc<Document>, Options)>,
    pub navigate: Callback<Navigation>,
}

/// A lesson's file: its name, its text, and what that reads as.
#[derive(Clone)]
pub(crate) struct File {
    name: String,
    text: String,
    lesson: Result<Lesson, String>,
}

impl File {
    /// `bytes` is `None` if it could not be fetched.
    fn new(name: &str, bytes: Option<&[u8]>) -> Self {
        let text = bytes.map_or(Err("it could not be fetched".to_owned()), decode);
        let lesson = text.as_deref().map_err(String::clone).and_then(Lesson::parse);
        Self { name: name.to_owned(), text: text.unwrap_or_default(), lesson }
    }

    fn title(&self) -> &str {
        self.lesson.as_ref().map_or(&self.name, |lesson| &lesson.title)
    }

    fn bookmark(&self) -> usize {
        BOOKMARKS.load(self.title()).unwrap_or(0)
    }
}

pub(crate) enum Message {
    Listed(Option<Vec<File>>),
    Take(File),
    JobReply(Option<JobReply>),
    Turned(usize),
    Finished,
    Close,
}

#[derive(Default)]
pub(crate) struct Lessons {
    files: Vec<File>,
    error: Option<String>,
    /// The lesson whose numbers are being worked out.
    wanted: Option<(File, JobHandle)>,
    taken: Option<(File, Rc<[Page]>)>,
    /// How many have been begun.
    begun: u32,
    page: usize,
    /// Whether the lesson was open before a reload, which has brought back what it showed.
    is_resumed: bool,
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    dpop_formats::file_text("the file", bytes).map_err(|error| error.message)
}

async fn list() -> Option<Vec<File>> {
    let index = decode(&site::fetch("lessons/index.txt").await?).ok()?;
    let mut files = Vec::new();
    for name in
        index.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let path = format!("lessons/{}", js_sys::encode_uri_component(name));
        files.push(File::new(name, site::fetch(&path).await.as_deref()));
    }
    Some(files)
}

impl Component for Lessons {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let left = reload::take("lesson");
        let [page, name, text] =
            left.iter().flat_map(|left| left.splitn(3, '\n')).collect::<Vec<_>>()[..]
        else {
            return Self::default();
        };
        let mut lessons = Self::default();
        Component::update(
            &mut lessons,
            context,
            Message::Take(File::new(name, Some(text.as_bytes()))),
        );
        context.link().send_future(async { Message::Listed(list().await) });
        Self { is_resumed: true, page: page.parse().unwrap_or(0), ..lessons }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let Props { openings, wanted, returned_to, .. } = context.props();
        if *openings != before.openings {
            let wanted = *wanted;
            if wanted == Some(Wanted::LeftOpen) {
                context
                    .link()
                    .send_message_batch(Vec::from_iter(left_open::load().map(Message::Take)));
            }
            context.link().send_future_batch(async move {
                let files = list().await;
                let Some(Wanted::File(name)) = wanted else { return vec![Message::Listed(files)] };
                let file = files.iter().flatten().find(|file| file.name == name).cloned();
                let take = Message::Take(file.unwrap_or_else(|| File::new(name, None)));
                vec![Message::Listed(files), take]
            });
        }
        if let Some(document) = returned_to.as_ref().filter(|_| *returned_to != before.returned_to)
        {
            self.follow(&document.text);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Listed(Some(files)) => (self.files, self.error) = (files, None),
            Message::Listed(None) => self.error = Some("The list of lessons could not be fetched. Check the connection, and open this again.".to_owned()),
            Message::Take(file) => match &file.lesson {
                Err(error) => self.refuse(&file.name, error),
                Ok(_) => {
                    let handle = JobHandle::start(Job::Teach(file.text.clone()), context.link().callback(Message::JobReply));
                    self.wanted = Some((file, handle));
                    self.error = None;
                    self.is_resumed = false;
                }
            },
            Message::JobReply(reply) => match (reply, self.wanted.take()) {
                (Some(JobReply::Pages(pages)), Some((file, _))) => {
                    browser::close_dialog("lessons");
                    self.page = if self.is_resumed { self.page } else { file.bookmark() }.min(pages.len() - 1);
                    left_open::store(&file);
                    self.taken = Some((file, pages.into()));
                    self.begun = self.begun + 1;
                    self.hand_on();
                }
                (Some(JobReply::Refused(error)), Some((file, _))) => self.refuse(&file.name, &error),
                (_, wanted) => wanted.into_iter().for_each(|(file, handle)| self.refuse(&file.name, &handle.failure())),
            },
            Message::Turned(page) => self.turn(page),
            Message::Finished => self.finish(),
            Message::Close => {
                self.close();
                // The focus would vanish with the strip.
                let opener = browser::document().get_element_by_id("open-lessons");
                let _ = opener.map(|opener| opener.unchecked_into::<HtmlElement>().focus());
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let entry = |file: &File| {
            let chosen = file.clone();
            let progress = match file.bookmark() {
                0 => (FINISHED.load(file.title()) == Some(true)).then(|| " ✓ finished".to_owned()),
                page => Some(format!(" · at page {}", page.saturating_add(1))),
            };
            let summary = file
                .lesson
                .as_ref()
                .map_or("This lesson has a fault. Choose it to see which.", |lesson| {
                    &lesson.summary
                });
            html! {
                <li>
                    <button onclick={link.callback(move |_| Message::Take(chosen.clone()))}>
                        <strong>
                            { file.title() }
                            { progress.map(|words| element("em", "", words)) }
                        </strong>
                        { element("span", "", summary) }
                    </button>
                </li>
            }
        };
        let onchange = file_input::picked(&link.batch_callback(|files: Result<Vec<_>, _>| {
            let take =
                |file: dpop_engine::File| Message::Take(File::new(&file.name, Some(&file.bytes)));
            files.into_iter().flatten().map(take).collect::<Vec<_>>()
        }));
        let save_template = context.props().navigate.reform(|_| {
            browser::close_dialog("lessons");
            Navigation::Save("lesson.toml".to_owned(), TEMPLATE.to_owned())
        });
        let content = html! {
            <>
                { note("Each takes a few minutes. It steers the page, which stays yours to explore. Your own drawing is kept: File → Recent drafts brings it back.") }
                <ol class="lessons" aria-busy={self.wanted.is_some().to_string()}>
                    { for self.files.iter().map(entry) }
                </ol>
                { fault(self.error.as_ref()) }
                <div class="buttons small">
                    <label>
                        { "Try a lesson file of your own: " }
                        <input type="file" accept=".toml" {onchange} />
                    </label>
                    { button("Save a template", save_template) }
                </div>
            </>
        };
        let strip = |(file, pages): &(File, Rc<[Page]>)| {
            let later =
                self.files.iter().skip_while(|other| other.name != file.name).nth(1).cloned();
            let next = later.map(|next| link.callback(move |_| Message::Take(next.clone())));
            renewed(html! {
                <Strip
                    key={self.begun}
                    title={file.title().to_owned()}
                    pages={pages.clone()}
                    first={self.page}
                    is_resumed={self.is_resumed}
                    shown={context.props().shown.clone()}
                    on_turn={link.callback(Message::Turned)}
                    navigate={context.props().navigate.clone()}
                    on_finish={link.callback(|()| Message::Finished)}
                    on_close={link.callback(|_| Message::Close)}
                    {next}
                />
            })
        };
        html! { <>{ self.taken.as_ref().map(strip) }{ dialog("lessons", "Lessons", content) }</> }
    }
}

impl Lessons {
    /// The pages after the last question only sum up, so a finished lesson starts afresh next time.
    fn turn(&mut self, page: usize) {
        let Some((file, pages)) = &self.taken else { return };
        let is_over = pages[page..].iter().all(|page| page.question.is_none())
            && FINISHED.load(file.title()) == Some(true);
        BOOKMARKS.store(file.title(), if is_over { 0 } else { page });
        self.page = page;
        self.hand_on();
    }

    fn finish(&self) {
        if let Some((file, _)) = &self.taken {
            BOOKMARKS.store(file.title(), 0);
            FINISHED.store(file.title(), true);
        }
    }

    fn close(&mut self) {
        self.taken = None;
        left_open::forget();
        self.hand_on();
    }

    /// Tells a reload which lesson is open, and where.
    fn hand_on(&self) {
        let open = self
            .taken
            .as_ref()
            .map(|(file, _)| format!("{}\n{}\n{}", self.page, file.name, file.text));
        reload::hand_on("lesson", open.as_deref());
    }

    /// The browser has gone to the instance with this text. The lesson goes to its nearest page about
    /// that, or closes if it has none.
    fn follow(&mut self, text: &str) {
        let Some((_, pages)) = &self.taken else { return };
        let about_it = (0..pages.len()).filter(|&page| pages[page].view.lp == text);
        match about_it.min_by_key(|page| page.abs_diff(self.page)) {
            Some(page) => {
                self.turn(page);
                self.begun = self.begun + 1;
                self.is_resumed = false;
            }
            None => self.close(),
        }
    }

    fn refuse(&mut self, name: &str, error: &str) {
        self.error = Some(format!("{name}: {error}"));
        browser::show_dialog("lessons");
    }
}
