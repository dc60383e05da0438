//! Seeded random programs that cover the evaluator's whole language.
//!
//! Predicates have levels. Aggregates read only lower levels, so none is recursive, and a rule that
//! builds new terms reads only lower levels too, so grounding ends.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Every construct that the generator must reach.
pub(crate) const CONSTRUCTS: [&str; 29] = [
    "fact",
    "rule",
    "constraint",
    "choice",
    "choice bound",
    "choice condition",
    "not",
    "not with _",
    "classical negation",
    "recursion",
    "recursion through not",
    "function",
    "tuple",
    "_",
    "arithmetic",
    "pattern",
    "comparison",
    "assignment",
    "interval",
    "pool",
    "cardinality",
    "#count",
    "#sum",
    "#min",
    "#max",
    "aggregate assignment",
    "#const",
    "#show",
    "comment",
];

/// Name, arity and level.
const PREDICATES: [(&str, usize, usize); 12] = [
    ("d", 1, 0),
    ("e", 2, 0),
    ("n", 1, 0),
    ("a", 0, 1),
    ("b", 0, 1),
    ("p", 1, 1),
    ("-p", 1, 1),
    ("q", 1, 1),
    ("r", 2, 2),
    ("s", 1, 2),
    ("c", 0, 3),
    ("t", 1, 3),
];
const STARTERS: [&str; 8] = [
    "{ a; b }.",
    "{ p(0..2) }.",
    "{ q(X) : d(X) } 2.",
    "q(X) :- n(X), not p(X).",
    "r(X,Y) :- e(X,Y), not a.",
    "{ s(1;u) }.",
    "a :- not b. b :- not a.",
    ":- not a, not p(1).",
];
const NUMBERS: [&str; 6] = ["-2", "-1", "0", "1", "2", "3"];
const OTHERS: [&str; 12] = [
    "u",
    "v",
    "-u",
    "\"s\"",
    "\"a\\\"b\"",
    "f(1)",
    "f(u)",
    "-f(2)",
    "(1,2)",
    "(u,)",
    "#inf",
    "#sup",
];
const COMPARISONS: [&str; 7] = ["=", "==", "!=", "<", "<=", ">", ">="];

pub(crate) struct Generator {
    random: ChaCha8Rng,
    /// The constructs used so far.
    pub reached: BTreeSet<&'static str>,
    /// The bound variables of the rule being written.
    bound: Vec<String>,
    variables: usize,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Self {
        Self {
            random: ChaCha8Rng::seed_from_u64(seed),
            reached: BTreeSet::new(),
            bound: Vec::new(),
            variables: 0,
        }
    }

    pub(crate) fn program(&mut self) -> String {
        let mut lines = vec![self.mark("interval", "n(0..2).".into())];
        for _ in 0..self.random.random_range(2..7) {
            let (name, arity, _) = PREDICATES[self.random.random_range(0..2)];
            let arguments = (0..arity).map(|_| self.value()).collect();
            lines.push(self.mark("fact", format!("{}.", apply(name, arguments))));
        }
        // Without atoms to start from, most random bodies would never hold.
        for _ in 0..self.random.random_range(0..4) {
            lines.push(self.pick(&STARTERS).to_owned());
        }
        for _ in 0..self.random.random_range(2..9) {
            lines.push(self.rule());
        }
        if self.chance(0.2) {
            let value = self.pick(&["2", "1+2", "v", "f(v)"]);
            lines.push(self.mark("#const", format!("#const u = {value}.")));
        }
        if self.chance(0.3) {
            let (name, arity, _) = self.pick(&PREDICATES);
            lines.push(self.mark("#show", format!("#show {name}/{arity}. #show t/1.")));
            lines.push(self.mark("comment", "%* a. \n *% % b.".into()));
        }
        lines.join("\n")
    }

    fn mark(&mut self, construct: &'static str, text: String) -> String {
        self.reached.insert(construct);
        text
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items.choose(&mut self.random).unwrap().clone()
    }

    fn predicate(
        &mut self,
        levels: std::ops::RangeInclusive<usize>,
    ) -> (&'static str, usize, usize) {
        let chosen = self
            .pick(&PREDICATES.into_iter().filter(|p| levels.contains(&p.2)).collect::<Vec<_>>());
        self.reached.extend(chosen.0.starts_with('-').then_some("classical negation"));
        chosen
    }

    fn value(&mut self) -> String {
        if self.chance(0.7) { self.pick(&NUMBERS) } else { self.pick(&OTHERS) }.to_owned()
    }

    fn new_variable(&mut self) -> String {
        self.variables += 1;
        self.bound.push(format!("X{}", self.variables));
        format!("X{}", self.variables)
    }

    /// A bound variable or a value.
    fn simple(&mut self) -> String {
        if !self.bound.is_empty() && self.chance(0.75) {
            self.pick(&self.bound.clone())
        } else {
            self.value()
        }
    }

    /// A term over bound variables.
    fn term(&mut self, depth: usize) -> String {
        if depth == 0 || self.chance(0.5) {
            return self.simple();
        }
        let (a, b) = (self.term(depth - 1), self.term(depth - 1));
        let (operator, small) = (self.pick(&["+", "-", "*", "/", "\\"]), self.pick(&NUMBERS));
        match self.random.random_range(0..12) {
            0 => self.mark("function", format!("f({a})")),
            1 => self.mark("tuple", format!("({a},{b})")),
            2 => self.mark("pool", format!("({a};{b})")),
            3 => self.mark("interval", format!("({small}..({a})\\3)")),
            4 => format!("|{a}|"),
            5 => format!("-({a})"),
            6 => format!("(({a})\\4)**{small}"),
            _ => self.mark("arithmetic", format!("({a} {operator} {b})")),
        }
    }

    /// An argument of a positive atom, which may bind variables.
    fn pattern(&mut self) -> String {
        match self.random.random_range(0..20) {
            0..8 => self.new_variable(),
            8..14 => self.simple(),
            14 | 15 => self.mark("_", "_".into()),
            16 => self.term(1),
            _ => {
                let shape = self.pick(&["f(@)", "(@,_)", "@+1", "2*@-1", "-@", "1-@", "-f(@)"]);
                let variable = self.new_variable();
                self.mark("pattern", shape.replace('@', &variable))
            }
        }
    }

    fn positive(&mut self, top: usize) -> (String, usize) {
        let top = if self.chance(0.4) { 0 } else { top };
        let (name, arity, level) = self.predicate(0..=top);
        (apply(name, (0..arity).map(|_| self.pattern()).collect()), level)
    }

    fn negative(&mut self, top: usize) -> (String, usize) {
        let (name, arity, level) = self.predicate(0..=top);
        let argument = |_| {
            if !name.starts_with('-') && self.chance(0.15) {
                self.mark("not with _", "_".into())
            } else {
                self.term(1)
            }
        };
        let atom = apply(name, (0..arity).map(argument).collect());
        (self.mark("not", format!("not {atom}")), level)
    }

    fn comparison(&mut self) -> String {
        let text = format!("{} {} {}", self.term(1), self.pick(&COMPARISONS), self.term(1));
        self.mark("comparison", text)
    }

    /// Literals whose new variables are local, so the caller forgets them afterwards.
    fn condition(&mut self, top: usize) -> String {
        let mut literals = vec![self.positive(top).0];
        match self.random.random_range(0..6) {
            0 => literals.push(self.negative(top).0),
            1 => literals.push(self.comparison()),
            2 => literals.push(self.positive(top).0),
            _ => {}
        }
        literals.join(", ")
    }

    fn elements(&mut self, mut element: impl FnMut(&mut Self) -> String) -> String {
        let global = self.bound.len();
        let mut elements = Vec::new();
        for _ in 0..self.random.random_range(1..3) {
            elements.push(element(self));
            self.bound.truncate(global);
        }
        format!("{{ {} }}", elements.join("; "))
    }

    fn with_bounds(&mut self, set: &str) -> String {
        let comparison =
            |this: &mut Self| if this.chance(0.5) { "" } else { this.pick(&COMPARISONS) };
        let lower = format!("{} {}", self.simple(), comparison(self));
        let upper = format!("{} {}", comparison(self), self.simple());
        match self.random.random_range(0..3) {
            0 => format!("{lower} {set}"),
            1 => format!("{set} {upper}"),
            _ => format!("{lower} {set} {upper}"),
        }
    }

    fn aggregate(&mut self, top: usize) -> String {
        let function = self.pick(&["#count", "#sum", "#min", "#max", "cardinality"]);
        self.reached.insert(function);
        let elements = self.elements(|this| {
            let condition = this.condition(top);
            if function == "cardinality" {
                let ((name, arity, _), not) =
                    (this.predicate(0..=top), this.pick(&["", "", "not "]));
                return format!(
                    "{not}{} : {condition}",
                    apply(name, (0..arity).map(|_| this.term(1)).collect())
                );
            }
            let tuple: Vec<String> =
                (0..this.random.random_range(1..3)).map(|_| this.term(1)).collect();
            format!("{} : {condition}", tuple.join(","))
        });
        let set = format!("{}{elements}", function.trim_start_matches("cardinality"));
        if self.chance(0.4) {
            let result = self.new_variable();
            return self.mark("aggregate assignment", format!("{result} = {set}"));
        }
        format!("{}{}", self.pick(&["", "", "not "]), self.with_bounds(&set))
    }

    fn rule(&mut self) -> String {
        (self.bound, self.variables) = (Vec::new(), 0);
        let level = self.random.random_range(1..4);
        // A recursive rule only passes values around, and so makes no new terms.
        let recursive = self.chance(0.35);
        let mut body = Vec::new();
        if recursive {
            let (name, arity, _) = self.predicate(level..=level);
            let atom = apply(name, (0..arity).map(|_| self.new_variable()).collect());
            body.push(self.mark("recursion", atom));
        }
        for _ in 0..self.random.random_range(0..3) {
            body.push(self.positive(level - 1).0);
        }
        for _ in 0..self.random.random_range(0..3) {
            let literal = match self.random.random_range(0..8) {
                0..3 => {
                    let (literal, read) = self.negative(level);
                    self.reached.extend((read == level).then_some("recursion through not"));
                    literal
                }
                3 => self.comparison(),
                _ if recursive => continue,
                4 => {
                    let (term, variable) = (self.term(2), self.new_variable());
                    self.mark("assignment", format!("{variable} = {term}"))
                }
                _ => self.aggregate(level - 1),
            };
            body.insert(self.random.random_range(0..=body.len()), literal);
        }
        let head = self.head(level, if recursive { 0 } else { 1 }, !body.is_empty());
        if body.is_empty() { format!("{head}.") } else { format!("{head} :- {}.", body.join(", ")) }
    }

    fn head(&mut self, level: usize, depth: usize, may_be_empty: bool) -> String {
        let atom = |this: &mut Self| {
            let (name, arity, _) = this.predicate(level..=level);
            apply(name, (0..arity).map(|_| this.term(depth)).collect())
        };
        match self.random.random_range(0..10) {
            0 if may_be_empty => self.mark("constraint", String::new()),
            0..7 => {
                let atom = atom(self);
                self.mark("rule", atom)
            }
            _ => {
                let set = self.elements(|this| match this.chance(0.5) {
                    true => atom(this),
                    false => {
                        let (condition, atom) = (this.condition(0), atom(this));
                        this.mark("choice condition", format!("{atom} : {condition}"))
                    }
                });
                let bounded = self.with_bounds(&set);
                if self.chance(0.4) {
                    self.mark("choice bound", bounded)
                } else {
                    self.mark("choice", set)
                }
            }
        }
    }
}

fn apply(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(",")) }
}
