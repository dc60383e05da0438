//! The worked solution and the worksheet, and what holds for every handout.

use std::collections::BTreeSet;

use dpop_engine::{Example, Export, ExportRequest, Steps};
use dpop_formats::Layout;
use dpop_model::Algorithm;

use crate::support::{example, export, solved};

fn handout(text: &str, algorithm: Algorithm, wanted: ExportRequest) -> Result<Export, String> {
    export(&mut solved(text, algorithm).0, wanted)
}

fn all_kinds() -> [ExportRequest; 3] {
    let slides = ExportRequest::Slides(Steps::All, Layout::Automatic);
    [slides, ExportRequest::Solution, ExportRequest::Worksheet]
}

#[test]
fn a_worksheet_has_the_problem_but_no_answer() {
    // Each sum of these cells has four digits, and is no cell.
    let text = "variable(x;y;z). value((x;y;z),0..1). constraint(f;g). scope(f,(x;y)). scope(g,(y;z)).
        f(1001,0,0). f(1002,0,1). f(1003,1,0). f(1004,1,1). g(2010,0,0). g(2020,0,1). g(2030,1,0). g(2040,1,1).";
    for algorithm in Algorithm::all() {
        let worked = handout(text, algorithm, ExportRequest::Solution).unwrap().text;
        let blank = handout(text, algorithm, ExportRequest::Worksheet).unwrap().text;
        for page in [&worked, &blank] {
            assert!(page.contains("The constraint graph") && page.contains("<td>2040</td>"));
        }
        let sums = (1..=4).flat_map(|f| (1..=4).map(move |g| (3000 + f + 10 * g).to_string()));
        assert!(sums.clone().any(|sum| worked.contains(&sum)));
        assert!(!sums.clone().any(|sum| blank.contains(&sum)), "{algorithm}");
        assert!(
            !blank.contains("The pseudo-tree\"") && !blank.contains("<h3></h3>"),
            "{algorithm}"
        );
        assert_eq!(blank.contains("counts losses"), worked.contains(" loss"), "{algorithm}");
    }
}

#[test]
fn the_forms_of_a_worksheet_tell_nothing_of_the_answers() {
    // Both have their best values from round 1 on, and those are opposite.
    let with = |cells: &str| {
        format!(
            "variable(x;y). value((x;y),0..1). initial_value((x;y),0). constraint(f). scope(f,(x;y)).
             f(1,0,0). f(0,1,1). {cells}"
        )
    };
    let forms = |text: &str, algorithm| {
        let sheet = handout(text, algorithm, ExportRequest::Worksheet).unwrap().text;
        sheet[sheet.find("<article>").unwrap()..].to_owned()
    };
    for algorithm in [Algorithm::AspDpop, Algorithm::Dpop, Algorithm::Mgm] {
        let first = forms(&with("f(9,0,1). f(0,1,0)."), algorithm);
        assert_eq!(first, forms(&with("f(0,0,1). f(9,1,0)."), algorithm));
    }
}

#[test]
fn a_worksheet_of_many_rounds_says_where_it_stops() {
    let sheet = handout(example("triangle"), Algorithm::MaxSum, ExportRequest::Worksheet).unwrap();
    assert!(sheet.warnings.starts_with("The worksheet asks for the first "));
    assert!(sheet.text.contains(" of Max-Sum by hand."));
    let picture = &sheet.text[..sheet.text.find("</svg>").unwrap()];
    assert!(picture.contains(">x1_cons_x2<"), "a factor has its name");
}

#[test]
fn a_problem_that_cannot_be_done_by_hand_gets_no_worksheet() {
    let error = handout(example("clocks"), Algorithm::Dpop, ExportRequest::Worksheet).unwrap_err();
    assert_eq!(
        error,
        "This problem is too large to be done by hand: it has 4 agents, and a join of 1,296 rows. Take a smaller one for a worksheet."
    );
}

#[test]
fn a_worked_solution_ends_where_the_run_has_settled() {
    let worked = handout(example("local-optima"), Algorithm::Mgm, ExportRequest::Solution).unwrap();
    assert!(worked.warnings.ends_with("to round 50, so it ends here."));
    assert!(worked.text.contains(&worked.warnings) && worked.text.contains("<h2>The result</h2>"));
    assert!(worked.text.matches("<article").count() < 50);
}

#[test]
fn numbers_are_in_the_problems_own_units() {
    let text = "decimals(1). variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)).
        f(15*A+B,A,B) :- value(x,A), value(y,B).";
    for wanted in all_kinds() {
        let page = handout(text, Algorithm::AspDpop, wanted).unwrap().text;
        assert!(page.contains("<td>1.6</td>") && !page.contains("<td>16</td>"));
        assert_eq!(page.contains("<pre>"), page.contains("each number times 10."));
    }
}

#[test]
fn each_handout_has_a_name_of_its_own() {
    let mut names = BTreeSet::new();
    for example in ["triangle.lp", "tree.lp"].map(|file| Example::named(file).unwrap()) {
        for algorithm in [Algorithm::Dpop, Algorithm::Mgm] {
            names.extend(all_kinds().map(|it| handout(example.text, algorithm, it).unwrap().name));
        }
    }
    assert_eq!(names.len(), 12);
    assert!(names.contains("the-papers-triangle-mgm-worksheet.html"), "{names:?}");
}

#[test]
fn a_users_words_stay_text_in_every_handout() {
    let text = r#"title("<i>\"t"). variable(x;y). label(x,"<i>x"). value((x;y),("<i>";"<i>&")).
        constraint(f). label(f,"<i>f"). scope(f,(x;y)). f(1,"<i>","<i>&"). f(2,"<i>&","<i>")."#
        .replace("title(\"", "title(\"\u{1}");
    for algorithm in [Algorithm::AspDpop, Algorithm::HDpop, Algorithm::Mgm] {
        let (mut engine, _) = solved(&text, algorithm);
        for wanted in all_kinds() {
            let page = export(&mut engine, wanted).unwrap().text;
            assert!(page.contains("<title>\u{fffd}&lt;i&gt;&quot;t</title>"), "{algorithm}");
            assert!(page.contains("&lt;i&gt;&amp;"), "{algorithm}");
            assert!(!page.contains("<i>") && !page.contains('\u{1}'), "{algorithm}");
        }
    }
}
