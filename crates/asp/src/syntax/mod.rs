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

use crate::ast::{Language, Program, Statement};
use crate::{Diagnostic, Sources, Span, Value};
pub use highlight::{Highlight, highlight};
use lexer::Token;
use parser::Parser;

/// After this many syntax errors the text is probably not ASP at all.
const MAX_ERRORS: usize = 20;

/// Parses a text in the core language, as [`Language::parse`] does.
///
/// # Errors
/// One for each statement that is malformed or outside the core language.
pub fn parse(text: &str, source: u32) -> Result<Program, Vec<Diagnostic>> {
    Language::Core.parse(text, source)
}

impl Language {
    /// Parses a text. Its spans refer to the text numbered `source` in [`Sources`].
    ///
    /// ```
    /// use dpop_asp::{Budget, Language, ground};
    ///
    /// let text = "bus; taxi. :~ bus. [2] :~ taxi. [9]";
    /// assert!(Language::Core.parse(text, 0).is_err());
    ///
    /// let program = Language::Full.parse(text, 0).unwrap();
    /// let grounding = ground(&program, &Budget::unlimited()).unwrap();
    /// let best = grounding.answer_sets().next().unwrap().unwrap();
    /// assert_eq!(best.atoms().collect::<Vec<_>>(), ["bus"]);
    /// assert_eq!(best.costs(), [2]);
    /// ```
    ///
    /// # Errors
    /// One for each statement that is malformed or outside this language.
    pub fn parse(self, text: &str, source: u32) -> Result<Program, Vec<Diagnostic>> {
        let mut program = Program::default();
        let errors = self.parse_into(&mut program, text, source);
        if errors.is_empty() { Ok(program) } else { Err(errors) }
    }

    /// Parses the texts numbered `files` as one program.
    ///
    /// # Errors
    /// One for each statement of any file that is malformed or outside this language.
    pub fn parse_files(self, sources: &Sources, files: &[u32]) -> Result<Program, Vec<Diagnostic>> {
        let mut program = Program::default();
        let mut errors = Vec::new();
        for &file in files {
            errors.extend(self.parse_into(&mut program, sources.text(file), file));
        }
        if errors.is_empty() { Ok(program) } else { Err(errors) }
    }

    /// Adds the good statements of a text to `program`, and returns an error for each of the others.
    fn parse_into(self, program: &mut Program, text: &str, source: u32) -> Vec<Diagnostic> {
        let mut parser = Parser::new(text, source);
        let mut errors = Vec::new();
        while parser.token != Token::End && errors.len() < MAX_ERRORS {
            let first = parser.token;
            match parser.statement() {
                Ok(mut statement) => match self.admit(&mut statement) {
                    Ok(()) => program.statements.push(statement),
                    Err(error) => errors.push(error),
                },
                Err(error) => {
                    errors.push(error);
                    parser.skip_statement(first);
                }
            }
        }
        errors
    }
}

impl Program {
    /// Sets a constant, in place of any `#const` of that name. The `definition` is such as `n=8`, and
    /// is the text numbered `source`.
    ///
    /// # Errors
    /// If it is not a name, `=` and a term.
    pub fn define(&mut self, definition: &str, source: u32) -> Result<(), Diagnostic> {
        let mut parser = Parser::new(definition, source);
        let (name, term) = parser.definition()?;
        if parser.token != Token::End {
            return Err(parser.unexpected("nothing more"));
        }
        self.statements
            .retain(|statement| !matches!(statement, Statement::Const(old, ..) if **old == *name));
        let span = Span::new(source, 0..definition.len());
        self.statements.push(Statement::Const(name.into(), term, span));
        Ok(())
    }
}

/// The value that `text` spells, if it is exactly one term without variables.
pub fn parse_value(text: &str) -> Option<Value> {
    let mut parser = Parser::new(text, 0);
    let term = parser.term().ok()?;
    if parser.token == Token::End { term.value() } else { None }
}

/// Whether `name` can be written as a constant or predicate, without quotes.
pub fn is_identifier(name: &str) -> bool {
    Parser::new(name, 0).token == Token::Name(name)
}
