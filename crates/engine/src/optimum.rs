//! The optimum to draw beside the totals of an algorithm that cannot prove one.

use dpop_asp::Clock;
use dpop_model::{Algorithm, Domain, Instance, Options};
use dpop_solver::{Conditions, Limits, solve};

/// What finding the optimum may cost.
const CHEAP: Limits = Limits { memory: 64 << 20, seconds: Some(0.3) };
/// An instance with no more assignments is cheap for sure, so a busy device must not cost it its line.
const FEW_ASSIGNMENTS: usize = 10_000;
/// With more variables than this, even setting out takes longer.
const MAX_VARIABLES: usize = 200;

/// The optimum in the user's units. `None` if there is none, or it is not cheap to find.
pub(crate) fn cheap_optimum(instance: &Instance, clock: &Clock) -> Option<f64> {
    if instance.variables.len() > MAX_VARIABLES {
        return None;
    }
    let mut options = Options::default();
    options.set_algorithm(Algorithm::AspDpopPrograms);
    let domains = instance.variables.iter().map(|variable| &variable.domain);
    let assignments = Domain::count_combinations(domains);
    let limits =
        if assignments <= FEW_ASSIGNMENTS { Limits { seconds: Some(5.0), ..CHEAP } } else { CHEAP };
    let conditions = Conditions { keeps_trace: false, ..Conditions::new(limits, clock.clone()) };
    let run = solve(instance, &options, conditions).ok()?;
    let (utility, _) = run.ending().solution()?;
    instance.format_utility(utility).parse().ok()
}
