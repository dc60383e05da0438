//! Seeded programs in which one `#max` or `#min` reads another, with tables large enough to be
//! unfolded, and with all that may or may not stand in the way of that.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const VARIABLES: [&str; 7] = ["A", "B", "C", "D", "E", "F", "G"];

struct Writer {
    random: ChaCha8Rng,
    text: String,
    tables: usize,
}

impl Writer {
    fn rarely(&mut self) -> bool {
        self.random.random_bool(0.08)
    }

    fn any<'a>(&mut self, variables: &[&'a str]) -> &'a str {
        variables.choose(&mut self.random).unwrap()
    }

    /// An atom of a new table, whose first column is `V` and its number.
    fn table(&mut self, scope: &[&str]) -> (String, String) {
        self.tables += 1;
        let number = self.tables;
        let holes = *[0.0, 0.0, 0.1, 0.3].choose(&mut self.random).unwrap();
        for cell in 0..4usize.pow(scope.len() as u32) {
            let values: Vec<_> =
                (0..scope.len()).map(|column| (cell >> (2 * column) & 3).to_string()).collect();
            for _ in 0..usize::from(!self.random.random_bool(holes)) + usize::from(self.rarely()) {
                let utility = match self.random.random_range(0..4000) {
                    0 => "word".to_owned(),
                    _ => self.random.random_range(-9..30).to_string(),
                };
                self.text += &format!("f{number}({utility},{}). ", values.join(","));
            }
        }
        (format!("f{number}(V{number},{})", scope.join(",")), format!("V{number}"))
    }

    /// Literals over `variables` and the atom `below`, and their sum.
    fn body(&mut self, variables: &[&str], below: Option<String>) -> (Vec<String>, String) {
        let own = variables[variables.len() - 1];
        let mut body: Vec<_> = variables.iter().map(|variable| format!("n({variable})")).collect();
        let mut sum = "1".to_owned();
        for _ in 0..self.random.random_range(1..6) {
            let scope = [own, self.any(variables), self.any(variables)];
            let arity = *[1, 2, 2, 2, 2, 3].choose(&mut self.random).unwrap();
            let (atom, utility) = self.table(&scope[..arity]);
            body.push(atom);
            sum += &format!(" {}{utility}", self.any(&["+ ", "+ ", "- ", "+ 2*"]));
        }
        let x = self.any(variables);
        let y = self.any(variables);
        let z = self.any(variables);
        let extras = [
            format!("{own} != {x}"),
            format!("{own} + {x} <= {y} + {z} + 2"),
            format!("not odd({own} + {x} + {y})"),
            format!("T = {own} - {x}, T * T != 4"),
            format!("I = 0..2, I < {own} + {x}"),
            format!("6 / {own} > {x}"),
        ];
        body.extend(extras.into_iter().filter(|_| self.rarely()));
        if self.rarely() {
            sum += &format!(" + |{own} * {x} - {y}|");
        }
        if let Some(below) = below {
            body.push(below);
            sum += if self.rarely() { " - W" } else { " + W" };
            if self.random.random_bool(0.04) {
                body.push("W \\ 2 = 0".to_owned());
            }
        }
        (body, sum)
    }
}

pub(crate) fn program(seed: u64) -> String {
    let text = "n(0..3). odd(1;5).\n".to_owned();
    let mut writer = Writer { random: ChaCha8Rng::seed_from_u64(seed), text, tables: 0 };
    let usual = writer.any(&["#max", "#min"]);
    let top = writer.random.random_range(0..3);
    let mut below = None;
    let mut last = None;
    for level in (top..VARIABLES.len()).rev() {
        let keys: String =
            VARIABLES[..level].iter().map(|variable| format!(",{variable}")).collect();
        let (body, sum) = writer.body(&VARIABLES[..=level], below);
        let fold = if writer.rarely() { writer.any(&["#max", "#min"]) } else { usual };
        let body = format!("{}, U = {sum}", body.join(", "));
        writer.text += &format!(
            "\nrow{level}(U{keys}) :- {body}.\nbest{level}(U{keys}) :- row{level}(_{keys}), U = {fold}{{ V : row{level}(V{keys}) }}.\n"
        );
        let read = if writer.rarely() { keys.replace('A', "2") } else { keys.clone() };
        below = Some(format!("best{level}(W{read})"));
        last = Some((keys, body));
    }
    let (keys, body) = last.unwrap();
    // As in a VALUE program, a total is given. It need not be the best.
    if writer.random.random_bool(0.5) {
        let held = ",1".repeat(top);
        let change = writer.any(&["", "", "", " - 1", " + 1"]);
        writer.text += &format!("given(U{change}{held}) :- best{top}(U{held}).\n");
        writer.text +=
            &format!("{{ pick({}) }} :- given(U{keys}), {body}. #show pick/1.\n", VARIABLES[top]);
    }
    writer.text + &format!("#show best{top}/{}.", top + 1)
}

/// The best of some tables under a comparison with too many combinations to list, and all that reach it.
pub(crate) fn long_sum(seed: u64) -> String {
    let mut writer = Writer {
        random: ChaCha8Rng::seed_from_u64(seed),
        text: "n(-3..6).\n".to_owned(),
        tables: 0,
    };
    let variables = &VARIABLES[..5];
    let mut body = Vec::new();
    let mut terms = Vec::new();
    let mut utilities = Vec::new();
    for variable in variables {
        let square = writer.random.random_range(2..30);
        let plain = writer.random.random_range(2..30);
        let spread = writer.random.random_range(2..30);
        writer.text += &format!("f{variable}((X*X*{square} + X*{plain})\\{spread},X) :- n(X).\n");
        body.push(format!("n({variable}), f{variable}(V{variable},{variable})"));
        utilities.push(format!("V{variable}"));
        terms.push(
            writer.any(&["+ X", "+ X", "- X", "+ 2*X", "+ X*X", "- |X|"]).replace('X', variable),
        );
    }
    // A product of two cannot be taken apart.
    let product = writer.any(&["", "", " + A*B"]);
    let comparison = writer.any(&["=", "=", "<", ">=", "!="]);
    let bound = writer.random.random_range(-5..15);
    let body = format!(
        "{}, 1 {}{product} {comparison} {bound} - E, U = {}",
        body.join(", "),
        terms.join(" "),
        utilities.join(" + ")
    );
    let fold = writer.any(&["#max", "#min"]);
    writer.text
        + &format!("row(U) :- {body}.\nbest(U) :- row(_), U = {fold}{{ V : row(V) }}.\n")
        + &format!("first(A,B) :- best(U), {body}.\n#show best/1. #show first/2.")
}
