//! Runs with parameters, and a run's steps and words as plain data.

use std::rc::Rc;
use std::time::Instant;

use dpop_asp::Value;
use dpop_model::{AgentId, Algorithm, Domain, Options, VarId};
use dpop_solver::{Block, Conditions, Explanation, Limits, Phrase, Run, Source, StepKind, solve};

use super::problem::Problem;

/// The time limit turns a run that would never end into a failure.
pub(crate) fn run(
    problem: &Problem,
    options: &Options,
    algorithm: Algorithm,
    parameters: &[(&str, &str)],
) -> Run {
    let mut options = options.clone();
    options.set_algorithm(algorithm);
    options.parameters.extend(parameters.iter().map(|&(name, value)| (name.into(), value.into())));
    let instance = dpop_formats::read_text("random.lp", &problem.text()).unwrap().instance;
    let limits = Limits { memory: 1 << 30, seconds: Some(20.0) };
    let started = Instant::now();
    solve(
        &instance,
        &options,
        Conditions::new(limits, Rc::new(move || started.elapsed().as_secs_f64() * 1000.0)),
    )
    .unwrap()
}

pub(crate) fn seeded(options: &Options, seed: Option<u64>) -> Options {
    let mut options = options.clone();
    options.set_all_chance(seed);
    options
}

/// The default schedule, and so many random ones.
pub(crate) fn schedules(options: &Options, count: u64) -> impl Iterator<Item = Options> {
    let first = options.seed.unwrap_or(0);
    let seeds = (0..count).map(move |offset| Some(first.wrapping_add(offset)));
    [None].into_iter().chain(seeds).map(|seed| seeded(options, seed))
}

/// Each variable's number, with the position of its value.
pub(crate) fn positions(run: &Run, values: &[(VarId, Value)]) -> Vec<(usize, usize)> {
    values
        .iter()
        .map(|(id, value)| (id.0, run.instance[*id].domain.position(value).unwrap()))
        .collect()
}

pub(crate) fn agrees(assignment: &[usize], positions: &[(usize, usize)]) -> bool {
    positions.iter().all(|&(variable, position)| assignment[variable] == position)
}

/// The total that a run reports, and the positions of its values.
pub(crate) fn solution(run: &Run) -> Option<(i64, Vec<usize>)> {
    let (total, values) = run.ending().solution()?;
    let assignment: Vec<_> = run.instance.variable_ids().zip(values.iter().cloned()).collect();
    Some((total, value_positions(run, &assignment)))
}

/// The positions of the values at the start, and after each round.
pub(crate) fn trajectory(run: &Run) -> Vec<Vec<usize>> {
    let history = run.history();
    let rounds = 0..history.rounds().len();
    rounds.map(|round| value_positions(run, &history.values(round, &run.instance))).collect()
}

fn value_positions(run: &Run, values: &[(VarId, Value)]) -> Vec<usize> {
    positions(run, values).into_iter().map(|(_, position)| position).collect()
}

/// One of an algorithm's own steps.
pub(crate) struct Act {
    pub position: usize,
    pub round: usize,
    pub agent: AgentId,
    pub to: Vec<AgentId>,
    pub words: Explanation,
}

impl Act {
    pub(crate) fn payload(&self, run: &Run) -> String {
        text(run, self.words.payload.as_ref().unwrap())
    }
}

/// The steps with this name.
pub(crate) fn acts(run: &Run, wanted: &str) -> Vec<Act> {
    let mut acts = Vec::new();
    for (position, step) in run.steps().iter().enumerate() {
        if let StepKind::Operation { name, agent, to, .. } = &step.kind
            && name == wanted
        {
            acts.push(Act {
                position,
                round: step.round.unwrap_or(0) as usize,
                agent: *agent,
                to: to.clone(),
                words: run.explain(position).unwrap(),
            });
        }
    }
    acts
}

/// The values that a phrase names.
pub(crate) fn values_in(phrase: &Phrase) -> Vec<(VarId, Value)> {
    match phrase {
        Phrase::Assignment(values) => values.clone(),
        Phrase::Template(_, parts) => parts.iter().flat_map(|(_, part)| values_in(part)).collect(),
        Phrase::Sequence(parts) | Phrase::List(parts) => parts.iter().flat_map(values_in).collect(),
        _ => Vec::new(),
    }
}

/// The phrase with bare numbers. It panics if the phrase names something that the run does not have.
pub(crate) fn text(run: &Run, phrase: &Phrase) -> String {
    match phrase {
        Phrase::Words(words) => words.to_string(),
        Phrase::Template(template, parts) => {
            let mut whole = template.to_string();
            for (name, part) in parts {
                whole = whole.replace(&format!("{{{name}}}"), &text(run, part));
            }
            whole
        }
        Phrase::Sequence(parts) => texts(run, parts).concat(),
        Phrase::List(parts) => texts(run, parts).join(", "),
        Phrase::Agent(id) => run.instance[*id].name.to_string(),
        Phrase::Variable(id) => run.instance[*id].name.to_string(),
        Phrase::Constraint(id) => run.instance[*id].name.to_string(),
        Phrase::Value(value) => value.plain(),
        Phrase::Assignment(values) => format!("{:?}", positions(run, values)),
        Phrase::Utility(number) => number.to_string(),
        Phrase::Amount(count) | Phrase::Count(count, _) => count.to_string(),
        Phrase::Combinations(variables, _) => {
            Domain::count_combinations(&run.instance.domains(variables)).to_string()
        }
        Phrase::Entry(shown, id, values) => {
            assert!(
                run.utility_of(Source::Constraint(*id), values).is_some(),
                "{phrase:?} leads to no entry"
            );
            text(run, shown)
        }
    }
}

fn texts(run: &Run, phrases: &[Phrase]) -> Vec<String> {
    phrases.iter().map(|phrase| text(run, phrase)).collect()
}

/// The rows of a block, of which a heading or a note has one.
pub(crate) fn cells(run: &Run, block: &Block) -> Vec<Vec<String>> {
    match block {
        Block::Heading(phrase) | Block::Note(phrase) => vec![vec![text(run, phrase)]],
        Block::Table(names, rows) => {
            let mut cells = vec![texts(run, names)];
            cells.extend(rows.iter().map(|row| texts(run, &row.cells)));
            cells
        }
    }
}

/// The cost or loss in a cell. `None` is infinite.
pub(super) fn number(cell: &Phrase) -> Option<i64> {
    match cell {
        Phrase::Utility(number) => Some(*number),
        Phrase::Words(words) if words == "∞" => None,
        _ => panic!("{cell:?} is no number"),
    }
}
