//! An assignment as a SCORM 1.2 package: a zip of the page's own files, and a manifest.

use std::io::{self, Cursor, Write};

use dpop_formats::escape_markup;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Homework;

/// The name of the `<meta>` element that holds the assignment of a packaged page. A course system
/// chooses the page's address, so that cannot.
pub const PACKAGED: &str = "dpop-homework";

/// `page` is the text of `index.html`, and `files` are those that it loads, with their names.
///
/// # Errors
/// If the assignment is too large, or two files have the same name.
pub fn package(
    homework: &Homework,
    page: &str,
    files: &[(&str, &[u8])],
) -> Result<Vec<u8>, String> {
    let meta = format!(r#"<meta name="{PACKAGED}" content="{}"><title>"#, homework.encode()?);
    let page = page.replacen("<title>", &meta, 1);
    let content = [&[("index.html", page.as_bytes())], files].concat();
    let manifest = manifest(homework, content.iter().map(|(name, _)| *name));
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

fn manifest<'a>(
    Homework { id, title, .. }: &Homework,
    files: impl Iterator<Item = &'a str>,
) -> String {
    let id = escape_markup(id);
    let title = escape_markup(title);
    let files: String =
        files.map(|name| format!("      <file href=\"{}\"/>\n", escape_markup(name))).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="dpop-{id}" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="homework" identifierref="page" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
{files}    </resource>
  </resources>
</manifest>
"#
    )
}
