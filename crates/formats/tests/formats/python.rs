//! CPython is the oracle for functions, and PyYAML for scalars.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::yaml::{cells, function, read};
use dpop_formats::read_text;

const NUMBERS: &[&str] = &[
    "@ + @",
    "@ - @",
    "@ - (@)",
    "@ * @",
    "(@) * @",
    "-@",
    "(@) / 4",
    "(@) // @",
    "(@) % @",
    "(@) ** 2",
    "-(@) ** 2",
    "(@ < @)",
    "(@ == @)",
    "(@ <= @ != @)",
    "(not @)",
    "(@ and @)",
    "(@ or @)",
    "(@ in [@, 1])",
    "(@ not in (@,))",
    "(@ if @ else @)",
    "abs(@)",
    "min(@, @)",
    "max(@, @)",
    "round(@)",
    "round(@, 1)",
    "int(@)",
    "float(@)",
];

/// In a form, `@` is a number and `$` a container.
const OF_CONTAINERS: &[&str] = &[
    "len($)",
    "sum($)",
    "max($)",
    "min($)",
    "all($)",
    "any($)",
    "(@ in $)",
    "($ == $)",
    "($ != $)",
    "($ <= $)",
    "($ > $)",
    "$[0]",
    "$[-1]",
    "$[@]",
    "$.count(@)",
    "$.index(@)",
    "bool($)",
    "pow(@, 2)",
    "{@: 1, @: 5}.get(@, 7)",
    "sum(i * @ for i in $ if i != @)",
    "sum(i * j for i, j in zip($, $))",
    "sum(i * j for i, j in enumerate($))",
    "sum(i - j for i in $ for j in $)",
    "@ + @",
    "((@, @) in [(@, @), [@, @]])",
    "len({(@, @), (@, @)})",
    "sum({@: @, @: @}.values())",
];
const CONTAINERS: &[&str] = &[
    "[@, @]",
    "(@, @)",
    "{@, @}",
    "{@, @, @}",
    "[@, @, @]",
    "(@,)",
    "{@: @, @: @}",
    "set($)",
    "list($)",
    "tuple($)",
    "sorted($)",
    "($ + $)",
    "($ * 2)",
    "($ & $)",
    "($ | $)",
    "($ - $)",
    "($ ^ $)",
    "$[1:]",
    "$[:-1]",
    "[i + @ for i in $]",
    "{abs(i) for i in $}",
    "{i: @ for i in $}",
    "list(range(@))",
];

fn expand(
    form: &str,
    numbers: &[&str],
    depth: usize,
    next: &mut dyn FnMut(usize) -> usize,
) -> String {
    const LEAVES: [&str; 10] = ["x", "x", "y", "y", "0", "2", "3", "True", "2.5", "-1"];
    let part = |letter| match letter {
        '@' if depth == 0 || next(6) == 0 => LEAVES[next(LEAVES.len())].to_owned(),
        '@' => expand(numbers[next(numbers.len())], numbers, depth - 1, next),
        '$' if depth == 0 => expand(CONTAINERS[next(7)], numbers, 0, next),
        '$' => expand(CONTAINERS[next(CONTAINERS.len())], numbers, depth - 1, next),
        _ => letter.to_string(),
    };
    form.chars().map(part).collect()
}

/// One line of output for each case. `script` has the case as `line`.
fn python(start: &str, script: &str, cases: &[String]) -> Vec<String> {
    let program =
        format!("import sys\n{start}\nfor line in sys.stdin.read().splitlines():\n  {script}");
    let mut command = Command::new("python3");
    command.args(["-W", "ignore", "-c", &program]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(cases.join("\n").as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), cases.len());
    output.lines().map(str::to_owned).collect()
}

/// Returns how many functions were compared, and how many of those stayed rules.
fn compare(numbers: &[&str], depth: usize, count: usize) -> (usize, usize) {
    let mut next = crate::seeded::numbers(1);
    let code = |_| format!("x * 0 + y * 0 + ({})", expand("@", numbers, depth, &mut next));
    let codes: Vec<String> = (0..count).map(code).collect();
    let cell = "def cell(code, x, y):
  try: return eval(code, {'x': x, 'y': y}) + 0
  except ZeroDivisionError: return '-'
  except (TypeError, ValueError, LookupError, AttributeError): return 'error'";
    let answers =
        python(cell, "print(*(cell(line, x, y) for x in (-3, 0, 2) for y in (-3, 0, 2)))", &codes);
    let mut compared = 0;
    let mut rules = 0;
    for (code, answer) in codes.iter().zip(answers) {
        match read_text("test.yaml", &function("[-3, 0, 2]", code)) {
            Err(error) => assert!(
                answer.contains("error") || error.contains("order of a set"),
                "{code}: {error}"
            ),
            // What Python refuses has no number that we could get wrong.
            Ok(_) if answer.contains("error") && numbers == OF_CONTAINERS => {}
            Ok(loaded) => {
                compared += 1;
                rules += usize::from(!loaded.instance.constraints[0].rules().is_empty());
                let ours = cells(&loaded.instance);
                let agree = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
                    (Ok(a), Ok(b)) => (a - b).abs() < 1e-8,
                    _ => a == b,
                };
                assert!(
                    ours.split(' ').zip(answer.split(' ')).all(agree),
                    "{code}: {ours} / {answer}"
                );
                let is_told =
                    loaded.warnings.iter().any(|one| one.message.contains("divides by zero"));
                assert_eq!(is_told, answer.split(' ').any(|cell| cell == "-"), "{code}");
            }
        }
    }
    (compared, rules)
}

#[test]
#[ignore = "needs python3"]
fn random_arithmetic_means_what_it_does_in_python() {
    let (compared, rules) = compare(NUMBERS, 3, 1500);
    assert!(compared == 1500 && (200..1300).contains(&rules), "{compared} {rules}");
}

#[test]
#[ignore = "needs python3"]
fn random_containers_mean_what_they_do_in_python() {
    let compared = [(1, 2000), (2, 6000), (3, 2000)]
        .map(|(depth, count)| compare(OF_CONTAINERS, depth, count).0);
    assert!(compared.iter().all(|&count| count > 400), "{compared:?}");
}

#[test]
#[ignore = "needs PyYAML"]
fn random_scalars_mean_what_they_do_in_pyyaml() {
    const PIECES: [&str; 30] = [
        "0", "0", "1", "1", "7", "8", "10", "59", "60", ".", ".", ":", ":", "_", "-", "+", "e",
        "E", "e+", "e-", "0x", "0b", "0o", "F", "inf", "Inf", "yes", "On", "nO", "y",
    ];
    let mut next = crate::seeded::numbers(2);
    let mut scalars: Vec<String> =
        (0..20_000).map(|_| (0..=next(5)).map(|_| PIECES[next(PIECES.len())]).collect()).collect();
    // These are not scalars, or are ranges.
    scalars.retain(|text| !text.ends_with(':') && text != "-" && !text.contains(".."));
    let show = "try: value = yaml.safe_load('- ' + line)[0]
  except ValueError: value = line
  print(repr(value).replace('inf', \"float('inf')\") if type(value) is float else repr(value), type(value).__name__)";
    let mut kinds = std::collections::BTreeMap::new();
    for (scalar, answer) in scalars.iter().zip(python("import yaml", show, &scalars)) {
        let (value, kind) = answer.rsplit_once(' ').unwrap();
        *kinds.entry(kind.to_owned()).or_insert(0) += 1;
        let text = function(&format!("\n- {scalar}\n"), &format!("int(x == {value})"));
        let text = text.replace("{values: \n", "\n    values:\n    ").replace("\n}", "");
        assert_eq!(cells(&read(&text).instance), "1", "{scalar} is {value}");
    }
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count > 100), "{kinds:?}");
}
