//! Problems from the literature. Agent `a(i)` has the variable `xi`, and everything minimizes.

use dpop_model::{Heuristic, Options};

use super::problem::{Constraint, Problem, Style, Variable, tuples};

/// Each constraint is a scope, and its costs with the last variable varying fastest.
pub(crate) fn costs(sizes: &[usize], constraints: &[(&[usize], &[i64])]) -> Problem {
    let variable = |(owner, &size)| Variable { owner: Some(owner), size, words: false };
    Problem {
        maximize: false,
        agents: sizes.len(),
        variables: sizes.iter().enumerate().map(variable).collect(),
        constraints: constraints.iter().map(|(scope, costs)| table(sizes, scope, costs)).collect(),
    }
}

fn table(sizes: &[usize], scope: &[usize], costs: &[i64]) -> Constraint {
    let mut cells = vec![None; 27];
    let combinations = tuples(scope.iter().map(|&variable| sizes[variable]));
    for (positions, &cost) in combinations.iter().zip(costs) {
        // Cells are numbered in base 3, whatever the sizes of the domains.
        let index = positions.iter().fold(0, |index, position| 3 * index + position);
        cells[index] = Some(cost);
    }
    Constraint { scope: scope.to_vec(), cells, style: Style::Marked }
}

/// The tree follows the order of the agents.
pub(crate) fn in_order() -> Options {
    Options { heuristic: Heuristic::Declared, root: Some("a(0)".into()), ..Options::default() }
}

/// The parameter `start` for positions such as `0101`.
pub(crate) fn start(digits: &str) -> String {
    // The values of a domain begin at −1.
    let value = |digit: u8| (i64::from(digit - b'0') - 1).to_string();
    let values: Vec<String> = digits.bytes().map(value).collect();
    values.join(",")
}

fn triangle_with_tail([first, second, third, tail]: [[i64; 4]; 4]) -> Problem {
    costs(&[2; 4], &[(&[0, 1], &first), (&[0, 2], &second), (&[1, 2], &third), (&[1, 3], &tail)])
}

/// The example for ADOPT, as in Vidal's *Fundamentals of Multiagent Systems*.
pub(crate) fn modi() -> Problem {
    triangle_with_tail([[1, 2, 2, 0]; 4])
}

/// Figure 1 of Yeoh, Felner and Koenig, 2010.
pub(crate) fn yeoh() -> Problem {
    triangle_with_tail([[5, 8, 20, 3], [5, 10, 20, 3], [5, 4, 3, 3], [3, 8, 10, 3]])
}

/// The chain that pyDCOP's tutorial colours, in tenths.
pub(crate) fn chain() -> Problem {
    let clash = [100, 0, 0, 100];
    costs(
        &[2; 3],
        &[
            (&[0, 1], &clash),
            (&[1, 2], &clash),
            (&[0], &[-1, 1]),
            (&[1], &[1, -1]),
            (&[2], &[1, -1]),
        ],
    )
}
