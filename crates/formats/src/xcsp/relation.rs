//! An XCSP `<relation>`: tuples with costs, and a default for the rest.

use dpop_asp::{Budget, Diagnostic, Relation, Value};
use dpop_model::{Decimal, Domain, Objective};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::integer;
use super::xml::{Element, Word};
use crate::formula::Expander;

/// A cost as written; `None` forbids.
type Cost<'a> = Option<(Decimal, Word<'a>)>;

pub(super) struct Listed<'a> {
    name: Word<'a>,
    tuples: IndexMap<Vec<Value>, Cost<'a>, FxBuildHasher>,
    default: Cost<'a>,
}

impl<'a> Listed<'a> {
    pub(super) fn read(
        element: Element<'a>,
        objective: Objective,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let name = element.required("name")?;
        let semantics = element.required("semantics")?;
        let free = Some((Decimal::default(), semantics));
        let soft = semantics.text.eq_ignore_ascii_case("soft");
        // The cost of the next tuple. A soft relation has none until it names one.
        let mut current: Option<Cost> = None;
        let mut default: Cost = None;
        match semantics.text.to_ascii_lowercase().as_str() {
            "soft" => {
                if let Some(word) = element.attribute("defaultCost") {
                    default = cost(word, objective)?;
                }
            }
            "supports" => current = Some(free),
            "conflicts" => {
                current = Some(None);
                default = free;
            }
            other => {
                let cause = format!("`{other}` is not `soft`, `supports` or `conflicts`");
                return Err(semantics.error(cause));
            }
        }
        let mut listed = Self { name, tuples: IndexMap::default(), default };
        let mut repeated = None;
        let words: Vec<Word> = element.words().collect();
        let tuples = || words.split(|word| word.text == "|").filter(|tuple| !tuple.is_empty());
        if let Some(stated) = element.attribute("nbTuples")
            && let Some(beyond) = stated.text.parse().ok().and_then(|count| tuples().nth(count))
        {
            let doubt = format!(
                "all {} tuples of `{}` count; FRODO stops before this one, as `nbTuples` is {}",
                tuples().count(),
                name.text,
                stated.text
            );
            warnings.push(Diagnostic::warning(doubt, beyond[0].span));
        }
        for mut tuple in tuples() {
            let first = tuple[0];
            // A cost holds for its own tuple and for all that follow, until the next cost.
            if let [prefix, Word { text: ":", .. }, values @ ..] = tuple {
                if !soft {
                    return Err(
                        prefix.error(format!("a `{}` relation has no costs", semantics.text))
                    );
                }
                current = Some(cost(*prefix, objective)?);
                tuple = values;
            }
            let cost = current.ok_or_else(|| {
                first.error("the first tuple of a soft relation needs a cost, as in `5:0 1`")
            })?;
            let values: Vec<Value> = tuple
                .iter()
                .map(|&word| integer(word).map(Value::Int))
                .collect::<Result<_, _>>()?;
            if let Some(arity) = listed.arity().filter(|&arity| arity != values.len()) {
                return Err(first.error(format!(
                    "this tuple has {} values, but the first has {arity}",
                    values.len()
                )));
            }
            let number = |cost: Cost| cost.map(|(number, _)| number);
            let earlier = listed.tuples.insert(values, cost);
            if earlier.is_some_and(|earlier| number(earlier) != number(cost)) {
                repeated.get_or_insert(first.span);
            }
        }
        if let Some(span) = repeated {
            let doubt = format!("`{}` lists this tuple twice; the later cost counts", name.text);
            warnings.push(Diagnostic::warning(doubt, span));
        }
        if let Some((_, word)) = listed.costs().find(|(number, _)| number.was_rounded()) {
            let places = Decimal::MAX_PLACES;
            let doubt = format!("costs of `{}` are rounded to {places} decimal places", name.text);
            warnings.push(Diagnostic::warning(doubt, word.span));
        }
        Ok(listed)
    }

    fn arity(&self) -> Option<usize> {
        self.tuples.first().map(|(values, _)| values.len())
    }

    fn costs(&self) -> impl Iterator<Item = &(Decimal, Word<'a>)> {
        self.tuples.values().chain([&self.default]).flatten()
    }

    /// The decimal places that its costs need.
    pub(super) fn places(&self) -> u32 {
        self.costs().map(|(number, _)| number.places()).max().unwrap_or(0)
    }

    /// The allowed rows over `domains`. `scope` is blamed if they do not fit the relation.
    pub(super) fn table(
        &self,
        domains: Vec<Domain>,
        scope: Word,
        decimals: u32,
        expander: &mut Expander,
        budget: &Budget,
    ) -> Result<Relation, Diagnostic> {
        let name = self.name.text;
        let columns = domains.len();
        if let Some(arity) = self.arity().filter(|&arity| arity != columns) {
            return Err(scope.error(format!(
                "this scope has {columns} variables, but the tuples of `{name}` have {arity} \
                 values"
            )));
        }
        if let Some((_, word)) = self.costs().find(|(number, _)| number.scaled(decimals).is_none())
        {
            return Err(word.error(format!(
                "with {decimals} decimal places, this cost does not fit in 64 bits"
            )));
        }
        let table = if self.default.is_none() {
            let rows = self.tuples.iter().filter(|(values, _)| is_inside(values, &domains));
            let rows = rows.filter_map(|(values, cost)| row(values, cost, decimals));
            Relation::from_rows(1 + columns, rows, budget)
        } else {
            let too_many = |limit| scope.error(format!("the default cost of `{name}` {limit}"));
            expander.admit(&domains, 1).map_err(too_many)?;
            let rows = Domain::combinations(domains).filter_map(|values| {
                row(&values, self.tuples.get(&values).unwrap_or(&self.default), decimals)
            });
            Relation::from_rows(1 + columns, rows, budget)
        };
        table.map_err(|limit| scope.error(format!("reading `{name}` reached {limit}")))
    }
}

/// A table's row: the utility, and then the values. `None` if the cost forbids them.
fn row(values: &[Value], cost: &Cost, decimals: u32) -> Option<Vec<Value>> {
    let (number, _) = (*cost)?;
    Some([&[Value::Int(number.scaled(decimals)?)], values].concat())
}

fn is_inside(values: &[Value], domains: &[Domain]) -> bool {
    values.iter().zip(domains).all(|(value, domain)| domain.position(value).is_some())
}

fn cost(word: Word<'_>, objective: Objective) -> Result<Cost<'_>, Diagnostic> {
    let text = word.text.to_ascii_lowercase();
    let forbids_under = match text.trim_start_matches(['+', '-', '−']) {
        "infinity" | "inf" if text.starts_with(['-', '−']) => Objective::Max,
        "infinity" | "inf" => Objective::Min,
        _ => {
            let number = Decimal::parse(&text)
                .ok_or_else(|| word.error(format!("`{}` is not a cost", word.text)))?;
            return Ok(Some((number, word)));
        }
    };
    if forbids_under == objective {
        return Ok(None);
    }
    let error =
        word.error(format!("`{}` would be an infinite reward under `{objective}`", word.text));
    Err(error.help(
        "check `maximize` in `<presentation>`: without `maximize=\"true\"`, costs are minimized",
    ))
}
