//! The pages of `docs/`, and their headings.

use std::path::Path;

use anyhow::{Result, ensure};
use dpop_manual::Place;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

/// These are about the code, and so stay out of the manual.
const FOR_DEVELOPERS: [&str; 1] = ["architecture"];
/// The order of the contents. A page that is not named here comes last.
const ORDER: [&str; 11] = [
    "page",
    "modelling",
    "teaching",
    "homework",
    "algorithms",
    "language",
    "formats",
    "command-line",
    "hosting",
    "comparison",
    "performance",
];

pub(super) struct Page {
    /// The name of its file, without `.md`.
    pub name: String,
    pub markdown: String,
    /// All headings in their order. The first is the title.
    pub headings: Vec<Heading>,
}

pub(super) struct Heading {
    pub level: HeadingLevel,
    pub text: String,
    pub anchor: String,
}

pub(super) fn read_all(folder: &Path) -> Result<Vec<Page>> {
    let mut pages = Vec::new();
    for entry in folder.read_dir()? {
        let file = entry?;
        let file_name = file.file_name().to_string_lossy().into_owned();
        if let Some(name) = file_name.strip_suffix(".md")
            && !FOR_DEVELOPERS.contains(&name)
        {
            pages.push(Page::new(name, super::read(&file.path())?)?);
        }
    }
    pages.sort_by_key(|page| (rank(&page.name), page.name.clone()));
    Ok(pages)
}

fn rank(name: &str) -> usize {
    ORDER.iter().position(|&listed| listed == name).unwrap_or(ORDER.len())
}

impl Page {
    pub(super) fn new(name: &str, markdown: String) -> Result<Self> {
        let headings = headings(&markdown);
        let has_title = headings.first().is_some_and(|first| first.level == HeadingLevel::H1);
        ensure!(has_title, "docs/{name}.md should begin with a title, such as `# Hosting`");
        Ok(Self { name: name.to_owned(), markdown, headings })
    }

    pub(super) fn title(&self) -> &str {
        &self.headings[0].text
    }

    /// The headings just below the title.
    pub(super) fn sections(&self) -> impl Iterator<Item = &Heading> {
        self.headings.iter().filter(|heading| heading.level == HeadingLevel::H2)
    }

    pub(super) fn top(&self) -> Place<'_> {
        Place::top(&self.name)
    }

    pub(super) fn place_of<'a>(&'a self, heading: &'a Heading) -> Place<'a> {
        Place::heading(&self.name, &heading.anchor)
    }
}

pub(super) fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES)
}

fn headings(markdown: &str) -> Vec<Heading> {
    let mut headings = Vec::new();
    let mut text = String::new();
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::Text(words) | Event::Code(words) => text.push_str(&words),
            Event::End(TagEnd::Heading(level)) => {
                let anchor = anchor(&text, &headings);
                headings.push(Heading { level, text: text.clone(), anchor });
            }
            _ => {}
        }
    }
    headings
}

/// GitHub's rule, so that a link works both there and here: small letters, hyphens for spaces,
/// no punctuation, and a number if an earlier heading has the same anchor.
fn anchor(text: &str, earlier: &[Heading]) -> String {
    let mut plain = text.to_lowercase().replace(' ', "-");
    plain.retain(|letter| letter.is_alphanumeric() || letter == '-' || letter == '_');
    let mut anchor = plain.clone();
    let mut repeats = 0;
    while earlier.iter().any(|heading| heading.anchor == anchor) {
        repeats += 1;
        anchor = format!("{plain}-{repeats}");
    }
    anchor
}
