//! ABT finds an allowed assignment just if there is one, and each of its nogoods is true.

use dpop_model::{Algorithm, Options};
use dpop_solver::{Ending, Run};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::examples::{costs, in_order};
use super::problem::{Problem, problems, problems_of};
use super::support::{acts, agrees, positions, run, schedules, seeded, solution, values_in};
use super::{config, options};

/// Many small agents, and so many forbidden cells that they have to backtrack.
fn tight_problems() -> impl Strategy<Value = Problem> {
    problems_of(5..8, 2..4, 6..12, 0.5).prop_map(|mut problem| {
        for variable in &mut problem.variables {
            variable.owner = None;
        }
        problem
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn it_is_sound_and_complete(
        problem in prop_oneof![problems(), tight_problems()],
        options in options(),
    ) {
        let mut solutions = problem.assignments();
        solutions.retain(|assignment| problem.total(assignment).is_some());
        for options in schedules(&options, 3) {
            let run = run(&problem, &options, Algorithm::Abt, &[]);
            match (run.ending(), solution(&run)) {
                (Ending::Feasible { .. }, Some((total, values))) => {
                    prop_assert_eq!(problem.total(&values), Some(total))
                }
                (ending, _) => prop_assert!(
                    solutions.is_empty() && matches!(ending, Ending::Infeasible { .. }),
                    "{ending:?}"
                ),
            }
            for act in acts(&run, "nogood") {
                let values = values_in(act.words.payload.as_ref().unwrap());
                prop_assert_eq!(
                    values.iter().map(|(id, _)| run.instance[*id].owner).max(),
                    Some(act.to[0])
                );
                prop_assert!(act.to[0] < act.agent);
                let nogood = positions(&run, &values);
                prop_assert!(!solutions.iter().any(|assignment| agrees(assignment, &nogood)));
            }
        }
    }
}

#[test]
fn the_generator_makes_every_act() {
    let mut runner = TestRunner::new(config());
    let options = seeded(&Options::default(), Some(1));
    let problems = (0..400).map(|_| tight_problems().new_tree(&mut runner).unwrap().current());
    let runs: Vec<Run> =
        problems.map(|problem| run(&problem, &options, Algorithm::Abt, &[])).collect();
    for name in ["nogood", "add-link", "repeat", "stop"] {
        let found = runs.iter().filter(|run| !acts(run, name).is_empty()).count();
        assert!(found >= 20, "only {found} problems have {name:?}");
    }
}

#[test]
fn a_triangle_needs_three_colours() {
    for colours in [2, 3] {
        let mut problem =
            costs(&[colours; 3], &[(&[0, 1], &[0; 9]), (&[0, 2], &[0; 9]), (&[1, 2], &[0; 9])]);
        for constraint in &mut problem.constraints {
            for colour in 0..colours {
                constraint.cells[3 * colour + colour] = None;
            }
        }
        for options in schedules(&in_order(), 20) {
            let run = run(&problem, &options, Algorithm::Abt, &[]);
            assert_eq!(matches!(run.ending(), Ending::Infeasible { .. }), colours == 2);
            assert_eq!(solution(&run).is_some(), colours == 3);
        }
    }
}

#[test]
fn the_example_that_opens_abt_has_its_nogoods_and_its_link() {
    // Red comes before blue, and y's only value is blue.
    let mut problem = costs(&[2, 1, 2], &[(&[0, 2], &[0; 4]), (&[1, 2], &[0; 2])]);
    problem.constraints[0].cells[0] = None;
    problem.constraints[0].cells[3 + 1] = None;
    problem.constraints[1].cells[1] = None;
    let run = run(&problem, &in_order(), Algorithm::Abt, &[]);
    let nogoods: Vec<String> = acts(&run, "nogood").iter().map(|act| act.payload(&run)).collect();
    assert_eq!(nogoods, ["[(0, 0), (1, 0)]", "[(0, 0)]"]);
    let links: Vec<_> =
        acts(&run, "add-link").iter().map(|act| (act.agent.0, act.to[0].0)).collect();
    assert_eq!(links, [(1, 0)]);
    assert_eq!(solution(&run), Some((0, vec![1, 0, 0])));
}
