//! `dpop programs`: the programs that each agent evaluated, as files for clingo.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use dpop_asp::Program;
use dpop_model::Algorithm;
use dpop_solver::{Run, descriptor, descriptors};

use crate::arguments::ProblemArgs;
use crate::failure::{Failure, tell};
use crate::input::{Problem, Trace, finish};

pub(crate) fn programs(
    arguments: &ProblemArgs,
    folder: &Path,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let problem = Problem::read(arguments)?;
    if !descriptor(problem.options.algorithm).has_programs() {
        return Err(has_no_programs(problem.options.algorithm));
    }
    let run = problem.solve(&arguments.limits, Trace::Unwanted)?;
    fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
    let mut paths = Vec::new();
    for (agent, stem) in run.instance.agent_ids().zip(file_stems(&run)) {
        let programs = &run.notebook(agent).programs;
        let kinds = [("util", programs.util_program()), ("value", programs.value_program())];
        for (kind, program) in kinds {
            let Some(program) = program else { continue };
            let path = folder.join(format!("{stem}.{kind}.lp"));
            write_program(&path, program).map_err(|error| cannot_write(&path, &error))?;
            paths.push(path);
        }
    }
    if !run.fits_in_32_bits() {
        tell(
            "warning: these programs may need numbers beyond 32 bits, which clingo wraps around; \
             `dpop asp` does not",
        );
    }
    for path in paths {
        writeln!(out, "{}", path.display())?;
    }
    finish(run)
}

fn has_no_programs(algorithm: Algorithm) -> Failure {
    let others = descriptors().filter(|other| other.has_programs());
    let flags: Vec<_> = others.map(|other| format!("`--algorithm {}`", other.algorithm)).collect();
    let title = algorithm.title();
    Failure::bad_input(format!("{title} generates no programs; only {} does", flags.join(" or ")))
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::bad_input(format!("cannot write {}: {error}", path.display()))
}

fn write_program(path: &Path, program: &Program) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    write!(file, "{program}")?;
    file.flush()
}

/// Each agent's own name if that is safe in a file name, and its identifier if not. No two are
/// the same, even on a file system that ignores case.
fn file_stems(run: &Run) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut stems = Vec::new();
    for agent in run.instance.agent_ids() {
        let name = run.instance[agent].name.to_string();
        let mut stem =
            if is_safe_stem(&name) { name } else { run.notebook(agent).identifier().to_owned() };
        while !taken.insert(stem.to_lowercase()) {
            stem = format!("{stem}_{}", agent.0 + 1);
        }
        stems.push(stem);
    }
    stems
}

fn is_safe_stem(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.len() <= 100
        && name.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter))
}
