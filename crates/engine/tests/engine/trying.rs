//! The values that a user tries by hand, against the solver and brute force.

use dpop_engine::{
    EXAMPLES, Engine, FIRST_STORY, Framing, NumberKind, Reply, Request, RunView, Score,
    ScoreRequest, Screen,
};
use dpop_formats::Attempt;
use dpop_layout::Point;
use dpop_model::{Algorithm, SeededRng};

use crate::support::{example, solved};

pub(crate) fn score(engine: &mut Engine, text: &str, values: &[usize]) -> Score {
    let attempt = Attempt { values: values.to_vec(), best: values.to_vec() };
    let request = ScoreRequest { name: String::new(), text: text.to_owned(), attempt };
    let Reply::Scored(score) = engine.handle(Request::Score(request)) else { panic!() };
    score.unwrap()
}

fn all_assignments(sizes: &[usize]) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for &size in sizes {
        all = all
            .iter()
            .flat_map(|start| (0..size).map(move |at| [&start[..], &[at]].concat()))
            .collect();
    }
    all
}

fn single_changes(values: &[usize], sizes: &[usize]) -> Vec<Vec<usize>> {
    let mut changes = Vec::new();
    for (variable, &size) in sizes.iter().enumerate() {
        for at in 0..size {
            let mut changed = values.to_vec();
            changed[variable] = at;
            changes.push(changed);
        }
    }
    changes
}

#[test]
fn the_best_of_all_scores_is_what_the_agents_find() {
    for stem in [
        "routers",
        "queens",
        "antennas",
        "sensors",
        "meetings",
        "triangle",
        "infeasible",
        "power-line",
    ] {
        let text = example(stem);
        let (mut engine, recording) = solved(text, Algorithm::AspDpop);
        let problem = &recording.problem;
        let mut best = problem.start.clone();
        let mut last = None;
        for values in all_assignments(&problem.sizes) {
            let request = ScoreRequest {
                name: String::new(),
                text: text.to_owned(),
                attempt: Attempt { values, best },
            };
            let Reply::Scored(Ok(score)) = engine.handle(Request::Score(request)) else { panic!() };
            best = score.attempt.best;
            last = Some(score.best);
        }
        let expected = match stem {
            "routers" => "Your best was 2. The agents prove that nothing is lower.",
            "queens" => "You solved it. So did the agents.",
            "infeasible" => "Your best broke 1 constraint. Any values break at least one.",
            _ => "The agents prove that nothing is",
        };
        let words = problem.goal.compare(last.unwrap());
        assert!(words.contains(expected), "{stem}: {words}");
    }
}

#[test]
fn in_the_first_story_every_series_of_single_improvements_gets_stuck() {
    let text = FIRST_STORY.text;
    let (mut engine, recording) = solved(text, Algorithm::AspDpop);
    let problem = &recording.problem;
    assert_eq!(score(&mut engine, text, &problem.start).tally.sum, 7);
    let mut open = vec![problem.start.clone()];
    while let Some(values) = open.pop() {
        let now = score(&mut engine, text, &values);
        let mut better = single_changes(&values, &problem.sizes);
        better.retain(|changed| score(&mut engine, text, changed).tally.sum < now.tally.sum);
        assert_eq!(now.is_stuck, better.is_empty());
        if now.is_stuck {
            let card = problem.goal.card(now.tally, true);
            assert_eq!(
                (&*card.number, &*card.hint),
                ("4", "No single change helps, yet it can be lower.")
            );
        }
        open.extend(better);
    }
}

#[test]
fn the_numbers_that_count_on_the_graph_add_up_to_the_total() {
    let screen = Screen::new(Point::new(1600.0, 1200.0), 1.0);
    let mut rng = SeededRng::new(29);
    let mut compared = 0;
    for example in EXAMPLES.iter().filter(|example| example.file != "power-13.lp") {
        let (mut engine, recording) = solved(example.text, Algorithm::AspDpop);
        let run = RunView::new(recording);
        let problem = &run.recording.problem;
        for _ in 0..20 {
            let values: Vec<_> = problem.sizes.iter().map(|&size| rng.below(size)).collect();
            let score = score(&mut engine, example.text, &values);
            let numbers = run.scene_trying(&score, Framing::default(), screen).numbers;
            assert_eq!(numbers.iter().any(|number| number.words == "✕"), score.tally.broken > 0);
            if score.tally.broken == 0 {
                let counted = numbers.iter().filter(|number| number.kind != NumberKind::AtStake);
                let shown: f64 = counted
                    .flat_map(|it| it.words.split('+'))
                    .map(|it| it.parse::<f64>().unwrap())
                    .sum();
                let total: f64 = problem.goal.format(score.tally.sum).parse().unwrap();
                assert!((shown - total).abs() < 1e-9, "{} at {values:?}", example.file);
                compared += 1;
            }
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn a_local_search_starts_with_the_same_total_and_clashes() {
    for stem in ["routers", "triangle", "colouring", "local-optima"] {
        let (mut engine, recording) = solved(example(stem), Algorithm::Mgm);
        let run = RunView::new(recording);
        let score = score(&mut engine, example(stem), &run.recording.problem.start);
        let screen = Screen::new(Point::new(900.0, 700.0), 1.0);
        let start = run.recording.keys.iter().position(|key| key == "round 0").unwrap();
        let scenes = [
            run.scene(start, Framing::default(), screen),
            run.scene_trying(&score, Framing::default(), screen),
        ];
        let [observed, tried] =
            scenes.map(|scene| scene.edges.iter().map(|edge| edge.clashes).collect::<Vec<_>>());
        assert_eq!(observed, tried, "{stem}");
        let total = if score.tally.broken > 0 {
            "forbidden".to_owned()
        } else {
            format!("total {}", score.tally.sum)
        };
        assert_eq!(
            run.scene(start, Framing::default(), screen).standing,
            Some(format!("round 0: {total}"))
        );
    }
}

#[test]
fn a_reward_that_a_group_misses_is_no_clash() {
    let (mut engine, _) = solved(example("sensors"), Algorithm::AspDpop);
    let best = score(&mut engine, example("sensors"), &[0, 1, 1, 2, 2]);
    let terms: Vec<_> = best.terms.iter().map(|term| (term.utility, term.clashes)).collect();
    assert_eq!(terms, [(Some(0), false), (Some(10), false), (Some(7), false)]);
}

#[test]
fn a_rule_too_wide_for_a_table_is_scored() {
    let text = "variable(x;y;z). value((x;y;z),1..1000). constraint(f). scope(f,(x;y;z)).
        f(A+B+C,A,B,C) :- value(x,A), value(y,B), value(z,C), A < B.";
    let (mut engine, _) = solved(example("triangle"), Algorithm::AspDpop);
    assert_eq!(score(&mut engine, text, &[4, 99, 999]).terms[0].utility, Some(1105));
    assert_eq!(score(&mut engine, text, &[99, 4, 999]).tally.broken, 1);
}
