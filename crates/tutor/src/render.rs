//! Fills a run's names and numbers into the phrases that the solver gives.

use dpop_model::Instance;
use dpop_solver::{Phrase, Run, Source};

use crate::words::{assignment, count, group_digits, large_count, list};

/// `phrase` as text. Names that users gave stay as they are, braces and all.
pub fn render(instance: &Instance, phrase: &Phrase) -> String {
    match phrase {
        Phrase::Words(words) => words.to_string(),
        Phrase::Template(template, parts) => fill_template(instance, template, parts),
        Phrase::Sequence(parts) => parts.iter().map(|part| render(instance, part)).collect(),
        Phrase::List(items) => list(items.iter().map(|item| render(instance, item))),
        Phrase::Agent(id) => instance[*id].name.to_string(),
        Phrase::Variable(id) => instance[*id].name.to_string(),
        Phrase::Constraint(id) => instance[*id].name.to_string(),
        Phrase::Value(value) => value.plain(),
        Phrase::Assignment(values) => assignment(instance, values),
        Phrase::Utility(utility) => instance.format_utility(*utility),
        Phrase::Amount(number) => group_digits(number),
        Phrase::Count(number, noun) => count(number, noun),
        Phrase::Combinations(variables, noun) => {
            let sizes = variables.iter().map(|&id| instance[id].domain.size() as f64);
            large_count(sizes.product(), noun)
        }
        Phrase::Entry(shown, ..) => render(instance, shown),
    }
}

/// A constraint's name, or such as "a3's table".
pub fn describe_source(run: &Run, source: Source) -> String {
    render(&run.instance, &run.source_name(source))
}

fn fill_template(instance: &Instance, template: &str, parts: &[(&str, Phrase)]) -> String {
    let mut text = String::new();
    for (position, piece) in template.split(['{', '}']).enumerate() {
        // The pieces outside and inside the braces take turns.
        let is_in_braces = position % 2 == 1;
        if is_in_braces && let Some((_, part)) = parts.iter().find(|(name, _)| *name == piece) {
            text += &render(instance, part);
        } else {
            text += piece;
        }
    }
    text
}
