//! The words carry the run's own names and numbers.

use std::rc::Rc;

use dpop_model::generate::PowerNetwork;
use dpop_model::{AgentId, Algorithm, ConstraintId, Options, VarId};
use dpop_solver::{Conditions, Ending, Limits, Run, Source, StepKind, solve};
use dpop_tutor::{Cell, describe_outcome, narrate, why, why_not};

fn run(text: &str) -> Run {
    run_with(text, &Options::default())
}

fn run_with(text: &str, options: &Options) -> Run {
    let instance = dpop_formats::read_text("test.lp", text).unwrap().instance;
    solve(
        &instance,
        options,
        Conditions::new(Limits { memory: 1 << 30, seconds: None }, Rc::new(|| 0.0)),
    )
    .unwrap()
}

fn told(run: &Run, key: &str) -> String {
    let words = narrate(run).nth(run.find_step(key).unwrap()).unwrap();
    format!("{} {}", words.headline, words.detail)
}

#[test]
fn a_number_opens_its_arithmetic() {
    let run = run(include_str!("../../../../static/examples/triangle.lp"));
    let why = why(&run, AgentId(1), 1).unwrap();
    assert_eq!(
        (why.result.as_str(), why.sentence.as_str()),
        ("45", "With x1 = 1, a2 can choose x2 = 0 or x2 = 1.")
    );
    let terms: Vec<Vec<_>> = why
        .sums
        .iter()
        .map(|sum| sum.iter().map(|term| (term.text.as_str(), term.cell.clone())).collect())
        .collect();
    let cell = |source, positions: [usize; 2]| Some(Cell { source, positions: positions.into() });
    let own = Source::Constraint(ConstraintId(0));
    let child = Source::Child(AgentId(2));
    assert_eq!(
        terms,
        [
            [("20", cell(own, [1, 0])), ("25", cell(child, [1, 0]))],
            [("3", cell(own, [1, 1])), ("40", cell(child, [1, 1]))]
        ]
    );
}

#[test]
fn a_missing_row_says_what_forbids_each_choice() {
    let run = run(include_str!("../../../../static/examples/infeasible.lp"));
    let red = run.instance[VarId(0)].domain.value(0);
    let why = why_not(&run, AgentId(1), &[(VarId(0), red)]).unwrap();
    assert_eq!(
        (why.sentence.as_str(), why.more),
        ("With x1 = red, a2 has no allowed choice.", false)
    );
    let reasons: Vec<_> = (why.reasons.iter())
        .map(|(choice, by)| (choice.as_str(), by.iter().map(|term| &*term.text).collect()))
        .collect();
    assert_eq!(reasons, [("x2 = red", vec!["d12"]), ("x2 = blue", vec!["a3's table"])]);
}

#[test]
fn a_choice_with_several_utilities_counts_once() {
    let run =
        run("variable(x). value(x,0..1). constraint(f). scope(f,x). f(A..2,A) :- value(x,A).");
    let why = why(&run, AgentId(0), 0).unwrap();
    assert_eq!((why.sentence.as_str(), why.sums.len()), ("x can choose x = 0 or x = 1.", 2));
}

#[test]
fn steps_are_told_with_this_runs_numbers() {
    let cases = [
        (
            include_str!("../../../../static/examples/triangle.lp"),
            "choose a3",
            "a3 chooses x3 = 0. Given x1 = 1 and x2 = 0, this reaches the 25 that its table promised.",
        ),
        (
            include_str!("../../../../static/examples/tree.lp"),
            "visit a4",
            "Of its unvisited neighbours, a4 has the most neighbours (2).",
        ),
        (
            include_str!("../../../../static/examples/infeasible.lp"),
            "project a3",
            "Hard constraints leave 2 of 4 rows.",
        ),
        (
            include_str!("../../../../static/examples/infeasible.lp"),
            "end",
            "no solution. a2's table was the first to come out empty",
        ),
        (
            include_str!("../../../../tests/instances/awkward.lp"),
            "choose alone",
            "2 choices tie; it takes the first in domain order.",
        ),
        (
            include_str!("../../../../tests/instances/awkward.lp"),
            "separator \"Room A\"",
            "Room A's separator is u.",
        ),
        (
            include_str!("../../../../tests/instances/awkward.lp"),
            "separator room_a",
            "It knows of u only from a child's table.",
        ),
        (
            include_str!("../../../../tests/instances/soft.xml"),
            "end",
            "The lowest total cost is 2.75. It is reached with Hall = 2, Büro = 1 and Store = 1.",
        ),
    ];
    for (text, key, expected) in cases {
        let words = told(&run(text), key);
        assert!(words.contains(expected), "{words}");
    }
}

#[test]
fn the_solver_explains_every_step_but_the_end_and_only_operations_by_position() {
    let mut options = Options::default();
    options.set_algorithm(Algorithm::Syncbb);
    let run = run_with(include_str!("../../../../static/examples/triangle.lp"), &options);
    let explanations: Vec<_> = run.explanations().collect();
    assert_eq!(explanations.len(), run.steps().len() - 1);
    for (position, explanation) in explanations.into_iter().enumerate() {
        let is_operation = matches!(run.steps()[position].kind, StepKind::Operation { .. });
        assert_eq!(run.explain(position), is_operation.then_some(explanation));
    }
}

#[test]
fn afb_at_a_limit_names_the_best_solution_so_far() {
    let network = PowerNetwork { buses: 13, domain: 3 }.generate(1).unwrap();
    let mut options = Options::default();
    options.set_algorithm(Algorithm::Afb);
    let now = std::cell::Cell::new(0.0);
    let limits = Limits { memory: 1 << 30, seconds: Some(200.0) };
    let stopped = solve(
        &network,
        &options,
        Conditions::new(limits, Rc::new(move || now.replace(now.get() + 1.0))),
    )
    .unwrap();
    let Ending::Limit { agent: Some(agent), .. } = *stopped.ending() else { panic!() };
    let known = stopped.notebook(agent).search.best_known().unwrap();
    let whole = run(&dpop_formats::write_lp(&network));
    assert!(matches!(*whole.ending(), Ending::Optimal { utility, .. } if utility <= known));
    let words = format!(
        "The best solution that {} knew of has a total cost of {known}, and may not be optimal.",
        stopped.instance[agent].name
    );
    assert!(describe_outcome(&stopped).detail.contains(&words));
}

#[test]
fn a_search_names_numbers_that_can_be_checked_by_hand() {
    let triangle = include_str!("../../../../static/examples/triangle.lp");
    let apart =
        "variable(a;b). value((a;b),0). constraint(f;g). scope(f,a). scope(g,b). f(1,0). g(2,0).";
    let pair = "variable(a;b). value((a;b),0..1). constraint(f). scope(f,(a;b)). f(9,0,0). f(4,1,0). f(2,1,1).
        constraint(g). scope(g,a). g(0,0). g(8,1).";
    let cases = [
        (
            triangle,
            Algorithm::Odpop,
            "good x3 1",
            "The next most promising, x1 = 1, x2 = 0 and x3 = 0, gives at most 25",
        ),
        (
            apart,
            Algorithm::Afb,
            "terminate a 1",
            "a total utility of 1 for its part of the graph, is optimal",
        ),
        (
            pair,
            Algorithm::Afb,
            "extend a 1",
            "will add at least 5: 0 now, and the rest as later agents choose",
        ),
    ];
    for (text, algorithm, key, expected) in cases {
        let mut options = Options::default();
        options.set_algorithm(algorithm);
        let words = told(&run_with(text, &options), key);
        assert!(words.contains(expected), "{words}");
    }
}
