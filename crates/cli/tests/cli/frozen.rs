//! What users have stored opens for ever. Add to `tests/frozen`, and never change what is there.

use crate::dpop::{Outcome, dpop};
use dpop_formats::{Draft, Layout, Link, Mode};
use dpop_model::{Agents, Encoding, Heuristic, Schedule};
use dpop_tutor::practice::Exercise;

fn frozen(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/frozen/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn solved(text: &str) -> String {
    let Outcome { code, out, errors } = dpop(&["solve", "-"], text);
    assert_eq!((code, errors.as_str()), (0, ""));
    out.lines()
        .take_while(|line| !line.starts_with("messages"))
        .skip(1)
        .map(str::trim)
        .collect::<Vec<_>>()
        .join(" ")
}

const ANSWER: &str = "utility: 1.75 (min) assignment: Room A = 2 y = high z = 1";

#[test]
fn version_1_files_open() {
    assert_eq!(solved(&frozen("v1.lp")), ANSWER);
}

#[test]
fn version_1_links_open_with_their_options_and_steps() {
    assert_eq!(
        solved(&frozen("v1-plain.link")),
        "utility: 45 (max) assignment: x1 = 1 x2 = 0 x3 = 0"
    );
    assert_eq!(Link::decode(&frozen("v1-plain.link")).unwrap().step.as_deref(), Some("util a2"));

    let text = frozen("v1-full.link");
    let Link { lp, options, mode, step, agent, layout, .. } = Link::decode(&text).unwrap();
    assert_eq!((lp, solved(&text).as_str()), (frozen("v1.lp"), ANSWER));
    assert_eq!(
        (options.encoding, options.agents, options.heuristic),
        (Encoding::Facts, Agents::Variables, Heuristic::MinDegree)
    );
    assert_eq!((options.root.as_deref(), options.seed), (Some("y"), Some(7)));
    assert_eq!(options.schedule, Schedule::Overlapping(7));
    assert_eq!(
        (mode, step.as_deref(), agent.as_deref(), layout),
        (Mode::Explore, Some("project x"), Some("z"), Layout::Drawn)
    );
}

#[test]
fn version_1_links_may_have_a_schedule_apart_from_their_seed() {
    let links = frozen("v1-schedules.link");
    let options = links.lines().map(|link| Link::decode(link).unwrap().options);
    assert_eq!(
        options.map(|options| (options.seed, options.schedule)).collect::<Vec<_>>(),
        [(Some(5), Schedule::InOrder), (None, Schedule::Overlapping(8))]
    );
}

#[test]
fn a_link_may_ask_for_the_narrow_tree_and_lands_on_the_same_tree() {
    let link = frozen("v1-narrow.link");
    assert_eq!(Link::decode(&link).unwrap().options.heuristic, Heuristic::Narrow);
    let trace = dpop(&["trace", "-"], &link).out;
    let tree: Vec<&str> = trace.lines().filter(|line| line.contains("passes the token")).collect();
    assert_eq!(tree.join("\n"), frozen("v1-narrow-tree.txt").trim_end());
}

#[test]
fn version_1_names_of_steps_are_all_found() {
    let steps = "start,root a1,visit a2,back-edges a3,return a3,separator a2,join a2,project a2,util a2,choose a2,value a2,end";
    for step in steps.split(',') {
        assert_eq!(
            dpop(&["link", "tests/frozen/v1-plain.link", "--step", step], "").code,
            0,
            "{step}"
        );
    }
}

#[test]
fn version_1_drafts_open_with_what_was_unfinished() {
    let Draft { name, title, saved, lp, typed, rules, .. } =
        Draft::decode(&frozen("v1-draft.json")).unwrap();
    assert_eq!(
        (&*name, &*title, saved, solved(&lp).as_str()),
        ("rooms.lp", "Rooms", 1_797_840_000, ANSWER)
    );
    assert_eq!(
        (typed, rules),
        (Some(lp + "variable(w"), vec![("g".to_owned(), "g(2*".to_owned())])
    );
    assert_eq!(
        Draft::decode(&frozen("v1-draft.json").replace("\"version\":1", "\"version\":2")),
        None
    );
}

#[test]
fn version_1_links_open_with_their_exercises_sweeps_and_searches() {
    let link = Link::decode(&frozen("v1-practise.link")).unwrap();
    let exercise: Exercise = dpop_formats::read_settings(&link.practise.unwrap()).unwrap();
    assert_eq!(
        (link.mode, exercise.tree, exercise.util, exercise.value, exercise.seed),
        (Mode::Practise, false, true, false, 3)
    );

    let Outcome { out: csv, errors, .. } =
        dpop(&["compare", "-", "--csv"], &frozen("v1-sweep.link"));
    let settings = |line: &str| line.split(',').take(9).collect::<Vec<_>>().join(" ");
    let expected = [
        "0.5 0.25 1 asp-dpop-facts",
        "0.5 0.25 1 h-dpop",
        "1 0.25 1 asp-dpop-facts",
        "1 0.25 1 h-dpop",
    ];
    assert_eq!(
        csv.lines().skip(1).map(settings).collect::<Vec<_>>(),
        expected.map(|run| format!("random 4 2 3 {run} optimal")),
        "{errors}"
    );

    let search = frozen("v1-search.link");
    assert_eq!(
        dpop(&["link", "-", "--step", &Link::decode(&search).unwrap().step.unwrap()], &search).code,
        0
    );
}

/// Each line has a step's number and headline in 0.1.0, and the link that its `dpop` made to that step.
#[test]
fn a_link_to_each_released_algorithm_lands_on_the_same_step() {
    for line in frozen("v1-algorithms.tsv").lines() {
        let [number, headline, address] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let link = Link::decode(address).unwrap();
        let instance = dpop_formats::read_text("link", &link.lp).unwrap().instance;
        let limits = dpop_solver::Limits { memory: 1 << 28, seconds: None };
        let run = dpop_solver::solve(
            &instance,
            &link.options,
            dpop_solver::Conditions::new(limits, std::rc::Rc::new(|| 0.0)),
        )
        .unwrap();
        let step = run.find_step(&link.step.unwrap()).unwrap();
        let words = dpop_tutor::narrate(&run).nth(step).unwrap();
        assert_eq!(((step + 1).to_string().as_str(), words.headline.as_str()), (number, headline));
    }
}
