//! Which exercise the page's instance, options and settings make.

use dpop_engine::{Assignment, Job};
use dpop_formats::{Link, Mode, read_settings, write_settings};
use dpop_model::{Algorithm, Options};
use dpop_solver::{TableForm, descriptor};
use dpop_tutor::practice::{ALGORITHMS, Exercise};

/// What the page has open.
#[derive(Clone)]
pub(crate) struct Source {
    /// The instance, which is empty if there is nothing to solve.
    pub text: String,
    /// Explore's options.
    pub options: Options,
    /// Practise's settings, as a link holds them.
    pub settings: Option<String>,
}

impl Source {
    pub(super) fn assignment(&self) -> Assignment {
        let mut options = practised(&self.options);
        options.set_all_chance(None);
        let mut exercise = exercise(self.settings.as_deref());
        if is_plain(&self.options) {
            exercise.facts = false;
        }
        Assignment::new(self.text.clone(), options, exercise)
    }

    /// The exercise that 0.1.0 made of this, if that was a different one. It asked for facts under
    /// every algorithm, forgot the root with the agents, and knew of no given order.
    pub(super) fn first_release_assignment(&self) -> Option<Assignment> {
        if !self.options.order.is_empty() {
            return None;
        }
        let mut options = self.options.clone();
        options.set_algorithm(Algorithm::default());
        options.set_all_chance(None);
        let exercise = exercise(self.settings.as_deref());
        let earlier = Assignment::new(self.text.clone(), options, exercise);
        if earlier == self.assignment() { None } else { Some(earlier) }
    }

    /// The job for a fresh instance, to be practised in the same way.
    pub(super) fn imitation(&self, seed: u64) -> Job {
        let mut view = Link {
            mode: Mode::Practise,
            options: self.options.clone(),
            practise: self.settings.clone(),
            ..Link::default()
        };
        dpop_solver::forget_names(&mut view.options);
        Job::Imitate(self.text.clone(), seed, view)
    }
}

/// Settings that are missing or cannot be read give the default exercise.
pub(super) fn exercise(settings: Option<&str>) -> Exercise {
    settings.and_then(|settings| read_settings(settings).ok()).unwrap_or_default()
}

/// The `settings` for someone who has just watched this algorithm: its own questions, or else DPOP's.
pub(crate) fn settings_after(algorithm: Algorithm, settings: Option<String>) -> Option<String> {
    let mut exercise = exercise(settings.as_deref());
    let followed = if ALGORITHMS.contains(&algorithm) { Some(algorithm) } else { None };
    if exercise.algorithm == followed {
        return settings;
    }
    exercise.algorithm = followed;
    Some(write_settings(&exercise))
}

/// The options for a link to the exercise. They give the run that its questions are about.
pub(crate) fn shared_options(options: &Options) -> Options {
    let mut shared = practised(options);
    if is_plain(options) {
        shared.algorithm = options.algorithm;
    }
    shared
}

/// Plain DPOP's exercise is ASP-DPOP's, without the facts.
fn is_plain(options: &Options) -> bool {
    descriptor(options.algorithm).tables == Some(TableForm::Matrix)
}

/// The options of ASP-DPOP, on the tree that `options` give.
fn practised(options: &Options) -> Options {
    let mut options = options.clone();
    options.keeping_tree(|options| options.set_algorithm(Algorithm::default()));
    options
}
