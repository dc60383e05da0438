//! Picks the few rows of a table that are in view. A table lists either the rows that it keeps, or
//! every combination of its variables. In both cases only the rows in view are ever made.

use std::rc::Rc;

use dpop_model::VarId;
use dpop_tutor::group_digits;

use super::Inspector;
use super::filter::Filter;
use crate::wire::{Grid, Positions, Row, TablePage, TableView, WINDOW};

/// A scroll position is a floating-point number, which counts exactly up to here.
const MAX_LISTED: u64 = 1 << 53;

/// The rows that a table keeps, in the order of the domains.
pub(super) trait Kept {
    fn count(&self) -> usize;
    fn positions(&self, row: usize) -> Positions;
    /// The rows that `filter` accepts. It was made from `typed`.
    fn matching(&self, filter: &Filter, typed: &[String]) -> Rc<Vec<u32>>;
}

pub(super) struct Listing<'a> {
    pub view: TableView,
    pub variables: &'a [VarId],
    /// All columns' names. The variables' come first.
    pub columns: Vec<String>,
    /// The column of the number that rows can be filtered by.
    pub number: usize,
    /// `None` for a table that always lists every combination.
    pub kept: Option<&'a dyn Kept>,
    /// Whether the user wants to see pruned rows. `None` if they are not known.
    pub pruned: Option<bool>,
    /// The row to bring into view, or the start of it.
    pub target: &'a [usize],
}

impl Inspector {
    /// `make` gets a row's combination, and its place among the kept rows if it has one.
    pub(super) fn page(
        &self,
        listing: Listing,
        make: &mut dyn FnMut(&[usize], Option<usize>) -> Row,
    ) -> TablePage {
        let Listing { view, variables, columns, number, kept, pruned, target } = listing;
        let domains = self.run.instance.domains(variables);
        let filter = Filter::new(&view.filters, variables.len(), self.run.instance.decimals);
        let column = |(at, domain)| (filter.choices(at, domain), dpop_model::Domain::size(domain));
        let space = Space(domains.iter().enumerate().map(column).collect());
        let all =
            domains.iter().try_fold(1u64, |all, domain| all.checked_mul(domain.size() as u64));
        let has_pruned =
            pruned.is_some() && kept.is_some_and(|kept| all != Some(kept.count() as u64));
        let can_list = has_pruned && space.size() < MAX_LISTED && !filter.limits_number();
        let is_empty = kept.is_some_and(|kept| kept.count() == 0);
        let lists_all = kept.is_none() || (can_list && (pruned == Some(true) || is_empty));

        let sparse = kept.filter(|_| !lists_all);
        let is_filtered = |_: &_| filter.is_active();
        let matches = sparse.filter(is_filtered).map(|kept| kept.matching(&filter, &view.filters));
        let total = match (&matches, sparse) {
            (Some(matches), _) => matches.len() as u64,
            (None, Some(kept)) => kept.count() as u64,
            (None, None) => space.size(),
        };
        let listed = |at: u64| match sparse {
            Some(kept) => kept
                .positions(matches.as_ref().map_or(at as usize, |all| all[at as usize] as usize)),
            None => space.combination(at),
        };
        let shown = || match rank(total, &listed, target) {
            ..5 => 0,
            at => at - 2,
        };
        let first = view.first.unwrap_or_else(shown).min(total.saturating_sub(view.rows));
        let row = |at: u64| {
            let positions = listed(at);
            make(&positions, kept.and_then(|kept| find(kept, &positions)))
        };
        let rows = (first..total.min(first + view.rows)).map(row).collect();

        let mut summary = Vec::new();
        if let Some(kept) = kept.filter(|_| has_pruned) {
            let all = all.map_or("over 10¹⁹".to_owned(), group_digits);
            summary.push(format!("{} of {all} kept", group_digits(kept.count())));
        }
        summary.extend(describe_place(first, view.rows, total, filter.is_active()));
        summary.extend(filter.fault.iter().cloned());
        let is_long = total > WINDOW || view.filters.iter().any(|text| !text.is_empty());
        let filterable = (0..variables.len()).chain(kept.map(|_| number)).filter(|_| is_long);
        TablePage {
            grid: Grid { columns, rows },
            first,
            total,
            summary: summary.join(" · "),
            pruned: (can_list && !is_empty).then_some(lists_all),
            filterable: filterable.collect(),
            facts: Vec::new(),
            view,
        }
    }
}

fn describe_place(first: u64, shown: u64, total: u64, filtered: bool) -> Option<String> {
    let [from, to, all] = [first + 1, first + shown, total].map(group_digits);
    match (total, filtered) {
        (0, true) => Some("no row matches".to_owned()),
        _ if total <= shown => filtered.then(|| format!("{all} matching")),
        (MAX_LISTED, _) => Some(format!("rows {from} to {to}")),
        _ => {
            Some(format!("rows {from} to {to} of {all}{}", if filtered { " matching" } else { "" }))
        }
    }
}

/// The place of a combination among the kept rows.
pub(super) fn find(kept: &dyn Kept, wanted: &[usize]) -> Option<usize> {
    let at = rank(kept.count() as u64, &|at| kept.positions(at as usize), wanted) as usize;
    (at < kept.count() && kept.positions(at) == wanted).then_some(at)
}

/// How many of the `count` rows come before `wanted`.
fn rank(count: u64, row: &dyn Fn(u64) -> Positions, wanted: &[usize]) -> u64 {
    let mut low = 0;
    let mut high = count;
    while low < high {
        let middle = low.midpoint(high);
        if row(middle)[..] < *wanted { low = middle + 1 } else { high = middle }
    }
    low
}

/// For each column, the positions that the filter leaves, if not all, and the size of its domain.
struct Space(Vec<(Option<Vec<usize>>, usize)>);

impl Space {
    fn sizes(&self) -> impl DoubleEndedIterator<Item = u64> {
        self.0.iter().map(|(choices, size)| choices.as_ref().map_or(*size, Vec::len) as u64)
    }

    fn size(&self) -> u64 {
        self.sizes().fold(1, u64::saturating_mul).min(MAX_LISTED)
    }

    /// The last column varies fastest.
    fn combination(&self, mut index: u64) -> Positions {
        let digit = |((choices, _), size): (&(Option<Vec<usize>>, _), u64)| {
            let at = (index % size) as usize;
            index /= size;
            choices.as_ref().map_or(at, |choices| choices[at])
        };
        let mut positions: Positions =
            self.0.iter().rev().zip(self.sizes().rev()).map(digit).collect();
        positions.reverse();
        positions
    }
}
