//! `dpop mark`: the marks of a class's hand-ins.

use std::io::Write;
use std::path::{Path, PathBuf};

use dpop_formats::file_text;
use dpop_homework::{ClassMarks, Homework, Marker};

use crate::clock::clock;
use crate::failure::{Failure, tell};
use crate::input::read_bytes;
use crate::table::write_table;
use crate::{escape, progress};

/// The columns of the marks that have words: student, finished and file.
const WORD_COLUMNS: [usize; 3] = [0, 7, 8];

pub(crate) fn mark(
    assignment: &Path,
    files: &[PathBuf],
    csv: bool,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let homework = Homework::decode(&link(assignment)?).map_err(Failure::bad_input)?;
    let marker = Marker::new(homework, clock()).map_err(Failure::bad_input)?;
    let mut marks = ClassMarks::default();
    progress::show("marking");
    for file in files {
        let name = if file == "-" { "standard input".into() } else { file.to_string_lossy() };
        match read_bytes(file) {
            Ok(bytes) => marks.add(&marker, &name, &bytes),
            Err(error) => marks.refuse(&name, &format!("it cannot be read: {error}")),
        }
    }
    for cause in marks.refused() {
        tell(&format!("warning: not marked: {}", escape::one_line(cause)));
    }
    let summary =
        marks.summary().ok_or_else(|| Failure::bad_input("no hand-in could be marked"))?;
    if csv {
        return Ok(write!(out, "{}", marks.csv())?);
    }
    write_table(&marks.marks(), &WORD_COLUMNS, out)?;
    writeln!(out, "\n{summary}")?;
    for table in [marks.problems(), marks.mistakes()] {
        // The first row only names the columns.
        if table.len() > 1 {
            writeln!(out)?;
            write_table(&table, &[0], out)?;
        }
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
