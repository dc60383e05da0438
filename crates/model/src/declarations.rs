//! The names that an instance file reserves.

use crate::Pattern;

/// Every predicate that has a fixed meaning in an instance file, with its arity.
pub const DECLARATIONS: [(&str, usize); 16] = [
    ("agent", 1),
    ("owner", 2),
    ("neighbor", 1),
    ("variable", 1),
    ("value", 2),
    ("begin", 2),
    ("end", 2),
    ("constraint", 1),
    ("scope", 2),
    ("scope", 3),
    ("objective", 1),
    ("decimals", 1),
    ("title", 1),
    ("note", 1),
    ("label", 2),
    ("position", 3),
];

/// `initial_value(X,V)`
pub const INITIAL_VALUE: &str = "initial_value";

/// `formula(F,"x < y")`
pub const FORMULA: &str = "formula";

/// Predicates that are declarations unless a file uses them as its own, by reading them in a rule
/// or by naming a constraint so. Version 1 of the format left these names free.
pub const ANNOTATIONS: [(&str, usize); 4] = [
    (INITIAL_VALUE, 2),
    (Pattern::Different.predicate(), 1),
    (Pattern::Equal.predicate(), 1),
    (FORMULA, 2),
];
