//! Numbers as spreadsheets write them in different countries.

use dpop_model::{Decimal, Objective};

const GROUPING_SPACES: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

pub(super) struct Numbers {
    objective: Objective,
    /// The decimal mark, if some cell gives it away.
    mark: Option<char>,
    /// Semicolons between cells suggest a country of decimal commas.
    semicolons: bool,
}

impl Numbers {
    pub(super) fn new<'a>(
        objective: Objective,
        cells: impl IntoIterator<Item = &'a str>,
        semicolons: bool,
    ) -> Self {
        Self { objective, mark: cells.into_iter().find_map(evident_mark), semicolons }
    }

    pub(super) fn accepts(&self, text: &str) -> bool {
        self.read(text).is_ok()
    }

    /// `None` forbids: an empty cell, a cross, or the infinity that is the worst possible.
    pub(super) fn read(&self, text: &str) -> Result<Option<Decimal>, String> {
        let text = text.trim();
        let plain =
            text.to_lowercase().replace('−', "-").replace("infinity", "inf").replace('∞', "inf");
        let infinities: &[&str] = match self.objective {
            Objective::Max => &["-inf", "#inf"],
            Objective::Min => &["inf", "+inf", "#sup"],
        };
        if ["", "x", "×", "✕", "forbidden"].iter().chain(infinities).any(|word| *word == plain) {
            return Ok(None);
        }
        let refusal = || not_a_number(text);
        let mark = match evident_mark(&plain).or(self.mark) {
            Some(mark) => mark,
            None if !plain.contains(',') => '.',
            None if self.semicolons => ',',
            None if Decimal::parse(&plain.replace(',', "")).is_none() => return Err(refusal()),
            None => {
                let whole = text.replace(',', "");
                let decimal = text.replace(',', ".");
                return Err(format!("“{text}” could be {whole} or {decimal}: write one of those"));
            }
        };
        let (whole, fraction) = plain.split_once(mark).unwrap_or((&plain, ""));
        let is_separator = |sign: char| ".,".contains(sign) || GROUPING_SPACES.contains(&sign);
        let groups: Vec<&str> = whole.split(is_separator).collect();
        if groups[1..].iter().any(|group| group.len() != 3) {
            return Err(refusal());
        }
        let point = if plain.contains(mark) { "." } else { "" };
        Decimal::parse(&format!("{}{point}{fraction}", groups.concat()))
            .map(Some)
            .ok_or_else(refusal)
    }
}

fn not_a_number(text: &str) -> String {
    format!("“{text}” is not a number such as 12 or -0.5; an empty cell forbids its combination")
}

/// The decimal mark, if the number can be read in just one way. `1,234` can be read in two.
fn evident_mark(text: &str) -> Option<char> {
    let digits = text.trim_start_matches(['-', '−', '+']);
    if !digits.starts_with(|first: char| first.is_ascii_digit() || ".,".contains(first)) {
        return None;
    }
    let (before, after) = digits.split_at(digits.rfind(['.', ','])?);
    let last = if after.starts_with('.') { '.' } else { ',' };
    if before.contains(last) {
        // A sign that is there twice parts groups, so the decimal mark is the other.
        return Some(if last == '.' { ',' } else { '.' });
    }
    let could_group =
        after.len() == 4 && (1..=3).contains(&before.len()) && !before.starts_with('0');
    if could_group { None } else { Some(last) }
}
