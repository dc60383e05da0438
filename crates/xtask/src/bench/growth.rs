//! How the time grows when an instance of some shape becomes ten times as large.

use std::fmt::Write;

use anyhow::{Result, ensure};

use super::dpop::Dpop;
use super::print_heading;

/// The algorithms that are run on stars. Branch and bound is exponential there, as on most graphs.
const ON_STARS: [&str; 9] =
    ["asp-dpop", "asp-dpop-programs", "dpop", "h-dpop", "mb-dpop", "dsa", "mgm", "mgm2", "max-sum"];
const GRID_HEIGHT: usize = 4;

pub(super) fn run(dpop: &Dpop) -> Result<()> {
    print_heading(&["Shape", "Size", "Time", "Time at ten times the size", "Ratio"]);
    for algorithm in ON_STARS {
        let flags = format!("--algorithm {algorithm}");
        print_row(&format!("Star, {algorithm}"), 1000, |size| solve(dpop, &flags, &star(size)?))?;
    }
    print_row("Chain", 1000, |size| solve(dpop, "", &graph(size, (1..size).zip(0..))?))?;
    print_row("Grid of 4 rows", 1000, |size| solve(dpop, "", &grid(size)?))?;
    print_row("One owner of a tree", 1000, |size| solve(dpop, "", &one_owner(size)?))?;
    print_row("Two recursive atoms, `dpop asp`", 10_000, |size| recur(dpop, size))
}

/// `seconds` tells the time at a size.
fn print_row(name: &str, size: usize, seconds: impl Fn(usize) -> Result<f64>) -> Result<()> {
    let small = seconds(size)?;
    let large = seconds(10 * size)?;
    println!("| {name} | {size} | {small:.2} s | {large:.2} s | {:.1} |", large / small);
    Ok(())
}

/// The median time of three whole processes. Each fails unless it has found an assignment.
fn solve(dpop: &Dpop, flags: &str, instance: &str) -> Result<f64> {
    Ok(dpop.middle_run(3, flags, &dpop.write(instance)?)?.seconds)
}

/// Variables of three values, with a table of utilities from 0 to 9 for each of the `pairs`.
fn graph(variables: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Result<String> {
    let mut text = format!("variable(x(0..{})). value(X,0..2) :- variable(X).\n", variables - 1);
    for (number, (one, other)) in pairs.enumerate() {
        let name = format!("f{number}");
        write!(text, "constraint({name}). scope({name},x({one})). scope({name},x({other})).")?;
        for cell in 0..9 {
            let utility = (number + 1) * (cell + 3) * (cell + 7) % 101 % 10;
            write!(text, " {name}({utility},{},{}).", cell / 3, cell % 3)?;
        }
        text.push('\n');
    }
    Ok(text)
}

fn star(variables: usize) -> Result<String> {
    graph(variables, (1..variables).map(|leaf| (0, leaf)))
}

/// Its variables are numbered row by row, so that the default tree is too wide.
fn grid(variables: usize) -> Result<String> {
    let columns = variables / GRID_HEIGHT;
    let across = (0..variables).filter(|at| at % columns > 0).map(|at| (at - 1, at));
    let down = (columns..variables).map(|at| (at - columns, at));
    graph(variables, across.chain(down))
}

fn one_owner(variables: usize) -> Result<String> {
    let tree = graph(variables, (1..variables).map(|at| (at * 7 / 10, at)))?;
    Ok(tree + "agent(a). owner(a,X) :- variable(X).\n")
}

/// The time of a recursion of so many `rounds`, each of which joins two predicates that it derives.
fn recur(dpop: &Dpop, rounds: usize) -> Result<f64> {
    let program = dpop.write(&format!(
        "place(0,0). speed(0,1).
        place(T+1,P+S) :- place(T,P), speed(T,S), T < {rounds}.
        speed(T+1,1+(P+S)\\5) :- place(T,P), speed(T,S), T < {rounds}.
        #show P : place({rounds},P). #show."
    ))?;
    let mut place = 0;
    let mut speed = 1;
    for _ in 0..rounds {
        place += speed;
        speed = 1 + place % 5;
    }
    let printed = dpop.output("asp", &program)?;
    ensure!(printed.contains(&format!("\n{place}\n")), "the recursion gives {printed}");
    dpop.seconds_of("asp", &program)
}
