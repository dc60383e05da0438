//! An agent with more best choices than can be listed still takes the first.

use std::rc::Rc;

use dpop_model::{AgentId, Options};
use dpop_solver::{Conditions, Limits, solve};

#[test]
fn the_first_of_too_many_ties_is_found_without_listing_them() {
    let thirty = "agent(a). variable(x(1..30)). value(x(1..30),(2;0;1)). owner(a,x(1..30)).";
    let differ = |i| {
        format!(
            "constraint(f{i}). scope(f{i},(x({i});x({}))). f{i}(1,A,B) :- A=0..2, B=0..2, A!=B.",
            i + 1
        )
    };
    let below = "variable(y). value(y,0..1). constraint(g). scope(g,(y;x(2))). g(0,0,2). g(-5,1,1). g(-5,1,0).";
    let cases = [
        (String::new(), 0, "2".repeat(30)),
        ((1..30).map(differ).collect(), 29, "20".repeat(15)),
        (format!("objective(min). {below}"), -5, format!("20{}1", "2".repeat(28))),
    ];
    for (more, optimum, first) in cases {
        let instance =
            dpop_formats::read_text("ties.lp", &format!("{thirty} {more}")).unwrap().instance;
        let root = if more.contains("variable(y)") { Some("y".to_owned()) } else { None };
        let options = Options { root, ..Options::default() };
        let run = solve(
            &instance,
            &options,
            Conditions::new(Limits { memory: 64 << 20, seconds: None }, Rc::new(|| 0.0)),
        )
        .unwrap();
        let (utility, values) = run.ending().solution().unwrap();
        assert_eq!((utility, values.iter().map(ToString::to_string).collect()), (optimum, first));
        let notebook = run.notebook(AgentId(0));
        assert_eq!(notebook.programs.more_ties(), Some(dpop_solver::MoreTies::Certain));
        let program = dpop_asp::ground(
            notebook.programs.value_program().unwrap(),
            &dpop_asp::Budget::unlimited(),
        );
        assert_eq!(program.unwrap().answer_sets().count(), 1);
    }
}
