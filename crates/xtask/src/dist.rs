//! `cargo xtask dist`: the site as an archive and as one file, and an archive with `dpop` for this kind of machine.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::built::Built;
use crate::shell::{Run, command, root, say, target};
use crate::{single_file, site};

const EXECUTABLE_MODE: u32 = 0o755;
const FILE_MODE: u32 = 0o644;

pub(crate) fn run() -> Result<()> {
    let site = site::build()?;
    say("Building dpop");
    command("cargo build --locked --release --package dpop-cli").run()?;
    write(&site, &dpop_in("release"), &target().join("dist"))
}

/// Where Cargo puts `dpop`, given the folder of a profile.
pub(crate) fn dpop_in(profile: &str) -> PathBuf {
    target().join(profile).join(format!("dpop{EXE_SUFFIX}"))
}

/// Writes the single file and the two archives into `folder`.
pub(crate) fn write(site: &Built, dpop: &Path, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;

    let single = folder.join("dpop-explorer.html");
    fs::write(&single, single_file::write(site)?)?;
    say(&format!("Wrote {}", single.display()));

    pack(&folder.join("dpop-explorer-site.zip"), files_in(&site.folder, "")?)?;

    let mut files = files_in(&root().join("static/examples"), "examples/")?;
    files.push((format!("dpop{EXE_SUFFIX}"), dpop.to_owned()));
    pack(&folder.join(format!("dpop-{ARCH}-{OS}.zip")), files)
}

/// Each file below `folder`, with its name in an archive: `prefix`, and then its path from there.
fn files_in(folder: &Path, prefix: &str) -> Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        let path = entry.path();
        if path.is_dir() {
            files.extend(files_in(&path, &format!("{name}/"))?);
        } else {
            files.push((name, path));
        }
    }
    Ok(files)
}

/// Packs `files` and the licences.
fn pack(archive: &Path, mut files: Vec<(String, PathBuf)>) -> Result<()> {
    files
        .extend(["LICENSE-APACHE", "LICENSE-MIT"].map(|name| (name.to_owned(), root().join(name))));
    files.sort();
    let mut zip = ZipWriter::new(File::create(archive)?);
    for (name, path) in files {
        let mode = if name == "dpop" { EXECUTABLE_MODE } else { FILE_MODE };
        zip.start_file(name, SimpleFileOptions::default().unix_permissions(mode))?;
        io::copy(
            &mut File::open(&path).with_context(|| format!("cannot read {}", path.display()))?,
            &mut zip,
        )?;
    }
    zip.finish()?;
    say(&format!("Wrote {}", archive.display()));
    Ok(())
}
