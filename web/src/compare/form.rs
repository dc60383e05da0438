//! The settings of a comparison as they are typed. Nothing typed is lost by being wrong.

use std::collections::BTreeMap;

use dpop_asp::Sources;
use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Agents, Algorithm, Comparison, Contender, Experiment, Parameters, Sweep};
use dpop_solver::descriptor;

use super::action::Subject;
use crate::generate::GeneratorForm;
use crate::widgets::form::number;

/// A change that the user makes to one field.
pub(crate) enum Edit {
    /// Ticks a contender, or clears its tick.
    Contender(Contender, bool),
    Parameters(Algorithm, Parameters),
    Agents(Option<Agents>),
    Seconds(String),
    /// Fills the form with an experiment of the paper. "Your own" is `None`, and changes nothing.
    Experiment(Option<Experiment>),
    /// Chooses a generator by its position in [`Generator::ALL`].
    Kind(usize),
    GeneratorParameter(Parameter, String),
    Vary(Parameter),
    Values(String),
    Seeds(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Form {
    pub subject: Subject,
    pub contenders: Vec<Contender>,
    /// The parameters of each algorithm, also of those that are not ticked at the moment.
    pub parameters: BTreeMap<Algorithm, Parameters>,
    pub agents: Option<Agents>,
    pub seconds: String,
    // The remaining fields count only in a sweep.
    pub generator: GeneratorForm,
    pub vary: Parameter,
    pub values: String,
    pub seeds: String,
}

impl Form {
    pub(super) fn new(comparison: &Comparison) -> Self {
        let subject =
            if comparison.sweep.is_some() { Subject::Sweep } else { Subject::OpenInstance };
        let sweep = comparison.sweep.clone().or(Experiment::ALL[0].comparison().sweep);
        let sweep = sweep.expect("each experiment is a sweep");
        Self {
            subject,
            contenders: comparison.contenders.clone(),
            parameters: comparison.parameters.clone(),
            agents: comparison.agents,
            seconds: comparison.seconds.to_string(),
            generator: GeneratorForm::new(sweep.generator),
            vary: sweep.vary,
            values: listed(&sweep.values),
            seeds: sweep.seeds.to_string(),
        }
    }

    pub(super) fn is_sweep(&self) -> bool {
        self.subject == Subject::Sweep
    }

    pub(super) fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::Contender(contender, is_ticked) => {
                self.contenders.retain(|&other| other != contender);
                if is_ticked {
                    self.contenders.push(contender);
                }
            }
            Edit::Parameters(algorithm, values) => {
                self.parameters.insert(algorithm, values);
            }
            Edit::Agents(agents) => self.agents = agents,
            Edit::Seconds(text) => self.seconds = text,
            Edit::Experiment(Some(experiment)) => *self = Self::new(&experiment.comparison()),
            Edit::Experiment(None) => {}
            Edit::Kind(kind) => {
                self.generator = GeneratorForm::of_kind(kind);
                let (first, _) = self.generator.texts[0];
                self.set_vary(first);
            }
            Edit::GeneratorParameter(parameter, text) => self.generator.set(parameter, text),
            Edit::Vary(parameter) => self.set_vary(parameter),
            Edit::Values(text) => self.values = text,
            Edit::Seeds(text) => self.seeds = text,
        }
    }

    /// The comparison that the form describes, or the first mistake in it.
    pub(super) fn read(&self) -> Result<Comparison, String> {
        let comparison = Comparison {
            // They run in the order of the list, whichever was ticked first.
            contenders: Contender::all().filter(|known| self.contenders.contains(known)).collect(),
            agents: self.agents,
            seconds: number("Time limit", &self.seconds)?,
            parameters: self.read_parameters()?,
            sweep: if self.is_sweep() { Some(self.read_sweep()?) } else { None },
        };
        comparison.trials().map_err(|error| format!("That cannot be run: {error}."))?;
        Ok(comparison)
    }

    /// The parameters of the ticked algorithms that do not run with their defaults.
    fn read_parameters(&self) -> Result<BTreeMap<Algorithm, Parameters>, String> {
        let mut parameters = BTreeMap::new();
        for algorithm in self.algorithms() {
            let Some(values) = self.parameters.get(&algorithm) else { continue };
            if values.is_empty() {
                continue;
            }
            if let Err(error) = descriptor(algorithm).check(values) {
                return Err(Sources::default().render(&[error]));
            }
            parameters.insert(algorithm, values.clone());
        }
        Ok(parameters)
    }

    fn read_sweep(&self) -> Result<Sweep, String> {
        let generator = self.generator.read()?;
        let mut values = Vec::new();
        for text in self.values.split([',', ';', ' ']) {
            if !text.is_empty() {
                values.push(number("Values", text)?);
            }
        }
        let seeds = number("Seeds", &self.seeds)?;
        Ok(Sweep { generator, vary: self.vary, values, seeds })
    }

    /// The algorithms of the ticked contenders, each once.
    pub(super) fn algorithms(&self) -> impl Iterator<Item = Algorithm> {
        Algorithm::all().filter(|&algorithm| {
            self.contenders.iter().any(|contender| contender.algorithm() == algorithm)
        })
    }

    /// The experiment of the paper that the form is set to, if any.
    pub(super) fn experiment(&self) -> Option<Experiment> {
        let comparison = self.read().ok()?;
        Experiment::ALL.into_iter().find(|experiment| experiment.comparison() == comparison)
    }

    /// Chooses the parameter that varies, and suggests values that suit it.
    fn set_vary(&mut self, vary: Parameter) {
        let is_power = matches!(Generator::ALL[self.generator.kind], Generator::Power(_));
        let values: &[f64] = match vary {
            Parameter::Variables => &[5.0, 10.0, 15.0, 20.0],
            // A power network needs an odd domain.
            Parameter::Domain if is_power => &[5.0, 7.0, 9.0, 11.0],
            Parameter::Domain | Parameter::Meetings => &[2.0, 4.0, 6.0, 8.0],
            Parameter::People | Parameter::Slots => &[4.0, 6.0, 8.0, 10.0],
            Parameter::P1 | Parameter::P2 => &[0.2, 0.4, 0.6, 0.8],
            Parameter::Buses => &[13.0, 34.0, 37.0],
            Parameter::Agents | Parameter::Colours | Parameter::Attendees => &[2.0, 3.0, 4.0, 5.0],
        };
        self.vary = vary;
        self.values = listed(values);
    }
}

fn listed(values: &[f64]) -> String {
    let texts: Vec<String> = values.iter().map(f64::to_string).collect();
    texts.join(", ")
}
