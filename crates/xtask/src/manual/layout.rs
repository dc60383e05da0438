//! What stands around the articles: the head, the header and the contents.

use dpop_manual::{Edition, INDEX, ONE_PAGE, Place};
use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::article;
use super::source::Page;

const TITLE: &str = "DPOP Explorer manual";
const ABOUT: &str = "DPOP Explorer is for learning and teaching distributed constraint optimization. You draw a problem, and watch agents solve it step by step.";

/// A table's columns are aligned by inline styles.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; base-uri 'none'; form-action 'none'";
const ONE_PAGE_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

pub(super) fn page(page: &Page, pages: &[Page]) -> String {
    let body = html! {
        header {
            a.home href=(Place::top(INDEX).address(Edition::Pages)) { "Manual" }
            // A narrow window has the contents below the article.
            a.to-contents href="#all-pages" { "Contents" }
            (way_back())
        }
        div.columns {
            main { (article::render(page, pages, Edition::Pages)) }
            (sidebar(page, pages))
        }
    };
    document(&format!("{} · {TITLE}", page.title()), POLICY, linked_files(), body)
}

pub(super) fn index(pages: &[Page]) -> String {
    let body = html! {
        header { span.home { "Manual" } (way_back()) }
        main {
            h1 { (TITLE) }
            p { (ABOUT) }
            p { "To search or print the manual, open " a href=(ONE_PAGE) { "all of it on one page" } "." }
            (contents(pages, Edition::Pages))
        }
    };
    document(TITLE, POLICY, linked_files(), body)
}

/// Copies of the page carry this file alone, so it loads nothing and links to nothing outside itself.
pub(super) fn one_page(pages: &[Page], style: &str) -> String {
    let edition = Edition::OnePage;
    let index = Place::top(INDEX);
    let head = html! {
        link rel="icon" href="data:,";
        style { (PreEscaped(style)) }
    };
    let body = html! {
        main.one-page {
            h1 id=[index.id(edition)] { (TITLE) }
            p { (ABOUT) }
            (contents(pages, edition))
            @for page in pages {
                article id=[page.top().id(edition)] {
                    a.to-top href=(index.address(edition)) { "Contents" }
                    (article::render(page, pages, edition))
                }
            }
        }
    };
    document(TITLE, ONE_PAGE_POLICY, head, body)
}

fn document(title: &str, policy: &str, head: Markup, body: Markup) -> String {
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy);
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="color-scheme" content="light dark";
                title { (title) }
                (head)
            }
            body.manual { (body) }
        }
    };
    document.into_string()
}

fn linked_files() -> Markup {
    html! {
        link rel="icon" href="icon.svg";
        link rel="stylesheet" href="manual.css";
        script src="theme.js" {}
    }
}

fn way_back() -> Markup {
    html! { a href="../" { "Open DPOP Explorer" } }
}

/// Every page, with its sections.
fn contents(pages: &[Page], edition: Edition) -> Markup {
    html! {
        nav.contents aria-label="Contents" {
            ul {
                @for page in pages {
                    li {
                        a href=(page.top().address(edition)) { (page.title()) }
                        (sections(page, edition))
                    }
                }
            }
        }
    }
}

/// Every page, and the sections of the one that is being read.
fn sidebar(current: &Page, pages: &[Page]) -> Markup {
    html! {
        nav.sidebar id="all-pages" aria-label="Contents" {
            ul {
                @for page in pages {
                    @let is_current = page.name == current.name;
                    li {
                        a href=(page.top().address(Edition::Pages))
                            aria-current=[is_current.then_some("page")] { (page.title()) }
                        @if is_current { (sections(page, Edition::Pages)) }
                    }
                }
            }
        }
    }
}

fn sections(page: &Page, edition: Edition) -> Markup {
    html! {
        ul {
            @for heading in page.sections() {
                li { a href=(page.place_of(heading).address(edition)) { (heading.text) } }
            }
        }
    }
}
