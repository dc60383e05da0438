//! Damaged inputs never make a reader panic or hang, and whatever is read can be written and read
//! again. `DPOP_FUZZ=seconds` makes each test go on for that long, with new seeds.

use std::rc::Rc;
use std::time::{Duration, Instant, SystemTime};

use base64::Engine;
use dpop_asp::{Budget, Clock, Language, Sources, ground};
use dpop_formats::{Draft, Link, write_lp};

const CASES: usize = 2000;
const NUMBERS: &str = "0 1 -1 2 63 64 200 0.5 1e308 1e-320 4294967296 9223372036854775807 -9223372036854775808 会 é \n \t";

fn clock() -> Clock {
    let start = Instant::now();
    Rc::new(move || start.elapsed().as_secs_f64() * 1000.0)
}

/// Cuts a text into its words, and each other character by itself.
fn tokens(text: &str) -> Vec<&str> {
    let is_sign = |letter: char| !letter.is_alphanumeric();
    let mut tokens = Vec::new();
    for part in text.split_inclusive(is_sign) {
        let (word, sign) = part.split_at(part.trim_end_matches(is_sign).len());
        tokens.extend([word, sign].into_iter().filter(|token| !token.is_empty()));
    }
    tokens
}

/// Gives `check` one of the `samples` with a few of its tokens changed, again and again. It says
/// whether the text was accepted, and such texts become samples too.
fn fuzz(samples: &[&str], words: &str, check: impl Fn(&str) -> bool) {
    let seconds = std::env::var("DPOP_FUZZ")
        .ok()
        .map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let seed = seconds.map_or(1, |_| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let mut next = crate::seeded::numbers(seed);
    let start = Instant::now();
    let words: Vec<&str> = words.split(' ').chain(NUMBERS.split(' ')).chain([" "]).collect();
    let mut pool: Vec<String> = samples.iter().map(|&sample| sample.to_owned()).collect();
    let mut cases = 0;
    let mut accepted = 0;
    while cases < CASES || seconds.is_some_and(|seconds| start.elapsed() < seconds) {
        let sample = pool[next(pool.len())].clone();
        let mut tokens = tokens(&sample);
        for _ in 0..=next(3) {
            let place = next(tokens.len());
            let from = next(tokens.len());
            let new = match next(5) {
                0 => Vec::new(),
                1 => tokens[from..(from + next(12)).min(tokens.len())]
                    .repeat([1, 1, 2, 120][next(4)]),
                _ => vec![words[next(words.len())]],
            };
            tokens.splice(place..(place + [0, 1, 1, 3][next(4)]).min(tokens.len()), new);
        }
        let text = tokens.concat();
        let began = Instant::now();
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&text)));
        // Only a long run looks for slowness, because a test must not depend on the machine.
        assert!(seconds.is_none() || began.elapsed().as_secs() < 10, "slow: {text:?}");
        if result.unwrap_or_else(|_| panic!("{text:?}")) && text.len() < 3000 {
            pool.truncate(samples.len() + 300);
            pool.insert(samples.len(), text);
            accepted += 1;
        }
        cases += 1;
    }
    println!("{cases} cases, {accepted} accepted");
    assert!(accepted > cases / 200, "{accepted} of {cases}");
}

fn reads(text: &str) -> bool {
    let mut sources = Sources::default();
    let file = sources.add("fuzzed", text.to_owned());
    let read = |sources: &Sources, file| dpop_formats::read(sources, &[file], Some((0.2, clock())));
    match read(&sources, file) {
        Err(errors) => assert!(sources.render(&errors).starts_with("error")),
        Ok(loaded) => {
            sources.render(&loaded.warnings);
            drop(loaded.instance.with_tables(&Budget::new(16 << 20, Some((0.1, clock())))));
            let written = sources.add("written", write_lp(&loaded.instance));
            let fault = read(&sources, written).err().map(|errors| sources.render(&errors));
            assert!(fault.as_ref().is_none_or(|fault| fault.contains("time limit")), "{fault:?}");
            return true;
        }
    }
    false
}

const ASP: &str = "( ) , ; . .. :- : not - + * / \\ ** | = != < { } X Y _ a f #count #sum #min #max #inf #sup #const #show #true #false :~ [ ] @ #minimize #maximize #defined #program base #script #end & #mod \" %* *% value scope label";

#[test]
fn asp_programs() {
    let samples: Vec<&str> = include_str!("../../../../tests/clingo/cases.lp")
        .split("\n")
        .filter(|line| [":-", ":~", "#show", ";"].iter().any(|symbol| line.contains(symbol)))
        .collect();
    fuzz(&samples, ASP, |text| {
        assert_eq!(dpop_asp::highlight(text).iter().map(|piece| piece.1).collect::<String>(), text);
        if let Ok(core) = dpop_asp::parse(text, 0) {
            assert!(dpop_asp::parse(&core.to_string(), 0).is_ok(), "{core}");
        }
        let Ok(program) = Language::Full.parse(text, 0) else { return false };
        assert!(Language::Full.parse(&program.to_string(), 0).is_ok(), "{program}");
        let grounding = ground(&program, &Budget::new(16 << 20, Some((0.1, clock()))));
        grounding
            .is_ok_and(|grounding| grounding.answer_sets().take(3).all(|answer| answer.is_ok()))
    });
}

#[test]
fn lp_files() {
    fuzz(
        &[
            include_str!("../../../../tests/instances/awkward.lp"),
            include_str!("../../../../static/examples/budget.lp"),
            include_str!("../../../../tests/frozen/v1-formulas.lp"),
        ],
        ASP,
        reads,
    );
}

#[test]
fn python_functions() {
    let samples = [
        "10 if x == y else abs(x - 3 * y) ** 2",
        "len({x, y} | {0}) + {'R': 1, 'G': 2}[c] + sum(i * j for i, j in zip([x, y][1:], range(3)) if i)",
        "a, b = sorted((x, y))\nreturn {k: v for k, v in enumerate([a] * 2)}.get(b, all([a, b]))",
        "a = min([x, y, 0.5]); a //= 2\nif not a < x <= 1 or c in ('R', \"G\"):\n  return round(a, 1) % 3\nelif c + 'x' == 'Rx': return float('inf')\nelse:\n  pass\nreturn -int(a)",
    ];
    let words = "( ) [ ] { } , ; : . = += == < + - * / // % ** x y c a if elif else return and or not in ' \" \\ # True abs min max sum round int float bool for len set list range zip any & | ^ get items count";
    fuzz(&samples, words, |code| {
        reads(&format!(
            "objective: min\ndomains: {{d: {{values: [-1, 0, 2]}}, e: {{values: [R, G]}}}}\nvariables: {{x: {{domain: d}}, y: {{domain: d}}, c: {{domain: e}}}}\nconstraints:\n  f:\n    type: intention\n    function: |\n      {}\n",
            code.replace('\n', "\n      ")
        ))
    });
}

#[test]
fn xcsp_expressions() {
    let samples = [
        "if(gt(abs(sub(A,B)),C),mod(A,3),pow(min(A,B),2))",
        "or(xor(eq(A,B),true),not(le(div(A,B),neg(C))))",
    ];
    fuzz(
        &samples,
        "( ) , A B C neg( abs( add( sub mul div mod pow min max if eq ne lt not( and or xor iff true false",
        |body| {
            reads(&format!(
                r#"<instance><domains><domain name="d">-1..2</domain></domains><variables><variable name="X" domain="d"/><variable name="Y" domain="d"/></variables>
<predicates><predicate name="P"><parameters>int A int B int C</parameters><expression><functional>{body}</functional></expression></predicate></predicates>
<constraints><constraint scope="X Y" reference="P"><parameters>X Y 2</parameters></constraint></constraints></instance>"#
            ))
        },
    );
}

#[test]
fn xcsp_and_pydcop_files() {
    let samples = [
        include_str!("../../../../tests/instances/soft.xml"),
        include_str!("../../../../tests/instances/lamps.yaml"),
    ];
    fuzz(
        &samples,
        "< > / \" ' = | : .. [ ] { } , - & * &a *a <<: ! ? # infinity .inf yes ~ global:allDifferent 010 1:30 !!float “ ” – \u{a0} ``` --- <?dpop-name ?>",
        reads,
    );
}

#[test]
fn links_and_drafts() {
    let json = r#"{"lp":"variable(x).","options":{"root":"x","seed":1},"mode":"draw","step":"end","layout":"tree","version":1,"name":"a","rules":[["f","g"]]}"#;
    let link = |json: &str| {
        let compressed = miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 6);
        format!("#v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(compressed))
    };
    // Spaces are ignored in a link, and here they cut it into tokens.
    let spaced: String = link(json).chars().skip(4).flat_map(|letter| [letter, ' ']).collect();
    fuzz(&[json, &format!("#v1.{spaced}")], "#v . v2 A _ - = { } [ ] \" : , \\u null", |text| {
        let decoded = Link::decode(text).or_else(|_| Link::decode(&link(text)));
        if let Ok(link) = &decoded {
            assert_eq!(Link::decode(&link.encode().unwrap()).as_ref(), Ok(link));
        }
        Draft::decode(text).is_some() | decoded.is_ok()
    });
}
