//! Makes an assignment, and checks that it can be done.

use dpop_asp::Clock;
use dpop_formats::{stable_hash, write_lp, write_settings};

use crate::marker::in_problem;
use crate::numbers::{renumbered, tabulated};
use crate::{Homework, Marker, Problem};

const MAX_TITLE: usize = 100;

impl Homework {
    /// Of each instance it keeps the graph, the domains and what is forbidden, but no number.
    ///
    /// # Errors
    /// If the title will not do, or a problem is too large or has nothing to ask.
    pub fn new(
        title: &str,
        hints: bool,
        mut problems: Vec<Problem>,
        clock: Clock,
    ) -> Result<Self, String> {
        let title = title.split_whitespace().collect::<Vec<_>>().join(" ");
        if !(1..=MAX_TITLE).contains(&title.chars().count()) {
            return Err(format!("Give it a title of 1 to {MAX_TITLE} characters."));
        }
        if !(1..=Self::MAX_PROBLEMS).contains(&problems.len()) {
            return Err(format!("An assignment has 1 to {} problems.", Self::MAX_PROBLEMS));
        }
        for (index, Problem { lp, .. }) in problems.iter_mut().enumerate() {
            let model = tabulated(lp, &clock).map_err(|error| in_problem(index, &error))?;
            *lp = write_lp(&renumbered(&model, || 0));
        }
        let id = format!("{:016x}", stable_hash(&write_settings(&(&title, hints, &problems))));
        let homework = Self { id, title, hints, problems };
        let marker = Marker::new(homework.clone(), clock)?;
        for index in 0..homework.problems.len() {
            if marker.practice(index, "anyone")?.sheet().is_none() {
                let cause = "there is nothing to ask. Tick a phase, or take a smaller instance.";
                return Err(in_problem(index, cause));
            }
        }
        Ok(homework)
    }
}
