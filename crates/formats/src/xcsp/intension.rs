//! Constraints that refer to a predicate, a function or a global constraint.

use dpop_asp::Diagnostic;
use dpop_model::{Instance, Objective, VarId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::expression::{self, Typed};
use super::xml::{Element, Word};
use super::{Variables, define, integer};
use crate::formula::{Expr, Formula, Item, Operator, Origin, Relation, Statement};

/// `allDifferent` becomes a test for each pair.
const MAX_DIFFERENT: usize = 300;
/// Each use of a predicate is written out. This is the most words that they may come to.
const MAX_WORDS: usize = 10_000_000;

/// A file's predicates and functions, by name. A faulty one matters only if it is used.
pub(super) struct Intensions<'a> {
    defined: FxHashMap<&'a str, Element<'a>>,
    /// How many words have been written out so far.
    words: std::cell::Cell<usize>,
}

/// The expression of one constraint.
struct Bound {
    typed: Typed,
    /// About how many words it has, written out.
    size: usize,
}

impl<'a> Intensions<'a> {
    pub(super) fn read(root: Element<'a>) -> Result<Self, Diagnostic> {
        let mut defined = FxHashMap::default();
        // Files put either tag in either section.
        for section in ["predicates", "functions"] {
            for element in root.items(section, "predicate").chain(root.items(section, "function")) {
                define(&mut defined, element, element)?;
            }
        }
        Ok(Self { defined, words: 0.into() })
    }

    /// The formula of `constraint`, and the variable of each of its columns.
    pub(super) fn bind(
        &self,
        constraint: Element,
        scope: Vec<VarId>,
        variables: &Variables,
        instance: &Instance,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(Vec<VarId>, Formula), Diagnostic> {
        let reference = constraint.required("reference")?;
        let parameters = constraint.children("parameters").next();
        let mut words: Vec<Word> =
            parameters.iter().flat_map(|list| list.split(b"[]{},")).collect();
        words.retain(|word| word.text != ",");
        if parameters.is_none() {
            let written = constraint.required("scope")?;
            words.extend(written.text.split_whitespace().map(|text| Word { text, ..written }));
        }
        let mut binder = Binder {
            scope: scope.into_iter().collect(),
            used: FxHashSet::default(),
            variables,
            warnings,
        };
        let Bound { typed, size } = match self.defined.get(reference.text) {
            Some(&definition) => binder.call(definition, reference, &words)?,
            None => binder.global(reference, parameters, &words)?,
        };
        self.words.set(self.words.get() + size);
        if self.words.get() > MAX_WORDS {
            return Err(reference.error(format!(
                "written out, the file's formulas pass the limit of {MAX_WORDS} words"
            )));
        }
        let result = as_cost(typed, instance.objective);
        let formula = Formula {
            body: vec![Statement::Return(result)],
            locals: Vec::new(),
            size,
            origin: Origin::Xcsp,
        };
        Ok((binder.scope.into_iter().collect(), formula))
    }
}

/// A number is a cost already. A truth value costs nothing if it holds, and forbids if not.
fn as_cost(Typed { expr, is_truth }: Typed, objective: Objective) -> Expr {
    if !is_truth {
        return expr;
    }
    let worst = if objective == Objective::Min { f64::INFINITY } else { f64::NEG_INFINITY };
    Expr::Cases(vec![(expr, Expr::Item(Item::Int(0)))], Box::new(Expr::Item(Item::Float(worst))))
}

/// Puts a constraint's columns in place of the names of its variables.
struct Binder<'a> {
    scope: IndexSet<VarId, FxBuildHasher>,
    /// The variables that have been bound so far.
    used: FxHashSet<VarId>,
    variables: &'a Variables<'a>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Binder<'_> {
    /// A variable or a constant. Some files call their variables 1, 2, 3.
    fn operand(&mut self, word: Word) -> Result<Expr, Diagnostic> {
        let variable = self.variables.get(word.text).map(|found| found.0);
        let text = word.text;
        let id = match (variable, integer(word)) {
            (None, Err(_)) => {
                return Err(word.error(format!("the variable `{text}` is not defined")));
            }
            (Some(id), Err(_)) => id,
            (Some(id), Ok(_)) if self.scope.contains(&id) && !self.used.contains(&id) => id,
            (_, Ok(number)) => {
                if variable.is_some_and(|id| self.scope.contains(&id)) {
                    let doubt = format!(
                        "`{text}` is also a variable of this constraint; this second use is taken as the number"
                    );
                    self.warnings.push(Diagnostic::warning(doubt, word.span));
                }
                return Ok(Expr::Item(Item::Int(number)));
            }
        };
        self.used.insert(id);
        let (column, is_new) = self.scope.insert_full(id);
        if is_new {
            let doubt = format!("`{text}` is not in the scope, and is added to it");
            self.warnings.push(Diagnostic::warning(doubt, word.span));
        }
        Ok(Expr::Slot(column))
    }

    /// A `reference` that the file does not define must be to a global constraint.
    fn global(
        &mut self,
        reference: Word,
        parameters: Option<Element>,
        words: &[Word],
    ) -> Result<Bound, Diagnostic> {
        let name = reference.text;
        let Some(global) = name.strip_prefix("global:") else {
            let cause = format!("the relation or predicate `{name}` is not defined");
            return Err(reference.error(cause));
        };
        match global.to_ascii_lowercase().as_str() {
            "alldifferent" => self.all_different(reference, words),
            "weightedsum" => {
                let typed = self.weighted_sum(reference, parameters, words)?;
                Ok(Bound { typed, size: words.len() })
            }
            _ => Err(reference
                .error(format!("the global constraint `{name}` is not supported"))
                .help("`global:allDifferent` and `global:weightedSum` are")),
        }
    }

    fn call(
        &mut self,
        definition: Element,
        reference: Word,
        arguments: &[Word],
    ) -> Result<Bound, Diagnostic> {
        let declared = definition.children("parameters").flat_map(|list| list.split(b","));
        let names: Vec<Word> = declared.filter(|word| !["int", ","].contains(&word.text)).collect();
        if names.len() != arguments.len() {
            let name = reference.text;
            let wanted = names.len();
            return Err(reference.error(format!(
                "`{name}` has {wanted} parameters, but is given {}",
                arguments.len()
            )));
        }
        let mut bound = FxHashMap::default();
        for (name, &argument) in names.iter().zip(arguments) {
            if bound.insert(name.text, self.operand(argument)?).is_some() {
                return Err(name.error(format!("the parameter `{}` is declared twice", name.text)));
            }
        }
        let body: Vec<Word> =
            definition.items("expression", "functional").flat_map(|it| it.split(b"(),")).collect();
        if body.is_empty() {
            return Err(Diagnostic::error(
                format!("`{}` needs an `<expression>` in `<functional>` notation", reference.text),
                definition.span(),
            ));
        }
        let typed = expression::parse(&body, &|name| bound.get(name).cloned())?;
        Ok(Bound { typed, size: body.len() })
    }

    /// `[ x y 3 ]`
    fn all_different(&mut self, reference: Word, words: &[Word]) -> Result<Bound, Diagnostic> {
        let listed = words.iter().filter(|word| !["[", "]"].contains(&word.text));
        let operands = listed.map(|&word| self.operand(word)).collect::<Result<Vec<_>, _>>()?;
        if operands.len() > MAX_DIFFERENT {
            return Err(
                reference.error(format!("`allDifferent` may have at most {MAX_DIFFERENT} items"))
            );
        }
        let mut tests = Vec::new();
        for (index, left) in operands.iter().enumerate() {
            for right in &operands[index + 1..] {
                tests.push(left.clone().compared(Relation::Unequal, right.clone()));
            }
        }
        let size = 1 + 3 * tests.len();
        Ok(Bound { typed: Typed::truth(Expr::All(tests)), size })
    }

    /// `[ {2 x} {3 y} ] <eq/> 7`
    fn weighted_sum(
        &mut self,
        reference: Word,
        parameters: Option<Element>,
        words: &[Word],
    ) -> Result<Typed, Diagnostic> {
        let malformed =
            |word: Word| word.error("`weightedSum` is written as `[ {2 x} {3 y} ] <eq/> 7`");
        let sign = parameters
            .and_then(|list| list.child_tags().next())
            .ok_or_else(|| malformed(reference))?;
        let relation = expression::relation(sign.text).ok_or_else(|| malformed(sign))?;
        let [Word { text: "[", .. }, items @ .., Word { text: "]", .. }, bound] = words else {
            return Err(malformed(sign));
        };
        let mut terms = Vec::new();
        for item in items.chunks(4) {
            let &[Word { text: "{", .. }, weight, variable, Word { text: "}", .. }] = item else {
                return Err(malformed(item[0]));
            };
            terms.push(match integer(weight)? {
                1 => self.operand(variable)?,
                weight => Expr::Item(Item::Int(weight))
                    .binary(Operator::Multiply, self.operand(variable)?),
            });
        }
        let mut terms = terms.into_iter();
        let first = Box::new(terms.next().unwrap_or(Expr::Item(Item::Int(0))));
        let sum = Expr::Chain(first, terms.map(|term| (Operator::Add, term)).collect());
        Ok(Typed::truth(sum.compared(relation, self.operand(*bound)?)))
    }
}
