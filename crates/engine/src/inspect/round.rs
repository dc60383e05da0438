//! The end of a round: the chart of totals so far, and what the latest is made of.

use dpop_model::{ConstraintId, Contender};
use dpop_solver::StepKind;
use dpop_tutor::{curve, infinity_sign};

use super::{Inspector, grid, heading, row};
use crate::compare::Chart;
use crate::wire::{Query, Row, Section};

impl Inspector {
    /// The totals of the rounds that have ended by `step`, if any has.
    pub(super) fn chart(&self, step: usize) -> Option<Section> {
        let ended = self.run.steps()[..=step].iter().rev().find_map(|step| match step.kind {
            StepKind::Round { round } => Some(round + 1),
            StepKind::End => Some(usize::MAX),
            _ => None,
        })?;
        let mut totals = Some(curve(&self.run)).filter(|totals| !totals.is_empty())?;
        let rounds = totals.len() - 1;
        totals.truncate(ended);
        let contender =
            Contender::all().find(|one| one.algorithm() == self.run.options.algorithm)?;
        let chart = if totals.iter().all(Option::is_none) {
            let ended = &self.run.history().rounds()[..totals.len()];
            let counts = ended.iter().map(|round| Some(round.violations as f64));
            Chart::violations(contender, counts.collect(), rounds)
        } else {
            Chart::curves(&[(contender, totals)], rounds, self.optimum)
        };
        Some(Section::Picture(chart.svg(None)))
    }

    pub(super) fn round(&self, round: usize, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let history = self.run.history();
        let Some(outcome) = history.rounds().get(round) else { return self.problem(query) };
        let number = |utility: Option<i64>| {
            utility.map_or(infinity_sign(instance).to_owned(), |it| instance.format_utility(it))
        };
        let values: Vec<_> =
            history.values(round, instance).into_iter().map(|(_, value)| value).collect();
        let term = |(id, utility): (ConstraintId, Option<i64>)| {
            self.term_row(id, &[number(utility)], &values)
        };
        let mut terms = history.terms(round, instance);
        // What forbids the assignment comes first.
        terms.sort_by_key(|(_, utility)| utility.is_some());
        let mut terms: Vec<Row> = terms.into_iter().map(term).collect();
        let total = row(["total".to_owned(), number(outcome.total()), String::new()]);
        terms.push(Row { strong: true, starts_group: true, ..total });
        let mut sections = self.followed_cell(query);
        sections.extend(self.chart(query.step));
        sections.push(heading("The total, constraint by constraint"));
        sections.push(grid(&["constraint", instance.objective.noun(), "at"], terms));
        sections
    }
}
