//! Picks the few rows of a table that are in view. A table lists either the rows that it keeps, or
//! every combination of its variables. In both cases only the rows in view are ever made.

use std::rc::Rc;

use dpop_model::{Domain, VarId};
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

    /// What these rows are called beside the others, as in `3 of 9 kept`.
    fn adjective(&self) -> &'static str {
        "kept"
    }
}

/// A table, and how the user wants to see it.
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
    /// `make_row` gets a row's combination, and its place among the kept rows if it has one.
    pub(super) fn page(
        &self,
        listing: Listing,
        make_row: &mut dyn FnMut(&[usize], Option<usize>) -> Row,
    ) -> TablePage {
        let Listing { view, variables, columns, number, kept, pruned, target } = listing;
        let domains = self.run.instance.domains(variables);
        let filter = Filter::new(&view.filters, variables.len(), self.run.instance.decimals);
        let space = Space::new(&domains, &filter);
        let all = count_exactly(&domains);

        let has_pruned =
            pruned.is_some() && kept.is_some_and(|kept| all != Some(kept.count() as u64));
        // A pruned row has no number, so it cannot pass a filter on that.
        let can_list_pruned = has_pruned && space.size() < MAX_LISTED && !filter.limits_number();
        // A table without rows would show nothing at all, so it lists its pruned ones unasked.
        let is_empty = kept.is_some_and(|kept| kept.count() == 0);
        let lists_pruned = can_list_pruned && (pruned == Some(true) || is_empty);
        let listed = match kept {
            None => Listed::Combinations(space),
            Some(_) if lists_pruned => Listed::Combinations(space),
            Some(kept) if filter.is_active() => {
                Listed::Matches(kept, kept.matching(&filter, &view.filters))
            }
            Some(kept) => Listed::Kept(kept),
        };

        let total = listed.count();
        let wanted_first = view.first.unwrap_or_else(|| listed.first_to_show(target));
        let first = wanted_first.min(total.saturating_sub(view.rows));
        let mut rows = Vec::new();
        for place in first..total.min(first + view.rows) {
            let positions = listed.positions(place);
            let kept_row = kept.and_then(|kept| find(kept, &positions));
            rows.push(make_row(&positions, kept_row));
        }

        let mut summary = Vec::new();
        if has_pruned && let Some(kept) = kept {
            let all = all.map_or("over 10¹⁹".to_owned(), group_digits);
            summary.push(format!("{} of {all} {}", group_digits(kept.count()), kept.adjective()));
        }
        summary.extend(describe_place(first, view.rows, total, filter.is_active()));
        summary.extend(filter.fault);

        // A box that has text in it must stay, however few rows that leaves.
        let mut filterable = Vec::new();
        if total > WINDOW || view.filters.iter().any(|text| !text.is_empty()) {
            filterable.extend(0..variables.len());
            if kept.is_some() {
                filterable.push(number);
            }
        }
        TablePage {
            grid: Grid { columns, rows },
            first,
            total,
            summary: summary.join(" · "),
            pruned: if can_list_pruned && !is_empty { Some(lists_pruned) } else { None },
            filterable,
            facts: Vec::new(),
            view,
        }
    }
}

/// How many combinations `domains` have. `None` if that overflows.
fn count_exactly(domains: &[Domain]) -> Option<u64> {
    domains.iter().try_fold(1u64, |product, domain| product.checked_mul(domain.size() as u64))
}

/// Which rows are in view. `None` if that is all of them, and no filter is at work.
fn describe_place(first: u64, shown: u64, total: u64, is_filtered: bool) -> Option<String> {
    let all = group_digits(total);
    if total <= shown {
        return match total {
            _ if !is_filtered => None,
            0 => Some("no row matches".to_owned()),
            _ => Some(format!("{all} matching")),
        };
    }
    let rows = format!("rows {} to {}", group_digits(first + 1), group_digits(first + shown));
    if total == MAX_LISTED {
        // The list is cut there, so that is not the true count.
        Some(rows)
    } else if is_filtered {
        Some(format!("{rows} of {all} matching"))
    } else {
        Some(format!("{rows} of {all}"))
    }
}

/// The rows that the user can scroll through.
enum Listed<'a> {
    /// Every combination that the filter leaves, kept or not.
    Combinations(Space),
    /// All the kept rows.
    Kept(&'a dyn Kept),
    /// The kept rows at these places.
    Matches(&'a dyn Kept, Rc<Vec<u32>>),
}

impl Listed<'_> {
    fn count(&self) -> u64 {
        match self {
            Self::Combinations(space) => space.size(),
            Self::Kept(kept) => kept.count() as u64,
            Self::Matches(_, matches) => matches.len() as u64,
        }
    }

    fn positions(&self, place: u64) -> Positions {
        match self {
            Self::Combinations(space) => space.combination(place),
            Self::Kept(kept) => kept.positions(place as usize),
            Self::Matches(kept, matches) => kept.positions(matches[place as usize] as usize),
        }
    }

    /// How many rows come before `wanted`, by binary search.
    fn rank(&self, wanted: &[usize]) -> u64 {
        let mut low = 0;
        let mut high = self.count();
        while low < high {
            let middle = low.midpoint(high);
            if self.positions(middle)[..] < *wanted {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// Where to scroll to: two rows above `target`, unless that is in view from the top.
    fn first_to_show(&self, target: &[usize]) -> u64 {
        let place = self.rank(target);
        if place < 5 { 0 } else { place - 2 }
    }
}

/// The place of a combination among the kept rows.
pub(super) fn find(kept: &dyn Kept, wanted: &[usize]) -> Option<usize> {
    let place = Listed::Kept(kept).rank(wanted) as usize;
    if place < kept.count() && kept.positions(place) == wanted { Some(place) } else { None }
}

/// All combinations of the values that a filter leaves.
struct Space {
    columns: Vec<Column>,
}

/// The values that a filter leaves of one variable.
enum Column {
    /// The whole domain, which has this size.
    All(usize),
    /// These positions in the domain.
    Only(Vec<usize>),
}

impl Column {
    fn size(&self) -> u64 {
        match self {
            Self::All(size) => *size as u64,
            Self::Only(positions) => positions.len() as u64,
        }
    }
}

impl Space {
    fn new(domains: &[Domain], filter: &Filter) -> Self {
        let mut columns = Vec::new();
        for (column, domain) in domains.iter().enumerate() {
            columns.push(match filter.choices(column, domain) {
                Some(positions) => Column::Only(positions),
                None => Column::All(domain.size()),
            });
        }
        Self { columns }
    }

    fn size(&self) -> u64 {
        self.columns.iter().map(Column::size).fold(1, u64::saturating_mul).min(MAX_LISTED)
    }

    /// Reads `place` as a number with a digit for each column. The last column varies fastest.
    fn combination(&self, mut place: u64) -> Positions {
        let mut positions = Positions::new();
        for column in self.columns.iter().rev() {
            let digit = (place % column.size()) as usize;
            place /= column.size();
            positions.push(match column {
                Column::All(_) => digit,
                Column::Only(left) => left[digit],
            });
        }
        positions.reverse();
        positions
    }
}
