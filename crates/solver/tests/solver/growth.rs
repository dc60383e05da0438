//! Counted work follows the size of the job, and the quick ways give the answers of the plain ones.

use std::fmt::Write;
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::{Agents, Algorithm, Heuristic, Instance, Options, SeededRng};
use dpop_solver::{Conditions, Run, StepKind, solve};

/// One agent owns all variables, which have three values. Each scope gets a random table, in which
/// one combination in ten is forbidden, though never that of all zeros.
fn one_owner(scopes: &[Vec<usize>], objective: &str, seed: u64) -> Instance {
    let last = scopes.iter().flatten().max().unwrap();
    let mut text = format!("objective({objective}). agent(a). variable(x(0..{last})).\n");
    text += "value(X,0..2) :- variable(X). owner(a,X) :- variable(X).\n";
    let mut luck = SeededRng::new(seed);
    for (number, scope) in scopes.iter().enumerate() {
        write!(text, "constraint(f{number}).").unwrap();
        for variable in scope {
            write!(text, " scope(f{number},x({variable})).").unwrap();
        }
        for cell in 0..3usize.pow(scope.len() as u32) {
            if cell == 0 || luck.below(10) > 0 {
                let digits = (0..scope.len() as u32).map(|place| cell / 3usize.pow(place) % 3);
                let values: String = digits.map(|digit| format!(",{digit}")).collect();
                write!(text, " f{number}({}{values}).", luck.below(100) as i64 - 30).unwrap();
            }
        }
        text.push('\n');
    }
    dpop_formats::read_text("owner.lp", &text).unwrap().instance
}

/// A grid of this height, column by column. Some of its constraints also take in a diagonal.
fn strip(height: usize, length: usize) -> Vec<Vec<usize>> {
    let mut scopes = Vec::new();
    for at in 0..height * length {
        if at % height > 0 {
            scopes.push(vec![at - 1, at]);
        }
        if at >= height && at % height > 0 && at % 7 == 0 {
            scopes.push(vec![at, at - height, at - 1]);
        } else if at >= height {
            scopes.push(vec![at - height, at]);
        }
    }
    scopes
}

/// The run, and its steps of work.
fn run(instance: &Instance, options: &Options) -> (Run, u64) {
    let budget = Budget::new(1 << 30, None);
    let conditions = Conditions::with_budget(budget.clone(), Rc::new(|| 0.0));
    (solve(instance, options, conditions).unwrap(), budget.work_done())
}

/// Plain DPOP with an agent for each variable, which shares no code with the evaluator.
fn optimum_by_matrices(instance: &Instance) -> i64 {
    let mut options =
        Options { agents: Agents::Variables, heuristic: Heuristic::Narrow, ..Options::default() };
    options.set_algorithm(Algorithm::Dpop);
    run(instance, &options).0.ending().solution().unwrap().0
}

#[test]
fn one_owner_of_a_strip_finds_the_optimum_that_dpop_finds() {
    for seed in 0..8 {
        let objective = ["min", "max"][seed as usize % 2];
        let length = if seed == 0 { 500 } else { 25 };
        let instance = one_owner(&strip(3 + seed as usize % 3, length), objective, seed);
        let (run, work) = run(&instance, &Options::default());
        let (utility, _) = run.ending().solution().unwrap();
        assert_eq!(utility, optimum_by_matrices(&instance), "{seed}");
        assert!(work < 20_000_000, "{seed}: {work}");
    }
}

#[test]
fn one_owner_of_a_tree_takes_work_in_proportion() {
    let tree = |size: usize| (1..size).map(|at| vec![at * 7 / 10, at]).collect();
    let star = |size: usize| (1..size).map(|at| vec![0, at]).collect();
    for shape in [&tree as &dyn Fn(usize) -> Vec<Vec<usize>>, &star] {
        let [small, large] = [600, 6000].map(|size| {
            let instance = one_owner(&shape(size), "min", 1);
            let (run, work) = run(&instance, &Options::default());
            assert_eq!(run.ending().solution().unwrap().0, optimum_by_matrices(&instance));
            work
        });
        assert!(large < 15 * small, "{small} and {large}");
    }
}

#[test]
fn one_owner_counts_all_its_ties_and_takes_the_first() {
    // Neighbours along a path must be equal, but at a few loose joints they need only differ.
    for (joints, ties) in [(0, 3), (5, 96), (11, 6144), (14, 500_000 / 60)] {
        let mut text = "agent(a). variable(x(0..59)). value(x(0..59),(2;0;1)).
            owner(a,X) :- variable(X).\n"
            .to_owned();
        let mut first = "2".to_owned();
        for at in 1..60 {
            let is_joint = at % 4 == 0 && at / 4 <= joints;
            let test = if is_joint { "!=" } else { "=" };
            write!(text, "constraint(f{at}). scope(f{at},x({};{at})). ", at - 1).unwrap();
            writeln!(
                text,
                "f{at}(0,A,B) :- A=0..2, B=0..2. f{at}(1,A,B) :- A=0..2, B=0..2, A{test}B."
            )
            .unwrap();
            first.push(if first.ends_with('2') == is_joint { '0' } else { '2' });
        }
        let instance = dpop_formats::read_text("ties.lp", &text).unwrap().instance;
        let (run, _) = run(&instance, &Options::default());
        let (utility, values) = run.ending().solution().unwrap();
        assert_eq!((utility, values.iter().map(ToString::to_string).collect()), (59, first));
        let counted = run.steps().iter().find_map(|step| match step.kind {
            StepKind::Choose { ties, .. } => Some(ties),
            _ => None,
        });
        assert_eq!(counted, Some(ties), "{joints}");
    }
}
