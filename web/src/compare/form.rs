//! The settings of a comparison as they are typed. Nothing typed is lost by being wrong.

use std::collections::BTreeMap;

use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Agents, Algorithm, Comparison, Contender, Experiment, Parameters, Sweep};
use dpop_solver::descriptor;

use crate::generate::GeneratorForm;
use crate::widgets::form::number;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Form {
    pub contenders: Vec<Contender>,
    /// Also those of algorithms that were chosen earlier.
    pub parameters: BTreeMap<Algorithm, Parameters>,
    pub agents: Option<Agents>,
    pub seconds: String,
    /// The rest counts only if this is set.
    pub is_sweep: bool,
    pub generator: GeneratorForm,
    pub vary: Parameter,
    pub values: String,
    pub seeds: String,
}

impl Form {
    pub(crate) fn new(comparison: &Comparison) -> Self {
        let sweep = comparison.sweep.clone().or(Experiment::ALL[0].comparison().sweep);
        let Sweep { generator, vary, values, seeds } = sweep.expect("each experiment is a sweep");
        Self {
            contenders: comparison.contenders.clone(),
            parameters: comparison.parameters.clone(),
            agents: comparison.agents,
            seconds: comparison.seconds.to_string(),
            is_sweep: comparison.sweep.is_some(),
            generator: GeneratorForm::new(generator),
            vary,
            values: listed(&values),
            seeds: seeds.to_string(),
        }
    }

    pub(crate) fn read(&self) -> Result<Comparison, String> {
        let mut comparison = Comparison::default();
        comparison.contenders =
            Contender::all().filter(|one| self.contenders.contains(one)).collect();
        (comparison.agents, comparison.seconds) =
            (self.agents, number("Time limit", &self.seconds)?);
        for algorithm in self.algorithms() {
            let Some(values) = self.parameters.get(&algorithm).filter(|values| !values.is_empty())
            else {
                continue;
            };
            let checked = descriptor(algorithm).check(values);
            checked.map_err(|error| dpop_asp::Sources::default().render(&[error]))?;
            comparison.parameters.insert(algorithm, values.clone());
        }
        if self.is_sweep {
            let values = self.values.split([',', ';', ' ']).filter(|text| !text.is_empty());
            comparison.sweep = Some(Sweep {
                generator: self.generator.read()?,
                vary: self.vary,
                values: values.map(|text| number("Values", text)).collect::<Result<_, _>>()?,
                seeds: number("Seeds", &self.seeds)?,
            });
        }
        comparison.trials().map_err(|error| format!("That cannot be run: {error}."))?;
        Ok(comparison)
    }

    /// Those of its contenders.
    pub(crate) fn algorithms(&self) -> impl Iterator<Item = Algorithm> {
        Algorithm::all()
            .filter(|&algorithm| self.contenders.iter().any(|one| one.algorithm() == algorithm))
    }

    /// The experiment of the paper that it is set to, if any.
    pub(crate) fn experiment(&self) -> Option<Experiment> {
        Experiment::ALL
            .into_iter()
            .find(|one| self.read().is_ok_and(|read| read == one.comparison()))
    }

    pub(crate) fn set_kind(&mut self, kind: usize) {
        self.generator = GeneratorForm::new(Generator::ALL[kind]);
        self.set_vary(self.generator.texts[0].0);
    }

    /// Also suggests values that suit the parameter.
    pub(crate) fn set_vary(&mut self, vary: Parameter) {
        let is_power = matches!(Generator::ALL[self.generator.kind], Generator::Power(_));
        let values: &[f64] = match vary {
            Parameter::Variables => &[5.0, 10.0, 15.0, 20.0],
            Parameter::Domain if is_power => &[5.0, 7.0, 9.0, 11.0],
            Parameter::Domain | Parameter::Meetings => &[2.0, 4.0, 6.0, 8.0],
            Parameter::People | Parameter::Slots => &[4.0, 6.0, 8.0, 10.0],
            Parameter::P1 | Parameter::P2 => &[0.2, 0.4, 0.6, 0.8],
            Parameter::Buses => &[13.0, 34.0, 37.0],
            _ => &[2.0, 3.0, 4.0, 5.0],
        };
        self.vary = vary;
        self.values = listed(values);
    }
}

fn listed(values: &[f64]) -> String {
    values.iter().map(f64::to_string).collect::<Vec<_>>().join(", ")
}
