//! The other algorithms on the paper's example, at their limits, and on long runs.

use std::cell::Cell;
use std::rc::Rc;

use dpop_asp::{Clock, Limit};
use dpop_model::generate::{PowerNetwork, RandomGraph};
use dpop_model::{AgentId, Algorithm, Instance, Options};
use dpop_solver::{Conditions, During, Ending, Limits, Run, StepKind, solve};

const ROOMY: Limits = Limits { memory: 1 << 30, seconds: None };

/// These need little memory however wide the tree is.
const FRUGAL: [Algorithm; 7] = [
    Algorithm::Dsa,
    Algorithm::Mgm,
    Algorithm::Mgm2,
    Algorithm::MaxSum,
    Algorithm::Adopt,
    Algorithm::Abt,
    Algorithm::MbDpop,
];

fn read(text: &str) -> Instance {
    dpop_formats::read_text("test.lp", text).unwrap().instance
}

fn options(algorithm: Algorithm) -> Options {
    let mut options = Options::default();
    options.set_algorithm(algorithm);
    options
}

/// It advances by a millisecond whenever it is read.
fn ticking() -> Clock {
    let now = Cell::new(0.0);
    Rc::new(move || now.replace(now.get() + 1.0))
}

fn run(instance: &Instance, algorithm: Algorithm, limits: Limits) -> Run {
    solve(instance, &options(algorithm), Conditions::new(limits, ticking())).unwrap()
}

fn random(variables: usize, tightness: f64) -> Instance {
    RandomGraph { variables, agents: 5, domain: 6, density: 0.6, tightness }.generate(1).unwrap()
}

#[test]
fn the_papers_example_has_these_sizes() {
    let triangle = read(include_str!("../../../../static/examples/triangle.lp"));
    // A diagram of all four combinations has two nodes of two edges each. Under ODPOP, x3
    // sends 40 and the 25 for x1 = 1, after which x2 is sure of its 45.
    let sizes = [
        (Algorithm::Dpop, 4, 6),
        (Algorithm::HDpop, 8, 12),
        (Algorithm::PhDpop, 8, 12),
        (Algorithm::Odpop, 3, 8),
        (Algorithm::Afb, 0, 0),
    ];
    for (algorithm, largest, total) in sizes {
        let run = run(&triangle, algorithm, ROOMY);
        assert_eq!(
            *run.ending(),
            Ending::Optimal { utility: 45, assignment: vec![1.into(), 0.into(), 0.into()] }
        );
        assert_eq!(
            (run.metrics.util_size_largest, run.metrics.util_size_total),
            (largest, total),
            "{algorithm}"
        );
    }
}

#[test]
fn odpop_asks_for_nothing_more_when_a_known_row_ties() {
    // Each of the 27 rows of the last agent is as good as any other.
    let level = read(
        "variable(a;b;c;d). value(X,0..2) :- variable(X). constraint(f;g). scope(f,(a;b;c;d)). scope(g,(a;b;c)).
         f(0,A,B,C,D) :- value(a,A), value(b,B), value(c,C), value(d,D).
         g(0,A,B,C) :- value(a,A), value(b,B), value(c,C), A + B + C >= 1.",
    );
    // Its first GOOD, all zeros, is forbidden further up. The second settles everything.
    assert_eq!(run(&level, Algorithm::Odpop, ROOMY).metrics.messages.of("GOOD"), 2 + 1 + 1);
}

#[test]
fn a_diagram_shares_the_nodes_that_end_alike() {
    let parity = read(
        "variable(x(1..9)). value(X,0..1) :- variable(X). constraint(f). scope(f,I,x(I)) :- I = 1..9.
         b(0;1). f(A+J,A,B,C,D,E,F,G,H,0) :- b(A), b(B), b(C), b(D), b(E), b(F), b(G), b(H), J = 1, (A+B+C+D+E+F+G+H)\\2 = 0.",
    );
    let run = run(&parity, Algorithm::PhDpop, ROOMY);
    let table = run.notebook(AgentId(8)).tables.table().unwrap();
    // Between the root and the last level, each level has an even and an odd node.
    assert_eq!((table.rows(), table.diagram().unwrap().edges()), (128, 2 + 6 * 4 + 2));
}

#[test]
fn diagrams_tell_apart_values_that_share_a_bit() {
    let wide = read(
        "variable(x;y;z). value(V,0..199) :- variable(V). constraint(f;g;h). scope(f,(x;y)). scope(g,(y;z)). scope(h,(x;z)).
         f(A,A,B) :- value(x,A), value(y,B), (A+B)\\7 = 0. g(-B,B,C) :- value(y,B), value(z,C), C = B+64.
         h(C\\5,A,C) :- value(x,A), value(z,C), (A-C)\\64 = 0.",
    );
    let [asp, private] = [Algorithm::AspDpop, Algorithm::PhDpop].map(|one| run(&wide, one, ROOMY));
    assert!(matches!(asp.ending(), Ending::Optimal { .. }));
    assert_eq!(
        (private.ending(), private.metrics.util_rows),
        (asp.ending(), asp.metrics.util_rows)
    );
    assert_eq!(run(&wide, Algorithm::HDpop, ROOMY).ending(), asp.ending());
}

#[test]
fn a_matrix_that_cannot_fit_is_refused_with_its_size() {
    let clique = RandomGraph { variables: 30, agents: 1, domain: 10, density: 1.0, tightness: 0.0 };
    for memory in [1 << 30, u64::MAX] {
        let run =
            run(&clique.generate(1).unwrap(), Algorithm::Dpop, Limits { memory, seconds: None });
        let Ending::Limit { limit, agent: Some(AgentId(29)), refused: Some(cells), .. } =
            run.ending().clone()
        else {
            panic!("{:?}", run.ending())
        };
        assert!(limit == Limit::Memory(memory) && (cells / 1e29 - 1.0).abs() < 1e-9);
    }
}

/// A memory limit that leaves little room once the agents have been made.
fn just_enough_to_start(instance: &Instance, options: &Options) -> u64 {
    let can_start = |&memory: &u64| {
        let limits = Limits { memory, seconds: Some(1.0) };
        let run = solve(instance, options, Conditions::new(limits, ticking())).unwrap();
        !matches!(run.ending(), Ending::Limit { during: During::SettingUp, .. })
    };
    (5000..).step_by(5000).find(can_start).unwrap()
}

#[test]
fn each_obeys_both_budgets() {
    let instance = random(15, 0.0);
    for algorithm in Algorithm::all().skip(1).filter(|one| !FRUGAL.contains(one)) {
        let limit = |limits| match run(&instance, algorithm, limits).ending() {
            Ending::Limit { limit, agent: Some(_), .. } => limit.clone(),
            ending => panic!("{algorithm}: {ending:?}"),
        };
        let memory = just_enough_to_start(&instance, &options(algorithm));
        assert_eq!(limit(Limits { memory, seconds: None }), Limit::Memory(memory));
        assert_eq!(limit(Limits { memory: 8 << 30, seconds: Some(0.05) }), Limit::Time(0.05));
    }
}

#[test]
fn the_frugal_ones_obey_both_budgets_too() {
    let apart = |(one, other)| {
        let name = format!("f{one}_{other}");
        let cells = (0..121)
            .filter(|cell| cell / 11 != cell % 11)
            .map(|cell| format!("{name}(0,{},{}). ", cell / 11, cell % 11));
        format!(
            "constraint({name}). scope({name},1,p({one})). scope({name},2,p({other})). {}",
            cells.collect::<String>()
        )
    };
    let pairs = (0..12).flat_map(|other| (0..other).map(move |one| (one, other)));
    let pigeons = read(&format!(
        "variable(p(0..11)). value(p(0..11),0..10). {}",
        pairs.map(apart).collect::<String>()
    ));
    let soft = random(15, 0.0);
    for algorithm in FRUGAL {
        let mut options = options(algorithm);
        let has_rounds = dpop_solver::descriptor(algorithm).has_rounds();
        options.parameters.extend(has_rounds.then(|| ("rounds".into(), "1000000".into())));
        let instance = if algorithm == Algorithm::Abt { &pigeons } else { &soft };
        // The history of the rounds takes memory too.
        let memory = if has_rounds { 1_000_000 } else { just_enough_to_start(instance, &options) };
        for (limits, expected) in [
            (Limits { memory, seconds: None }, Limit::Memory(memory)),
            (Limits { memory: 8 << 30, seconds: Some(20.0) }, Limit::Time(20.0)),
        ] {
            let run = solve(instance, &options, Conditions::new(limits, ticking())).unwrap();
            let Ending::Limit { limit, agent: Some(_), .. } = run.ending() else {
                panic!("{algorithm}: {:?}", run.ending())
            };
            assert_eq!(*limit, expected, "{algorithm}");
            assert_eq!(run.best_found().is_some(), has_rounds, "{algorithm}");
        }
    }
}

#[test]
fn a_run_of_millions_of_messages_has_a_short_trace_and_exact_counts() {
    let network = PowerNetwork { buses: 13, domain: 5 }.generate(1).unwrap();
    let stopped = run(&network, Algorithm::Afb, Limits { seconds: Some(12_000.0), ..ROOMY });
    assert!(stopped.metrics.messages.total() > 1_000_000, "{:?}", stopped.metrics);
    let finished = run(&random(12, 0.4), Algorithm::Odpop, ROOMY);
    assert!(matches!(finished.ending(), Ending::Optimal { .. }));
    assert_eq!(finished.metrics.messages.of("ASK"), finished.metrics.messages.of("GOOD"));
    assert_eq!(
        finished.steps().iter().filter(|step| matches!(step.kind, StepKind::Choose { .. })).count(),
        12
    );
    for run in [stopped, finished] {
        let steps = run.steps();
        let metrics = &run.metrics;
        assert!(
            steps.len() < 5_500
                && steps.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. }))
        );
        assert_eq!(
            steps.iter().map(|step| step.kind.messages()).sum::<u64>(),
            metrics.messages.total()
        );
    }
}

#[test]
fn sums_that_could_overflow_are_refused() {
    let huge =
        read("variable(x). value(x,0). constraint(f). scope(f,x). f(-9223372036854775807,0).");
    for algorithm in Algorithm::all().filter(|&one| !dpop_solver::descriptor(one).has_programs()) {
        let errors =
            solve(&huge, &options(algorithm), Conditions::new(ROOMY, ticking())).err().unwrap();
        assert_eq!(
            errors[0].message,
            format!("the utilities are too large for {}", algorithm.title())
        );
    }
}
