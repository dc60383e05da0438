//! `dpop programs`: the programs that each agent evaluated, as files for clingo.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use dpop_asp::Program;
use dpop_model::AgentId;
use dpop_solver::{Run, descriptor, descriptors};

use crate::arguments::ProblemArgs;
use crate::failure::{Failure, tell};
use crate::input::{Problem, finish};

pub(crate) fn programs(
    arguments: &ProblemArgs,
    folder: &Path,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let problem = Problem::read(arguments)?;
    if !descriptor(problem.options.algorithm).has_programs() {
        let flags = descriptors().filter(|other| other.has_programs());
        let flags: Vec<_> =
            flags.map(|other| format!("`--algorithm {}`", other.algorithm)).collect();
        let title = problem.options.algorithm.title();
        return Err(Failure::bad_input(format!(
            "{title} generates no programs; only {} does",
            flags.join(" or ")
        )));
    }
    let run = problem.solve(&arguments.limits)?;
    let cannot = |path: &Path, error: io::Error| {
        Failure::bad_input(format!("cannot write {}: {error}", path.display()))
    };
    fs::create_dir_all(folder).map_err(|error| cannot(folder, error))?;
    let mut paths = Vec::new();
    for (agent, stem) in run.instance.agent_ids().zip(file_stems(&run)) {
        let notebook = run.notebook(agent);
        for (kind, program) in [
            ("util", notebook.programs.util_program()),
            ("value", notebook.programs.value_program()),
        ] {
            let (Some(program), path) = (program, folder.join(format!("{stem}.{kind}.lp"))) else {
                continue;
            };
            write_program(&path, program).map_err(|error| cannot(&path, error))?;
            paths.push(path);
        }
    }
    if !run.fits_in_32_bits() {
        tell(
            "warning: these programs may need numbers beyond 32 bits, which clingo wraps around; \
             `dpop asp` does not",
        );
    }
    paths.iter().try_for_each(|path| writeln!(out, "{}", path.display()))?;
    finish(run)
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
    let stem = |agent: AgentId| {
        let name = run.instance[agent].name.to_string();
        let is_safe = name.starts_with(char::is_alphanumeric)
            && name.len() <= 100
            && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
        let mut stem = if is_safe { name } else { run.notebook(agent).identifier().to_owned() };
        while !taken.insert(stem.to_lowercase()) {
            stem = format!("{stem}_{}", agent.0 + 1);
        }
        stem
    };
    run.instance.agent_ids().map(stem).collect()
}
