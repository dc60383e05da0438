//! Decks of slides.

use crate::support::{example, export, solved};
use dpop_engine::{EXAMPLES, Engine, Example, Export, ExportRequest, Steps};
use dpop_formats::Layout;
use dpop_model::Algorithm;
use maud::Render;

fn deck(engine: &mut Engine, steps: Steps) -> Result<Export, String> {
    export(engine, ExportRequest::Slides(steps, Layout::Automatic))
}

/// The number of each slide's step, and its HTML.
fn slides(deck: &Export) -> Vec<(usize, &str)> {
    let parts = deck.text.split("id=\"step-").skip(1).map(|rest| rest.split_once('"').unwrap());
    parts.map(|(number, html)| (number.parse().unwrap(), html)).collect()
}

fn numbers(deck: &Export) -> Vec<usize> {
    slides(deck).into_iter().map(|(number, _)| number).collect()
}

#[test]
fn each_algorithm_has_a_slide_for_each_step_or_says_that_it_has_fewer() {
    for algorithm in Algorithm::all() {
        let (mut engine, recording) =
            solved(Example::named("triangle.lp").unwrap().text, algorithm);
        let deck = deck(&mut engine, Steps::All).unwrap();
        let count = recording.steps.len();
        let numbers = numbers(&deck);
        let has_settled = deck.text.contains("so it ends here.");
        assert!(has_settled || numbers.len() == count.min(300), "{algorithm}");
        assert_eq!(numbers[0], 1);
        assert_eq!(numbers.last(), Some(&count));
        assert!(numbers.is_sorted_by(|a, b| a < b));
        let is_thinned = numbers.len() == 300 && count > 300;
        assert_eq!(!deck.warnings.is_empty(), is_thinned);
        assert_eq!(deck.text.contains("Thinned to 300"), is_thinned);
        for (number, html) in slides(&deck) {
            let headline = recording.narration[number - 1].headline.render().into_string();
            assert!(html.contains(&headline));
            assert_eq!(html.matches("<circle cx").count().min(3), 3, "{algorithm} {number}");
            assert!(
                !html.contains("rem\"></aside>"),
                "{algorithm} has nothing beside step {number}"
            );
        }
    }
}

#[test]
fn a_phase_or_a_range_is_cut_out() {
    let (mut engine, recording) =
        solved(Example::named("triangle.lp").unwrap().text, Algorithm::AspDpop);
    let util = deck(&mut engine, Steps::Phase(1)).unwrap();
    let expected = (1..=24).filter(|number| recording.steps[number - 1].phase == Some(1));
    assert_eq!(numbers(&util), expected.collect::<Vec<_>>());
    assert!(util.text.contains("table_max_a2(45,1)."));
    assert_eq!(numbers(&deck(&mut engine, Steps::Range(23, 24)).unwrap()), [23, 24]);
    for (first, last) in [(0, 3), (5, 4), (1, 25)] {
        let error = deck(&mut engine, Steps::Range(first, last)).unwrap_err();
        assert!(error.ends_with("the run has the steps 1 to 24."), "{error}");
    }
    assert!(deck(&mut engine, Steps::Phase(9)).is_err());
}

#[test]
fn the_first_slide_says_how_many_constraints_it_leaves_out() {
    let (mut engine, _) = solved(Example::named("back-edges.lp").unwrap().text, Algorithm::Dpop);
    let first = deck(&mut engine, Steps::Range(1, 1)).unwrap();
    let more = 7 - first.text.matches("<h3>").count();
    assert!(first.text.contains(&format!("… and {more} more constraints")));

    let table = |it| format!("constraint({it}). scope({it},(x;y)). {it}(1,0..1,0..1).");
    let six =
        format!("variable(x;y). value((x;y),0..1). {}", ('a'..='f').map(table).collect::<String>());
    let first = deck(&mut solved(&six, Algorithm::Dpop).0, Steps::Range(1, 1)).unwrap().text;
    assert_eq!(first.matches("<table>").count(), 6);
    assert!(!first.contains("more constraint"));
}

#[test]
fn each_examples_tables_stay_legible_and_wide_ones_take_room_from_the_picture() {
    let mut wide = 0;
    for example in EXAMPLES {
        let deck = deck(&mut solved(example.text, Algorithm::AspDpop).0, Steps::All).unwrap().text;
        let sizes =
            deck.split("<aside style=\"font-size: ").skip(1).map(|rest| rest[..4].parse().unwrap());
        let least = sizes.fold(f64::MAX, f64::min);
        assert!(least >= 0.88, "{}: {least}", example.file);
        wide += deck.matches("class=\"slide wide\"").count();
    }
    assert!(wide > 0);
}

#[test]
fn a_deck_ends_where_the_run_has_settled_unless_a_range_is_asked_for() {
    let (mut engine, recording) = solved(example("local-optima"), Algorithm::Mgm);
    let whole = deck(&mut engine, Steps::All).unwrap();
    assert!(numbers(&whole).len() < 50, "{:?}", numbers(&whole));
    assert_eq!(whole.text.matches("to round 50, so it ends here.").count(), 1);
    assert_eq!(numbers(&whole).last(), Some(&recording.steps.len()));
    assert_eq!(numbers(&deck(&mut engine, Steps::Range(200, 202)).unwrap()), [200, 201, 202]);
}

#[test]
fn no_slide_has_a_value_fact_twice() {
    let (mut engine, _) = solved(example("triangle"), Algorithm::AspDpop);
    let value = deck(&mut engine, Steps::Phase(2)).unwrap();
    for (number, html) in slides(&value) {
        let panel = &html[html.find("<aside").unwrap()..html.find("</aside").unwrap()];
        assert_eq!(
            panel.matches("solution(a1,x1,1).").count(),
            usize::from(![21, 23].contains(&number)),
            "{panel}"
        );
    }
}

#[test]
fn a_decision_diagram_comes_with_its_utilities() {
    let (mut engine, _) = solved(example("triangle"), Algorithm::HDpop);
    let util = deck(&mut engine, Steps::Phase(1)).unwrap();
    let mut diagrams = slides(&util);
    diagrams.retain(|(_, html)| html.contains("The decision diagram"));
    assert!(diagrams[0].1.contains("<td>40</td>"));
    assert!(diagrams.iter().all(|(_, html)| html.contains("<table>")));
}
