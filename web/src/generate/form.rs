//! A generator's parameters as they are typed, and their fields.

use dpop_model::generate::{Generator, Parameter};
use yew::prelude::*;

use crate::widgets::Choice;
use crate::widgets::form::{Change, changing, field, number};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GeneratorForm {
    /// Its position in [`Generator::ALL`].
    pub kind: usize,
    pub texts: Vec<(Parameter, String)>,
}

impl GeneratorForm {
    pub(crate) fn new(generator: Generator) -> Self {
        let kind = Generator::ALL.iter().position(|one| one.title() == generator.title());
        let texts =
            generator.parameters().into_iter().map(|(name, value)| (name, value.to_string()));
        Self { kind: kind.unwrap_or(0), texts: texts.collect() }
    }

    pub(crate) fn read(&self) -> Result<Generator, String> {
        self.texts.iter().try_fold(Generator::ALL[self.kind], |generator, (name, text)| {
            generator
                .with(*name, number(name.title(), text)?)
                .map_err(|error| format!("{}: {error}.", name.title()))
        })
    }
}

pub(crate) fn kinds(current: usize, on_choose: Callback<usize>) -> Html {
    let kinds: Vec<_> = Generator::ALL.iter().map(Generator::title).enumerate().collect();
    Choice::new("Kind", &kinds, &current, on_choose).labelled_list()
}

/// A field for each parameter but the one that `varies`.
pub(crate) fn fields(
    form: &GeneratorForm,
    varies: Option<Parameter>,
    on_change: &Callback<Change<GeneratorForm>>,
) -> Html {
    let one = |(name, text): &(Parameter, String)| {
        let name = *name;
        let set = move |form: &mut GeneratorForm, text: String| {
            form.texts
                .iter_mut()
                .filter(|(other, _)| *other == name)
                .for_each(|(_, typed)| typed.clone_from(&text))
        };
        html! {
            <div key={name.title()}>{ field(name.title(), text, changing(on_change, set)) }</div>
        }
    };
    html! { <div>{ for form.texts.iter().filter(|(name, _)| Some(*name) != varies).map(one) }</div> }
}
