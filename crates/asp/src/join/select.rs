//! Narrows each atom to the rows that can take part, before any searching begins.

use std::ops::Range;

use super::{Database, Query};
use crate::ast::Comparison;
use crate::budget::MemoryReservation;
use crate::compile::{Argument, Body, Condition, Expr, Pattern, Test, Var};
use crate::relation::Dictionary;
use crate::{Budget, Limit, Relation, Value};

/// Some rows of a relation, in some order.
pub(crate) enum RowSet {
    Range(Range<usize>),
    Listed { rows: Vec<u32>, _charge: MemoryReservation },
}

impl RowSet {
    pub(crate) fn listed(rows: Vec<u32>, budget: &Budget) -> Result<Self, Limit> {
        Ok(Self::Listed { _charge: budget.charge(rows.len() as u64 * 4)?, rows })
    }

    pub(crate) fn as_range(&self) -> Option<Range<usize>> {
        if let Self::Range(range) = self { Some(range.clone()) } else { None }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Range(range) => range.len(),
            Self::Listed { rows, .. } => rows.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, position: usize) -> usize {
        match self {
            Self::Range(range) => range.start + position,
            Self::Listed { rows, .. } => rows[position] as usize,
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|position| self.get(position))
    }
}

/// One atom's usable rows. They are sorted by `columns`.
pub(crate) struct Selection {
    pub relation: Relation,
    pub rows: RowSet,
    /// Each variable that is still free, with its column.
    pub columns: Vec<(usize, Var)>,
}

impl Selection {
    /// The free variables, in the order by which the rows are sorted.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Var> {
        self.columns.iter().map(|&(_, variable)| variable)
    }

    pub(crate) fn column_of(&self, variable: Var) -> usize {
        let found = self.columns.iter().find(|&&(_, other)| other == variable);
        found.expect("the variable occurs in this atom").0
    }

    pub(crate) fn dictionary_of(&self, variable: Var) -> &Dictionary {
        self.relation.dictionary(self.column_of(variable))
    }
}

pub(crate) struct Selected<'a> {
    pub atoms: Vec<Selection>,
    /// The value of each variable that can have only one.
    pub fixed: Vec<Option<Value>>,
    /// The conditions that selecting has not already dealt with.
    pub conditions: Vec<&'a Condition>,
}

/// `None` if some atom has no usable row.
pub(crate) fn select<'a>(
    query: Query<'a>,
    database: &Database,
) -> Result<Option<Selected<'a>>, Limit> {
    let Some(fixed) = fixed_values(query, database) else { return Ok(None) };
    let (filters, conditions) = split_filters(query, &fixed);
    let mut atoms = Vec::with_capacity(query.body.atoms.len());
    for (index, pattern) in query.body.atoms.iter().enumerate() {
        let relation = relation_of(index, query, database);
        let selection = select_rows(pattern, relation, &fixed, &filters, &database.budget)?;
        if selection.rows.len() == 0 {
            return Ok(None);
        }
        // An atom with no free variable holds, and has no more to say.
        if !selection.columns.is_empty() {
            atoms.push(selection);
        }
    }
    drop_redundant_guards(&mut atoms, query.variables);
    Ok(Some(Selected { atoms, fixed, conditions }))
}

/// The relation that the body's atom at `index` reads.
fn relation_of<'a>(index: usize, query: Query<'a>, database: &'a Database) -> &'a Relation {
    match query.replaced.get(index) {
        Some(Some(relation)) => relation,
        _ => &database.extent(query.body.atoms[index].predicate).possible,
    }
}

/// The value of each variable that can have only one. `None` if some atom has no row.
fn fixed_values(query: Query, database: &Database) -> Option<Vec<Option<Value>>> {
    let patterns = &query.body.atoms;
    let relation = |index: usize| relation_of(index, query, database);
    // An atom that leaves one row fixes its variables, which narrows the larger atoms after it.
    let mut by_size: Vec<usize> = (0..patterns.len()).collect();
    by_size.sort_by_cached_key(|&index| patterns[index].rows_in(relation(index)).len());
    let mut fixed = vec![None; query.variables];
    for index in by_size {
        let pattern = &patterns[index];
        let relation = relation(index);
        let rows = relation.rows_starting_with(|column| known(&pattern.arguments[column], &fixed));
        if rows.is_empty() {
            return None;
        }
        if rows.len() > 1 {
            continue;
        }
        for (column, argument) in pattern.arguments.iter().enumerate() {
            if let Some(variable) = argument.variable()
                && !query.given.contains(&variable)
                && fixed[variable].is_none()
            {
                fixed[variable] = Some(relation.value(rows.start, column).clone());
            }
        }
    }
    Some(fixed)
}

fn known<'a>(argument: &'a Argument, fixed: &'a [Option<Value>]) -> Option<&'a Value> {
    match argument {
        Argument::Value(value) => Some(value),
        Argument::Variable(variable) => fixed[*variable].as_ref(),
    }
}

/// For each variable, its comparisons with plain values, such as `V != #inf`.
type Filters<'a> = Vec<Vec<(Comparison, &'a Value)>>;

fn split_filters<'a>(
    query: Query<'a>,
    fixed: &[Option<Value>],
) -> (Filters<'a>, Vec<&'a Condition>) {
    let mut free = vec![false; query.variables];
    for variable in query.body.atoms.iter().flat_map(Pattern::variables) {
        free[variable] = fixed[variable].is_none();
    }
    let mut filters = vec![Vec::new(); query.variables];
    let mut others = Vec::new();
    for condition in &query.body.conditions {
        match &condition.test {
            Test::Compare(Expr::Variable(v), comparison, Expr::Value(value)) if free[*v] => {
                filters[*v].push((*comparison, value));
            }
            Test::Compare(Expr::Value(value), comparison, Expr::Variable(v)) if free[*v] => {
                filters[*v].push((comparison.mirrored(), value));
            }
            _ => others.push(condition),
        }
    }
    (filters, others)
}

fn select_rows(
    pattern: &Pattern,
    relation: &Relation,
    fixed: &[Option<Value>],
    filters: &Filters,
    budget: &Budget,
) -> Result<Selection, Limit> {
    let mut range = relation.rows_starting_with(|column| known(&pattern.arguments[column], fixed));
    let mut columns: Vec<(usize, Var)> = Vec::new();
    let mut tests = RowTests::default();
    for &column in relation.order() {
        let argument = &pattern.arguments[column];
        match (known(argument, fixed), argument.variable()) {
            // The range already accounts for the leading known columns.
            (Some(_), _) if columns.is_empty() => {}
            (Some(value), _) => match relation.code_of(column, value) {
                Some(code) => tests.required.push((column, code)),
                None => range = 0..0,
            },
            (None, None) => {}
            (None, Some(variable)) => match columns.iter().find(|(_, seen)| *seen == variable) {
                Some(&(first, _)) => tests.repeats.push((first, column)),
                None => {
                    columns.push((column, variable));
                    let values = relation.column_values(column);
                    if let Some(passes) = passing_codes(values, &filters[variable]) {
                        tests.filtered.push((column, passes));
                    }
                }
            },
        }
    }
    let rows = if tests.is_empty() {
        RowSet::Range(range)
    } else {
        budget.work(range.len())?;
        let usable = range.filter(|&row| tests.accept(relation, row));
        RowSet::listed(usable.map(|row| row as u32).collect(), budget)?
    };
    Ok(Selection { relation: relation.clone(), rows, columns })
}

/// What an atom asks of a row, beyond lying in the range of its leading values.
#[derive(Default)]
struct RowTests {
    /// A column, and the code that it must have.
    required: Vec<(usize, u32)>,
    /// Two columns that must be equal, as in `p(X,X)`.
    repeats: Vec<(usize, usize)>,
    /// A column, and for each code whether it passes the filters of the column's variable.
    filtered: Vec<(usize, Vec<bool>)>,
}

impl RowTests {
    fn is_empty(&self) -> bool {
        self.required.is_empty() && self.repeats.is_empty() && self.filtered.is_empty()
    }

    #[inline]
    fn accept(&self, relation: &Relation, row: usize) -> bool {
        let code = |column: usize| relation.code(row, column);
        self.required.iter().all(|&(column, required)| code(column) == required)
            && self.repeats.iter().all(|&(a, b)| relation.value(row, a) == relation.value(row, b))
            && self.filtered.iter().all(|(column, passes)| passes[code(*column) as usize])
    }
}

/// Which values pass all of `filters`; `None` if they all do.
fn passing_codes(values: &[Value], filters: &[(Comparison, &Value)]) -> Option<Vec<bool>> {
    let lacks = |value: &Value| values.binary_search(value).is_err();
    // Most filters are such as `V != #inf`, and most columns have no such value.
    if filters.iter().all(|&(op, other)| op == Comparison::NotEqual && lacks(other)) {
        return None;
    }
    let passes = |value: &Value| filters.iter().all(|(op, other)| op.accepts(value.cmp(other)));
    if values.iter().all(passes) {
        return None;
    }
    Some(values.iter().map(passes).collect())
}

/// Drops an atom such as `value(x,X)` if a wider atom allows `X` no other values anyway.
fn drop_redundant_guards(atoms: &mut Vec<Selection>, variables: usize) {
    let mut narrowest: Vec<Option<Dictionary>> = vec![None; variables];
    for atom in atoms.iter().filter(|atom| atom.columns.len() > 1) {
        for &(column, variable) in &atom.columns {
            let dictionary = atom.relation.dictionary(column);
            if narrowest[variable].as_ref().is_none_or(|best| dictionary.len() < best.len()) {
                narrowest[variable] = Some(dictionary.clone());
            }
        }
    }
    atoms.retain(|atom| {
        let [(column, variable)] = atom.columns[..] else { return true };
        let Some(others) = &narrowest[variable] else { return true };
        let mut allowed = atom.rows.iter().map(|row| atom.relation.value(row, column));
        // Both lists are sorted, so one pass finds each of the others among the allowed.
        !others.iter().all(|other| allowed.any(|value| value == other))
    });
}

impl Selected<'_> {
    /// The relation that `head` would merely repeat, if there is one.
    pub(crate) fn copy_for(&self, body: &Body, head: &[Argument]) -> Option<Relation> {
        let [atom] = &self.atoms[..] else { return None };
        if !self.conditions.is_empty() || !body.negated.is_empty() || !body.aggregates.is_empty() {
            return None;
        }
        let whole = atom.rows.len() == atom.relation.len()
            && atom.columns.len() == atom.relation.arity()
            && atom.columns.len() == head.len();
        let same =
            |&(column, variable): &(usize, Var)| head[column] == Argument::Variable(variable);
        if whole && atom.columns.iter().all(same) { Some(atom.relation.clone()) } else { None }
    }
}
