//! Writes the typefaces into the built page. Every copy of the page then has them: the one kept for
//! offline use, the single file and a SCORM package. No text is ever laid out without them.

use std::fs;

use anyhow::Result;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::built::{Built, replace};

pub(crate) fn inline(site: &Built) -> Result<()> {
    let folder = site.path("fonts");
    let mut page = site.page()?;
    for entry in folder.read_dir()? {
        let file = entry?;
        let name = file.file_name().to_string_lossy().into_owned();
        if name.ends_with(".woff2") {
            let font = STANDARD.encode(fs::read(file.path())?);
            let address = format!("data:font/woff2;base64,{font}");
            page = replace(&page, &format!("fonts/{name}"), &address)?;
        }
    }

    // The licence asks to be in each copy of the fonts.
    let licence = fs::read_to_string(folder.join("LICENSE.txt"))?;
    page = replace(&page, "</head>", &format!("<!--\n{licence}-->\n</head>"))?;

    fs::write(site.path("index.html"), page)?;
    Ok(fs::remove_dir_all(folder)?)
}
