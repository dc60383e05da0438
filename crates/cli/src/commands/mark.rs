//! `dpop mark`: the marks of a class's hand-ins.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use clap::Args;
use dpop_formats::file_text;
use dpop_homework::{Class, Homework, Marker, Roster};
use walkdir::WalkDir;

use crate::clock::clock;
use crate::failure::{Failure, tell};
use crate::input::read_bytes;
use crate::table::write_table;
use crate::{escape, progress};

/// The columns of the marks that have words: student, finished and file.
const WORD_COLUMNS: [usize; 3] = [0, 7, 8];

#[derive(Args)]
pub(crate) struct MarkArgs {
    /// The assignment's link, or a file that holds it
    assignment: PathBuf,
    /// Hand-ins, zips or folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    /// Of hand-ins in conflict, count this one, named as in the file column; may be repeated
    #[arg(long, value_name = "FILE")]
    choose: Vec<String>,
}

pub(crate) fn mark(arguments: &MarkArgs, out: &mut impl Write) -> Result<(), Failure> {
    let homework = Homework::decode(&link(&arguments.assignment)?).map_err(Failure::bad_input)?;
    let marker = Marker::new(homework, clock()).map_err(Failure::bad_input)?;
    let mut class = Class::default();
    progress::show("marking");
    for path in &arguments.files {
        if path.is_dir() {
            add_folder(&mut class, &marker, path);
        } else {
            add_file(&mut class, &marker, path);
        }
    }
    let chosen: BTreeSet<String> = arguments.choose.iter().cloned().collect();
    let roster = class.roster(&chosen);
    warn(&roster);
    check_choices(&roster, &chosen)?;
    let summary =
        roster.summary().ok_or_else(|| Failure::bad_input("no hand-in could be marked"))?;
    if arguments.csv {
        return Ok(write!(out, "{}", roster.csv())?);
    }
    write_table(&roster.marks(), &WORD_COLUMNS, out)?;
    writeln!(out, "\n{summary}")?;
    write_unless_empty(&roster.notes(), &[0, 1, 2], out)?;
    write_unless_empty(&roster.problems(), &[0], out)?;
    write_unless_empty(&roster.mistakes(), &[0], out)
}

fn add_folder(class: &mut Class, marker: &Marker, folder: &Path) {
    for entry in WalkDir::new(folder).follow_links(true) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => add_file(class, marker, entry.path()),
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                class.refuse(&name(path), format!("it cannot be read: {error}"));
            }
        }
    }
}

fn add_file(class: &mut Class, marker: &Marker, file: &Path) {
    match read_bytes(file) {
        Ok(bytes) => class.add(marker, &name(file), &bytes),
        Err(error) => class.refuse(&name(file), format!("it cannot be read: {error}")),
    }
}

fn name(file: &Path) -> String {
    if file == "-" {
        return "standard input".to_owned();
    }
    file.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

fn warn(roster: &Roster) {
    for cause in &roster.refused {
        tell(&format!("warning: not marked: {}", escape::one_line(cause)));
    }
    for conflict in roster.conflicts.iter().filter(|conflict| conflict.is_open()) {
        let submitter = escape::one_line(&conflict.submitter);
        let mut warning = format!(
            "warning: conflict: {submitter} has handed in different answers. Give --choose one of these:"
        );
        for rival in &conflict.rivals {
            warning += &format!(
                "\n  {}",
                escape::one_line(&format!("{} ({})", rival.file, rival.description))
            );
        }
        tell(&warning);
    }
}

/// A choice that is mistyped must not pass for one that was made.
fn check_choices(roster: &Roster, chosen: &BTreeSet<String>) -> Result<(), Failure> {
    for file in chosen {
        let mut rivals = roster.conflicts.iter().flat_map(|conflict| &conflict.rivals);
        let fault = match rivals.find(|rival| rival.file == *file) {
            Some(rival) if rival.is_chosen => continue,
            Some(_) => "another hand-in of its conflict is chosen too",
            None => "no hand-in of that name is in a conflict",
        };
        return Err(Failure::bad_input(format!("--choose {file}: {fault}")));
    }
    Ok(())
}

fn write_unless_empty(
    table: &[Vec<String>],
    word_columns: &[usize],
    out: &mut impl Write,
) -> Result<(), Failure> {
    // The first row only names the columns.
    if table.len() > 1 {
        writeln!(out)?;
        write_table(table, word_columns, out)?;
    }
    Ok(())
}

/// The argument itself, or the text of the file that it names.
fn link(argument: &Path) -> Result<String, Failure> {
    let name = argument.to_string_lossy();
    if name.contains('#') && !argument.exists() {
        return Ok(name.into_owned());
    }
    let bytes = read_bytes(argument)
        .map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
    file_text(&name, &bytes).map_err(|error| Failure::bad_input(error.message))
}
