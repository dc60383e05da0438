//! What the page of an assignment knows: who is at work on it, and which screen is shown.
//!
//! A computer may be shared. So who is at work is kept with the tab's entry in the browser's history,
//! where a reload and Back find it. Whoever opens the link anew is asked for their name.

use std::rc::Rc;

use dpop_engine::File;
use dpop_homework::{HandIn, Homework};

use super::action::{Action, Arrival, Command};
use super::course::Launch;
use super::{marking, sitting};
use crate::browser::file_input::PASTED;

const COURSE_ENDED: &str = "The course system has ended this visit. Open the activity from the course again, where your work is kept.";

pub(super) struct State {
    /// The assignment, or why it cannot be opened.
    pub homework: Result<Rc<Homework>, String>,
    /// The name or number that was typed, if somebody is at work outside a course system.
    pub student: Option<String>,
    /// What a course system has said, if there is one.
    pub launch: Option<Launch>,
    /// Whether the assignment has been set or marked in this browser.
    pub is_lecturer: bool,
    pub is_phone: bool,
    pub screen: Screen,
    /// Why some files could not be read.
    pub error: Option<String>,
}

/// What fills the page. Whatever is typed or awaited on a screen goes with it.
pub(super) enum Screen {
    Welcome(Welcome),
    Sitting(Box<sitting::State>),
    Marking(marking::State),
}

#[derive(Default)]
pub(super) struct Welcome {
    pub typed_name: String,
    /// Why that name will not do.
    pub error: Option<String>,
    /// Who was last at work in this browser.
    pub last_student: Option<String>,
}

impl State {
    /// The page of the assignment whose link has this part from `#` on.
    pub(super) fn new(fragment: &str) -> Self {
        Self {
            homework: Homework::decode(fragment).map(Rc::new),
            student: None,
            launch: None,
            is_lecturer: false,
            is_phone: false,
            screen: Screen::Welcome(Welcome::default()),
            error: None,
        }
    }

    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match (action, &mut self.screen) {
            (Action::Arrive(arrival), _) => return self.arrive(arrival),
            (Action::Navigate(student), _) => return self.navigate(student),
            (Action::KnownLoaded(is_known), _) => self.is_lecturer = is_known,
            (Action::SetPhone(is_phone), _) => self.is_phone = is_phone,
            (Action::Receive(Ok(files)), _) => return self.receive(files),
            (Action::Receive(Err(error)), _) => self.error = Some(error),
            (Action::Leave, _) => return self.set_student(None),

            (Action::LastStudentLoaded(name), Screen::Welcome(form)) => form.last_student = name,
            (Action::TypeName(text), Screen::Welcome(form)) => form.typed_name = text,
            (Action::Begin, Screen::Welcome(_)) => return self.begin(),
            (Action::Continue, Screen::Welcome(form)) => {
                let student = form.last_student.clone();
                return self.set_student(student);
            }

            (Action::Sitting(action), Screen::Sitting(sitting)) => return sitting.update(action),
            (Action::Answer(answer), Screen::Sitting(sitting)) => {
                return sitting.take_answer(answer);
            }
            (Action::Downloaded(name, outcome), Screen::Sitting(sitting)) => {
                sitting.status = outcome.describe(&name);
            }

            (Action::Marking(action), Screen::Marking(marking)) => return marking.update(action),
            (Action::Answer(answer), Screen::Marking(marking)) => marking.take_answer(answer),
            (Action::Downloaded(_, outcome), Screen::Marking(marking)) => {
                marking.take_download(outcome)
            }
            (Action::CloseMarks, Screen::Marking(marking)) if marking.is_unsaved() => {
                marking.is_asking = true;
            }
            (Action::CloseMarks | Action::DiscardMarks, Screen::Marking(_)) => {
                return self.show_student();
            }

            // The action was meant for a screen that is gone.
            _ => {}
        }
        Vec::new()
    }

    pub(super) fn has_unsaved_marks(&self) -> bool {
        matches!(&self.screen, Screen::Marking(marking) if marking.is_unsaved())
    }

    fn arrive(&mut self, arrival: Arrival) -> Vec<Command> {
        match arrival {
            Arrival::Link { files, student } => {
                self.student = student;
                if !files.is_empty() {
                    return self.receive(files);
                }
            }
            Arrival::Course(launch) => self.launch = Some(launch),
            Arrival::CourseEnded => self.homework = Err(COURSE_ENDED.to_owned()),
        }
        self.show_student()
    }

    fn navigate(&mut self, student: Option<String>) -> Vec<Command> {
        if let Screen::Marking(marking) = &mut self.screen
            && marking.is_unsaved()
        {
            marking.is_asking = true;
            return vec![Command::RestoreAddress(self.student.clone())];
        }
        if student == self.student {
            return Vec::new();
        }
        self.student = student;
        self.show_student()
    }

    fn begin(&mut self) -> Vec<Command> {
        let (Ok(homework), Screen::Welcome(form)) = (&self.homework, &mut self.screen) else {
            return Vec::new();
        };
        let name = form.typed_name.trim().to_owned();
        if homework.identity(&name).is_empty() || name.chars().count() > HandIn::MAX_NAME {
            let limit = HandIn::MAX_NAME;
            form.error =
                Some(format!("Fill in the box above, with 1 to {limit} letters or digits."));
            return Vec::new();
        }
        self.set_student(Some(name))
    }

    fn set_student(&mut self, name: Option<String>) -> Vec<Command> {
        let mut commands = vec![Command::KeepInTab(name.clone())];
        if let (Ok(homework), Some(name)) = (&self.homework, &name) {
            commands.push(Command::StoreLastStudent(homework.id.clone(), name.clone()));
        }
        self.student = name;
        commands.extend(self.show_student());
        commands
    }

    /// Shows the student's work, or the welcome if nobody is at work.
    fn show_student(&mut self) -> Vec<Command> {
        let Ok(homework) = self.homework.clone() else { return Vec::new() };
        let id = homework.id.clone();
        let mut commands = vec![Command::EndWorkers, Command::LoadKnown(id.clone())];
        let mut sitting = match (&self.launch, &self.student) {
            (Some(launch), _) => sitting::State::in_course(homework, launch),
            (None, Some(student)) => sitting::State::new(homework, student),
            (None, None) => {
                self.screen = Screen::Welcome(Welcome::default());
                commands.push(Command::LoadLastStudent(id));
                return commands;
            }
        };
        commands.extend(sitting.start());
        self.screen = Screen::Sitting(Box::new(sitting));
        commands
    }

    fn receive(&mut self, mut files: Vec<File>) -> Vec<Command> {
        let Ok(homework) = &self.homework else { return Vec::new() };
        self.error = None;
        // A stray paste must not take a student from their question.
        files.retain(|file| file.name != PASTED || !HandIn::all_in(&file.bytes).is_empty());
        if let Screen::Marking(marking) = &mut self.screen {
            return marking.add(files);
        }
        if files.is_empty() {
            return Vec::new();
        }
        let mut marking = marking::State::new(homework.clone());
        let commands = marking.add(files);
        self.screen = Screen::Marking(marking);
        commands
    }
}
