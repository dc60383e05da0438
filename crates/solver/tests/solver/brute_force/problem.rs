//! Small random problems, kept as plain numbers so that brute force shares no code with the solver.

use std::fmt::Write;
use std::ops::Range;

use proptest::prelude::*;

/// Declared in an order that is not ASP's.
const WORDS: [&str; 3] = ["red", "\"Sky\"", "green"];

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub maximize: bool,
    pub agents: usize,
    pub variables: Vec<Variable>,
    pub constraints: Vec<Constraint>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub owner: Option<usize>,
    pub size: usize,
    pub words: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub scope: Vec<usize>,
    /// By the positions of the values, as digits in base 3. `None` is forbidden.
    pub cells: Vec<Option<i64>>,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    /// Facts for the allowed cells, even those outside the domains.
    Sparse,
    /// Facts for all cells inside the domains.
    Marked,
    /// A rule over a helper predicate, and another that gives worse utilities.
    Rules,
}

pub(crate) fn problems() -> impl Strategy<Value = Problem> {
    problems_of(1..8, 1..4, 0..8, 0.55)
}

pub(crate) fn problems_of(
    variables: Range<usize>,
    sizes: Range<usize>,
    constraints: Range<usize>,
    allowed: f64,
) -> impl Strategy<Value = Problem> {
    (1usize..6, variables, allowed..1.0).prop_flat_map(move |(agents, count, allowed)| {
        let variable = (prop::option::weighted(0.75, 0..agents), sizes.clone(), any::<bool>());
        let variables = prop::collection::vec(
            variable.prop_map(|(owner, size, words)| Variable { owner, size, words }),
            count,
        );
        let cells = prop::collection::vec(prop::option::weighted(allowed, -4i64..9), 27);
        let style = prop::sample::select(vec![Style::Sparse, Style::Marked, Style::Rules]);
        let constraint = (prop::collection::vec(0..count, 1..4), cells, style);
        let constraints = prop::collection::vec(
            constraint.prop_map(|(scope, cells, style)| Constraint { scope, cells, style }),
            constraints.clone(),
        );
        (any::<bool>(), variables, constraints).prop_map(
            move |(maximize, variables, constraints)| Problem {
                maximize,
                agents,
                variables,
                constraints,
            },
        )
    })
}

/// Every list whose item at each place is below the size at that place.
pub(crate) fn tuples(sizes: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    sizes.into_iter().fold(vec![Vec::new()], |shorter, size| {
        shorter
            .iter()
            .flat_map(|start| (0..size).map(move |last| [&start[..], &[last]].concat()))
            .collect()
    })
}

impl Constraint {
    fn cell(&self, positions: impl IntoIterator<Item = usize>) -> Option<i64> {
        self.cells[positions.into_iter().fold(0, |index, position| 3 * index + position)]
    }

    pub(crate) fn utility(&self, assignment: &[usize]) -> Option<i64> {
        self.cell(self.scope.iter().map(|&variable| assignment[variable]))
    }
}

impl Problem {
    pub(crate) fn assignments(&self) -> Vec<Vec<usize>> {
        tuples(self.variables.iter().map(|variable| variable.size))
    }

    pub(crate) fn total(&self, assignment: &[usize]) -> Option<i64> {
        self.constraints.iter().map(|constraint| constraint.utility(assignment)).sum()
    }

    pub(crate) fn best(&self, totals: impl Iterator<Item = i64>) -> Option<i64> {
        if self.maximize { totals.max() } else { totals.min() }
    }

    pub(crate) fn optimum(&self) -> Option<i64> {
        self.best(self.assignments().iter().filter_map(|assignment| self.total(assignment)))
    }

    fn value(&self, variable: usize, position: usize) -> String {
        if self.variables[variable].words {
            WORDS[position].to_owned()
        } else {
            (position as i64 - 1).to_string()
        }
    }

    pub(crate) fn text(&self) -> String {
        let (objective, forbidden, worse) =
            if self.maximize { ("max", "#inf", "-") } else { ("min", "#sup", "+") };
        let mut text = format!("objective({objective}). agent(a(0..{})).\n", self.agents - 1);
        for (index, Variable { owner, size, .. }) in self.variables.iter().enumerate() {
            let values: Vec<_> = (0..*size).map(|position| self.value(index, position)).collect();
            let owner = owner.map_or(String::new(), |owner| format!("owner(a({owner}),x{index})."));
            writeln!(text, "variable(x{index}). value(x{index},({})). {owner}", values.join(";"))
                .unwrap();
        }
        for (index, constraint) in self.constraints.iter().enumerate() {
            let Constraint { scope, style, .. } = constraint;
            write!(text, "constraint(f{index}). ").unwrap();
            (1..).zip(scope).for_each(|(at, variable)| {
                write!(text, "scope(f{index},{at},x{variable}). ").unwrap()
            });
            let sizes = scope.iter().map(|&variable| {
                if *style == Style::Marked { self.variables[variable].size } else { 3 }
            });
            for positions in tuples(sizes) {
                let values: Vec<_> = scope
                    .iter()
                    .zip(&positions)
                    .map(|(&variable, &at)| self.value(variable, at))
                    .collect();
                let name = if *style == Style::Rules { 'h' } else { 'f' };
                let utility = constraint.cell(positions).map(|utility| utility.to_string());
                if let Some(utility) =
                    utility.or((*style == Style::Marked).then(|| forbidden.to_owned()))
                {
                    write!(text, "{name}{index}({utility},{}). ", values.join(",")).unwrap();
                }
            }
            if *style == Style::Rules {
                let columns = ["A", "B", "C"][..scope.len()].join(",");
                write!(
                    text,
                    "f{index}((U;U{worse}2;{forbidden}),{columns}) :- h{index}(U,{columns})."
                )
                .unwrap();
            }
            text.push('\n');
        }
        text
    }
}
