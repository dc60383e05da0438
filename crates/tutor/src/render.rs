//! Fills a run's names and numbers into the phrases that an algorithm gives.

use dpop_model::Instance;
use dpop_solver::Phrase;

use crate::words::{assignment, count, list};

/// `phrase` as text. Names that users gave stay as they are, braces and all.
pub fn render(instance: &Instance, phrase: &Phrase) -> String {
    let text = |part: &Phrase| render(instance, part);
    match phrase {
        Phrase::Words(words) => words.to_string(),
        Phrase::Template(template, parts) => {
            // Outside and inside the braces take turns.
            let piece = |(at, piece): (usize, &str)| {
                let part = parts.iter().find(|(name, _)| at % 2 == 1 && *name == piece);
                part.map_or_else(|| piece.to_owned(), |(_, part)| text(part))
            };
            template.split(['{', '}']).enumerate().map(piece).collect()
        }
        Phrase::Sequence(parts) => parts.iter().map(text).collect(),
        Phrase::List(items) => list(items.iter().map(text)),
        Phrase::Agent(id) => instance[*id].name.to_string(),
        Phrase::Variable(id) => instance[*id].name.to_string(),
        Phrase::Constraint(id) => instance[*id].name.to_string(),
        Phrase::Value(value) => value.plain(),
        Phrase::Assignment(values) => assignment(instance, values),
        Phrase::Utility(utility) => instance.format_utility(*utility),
        Phrase::Count(number, noun) => count(number, noun),
        Phrase::Entry(shown, ..) => text(shown),
    }
}
