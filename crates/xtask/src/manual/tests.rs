use std::collections::{BTreeMap, BTreeSet};

use dpop_manual::{Edition, ONE_PAGE, Topic};

use super::source::Page;
use super::{article, build};
use crate::shell::root;

type Files = BTreeMap<String, String>;

fn manual() -> Files {
    build(&root()).unwrap()
}

/// The values of an attribute in all tags. In text, `<` is escaped, so each one begins a tag.
fn attributes<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let start = format!(" {name}=\"");
    let mut values = Vec::new();
    for piece in html.split('<') {
        let tag = piece.split('>').next().unwrap();
        if let Some((_, rest)) = tag.split_once(&start) {
            values.push(rest.split('"').next().unwrap());
        }
    }
    values
}

/// Whether there is something at `address`, for a link in the file that is named `from`.
fn exists(files: &Files, from: &str, address: &str) -> bool {
    let (file, id) = address.split_once('#').unwrap_or((address, ""));
    let file = if file.is_empty() { from } else { file };
    let Some(text) = files.get(file) else { return false };
    id.is_empty() || attributes(text, "id").contains(&id)
}

fn rendered(markdown: &str, edition: Edition) -> String {
    let pages = [
        Page::new("this", format!("# This\n\n{markdown}")).unwrap(),
        Page::new("other", "# Other".to_owned()).unwrap(),
    ];
    article::render(&pages[0], &pages, edition).into_string()
}

#[test]
fn the_manual_has_every_page_of_the_docs_but_the_code_map() {
    let files = manual();
    let listed = attributes(&files["index.html"], "href");
    for entry in root().join("docs").read_dir().unwrap() {
        let file_name = entry.unwrap().file_name().into_string().unwrap();
        let Some(name) = file_name.strip_suffix(".md") else { continue };
        let built = format!("{name}.html");
        assert_eq!(files.contains_key(&built), name != "architecture", "{built}");
        assert_eq!(listed.contains(&built.as_str()), name != "architecture", "{built}");
    }
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let files = manual();
    let mut dead = Vec::new();
    for (name, text) in files.iter().filter(|(name, _)| name.ends_with(".html")) {
        let addresses = [attributes(text, "href"), attributes(text, "src")].concat();
        assert!(addresses.len() > 10, "{name} has its contents at least");
        for address in addresses {
            let is_outside = ["../", "data:,"].contains(&address) || address.contains("://");
            if !is_outside && !exists(&files, name, address) {
                dead.push(format!("{name}: {address}"));
            }
        }
    }
    assert!(dead.is_empty(), "{dead:#?}");
}

#[test]
fn every_topic_that_the_page_links_to_is_in_both_editions_of_the_manual() {
    let files = manual();
    for topic in Topic::all() {
        for edition in [Edition::Pages, Edition::OnePage] {
            let address = topic.place().address(edition);
            assert!(exists(&files, ONE_PAGE, &address), "{topic:?} leads to {address}");
        }
    }
}

#[test]
fn no_page_of_the_manual_has_an_id_twice() {
    for (name, text) in manual() {
        let ids = attributes(&text, "id");
        let distinct: BTreeSet<_> = ids.iter().collect();
        assert_eq!(ids.len(), distinct.len(), "{name}");
    }
}

#[test]
fn the_manual_on_one_page_needs_no_other_file() {
    let files = manual();
    let mut addresses = attributes(&files[ONE_PAGE], "href");
    addresses.retain(|address| !address.starts_with('#') && !address.contains("://"));
    assert_eq!(addresses, ["data:,"]);
    assert!(attributes(&files[ONE_PAGE], "src").is_empty());
}

#[test]
fn headings_get_the_anchors_of_github() {
    let markdown =
        "## Instance files (`.lp`)\n## The page's *budgets*\n## Max-Sum 2.1\n## This\n## This";
    assert_eq!(
        attributes(&rendered(markdown, Edition::Pages), "id"),
        ["this", "instance-files-lp", "the-pages-budgets", "max-sum-21", "this-1", "this-2"]
    );
}

#[test]
fn links_follow_the_edition() {
    let markdown = "[a](other.md) [b](other.md#part) [c](#here) [d](https://example.org/x.md)";
    assert_eq!(
        attributes(&rendered(markdown, Edition::Pages), "href"),
        ["other.html", "other.html#part", "this.html#here", "https://example.org/x.md"]
    );
    assert_eq!(
        attributes(&rendered(markdown, Edition::OnePage), "href"),
        ["#other", "#other--part", "#this--here", "https://example.org/x.md"]
    );
}

#[test]
fn a_file_that_the_site_lacks_is_named_and_not_linked() {
    let cases = [
        ("[Tests](architecture.md#tests)", "Tests (see <code>docs/architecture.md</code>"),
        ("[Changes](../CHANGELOG.md)", "Changes (see <code>CHANGELOG.md</code>"),
        ("![A run](run.gif)", "A run (see <code>docs/run.gif</code>"),
    ];
    for (markdown, words) in cases {
        let html = rendered(markdown, Edition::Pages);
        assert!(html.ends_with(&format!("<p>{words} in the source)</p>\n")), "{html}");
    }
}

#[test]
fn a_page_without_a_title_is_refused() {
    let error = Page::new("notes", "## Part".to_owned()).err().unwrap();
    assert!(error.to_string().starts_with("docs/notes.md should begin with a title"));
}
