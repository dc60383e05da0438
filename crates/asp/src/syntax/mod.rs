//! From text to a syntax tree and back.

mod highlight;
mod lexer;
mod literals;
mod parser;
mod print;
mod print_terms;
mod recovery;
mod statements;
mod terms;

use crate::ast::{Program, Term};
use crate::full::Statement;
use crate::{Diagnostic, Sources, Value};
pub use highlight::{Highlight, highlight};
use lexer::Token;
use parser::{Parsed, Parser};

/// After this many syntax errors the text is probably not ASP at all.
const MAX_ERRORS: usize = 20;

/// Parses a program in the core language. Its spans refer to the text numbered `source` in
/// [`Sources`]. [`FullProgram`](crate::FullProgram) reads the full language.
///
/// # Errors
/// One for each statement that is malformed or outside the core language.
pub fn parse(text: &str, source: u32) -> Result<Program, Vec<Diagnostic>> {
    Ok(Program { statements: parse_statements([(text, source)], Statement::narrow)? })
}

/// Parses the texts numbered `files` as one program.
///
/// # Errors
/// Those of [`parse`], for all the files.
pub fn parse_files(sources: &Sources, files: &[u32]) -> Result<Program, Vec<Diagnostic>> {
    let texts = files.iter().map(|&file| (sources.text(file), file));
    Ok(Program { statements: parse_statements(texts, Statement::narrow)? })
}

/// What `convert` makes of each statement of these texts, which come with their numbers.
pub(crate) fn parse_statements<'a, T>(
    texts: impl IntoIterator<Item = (&'a str, u32)>,
    convert: impl Fn(Statement) -> Parsed<T>,
) -> Result<Vec<T>, Vec<Diagnostic>> {
    let mut statements = Vec::new();
    let mut errors = Vec::new();
    for (text, source) in texts {
        let mut parser = Parser::new(text, source);
        let most = errors.len() + MAX_ERRORS;
        while parser.token != Token::End && errors.len() < most {
            let first = parser.token;
            let statement = parser.statement().inspect_err(|_| parser.skip_statement(first));
            match statement.and_then(&convert) {
                Ok(statement) => statements.push(statement),
                Err(error) => errors.push(error),
            }
        }
    }
    if errors.is_empty() { Ok(statements) } else { Err(errors) }
}

/// The two sides of `name=term`, if that is all of `text`.
pub(crate) fn parse_definition(text: &str, source: u32) -> Parsed<(&str, Term)> {
    let mut parser = Parser::new(text, source);
    let definition = parser.definition()?;
    if parser.token == Token::End { Ok(definition) } else { Err(parser.unexpected("nothing more")) }
}

/// The value that `text` spells, if it is exactly one term without variables.
pub fn parse_value(text: &str) -> Option<Value> {
    let mut parser = Parser::new(text, 0);
    let term = parser.term().ok().filter(|_| parser.token == Token::End)?;
    term.value()
}

/// Whether `name` can be written as a constant or predicate, without quotes.
pub fn is_identifier(name: &str) -> bool {
    Parser::new(name, 0).token == Token::Name(name)
}
