//! A generator's parameters as they are typed.

use dpop_model::generate::{Generator, Parameter};

use crate::widgets::form::number;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GeneratorForm {
    /// The generator's position in [`Generator::ALL`].
    pub kind: usize,
    /// What is in the box of each of its parameters.
    pub texts: Vec<(Parameter, String)>,
}

impl GeneratorForm {
    pub(crate) fn new(generator: Generator) -> Self {
        let kind = Generator::ALL.iter().position(|kind| kind.title() == generator.title());
        let mut texts = Vec::new();
        for (parameter, value) in generator.parameters() {
            texts.push((parameter, value.to_string()));
        }
        Self { kind: kind.unwrap_or(0), texts }
    }

    /// The form for this position in [`Generator::ALL`], with the usual parameters.
    pub(crate) fn of_kind(kind: usize) -> Self {
        Self::new(Generator::ALL[kind])
    }

    pub(crate) fn set(&mut self, parameter: Parameter, text: String) {
        if let Some((_, typed)) = self.texts.iter_mut().find(|(other, _)| *other == parameter) {
            *typed = text;
        }
    }

    /// The generator that the texts describe, or the first mistake in them.
    pub(crate) fn read(&self) -> Result<Generator, String> {
        let mut generator = Generator::ALL[self.kind];
        for (parameter, text) in &self.texts {
            let label = parameter.title();
            let value = number(label, text)?;
            generator =
                generator.with(*parameter, value).map_err(|error| format!("{label}: {error}."))?;
        }
        Ok(generator)
    }
}
