//! Turns formulas into rules or tables, and keeps count of the work that tables take.

use dpop_asp::{Budget, Diagnostic, Relation, Sources, Span, Value};
use dpop_model::{Decimal, Domain, Name, Objective, Utilities};

use super::evaluate::MAX_STEPS;
use super::numbers::{DIVISION_BY_ZERO, without_noise};
use super::rules::{Case, Term, cases, letter};
use super::{Column, Formula, Item, Origin, cost};

/// The most combinations that are written out for one constraint, and for a whole file.
const MAX_CELLS: usize = 2_000_000;
const MAX_FILE_CELLS: usize = 5_000_000;
/// More rules than this are harder to read than a table, unless the table is too large to make.
pub(super) const READABLE_RULES: usize = 8;
pub(super) const MAX_RULES: usize = 1000;

/// Counts the cells and the steps that a file's tables have taken so far.
pub(crate) struct Expander {
    objective: Objective,
    cells: usize,
    steps: usize,
}

/// A constraint's utilities, before the number of decimal places is known.
pub(crate) enum Definition {
    Rules(Vec<DraftRule>),
    /// The allowed combinations, each as the positions of its values.
    Listed(Vec<(Vec<usize>, Decimal)>),
    /// For each combination in turn. `None` forbids.
    Table(Vec<Option<Decimal>>),
}

/// A rule, before the unit of its utility is known.
pub(crate) struct DraftRule {
    /// The literals of its body, but for the `value` atoms.
    conditions: Vec<String>,
    cost: Cost,
}

enum Cost {
    Fixed(Decimal),
    /// An ASP term, in whole units.
    Computed(String),
}

impl Expander {
    pub(crate) fn new(objective: Objective) -> Self {
        Self { objective, cells: 0, steps: 0 }
    }

    /// Counts in a table whose cells take `size` steps each, or says which limit forbids that.
    pub(crate) fn admit(&mut self, domains: &[Domain], size: usize) -> Result<usize, String> {
        let cells = Domain::count_combinations(domains);
        let steps = cells.saturating_mul(size + domains.len()).saturating_add(self.steps);
        if cells > MAX_CELLS {
            return Err(format!("covers more than {MAX_CELLS} combinations"));
        }
        if self.cells + cells > MAX_FILE_CELLS || steps > MAX_STEPS {
            return Err(format!(
                "takes the file past the limit of {MAX_FILE_CELLS} combinations or {MAX_STEPS} steps"
            ));
        }
        self.cells += cells;
        self.steps = steps;
        Ok(cells)
    }

    /// A few rules if they can say what `formula` says, or else a table, or else many rules.
    pub(crate) fn define(
        &mut self,
        formula: &Formula,
        columns: &[Column],
        name: &str,
        span: &dyn Fn() -> Span,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Definition, Diagnostic> {
        if let Some(rules) = self.rules(formula, columns, READABLE_RULES) {
            return Ok(rules);
        }
        let domains = domains(columns);
        let count = match self.admit(&domains, formula.size) {
            Ok(count) => count,
            Err(limit) => {
                let error = Diagnostic::error(
                    format!("`{name}` must be written out as a table, and {limit}"),
                    span(),
                );
                let help = "only sums, products and comparisons of integers can stay a rule";
                return self.rules(formula, columns, MAX_RULES).ok_or(error.help(help));
            }
        };
        let mut table = Vec::with_capacity(count);
        let mut divides_by_zero = false;
        for index in 0..count {
            let combination = positions(&domains, index);
            let items =
                columns.iter().zip(&combination).map(|(column, &position)| column.item(position));
            let result = formula.evaluate(items.collect(), &mut self.steps);
            table.push(match result.and_then(|item| cost(&without_noise(item), self.objective)) {
                Ok(cost) => cost,
                Err(cause) if cause == DIVISION_BY_ZERO => {
                    divides_by_zero = true;
                    None
                }
                Err(cause) => {
                    let values = describe_combination(columns, &combination);
                    let message = format!("`{name}` fails for {values}: {cause}");
                    return Err(Diagnostic::error(message, span()));
                }
            });
        }
        if divides_by_zero {
            let original =
                if formula.origin == Origin::Xcsp { "" } else { "; pyDCOP stops with an error" };
            let doubt = format!(
                "`{name}` divides by zero for some combinations, which are taken as forbidden{original}"
            );
            warnings.push(Diagnostic::warning(doubt, span()));
        }
        Ok(Definition::Table(table))
    }

    /// `formula` as at most so many rules, if ASP can say it.
    pub(super) fn rules(
        &self,
        formula: &Formula,
        columns: &[Column],
        most: usize,
    ) -> Option<Definition> {
        let mut rules = Vec::new();
        for Case { conditions, outcome } in cases(formula, columns, most)? {
            let utility = match outcome {
                Term::Integer(text) => Some(Cost::Computed(text)),
                Term::Float(number) => {
                    cost(&Item::Float(number), self.objective).ok()?.map(Cost::Fixed)
                }
                Term::Symbol(_) => return None,
            };
            // A forbidden case needs no rule.
            if let Some(cost) = utility {
                rules.push(DraftRule { conditions, cost });
            }
        }
        // Parentheses can take a formula past ASP's limit of nesting, and a table has none.
        let rules = Definition::Rules(rules);
        let trial = Name::from(Value::constant("f"));
        let decimals = Decimal::MAX_PLACES.min(rules.places() + 1);
        match rules.utilities(&trial, columns, decimals, &Budget::unlimited()) {
            Ok(Utilities::Rules(parsed)) if !parsed.is_empty() => Some(rules),
            _ => None,
        }
    }
}

impl Definition {
    /// The decimal places that it needs.
    pub(crate) fn places(&self) -> u32 {
        self.numbers().map(Decimal::places).max().unwrap_or(0)
    }

    pub(crate) fn was_rounded(&self) -> bool {
        self.numbers().any(Decimal::was_rounded)
    }

    fn numbers(&self) -> Box<dyn Iterator<Item = Decimal> + '_> {
        match self {
            Self::Rules(rules) => Box::new(rules.iter().filter_map(|rule| {
                if let Cost::Fixed(number) = rule.cost { Some(number) } else { None }
            })),
            Self::Listed(rows) => Box::new(rows.iter().map(|(_, number)| *number)),
            Self::Table(cells) => Box::new(cells.iter().flatten().copied()),
        }
    }

    /// For an instance with so many `decimals`, at least [`Definition::places`].
    pub(crate) fn utilities(
        &self,
        name: &Name,
        columns: &[Column],
        decimals: u32,
        budget: &Budget,
    ) -> Result<Utilities, String> {
        if self.numbers().any(|number| number.scaled(decimals).is_none()) {
            return Err(format!(
                "with {decimals} decimal places, a cost of `{name}` does not fit in 64 bits"
            ));
        }
        let domains = domains(columns);
        let rows: Box<dyn Iterator<Item = Vec<Value>>> = match self {
            Self::Rules(rules) => return parse_rules(rules, name, columns, decimals),
            Self::Listed(rows) => Box::new(rows.iter().map(|(combination, number)| {
                row(scaled(*number, decimals), &domains, combination)
            })),
            Self::Table(cells) => {
                Box::new(cells.iter().enumerate().filter_map(|(index, &cell)| {
                    Some(row(scaled(cell?, decimals), &domains, &positions(&domains, index)))
                }))
            }
        };
        let table =
            budget.check_time().and_then(|()| Relation::from_rows(1 + columns.len(), rows, budget));
        table.map(Utilities::Table).map_err(|limit| format!("reading `{name}` reached {limit}"))
    }
}

impl DraftRule {
    /// The rule as ASP, for an instance with so many `decimals`.
    fn text(&self, name: &Name, columns: &[Column], decimals: u32) -> String {
        let utility = match &self.cost {
            Cost::Fixed(number) => scaled(*number, decimals).to_string(),
            Cost::Computed(text) if decimals == 0 || text == "(0)" => text.clone(),
            Cost::Computed(text) => format!("{text} * {}", 10u64.pow(decimals)),
        };
        let letters: Vec<String> = (0..columns.len()).map(letter).collect();
        let mut body = Vec::new();
        for (column, letter) in columns.iter().zip(&letters) {
            body.push(format!("value({},{letter})", column.variable.name.term));
        }
        body.extend_from_slice(&self.conditions);
        format!("{}({utility},{}) :- {}.\n", name.term, letters.join(","), body.join(", "))
    }
}

fn parse_rules(
    rules: &[DraftRule],
    name: &Name,
    columns: &[Column],
    decimals: u32,
) -> Result<Utilities, String> {
    let text: String = rules.iter().map(|rule| rule.text(name, columns, decimals)).collect();
    match dpop_asp::parse(&text, Sources::GENERATED) {
        Ok(program) => Ok(Utilities::Rules(program.into_rules())),
        Err(errors) => Err(errors[0].message.clone()),
    }
}

/// The stored utility for a number that is known to fit in 64 bits.
fn scaled(number: Decimal, decimals: u32) -> i64 {
    number.scaled(decimals).unwrap_or(0)
}

/// The utility, and then the value at each position of `combination`.
fn row(utility: i64, domains: &[Domain], combination: &[usize]) -> Vec<Value> {
    let values = domains.iter().zip(combination).map(|(domain, &position)| domain.value(position));
    std::iter::once(Value::Int(utility)).chain(values).collect()
}

/// Such as `x = 1, y = red`.
pub(super) fn describe_combination(columns: &[Column], combination: &[usize]) -> String {
    let mut pairs = Vec::new();
    for (column, &position) in columns.iter().zip(combination) {
        let variable = column.variable;
        pairs.push(format!("{} = {}", variable.name, variable.domain.value(position).plain()));
    }
    pairs.join(", ")
}

pub(super) fn domains(columns: &[Column]) -> Vec<Domain> {
    columns.iter().map(|column| column.variable.domain.clone()).collect()
}

/// The combination with this number. The last column varies fastest.
pub(super) fn positions(domains: &[Domain], mut index: usize) -> Vec<usize> {
    let mut positions = vec![0; domains.len()];
    for (position, domain) in positions.iter_mut().zip(domains).rev() {
        *position = index % domain.size();
        index /= domain.size();
    }
    positions
}
