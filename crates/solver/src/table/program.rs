//! A UTIL message that is a program: the rules that define a table, with all that they read.

use std::rc::Rc;

use dpop_asp::ast::{Atom, Statement};
use dpop_asp::{MemoryReservation, Signature, Span, Value};
use dpop_model::{AgentId, ConstraintId, VarId};
use rustc_hash::FxHashSet;

use super::{Assembly, Dimension, UtilMessage, ids, info_facts};

/// What a child sends up under ASP-DPOP. Either form defines the same predicate.
#[derive(Clone)]
pub(crate) enum Message {
    Table(Rc<UtilMessage>),
    Program(Rc<ProgramMessage>),
}

/// An agent's table, not worked out but defined.
pub struct ProgramMessage {
    pub(crate) sender: Value,
    pub(crate) predicate: Rc<str>,
    pub(crate) columns: Vec<Dimension>,
    pub(crate) info_predicate: String,
    pub(crate) parts: Vec<ProgramPart>,
    /// How many values it has. As in a table, those are the arguments of its atoms.
    pub(crate) size: u64,
    /// Counts the message against the budget for as long as it lives.
    pub(crate) _memory: MemoryReservation,
}

/// What one agent has put into a program.
#[derive(Clone)]
pub struct ProgramPart {
    pub(crate) author: Rc<Author>,
    /// What its rules read, except for that which an earlier part has.
    definitions: Rc<[Rc<Definition>]>,
    /// How many values there are in its statements and its definitions.
    size: u64,
}

/// An agent's own words in a program. All who pass them on share them.
pub(crate) struct Author {
    pub agent: AgentId,
    pub term: Value,
    /// Its two UTIL rules, or else the facts of its table.
    pub statements: Vec<Statement>,
    /// The constraints that its rules add up.
    pub constraints: Vec<ConstraintId>,
    /// The name and the place of each of those constraints that is written as rules.
    pub written_as_rules: Vec<(String, Span)>,
}

/// A piece of a specification module.
pub(crate) struct Definition {
    pub topic: Topic,
    pub statements: Vec<Statement>,
}

/// What tells a definition from all others, whichever module it is from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    /// The values of this variable.
    Domain(Value),
    /// The rows of this predicate.
    Table(Signature),
    /// A rule or a fact, as it is printed.
    Rule(Rc<str>),
}

impl Message {
    pub(crate) fn sender(&self) -> &Value {
        match self {
            Self::Table(table) => &table.sender,
            Self::Program(program) => &program.sender,
        }
    }

    pub(crate) fn predicate(&self) -> &str {
        match self {
            Self::Table(table) => &table.predicate,
            Self::Program(program) => &program.predicate,
        }
    }

    pub(crate) fn columns(&self) -> &[Dimension] {
        match self {
            Self::Table(table) => &table.columns,
            Self::Program(program) => &program.columns,
        }
    }

    pub(crate) fn program(&self) -> Option<&ProgramMessage> {
        if let Self::Program(program) = self { Some(program) } else { None }
    }
}

impl ProgramMessage {
    /// The variable of each column of the table that it defines.
    pub fn separator(&self) -> Vec<VarId> {
        ids(&self.columns)
    }

    /// The sender's part, and then those of the agents below it.
    pub fn parts(&self) -> &[ProgramPart] {
        &self.parts
    }

    /// The whole message, as plain ASP.
    pub fn statements(&self) -> Vec<Statement> {
        let mut program = Assembly::default();
        self.add_to(&mut program, &mut |_| true);
        program.to_program().statements
    }

    /// Adds the message to `program`, with only the definitions that are `wanted`.
    pub(crate) fn add_to<'a>(
        &'a self,
        program: &mut Assembly<'a>,
        wanted: &mut dyn FnMut(&'a Topic) -> bool,
    ) {
        program.add(info_facts(&self.info_predicate, &self.sender, &self.columns));
        for part in &self.parts {
            let author = &part.author.term;
            program.add_heading(if part.is_table() {
                format!("The table of {author}")
            } else {
                format!("The UTIL rules of {author}, and what they read")
            });
            program.refer_to(part.statements());
            for definition in part.definitions.iter() {
                if wanted(&definition.topic) {
                    program.refer_to(&definition.statements);
                }
            }
        }
    }

    pub(crate) fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.parts.iter().flat_map(|part| part.definitions.iter()).map(|definition| &**definition)
    }
}

impl ProgramPart {
    pub(crate) fn new(author: Author, definitions: Vec<Rc<Definition>>) -> Self {
        let own: u64 = author.statements.iter().map(count_values).sum();
        let read: u64 = definitions.iter().map(|definition| definition.size()).sum();
        Self { author: Rc::new(author), definitions: definitions.into(), size: own + read }
    }

    /// The same part, without the definitions whose topics are `seen`. The others are added to those.
    pub(crate) fn without_repeats<'a>(&'a self, seen: &mut FxHashSet<&'a Topic>) -> Self {
        let mut kept = Vec::new();
        let mut size = self.size;
        for definition in self.definitions.iter() {
            if seen.insert(&definition.topic) {
                kept.push(definition);
            } else {
                size -= definition.size();
            }
        }
        // Most parts stay as they are, and are then shared with the child's message.
        if kept.len() == self.definitions.len() {
            return self.clone();
        }
        Self { author: self.author.clone(), definitions: kept.into_iter().cloned().collect(), size }
    }

    /// The agent that it is from.
    pub fn agent(&self) -> AgentId {
        self.author.agent
    }

    /// Whether that agent's table fitted, so that it is here as facts.
    pub fn is_table(&self) -> bool {
        matches!(self.author.statements[..], [Statement::Facts(..)])
    }

    /// The constraints that its rules add up.
    pub fn constraints(&self) -> &[ConstraintId] {
        &self.author.constraints
    }

    /// Its two UTIL rules, or the facts of its table.
    pub fn statements(&self) -> &[Statement] {
        &self.author.statements
    }

    /// How many values there are in its statements and in what they read.
    pub fn size(&self) -> u64 {
        self.size
    }
}

impl Definition {
    fn size(&self) -> u64 {
        self.statements.iter().map(count_values).sum()
    }
}

/// How many arguments the atoms of a statement have in all.
fn count_values(statement: &Statement) -> u64 {
    if let Statement::Facts(_, rows) = statement {
        return rows.len() as u64 * rows.arity() as u64;
    }
    let Statement::Rule(rule) = statement else { return 0 };
    if let Some(atom) = rule.as_fact() {
        return atom.arguments.len() as u64;
    }
    rule.atoms().iter().map(|atom| atom.arguments.len() as u64).sum()
}

/// The predicates that a statement defines.
pub(crate) fn defined_by(statement: &Statement) -> Vec<Signature> {
    if let Statement::Facts(name, rows) = statement {
        return vec![Signature::new(name, rows.arity())];
    }
    let Statement::Rule(rule) = statement else { return Vec::new() };
    rule.derives().into_iter().flat_map(Atom::signatures).collect()
}
