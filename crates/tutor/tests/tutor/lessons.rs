//! The lessons that come with the page, and what a lecturer is told about a faulty one.

use std::fs::read_to_string;
use std::rc::Rc;

use dpop_asp::Clock;
use dpop_solver::Limits;
use dpop_tutor::lesson::{Lesson, Page};

fn file(path: &str) -> Option<String> {
    read_to_string(format!("{}/../../static/{path}", env!("CARGO_MANIFEST_DIR"))).ok()
}

fn pages(text: &str) -> Result<Vec<Page>, String> {
    let clock: Clock = Rc::new(|| 0.0);
    Lesson::parse(text)?.pages(
        &|name| file(&format!("examples/{name}")),
        Limits { memory: 1 << 28, seconds: None },
        &clock,
    )
}

fn lesson(page: &str) -> Result<Vec<Page>, String> {
    pages(&format!(
        "title = 'T'\n[[page]]\n{page}\n[page.question]\ntext = 'Q'\nanswer = '{{optimum}}'"
    ))
}

fn listed() -> Vec<Vec<Page>> {
    let index = file("lessons/index.txt").unwrap();
    let read = |name| {
        pages(&file(&format!("lessons/{name}")).unwrap())
            .unwrap_or_else(|error| panic!("{name}: {error}"))
    };
    index.lines().filter(|line| !line.starts_with('#')).map(read).collect()
}

#[test]
fn each_listed_lesson_ends_in_a_question_and_a_recap() {
    let answers = listed().into_iter().map(|pages| {
        assert!(pages.len() >= 5 && pages.iter().all(|page| !page.text.contains('{')));
        let [.., last, recap] = &pages[..] else { panic!() };
        assert!(recap.text.starts_with("To sum up") && recap.view == last.view);
        last.question.clone().unwrap().answer
    });
    assert_eq!(
        answers.collect::<Vec<_>>(),
        [
            "9",
            "No constraint connects them",
            "33",
            "1",
            "24",
            "1000",
            "216",
            "There is no solution",
            "12",
            "Costs come back and count again",
            "Demo > Test"
        ]
    );
}

/// That also keeps a word such as "joins" from being taken for the term of a later lesson.
#[test]
fn the_first_page_with_a_term_explains_it() {
    let explanations = [
        ("neighbour", "Two that share a constraint are neighbours"),
        ("token", "One message, the token, goes"),
        ("root", "which is called the root"),
        ("depth-first search", "That is a depth-first search"),
        ("tree edge", "the line between them a tree edge"),
        ("back edge", "is called a back edge"),
        ("pseudo-parent", "hub is a pseudo-parent of a3"),
        ("pseudo-tree", "we have this: a pseudo-tree"),
        ("leaf", "a leaf, an agent without children"),
        ("separator", "Those variables are its separator"),
        ("join", "joins its two constraints: for every combination"),
        ("projects out", "projects out x3. It will make only one choice"),
        ("UTIL", "as the UTIL message, named after"),
        ("VALUE", "That is a VALUE message"),
        ("answer set", "answer set programming (ASP), a language"),
        ("facts", "those are called facts"),
        ("hard constraint", "is called a hard constraint"),
        ("pruned", "the others are pruned"),
        ("induced width", "Its number of variables is the induced width"),
        ("max-rows", "a bound on the rows of a table, called max-rows"),
        ("discloses", "a4 now knows them, although it is in none of them"),
        ("FORWARD", "passes the plan FORWARD to the next"),
        ("BACK", "sends the plan BACK to the one before"),
        ("context", "such assumptions are its context"),
        ("LB", "a lower bound, LB, and an upper bound, UB"),
        ("threshold", "an allowance, its threshold"),
        ("nogood", "are called a nogood"),
        ("local cost", "that is its local cost"),
        ("local optimum", "is called a local optimum"),
        ("joint gain", "What the two save is their joint gain"),
        ("factor graph", "that is the factor graph"),
        ("belief", "the sum is its belief"),
        ("damping", "is called damping"),
    ];
    let mut known = std::collections::BTreeSet::new();
    for Page { text, question, .. } in listed().concat() {
        let asked = question
            .map(|one| [one.text, one.hint, one.explanation, one.choices.join(". ")].join(" "));
        let text = format!("{text} {}", asked.unwrap_or_default());
        for (term, meaning) in dpop_tutor::find_terms(&text) {
            if meaning.is_some_and(|meaning| known.insert(meaning)) {
                let explains = |(word, words): &(&str, &str)| {
                    term.to_lowercase().starts_with(&word.to_lowercase()) && text.contains(words)
                };
                assert!(explanations.iter().any(explains), "“{term}” in: {text}");
            }
        }
    }
    assert_eq!(known.len(), explanations.len());
}

#[test]
fn lesson_files_of_version_1_open() {
    let plain = pages(include_str!("../../../../tests/frozen/v1-lesson.toml")).unwrap();
    assert_eq!((plain.len(), &*plain[4].question.clone().unwrap().answer), (5, "33"));
    let full = pages(include_str!("../../../../tests/frozen/v1-lesson-recap.toml")).unwrap();
    assert_eq!((&*full[1].text, full[1].constraints), ("It sends 6 rows.", true));
    assert_eq!(full[0].view.options.order, ["a3", "a2"]);
    let bounded =
        pages(include_str!("../../../../tests/frozen/v1-lesson-parameters.toml")).unwrap();
    assert_eq!(bounded[0].text, "2 programs disclose 2 constraints.");
}

#[test]
fn numbers_are_those_of_the_papers_example() {
    let requests = "{optimum} {value x1} {total 0 1 1} {cell x1_cons_x2 1 0} {cells x1_cons_x2} {allowed x1_cons_x2} {separator a3} \
        {combinations a3} {rows a2} {size a3} {util a2 0} {fact a3 1 1} {choice a2 0} {width} {largest} {sum} {messages} {dpop: sum} {{x}}";
    let page = lesson(&format!("example = 'triangle.lp'\ntext = '{requests}'")).unwrap().remove(0);
    assert_eq!(
        page.text,
        "45 1 19 20 4 4 x1 and x2 4 2 12 33 table_max_a3(40,1,1) 1 2 12 16 8 6 {x}"
    );
    let question = page.question.unwrap();
    assert_eq!(
        [" 45 ", "45.0", "4.5", "", "forty", "total = 45.", "x = 4", "45 = 4"]
            .map(|typed| question.accepts(typed)),
        [true, true, false, false, false, true, false, false]
    );
}

#[test]
fn a_fault_is_named_with_its_place() {
    let cases = [
        ("text = 'x'", "page 1: it needs an `example` or an `instance`"),
        ("text = 'x'\nexample = 'none.lp'", "page 1: there is no example `none.lp`"),
        ("text = 'x'\ninstance = 'variable(x'", "page 1: error: "),
        (
            "text = 'x'\nexample = 'triangle.lp'\nstep = 'util a1'",
            "page 1: the run has no step `util a1`",
        ),
        ("text = 'x'\nexample = 'triangle.lp'\nroot = 'b'", "page 1: the root `b` is not an agent"),
        (
            "text = '{util a3 0}'\nexample = 'triangle.lp'",
            "page 1: in `{util a3 0}`, it takes 2 values, for x1 and x2",
        ),
        ("text = '{util a2 7}'\nexample = 'triangle.lp'", "`7` is not a value of x1"),
        ("text = '{best}'\nexample = 'triangle.lp'", "that is nothing to ask of a run"),
        ("text = '{width'\nexample = 'triangle.lp'", "a `{` is not closed"),
        ("text = 'x'\nexample = 'infeasible.lp'", "the instance has no solution"),
        ("text = 'x'\nexampel = 'triangle.lp'", "line 4, column 1"),
    ];
    for (page, message) in cases {
        let error = lesson(page).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    assert_eq!(
        pages("title = 'T'\n[[page]]\ntext = 'x'").unwrap_err(),
        "its last page needs a [page.question]"
    );
}

#[test]
fn paragraphs_survive_windows_line_endings() {
    let page = lesson("example = 'triangle.lp'\r\ntext = '''\r\nOne\r\nline.\r\n \r\nTwo.\r\n'''")
        .unwrap()
        .remove(0);
    assert_eq!(page.text, "One line.\nTwo.");
}
