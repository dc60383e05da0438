//! How the cost of reading grows with a file: in each format, ten times the input beside one.

use std::fmt::Write;

use anyhow::Result;

use super::dpop::Dpop;
use super::print_heading;

/// Each format, with the command that writes it.
const FORMATS: [(&str, &str); 4] = [
    ("`.lp`", "convert --to lp"),
    ("XCSP", "convert --to xcsp"),
    ("pyDCOP", "convert --to pydcop"),
    ("Link", "link"),
];

pub(super) fn run(dpop: &Dpop) -> Result<()> {
    print_heading(&["Format", "Content", "Size", "Time", "Time / a tenth of the content"]);
    let contents = [
        ("40,000 constraints", [chain(4_001)?, chain(40_001)?]),
        ("a table of 500,000 rows", [table(50)?, table(500)?]),
    ];
    for (format, writer) in FORMATS {
        for (content, [small, large]) in &contents {
            // DOT has one line for each agent and constraint, so nearly all the time is reading.
            let measure = |lp: &str| -> Result<(f64, f64)> {
                let text = dpop.output(writer, &dpop.write(lp)?)?;
                let seconds = dpop.seconds_of("convert --to dot", &dpop.write(&text)?)?;
                Ok((text.len() as f64 / 1e6, seconds))
            };
            let (_, small_seconds) = measure(small)?;
            let (megabytes, seconds) = measure(large)?;
            let ratio = seconds / small_seconds;
            println!("| {format} | {content} | {megabytes:.1} MB | {seconds:.2} s | {ratio:.1} |");
        }
    }
    Ok(())
}

/// One constraint over a variable of `values` values, and one of a thousand.
fn table(values: usize) -> Result<String> {
    let mut text = format!("variable(x;y). value(x,1..{values}). value(y,1..1000).\n");
    text += "constraint(f). scope(f,x). scope(f,y).\n";
    for (x, y) in (1..=values).flat_map(|x| (1..=1000).map(move |y| (x, y))) {
        writeln!(text, "f({},{x},{y}).", x * y % 97)?;
    }
    Ok(text)
}

/// Each agent shares the paper's example table with the next.
fn chain(agents: usize) -> Result<String> {
    let mut text = format!("variable(x(1..{agents})). value(X,0..1) :- variable(X).\n");
    for (this, next) in (1..agents).zip(2..) {
        writeln!(text, "constraint(f{this}). scope(f{this},x({this})). scope(f{this},x({next})).")?;
        writeln!(text, "f{this}(5,0,0). f{this}(8,0,1). f{this}(20,1,0). f{this}(3,1,1).")?;
    }
    Ok(text)
}
