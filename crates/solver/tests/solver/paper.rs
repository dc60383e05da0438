//! The paper's figures, and the cases on which the paper is silent.

use std::rc::Rc;

use dpop_asp::{Diagnostic, Limit};
use dpop_model::{AgentId, Agents, Heuristic, Options};
use dpop_solver::{Conditions, Ending, Limits, Run, Snapshot, StepKind, Table, solve};

const TRIANGLE: &str = include_str!("../../../../static/examples/triangle.lp");

fn try_run(text: &str, options: &Options, memory: u64) -> Result<Run, Vec<Diagnostic>> {
    let instance = dpop_formats::read_text("test.lp", text).unwrap().instance;
    solve(&instance, options, Conditions::new(Limits { memory, seconds: None }, Rc::new(|| 0.0)))
}

fn run(text: &str) -> Run {
    try_run(text, &Options::default(), 1 << 30).unwrap()
}

fn util_facts(run: &Run, agent: usize) -> String {
    let table = run.notebook(AgentId(agent)).programs.util_message().unwrap();
    let rows = (0..table.rows()).map(|position| table.row(position).fact);
    rows.chain(table.info().iter().map(ToString::to_string)).collect::<Vec<_>>().join(" ")
}

/// The optimum, then each value.
fn answer(run: &Run) -> String {
    let Ending::Optimal { utility, assignment } = run.ending() else {
        panic!("{:?}", run.ending())
    };
    assignment
        .iter()
        .fold(run.instance.format_utility(*utility) + ":", |text, value| format!("{text} {value}"))
}

#[test]
fn the_running_example_fact_for_fact() {
    let run = run(TRIANGLE);
    assert_eq!(
        util_facts(&run, 2),
        "table_max_a3(16,0,0). table_max_a3(25,0,1). table_max_a3(25,1,0). table_max_a3(40,1,1). \
         table_info(a3,a1,x1,0,1). table_info(a3,a2,x2,0,1)."
    );
    assert_eq!(
        util_facts(&run, 1),
        "table_max_a2(33,0). table_max_a2(45,1). table_info(a2,a1,x1,0,1)."
    );
    let received = |agent| {
        run.notebook(AgentId(agent))
            .tables
            .received()
            .unwrap()
            .facts()
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    assert_eq!(received(1), ["solution(a1,x1,1)."]);
    assert_eq!(received(2), ["solution(a1,x1,1).", "solution(a2,x2,0)."]);
    assert_eq!(answer(&run), "45: 1 0 0");

    let metrics = &run.metrics;
    assert_eq!(
        (metrics.messages.of("tree"), metrics.messages.of("UTIL"), metrics.messages.of("VALUE")),
        (4, 2, 2)
    );
    assert_eq!(
        (
            metrics.util_rows,
            metrics.util_size_largest,
            metrics.util_size_total,
            metrics.induced_width
        ),
        (6, 12, 16, 2)
    );
    let a3 = &Snapshot::of(run.steps(), 3).agents[2];
    assert_eq!((a3.parent, &a3.pseudo_parents[..]), (Some(AgentId(1)), &[AgentId(0)][..]));
}

#[test]
fn the_generated_rules_are_the_papers() {
    let run = run(TRIANGLE);
    let rules = |program: Option<&dpop_asp::Program>| {
        let text = program.unwrap().to_string().replace("\n    ", " ");
        text.lines().skip(1).take(3).map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(
        rules(run.notebook(AgentId(1)).programs.util_program()),
        [
            "table_row_a2(U,X1) :- x1_cons_x2(V0,X1,X2), V0 != #inf, table_max_a3(V1,X1,X2), U = V0 + V1.",
            "table_max_a2(U,X1) :- value(x1,X1), table_row_a2(_,X1), U = #max{ V : table_row_a2(V,X1) }.",
            "table_info(a2,a1,x1,0,1).",
        ]
    );
    assert_eq!(
        rules(run.notebook(AgentId(1)).programs.value_program()),
        [
            "{ row(U,X2) } :- solution(a1,x1,X1), table_max_a2(U,X1), x1_cons_x2(V0,X1,X2), table_max_a3(V1,X1,X2), U = V0 + V1.",
            ":- not 1 { row(U,X2) } 1.",
            "solution(a2,x2,X2) :- row(U,X2).",
        ]
    );
}

#[test]
fn three_rows_of_the_power_line_survive() {
    let run = run(include_str!("../../../../static/examples/power-line.lp"));
    assert_eq!(
        util_facts(&run, 1),
        "table_min_a2(0,0). table_min_a2(2,1). table_min_a2(4,2). table_info(a2,a1,x12,0,2)."
    );
}

#[test]
fn an_agent_knows_only_its_own_constraints() {
    let run = run(include_str!("../../../../static/examples/tree.lp"));
    let module: String =
        run.notebook(AgentId(4)).module().statements.iter().map(ToString::to_string).collect();
    assert!(
        module.contains("f45(9,1,1).")
            && !["f14", "x1", "a1"].iter().any(|other| module.contains(other)),
        "{module}"
    );
}

#[test]
fn awkward_names_and_domains_work() {
    let run = run(include_str!("../../../../tests/instances/awkward.lp"));
    assert_eq!(answer(&run), r#"36: "sky blue" 3 1 0 b 2"#);
    assert!(util_facts(&run, 2).starts_with("table_max_room_a_2'("), "{}", util_facts(&run, 2));
}

#[test]
fn a_tie_goes_to_the_first_value_declared() {
    let run = run(
        "variable(x). value(x,(red;green;blue)). constraint(f). scope(f,x). f(1,red). f(2,green). f(2,blue).",
    );
    assert_eq!(answer(&run), "2: green");
    assert!(run.steps().iter().any(|step| matches!(step.kind, StepKind::Choose { ties: 2, .. })));
}

#[test]
fn the_heuristic_and_the_root_shape_the_tree() {
    let visits = |heuristic, root: Option<&str>| {
        let options = Options { heuristic, root: root.map(str::to_owned), ..Options::default() };
        let run = try_run(include_str!("../../../../static/examples/tree.lp"), &options, 1 << 30)
            .unwrap();
        let visited = run.steps().iter().filter_map(|step| match step.kind {
            StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } => {
                Some(agent.0 + 1)
            }
            _ => None,
        });
        visited.collect::<Vec<_>>()
    };
    assert_eq!(visits(Heuristic::MaxDegree, None), [1, 4, 5, 2, 3]);
    assert_eq!(visits(Heuristic::MinDegree, None), [2, 1, 3, 4, 5]);
    assert_eq!(visits(Heuristic::Declared, None), [1, 2, 3, 4, 5]);
    assert_eq!(visits(Heuristic::MaxDegree, Some("a5")), [5, 4, 1, 2, 3]);
}

#[test]
fn rules_may_read_other_constraints_and_the_vocabulary() {
    let text = "variable(x;y;z). value(x,1..2). value(y,1..2). value(z,7). agent(a;b;c). owner(a,x;b,y;c,z).
        constraint(f). scope(f,z). f(10,7).
        constraint(g). scope(g,x). scope(g,y).
        g(U+A*B+Z,A,B) :- f(U,_), scope(g,1,X), value(X,A), value(y,B), value(z,Z).";
    assert_eq!(answer(&run(text)), "31: 2 2 7");
}

#[test]
fn faults_found_while_solving_are_errors() {
    let two = "variable(x;y). value((x;y),0..1). constraint(f;g). scope((f;g),x). scope(g,y).";
    let cases = [
        (
            "f(1,0). g(high,A,B) :- value(x,A), value(y,B).",
            "the rules of `g` give a utility that is not an integer",
        ),
        (
            "f(#sup,A) :- value(x,A). g(1,0,0).",
            "the rules of `f` give a utility that is not an integer",
        ),
        ("f(9223372036854775807,0). g(1,0,0).", "does not fit in 64 bits"),
        ("f(1,0) :- p, -p. p. -p. g(1,0,0).", "the rules of `f` contradict each other"),
    ];
    for (rules, message) in cases {
        let errors =
            try_run(&format!("{two} {rules}"), &Options::default(), 1 << 30).err().unwrap();
        assert!(errors[0].message.contains(message), "{errors:?}");
    }
    let warned = run(&format!("{two} f(1/A,A) :- value(x,A). g(1,1,0)."));
    assert_eq!((answer(&warned).as_str(), warned.warnings.len()), ("2: 1 0", 1));
}

#[test]
fn a_limit_keeps_the_trace_and_names_the_agent() {
    let text = "variable(x;y;z). value((x;y;z),1..900). constraint(f). scope(f,(x;y;z)).
        f(A+B,A,B,C) :- value(x,A), value(y,B), value(z,C), C = 1.";
    let run = try_run(text, &Options::default(), 1 << 20).unwrap();
    assert!(
        matches!(
            run.ending(),
            Ending::Limit { limit: Limit::Memory(_), agent: Some(AgentId(2)), rows: 10_000.., .. }
        ),
        "{:?}",
        run.ending()
    );
    assert_eq!((run.metrics.messages.of("tree"), run.metrics.messages.of("UTIL")), (4, 0));
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let agents = 10_000;
    let mut text = format!("variable(x(1..{agents})). value(X,0..1) :- variable(X).");
    for at in 1..agents {
        text += &format!(
            "constraint(f{at}). scope(f{at},x({at})). scope(f{at},x({at}+1)). f{at}(1,0,1;1,1,0;0,0,0)."
        );
    }
    let solve = move || {
        let options = Options { agents: Agents::Variables, ..Options::default() };
        let run = try_run(&text, &options, 1 << 30).unwrap();
        matches!(run.ending(), Ending::Optimal { utility: 9_999, .. })
    };
    assert!(
        std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap()
    );
}
