//! Takes a program's statements through the stages of compiling.

use super::constants::Constants;
use super::{Clause, Predicates, Stratum, fold, lower, strata, unpool};
use crate::ast::{Atom, Conditional, Program, Rule, Statement, Term};
use crate::error::Stop;
use crate::{Budget, Diagnostic, Error, Signature, Span, Value};

/// A program that is ready to be grounded.
#[derive(Default)]
pub(crate) struct Compiled {
    /// All but the plain facts, with their `#const` names replaced. A clause's origin is a position
    /// in this list.
    pub(super) rules: Vec<Rule>,
    /// The predicates that `#defined` names.
    pub(super) declared: Vec<Signature>,
    pub predicates: Predicates,
    pub clauses: Vec<Clause>,
    /// Only those on which the answer depends, each after the ones that it reads.
    pub strata: Vec<Stratum>,
}

pub(crate) fn compile(program: &Program, budget: &Budget) -> Result<Compiled, Error> {
    let mut compiler = Compiler::new(Constants::new(&program.statements)?, budget);
    for statement in &program.statements {
        compiler.add_statement(statement)?;
    }
    compiler.finish()
}

struct Compiler<'a> {
    constants: Constants,
    budget: &'a Budget,
    compiled: Compiled,
    errors: Vec<Diagnostic>,
}

impl<'a> Compiler<'a> {
    fn new(constants: Constants, budget: &'a Budget) -> Self {
        Self { constants, budget, compiled: Compiled::default(), errors: Vec::new() }
    }

    fn add_statement(&mut self, statement: &Statement) -> Result<(), Error> {
        match statement {
            Statement::Rule(rule) => {
                // Most statements are plain facts, and need no copy unless a name in them may change.
                let is_added = self.constants.is_empty() && self.add_if_plain_fact(rule);
                if !is_added {
                    self.add_rule(rule.clone())?;
                }
            }
            Statement::Facts(name, relation) => self.compiled.predicates.add_table(name, relation),
            Statement::Show(signature) => self.compiled.predicates.show(signature.as_ref()),
            Statement::Optimize(optimize) => {
                for rule in optimize.weak_constraints() {
                    self.add_rule(rule)?;
                }
            }
            Statement::Defined(signature, _) => self.compiled.declared.push(signature.clone()),
            Statement::Const(..) | Statement::Base(_) | Statement::Comment(_) => {}
        }
        Ok(())
    }

    /// Stores a fact that stands for exactly one row. Returns whether `rule` is such a fact.
    fn add_if_plain_fact(&mut self, rule: &Rule) -> bool {
        let Some(atom) = rule.as_fact() else { return false };
        let Some(row) = plain_row(atom) else { return false };
        self.compiled.predicates.add_fact(&atom.name, row);
        true
    }

    fn add_rule(&mut self, mut rule: Rule) -> Result<(), Error> {
        self.constants.replace_in(&mut rule);
        if self.add_if_plain_fact(&rule) {
            return Ok(());
        }
        let Compiled { rules, predicates, clauses, .. } = &mut self.compiled;
        self.errors.extend(refuse_conjunction_in_disjunction(&rule));
        for unpooled in unpool(&rule)?.iter() {
            self.budget.work(1).map_err(|limit| Stop::from(limit).in_rule(&rule, 0))?;
            lower::lower(unpooled, rules.len(), predicates, clauses, &mut self.errors);
        }
        rules.push(rule);
        Ok(())
    }

    fn finish(self) -> Result<Compiled, Error> {
        let Self { mut compiled, mut errors, .. } = self;
        let Compiled { predicates, clauses, strata, .. } = &mut compiled;
        clauses.extend(predicates.consistency_constraints());
        *strata = strata::stratify(predicates, clauses, &mut errors);
        if !errors.is_empty() {
            errors.sort_by_key(|error| error.span);
            errors.dedup();
            return Err(Error::Invalid(errors));
        }
        predicates.count_uses(clauses);
        fold::fold_extrema(predicates, clauses);
        Ok(compiled)
    }
}

/// In `p(1..2) : c; q`, clingo reads the first disjunct as "both `p(1)` and `p(2)`".
fn refuse_conjunction_in_disjunction(rule: &Rule) -> Option<Diagnostic> {
    let found = rule.conditional_disjuncts().find(|disjunct| stands_for_several(disjunct))?;
    let message = "an interval or pool before the colon of a disjunct is not supported";
    let help = "for a choice among them, put it in the condition, as in `p(X) : X = 1..3`";
    Some(Diagnostic::error(message, found.literal.span).help(help))
}

/// Whether there is an interval or a pool before the colon.
fn stands_for_several(disjunct: &Conditional) -> bool {
    let is_several = |term: &Term| matches!(term, Term::Interval(_) | Term::Pool(_));
    disjunct.literal.atom().is_some_and(|atom| !atom.alternatives.is_empty())
        || disjunct.literal.terms().into_iter().any(|term| term.contains(&is_several))
}

/// The row of an atom that has no variable, pool or interval.
pub(crate) fn plain_row(atom: &Atom) -> Option<Vec<Value>> {
    if !atom.alternatives.is_empty() {
        return None;
    }
    atom.arguments.iter().map(Term::value).collect()
}

impl Compiled {
    /// The rule that a clause or condition came from.
    pub(crate) fn rule(&self, origin: usize) -> Option<&Rule> {
        self.rules.get(origin)
    }

    pub(crate) fn span(&self, origin: usize) -> Span {
        self.rule(origin).map_or(Span::NONE, |rule| rule.span)
    }

    /// The error for work that stopped after `rows` rows of the rule at `origin`.
    pub(crate) fn blame(&self, origin: usize, stop: Stop, rows: usize) -> Error {
        match (self.rule(origin), stop) {
            (Some(rule), stop) => stop.in_rule(rule, rows),
            (None, Stop::Limit(limit)) => limit.into(),
            (None, Stop::Overflow) => {
                Diagnostic::error("a number does not fit in 64 bits", Span::NONE).into()
            }
        }
    }
}
