//! Which exercise the page's instance, options and settings make.

use dpop_engine::Assignment;
use dpop_formats::{read_settings, write_settings};
use dpop_model::{Algorithm, Options};
use dpop_solver::{TableForm, descriptor};
use dpop_tutor::practice::{ALGORITHMS, Exercise};

use super::kept::{Kept, STORE, about};
use crate::workspace::Workspace;

pub(super) fn exercise(workspace: &Workspace) -> Exercise {
    read(workspace.practise.as_deref())
}

fn read(settings: Option<&str>) -> Exercise {
    settings.and_then(|settings| read_settings(settings).ok()).unwrap_or_default()
}

/// The `settings` for someone who has just watched this algorithm: its own questions, or else DPOP's.
pub(crate) fn settings_after(algorithm: Algorithm, settings: Option<String>) -> Option<String> {
    let mut exercise = read(settings.as_deref());
    let own = Some(algorithm).filter(|algorithm| ALGORITHMS.contains(algorithm));
    let before = std::mem::replace(&mut exercise.algorithm, own);
    if before == own { settings } else { Some(write_settings(&exercise)) }
}

/// Plain DPOP's exercise is ASP-DPOP's, without the facts.
fn is_plain(options: &Options) -> bool {
    descriptor(options.algorithm).tables == Some(TableForm::Matrix)
}

fn practised(options: &Options) -> Options {
    let mut options = options.clone();
    options.keeping_tree(|options| options.set_algorithm(Algorithm::default()));
    options
}

/// The options for a link to the exercise. They give the run that its questions are about.
pub(crate) fn shared_options(options: &Options) -> Options {
    let mut shared = practised(options);
    if is_plain(options) {
        shared.algorithm = options.algorithm;
    }
    shared
}

pub(super) fn wanted(workspace: &Workspace) -> Assignment {
    let mut options = practised(&workspace.options);
    let mut exercise = exercise(workspace);
    options.set_all_chance(None);
    exercise.facts &= !is_plain(&workspace.options);
    Assignment::new(workspace.text().to_owned(), options, exercise)
}

/// What 0.1.0 made of the same, if that was another exercise and has been begun. It asked for facts
/// under every algorithm, and forgot the root with the agents.
pub(super) fn begun_earlier(workspace: &Workspace, wanted: &Assignment) -> Option<Assignment> {
    let mut options = workspace.options.clone();
    options.set_algorithm(Algorithm::default());
    options.set_all_chance(None);
    let earlier = Assignment::new(wanted.text.clone(), options, exercise(workspace));
    let is_begun = |kept: Kept| !kept.heeds_algorithm && !kept.moves.is_empty();
    let goes_on = earlier != *wanted
        && workspace.options.order.is_empty()
        && STORE.load::<Kept>(&about(wanted)).is_none()
        && STORE.load(&about(&earlier)).is_some_and(is_begun);
    goes_on.then_some(earlier)
}
