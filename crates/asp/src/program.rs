//! A program in the full language, and what can be done with it.

use std::fmt;

use crate::compile::compile_full;
use crate::full::Statement;
use crate::ground::ground_compiled;
use crate::syntax::{parse_definition, parse_statements};
use crate::{Budget, Checked, Diagnostic, Error, Grounding, Sources, Span, ast};

/// A program that may use all that the evaluator reads. Beyond the core language of a
/// [`Program`](crate::Program), that is optimization, disjunction, conditional literals and more.
/// It prints with the constructs that it was written with.
///
/// ```
/// use dpop_asp::{Budget, FullProgram};
///
/// let program = FullProgram::parse("bus; taxi. :~ bus. [2] :~ taxi. [9]", 0).unwrap();
/// let grounding = program.ground(&Budget::unlimited()).unwrap();
/// let best = grounding.answer_sets().next().unwrap().unwrap();
/// assert_eq!((best.atoms().collect(), best.costs()), (vec!["bus".to_owned()], &[2][..]));
/// ```
#[derive(Clone, Debug)]
pub struct FullProgram {
    statements: Vec<Statement>,
}

impl FullProgram {
    /// Parses a text. Its spans refer to the text numbered `source` in [`Sources`].
    ///
    /// # Errors
    /// One for each statement that is malformed or outside our language.
    pub fn parse(text: &str, source: u32) -> Result<Self, Vec<Diagnostic>> {
        Ok(Self { statements: parse_statements([(text, source)], Ok)? })
    }

    /// Parses the texts numbered `files` as one program.
    ///
    /// # Errors
    /// Those of [`FullProgram::parse`], for all the files.
    pub fn parse_files(sources: &Sources, files: &[u32]) -> Result<Self, Vec<Diagnostic>> {
        let texts = files.iter().map(|&file| (sources.text(file), file));
        Ok(Self { statements: parse_statements(texts, Ok)? })
    }

    /// Sets a constant, in place of any `#const` of that name. The `definition` is such as `n=8`, and
    /// is the text numbered `source`.
    ///
    /// # Errors
    /// If it is not a name, `=` and a term.
    pub fn define(&mut self, definition: &str, source: u32) -> Result<(), Diagnostic> {
        let (name, term) = parse_definition(definition, source)?;
        self.statements.retain(|statement| {
            !matches!(statement, Statement::Core(ast::Statement::Const(old, ..)) if **old == *name)
        });
        let span = Span::new(source, 0..definition.len());
        self.statements.push(Statement::Core(ast::Statement::Const(name.into(), term, span)));
        Ok(())
    }

    /// Like [`check`](crate::check).
    ///
    /// # Errors
    /// Those of [`check`](crate::check).
    pub fn check(&self) -> Result<Checked, Error> {
        Ok(compile_full(&self.statements, &Budget::unlimited())?.checked())
    }

    /// Like [`ground`](crate::ground).
    ///
    /// # Errors
    /// Those of [`ground`](crate::ground).
    pub fn ground(&self, budget: &Budget) -> Result<Grounding, Error> {
        budget.check_time()?;
        ground_compiled(compile_full(&self.statements, budget)?, budget)
    }
}

impl fmt::Display for FullProgram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.statements.iter().try_for_each(|statement| writeln!(f, "{statement}"))
    }
}
