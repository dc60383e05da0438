//! Refuses the few ground programs whose answer sets the search would get wrong.
//!
//! The search checks that each atom has a derivation. That is enough while more true atoms on a loop
//! can only help a rule to apply. Otherwise, checking one answer set is itself a hard problem.

use crate::ast::Rule;
use crate::search::{Loops, Signal};
use crate::{Diagnostic, Span};

/// Something that is right only if it lies on no positive loop.
pub(super) enum Restriction {
    /// The atoms of one disjunction must not support each other.
    Disjunction(Vec<Signal>, Span),
    /// The literal of a conditional must not be on a loop with an atom of its condition.
    Conditional(Signal, Vec<Signal>, Span),
    /// An aggregate must not be on a loop with a tuple that could both help and harm it.
    Aggregate(Signal, Vec<Signal>, Span),
}

impl Restriction {
    pub(super) fn check(&self, loops: &Loops) -> Result<(), Diagnostic> {
        let (construct, help, span) = match self {
            Self::Disjunction(atoms, span) if has_head_cycle(atoms, loops) => (
                "a disjunction with a head cycle",
                "two of its atoms can each be derived from the other",
                span,
            ),
            Self::Conditional(literal, condition, span)
                if shares_loop(*literal, condition, loops) =>
            {
                (
                    "a conditional literal with a recursive condition",
                    "the literal and its condition can each be derived from the other",
                    span,
                )
            }
            Self::Aggregate(aggregate, tuples, span) if shares_loop(*aggregate, tuples, loops) => (
                "a recursive aggregate with `!=` or a negative weight",
                "what it reads can be derived from the head of this rule",
                span,
            ),
            _ => return Ok(()),
        };
        Err(Diagnostic::error(format!("{construct} is not supported"), *span).help(help))
    }
}

/// Whether `signal` is on a loop with any of the `others`.
fn shares_loop(signal: Signal, others: &[Signal], loops: &Loops) -> bool {
    let Some(component) = loops.component(signal) else { return false };
    others.iter().any(|&other| loops.component(other) == Some(component))
}

/// Whether two different `atoms` are on one loop.
fn has_head_cycle(atoms: &[Signal], loops: &Loops) -> bool {
    let on_loop = |&atom: &Signal| Some((loops.component(atom)?, atom));
    let mut looping: Vec<_> = atoms.iter().filter_map(on_loop).collect();
    looping.sort_unstable();
    looping.dedup();
    looping.windows(2).any(|pair| pair[0].0 == pair[1].0)
}

/// To clingo, the disjunct `p(1/0) : c` holds if `c` does. `rule` had an undefined operation.
pub(super) fn refuse_undefined_disjunct(rule: &Rule) -> Result<(), Diagnostic> {
    let mut terms = rule.conditional_disjuncts().flat_map(|disjunct| disjunct.literal.terms());
    if terms.all(|term| term.operations().is_empty()) {
        return Ok(());
    }
    let message = "an undefined operation in a disjunction with conditions is not supported";
    Err(Diagnostic::error(message, rule.span)
        .help("look for division by 0, or arithmetic on a name"))
}
