//! Each known mistake is made in every row of seeded exercises, from the tables that the learner sees.

use std::collections::{BTreeMap, BTreeSet};

use dpop_model::{Algorithm, Objective};
use dpop_tutor::practice::{FORBIDDEN, Material, Prompt};

use super::*;

/// The number that each of a question's tables has for one choice. `None` is forbidden.
type Terms = Vec<Option<f64>>;
/// A mistake, and what it makes of the terms of all choices of one row.
type Method<'a> = (Mistake, Box<dyn Fn(&[Terms]) -> Option<f64> + 'a>);

/// For one `row` of the `form`: the terms of each combination of the variables that it leaves open.
fn choices(form: &Material, row: &[String], tables: &[Material]) -> Vec<Terms> {
    let given: BTreeMap<&String, &String> = form.columns.iter().zip(row).collect();
    let mut joined = vec![(given, Terms::new())];
    for table in tables {
        let mut longer = Vec::new();
        for (values, terms) in &joined {
            for cells in &table.rows {
                let (number, own) = cells.split_last().unwrap();
                let mut values = values.clone();
                if table
                    .columns
                    .iter()
                    .zip(own)
                    .all(|(name, value)| *values.entry(name).or_insert(value) == value)
                {
                    longer.push((values, [&terms[..], &[number.parse().ok()]].concat()));
                }
            }
        }
        joined = longer;
    }
    joined.into_iter().map(|(_, terms)| terms).collect()
}

/// The sum of the terms that are `counted`, for each choice that those allow.
fn sums(choices: &[Terms], counted: impl Fn(usize) -> bool) -> Vec<f64> {
    let sum = |terms: &Terms| {
        (0..terms.len()).filter(|&at| counted(at)).map(|at| terms[at]).sum::<Option<f64>>()
    };
    choices.iter().filter_map(sum).collect()
}

fn highest(numbers: Vec<f64>) -> Option<f64> {
    numbers.into_iter().reduce(f64::max)
}

fn is_child(table: &Material) -> bool {
    table.title.ends_with("'s table")
}

fn methods_for_rows<'a>(
    practice: &Practice,
    agent: AgentId,
    tables: &'a [Material],
) -> Vec<Method<'a>> {
    let mut methods: Vec<Method> = vec![
        (Mistake::WrongDirection, Box::new(|all| sums(all, |_| true).into_iter().reduce(f64::min))),
        (
            Mistake::SummedChoices,
            Box::new(|all| sums(all, |_| true).into_iter().reduce(|a, b| a + b)),
        ),
        (
            Mistake::ForbiddenAsZero,
            Box::new(|all| highest(all.iter().map(|terms| terms.iter().flatten().sum()).collect())),
        ),
    ];
    let instance = &practice.run().instance;
    let (steps, step) = practice.steps();
    let state = &dpop_solver::Snapshot::of(&steps[..=step], instance.agents.len()).agents[agent.0];
    for (left_out, table) in tables.iter().enumerate().filter(|_| tables.len() > 1) {
        let mut above =
            state.pseudo_parents.iter().flat_map(|id| instance.variables_by_owner().remove(id.0));
        let mistake = if is_child(table) {
            Mistake::ForgottenChild
        } else if above.any(|id| table.columns.contains(&instance[id].name.to_string())) {
            Mistake::ForgottenBackEdge
        } else {
            Mistake::ForgottenConstraint
        };
        methods.push((mistake, Box::new(move |all| highest(sums(all, |at| at != left_out)))));
    }
    if tables.iter().any(is_child) && !tables.iter().all(is_child) {
        let is_own = |at: usize| !is_child(&tables[at]);
        methods.push((Mistake::ForgottenChild, Box::new(move |all| highest(sums(all, is_own)))));
        let greedy = move |all: &[Terms]| {
            let best = highest(sums(all, is_own))?;
            let choice = all.chunks(1).find(|one| sums(one, is_own) == [best])?;
            sums(choice, |_| true).pop()
        };
        methods.push((Mistake::LocallyBest, Box::new(greedy)));
    }
    methods
}

/// The factor's table comes first, and then the vector from each variable.
fn methods_for_vector<'a>(form: &Material, tables: &[Material]) -> Vec<Method<'a>> {
    let echo =
        1 + tables[1..].iter().position(|table| table.columns[0] == form.columns[0]).unwrap();
    vec![
        (Mistake::ForgottenVector, Box::new(|all| highest(sums(all, |at| at == 0)))),
        (Mistake::EchoedVector, Box::new(|all| highest(sums(all, |_| true)))),
        (
            Mistake::WrongDirection,
            Box::new(move |all| sums(all, |at| at != echo).into_iter().reduce(f64::min)),
        ),
        (
            Mistake::SummedChoices,
            Box::new(move |all| sums(all, |at| at != echo).into_iter().reduce(|a, b| a + b)),
        ),
    ]
}

/// How the mistakes were received.
#[derive(Default)]
struct Tally {
    named_alone: BTreeSet<String>,
    answers: usize,
    ties: usize,
}

fn make_each_mistake(practice: &Practice, tally: &mut Tally) {
    let sheet = practice.sheet().unwrap();
    let Prompt { form: Form::Rows(form), materials, .. } = &sheet.prompt else { return };
    if materials.iter().any(|table| table.title.contains("where it matters")) {
        return;
    }
    let methods = match sheet.skill {
        Skill::Rows => methods_for_rows(practice, sheet.agent.unwrap(), materials),
        _ => methods_for_vector(form, materials),
    };
    let mut made = Vec::new();
    for (mistake, method) in methods {
        let numbers = form.rows.iter().map(|row| method(&choices(form, row, materials)));
        let texts = numbers.map(|number| number.map_or(FORBIDDEN.to_owned(), |it| it.to_string()));
        made.push((mistake, Answer::Texts(texts.collect())));
    }
    for (mistake, answer) in &made {
        let Err(findings) = practice.mark(answer).unwrap() else { continue };
        let [finding] = &findings[..] else { panic!("{mistake:?} in {sheet:?} gets {findings:?}") };
        let named = [&[finding.mistake], &finding.alternatives[..]].concat();
        // Each mistake that gives this whole answer is named.
        for (alike, _) in made.iter().filter(|(_, other)| other == answer) {
            assert!(named.contains(alike), "{alike:?} in {sheet:?} gets {finding:?}");
        }
        // No other is, though of several locally best choices this test takes only the first.
        for other in named.iter().filter(|&&other| other != Mistake::LocallyBest) {
            assert!(made.contains(&(*other, answer.clone())), "{other:?} in {sheet:?}: {answer:?}");
        }
        tally.answers += 1;
        if named.len() == 1 {
            tally.named_alone.insert(format!("{mistake:?}"));
        } else {
            assert!(finding.text.contains("equally well"), "{finding:?}");
            tally.ties += 1;
        }
    }
}

#[test]
fn a_mistake_in_every_row_is_named_once_and_a_tie_is_owned_up_to() {
    let mut tally = Tally::default();
    for seed in 0..120 {
        let tightness = if seed % 2 == 0 { 0.0 } else { 0.2 };
        let domain = 2 + seed as usize % 3 / 2;
        let instance = RandomGraph { variables: 5, agents: 5, domain, density: 0.6, tightness }
            .generate(seed)
            .unwrap();
        assert_eq!(instance.objective, Objective::Max);
        for algorithm in [None, Some(Algorithm::MaxSum)] {
            let exercise = Exercise { algorithm, seed, ..Exercise::default() };
            let mut practice = Practice::new(
                instance.clone(),
                &Options::default(),
                exercise,
                LIMITS,
                Rc::new(|| 0.0),
            )
            .unwrap();
            while practice.sheet().is_some() {
                make_each_mistake(&practice, &mut tally);
                practice.apply(Move::Next).unwrap();
            }
        }
    }
    println!("{} answers, of which {} fit several mistakes", tally.answers, tally.ties);
    assert!(tally.ties > 20);
    let all = "EchoedVector ForbiddenAsZero ForgottenBackEdge ForgottenChild ForgottenConstraint \
        ForgottenVector LocallyBest SummedChoices WrongDirection";
    assert_eq!(tally.named_alone, all.split(' ').map(str::to_owned).collect());
}
