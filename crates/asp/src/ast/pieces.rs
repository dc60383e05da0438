//! Lends out the atoms and terms of a statement, to be edited in place.

use super::{
    Aggregate, Atom, BodyLiteral, Conditional, Cost, Elements, Formula, Guard, Head, Literal,
    Optimize, Rule, Term,
};

impl Rule {
    /// Every atom of the rule, inside braces too.
    pub fn atoms_mut(&mut self) -> Vec<&mut Atom> {
        Pieces::of(self).atoms
    }

    /// Every outermost term of the rule, inside braces too.
    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        Pieces::of(self).into_terms()
    }
}

impl Optimize {
    /// Every outermost term of its elements.
    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        let mut pieces = Pieces::default();
        for element in &mut self.elements {
            pieces.add_cost(&mut element.cost);
            pieces.add_literals(&mut element.condition);
        }
        pieces.into_terms()
    }
}

/// All that can be edited in a rule without changing its shape.
#[derive(Default)]
struct Pieces<'a> {
    atoms: Vec<&'a mut Atom>,
    /// The outermost terms that are not arguments of those atoms.
    terms: Vec<&'a mut Term>,
}

impl<'a> Pieces<'a> {
    fn of(rule: &'a mut Rule) -> Self {
        let mut pieces = Self::default();
        pieces.add_head(&mut rule.head);
        for literal in &mut rule.body {
            match literal {
                BodyLiteral::Plain(literal) => pieces.add_literal(literal),
                BodyLiteral::Conditional(implication) => {
                    pieces.add_literals(&mut implication.alternatives);
                    pieces.add_literals(&mut implication.condition);
                }
            }
        }
        pieces
    }

    /// All outermost terms, with the arguments of the atoms.
    fn into_terms(mut self) -> Vec<&'a mut Term> {
        for atom in self.atoms {
            self.terms.extend(atom.argument_lists_mut().flatten());
        }
        self.terms
    }

    fn add_cost(&mut self, cost: &'a mut Cost) {
        self.terms.push(&mut cost.weight);
        self.terms.extend(&mut cost.priority);
        self.terms.extend(&mut cost.terms);
    }

    fn add_head(&mut self, head: &'a mut Head) {
        match head {
            Head::Empty => {}
            Head::Atom(atom) => self.atoms.push(atom),
            Head::Choice(aggregate) => self.add_aggregate(aggregate),
            Head::Disjunction(disjuncts) => self.add_conditionals(disjuncts),
            Head::Cost(cost) => self.add_cost(cost),
            Head::Show(term) => self.terms.push(term),
        }
    }

    fn add_literal(&mut self, literal: &'a mut Literal) {
        match &mut literal.formula {
            Formula::Atom(atom) => self.atoms.push(atom),
            Formula::Comparison(first, links) => {
                self.terms.push(first);
                self.add_guards(links);
            }
            Formula::Truth(_) => {}
            Formula::Aggregate(aggregate) => self.add_aggregate(aggregate),
        }
    }

    fn add_literals(&mut self, literals: &'a mut [Literal]) {
        for literal in literals {
            self.add_literal(literal);
        }
    }

    fn add_conditionals(&mut self, conditionals: &'a mut [Conditional]) {
        for conditional in conditionals {
            self.add_literal(&mut conditional.literal);
            self.add_literals(&mut conditional.condition);
        }
    }

    fn add_guards(&mut self, guards: &'a mut [Guard]) {
        self.terms.extend(guards.iter_mut().map(|guard| &mut guard.bound));
    }

    fn add_aggregate(&mut self, aggregate: &'a mut Aggregate) {
        self.add_guards(&mut aggregate.guards);
        match &mut aggregate.elements {
            Elements::Literals(elements) => self.add_conditionals(elements),
            Elements::Tuples(_, elements) => {
                for element in elements {
                    self.terms.extend(&mut element.tuple);
                    self.add_literals(element.chosen.as_mut_slice());
                    self.add_literals(&mut element.condition);
                }
            }
        }
    }
}
