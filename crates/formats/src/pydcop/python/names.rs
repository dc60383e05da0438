//! What each name in a function stands for.

use std::ops::Range;

use dpop_model::VarId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use super::tokens::Token;
use super::{Parsed, Parser, unsupported};
use crate::formula::{Expr, Item, Origin, Target};

/// What a name stands for in the file.
#[derive(Clone)]
pub(crate) enum Meaning {
    Variable(VarId),
    Constant(Item),
}

/// A place where a text names a variable or a constant.
pub(crate) struct Mention {
    pub range: Range<usize>,
    pub meaning: Meaning,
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
    pub mentions: Vec<Mention>,
}

impl<'a> Names<'a> {
    /// The variables in `columns` come first, whether or not they are read.
    pub(super) fn new(meaning: &'a dyn Fn(&str) -> Option<Meaning>, columns: &[VarId]) -> Self {
        Self {
            meaning,
            columns: columns.iter().copied().collect(),
            locals: Vec::new(),
            assigned: FxHashMap::default(),
            looping: Vec::new(),
            mentions: Vec::new(),
        }
    }

    /// The variables that were read, and the name of each local.
    pub(super) fn finish(self) -> (Vec<VarId>, Vec<String>) {
        (self.columns.into_iter().collect(), self.locals)
    }

    fn find(&mut self, word: &str, range: Range<usize>) -> Option<Expr> {
        let name = normalized(word);
        let looping = self.looping.iter().rfind(|&&local| self.locals[local] == name);
        if let Some(&local) = looping.or(self.assigned.get(&name)) {
            return Some(Expr::Local(local));
        }
        self.find_outside(&name, range)
    }

    /// What `name` stands for, if no local hides it.
    fn find_outside(&mut self, name: &str, range: Range<usize>) -> Option<Expr> {
        let meaning = (self.meaning)(name)?;
        self.mentions.push(Mention { range, meaning: meaning.clone() });
        Some(match meaning {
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
        match (self.names.find(word, self.next_range()), self.peek(1)) {
            (Some(expr), _) => Ok(expr),
            _ if let Some(cause) = unsupported(word) => self.fault(cause),
            (_, Token::Sign(".")) => self.fault(format!("the module `{word}` is not supported")),
            _ if self.origin == Origin::Typed => self.unknown(word),
            _ => self.fault(format!("`{word}` is not a variable of this file")),
        }
    }

    /// The value of the next token, which is `name` in backticks.
    pub(super) fn quoted_name(&mut self, name: &str) -> Parsed<Expr> {
        match self.names.find_outside(name, self.next_range()) {
            Some(expr) => Ok(expr),
            None => self.unknown(name),
        }
    }

    fn unknown(&self, name: &str) -> Parsed<Expr> {
        self.fault(format!("no variable or value is called `{name}`"))
    }

    fn next_range(&self) -> Range<usize> {
        self.tokens[self.at].1.clone()
    }

    /// The place of a name on the left of `=`.
    pub(super) fn assigned(&mut self, word: &str) -> Parsed<Target> {
        match self.names.find(word, self.next_range()) {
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
