//! The addresses of the manual, on which `xtask`, which builds it, and the page, which links to it, agree.
//!
//! The manual has two editions. The site has a file for each page of `docs/`. A copy of the page,
//! such as the single file or a SCORM package, carries all of them on one page.
//!
//! ```
//! use dpop_manual::{Edition, Topic};
//!
//! let place = Topic::LessonFile.place();
//! assert_eq!(place.address(Edition::Pages), "teaching.html#writing-a-lesson");
//! assert_eq!(place.address(Edition::OnePage), "#teaching--writing-a-lesson");
//! ```

mod topic;

pub use topic::Topic;

/// The folder of the site that has the manual.
pub const FOLDER: &str = "manual";
/// The name of the page that lists the others.
pub const INDEX: &str = "index";
/// The file in [`FOLDER`] that has [`Edition::OnePage`]. It needs no other file.
pub const ONE_PAGE: &str = "all.html";

/// How the manual is divided into files.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edition {
    /// A file for each page.
    Pages,
    /// All pages in one file.
    OnePage,
}

/// A page, or a heading in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place<'a> {
    /// The name of a file in `docs/`, without `.md`.
    pub page: &'a str,
    /// The heading's anchor, as GitHub makes it.
    pub anchor: Option<&'a str>,
}

impl<'a> Place<'a> {
    /// The start of a page.
    pub fn top(page: &'a str) -> Self {
        Self { page, anchor: None }
    }

    /// A heading of a page.
    pub fn heading(page: &'a str, anchor: &'a str) -> Self {
        Self { page, anchor: Some(anchor) }
    }

    /// The `id` of its element. On one page it needs the page's name, as two may have the same heading.
    pub fn id(self, edition: Edition) -> Option<String> {
        match (edition, self.anchor) {
            (Edition::Pages, anchor) => anchor.map(str::to_owned),
            (Edition::OnePage, None) => Some(self.page.to_owned()),
            (Edition::OnePage, Some(anchor)) => Some(format!("{}--{anchor}", self.page)),
        }
    }

    /// Its address, from any page of the same edition.
    pub fn address(self, edition: Edition) -> String {
        let file = match edition {
            Edition::Pages => format!("{}.html", self.page),
            Edition::OnePage => String::new(),
        };
        match self.id(edition) {
            Some(id) => format!("{file}#{id}"),
            None => file,
        }
    }
}
