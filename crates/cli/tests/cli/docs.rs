//! The commands and examples in the docs and in `--help`.

use std::fs;
use std::rc::Rc;

use crate::dpop::{Outcome, dpop};
use dpop_asp::Clock;
use dpop_solver::Limits;
use dpop_tutor::lesson::Lesson;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The content of each code block in this language.
fn blocks(language: &str) -> Vec<String> {
    let pages = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let texts = pages
        .filter(|path| path.extension().unwrap() == "md")
        .chain([format!("{ROOT}/README.md").into()]);
    let texts: String = texts.map(|path| fs::read_to_string(path).unwrap()).collect();
    texts
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(&format!("{language}\n")))
        .map(str::to_owned)
        .collect()
}

#[test]
fn each_dpop_command_succeeds() {
    let scratch = tempfile::tempdir().unwrap();
    let text = blocks("sh").concat() + &dpop(&["--help"], "").out;
    let lines: Vec<&str> =
        text.lines().map(str::trim).filter(|line| line.starts_with("dpop ")).collect();
    assert!(lines.len() >= 10, "{lines:?}");
    for line in lines {
        // Nothing may be written into the checkout.
        let folder = scratch.path().to_str().unwrap();
        let line = line
            .replace("--out programs", &format!("--out {folder}"))
            .replace(" programs/", &format!(" {folder}/"));
        let mut piped = String::new();
        for command in line.split(" | ") {
            let arguments: Vec<&str> = command.split(' ').skip(1).collect();
            let Outcome { code, out, errors } = dpop(&arguments, &piped);
            assert!(code == 0 && !out.is_empty(), "{line}: {errors}");
            piped = out;
        }
    }
}

#[test]
fn each_instance_is_solved() {
    let instances = blocks("prolog");
    assert!(!instances.is_empty());
    for instance in instances {
        let Outcome { code, out, errors } = dpop(&["solve", "-"], &instance);
        assert!(code == 0 && out.starts_with("status: optimal") && errors.is_empty(), "{errors}");
    }
}

#[test]
fn the_example_lesson_has_its_numbers() {
    let example = |name: &str| fs::read_to_string(format!("{ROOT}/static/examples/{name}")).ok();
    let limits = Limits { memory: 1 << 28, seconds: None };
    let clock: Clock = Rc::new(|| 0.0);
    let page = Lesson::parse(&blocks("toml")[0])
        .unwrap()
        .pages(&example, limits, &clock)
        .unwrap()
        .remove(0);
    assert_eq!(page.text, "a3 sends 4 rows, one for each combination of x1 and x2.");
    assert_eq!(page.question.unwrap().answer, "40");
}

#[test]
fn each_link_of_the_lecture_plan_has_todays_example_and_its_step() {
    let plan = fs::read_to_string(format!("{ROOT}/docs/teaching.md")).unwrap();
    let examples = fs::read_dir(format!("{ROOT}/static/examples")).unwrap();
    let examples: Vec<_> =
        examples.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let links: Vec<_> =
        plan.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: ")).collect();
    assert!(links.len() > 10);
    for (name, address) in links {
        let link = dpop_formats::Link::decode(address).unwrap();
        assert!(plan.contains(&format!("][{name}]")) && examples.contains(&link.lp), "{name}");
        let Outcome { code, errors, .. } =
            dpop(&["link", address, "--step", link.step.as_deref().unwrap_or("end")], "");
        assert_eq!((code, errors.as_str()), (0, ""), "{name}");
    }
}

#[test]
fn the_template_for_lessons_has_its_numbers() {
    let text = fs::read_to_string(format!("{ROOT}/static/lesson-template.toml")).unwrap();
    let limits = Limits { memory: 1 << 28, seconds: None };
    let clock: Clock = Rc::new(|| 0.0);
    let pages = Lesson::parse(&text).unwrap().pages(&|_| None, limits, &clock).unwrap();
    assert_eq!(pages[1].question.as_ref().unwrap().answer, "3");
    assert!(pages[2].text.ends_with("although 8 is possible."));
    let Outcome { out, .. } = dpop(&["solve", &pages[2].view.encode().unwrap()], "");
    assert!(out.contains("utility: 7 "), "{out}");
}
