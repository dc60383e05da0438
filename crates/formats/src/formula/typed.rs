//! What a typed formula means, and the rules or the table that it becomes.
//!
//! It differs from a file's cost function in two ways. A truth value is a hard constraint: true
//! gives 0, and false forbids. And an infinity of either sign forbids, so that the formula means the
//! same under both objectives.

use dpop_asp::{Budget, Value};
use dpop_model::{Decimal, Domain, Objective};

use super::evaluate::MAX_TYPED_STEPS;
use super::expand::{MAX_RULES, READABLE_RULES, describe_combination, domains, positions};
use super::numbers::{DIVISION_BY_ZERO, without_noise};
use super::{Column, Definition, Expander, Expr, Formula, Function, Item, Origin, Statement};
use super::{cost, text_value};

/// The most combinations that are written out for one formula.
const MAX_CELLS: usize = 20_000;
/// The most steps for all formulas of one edit, or of one text.
const MAX_STEPS_IN_ALL: usize = 50_000_000;
const FORBIDDEN: Expr = Expr::Item(Item::Float(f64::INFINITY));

/// What some formulas may still take.
pub(crate) struct Effort<'a> {
    pub budget: &'a Budget,
    steps: usize,
}

impl<'a> Effort<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self { budget, steps: 0 }
    }

    fn check(&self) -> Result<(), String> {
        if self.steps > MAX_STEPS_IN_ALL {
            return Err(format!("the formulas together take more than {MAX_STEPS_IN_ALL} steps"));
        }
        self.budget.check_time().map_err(|limit| format!("working it out reached {limit}"))
    }
}

/// When a formula is worked out for each combination.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tabulation {
    /// Only if rules will not do.
    IfNeeded,
    /// Also to find its faults, unless the combinations are too many.
    AsCheck,
}

/// What working a formula out has shown, which its author may not expect.
#[derive(Default)]
pub(crate) struct Findings {
    pub divides_by_zero: bool,
    pub forbids_all: bool,
    pub is_rounded: bool,
}

impl Formula {
    /// The formula of a typed expression that has about `size` tokens.
    pub(crate) fn typed(expr: Expr, locals: Vec<String>, size: usize) -> Self {
        let body = vec![Statement::Return(as_utility(expr))];
        Self { body, locals, size, origin: Origin::Typed }
    }

    /// A few rules if they can say it, or else a table, or else many rules.
    pub(crate) fn define_typed(
        &self,
        columns: &[Column],
        tabulation: Tabulation,
        effort: &mut Effort,
    ) -> Result<(Definition, Findings), String> {
        effort.check()?;
        let mut rules = None;
        if columns.iter().all(is_plain) {
            // Under `min`, the infinity that `FORBIDDEN` holds is the one that forbids.
            rules = Expander::new(Objective::Min).rules(self, columns, MAX_RULES);
        }
        let is_readable =
            matches!(&rules, Some(Definition::Rules(all)) if all.len() <= READABLE_RULES);
        let cells = Domain::count_combinations(&domains(columns));
        let is_small = cells <= MAX_CELLS && cells * self.size <= MAX_TYPED_STEPS;
        let wants_table = !is_readable || tabulation == Tabulation::AsCheck;
        if !is_small || !wants_table {
            let most = MAX_CELLS.min(MAX_TYPED_STEPS / self.size);
            let rules = rules.ok_or_else(|| {
                format!(
                    "it needs a table of over {most} combinations: use smaller domains, or only \
                     whole numbers with `+`, `-`, `*`, `abs` and comparisons"
                )
            })?;
            return Ok((rules, Findings::default()));
        }
        let (table, findings) = self.tabulate(columns, effort)?;
        Ok((rules.filter(|_| is_readable).unwrap_or(table), findings))
    }

    fn tabulate(
        &self,
        columns: &[Column],
        effort: &mut Effort,
    ) -> Result<(Definition, Findings), String> {
        let domains = domains(columns);
        let mut findings = Findings::default();
        let mut table = Vec::new();
        let mut steps = 0;
        for index in 0..Domain::count_combinations(&domains) {
            let combination = positions(&domains, index);
            let steps_before = steps;
            let utility = self.utility(columns, &combination, &mut steps);
            effort.steps += self.size + steps - steps_before;
            match utility {
                Ok(utility) => table.push(utility),
                Err(cause) if cause == DIVISION_BY_ZERO => {
                    findings.divides_by_zero = true;
                    table.push(None);
                }
                Err(cause) => {
                    let values = describe_combination(columns, &combination);
                    return Err(format!("for {values}, {cause}"));
                }
            }
        }
        findings.forbids_all = table.iter().all(Option::is_none);
        let table = Definition::Table(table);
        findings.is_rounded = table.was_rounded();
        Ok((table, findings))
    }

    /// `None` forbids.
    fn utility(
        &self,
        columns: &[Column],
        combination: &[usize],
        steps: &mut usize,
    ) -> Result<Option<Decimal>, String> {
        let items = columns.iter().zip(combination).map(|(column, &at)| column.item(at));
        match without_noise(self.evaluate(items.collect(), steps)?) {
            Item::Float(number) if number.is_infinite() => Ok(None),
            result => cost(&result, Objective::Min),
        }
    }
}

/// `expr` with each result that is a truth value turned into 0 or [`FORBIDDEN`].
fn as_utility(expr: Expr) -> Expr {
    match expr {
        Expr::Cases(cases, otherwise) => {
            let cases = cases.into_iter().map(|(test, result)| (test, as_utility(result)));
            Expr::Cases(cases.collect(), Box::new(as_utility(*otherwise)))
        }
        Expr::Item(Item::Bool(true)) => Expr::Item(Item::Int(0)),
        Expr::Item(Item::Bool(false)) => FORBIDDEN,
        Expr::Compare(..)
        | Expr::All(_)
        | Expr::Any(_)
        | Expr::Call(Function::Not | Function::Bool | Function::All | Function::Any, _) => {
            Expr::Cases(vec![(expr, Expr::Item(Item::Int(0)))], Box::new(FORBIDDEN))
        }
        // What is looked up may be a truth value for one combination, and a number for the next.
        Expr::Call(Function::Subscript | Function::Get, _) => {
            Expr::Call(Function::Verdict, vec![expr, FORBIDDEN])
        }
        number => number,
    }
}

/// Whether a rule would spell each of the column's values as its domain does. It would not spell
/// the string `"red"` with its quotes.
fn is_plain(column: &Column) -> bool {
    let is_spelt_alike =
        |value: Value| value.as_int().is_some() || text_value(&value.plain()) == value;
    column.items.is_none() || column.variable.domain.values().all(is_spelt_alike)
}
