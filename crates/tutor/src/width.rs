//! Words for a tree whose tables may be too large.

use dpop_asp::format_bytes;
use dpop_solver::{Forecast, Width};

use crate::Narration;
use crate::words::{ASTRONOMICAL, count, large_count};

/// That the default tree was given up, if it was.
pub fn describe_narrowing(forecast: &Forecast) -> Option<String> {
    Some(format!(
        "The default pseudo-tree has width {}, and its tables cannot fit in {}. So this run takes a \
         narrower one: {}.",
        forecast.replaced.as_ref()?.variables,
        format_bytes(forecast.memory),
        describe_width(&forecast.width)
    ))
}

/// The warning that comes before a run on so wide a tree.
pub fn warn_of_width(width: &Width) -> Narration {
    Narration::new(describe_largest(width), "The run goes on, since its tables may still fit.")
}

/// Such as `The pseudo-tree has width 7, and the table of x3 could have 279,936 rows.`
pub(crate) fn describe_largest(width: &Width) -> String {
    format!(
        "The pseudo-tree has width {}, and the table of {} could have {}.",
        width.variables,
        width.name,
        large_count(width.rows, "row")
    )
}

/// Such as `width 7, at most 279,936 rows`.
pub fn describe_width(width: &Width) -> String {
    let most = if width.rows < ASTRONOMICAL {
        format!("at most {}", count(width.rows as u64, "row"))
    } else {
        large_count(width.rows, "row")
    };
    format!("width {}, {most}", width.variables)
}
