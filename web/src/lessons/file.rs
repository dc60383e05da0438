//! A lesson's file, and the list of those that the site has.

use std::rc::Rc;

use dpop_tutor::lesson::Lesson;

/// A lesson's file: its name, its text, and what that reads as.
#[derive(Debug)]
pub(crate) struct File {
    pub name: String,
    pub text: String,
    pub lesson: Result<Lesson, String>,
}

impl File {
    pub(super) fn read(name: &str, bytes: &[u8]) -> Rc<Self> {
        match decode(bytes) {
            Ok(text) => Rc::new(Self { name: name.to_owned(), lesson: Lesson::parse(&text), text }),
            Err(error) => Self::without_text(name, error),
        }
    }

    /// Stands in for a file that the site has not delivered.
    pub(super) fn missing(name: &str) -> Rc<Self> {
        Self::without_text(name, "it could not be fetched".to_owned())
    }

    fn without_text(name: &str, error: String) -> Rc<Self> {
        Rc::new(Self { name: name.to_owned(), text: String::new(), lesson: Err(error) })
    }

    /// The lesson's title, or the file's name if it has a fault.
    pub(super) fn title(&self) -> &str {
        match &self.lesson {
            Ok(lesson) => &lesson.title,
            Err(_) => &self.name,
        }
    }
}

/// The names of the files that `lessons/index.txt` lists, or `None` if that is no text.
pub(super) fn names_in(index: &[u8]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for line in decode(index).ok()?.lines() {
        let line = line.trim();
        if !line.is_empty() && !line.starts_with('#') {
            names.push(line.to_owned());
        }
    }
    Some(names)
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    dpop_formats::file_text("the file", bytes).map_err(|error| error.message)
}
