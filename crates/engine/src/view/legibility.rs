//! How small a run's picture may be drawn before its labels cannot be read.

use dpop_layout::{Bounds, Density, MAX_READ_AT_ONCE, Point, least_type, type_in_circle};
use dpop_solver::StepKind;

use super::framing::{Arrangement, MAX_CAPTIONED, Screen};
use super::labels::TYPE_SIZE;
use super::run::RunView;
use super::scene::with_halo;
use crate::recording::Recording;

/// Agents that are so far above each other just fit the strip that a phone has beside a table.
const ACROSS_A_STRIP: f64 = 100.0;

/// The smallest type in any circle of a run, by what the circles hold.
#[derive(Clone, Copy)]
pub(super) struct SmallestTypes {
    name_only: u32,
    with_value: u32,
    /// With the value and the name of its variable.
    with_variable: u32,
}

impl RunView {
    /// The scale below which labels that matter at `step` would be too small to read.
    pub(super) fn legible_scale(&self, step: usize, density: Density, screen: Screen) -> f64 {
        let Recording { steps, agents, .. } = &self.recording;
        let types = self.types.get_or_init(|| SmallestTypes::of(&self.recording));
        let is_presented = screen.magnification > 1.0 && agents.len() <= MAX_CAPTIONED;
        let size = match steps[step].actor() {
            None if agents.len() > MAX_READ_AT_ONCE => return 0.0,
            _ if density == Density::Roomy => TYPE_SIZE.min(types.with_value.into()),
            None if step == 0 => types.name_only.into(),
            Some(_) if is_presented => types.with_variable.into(),
            _ => types.with_value.into(),
        };
        least_type(screen.magnification) / size
    }

    /// The type in which the longest name fits its circle.
    pub(super) fn name_size(&self) -> u32 {
        self.types.get_or_init(|| SmallestTypes::of(&self.recording)).name_only
    }

    /// Whether `step` sends UTIL or VALUE so far across a tree on its side that a low strip cannot show
    /// both ends. It does not depend on the screen, whose size may depend on it.
    pub fn sends_far(&self, step: usize) -> bool {
        let step = &self.recording.steps[step];
        let is_on_the_tree = matches!(step.kind, StepKind::Util { .. } | StepKind::Value { .. });
        let (true, Some(from), &[to]) = (is_on_the_tree, step.actor(), step.receivers()) else {
            return false;
        };
        let points = &self.placement(Arrangement::Sideways, Density::Compact).points;
        (points[from.0].y - points[to.0].y).abs() > ACROSS_A_STRIP
    }

    /// The `legible_scale`, or a smaller one if only that shows all agents at these `points`. Their
    /// values may then go, but their names must stay.
    pub(super) fn scale_showing(
        &self,
        points: impl Iterator<Item = Point>,
        legible_scale: f64,
        screen: Screen,
    ) -> f64 {
        let Some(area) = points.map(with_halo).reduce(Bounds::with) else { return legible_scale };
        let types = self.types.get_or_init(|| SmallestTypes::of(&self.recording));
        let least_scale = least_type(screen.magnification) / f64::from(types.name_only);
        legible_scale.min(screen.below_headline().fit(area).max(least_scale))
    }
}

impl SmallestTypes {
    fn of(recording: &Recording) -> Self {
        let longest = longest_values(recording);
        // An algorithm that explains its own steps may show a value as only tried.
        let doubt = if recording.captions.iter().any(Option::is_some) { "?" } else { "" };
        let mut least = Self { name_only: u32::MAX, with_value: u32::MAX, with_variable: u32::MAX };
        for agent in &recording.agents {
            let name = &agent.name;
            let mut lines = vec![match agent.variables[..] {
                [only] => format!("{}{doubt}", longest[only.0]),
                _ => "chosen".to_owned(),
            }];
            least.name_only = least.name_only.min(type_in_circle(name, &[]));
            least.with_value = least.with_value.min(type_in_circle(name, &lines));
            if let [only] = agent.variables[..]
                && recording.variables[only.0] != *name
            {
                lines.insert(0, format!("{} =", recording.variables[only.0]));
            }
            least.with_variable = least.with_variable.min(type_in_circle(name, &lines));
        }
        least
    }
}

/// By variable, the longest value that is chosen or that a small domain lists.
fn longest_values(recording: &Recording) -> Vec<&str> {
    let mut longest = vec!["0"; recording.variables.len()];
    for step in &recording.steps {
        if let StepKind::Choose { values, .. } = &step.kind {
            for (variable, value) in values {
                keep_longer(&mut longest[variable.0], value);
            }
        }
    }
    for (variable, domain) in recording.domains.iter().enumerate() {
        for value in domain {
            keep_longer(&mut longest[variable], value);
        }
    }
    longest
}

fn keep_longer<'a>(longest: &mut &'a str, value: &'a str) {
    if value.chars().count() >= longest.chars().count() {
        *longest = value;
    }
}
