//! Turns formulas into rules or tables, and keeps count of the work that tables take.

use dpop_asp::ast::Statement;
use dpop_asp::{Budget, Diagnostic, Relation, Span, Value};
use dpop_model::{Decimal, Domain, Name, Objective, Utilities};

use super::evaluate::MAX_STEPS;
use super::numbers::{DIVISION_BY_ZERO, without_noise};
use super::rules::{Case, Term, cases, letter};
use super::{Column, Formula, Item, cost};

/// The most combinations that are written out for one constraint, and for a whole file.
const MAX_CELLS: usize = 2_000_000;
const MAX_FILE_CELLS: usize = 5_000_000;
/// More rules than this are harder to read than a table, unless the table is too large to make.
const READABLE_RULES: usize = 8;
const MAX_RULES: usize = 1000;

pub(crate) struct Expander {
    objective: Objective,
    cells: usize,
    steps: usize,
}

/// A constraint's utilities, before the number of decimal places is known.
pub(crate) enum Definition {
    Rules(Vec<(Vec<String>, Cost)>),
    /// The allowed combinations, each as the positions of its values.
    Listed(Vec<(Vec<usize>, Decimal)>),
    /// For each combination in turn. `None` forbids.
    Table(Vec<Option<Decimal>>),
}

pub(crate) enum Cost {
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
        let mut undefined = false;
        for index in 0..count {
            let at = positions(&domains, index);
            let items = columns.iter().zip(&at).map(|(column, &at)| column.item(at));
            let result = formula.evaluate(items.collect(), &mut self.steps);
            table.push(match result.and_then(|it| cost(&without_noise(it), self.objective)) {
                Ok(cost) => cost,
                Err(cause) if cause == DIVISION_BY_ZERO => {
                    undefined = true;
                    None
                }
                Err(cause) => {
                    let value = |(column, &at): (&Column, &usize)| {
                        format!(
                            "{} = {}",
                            column.variable.name,
                            column.variable.domain.value(at).plain()
                        )
                    };
                    let values: Vec<String> = columns.iter().zip(&at).map(value).collect();
                    return Err(Diagnostic::error(
                        format!("`{name}` fails for {}: {cause}", values.join(", ")),
                        span(),
                    ));
                }
            });
        }
        let original = if formula.is_xcsp { "" } else { "; pyDCOP stops with an error" };
        let doubt = format!(
            "`{name}` divides by zero for some combinations, which are taken as forbidden{original}"
        );
        warnings.extend(undefined.then(|| Diagnostic::warning(doubt, span())));
        Ok(Definition::Table(table))
    }

    fn rules(&self, formula: &Formula, columns: &[Column], most: usize) -> Option<Definition> {
        let mut rules = Vec::new();
        for Case { conditions, outcome } in cases(formula, columns, most)? {
            let utility = match outcome {
                Term::Integer(text) => Some(Cost::Computed(text)),
                Term::Float(number) => {
                    cost(&Item::Float(number), self.objective).ok()?.map(Cost::Fixed)
                }
                Term::Symbol(_) => return None,
            };
            rules.extend(utility.map(|utility| (conditions, utility)));
        }
        // Parentheses can take a formula past ASP's limit of nesting, and a table has none.
        let rules = Definition::Rules(rules);
        let trial = Name::from(Value::constant("f"));
        let written = rules.utilities(
            &trial,
            columns,
            Decimal::MAX_PLACES.min(rules.places() + 1),
            &Budget::unlimited(),
        );
        matches!(written, Ok(Utilities::Rules(all)) if !all.is_empty()).then_some(rules)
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
                if let Cost::Fixed(number) = rule.1 { Some(number) } else { None }
            })),
            Self::Listed(rows) => Box::new(rows.iter().map(|row| row.1)),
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
        let (scaled, domains) =
            (|number: Decimal| number.scaled(decimals).unwrap_or(0), domains(columns));
        let row = |at: &[usize], number: Decimal| {
            let values = domains.iter().zip(at).map(|(domain, &at)| domain.value(at));
            [Value::Int(scaled(number))].into_iter().chain(values).collect::<Vec<_>>()
        };
        let rows: Box<dyn Iterator<Item = Vec<Value>>> = match self {
            Self::Listed(rows) => Box::new(rows.iter().map(|(at, number)| row(at, *number))),
            Self::Table(cells) => Box::new((0..).zip(cells).filter_map(|(index, cell)| {
                cell.map(|number| row(&positions(&domains, index), number))
            })),
            Self::Rules(rules) => {
                let rule = |(conditions, cost): &(Vec<String>, Cost)| {
                    let utility = match cost {
                        Cost::Fixed(number) => scaled(*number).to_string(),
                        Cost::Computed(text) if decimals == 0 || text == "(0)" => text.clone(),
                        Cost::Computed(text) => format!("{text} * {}", 10u64.pow(decimals)),
                    };
                    rule_text(name, &utility, columns, conditions)
                };
                let program = dpop_asp::parse(
                    &rules.iter().map(rule).collect::<String>(),
                    dpop_asp::Sources::GENERATED,
                );
                let statements =
                    program.map_err(|errors| errors[0].message.clone())?.statements.into_iter();
                return Ok(Utilities::Rules(
                    statements
                        .filter_map(
                            |one| if let Statement::Rule(rule) = one { Some(rule) } else { None },
                        )
                        .collect(),
                ));
            }
        };
        let table =
            budget.check_time().and_then(|()| Relation::from_rows(1 + columns.len(), rows, budget));
        table.map(Utilities::Table).map_err(|limit| format!("reading `{name}` reached {limit}"))
    }
}

fn rule_text(name: &Name, utility: &str, columns: &[Column], conditions: &[String]) -> String {
    let letters: Vec<String> = (0..columns.len()).map(letter).collect();
    let values = columns
        .iter()
        .zip(&letters)
        .map(|(column, letter)| format!("value({},{letter})", column.variable.name.term));
    let body: Vec<String> = values.chain(conditions.iter().cloned()).collect();
    format!("{}({utility},{}) :- {}.\n", name.term, letters.join(","), body.join(", "))
}

fn domains(columns: &[Column]) -> Vec<Domain> {
    columns.iter().map(|column| column.variable.domain.clone()).collect()
}

/// The combination with this number. The last column varies fastest.
fn positions(domains: &[Domain], mut index: usize) -> Vec<usize> {
    let mut positions = vec![0; domains.len()];
    for (position, domain) in positions.iter_mut().zip(domains).rev() {
        *position = index % domain.size();
        index /= domain.size();
    }
    positions
}
