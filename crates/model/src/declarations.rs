//! The names that an instance file reserves.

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
