//! Writes out pools. A pool inside braces or a condition repeats its element; any other repeats the
//! whole rule.

use std::borrow::Cow;

use crate::ast::{
    Aggregate, Atom, BodyLiteral, Conditional, Cost, Element, Elements, Formula, Guard, Head,
    Implication, Literal, Rule, Term,
};
use crate::{Diagnostic, Value};

/// Pools multiply, so a short rule can stand for more than any machine could hold.
const MAX_PARTS: usize = 2_000_000;

struct TooMany;
type Variants<T> = Result<Vec<T>, TooMany>;

/// The rules without pools that `rule` stands for, in the order written.
pub(crate) fn unpool(rule: &Rule) -> Result<Cow<'_, [Rule]>, Diagnostic> {
    // Knowing that there is no pool saves copying the rule.
    let is_head_plain = match &rule.head {
        Head::Empty => true,
        Head::Atom(atom) => is_flat(atom),
        Head::Choice(choice) => is_plain_aggregate(choice),
        Head::Disjunction(_) | Head::Cost(_) | Head::Show(_) => false,
    };
    if is_head_plain && rule.body.iter().all(is_plain_in_body) {
        return Ok(Cow::Borrowed(std::slice::from_ref(rule)));
    }
    Unpooler { parts: 0 }.rule(rule).map(Cow::Owned).map_err(|TooMany| {
        let message = format!("the pools in this rule expand to more than {MAX_PARTS} parts");
        Diagnostic::error(message, rule.span).help("use a variable and a predicate instead")
    })
}

fn is_plain_in_body(literal: &BodyLiteral) -> bool {
    matches!(literal, BodyLiteral::Plain(plain) if has_no_pool(plain))
}

fn has_no_pool(literal: &Literal) -> bool {
    match &literal.formula {
        Formula::Atom(atom) => is_flat(atom),
        Formula::Comparison(first, links) => is_single(first) && are_single(links),
        Formula::Truth(_) => true,
        Formula::Aggregate(aggregate) => is_plain_aggregate(aggregate),
    }
}

fn is_plain_aggregate(aggregate: &Aggregate) -> bool {
    let are_elements_plain = match &aggregate.elements {
        Elements::Literals(elements) => elements.iter().all(is_plain_conditional),
        Elements::Tuples(_, elements) => elements.iter().all(is_plain_element),
    };
    are_elements_plain && are_single(&aggregate.guards)
}

fn is_plain_conditional(element: &Conditional) -> bool {
    has_no_pool(&element.literal) && element.condition.iter().all(has_no_pool)
}

fn is_plain_element(element: &Element) -> bool {
    element.tuple.iter().all(is_single)
        && element.chosen.iter().chain(&element.condition).all(has_no_pool)
}

fn are_single(guards: &[Guard]) -> bool {
    guards.iter().all(|guard| is_single(&guard.bound))
}

fn is_flat(atom: &Atom) -> bool {
    atom.alternatives.is_empty() && atom.arguments.iter().all(is_single)
}

fn is_single(term: &Term) -> bool {
    !matches!(term, Term::Pool(_)) && term.children().into_iter().all(is_single)
}

struct Unpooler {
    /// How many copies of terms and literals the pools have caused so far.
    parts: usize,
}

impl Unpooler {
    /// Every way to pick one variant of each item. The last item varies fastest.
    fn product<'a, Item: 'a, T: Clone>(
        &mut self,
        items: impl IntoIterator<Item = &'a Item>,
        variants: impl Fn(&mut Self, &Item) -> Variants<T>,
    ) -> Variants<Vec<T>> {
        let mut picks: Vec<Vec<T>> = vec![Vec::new()];
        for item in items {
            let mut options = variants(self, item)?;
            // Until the first pool, nothing has to be copied.
            if let [only] = &mut picks[..]
                && options.len() == 1
            {
                only.append(&mut options);
                continue;
            }
            self.spend(picks.len().saturating_mul(options.len()), picks[0].len() + 1)?;
            picks = pairs(&picks, &options, |mut pick, option| {
                pick.push(option);
                pick
            });
        }
        Ok(picks)
    }

    /// Joins each of `a` with each of `b`, and counts the copies.
    fn pairs<A: Clone, B: Clone, T>(
        &mut self,
        a: &[A],
        b: &[B],
        join: impl Fn(A, B) -> T,
    ) -> Variants<T> {
        self.spend(a.len().saturating_mul(b.len()) - 1, 1)?;
        Ok(pairs(a, b, join))
    }

    fn spend(&mut self, copies: usize, size: usize) -> Result<(), TooMany> {
        self.parts = self.parts.saturating_add(copies.saturating_mul(size));
        if self.parts > MAX_PARTS { Err(TooMany) } else { Ok(()) }
    }

    /// The variants of all items, one after another.
    fn all<'a, Item: 'a, T>(
        &mut self,
        items: impl IntoIterator<Item = &'a Item>,
        variants: impl Fn(&mut Self, &Item) -> Variants<T>,
    ) -> Variants<T> {
        let mut all = Vec::new();
        for item in items {
            all.extend(variants(self, item)?);
        }
        Ok(all)
    }

    fn term(&mut self, term: &Term) -> Variants<Term> {
        match term {
            Term::Value(_) | Term::Variable(..) => Ok(vec![term.clone()]),
            Term::Pool(alternatives) => self.all(alternatives, Self::term),
            Term::Function(..)
            | Term::Negate(_)
            | Term::Absolute(_)
            | Term::Sum(_)
            | Term::Binary(..)
            | Term::Interval(_) => self.compound_term(term),
        }
    }

    /// One variant of `term` for each way to pick a variant of each of its children.
    fn compound_term(&mut self, term: &Term) -> Variants<Term> {
        // The shape is copied for each variant, which is cheap once its children are blanked.
        let mut shape = term.clone();
        for child in shape.children_mut() {
            *child = Value::Inf.into();
        }
        let mut variants = Vec::new();
        for children in self.product(term.children(), Self::term)? {
            let mut variant = shape.clone();
            for (blank, child) in variant.children_mut().into_iter().zip(children) {
                *blank = child;
            }
            variants.push(variant);
        }
        Ok(variants)
    }

    fn atom(&mut self, atom: &Atom) -> Variants<Atom> {
        let lists =
            self.all(atom.argument_lists(), |unpooler, list| unpooler.product(list, Self::term))?;
        let name = &atom.name;
        let span = atom.span;
        let single = |arguments| Atom { name: name.clone(), arguments, alternatives: vec![], span };
        Ok(lists.into_iter().map(single).collect())
    }

    fn guards(&mut self, guards: &[Guard]) -> Variants<Vec<Guard>> {
        self.product(guards, Self::guard)
    }

    fn guard(&mut self, guard: &Guard) -> Variants<Guard> {
        let bounds = self.term(&guard.bound)?;
        Ok(bounds.into_iter().map(|bound| Guard { comparison: guard.comparison, bound }).collect())
    }

    fn conditional(&mut self, element: &Conditional) -> Variants<Conditional> {
        let literals = self.literal(&element.literal)?;
        let conditions = self.product(&element.condition, Self::literal)?;
        self.pairs(&literals, &conditions, |literal, condition| Conditional { literal, condition })
    }

    fn element(&mut self, element: &Element) -> Variants<Element> {
        let tuples = self.product(&element.tuple, Self::term)?;
        let chosen = self.product(&element.chosen, Self::literal)?;
        let starts = self.pairs(&tuples, &chosen, |tuple, mut chosen| (tuple, chosen.pop()))?;
        let conditions = self.product(&element.condition, Self::literal)?;
        self.pairs(&starts, &conditions, |(tuple, chosen), condition| Element {
            tuple,
            chosen,
            condition,
        })
    }

    fn aggregate(&mut self, aggregate: &Aggregate) -> Variants<Aggregate> {
        let elements = match &aggregate.elements {
            Elements::Literals(all) => Elements::Literals(self.all(all, Self::conditional)?),
            Elements::Tuples(function, all) => {
                Elements::Tuples(*function, self.all(all, Self::element)?)
            }
        };
        let guards = self.guards(&aggregate.guards)?;
        let span = aggregate.span;
        self.pairs(&[elements], &guards, |elements, guards| Aggregate { elements, guards, span })
    }

    fn literal(&mut self, literal: &Literal) -> Variants<Literal> {
        let formulas = match &literal.formula {
            Formula::Atom(atom) => self.atom(atom)?.into_iter().map(Formula::Atom).collect(),
            Formula::Comparison(first, links) => {
                let firsts = self.term(first)?;
                let links = self.guards(links)?;
                self.pairs(&firsts, &links, Formula::Comparison)?
            }
            Formula::Truth(truth) => vec![Formula::Truth(*truth)],
            Formula::Aggregate(aggregate) => {
                let variants = self.aggregate(aggregate)?.into_iter();
                variants.map(|variant| Formula::Aggregate(Box::new(variant))).collect()
            }
        };
        let Literal { negation, span, .. } = *literal;
        Ok(formulas.into_iter().map(|formula| Literal { negation, formula, span }).collect())
    }

    /// Each variant is a list, because a conditional literal must hold for all of its conditions.
    fn body_literal(&mut self, literal: &BodyLiteral) -> Variants<Vec<BodyLiteral>> {
        match literal {
            BodyLiteral::Plain(literal) => Ok(self
                .literal(literal)?
                .into_iter()
                .map(|variant| vec![BodyLiteral::Plain(variant)])
                .collect()),
            BodyLiteral::Conditional(Implication { alternatives, condition, span }) => {
                let alternatives = self.all(alternatives, Self::literal)?;
                let span = *span;
                let conditions = self.product(condition, Self::literal)?;
                self.spend(conditions.len() - 1, alternatives.len())?;
                Ok(vec![pairs(&[alternatives], &conditions, |alternatives, condition| {
                    BodyLiteral::Conditional(Implication { alternatives, condition, span })
                })])
            }
        }
    }

    /// Each variant is a list of disjuncts, because only one without a condition repeats the rule.
    fn disjunct(&mut self, disjunct: &Conditional) -> Variants<Vec<Conditional>> {
        let variants = self.conditional(disjunct)?;
        Ok(if disjunct.condition.is_empty() {
            variants.into_iter().map(|variant| vec![variant]).collect()
        } else {
            vec![variants]
        })
    }

    fn cost(&mut self, cost: &Cost) -> Variants<Cost> {
        let all_terms = cost.terms.iter().chain(&cost.priority).chain([&cost.weight]);
        let mut variants = Vec::new();
        for mut terms in self.product(all_terms, Self::term)? {
            let weight = terms.pop().expect("the weight is the last term");
            let priority = if cost.priority.is_some() { terms.pop() } else { None };
            variants.push(Cost { weight, priority, terms });
        }
        Ok(variants)
    }

    fn rule(&mut self, rule: &Rule) -> Variants<Rule> {
        let heads: Vec<Head> = match &rule.head {
            Head::Empty => vec![Head::Empty],
            Head::Atom(atom) => self.atom(atom)?.into_iter().map(Head::Atom).collect(),
            Head::Disjunction(disjuncts) => {
                let variants = self.product(disjuncts, Self::disjunct)?.into_iter();
                variants.map(|lists| Head::Disjunction(flatten(lists))).collect()
            }
            Head::Choice(choice) => self.aggregate(choice)?.into_iter().map(Head::Choice).collect(),
            Head::Cost(cost) => {
                self.cost(cost)?.into_iter().map(Box::new).map(Head::Cost).collect()
            }
            Head::Show(term) => self.term(term)?.into_iter().map(Head::Show).collect(),
        };
        let bodies = self.product(&rule.body, Self::body_literal)?;
        self.spend(heads.len() - 1, rule.body.len())?;
        self.pairs(&heads, &bodies, |head, body| Rule {
            head,
            body: flatten(body),
            span: rule.span,
        })
    }
}

fn flatten<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().flatten().collect()
}

fn pairs<A: Clone, B: Clone, T>(a: &[A], b: &[B], join: impl Fn(A, B) -> T) -> Vec<T> {
    let join = &join;
    a.iter().flat_map(|a| b.iter().map(move |b| join(a.clone(), b.clone()))).collect()
}
