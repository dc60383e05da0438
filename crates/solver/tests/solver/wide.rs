//! Instances that are too wide for tables: that they are noticed, and solved with programs.

use std::fmt::Write;
use std::rc::Rc;

use dpop_model::generate::{PowerNetwork, RandomGraph};
use dpop_model::{Algorithm, Heuristic, Instance, Options};
use dpop_solver::{Conditions, During, Ending, Limits, Run, StepKind, solve};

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

/// Each pair of neighbours in a grid, whose variables are numbered row by row.
fn grid(rows: usize, columns: usize) -> Vec<(usize, usize)> {
    let across = (0..rows * columns).filter(|at| at % columns > 0).map(|at| (at - 1, at));
    across.chain((columns..rows * columns).map(|at| (at - columns, at))).collect()
}

fn conditions() -> Conditions {
    Conditions::new(Limits { memory: 64 << 20, seconds: None }, Rc::new(|| 0.0))
}

fn run(instance: &Instance, options: &Options) -> Run {
    solve(instance, options, conditions()).unwrap()
}

fn run_or_narrow(instance: &Instance, options: &Options) -> Run {
    solve(instance, options, Conditions { may_narrow: true, ..conditions() }).unwrap()
}

fn is_stopped_by_forecast(run: &Run) -> bool {
    matches!(run.ending(), Ending::Limit { during: During::Forecast, .. })
}

fn optimum(run: &Run) -> i64 {
    run.ending().solution().unwrap().0
}

#[test]
fn a_clique_is_wide_in_any_order_and_programs_solve_it() {
    let instance = graph(11, clique(0..11));
    let with_tables = run_or_narrow(&instance, &Options::default());
    let forecast = with_tables.forecast().unwrap();
    let width = &forecast.width;
    assert_eq!((width.variables, width.rows, &*width.name), (10, 1e10, "x(10)"));
    assert!(forecast.narrower.is_none() && forecast.replaced.is_none());
    assert!(is_stopped_by_forecast(&with_tables));
    assert!(!with_tables.steps().iter().any(|step| matches!(step.kind, StepKind::Util { .. })));

    let run = run(&instance, &with_programs("1000"));
    assert_eq!(optimum(&run), 990);
    assert_eq!(run.forecast(), None);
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
        let first = run(&instance, &options);
        let Some(forecast) = first.forecast() else { continue };
        assert_eq!(first.metrics.induced_width, forecast.width.variables);
        let Some(width) = &forecast.narrower else { continue };
        options.heuristic = Heuristic::Narrow;
        assert_eq!(run(&instance, &options).metrics.induced_width, width.variables);
        assert!(width.variables < forecast.width.variables);
        assert_eq!(width.rows, 8f64.powi(width.variables as i32));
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

#[test]
fn a_default_tree_that_cannot_fit_gives_way_to_the_narrow_one() {
    let instance = graph(40, grid(4, 10));
    for algorithm in [Algorithm::AspDpop, Algorithm::Dpop, Algorithm::HDpop] {
        let mut options = Options::default();
        options.set_algorithm(algorithm);
        let run = run_or_narrow(&instance, &options);
        assert_eq!(optimum(&run), 18 * 66, "{algorithm}");
        assert_eq!(run.options.heuristic, Heuristic::Narrow);
        let forecast = run.forecast().unwrap();
        assert_eq!(run.metrics.induced_width, forecast.width.variables);
        assert!(forecast.replaced.as_ref().unwrap().variables > forecast.width.variables);
    }
}

#[test]
fn a_tree_that_was_chosen_is_kept_even_if_it_cannot_fit() {
    let instance = graph(40, grid(4, 10));
    let by_root = Options { order: vec!["x(15)".to_owned()], ..Options::default() };
    for run in [run(&instance, &Options::default()), run_or_narrow(&instance, &by_root)] {
        assert!(is_stopped_by_forecast(&run));
        assert_eq!(run.options.heuristic, Heuristic::default());
        assert!(run.forecast().unwrap().narrower.is_some());
    }
}

#[test]
fn a_default_tree_that_fits_is_kept_however_narrow_another_is() {
    let instance = graph(12, grid(2, 6));
    let run = run_or_narrow(&instance, &Options::default());
    let narrow = Options { heuristic: Heuristic::Narrow, ..Options::default() };
    assert_eq!(run.options.heuristic, Heuristic::default());
    assert!(run_or_narrow(&instance, &narrow).metrics.induced_width < run.metrics.induced_width);
}

#[test]
fn a_wide_tree_is_kept_if_hard_constraints_may_leave_few_rows() {
    let mut text = "variable(x(0..39)). value(X,0..9) :- variable(X).\n".to_owned();
    for (a, b) in grid(4, 10) {
        let name = format!("c{a}_{b}");
        writeln!(text, "constraint({name}). scope({name},x({a};{b})). {name}(A,A,A) :- A=0..9.")
            .unwrap();
    }
    let instance = dpop_formats::read_text("equal.lp", &text).unwrap().instance;
    let run = run_or_narrow(&instance, &Options::default());
    assert_eq!(run.options.heuristic, Heuristic::default());
    assert!(run.forecast().is_some_and(|forecast| forecast.is_wide() && !forecast.is_hopeless));
}

#[test]
fn where_nothing_is_allowed_no_agent_derives_a_table_to_choose() {
    let mut instance = dpop_formats::write_lp(&graph(11, clique(0..11)));
    instance += "constraint(never). scope(never,x(0)). never(#inf,0).";
    let instance = dpop_formats::read_text("never.lp", &instance).unwrap().instance;
    let run = run(&instance, &with_programs("1000"));
    assert!(matches!(run.ending(), Ending::Infeasible { .. }));
    assert!(run.program_costs().unwrap().total_work < 5_000_000, "{:?}", run.program_costs());
}
