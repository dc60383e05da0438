//! Seeded random programs that cover the evaluator's whole language.
//!
//! Predicates have levels. An aggregate that assigns reads only lower levels, and so does a rule that
//! builds new terms, so grounding ends.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Every construct that the generator must reach.
pub(crate) const CONSTRUCTS: [&str; 50] = [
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
    "not not",
    "chain",
    "range",
    "truth",
    "#sum+",
    "counted comparison",
    "recursive aggregate",
    "conditional literal",
    "recursive conditional literal",
    "disjunction",
    "conditional disjunct",
    "not in a head",
    "comparison in a head",
    "aggregate in a head",
    "weak constraint",
    "#minimize",
    "#maximize",
    "priority",
    "#show with a term",
    "#defined",
    "#program",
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
        if self.chance(0.3) {
            lines.extend((0..self.random.random_range(1..4)).map(|_| self.optimization()));
        }
        if self.chance(0.15) {
            let body = self.fresh_condition();
            let term = self.term(1);
            lines.push(self.mark("#show with a term", format!("#show {term} : {body}.")));
        }
        if self.chance(0.05) {
            lines.push(self.mark("#defined", "#defined t/1.".into()));
            lines.insert(1, self.mark("#program", "#program base.".into()));
        }
        lines.join("\n")
    }

    /// A condition that begins a statement or an element, and so has only variables of its own.
    fn fresh_condition(&mut self) -> String {
        self.bound = Vec::new();
        self.variables = 0;
        self.condition(3)
    }

    /// The cost and the condition of a weak constraint, or of an element of `#minimize`.
    fn cost_and_condition(&mut self) -> (String, String) {
        let condition = self.fresh_condition();
        let mut cost = self.term(1);
        if self.chance(0.5) {
            let priority = self.simple();
            cost += &self.mark("priority", format!("@{priority}"));
        }
        for _ in 0..self.random.random_range(0..3) {
            cost += &format!(",{}", self.term(1));
        }
        (cost, condition)
    }

    fn optimization(&mut self) -> String {
        let (cost, condition) = self.cost_and_condition();
        let (other, its_condition) = self.cost_and_condition();
        match self.pick(&["weak constraint", "#minimize", "#maximize"]) {
            weak @ "weak constraint" => self.mark(weak, format!(":~ {condition}. [{cost}]")),
            name => self.mark(
                name,
                format!("{name}{{ {cost} : {condition}; {other} : {its_condition} }}."),
            ),
        }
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
        if chosen.0.starts_with('-') {
            self.reached.insert("classical negation");
        }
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
        let a = self.term(depth - 1);
        let b = self.term(depth - 1);
        let operator = self.pick(&["+", "-", "*", "/", "\\"]);
        let small = self.pick(&NUMBERS);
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
        let negation = self.pick(&["not", "not", "not", "not not"]);
        (self.mark(negation, format!("{negation} {atom}")), level)
    }

    fn comparison(&mut self) -> String {
        let not = self.pick(&["", "", "", "not ", "not not "]);
        let mut link = || format!(" {} {}", self.pick(&COMPARISONS), self.simple());
        let links = link() + &link();
        let (construct, text) = match self.random.random_range(0..10) {
            0 => ("truth", self.pick(&["#true", "#false"]).to_owned()),
            1 | 2 => ("chain", self.simple() + &links),
            _ => (
                "comparison",
                format!("{} {} {}", self.term(1), self.pick(&COMPARISONS), self.term(1)),
            ),
        };
        self.mark(construct, format!("{not}{text}"))
    }

    /// Comparisons that alone give new variables their values.
    fn range(&mut self) -> String {
        let shape = self.pick(&[
            "L <= A, A <= 2",
            "L < A < 3",
            "3 > A, 2*A >= L",
            "L <= A < B <= 2",
            "0 <= A, 0 < B, A + B < 3",
        ]);
        let mut text = shape.replace('L', self.pick(&NUMBERS)).replace('A', &self.new_variable());
        if text.contains('B') {
            text = text.replace('B', &self.new_variable());
        }
        self.mark("range", text)
    }

    /// Any literal but an aggregate, over variables that are bound already.
    fn literal(&mut self, top: usize) -> String {
        match self.random.random_range(0..6) {
            0 => self.comparison(),
            1 | 2 => self.negative(top).0,
            _ => self.atom(0..=top, 1),
        }
    }

    fn atom(&mut self, levels: std::ops::RangeInclusive<usize>, depth: usize) -> String {
        let (name, arity, _) = self.predicate(levels);
        apply(name, (0..arity).map(|_| self.term(depth)).collect())
    }

    /// `literal : condition`, whose variables are forgotten afterwards.
    fn conditional(&mut self, top: usize, literal: impl FnOnce(&mut Self) -> String) -> String {
        let global = self.bound.len();
        let condition = self.condition(top);
        let literal = literal(self);
        self.bound.truncate(global);
        format!("{literal} : {condition}")
    }

    /// Literals whose new variables are local, so the caller forgets them afterwards.
    fn condition(&mut self, top: usize) -> String {
        let mut literals = vec![self.positive(top).0];
        match self.random.random_range(0..6) {
            0 => literals.push(self.negative(top).0),
            1 => literals.push(self.comparison()),
            2 => literals.push(self.positive(top).0),
            3 if self.chance(0.3) => literals.push(self.range()),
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

    fn aggregate(&mut self, top: usize, may_assign: bool) -> String {
        let function = self.pick(&["#count", "#sum", "#sum+", "#min", "#max", "cardinality"]);
        self.reached.insert(function);
        let elements = self.elements(|this| {
            let condition = this.condition(top);
            if function == "cardinality" && this.chance(0.2) {
                let comparison = this.comparison();
                return this.mark("counted comparison", format!("{comparison} : {condition}"));
            } else if function == "cardinality" {
                let not = this.pick(&["", "", "", "not ", "not not "]);
                return format!("{not}{} : {condition}", this.atom(0..=top, 1));
            }
            let tuple: Vec<String> =
                (0..this.random.random_range(1..3)).map(|_| this.term(1)).collect();
            format!("{} : {condition}", tuple.join(","))
        });
        let set = format!("{}{elements}", function.trim_start_matches("cardinality"));
        if may_assign && self.chance(0.4) {
            let result = self.new_variable();
            return self.mark("aggregate assignment", format!("{result} = {set}"));
        }
        format!("{}{}", self.pick(&["", "", "", "not ", "not not "]), self.with_bounds(&set))
    }

    fn rule(&mut self) -> String {
        self.bound = Vec::new();
        self.variables = 0;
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
            let literal = match self.random.random_range(0..12) {
                0..3 => {
                    let (literal, read) = self.negative(level);
                    if read == level {
                        self.reached.insert("recursion through not");
                    }
                    literal
                }
                3 => self.comparison(),
                5 => {
                    let text = self.aggregate(level, false);
                    self.mark("recursive aggregate", text)
                }
                6 => {
                    let text = self.conditional(level, |this| this.literal(level));
                    self.mark("recursive conditional literal", text)
                }
                7 => {
                    let text = self.conditional(level - 1, |this| this.literal(level - 1));
                    self.mark("conditional literal", text)
                }
                8 => self.range(),
                _ if recursive => continue,
                4 => {
                    let term = self.term(2);
                    let variable = self.new_variable();
                    self.mark("assignment", format!("{variable} = {term}"))
                }
                _ => self.aggregate(level - 1, true),
            };
            body.insert(self.random.random_range(0..=body.len()), literal);
        }
        let head = self.head(level, if recursive { 0 } else { 1 }, !body.is_empty());
        if body.is_empty() { format!("{head}.") } else { format!("{head} :- {}.", body.join("; ")) }
    }

    /// What may stand in a head besides an atom.
    fn head_literal(&mut self, level: usize) -> String {
        if self.chance(0.5) {
            let text = self.comparison();
            return self.mark("comparison in a head", text);
        }
        let text = format!("{} {}", self.pick(&["not", "not not"]), self.atom(0..=level, 1));
        self.mark("not in a head", text)
    }

    fn choice_element(&mut self, level: usize, depth: usize) -> String {
        let is_bare = self.chance(0.5);
        if !is_bare {
            let condition = self.condition(0);
            let atom = self.atom(level..=level, depth);
            return self.mark("choice condition", format!("{atom} : {condition}"));
        }
        if self.chance(0.1) { self.head_literal(level) } else { self.atom(level..=level, depth) }
    }

    fn head(&mut self, level: usize, depth: usize, may_be_empty: bool) -> String {
        let atom = |this: &mut Self| this.atom(level..=level, depth);
        match self.random.random_range(0..15) {
            0 if may_be_empty => self.mark("constraint", String::new()),
            0..7 => {
                let atom = atom(self);
                self.mark("rule", atom)
            }
            7 => self.head_literal(level),
            8 | 9 => {
                let disjunct = |_| match self.random.random_range(0..6) {
                    0 => self.head_literal(level),
                    1 => {
                        let text = self.conditional(level - 1, |this| this.atom(level..=level, 0));
                        self.mark("conditional disjunct", text)
                    }
                    _ => atom(self),
                };
                let text = (0..2 + level % 2).map(disjunct).collect::<Vec<_>>().join("; ");
                self.mark("disjunction", text)
            }
            10 => {
                let set = self.elements(|this| {
                    let condition = this.condition(level - 1);
                    let weight = this.term(depth);
                    let literal =
                        if this.chance(0.8) { atom(this) } else { this.head_literal(level) };
                    format!("{weight},{} : {literal} : {condition}", this.simple())
                });
                let function = self.pick(&["#count", "#sum", "#sum+", "#min", "#max"]);
                let text = self.with_bounds(&format!("{function}{set}"));
                self.mark("aggregate in a head", text)
            }
            _ => {
                let set = self.elements(|this| this.choice_element(level, depth));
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
