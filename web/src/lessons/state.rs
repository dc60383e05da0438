//! All that the lessons know, and the one function that changes it.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_engine::{Job, JobReply, Tab};
use dpop_tutor::lesson::Page;

use super::action::{Action, Command, Progress, Wanted};
use super::file::File;
use super::taken::Taken;
use crate::workspace::Navigation;

const TEMPLATE: &str = include_str!("../../../static/lesson-template.toml");
const NO_LIST: &str =
    "The list of lessons could not be fetched. Check the connection, and open this again.";

/// A lesson whose numbers the worker is working out.
struct Preparing {
    file: Rc<File>,
    /// The position of its page before a reload, which has brought back what that page showed.
    resumed_at: Option<usize>,
}

#[derive(Default)]
pub(super) struct State {
    /// The site's lessons, in order.
    pub files: Vec<Rc<File>>,
    pub error: Option<String>,
    pub taken: Option<Taken>,
    /// How often a lesson has been entered. The column is drawn afresh each time.
    pub entries: u32,
    preparing: Option<Preparing>,
    /// What the storage has, by title. All tabs share that, so this is only ever read from it.
    progress: BTreeMap<String, Progress>,
    commands: Vec<Command>,
}

impl State {
    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Open(None) => self.commands.push(Command::FetchList(None)),
            Action::Open(Some(Wanted::File(name))) => {
                self.commands.push(Command::FetchList(Some(name)));
            }
            Action::Open(Some(Wanted::LeftOpen)) => {
                self.commands.push(Command::LoadLeftOpen);
                // The list says which lesson comes next.
                self.commands.push(Command::FetchList(None));
            }
            Action::Resume(handed_on) => self.resume(&handed_on),
            Action::Listed { files, wanted } => self.receive_list(files, wanted),
            Action::ProgressLoaded(progress) => self.progress = progress,
            Action::StorageChanged => self.load_progress(),
            Action::Take(file) => self.prepare(file, None),
            Action::Reply(JobReply::Pages(pages)) => self.begin(pages),
            Action::Reply(JobReply::Refused(error)) | Action::WorkerDied(error) => {
                if let Some(preparing) = self.end_preparing() {
                    self.refuse(&preparing.file, &error);
                }
            }
            // The other replies answer other jobs.
            Action::Reply(_) => {}
            Action::PreviousPage => self.turn_by(-1),
            Action::GoOn => self.go_on(),
            Action::ShowAgain => self.turn_by(0),
            Action::Answer(answer) => {
                if let Some(taken) = &mut self.taken {
                    taken.answer = answer;
                    taken.verdict = None;
                }
            }
            Action::Check => self.check(),
            Action::ReturnTo(text) => self.return_to(&text),
            Action::Close => self.close_from_column(),
            Action::SaveTemplate => {
                self.commands.push(Command::CloseList);
                let save = Navigation::Save("lesson.toml".to_owned(), TEMPLATE.to_owned());
                self.commands.push(Command::Navigate(save));
            }
        }
        std::mem::take(&mut self.commands)
    }

    pub(super) fn is_preparing(&self) -> bool {
        self.preparing.is_some()
    }

    pub(super) fn progress_in(&self, file: &File) -> Progress {
        self.progress.get(file.title()).copied().unwrap_or_default()
    }

    /// The lesson after the one that is being taken, if the list has that one and another.
    pub(super) fn next_lesson(&self) -> Option<&Rc<File>> {
        let name = &self.taken.as_ref()?.file.name;
        let position = self.files.iter().position(|file| file.name == *name)?;
        self.files.get(position + 1)
    }

    fn receive_list(&mut self, files: Option<Vec<Rc<File>>>, wanted: Option<&str>) {
        let found = files.iter().flatten().find(|file| Some(&*file.name) == wanted).cloned();
        match files {
            Some(files) => {
                self.files = files;
                self.error = None;
                self.load_progress();
            }
            None => self.error = Some(NO_LIST.to_owned()),
        }
        if let Some(name) = wanted {
            self.prepare(found.unwrap_or_else(|| File::missing(name)), None);
        }
    }

    fn load_progress(&mut self) {
        let mut files: Vec<&Rc<File>> = self.files.iter().collect();
        // A user's own lesson is not in the list.
        files.extend(self.preparing.as_ref().map(|preparing| &preparing.file));
        files.extend(self.taken.as_ref().map(|taken| &taken.file));
        let titles = files.iter().map(|file| file.title().to_owned()).collect();
        self.commands.push(Command::LoadProgress(titles));
    }

    fn prepare(&mut self, file: Rc<File>, resumed_at: Option<usize>) {
        if let Err(error) = &file.lesson {
            return self.refuse(&file, error);
        }
        self.commands.push(Command::StartJob(Box::new(Job::Teach(file.text.clone()))));
        self.preparing = Some(Preparing { file, resumed_at });
        self.error = None;
        self.load_progress();
    }

    fn end_preparing(&mut self) -> Option<Preparing> {
        self.commands.push(Command::EndJob);
        self.preparing.take()
    }

    fn refuse(&mut self, file: &File, error: &str) {
        self.error = Some(format!("{}: {error}", file.name));
        self.commands.push(Command::ShowList);
    }

    fn begin(&mut self, pages: Vec<Page>) {
        let Some(Preparing { file, resumed_at }) = self.end_preparing() else { return };
        self.commands.push(Command::CloseList);
        self.commands.push(Command::StoreLeftOpen(file.clone()));
        let position = resumed_at.unwrap_or(self.progress_in(&file).bookmark);
        let taken = Taken::new(file, pages, position);
        let navigation = if resumed_at.is_some() {
            // The address has brought back all but the inspector's tab.
            Navigation::Tab(taken.tab())
        } else {
            Navigation::Show(Box::new(taken.view()), taken.tab())
        };
        self.commands.push(Command::Navigate(navigation));
        self.taken = Some(taken);
        self.hand_on();
        self.enter();
    }

    fn enter(&mut self) {
        self.entries += 1;
        self.commands.push(Command::FocusHeading);
    }

    fn go_on(&mut self) {
        if self.taken.as_ref().is_some_and(Taken::has_next_page) {
            self.turn_by(1);
        } else if let Some(next) = self.next_lesson() {
            self.prepare(next.clone(), None);
        } else {
            self.close_from_column();
        }
    }

    fn turn_by(&mut self, pages: isize) {
        if let Some(taken) = &self.taken {
            self.turn_to(taken.position.saturating_add_signed(pages));
        }
    }

    fn turn_to(&mut self, position: usize) {
        let Some(taken) = &mut self.taken else { return };
        taken.turn_to(position);
        self.commands
            .push(Command::Navigate(Navigation::Show(Box::new(taken.view()), taken.tab())));
        self.commands.push(Command::ScrollToTop);

        // The pages after the last question only sum up, so a finished lesson starts afresh.
        let title = taken.file.title().to_owned();
        let is_finished = self.progress.get(&title).is_some_and(|progress| progress.is_finished);
        let page = if is_finished && !taken.asks_from(position) { 0 } else { position };
        self.commands.push(Command::StoreBookmark { title, page });
        self.load_progress();
        self.hand_on();
    }

    /// The right answer to the last question finishes the lesson.
    fn check(&mut self) {
        let Some(taken) = &mut self.taken else { return };
        let Some(question) = &taken.page().question else { return };
        let is_right = question.accepts(&taken.answer);
        taken.verdict = Some(is_right);
        if is_right && !taken.asks_from(taken.position + 1) {
            let title = taken.file.title().to_owned();
            self.commands.push(Command::StoreBookmark { title: title.clone(), page: 0 });
            self.commands.push(Command::StoreFinished { title });
            self.load_progress();
        }
    }

    /// Goes to the nearest page about the instance with this text, or closes a lesson that has none.
    fn return_to(&mut self, text: &str) {
        let Some(taken) = &self.taken else { return };
        match taken.nearest_about(text) {
            Some(position) => {
                self.turn_to(position);
                self.enter();
            }
            None => self.close(),
        }
    }

    fn close_from_column(&mut self) {
        self.close();
        // The focus would vanish with the column.
        self.commands.push(Command::FocusOpener);
    }

    fn close(&mut self) {
        if self.taken.take().is_some_and(|taken| taken.tab() == Tab::Constraints) {
            self.commands.push(Command::Navigate(Navigation::Tab(Tab::Table)));
        }
        self.commands.push(Command::ForgetLeftOpen);
        self.hand_on();
    }

    /// Tells a reload which lesson is open, and where: a line for the position, a line for the
    /// file's name, and then its text.
    fn hand_on(&mut self) {
        let open = self
            .taken
            .as_ref()
            .map(|taken| format!("{}\n{}\n{}", taken.position, taken.file.name, taken.file.text));
        self.commands.push(Command::HandOn(open));
    }

    /// Reads what [`State::hand_on`] wrote before a reload.
    fn resume(&mut self, handed_on: &str) {
        let Some((position, rest)) = handed_on.split_once('\n') else { return };
        let Some((name, text)) = rest.split_once('\n') else { return };
        self.prepare(File::read(name, text.as_bytes()), Some(position.parse().unwrap_or(0)));
        self.commands.push(Command::FetchList(None));
    }
}
