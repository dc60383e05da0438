//! Slides, the worked solution and the worksheet.

use crate::support::{export, solved};
use dpop_engine::{EXAMPLES, Engine, Export, ExportRequest, Steps};
use dpop_formats::Layout;
use dpop_model::Algorithm;
use dpop_solver::StepKind;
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
        let (mut engine, recording) = solved(EXAMPLES[0].text, algorithm);
        let deck = deck(&mut engine, Steps::All).unwrap();
        let count = recording.steps.len();
        let numbers = numbers(&deck);
        assert_eq!(numbers.len(), count.min(300));
        assert_eq!(numbers[0], 1);
        assert_eq!(numbers.last(), Some(&count));
        assert!(numbers.is_sorted_by(|a, b| a < b));
        assert_eq!(!deck.warnings.is_empty(), count > 300);
        assert_eq!(deck.text.contains("Thinned to 300"), count > 300);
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
    let (mut engine, recording) = solved(EXAMPLES[0].text, Algorithm::AspDpop);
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
    let (mut engine, _) = solved(EXAMPLES[2].text, Algorithm::Dpop);
    let first = deck(&mut engine, Steps::Range(1, 1)).unwrap();
    let more = 7 - first.text.matches("<h3>").count();
    assert!(first.text.contains(&format!("… and {more} more constraints")));
    assert_eq!(first.name, "slides-dpop.html");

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
        assert!(least >= 0.75, "{}: {least}", example.file);
        wide += deck.matches("class=\"slide wide\"").count();
    }
    assert!(wide > 0);
}

#[test]
fn a_worksheet_has_the_problem_and_the_steps_but_no_answer() {
    // Each sum of these cells has four digits, and is no cell.
    let text = "variable(x;y;z). value((x;y;z),0..1). constraint(f;g). scope(f,(x;y)). scope(g,(y;z)).
        f(1001,0,0). f(1002,0,1). f(1003,1,0). f(1004,1,1). g(2010,0,0). g(2020,0,1). g(2030,1,0). g(2040,1,1).";
    for algorithm in Algorithm::all() {
        let (mut engine, recording) = solved(text, algorithm);
        let worked = export(&mut engine, ExportRequest::Solution).unwrap().text;
        let blank = export(&mut engine, ExportRequest::Worksheet).unwrap().text;
        let third_round =
            recording.steps.iter().position(|it| it.kind == StepKind::Round { round: 3 });
        let asked = third_round.map_or(recording.steps.len(), |at| at + 1);
        for (page, last) in [(&worked, recording.steps.len()), (&blank, asked)] {
            assert!(page.contains("The constraint graph") && page.contains("<td>2040</td>"));
            assert!(page.contains(&format!("<b>{last}. ")));
            assert!(!page.contains(&format!("<b>{}. ", last + 1)));
        }
        // The total of random starting values is given.
        let tasks = &blank[blank.find("step open").unwrap()..];
        let sums = (1..=4).flat_map(|f| (1..=4).map(move |g| (3000 + f + 10 * g).to_string()));
        assert!(sums.clone().any(|sum| worked.contains(&sum)));
        assert!(!sums.clone().any(|sum| tasks.contains(&sum)), "{algorithm}: {tasks}");
        assert!(!blank.contains("The pseudo-tree\"") && !blank.contains("<figure>"));
        assert!(!blank.contains("<h3></h3>"), "{algorithm} has a table without a title");
        assert_eq!(blank.contains("counts losses"), worked.contains(" loss"), "{algorithm}");
    }
}

#[test]
fn a_worksheet_of_many_rounds_says_where_it_stops() {
    let (mut engine, _) = solved(EXAMPLES[0].text, Algorithm::Mgm);
    let sheet = export(&mut engine, ExportRequest::Worksheet).unwrap();
    assert!(sheet.warnings.starts_with("The worksheet stops after round 3 of 50."));
    assert!(sheet.text.contains("Carry out the first 3 rounds of MGM by hand."));
}

#[test]
fn a_users_words_stay_text_in_every_handout() {
    let text = r#"title("<i>\"t"). variable(x;y). label(x,"<i>x"). value((x;y),("<i>";"<i>&")).
        constraint(f). label(f,"<i>f"). scope(f,(x;y)). f(1,"<i>","<i>&"). f(2,"<i>&","<i>")."#
        .replace("title(\"", "title(\"\u{1}");
    for algorithm in [Algorithm::AspDpop, Algorithm::HDpop, Algorithm::Mgm] {
        let (mut engine, _) = solved(&text, algorithm);
        let slides = ExportRequest::Slides(Steps::All, Layout::Automatic);
        for wanted in [slides, ExportRequest::Solution, ExportRequest::Worksheet] {
            let page = export(&mut engine, wanted).unwrap().text;
            assert!(page.contains("<title>\u{fffd}&lt;i&gt;&quot;t</title>"), "{algorithm}");
            assert!(page.contains("&lt;i&gt;&amp;"), "{algorithm}");
            assert!(!page.contains("<i>") && !page.contains('\u{1}'), "{algorithm}");
        }
    }
}
