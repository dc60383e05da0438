//! Refuses `abs(A-B) >= 2` in an instance's rules.
//!
//! ASP computes nothing there. It takes `abs(…)` for a term like `f(1)`, which is greater than any
//! number, so the comparison always holds and the constraint allows everything.

use dpop_asp::ast::{Comparison, Formula, Literal, Negation, Rule, Term};
use dpop_asp::{Diagnostic, Value};
use dpop_model::Instance;

/// Functions that other languages compute.
const ARITHMETIC: [&str; 8] = ["abs", "min", "max", "pow", "mod", "div", "sqrt", "sum"];

/// Checks that no rule of a constraint or of a helper compares a function term with a number.
///
/// # Errors
/// One for each such comparison.
pub fn check_comparisons(instance: &Instance) -> Result<(), Vec<Diagnostic>> {
    let mut errors = Vec::new();
    for rule in instance.rules() {
        let comparisons = rule.comparisons();
        for literal in &comparisons {
            for (left, _, right) in links(literal) {
                for (one, other) in [(left, right), (right, left)] {
                    let one = assigned(one, &comparisons).unwrap_or(one);
                    let is_mistake = (is_function(one) && is_number(other))
                        || (is_arithmetic(one) && ranges_over_numbers(other, rule, instance));
                    if is_mistake {
                        errors.push(refuse(one, literal));
                    }
                }
            }
        }
    }
    errors.dedup();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// Each pair of neighbours in a comparison such as `1 <= X <= 3`.
fn links(literal: &Literal) -> Vec<(&Term, Comparison, &Term)> {
    let Formula::Comparison(first, guards) = &literal.formula else { return Vec::new() };
    let mut links = Vec::new();
    let mut left = first;
    for guard in guards {
        links.push((left, guard.comparison, &guard.bound));
        left = &guard.bound;
    }
    links
}

/// For the variable `D`, the right side of `D = abs(A-B)`.
fn assigned<'a>(term: &Term, comparisons: &[&'a Literal]) -> Option<&'a Term> {
    let plain = comparisons.iter().filter(|literal| literal.negation == Negation::None);
    for (left, comparison, right) in plain.flat_map(|literal| links(literal)) {
        for (variable, value) in [(left, right), (right, left)] {
            if comparison == Comparison::Equal
                && is_same_variable(variable, term)
                && is_arithmetic(value)
            {
                return Some(value);
            }
        }
    }
    None
}

fn is_same_variable(one: &Term, other: &Term) -> bool {
    matches!((one, other), (Term::Variable(a, _), Term::Variable(b, _)) if a == b)
}

/// A tuple has no name, and is not one.
fn is_function(term: &Term) -> bool {
    matches!(term, Term::Function(name, arguments) if !name.is_empty() && !arguments.is_empty())
}

fn is_arithmetic(term: &Term) -> bool {
    matches!(term, Term::Function(name, _) if ARITHMETIC.contains(&&**name))
}

/// Whether `term` is a number whatever its variables are.
fn is_number(term: &Term) -> bool {
    match term {
        Term::Value(value) => value.as_int().is_some(),
        Term::Absolute(_) | Term::Sum(_) | Term::Binary(..) | Term::Interval(_) => true,
        Term::Negate(operand) => is_number(operand),
        Term::Pool(choices) => choices.iter().all(is_number),
        Term::Variable(..) | Term::Function(..) => false,
    }
}

/// Whether `term` is the `C` of a `value(x,C)` in the rule, and `x` has only numbers.
fn ranges_over_numbers(term: &Term, rule: &Rule, instance: &Instance) -> bool {
    for atom in rule.reads() {
        if let ("value", [name, value]) = (&*atom.name, &atom.arguments[..])
            && is_same_variable(value, term)
            && let Some(name) = name.value()
            && let Some(variable) = instance.variables.iter().find(|one| one.name.term == name)
        {
            return variable.domain.values().all(|value| matches!(value, Value::Int(_)));
        }
    }
    false
}

fn refuse(function: &Term, literal: &Literal) -> Diagnostic {
    let message = format!("`{function}` is compared with a number, but ASP does not compute it");
    let help = match function {
        Term::Function(name, arguments) if &**name == "abs" && arguments.len() == 1 => {
            format!("write `|{}|`", arguments[0])
        }
        _ => "ASP computes only `+`, `-`, `*`, `/`, `\\`, `**`, and `|A-B|` for a distance"
            .to_owned(),
    };
    Diagnostic::error(message, literal.span).help(help)
}
