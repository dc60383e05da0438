//! Every algorithm keeps the memory limit. The judge is a counting allocator, which is why these
//! tests are a program of their own.

use std::fmt::Write;
use std::rc::Rc;

use dpop_asp::Limit;
use dpop_model::{Agents, Algorithm, Instance, Options};
use dpop_solver::{Conditions, Descriptor, Ending, Limits, descriptors, solve};

/// The budget estimates sizes, and a list that grows has room to spare.
const TOLERANCE: f64 = 1.15;
/// The time limit, by a clock that advances a millisecond whenever it is read.
const SECONDS: f64 = 20_000.0;

/// A tree with a few more edges. Only unequal values are allowed, so ABT has work to do too.
fn sparse(agents: usize) -> Instance {
    let mut text = format!("variable(x(0..{})). value(X,0..2) :- variable(X).\n", agents - 1);
    let branches = (1..agents).map(|at| (at * 7 / 10, at));
    let shortcuts = (20..agents).step_by(20).map(|at| (at * 7 / 10 * 7 / 10, at));
    for (a, b) in branches.chain(shortcuts) {
        write!(text, "constraint(c{a}_{b}). scope(c{a}_{b},x({a};{b})).").unwrap();
        for (first, second) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
            write!(text, " c{a}_{b}({},{first},{second}).", (a * first + b * second) % 10).unwrap();
        }
        text.push('\n');
    }
    dpop_formats::read_text("sparse.lp", &text).unwrap().instance
}

/// Whether the memory limit stopped the run, and the most bytes that it had at once.
fn run(
    instance: &Instance,
    descriptor: &Descriptor,
    memory: u64,
    keeps_trace: bool,
) -> (bool, u64) {
    let mut options = Options::default();
    options.set_algorithm(descriptor.algorithm);
    run_with(instance, &options, memory, keeps_trace)
}

fn run_with(instance: &Instance, options: &Options, memory: u64, keeps_trace: bool) -> (bool, u64) {
    // A search would go on for years in little memory.
    let readings = std::cell::Cell::new(0.0);
    let clock = Rc::new(move || readings.replace(readings.get() + 1.0));
    let limits = Limits { memory, seconds: Some(SECONDS) };
    let mut is_stopped = false;
    let counted = allocation_counter::measure(|| {
        let conditions = Conditions { keeps_trace, ..Conditions::new(limits, clock) };
        let run = solve(instance, options, conditions).unwrap();
        is_stopped = matches!(run.ending(), Ending::Limit { limit: Limit::Memory(_), .. });
    });
    (is_stopped, counted.bytes_max)
}

#[test]
fn a_small_limit_stops_every_algorithm_before_it_takes_more() {
    let instance = sparse(3000);
    let memory = 4 << 20;
    for descriptor in descriptors() {
        let (is_stopped, peak) = run(&instance, descriptor, memory, false);
        assert!(is_stopped, "{} was not stopped", descriptor.algorithm);
        assert!(peak as f64 <= TOLERANCE * memory as f64, "{}: {peak}", descriptor.algorithm);
    }
}

/// Higher limits let a run get past its setting up, to its messages, its tables and its trace.
#[test]
fn no_algorithm_passes_a_limit_at_any_stage() {
    let instance = sparse(600);
    for descriptor in descriptors() {
        for megabytes in [4, 6, 8] {
            for keeps_trace in [false, true] {
                let memory = megabytes << 20;
                let (_, peak) = run(&instance, descriptor, memory, keeps_trace);
                let ratio = peak as f64 / memory as f64;
                let algorithm = descriptor.algorithm;
                assert!(ratio <= TOLERANCE, "{algorithm} at {megabytes} MB: {ratio}");
            }
        }
    }
}

#[test]
fn a_local_search_keeps_the_limit_on_the_long_lines_of_a_wide_rule() {
    let mut text = "agent(a(0..1)). variable(x(0..15)). constraint(f).\n".to_owned();
    let mut columns = Vec::new();
    let mut body = Vec::new();
    for at in 0..16 {
        writeln!(text, "value(x({at}),0..3). owner(a({}),x({at})). scope(f,x({at})).", at % 2)
            .unwrap();
        columns.push(format!("X{at}"));
        body.push(format!("value(x({at}),X{at})"));
    }
    write!(text, "f(|{}-9|,{}) :- {}.", columns.join("+"), columns.join(","), body.join(","))
        .unwrap();
    let instance = dpop_formats::read_text("wide.lp", &text).unwrap().instance;
    let mut options = Options::default();
    options.set_algorithm(Algorithm::Mgm);
    options.agents = Agents::Owners;
    options.parameters.insert("rounds".to_owned(), "2".to_owned());
    for memory in [4 << 20, 8 << 20, 12 << 20, 16 << 20] {
        let (_, peak) = run_with(&instance, &options, memory, false);
        assert!(peak as f64 <= TOLERANCE * memory as f64, "{peak} of {memory}");
    }
}
