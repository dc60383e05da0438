//! An assignment as a SCORM 1.2 package: a zip of the page's own files, and a manifest.

use std::io::{self, Cursor, Write};

use dpop_formats::{markup_text, xml_document};
use maud::{Markup, html};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Homework;

/// The name of the `<meta>` element that holds the assignment of a packaged page. A course system
/// chooses the page's address, so that cannot.
pub const PACKAGED: &str = "dpop-homework";

/// `page` is the text of `index.html`, and `files` are those that it loads or links to, with their names.
///
/// # Errors
/// If the assignment is too large, or two files have the same name.
pub fn package(
    homework: &Homework,
    page: &str,
    files: &[(&str, &[u8])],
) -> Result<Vec<u8>, String> {
    let meta = markup_text(html! { meta name=(PACKAGED) content=(homework.encode()?); });
    let page = page.replacen("<title>", &format!("{meta}<title>"), 1);
    let content = [&[("index.html", page.as_bytes())], files].concat();
    let names: Vec<&str> = content.iter().map(|(name, _)| *name).collect();
    let manifest = xml_document(manifest(homework, &names));
    let all = [("imsmanifest.xml", manifest.as_bytes())].into_iter().chain(content);
    zip(all).map_err(|error| format!("The package could not be written: {error}."))
}

fn zip<'a>(files: impl Iterator<Item = (&'a str, &'a [u8])>) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

fn manifest(homework: &Homework, file_names: &[&str]) -> Markup {
    html! {
        manifest identifier={ "dpop-" (homework.id) } version="1"
            xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
            xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2" {
            metadata {
                schema { "ADL SCORM" }
                schemaversion { "1.2" }
            }
            organizations default="course" {
                organization identifier="course" {
                    title { (homework.title) }
                    item identifier="homework" identifierref="page" isvisible="true" {
                        title { (homework.title) }
                    }
                }
            }
            resources {
                resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html" {
                    @for name in file_names { file href=(name) {} }
                }
            }
        }
    }
}
