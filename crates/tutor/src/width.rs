//! Words for a tree whose tables may be too large.

use dpop_solver::Width;

use crate::Narration;
use crate::words::{ASTRONOMICAL, count, large_count};

/// The warning that comes before a run on so wide a tree.
pub fn warn_of_width(width: &Width) -> Narration {
    Narration::new(
        format!(
            "The pseudo-tree has width {}, and the table of {} could have {}.",
            width.variables,
            width.agent,
            large_count(width.rows, "row")
        ),
        "The run goes on, since hard constraints may keep the tables small.",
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
