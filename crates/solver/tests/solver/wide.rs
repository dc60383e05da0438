//! Instances that are too wide for tables: that they are noticed, and solved with programs.

use std::fmt::Write;
use std::rc::Rc;

use dpop_model::generate::{PowerNetwork, RandomGraph};
use dpop_model::{Algorithm, Instance, Options};
use dpop_solver::{Conditions, Limits, Run, StepKind, solve, wide_tree};

/// Variables of ten values, and for each pair `(a, b)`, the utility `A + B`.
fn graph(variables: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Instance {
    let mut text = format!("variable(x(0..{})). value(X,0..9) :- variable(X).\n", variables - 1);
    for (a, b) in pairs {
        let name = format!("c{a}_{b}");
        writeln!(
            text,
            "constraint({name}). scope({name},x({a};{b})). {name}(A+B,A,B) :- A=0..9, B=0..9."
        )
        .unwrap();
    }
    dpop_formats::read_text("wide.lp", &text).unwrap().instance
}

fn clique(variables: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    variables.clone().flat_map(move |a| (a + 1..variables.end).map(move |b| (a, b)))
}

fn with_programs(max_rows: &str) -> Options {
    let mut options = Options::default();
    options.set_algorithm(Algorithm::AspDpopPrograms);
    options.parameters.insert("max-rows".to_owned(), max_rows.to_owned());
    options
}

fn run(instance: &Instance, options: &Options) -> Run {
    solve(
        instance,
        options,
        Conditions::new(Limits { memory: 64 << 20, seconds: None }, Rc::new(|| 0.0)),
    )
    .unwrap()
}

fn optimum(run: &Run) -> i64 {
    run.ending().solution().unwrap().0
}

#[test]
fn a_clique_is_wide_in_any_order_and_programs_solve_it() {
    let instance = graph(11, clique(0..11));
    let wide = wide_tree(&instance, &Options::default()).unwrap();
    assert_eq!((wide.width.variables, wide.width.rows, &*wide.width.agent), (10, 1e10, "x(10)"));
    assert_eq!(wide.narrower, None);
    assert_eq!(wide_tree(&instance, &with_programs("1000")), None);
    assert_eq!(wide_tree(&graph(8, clique(0..8)), &Options::default()), None);

    let run = run(&instance, &with_programs("1000"));
    assert_eq!(optimum(&run), 990);
    let costs = run.program_costs().unwrap();
    assert!(
        costs.programs >= 7
            && costs.busiest_work < costs.total_work
            && costs.total_work < 20_000_000,
        "{costs:?}"
    );
}

#[test]
fn an_agent_with_a_narrow_separator_goes_back_to_a_table() {
    let run = run(&graph(13, clique(0..7).chain(clique(6..13))), &with_programs("100"));
    assert_eq!(optimum(&run), 2 * 21 * 18);
    let root = run.instance.find_agent("x(6)").unwrap();
    let forms = run.steps().iter().filter_map(|step| match step.kind {
        StepKind::Util { parent, .. } => Some((parent == root, "table")),
        StepKind::Program { parent, .. } => Some((parent == root, "program")),
        _ => None,
    });
    let count = |form| forms.clone().filter(|other| *other == form).count();
    assert_eq!([(true, "table"), (false, "table"), (false, "program")].map(count), [2, 2, 8]);
}

#[test]
fn a_chain_of_cliques_is_solved_even_if_no_table_is_sent() {
    let instance = graph(61, (0..12).flat_map(|at| clique(5 * at..5 * at + 6)));
    assert_eq!(optimum(&run(&instance, &with_programs("0"))), 12 * 15 * 18);
}

#[test]
fn the_forecast_and_the_narrower_tree_are_those_of_a_run() {
    let mut narrowed = 0;
    for seed in 0..12 {
        let instance =
            RandomGraph { variables: 40, agents: 40, domain: 8, density: 0.1, tightness: 0.9 }
                .generate(seed)
                .unwrap();
        let mut options = Options::default();
        let Some(wide) = wide_tree(&instance, &options) else { continue };
        assert_eq!(run(&instance, &options).metrics.induced_width, wide.width.variables);
        let Some((order, width)) = wide.narrower else { continue };
        options.order = order;
        assert_eq!(run(&instance, &options).metrics.induced_width, width.variables);
        assert!(
            width.variables < wide.width.variables
                && width.rows == 8f64.powi(width.variables as i32)
        );
        narrowed += 1;
    }
    assert!(narrowed >= 6, "{narrowed}");
}

#[test]
fn a_long_sum_takes_little_work_with_tables_or_programs() {
    let instance = PowerNetwork { buses: 13, domain: 31 }.generate(1).unwrap();
    let runs = [Options::default(), with_programs("0")].map(|options| run(&instance, &options));
    assert_eq!(optimum(&runs[0]), optimum(&runs[1]));
    for run in runs {
        assert!(run.program_costs().unwrap().total_work < 100_000_000, "{:?}", run.program_costs());
    }
}
