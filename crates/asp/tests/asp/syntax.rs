//! Properties of the parser and the printer.

use dpop_asp::{Budget, Language, Sources, ground, parse, substitute_constants};
use proptest::prelude::*;

use crate::seeded;

const TOKENS: &[&str] = &[
    "p",
    "q",
    "-p",
    "X",
    "Y",
    "_",
    "1",
    "0",
    "-",
    "+",
    "*",
    "**",
    "/",
    "\\",
    "|",
    "..",
    ".",
    ". ",
    ",",
    ";",
    ":",
    ":-",
    "(",
    ")",
    "{",
    "}",
    "=",
    "<",
    "!=",
    " not ",
    "#count",
    "#sum",
    "#min",
    "#max",
    "#inf",
    "#show ",
    "#const ",
    "\"",
    "\"é\"",
    "%",
    "%*",
    "*%",
    "\n",
    " ",
    "é",
    "p(X)",
    "q(1..2)",
    ":~",
    "[",
    "]",
    "@",
    "#minimize",
    "#true",
    "#script",
    "#end",
    "&",
    "#program ",
];

fn term() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["1", "-2", "a", "X", "_", "\"s\\n\\\"\"", "#sup", "()"])
        .prop_map(str::to_owned);
    leaf.prop_recursive(4, 24, 2, |inner| {
        let shapes = [
            "A+B", "A-B", "A*B", "A/B", "A\\B", "A**B", "A..B", "-A", "|A|", "(A)", "(A,)",
            "(A,B)", "(A;B)", "f(A)", "f(A,B;B)",
        ];
        (prop::sample::select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn statement() -> impl Strategy<Value = String> {
    let shapes = vec![
        "p(A).",
        "-p(A;B,C) :- not -q, A < B.",
        ":- not A = B, q(C).",
        "A { p(B) : q, not r; s } C.",
        "{ p(A) } = B :- q(C).",
        "p :- A < #sum{ B,C : q(A); : r; 1 } != C.",
        "p :- not { not q(A) : B > C } B.",
        "p :- A = #min{}, #max{ B } >= C.",
        "#const n = A.",
        "#show -p/2. #show.",
        ":- .",
        "p(A); not q(B) : r, not not q(C); A < B.",
        "not p(A) :- q(B) : r; #false : ; not A < B <= C.",
        "A #sum+{ B : p(C) : r; : not r } :- not not { A = B; #true }.",
        ":~ q(A), not not r. [A@B,C]",
        "#maximize{ A,B : r; C@1 }. #minimize{}.",
        "#show A : q(B). #show (C). #defined -p/2. #program base.",
    ];
    (prop::sample::select(shapes), term(), term(), term())
        .prop_map(|(shape, a, b, c)| shape.replace('A', &a).replace('B', &b).replace('C', &c))
}

/// The tree without its spans, which differ between two texts of the same program.
fn shape(text: &str) -> String {
    let tree = format!("{:?}", Language::Full.parse(text, 0).unwrap());
    tree.split("Span {").map(|part| part.split_once('}').map_or(part, |(_, rest)| rest)).collect()
}

fn survives(text: &str) {
    let mut sources = Sources::default();
    let file = sources.add("test.lp", text.to_owned());
    let result = Language::Full.parse(text, file).and_then(|program| {
        ground(&program, &Budget::new(1 << 20, None)).map_err(|e| e.diagnostics())
    });
    match result {
        Ok(grounding) => assert!(grounding.answer_sets().take(3).all(|answer| answer.is_ok())),
        Err(errors) => assert!(sources.render(&errors).starts_with("error: "), "{text}"),
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_gets_an_answer_or_an_error(text in any::<String>()) {
        survives(&text);
    }

    #[test]
    fn any_tokens_get_an_answer_or_an_error(tokens in prop::collection::vec(prop::sample::select(TOKENS), 0..14)) {
        survives(&tokens.concat());
    }

    #[test]
    fn any_statement_gets_an_answer_or_an_error(text in statement()) {
        survives(&format!("q. q(1..2). {{ r }}. {text}"));
    }

    #[test]
    fn printing_and_parsing_gives_the_same_tree(text in statement()) {
        let printed = Language::Full.parse(&text, 0).unwrap().to_string();
        // The core language writes `not` before a comparison as its opposite.
        if let (Ok(core), false) = (parse(&text, 0), text.starts_with(":- not")) {
            prop_assert_eq!(core.to_string(), &*printed);
        }
        prop_assert_eq!(shape(&printed), shape(&text), "printed as {}", printed);
    }
}

/// Stored exercises are looked up by this spelling.
#[test]
fn the_core_language_prints_a_negated_comparison_as_its_opposite() {
    let text = "{ p : not 1 < 2 } :- not X = 1, { q : not X > 2 }.
        r :- 1 #sum{ 1 : not 3 <= 4 }.";
    let expected = "{ p : 1 >= 2 } :- X != 1, { q : X <= 2 }.\nr :- 1 #sum{ 1 : 3 > 4 }.\n";
    assert_eq!(parse(text, 0).unwrap().to_string(), expected);
}

#[test]
fn constants_are_substituted_in_every_kind_of_statement() {
    let text = "#const n = 2. p(n) :- q(n) : r(n). #minimize{ n@n,n : p(n) }.";
    let mut program = Language::Full.parse(text, 0).unwrap();
    substitute_constants(&mut program).unwrap();
    assert_eq!(program.to_string(), "p(2) :- q(2) : r(2).\n#minimize{ 2@2,2 : p(2) }.\n");
}

#[test]
fn each_construct_prints_as_it_was_written() {
    let text = "\
#program base.
#defined -q/1.
a; not b : c, not not d; X < 2 :- p(X).
done :- p(X) : q(X), 1 <= X <= 3; not #false, not X = 1.
1 #sum+{ W,I : take(I) : weight(I,W) } 9.
:~ late(X), not not rain. [2@1,X]
#maximize{ V,I : take(I), worth(I,V); 1@2 }.
#show P : age(P,A), A > 17.
";
    assert_eq!(Language::Full.parse(text, 0).unwrap().to_string(), text);
}
