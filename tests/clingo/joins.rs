//! Seeded programs in the shape of the paper's, large enough for the planner's every strategy:
//! tries and sorted rows, wide domains, inlining, running totals and memos.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const VARIABLES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// A term that varies irregularly with each variable of `scope`.
fn mixture(scope: &[&str], random: &mut ChaCha8Rng) -> String {
    let mut terms = Vec::new();
    for variable in scope {
        terms.push(format!("{variable}*{variable}*{}+{variable}", random.random_range(1..9)));
    }
    terms.join("-")
}

pub(crate) fn program(seed: u64) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    // Fewer variables get larger domains, which keeps clingo's work about the same.
    let (count, size) = *[(2, 150), (3, 30), (3, 19), (4, 10), (5, 6)].choose(&mut random).unwrap();
    let variables = &VARIABLES[..count];
    let mut text = format!("n(-2..{}).\n", size - 3);
    let mut body: Vec<String> = variables.iter().map(|variable| format!("n({variable})")).collect();
    let mut sum = "0".to_owned();
    for table in 0..random.random_range(1..6) {
        let arity = *[1, 1, 1, 2, 2, count].choose(&mut random).unwrap();
        let scope: Vec<&str> = variables.sample(&mut random, arity).copied().collect();
        let utility = mixture(&scope, &mut random);
        let hole = mixture(&scope, &mut random);
        let columns = scope.join(",");
        let domains: Vec<String> = scope.iter().map(|variable| format!("n({variable})")).collect();
        let spread = random.random_range(2..90);
        let sparseness = random.random_range(3..12);
        text += &format!(
            "f{table}(({utility})\\{spread},{columns}) :- {}, ({hole})\\{sparseness} != 1.\n",
            domains.join(", ")
        );
        // A second reader keeps the table from being inlined.
        if random.random_bool(0.5) {
            text += &format!(":- f{table}(#inf,{columns}).\n");
        }
        body.push(format!("f{table}(V{table},{columns})"));
        sum += &format!(" {} V{table}", ["+", "+", "-"].choose(&mut random).unwrap());
    }
    let mut shuffled = variables.to_vec();
    shuffled.shuffle(&mut random);
    let first = shuffled[0];
    let rest = shuffled[1..].join(" + ");
    let conditions = [
        format!("{first} = {rest}"),
        format!("2*{first} - ({rest}) = 1"),
        format!("{first} < {rest}"),
        "U\\2 = 0".to_owned(),
    ];
    body.extend(conditions.into_iter().filter(|_| random.random_bool(0.3)));
    body.shuffle(&mut random);

    let group: String = variables
        .iter()
        .filter(|_| random.random_bool(0.3))
        .take(2)
        .map(|variable| format!(",{variable}"))
        .collect();
    text += &format!("row(U{group}) :- {}, U = {sum}.\n", body.join(", "));
    let arity = 1 + group.len() / 2;
    match ["#max", "#min", ""].choose(&mut random).unwrap() {
        &"" => text + &format!("#show row/{arity}."),
        fold => {
            text + &format!(
                "best(U{group}) :- row(_{group}), U = {fold}{{ V : row(V{group}) }}. #show best/{arity}."
            )
        }
    }
}
