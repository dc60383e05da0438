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
    pub fn instance(&self, (value, seed): (f64, u64)) -> Result<Instance, BadParameter> {
        self.generator.with(self.vary, value)?.generate(seed)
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
        let mut points = vec![None];
        if let Some(Sweep { generator, vary, values, seeds }) = &self.sweep {
            require(
                (1..=MAX_VALUES).contains(&values.len()),
                format!("a sweep must have 1 to {MAX_VALUES} values"),
            )?;
            require(
                (1..=MAX_SEEDS).contains(seeds),
                format!("a sweep must have 1 to {MAX_SEEDS} seeds"),
            )?;
            values.iter().try_for_each(|&value| generator.with(*vary, value).map(drop))?;
            let values = without_repeats(values);
            points = (1..=*seeds)
                .flat_map(|seed| values.iter().map(move |&value| Some((value, seed))))
                .collect();
        }
        let contenders = without_repeats(&self.contenders);
        Ok(points
            .into_iter()
            .flat_map(|point| contenders.iter().map(move |&contender| Trial { contender, point }))
            .collect())
    }

    /// How `contender` runs. The heuristic and the schedule are those of `base`, and so are the
    /// root and the order unless it is a sweep, and the parameters if the algorithm is.
    pub fn options(&self, contender: Contender, base: &Options) -> Options {
        let mut options = base.clone();
        options.algorithm = contender.algorithm();
        options.parameters.retain(|_, _| base.algorithm == contender.algorithm());
        options
            .parameters
            .extend(self.parameters.get(&options.algorithm).cloned().unwrap_or_default());
        options.encoding = contender.encoding();
        options.agents = self.agents.unwrap_or(options.algorithm.usual_agents());
        if self.sweep.is_some() {
            (options.root, options.order) = Default::default();
        }
        options
    }
}
