//! The end of a round: the chart of totals so far, and what the latest is made of.

use dpop_model::Contender;
use dpop_solver::{StepKind, has_only_hard_constraints, infinity_sign};
use dpop_tutor::curve;

use super::{Inspector, grid, heading, row};
use crate::compare::Chart;
use crate::wire::{Query, Row, Section};

impl Inspector {
    /// The totals of the rounds that have ended by `step`, if any has.
    pub(super) fn chart(&self, step: usize) -> Option<Section> {
        let ended = self.run.steps()[..=step].iter().rev().find_map(|step| match step.kind {
            // Round 0 is the start, which has a total too.
            StepKind::Round { round } => Some(round + 1),
            StepKind::End => Some(usize::MAX),
            _ => None,
        })?;
        let mut totals = curve(&self.run);
        if totals.is_empty() {
            return None;
        }
        // The axis has all rounds from the start, so that it stands still as the curve grows.
        let rounds = totals.len() - 1;
        totals.truncate(ended);
        let algorithm = self.run.options.algorithm;
        let contender = Contender::all().find(|contender| contender.algorithm() == algorithm)?;
        // While every assignment is forbidden, progress shows only in the number of violations.
        // The same holds for a problem of hard constraints alone, which has no total.
        let chart = if totals.iter().all(Option::is_none)
            || has_only_hard_constraints(&self.run.instance)
        {
            let ended = &self.run.history().rounds()[..totals.len()];
            let counts = ended.iter().map(|round| Some(round.violations as f64));
            Chart::violations(contender, counts.collect(), rounds)
        } else {
            Chart::curves(&[(contender, totals)], rounds, self.optimum)
        };
        Some(Section::Picture(chart.svg(None), chart.size_in_type()))
    }

    pub(super) fn round(&self, round: usize, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let history = self.run.history();
        let Some(outcome) = history.rounds().get(round) else { return self.problem(query) };
        let values: Vec<_> =
            history.values(round, instance).into_iter().map(|(_, value)| value).collect();
        let mut terms = history.terms(round, instance);
        // What forbids the assignment comes first.
        terms.sort_by_key(|(_, utility)| utility.is_some());
        let mut rows = Vec::new();
        for (id, utility) in terms {
            rows.push(self.term_row(id, &[self.utility_or_infinity(utility)], &values));
        }
        let total = self.utility_or_infinity(outcome.total());
        let total = row(["total".to_owned(), total, String::new()]);
        rows.push(Row { strong: true, starts_group: true, ..total });

        let mut sections = self.followed_cell(query);
        sections.extend(self.chart(query.step));
        sections.push(heading("The total, constraint by constraint"));
        sections.push(grid(&["constraint", instance.objective.noun(), "at"], rows));
        sections
    }

    /// `None` is forbidden.
    fn utility_or_infinity(&self, utility: Option<i64>) -> String {
        match utility {
            Some(utility) => self.run.instance.format_utility(utility),
            None => infinity_sign(&self.run.instance).to_owned(),
        }
    }
}
