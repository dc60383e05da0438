//! Local search and Max-Sum on constraints that are too wide or too sparse to be made matrices.

use std::fmt::Write;
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::{Algorithm, Encoding, Instance, Options, SeededRng};
use dpop_solver::{Conditions, Run, solve};

const LOCAL: [Algorithm; 3] = [Algorithm::Dsa, Algorithm::Mgm, Algorithm::Mgm2];

/// `count` variables from 0 to 2, and a constraint `f` on them all, which `definition` defines.
fn one_constraint(count: usize, definition: &str) -> Instance {
    let mut text = format!("objective(min). variable(x(1..{count})). constraint(f).\n");
    for at in 1..=count {
        writeln!(text, "value(x({at}),0..2). scope(f,x({at})).").unwrap();
    }
    dpop_formats::read_text("wide.lp", &(text + definition)).unwrap().instance
}

/// The cost is how far a weighted sum is from `target`. The first two may not both be 2.
fn wide_rule(count: usize, target: usize) -> Instance {
    let list = |item: fn(usize) -> String, separator| {
        (1..=count).map(item).collect::<Vec<_>>().join(separator)
    };
    let sum = list(|at| format!("{}*X{at}", 1 + at % 3), "+");
    let columns = list(|at| format!("X{at}"), ",");
    let body = list(|at| format!("value(x({at}),X{at})"), ", ");
    one_constraint(count, &format!("f(|{sum}-{target}|,{columns}) :- {body}, X1+X2 < 4."))
}

/// It has so little memory that a matrix of over a million cells would end the run.
fn run(instance: &Instance, algorithm: Algorithm, options: Options) -> Run {
    let mut options = options;
    options.set_algorithm(algorithm);
    let conditions = Conditions::with_budget(Budget::new(8 << 20, None), Rc::new(|| 0.0));
    solve(instance, &options, conditions).unwrap()
}

fn seeded(seed: u64) -> Options {
    Options { seed: Some(seed), ..Options::default() }
}

#[test]
fn a_rule_that_is_read_line_by_line_gives_the_rounds_of_its_table() {
    let instance = wide_rule(9, 7);
    for algorithm in LOCAL {
        for seed in 0..3 {
            let [lines, table] = [Encoding::Rules, Encoding::Facts].map(|encoding| {
                let run = run(&instance, algorithm, Options { encoding, ..seeded(seed) });
                let is_rule = !run.instance.constraints[0].rules().is_empty();
                assert_eq!(is_rule, encoding == Encoding::Rules);
                let history = run.history();
                let rounds = 0..history.rounds().len();
                rounds.map(|round| history.values(round, &run.instance)).collect::<Vec<_>>()
            });
            assert_eq!(lines, table, "{algorithm}, {seed}");
            assert_ne!(lines.first(), lines.last());
        }
    }
}

#[test]
fn a_rule_of_billions_of_combinations_is_never_expanded() {
    let instance = wide_rule(20, 25);
    for algorithm in [Algorithm::Mgm, Algorithm::Mgm2] {
        let run = run(&instance, algorithm, seeded(1));
        let (cost, values) = run.ending().solution().unwrap();
        let weighted = (1..).zip(values).map(|(at, value)| (1 + at % 3) * value.as_int().unwrap());
        assert_eq!((cost, weighted.sum::<i64>()), (0, 25), "{algorithm}");
    }
}

#[test]
fn max_sum_finds_the_best_of_a_few_rows_among_billions_of_combinations() {
    for seed in 0..5 {
        let mut luck = SeededRng::new(seed);
        let mut rows = String::new();
        let mut least = usize::MAX;
        for row in 0..30 {
            // The costs differ, so that one row is best.
            let cost = 30 * luck.below(50) + row;
            let values: String = (0..20).map(|_| format!(",{}", luck.below(3))).collect();
            writeln!(rows, "f({cost}{values}).").unwrap();
            least = least.min(cost);
        }
        let run = run(&one_constraint(20, &rows), Algorithm::MaxSum, seeded(seed));
        assert_eq!(run.ending().solution().unwrap().0, least as i64);
    }
}

#[test]
fn a_local_search_walks_along_the_rows_of_a_sparse_table() {
    // The row with the first k variables at 1 costs 20 - k, and no other combination is allowed.
    let mut rows = String::new();
    for ones in 0..=20 {
        writeln!(rows, "f({}{}{}).", 20 - ones, ",1".repeat(ones), ",0".repeat(20 - ones)).unwrap();
    }
    let starts: String = (1..=20).map(|at| format!("initial_value(x({at}),0). ")).collect();
    let run = run(&one_constraint(20, &(rows + &starts)), Algorithm::Mgm, Options::default());
    assert_eq!(run.ending().solution().unwrap().0, 0);
}

#[test]
fn a_warning_about_a_line_names_the_users_constraint() {
    let columns = "X1,X2,X3,X4,X5,X6,X7,X8,X9";
    let body: String = (1..=9).map(|at| format!(", value(x({at}),X{at})")).collect();
    let instance = one_constraint(9, &format!("f(6/X1,{columns}) :- 1 = 1{body}."));
    let run = run(&instance, Algorithm::Mgm, seeded(1));
    let message = &run.warnings[0].message;
    assert!(message.starts_with("an operation in `f (6/X1,"), "{message}");
}
