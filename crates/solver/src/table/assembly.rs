//! A program while it is put together. Most of its statements are in the agent's module or in its
//! messages already, and are evaluated where they lie.

use std::borrow::Cow;

use dpop_asp::Program;
use dpop_asp::ast::{Rule, Statement};

/// The statements of one program, in order.
#[derive(Default)]
pub(crate) struct Assembly<'a> {
    pieces: Vec<Cow<'a, [Statement]>>,
}

impl<'a> Assembly<'a> {
    /// Adds statements that were made for this program.
    pub(crate) fn add(&mut self, statements: impl IntoIterator<Item = Statement>) {
        match self.pieces.last_mut() {
            Some(Cow::Owned(last)) => last.extend(statements),
            _ => self.pieces.push(statements.into_iter().collect()),
        }
    }

    pub(crate) fn add_rules(&mut self, rules: impl IntoIterator<Item = Rule>) {
        self.add(rules.into_iter().map(Statement::Rule));
    }

    pub(crate) fn add_heading(&mut self, text: impl Into<String>) {
        self.add([Statement::comment(text)]);
    }

    /// Adds statements that are kept elsewhere.
    pub(crate) fn refer_to(&mut self, statements: &'a [Statement]) {
        self.pieces.push(Cow::Borrowed(statements));
    }

    pub(crate) fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.pieces.iter().flat_map(|piece| piece.iter())
    }

    /// The same statements, as a program to show.
    pub(crate) fn to_program(&self) -> Program {
        Program { statements: self.statements().cloned().collect() }
    }
}
