//! One page's Markdown as HTML. Headings get anchors, links lead to the built pages, and what may be
//! too wide for a phone gets a box that scrolls.

use dpop_manual::{Edition, Place};
use maud::{Markup, PreEscaped, html};
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use super::source::{Page, parse};

pub(super) fn render(page: &Page, pages: &[Page], edition: Edition) -> Markup {
    let mut article = Article {
        page,
        pages,
        edition,
        headings_seen: 0,
        missing_files: Vec::new(),
        events: Vec::new(),
    };
    for event in parse(&page.markdown) {
        article.add(event);
    }
    let mut text = String::new();
    pulldown_cmark::html::push_html(&mut text, article.events.into_iter());
    PreEscaped(text)
}

struct Article<'a> {
    page: &'a Page,
    pages: &'a [Page],
    edition: Edition,
    headings_seen: usize,
    /// For each link or picture that is open, the file that it names, if the site lacks that.
    missing_files: Vec<Option<String>>,
    events: Vec<Event<'a>>,
}

impl<'a> Article<'a> {
    fn add(&mut self, event: Event<'a>) {
        match event {
            Event::Start(Tag::Heading { level, .. }) => self.open_heading(level),
            Event::End(TagEnd::Heading(level)) => {
                self.events.push(Event::End(TagEnd::Heading(self.shown_level(level))));
            }
            Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
                let Some(address) = self.address(&dest_url) else {
                    self.missing_files.push(Some(source_path(&dest_url)));
                    return;
                };
                self.missing_files.push(None);
                let link = Tag::Link { link_type, dest_url: address.into(), title, id };
                self.events.push(Event::Start(link));
            }
            // The site has no pictures of the docs, so the description stands for one.
            Event::Start(Tag::Image { dest_url, .. }) => {
                self.missing_files.push(Some(source_path(&dest_url)));
            }
            Event::End(TagEnd::Link | TagEnd::Image) => match self.missing_files.pop().flatten() {
                Some(file) => self.add_markup(html! { " (see " code { (file) } " in the source)" }),
                None => self.events.push(event),
            },
            Event::Start(Tag::Table(_) | Tag::CodeBlock(_)) => {
                // A keyboard can scroll only what can take the focus.
                self.events.push(Event::Html(r#"<div class="scroller" tabindex="0">"#.into()));
                self.events.push(event);
            }
            Event::End(TagEnd::Table | TagEnd::CodeBlock) => {
                self.events.push(event);
                self.events.push(Event::Html("</div>".into()));
            }
            _ => self.events.push(event),
        }
    }

    fn add_markup(&mut self, markup: Markup) {
        self.events.push(Event::InlineHtml(markup.into_string().into()));
    }

    fn open_heading(&mut self, level: HeadingLevel) {
        let heading = &self.page.headings[self.headings_seen];
        self.headings_seen += 1;
        self.events.push(Event::Start(Tag::Heading {
            level: self.shown_level(level),
            id: self.page.place_of(heading).id(self.edition).map(Into::into),
            classes: Vec::new(),
            attrs: Vec::new(),
        }));
    }

    /// On one page, the manual's own title stands above those of its pages.
    fn shown_level(&self, level: HeadingLevel) -> HeadingLevel {
        match self.edition {
            Edition::Pages => level,
            Edition::OnePage => HeadingLevel::try_from(level as usize + 1).unwrap_or(level),
        }
    }

    /// Where a link leads in the manual, or `None` if it names a file that only the repository has.
    fn address(&self, target: &str) -> Option<String> {
        if target.contains("://") {
            return Some(target.to_owned());
        }
        let (file, anchor) = match target.split_once('#') {
            Some((file, anchor)) => (file, Some(anchor)),
            None => (target, None),
        };
        let page = if file.is_empty() {
            self.page
        } else {
            let name = file.trim_start_matches("./").strip_suffix(".md")?;
            self.pages.iter().find(|page| page.name == name)?
        };
        Some(Place { page: &page.name, anchor }.address(self.edition))
    }
}

/// The path from the repository's root of a file that a page in `docs/` links to.
fn source_path(target: &str) -> String {
    let file = target.split_once('#').map_or(target, |(file, _)| file);
    match file.strip_prefix("../") {
        Some(outside) => outside.to_owned(),
        None => format!("docs/{file}"),
    }
}
