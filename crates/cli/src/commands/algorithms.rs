//! `dpop algorithms`: what each algorithm is, and what can be set for it.

use std::io::{self, Write};

use dpop_model::Algorithm;
use dpop_solver::{Descriptor, Parameter, descriptor, descriptors};

pub(crate) fn algorithms(only: Option<Algorithm>, out: &mut impl Write) -> io::Result<()> {
    let Some(descriptor) = only.map(descriptor) else {
        for descriptor in descriptors() {
            write_summary(descriptor, out)?;
        }
        return Ok(());
    };
    write_summary(descriptor, out)?;
    writeln!(out, "\nsource: {}", descriptor.citation)?;
    writeln!(out, "family: {}", descriptor.family)?;
    writeln!(out, "topology: {}", descriptor.topology)?;
    let proves = if descriptor.proves_optimality { "yes" } else { "no" };
    writeln!(out, "proves optimality: {proves}")?;
    writeln!(out, "messages: {}", descriptor.messages.join(", "))?;
    // The lines are numbered through all phases.
    let mut number = 0;
    for phase in descriptor.phases {
        writeln!(out, "\n{}{}", phase.name, phase.direction)?;
        for line in phase.pseudocode {
            number += 1;
            writeln!(out, "{number:>4}  {}", line.text)?;
        }
    }
    Ok(())
}

fn write_summary(descriptor: &Descriptor, out: &mut impl Write) -> io::Result<()> {
    let Descriptor { algorithm, summary, parameters, .. } = descriptor;
    writeln!(out, "{algorithm}\n  {}: {summary}.", algorithm.title())?;
    for Parameter { name, about, allowed, default, .. } in *parameters {
        writeln!(out, "  --param {name}={default}  ({allowed})\n      {about}")?;
    }
    Ok(())
}
