//! Reads a program's files, and those that they `#include`.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};

use dpop_asp::ast::Statement;
use dpop_asp::{Diagnostic, Language, Program, Span};

use crate::failure::Failure;
use crate::input::{Texts, read_bytes};

/// A text that is still to be parsed.
struct Unparsed {
    number: u32,
    /// The folder that the paths in it start from.
    folder: PathBuf,
}

/// All statements of `files` and of what they include. As in clingo, a file is included only once.
pub(super) fn read_program(files: &[PathBuf]) -> Result<(Texts, Program), Failure> {
    let mut texts = Texts::read(files)?;
    let mut seen: HashSet<PathBuf> =
        files.iter().filter_map(|file| file.canonicalize().ok()).collect();
    let mut waiting: VecDeque<Unparsed> = VecDeque::new();
    for (&number, file) in texts.files.iter().zip(files) {
        waiting.push_back(Unparsed { number, folder: folder_of(file) });
    }
    let mut program = Program::default();
    let mut errors = Vec::new();
    while let Some(Unparsed { number, folder }) = waiting.pop_front() {
        let parsed = Language::Full.parse(texts.sources.text(number), number);
        let Ok(parsed) = parsed.map_err(|found| errors.extend(found)) else { continue };
        for statement in parsed.statements {
            let Statement::Include(name, span) = statement else {
                program.statements.push(statement);
                continue;
            };
            let path = folder.join(name);
            match read_new(&path, span, &mut seen) {
                Ok(Some(bytes)) => {
                    let number = texts.decode(&path.to_string_lossy(), &bytes)?;
                    texts.files.push(number);
                    waiting.push_back(Unparsed { number, folder: folder_of(&path) });
                }
                Ok(None) => {}
                Err(error) => errors.push(error),
            }
        }
    }
    if errors.is_empty() { Ok((texts, program)) } else { Err(texts.refuse(&errors)) }
}

fn folder_of(file: &Path) -> PathBuf {
    file.parent().map(Path::to_path_buf).unwrap_or_default()
}

/// The bytes of a file that the `#include` at `span` names, unless it is among those `seen`.
fn read_new(
    path: &Path,
    span: Span,
    seen: &mut HashSet<PathBuf>,
) -> Result<Option<Vec<u8>>, Diagnostic> {
    let refuse = |error: std::io::Error| {
        Diagnostic::error(format!("cannot read {}: {error}", path.display()), span)
            .help("the path starts from the folder of the file that includes it")
    };
    let whole_path = path.canonicalize().map_err(refuse)?;
    if !seen.insert(whole_path.clone()) {
        return Ok(None);
    }
    read_bytes(&whole_path).map(Some).map_err(refuse)
}
