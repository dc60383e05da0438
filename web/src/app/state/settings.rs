//! How the instance is solved. Each change is a step that can be undone.

use dpop_formats::{read_settings, write_settings};
use dpop_model::{Comparison, Options, Parameters, Succession};
use dpop_solver::{Allowed, Parameter, carry_start, descriptor, forget_start, take_parameters};

use super::State;
use crate::document::Document;

impl State {
    /// A change that the user has made in Explore.
    pub(super) fn set_options(&mut self, mut options: Options) {
        self.start_from_own_values(&mut options);
        if let Some(now) = self.draw.history.version()
            && options.algorithm != now.options.algorithm
        {
            let mut offered = now.shelved.clone();
            shelve(&now.options, &mut offered);
            take_parameters(&mut options, &offered);
        }
        self.record_options(&options);
        self.explore.set_options(options);
        self.discard_run();
    }

    pub(super) fn record_options(&mut self, options: &Options) {
        let history = &mut self.draw.history;
        let mut next = match history.version() {
            Some(now) if now.options != *options => now.clone(),
            _ => return,
        };
        let before = std::mem::replace(&mut next.options, options.clone());
        shelve(&before, &mut next.shelved);
        let deed = format!("the change of {}", describe_change(&before, options));
        // A slider passes many values on its way, which are one step together.
        if changed_parameter(&before, options).is_some_and(|it| it.allowed == Allowed::Bound) {
            history.record_more(next, deed);
        } else {
            history.record(next, deed);
        }
    }

    /// Has Compare's own starting values follow the instance, now that it is no longer `before`.
    pub(super) fn carry_comparison(&mut self, before: &Document) {
        let Some(settings) = &self.compare else { return };
        let Some(now) = self.document() else { return };
        let Ok(earlier) = read_settings::<Comparison>(settings) else { return };
        // A sweep generates instances of its own.
        if earlier.sweep.is_some() {
            return;
        }
        let mut comparison = earlier.clone();
        for parameters in comparison.parameters.values_mut() {
            let is_edit = before.lineage == now.lineage;
            if is_edit
                && let Some(old) = before.instance()
                && let Some(new) = now.instance()
            {
                carry_start(parameters, &Succession::new(old, new));
            } else {
                forget_start(parameters);
            }
        }
        if comparison != earlier {
            self.compare = Some(write_settings(&comparison));
        }
    }
}

/// Notes the algorithm's parameters, also those that are back at their defaults.
fn shelve(options: &Options, shelf: &mut Parameters) {
    for parameter in descriptor(options.algorithm).parameters {
        parameter.set(shelf, parameter.value(&options.parameters));
    }
}

/// The first parameter that differs. `None` if the algorithm has changed too.
fn changed_parameter(before: &Options, after: &Options) -> Option<&'static Parameter> {
    if before.algorithm != after.algorithm {
        return None;
    }
    let mut all = descriptor(after.algorithm).parameters.iter();
    all.find(|parameter| parameter.value(&before.parameters) != parameter.value(&after.parameters))
}

fn describe_change(before: &Options, after: &Options) -> String {
    if let Some(parameter) = changed_parameter(before, after) {
        return format!("“{}”", parameter.name);
    }
    let changes = [
        (before.algorithm != after.algorithm, "the algorithm"),
        (before.agents != after.agents, "the agents"),
        (before.order != after.order, "the tree"),
        (before.root != after.root, "the root"),
        (before.heuristic != after.heuristic, "the heuristic"),
        (before.schedule != after.schedule, "the phases"),
        (before.seed != after.seed, "the seed"),
        (before.encoding != after.encoding, "the rules' form"),
    ];
    let first = changes.into_iter().find(|(has_changed, _)| *has_changed);
    first.map_or("the options", |(_, what)| what).to_owned()
}
