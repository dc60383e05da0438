//! Ways to visit the terms and atoms of a syntax tree.

use super::{
    Aggregate, Atom, BodyLiteral, Conditional, Elements, Formula, Guard, Head, Literal, Rule, Term,
};

impl Term {
    /// The terms directly inside this one.
    pub(crate) fn children(&self) -> Vec<&Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) => vec![operand],
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter().collect(),
            Self::Binary(_, sides) | Self::Interval(sides) => sides.iter().collect(),
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
        }
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) => vec![operand],
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter_mut().collect(),
            Self::Binary(_, sides) | Self::Interval(sides) => sides.iter_mut().collect(),
            Self::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
        }
    }

    /// The outermost terms in this one that compute something, such as `1/X` in `f(1/X,a)`.
    pub(crate) fn operations(&self) -> Vec<&Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Function(_, arguments) => arguments.iter().flat_map(Self::operations).collect(),
            Self::Negate(_)
            | Self::Absolute(_)
            | Self::Sum(_)
            | Self::Binary(..)
            | Self::Interval(_)
            | Self::Pool(_) => vec![self],
        }
    }

    /// Whether `test` holds for this term or for one inside it.
    pub(crate) fn contains(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.contains(test))
    }

    /// Calls `visitor` on this term and on every term inside it.
    pub(crate) fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Term)) {
        visitor(self);
        // Most terms are such, and need no list of children.
        if matches!(self, Self::Value(_) | Self::Variable(..)) {
            return;
        }
        for child in self.children() {
            child.visit(visitor);
        }
    }
}

impl Literal {
    /// Its outermost terms, outside braces.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        self.add_terms(&mut terms);
        terms
    }

    fn add_terms<'a>(&'a self, terms: &mut Vec<&'a Term>) {
        match &self.formula {
            Formula::Atom(atom) => {
                for arguments in atom.argument_lists() {
                    terms.extend(arguments);
                }
            }
            Formula::Comparison(first, links) => {
                terms.push(first);
                terms.extend(bounds(links));
            }
            Formula::Truth(_) => {}
            Formula::Aggregate(aggregate) => terms.extend(bounds(&aggregate.guards)),
        }
    }

    /// Adds its atoms to `atoms`, those inside braces too.
    fn add_atoms<'a>(&'a self, atoms: &mut Vec<&'a Atom>) {
        match &self.formula {
            Formula::Atom(atom) => atoms.push(atom),
            Formula::Comparison(..) | Formula::Truth(_) => {}
            Formula::Aggregate(aggregate) => {
                for member in aggregate.members() {
                    for literal in member.literal.into_iter().chain(member.condition) {
                        literal.add_atoms(atoms);
                    }
                }
            }
        }
    }
}

fn bounds(guards: &[Guard]) -> impl Iterator<Item = &Term> {
    guards.iter().map(|guard| &guard.bound)
}

/// The literals of a disjunct, or of one element of an aggregate.
struct Member<'a> {
    /// What is chosen or counted. An element such as `V : p(V)` has none.
    literal: Option<&'a Literal>,
    condition: &'a [Literal],
}

impl Conditional {
    fn as_member(&self) -> Member<'_> {
        Member { literal: Some(&self.literal), condition: &self.condition }
    }
}

impl Aggregate {
    fn members(&self) -> Vec<Member<'_>> {
        match &self.elements {
            Elements::Literals(elements) => elements.iter().map(Conditional::as_member).collect(),
            Elements::Tuples(_, elements) => elements
                .iter()
                .map(|element| Member {
                    literal: element.chosen.as_ref(),
                    condition: &element.condition,
                })
                .collect(),
        }
    }
}

impl Head {
    fn members(&self) -> Vec<Member<'_>> {
        match self {
            Self::Disjunction(disjuncts) => disjuncts.iter().map(Conditional::as_member).collect(),
            Self::Choice(aggregate) => aggregate.members(),
            Self::Empty | Self::Atom(_) | Self::Cost(_) | Self::Show(_) => Vec::new(),
        }
    }
}

impl Rule {
    /// The atoms that the rule can derive.
    pub fn derives(&self) -> Vec<&Atom> {
        if let Some(atom) = self.head_atom() {
            return vec![atom];
        }
        self.head.members().iter().filter_map(|member| member.literal?.positive_atom()).collect()
    }

    /// The atoms that the rule reads, inside braces too: first the body's, and then the head's.
    pub fn reads(&self) -> Vec<&Atom> {
        let mut atoms = Vec::new();
        for literal in &self.body {
            match literal {
                BodyLiteral::Plain(literal) => literal.add_atoms(&mut atoms),
                BodyLiteral::Conditional(implication) => {
                    for literal in implication.alternatives.iter().chain(&implication.condition) {
                        literal.add_atoms(&mut atoms);
                    }
                }
            }
        }
        for member in self.head.members() {
            // A head derives its positive atoms, and only tests its other literals.
            if let Some(literal) = member.literal
                && literal.positive_atom().is_none()
            {
                literal.add_atoms(&mut atoms);
            }
            for literal in member.condition {
                literal.add_atoms(&mut atoms);
            }
        }
        atoms
    }

    /// The comparisons in its body, those inside braces and conditions too.
    pub fn comparisons(&self) -> Vec<&Literal> {
        let mut pending = Vec::new();
        for literal in &self.body {
            match literal {
                BodyLiteral::Plain(literal) => pending.push(literal),
                BodyLiteral::Conditional(implication) => {
                    pending.extend(implication.alternatives.iter().chain(&implication.condition));
                }
            }
        }
        let mut comparisons = Vec::new();
        while let Some(literal) = pending.pop() {
            match &literal.formula {
                Formula::Comparison(..) => comparisons.push(literal),
                Formula::Aggregate(aggregate) => {
                    for member in aggregate.members() {
                        pending.extend(member.literal.into_iter().chain(member.condition));
                    }
                }
                Formula::Atom(_) | Formula::Truth(_) => {}
            }
        }
        comparisons.reverse();
        comparisons
    }

    /// The atoms that the rule derives, and then those that it reads.
    pub fn atoms(&self) -> Vec<&Atom> {
        let mut atoms = self.derives();
        atoms.extend(self.reads());
        atoms
    }

    /// The terms outside all braces and conditional literals. Their variables are the global ones.
    pub(crate) fn global_terms(&self) -> Vec<&Term> {
        let mut terms = Vec::with_capacity(4 + 3 * self.body.len());
        match &self.head {
            Head::Empty => {}
            Head::Atom(atom) => terms.extend(atom.argument_lists().flatten()),
            Head::Disjunction(disjuncts) => {
                for disjunct in disjuncts.iter().filter(|disjunct| disjunct.condition.is_empty()) {
                    terms.extend(disjunct.literal.terms());
                }
            }
            Head::Choice(aggregate) => terms.extend(bounds(&aggregate.guards)),
            Head::Cost(cost) => {
                terms.push(&cost.weight);
                terms.extend(&cost.priority);
                terms.extend(&cost.terms);
            }
            Head::Show(term) => terms.push(term),
        }
        for literal in &self.body {
            if let BodyLiteral::Plain(literal) = literal {
                literal.add_terms(&mut terms);
            }
        }
        terms
    }

    /// The disjuncts of its head that have a condition.
    pub(crate) fn conditional_disjuncts(&self) -> impl Iterator<Item = &Conditional> {
        let disjuncts = if let Head::Disjunction(all) = &self.head { &all[..] } else { &[] };
        disjuncts.iter().filter(|disjunct| !disjunct.condition.is_empty())
    }
}
