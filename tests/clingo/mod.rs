//! Comparisons with real clingo. They need its Python package, so only `cargo xtask test` runs them.

mod generator;
mod joins;
mod nested;
mod oracle;
mod propositional;

use std::path::{Path, PathBuf};
use std::process::Command;

use generator::{CONSTRUCTS, Generator};
use oracle::{assert_agreement, beyond_doubt, clingo, is_refused};

/// How many programs a test generates. `DPOP_PROGRAMS` overrides the `usual` number.
fn program_count(usual: u64) -> u64 {
    std::env::var("DPOP_PROGRAMS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
#[ignore = "needs clingo"]
fn written_cases_agree() {
    let cases: Vec<String> = include_str!("cases.lp").split("\n\n").map(str::to_owned).collect();
    assert_agreement(&cases);
}

#[test]
#[ignore = "needs clingo"]
fn generated_programs_agree() {
    let count = program_count(5000);
    let mut generator = Generator::new(1);
    let mut programs: Vec<String> = (0..count).map(|_| generator.program()).collect();
    programs.retain(|text| !is_refused(text));
    let answers = assert_agreement(&programs);

    assert_eq!(generator.reached, CONSTRUCTS.into());
    let share = |models: fn(usize) -> bool| {
        answers.iter().flatten().filter(|all| models(all.len())).count() as u64 * 100 / count
    };
    assert!(share(|_| true) >= 90, "nearly all programs are valid");
    let none = share(|n| n == 0);
    let one = share(|n| n == 1);
    let many = share(|n| n > 3);
    assert!(none >= 5 && one >= 20 && many >= 10, "{none}%, {one}% and {many}% have 0, 1 and many");
}

#[test]
#[ignore = "needs clingo"]
fn dense_recursion_agrees() {
    let count = program_count(5000);
    let programs = (0..count).map(propositional::small).filter(|text| !is_refused(text));
    let answers = assert_agreement(&beyond_doubt(programs.collect()));
    assert!(answers.iter().flatten().filter(|all| all.len() > 1).count() as u64 >= count / 4);
    assert!(answers.len() as u64 >= count * 3 / 4, "most are not refused");
}

#[test]
#[ignore = "needs clingo"]
fn programs_with_many_conflicts_agree() {
    let count = program_count(200);
    let answers = assert_agreement(&(0..count).map(propositional::hard).collect::<Vec<_>>());
    let with = |models: fn(usize) -> bool| {
        answers.iter().flatten().filter(|all| models(all.len())).count()
    };
    assert!(with(|n| n == 0).min(with(|n| (2..300).contains(&n))) as u64 >= count / 10);
}

#[test]
#[ignore = "needs clingo"]
fn large_joins_agree() {
    let programs: Vec<String> = (0..250).map(joins::program).collect();
    let answers = assert_agreement(&programs);
    assert!(answers.iter().flatten().filter(|answers| !answers[0].is_empty()).count() >= 200);
}

#[test]
#[ignore = "needs clingo"]
fn nested_extrema_agree() {
    let count = program_count(200);
    let programs: Vec<String> = (0..count).map(nested::program).collect();
    let answers = assert_agreement(&programs);
    let count = programs.len();
    assert!(
        answers.iter().flatten().filter(|answers| !answers[0].is_empty()).count() >= count * 3 / 4
    );
    assert!(answers.iter().flatten().filter(|answers| answers.len() > 1).count() >= count / 5);

    // Showing the innermost table keeps it from being unfolded.
    let gains =
        programs.iter().filter(|text| 2 * work(text) < work(&format!("{text} #show best6/7.")));
    assert!(gains.count() >= count / 4, "branch and bound saves half the work in many");
}

/// The steps that grounding a program takes.
fn work(text: &str) -> u64 {
    let budget = dpop_asp::Budget::unlimited();
    dpop_asp::ground(&dpop_asp::parse(text, 0).unwrap(), &budget).unwrap();
    budget.work_done()
}

#[test]
#[ignore = "needs clingo"]
fn long_sums_agree() {
    let answers = assert_agreement(&(0..60).map(nested::long_sum).collect::<Vec<_>>());
    assert!(answers.iter().flatten().filter(|answers| !answers[0].is_empty()).count() >= 50);
}

#[test]
#[ignore = "needs clingo"]
fn printed_programs_mean_the_same_to_clingo() {
    let mut generator = Generator::new(2);
    let programs: Vec<String> = (0..500).map(|_| generator.program()).collect();
    let printed: Vec<String> = programs
        .iter()
        .map(|text| dpop_asp::Language::Full.parse(text, 0).unwrap().to_string())
        .collect();
    assert_eq!(clingo(&printed), clingo(&programs));
}

fn dpop(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_dpop")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The atoms of those facts in a trace that start with `prefix`.
fn traced_facts<'a>(trace: &'a str, prefix: &str) -> Vec<&'a str> {
    let lines = trace.lines().map(str::trim);
    let facts = lines.filter(|line| line.ends_with(").") && !line.contains(":-"));
    facts.filter(|fact| fact.starts_with(prefix)).map(|fact| &fact[..fact.len() - 1]).collect()
}

/// Checks each agent's programs in clingo: against our evaluator, and against the run's own facts.
fn check_programs(instance: &Path, options: &[&str]) {
    let instance = instance.to_str().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let written = dpop(
        &[&["programs", instance, "--out", folder.path().to_str().unwrap()], options].concat(),
    );
    let programs: Vec<String> =
        written.lines().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let answers = assert_agreement(&programs);

    let trace = dpop(&[&["trace", instance], options].concat());
    let mut tables = traced_facts(&trace, "table_m");
    let solution = traced_facts(&trace, "solution");
    let mut from_clingo: Vec<&str> = Vec::new();
    for (path, answers) in written.lines().zip(&answers) {
        let answers = answers.as_ref().expect("clingo accepts every program");
        if path.ends_with(".util.lp") {
            assert_eq!(answers.len(), 1, "{path}");
            let shown = |atom: &&String| atom.starts_with("table_m");
            let sends_rules =
                |atom: &String| trace.contains(&format!("{}U", &atom[..=atom.find('(').unwrap()]));
            if answers[0].iter().find(shown).is_some_and(sends_rules) {
                continue;
            }
            from_clingo.extend(
                answers[0].iter().map(String::as_str).filter(|atom| atom.starts_with("table_m")),
            );
        } else if !trace.contains("The problem has no solution") {
            let chosen =
                |atoms: &&Vec<String>| atoms.iter().all(|atom| solution.contains(&atom.as_str()));
            assert_eq!(answers.iter().filter(chosen).count(), 1, "{path}");
        }
    }
    // A program repeats the tables that are in it.
    tables.sort_unstable();
    tables.dedup();
    from_clingo.sort_unstable();
    assert_eq!(tables, from_clingo, "{instance}");
}

fn instances() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folders = ["static/examples", "tests/instances"]
        .map(|folder| std::fs::read_dir(root.join(folder)).unwrap());
    let instances: Vec<_> =
        folders.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    assert!(instances.len() >= 8);
    instances
}

/// Checks that the central program of an instance has the optimum that the agents find.
fn check_central_program(instance: &Path) {
    let instance = instance.to_str().unwrap();
    let program = dpop(&["convert", instance, "--to", "central"]);
    let optimal = assert_agreement(&[program]).remove(0).expect("clingo accepts it");
    let cost = |atoms: &Vec<String>| {
        let written = atoms.iter().find_map(|atom| atom.strip_prefix("cost 0: "));
        written.map_or(0.0, |cost| cost.parse().unwrap())
    };
    let solved: serde_json::Value =
        serde_json::from_str(&dpop(&["solve", instance, "--json"])).unwrap();
    let lp = dpop(&["convert", instance, "--to", "lp"]);
    let places = (1..10).find(|places| lp.contains(&format!("decimals({places})"))).unwrap_or(0);
    let scale = 10f64.powi(places) * if lp.contains("objective(max)") { -1.0 } else { 1.0 };
    let expected = solved["utility"].as_f64().map(|utility| (utility * scale).round());
    assert_eq!(optimal.first().map(cost), expected, "{instance}");
}

#[test]
#[ignore = "needs clingo"]
fn central_programs_have_the_agents_optimum() {
    for instance in instances() {
        check_central_program(&instance);
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    for seed in (1..=20).map(|seed| seed.to_string()) {
        let options = ["--variables", "7", "--domain", "3", "--p2", "0.25", "--seed", &seed];
        std::fs::write(&file, dpop(&[&["generate", "random"], &options[..]].concat())).unwrap();
        check_central_program(file.path());
    }
}

#[test]
#[ignore = "needs clingo"]
fn agents_programs_give_the_same_facts_in_clingo() {
    let power = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&power, dpop(&["generate", "power", "--domain", "7"])).unwrap();
    check_programs(power.path(), &[]);
    for instance in instances() {
        check_programs(&instance, &[]);
        for bound in ["max-rows=0", "max-rows=3"] {
            check_programs(&instance, &["--algorithm", "asp-dpop-programs", "--param", bound]);
        }
        check_programs(
            &instance,
            &["--agents", "variables", "--encoding", "facts", "--heuristic", "min-degree"],
        );
    }
}

#[test]
#[ignore = "needs clingo and DPOP_CORPUS"]
fn corpus_programs_give_the_same_facts_in_clingo() {
    let corpus = std::env::var("DPOP_CORPUS").expect("DPOP_CORPUS names the corpus folder");
    for name in [
        "variable-va5-1",
        "variable-va10-4",
        "variable-va15-2",
        "p1-c3-2",
        "p2-p7-1",
        "domain-d3-4",
    ] {
        check_programs(&Path::new(&corpus).join(format!("paper/{name}.xml")), &[]);
    }
}
