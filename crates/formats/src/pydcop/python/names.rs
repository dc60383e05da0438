//! What each name in a function stands for.

use dpop_model::VarId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use super::tokens::Token;
use super::{Parsed, Parser, unsupported};
use crate::formula::{Expr, Item, Target};

/// What a name stands for in the file.
#[derive(Clone)]
pub(crate) enum Meaning {
    Variable(VarId),
    Constant(Item),
}

/// The form in which Python compares names: `ü` is `ü`, whether it is one character or two.
pub(crate) fn normalized(name: &str) -> String {
    name.nfkc().collect()
}

pub(super) struct Names<'a> {
    meaning: &'a dyn Fn(&str) -> Option<Meaning>,
    columns: IndexSet<VarId, FxBuildHasher>,
    locals: Vec<String>,
    assigned: FxHashMap<String, usize>,
    /// The locals that the enclosing comprehensions loop over. They hide all other names.
    pub looping: Vec<usize>,
}

impl<'a> Names<'a> {
    pub(super) fn new(meaning: &'a dyn Fn(&str) -> Option<Meaning>) -> Self {
        Self {
            meaning,
            columns: IndexSet::default(),
            locals: Vec::new(),
            assigned: FxHashMap::default(),
            looping: Vec::new(),
        }
    }

    /// The variables that were read, and the name of each local.
    pub(super) fn finish(self) -> (Vec<VarId>, Vec<String>) {
        (self.columns.into_iter().collect(), self.locals)
    }

    fn find(&mut self, word: &str) -> Option<Expr> {
        let name = normalized(word);
        let looping = self.looping.iter().rfind(|&&local| self.locals[local] == name);
        if let Some(&local) = looping.or(self.assigned.get(&name)) {
            return Some(Expr::Local(local));
        }
        Some(match (self.meaning)(&name)? {
            Meaning::Variable(id) => Expr::Slot(self.columns.insert_full(id).0),
            Meaning::Constant(item) => Expr::Item(item),
        })
    }

    fn new_local(&mut self, word: &str) -> usize {
        self.locals.push(normalized(word));
        self.locals.len() - 1
    }
}

impl Parser<'_> {
    /// The value of `word`, which is the next token.
    pub(super) fn name(&mut self, word: &str) -> Parsed<Expr> {
        match (self.names.find(word), self.peek(1)) {
            (Some(expr), _) => Ok(expr),
            _ if let Some(cause) = unsupported(word) => self.fault(cause),
            (_, Token::Sign(".")) => self.fault(format!("the module `{word}` is not supported")),
            _ => self.fault(format!("`{word}` is not a variable of this file")),
        }
    }

    /// The place of a name on the left of `=`.
    pub(super) fn assigned(&mut self, word: &str) -> Parsed<Target> {
        match self.names.find(word) {
            Some(Expr::Slot(slot)) => Ok(Target::Slot(slot)),
            Some(Expr::Local(local)) => Ok(Target::Local(local)),
            Some(_) => self.fault(format!("`{word}` is a constant, and cannot be assigned")),
            None => {
                let local = self.names.new_local(word);
                self.names.assigned.insert(normalized(word), local);
                Ok(Target::Local(local))
            }
        }
    }

    /// The place of a name after `for`.
    pub(super) fn looped(&mut self, word: &str) -> Parsed<Target> {
        let local = self.names.new_local(word);
        self.names.looping.push(local);
        Ok(Target::Local(local))
    }
}
