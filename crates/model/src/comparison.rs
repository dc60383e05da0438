//! Which algorithms are to be compared, and on what.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::generate::{BadParameter, Generator, Parameter, require};
use crate::{Agents, Algorithm, Contender, Instance, Options, Parameters, without_repeats};

/// A sweep has at most so many values, and so many seeds.
const MAX_VALUES: usize = 50;
const MAX_SEEDS: u64 = 1000;

/// The columns of the paper's tables, which a comparison has unless it is told otherwise.
pub(crate) const IN_THE_PAPER: [Contender; 7] = [
    Contender::of(Algorithm::AspDpop),
    Contender::ASP_DPOP_FACTS,
    Contender::of(Algorithm::Dpop),
    Contender::of(Algorithm::HDpop),
    Contender::of(Algorithm::PhDpop),
    Contender::of(Algorithm::Odpop),
    Contender::of(Algorithm::Afb),
];

/// The settings of a comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Comparison {
    /// Who takes part.
    pub contenders: Vec<Contender>,
    /// The same agents for all, instead of those that the paper gave each algorithm.
    pub agents: Option<Agents>,
    /// The time limit of each run.
    pub seconds: f64,
    /// The instances to generate. Without it, the comparison is on one that is given.
    pub sweep: Option<Sweep>,
    /// The parameters of those algorithms that do not run with their defaults.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<Algorithm, Parameters>,
}

impl Default for Comparison {
    fn default() -> Self {
        Self {
            contenders: IN_THE_PAPER.into(),
            agents: None,
            seconds: 5.0,
            sweep: None,
            parameters: BTreeMap::new(),
        }
    }
}

/// Generated instances in which one parameter varies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    /// Their kind, and the parameters that stay the same.
    pub generator: Generator,
    /// The parameter that varies.
    pub vary: Parameter,
    /// Its values.
    pub values: Vec<f64>,
    /// There is an instance for each value and each seed from 1 to this.
    pub seeds: u64,
}

/// One run of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// Who runs.
    pub contender: Contender,
    /// In a sweep, the parameter's value and the seed.
    pub point: Option<(f64, u64)>,
}

impl Sweep {
    /// The instance for one value and seed.
    ///
    /// # Errors
    /// If no instance has these parameters.
    pub fn instance(&self, point: (f64, u64)) -> Result<Instance, BadParameter> {
        let (value, seed) = point;
        self.generator.with(self.vary, value)?.generate(seed)
    }

    /// Each value with the first seed, then each with the second, and so on.
    fn points(&self) -> Result<Vec<(f64, u64)>, BadParameter> {
        require(
            (1..=MAX_VALUES).contains(&self.values.len()),
            format!("a sweep must have 1 to {MAX_VALUES} values"),
        )?;
        require(
            (1..=MAX_SEEDS).contains(&self.seeds),
            format!("a sweep must have 1 to {MAX_SEEDS} seeds"),
        )?;
        // A value that the generator cannot take is refused before any run begins.
        for &value in &self.values {
            self.generator.with(self.vary, value)?;
        }
        let values = without_repeats(&self.values);
        let mut points = Vec::new();
        for seed in 1..=self.seeds {
            for &value in &values {
                points.push((value, seed));
            }
        }
        Ok(points)
    }
}

impl Comparison {
    /// Its runs. One seed is finished before the next, so that a rough picture comes early.
    ///
    /// # Errors
    /// If there would be none, or too many, or the time limit is not positive.
    pub fn trials(&self) -> Result<Vec<Trial>, BadParameter> {
        require(!self.contenders.is_empty(), "there must be at least one algorithm")?;
        require(self.seconds > 0.0, "the time limit must be a positive number of seconds")?;
        let points = match &self.sweep {
            Some(sweep) => sweep.points()?.into_iter().map(Some).collect(),
            None => vec![None],
        };
        let contenders = without_repeats(&self.contenders);
        let mut trials = Vec::new();
        for point in points {
            for &contender in &contenders {
                trials.push(Trial { contender, point });
            }
        }
        Ok(trials)
    }

    /// How `contender` runs. The heuristic and the schedule are those of `base`, and so are the
    /// root and the order unless it is a sweep, and the parameters if the algorithm is.
    pub fn options(&self, contender: Contender, base: &Options) -> Options {
        let mut options = base.clone();
        options.algorithm = contender.algorithm();
        if options.algorithm != base.algorithm {
            options.parameters.clear();
        }
        if let Some(parameters) = self.parameters.get(&options.algorithm) {
            options.parameters.extend(parameters.clone());
        }
        options.encoding = contender.encoding();
        options.agents = self.agents.unwrap_or(options.algorithm.usual_agents());
        if self.sweep.is_some() {
            options.forget_tree();
        }
        options
    }
}
