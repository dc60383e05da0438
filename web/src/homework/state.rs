//! What the page of an assignment knows: who is doing it, and which hand-ins are being marked.

use std::rc::Rc;

use dpop_engine::{File, HomeworkJob, HomeworkReply};
use dpop_homework::{ClassMarks, HandIn, Homework, identity};

use super::action::{Action, Command};
use super::sitting;
use super::worker::Answer;
use crate::browser::file_input::PASTED;
use crate::browser::scorm::Learner;

pub(super) struct State {
    /// The assignment, or why its link cannot be read.
    pub homework: Result<Rc<Homework>, String>,
    pub student: Option<Student>,
    /// Whether a course system has named the student, and keeps their work.
    pub has_course: bool,
    /// Whether the assignment has been set or marked in this browser.
    pub is_lecturer: bool,
    pub is_phone: bool,
    pub screen: Screen,
    /// Why some files could not be read.
    pub error: Option<String>,
}

pub(super) struct Student {
    /// The name or number that their own numbers follow from.
    pub id: String,
    /// What the page calls them.
    pub name: String,
}

/// What fills the page. Whatever is typed or awaited on a screen goes with it.
pub(super) enum Screen {
    Welcome(Welcome),
    Sitting(Box<sitting::State>),
    Marking(Marking),
}

#[derive(Default)]
pub(super) struct Welcome {
    pub typed_name: String,
    /// Why that name will not do.
    pub error: Option<String>,
}

#[derive(Default)]
pub(super) struct Marking {
    /// The hand-ins so far.
    pub files: Vec<File>,
    /// `None` while the worker is at them.
    pub marks: Option<Result<ClassMarks, String>>,
    /// What has become of the saved marks.
    pub status: String,
}

impl State {
    /// The page of the assignment whose link has this part from `#` on.
    pub(super) fn new(fragment: &str) -> Self {
        Self {
            homework: Homework::decode(fragment).map(Rc::new),
            student: None,
            has_course: false,
            is_lecturer: false,
            is_phone: false,
            screen: Screen::Welcome(Welcome::default()),
            error: None,
        }
    }

    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Arrive(files, learner) => return self.arrive(files, learner),
            Action::StudentLoaded(name) => {
                self.student = name.map(Student::named);
                if !matches!(self.screen, Screen::Marking(_)) {
                    return self.show_student();
                }
            }
            Action::KnownLoaded(is_known) => self.is_lecturer = is_known,
            Action::TypeName(text) => {
                if let Screen::Welcome(welcome) = &mut self.screen {
                    welcome.typed_name = text;
                }
            }
            Action::Begin => return self.begin(),
            Action::Leave => return self.set_student(None),
            Action::Sitting(action) => return self.update_sitting(action),
            Action::Receive(files) => return self.receive(files),
            Action::SaveMarks => return self.save_marks(),
            Action::CloseMarks => return self.show_student(),
            Action::Answer(answer) => return self.take_answer(answer),
            Action::Downloaded(name, outcome) => match &mut self.screen {
                Screen::Marking(marking) => marking.status = outcome.describe(&name),
                Screen::Sitting(sitting) => sitting.status = outcome.describe(&name),
                Screen::Welcome(_) => {}
            },
            Action::SetPhone(is_phone) => self.is_phone = is_phone,
        }
        Vec::new()
    }

    fn arrive(&mut self, files: Vec<File>, learner: Option<Learner>) -> Vec<Command> {
        self.has_course = learner.is_some();
        self.student = learner.map(Student::enrolled);
        let Ok(homework) = self.homework.clone() else { return Vec::new() };
        let mut commands = self.mark(&homework, files);
        if !self.has_course {
            commands.push(Command::LoadStudent(homework.id.clone()));
        } else if commands.is_empty() {
            commands = self.show_student();
        }
        commands
    }

    fn begin(&mut self) -> Vec<Command> {
        let Screen::Welcome(welcome) = &mut self.screen else { return Vec::new() };
        let name = welcome.typed_name.trim().to_owned();
        if identity(&name).is_empty() || name.chars().count() > HandIn::MAX_NAME {
            let limit = HandIn::MAX_NAME;
            welcome.error =
                Some(format!("Type your name or number, in at most {limit} characters."));
            return Vec::new();
        }
        self.set_student(Some(name))
    }

    fn set_student(&mut self, name: Option<String>) -> Vec<Command> {
        let Ok(homework) = &self.homework else { return Vec::new() };
        let mut commands = vec![Command::StoreStudent(homework.id.clone(), name.clone())];
        self.student = name.map(Student::named);
        commands.extend(self.show_student());
        commands
    }

    /// Shows the student's work, or the welcome if nobody has begun.
    fn show_student(&mut self) -> Vec<Command> {
        let mut commands = vec![Command::EndWorkers];
        let (Ok(homework), Some(student)) = (&self.homework, &self.student) else {
            self.screen = Screen::Welcome(Welcome::default());
            return commands;
        };
        commands.push(Command::LoadKnown(homework.id.clone()));
        let sitting = sitting::State::new(homework.clone(), student.id.clone(), self.has_course);
        self.screen = Screen::Sitting(Box::new(sitting));
        commands.extend(self.update_sitting(sitting::Action::Start));
        commands
    }

    fn update_sitting(&mut self, action: sitting::Action) -> Vec<Command> {
        match &mut self.screen {
            Screen::Sitting(sitting) => sitting.update(action),
            Screen::Welcome(_) | Screen::Marking(_) => Vec::new(),
        }
    }

    fn take_answer(&mut self, answer: Answer) -> Vec<Command> {
        let Screen::Marking(marking) = &mut self.screen else {
            return self.update_sitting(sitting::Action::Answer(answer));
        };
        match answer {
            Ok(HomeworkReply::Marked(marks)) => marking.marks = Some(Ok(marks)),
            Ok(_) => {}
            Err(error) => marking.marks = Some(Err(error)),
        }
        Vec::new()
    }

    fn receive(&mut self, files: Result<Vec<File>, String>) -> Vec<Command> {
        let Ok(homework) = self.homework.clone() else { return Vec::new() };
        let mut files = match files {
            Ok(files) => files,
            Err(error) => {
                self.error = Some(error);
                return Vec::new();
            }
        };
        self.error = None;
        // A stray paste must not take a student from their question.
        files.retain(|file| !is_stray(file));
        if let Screen::Marking(marking) = &self.screen {
            files.retain(|file| !marking.files.contains(file));
        }
        files.sort_by(|left, right| left.name.cmp(&right.name));
        self.mark(&homework, files)
    }

    /// Marks `new_files` along with those before them. Without any, the page stays as it is.
    fn mark(&mut self, homework: &Rc<Homework>, new_files: Vec<File>) -> Vec<Command> {
        if new_files.is_empty() {
            return Vec::new();
        }
        let mut marking = match &mut self.screen {
            Screen::Marking(marking) => std::mem::take(marking),
            Screen::Welcome(_) | Screen::Sitting(_) => Marking::default(),
        };
        marking.files.extend(new_files);
        marking.marks = None;
        let job = HomeworkJob::Mark(Homework::clone(homework), marking.files.clone());
        self.screen = Screen::Marking(marking);
        vec![Command::EndWorkers, Command::Remember(homework.clone()), Command::Send(Box::new(job))]
    }

    fn save_marks(&self) -> Vec<Command> {
        let Screen::Marking(Marking { marks: Some(Ok(marks)), .. }) = &self.screen else {
            return Vec::new();
        };
        // The byte-order mark tells spreadsheets that it is UTF-8.
        let csv = format!("\u{feff}{}", marks.csv());
        vec![Command::Download("marks.csv".to_owned(), csv)]
    }
}

impl Student {
    fn named(name: String) -> Self {
        Self { id: name.clone(), name }
    }

    /// A course system may leave the identifier empty, and even the name.
    fn enrolled(learner: Learner) -> Self {
        let id = if !identity(&learner.id).is_empty() {
            &learner.id
        } else if !identity(&learner.name).is_empty() {
            &learner.name
        } else {
            "learner"
        };
        Self { id: id.chars().take(HandIn::MAX_NAME).collect(), name: learner.name }
    }
}

/// Whether `file` is a pasted text with no hand-in in it.
fn is_stray(file: &File) -> bool {
    file.name == PASTED && HandIn::all_in(&file.bytes).is_empty()
}
