//! The text inside an agent's circle. It shrinks to fit, but never below a size that can be read.

use crate::{mono_width, shorten, text_width};

/// The least size of any label on the screen, in pixels, at the usual size and at a presenter's.
pub fn least_type(magnification: f64) -> f64 {
    if magnification > 1.0 { 16.0 } else { 12.0 }
}

/// A line inside a circle.
#[derive(Clone, Debug, PartialEq)]
pub struct CircleLine {
    /// What it says.
    pub text: String,
    /// Its middle, below that of the circle.
    pub y: i32,
    /// The size of its type.
    pub size: u32,
}

/// A place for a line: its `y`, its width, its usual type, and the largest that it can take.
type Slot = (i32, f64, u32, u32);

/// For the name and each line below it, by the number of those lines.
const SLOTS: [&[Slot]; 3] = [
    &[(0, 78.0, 20, 32)],
    &[(-11, 70.0, 19, 26), (15, 68.0, 14, 21)],
    &[(-20, 60.0, 19, 21), (1, 76.0, 14, 17), (19, 62.0, 14, 17)],
];
/// However long a name is, the drawing is not enlarged for type below this size.
const CRAMPED: u32 = 13;

/// The largest type in which each of the name and the `lines` fits.
fn sizes(name: &str, lines: &[String]) -> impl Iterator<Item = (Slot, u32)> {
    let widths = [text_width(name)].into_iter().chain(lines.iter().map(|line| mono_width(line)));
    let slots = SLOTS[lines.len()].iter().copied();
    slots.zip(widths).map(|(slot, width)| (slot, ((slot.1 / width) as u32).min(slot.3)))
}

/// More agents than this are shown all together while none acts, even if without their names.
pub const MAX_READ_AT_ONCE: usize = 70;

/// The smallest type in a circle with this name and at most two `lines`, if all is as large as it can be.
pub fn type_in_circle(name: &str, lines: &[String]) -> u32 {
    sizes(name, lines).map(|(_, size)| size).min().unwrap_or(0).max(CRAMPED)
}

/// The name, and then the lines of the first of `wordings` that fits with no type below `smallest`.
/// A name that is too long is cut short. `large` is for a drawing that is seen from afar.
pub fn fit_in_circle(
    name: &str,
    wordings: &[Vec<String>],
    smallest: u32,
    large: bool,
) -> Vec<CircleLine> {
    let fitted = |name: &str, lines: &[String]| -> Option<Vec<CircleLine>> {
        let texts = [name].into_iter().chain(lines.iter().map(String::as_str));
        let line = |(text, ((y, _, usual, _), size)): (&str, (Slot, u32))| {
            let shown = size.min(if large { 27 } else { usual }.max(smallest));
            (size >= smallest).then(|| CircleLine { text: text.to_owned(), y, size: shown })
        };
        texts.zip(sizes(name, lines)).map(line).collect()
    };
    let names = || (6..=13).rev().map(|most| shorten(name, most));
    let whole = wordings.iter().find_map(|lines| fitted(name, lines));
    // What an agent holds matters more than the end of its name, unless all is seen from afar.
    let cut = || {
        let last = wordings.last().filter(|_| smallest <= CRAMPED + 1)?;
        let shorter = |most| last.iter().map(|line| shorten(line, most)).collect::<Vec<_>>();
        names().find_map(|name| (5..=9).rev().find_map(|most| fitted(&name, &shorter(most))))
    };
    whole.or_else(cut).or_else(|| names().find_map(|name| fitted(&name, &[]))).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ever_less_is_said_as_the_type_must_grow() {
        let wordings = [&["x1 = green"][..], &["x1 =", "green"], &["green"]]
            .map(|lines| lines.iter().map(ToString::to_string).collect::<Vec<_>>());
        let said = |name, smallest| {
            let lines = fit_in_circle(name, &wordings, smallest, true);
            assert!(lines.iter().all(|line| line.size >= smallest));
            lines.into_iter().map(|line| line.text).collect::<Vec<_>>().join("|")
        };
        assert_eq!(
            [10, 14, 20, 30, 40].map(|smallest| said("a1", smallest)),
            ["a1|x1 = green", "a1|x1 =|green", "a1|green", "a1", ""]
        );
        assert_eq!(said("headquarters", 13), "headqu…|green");
        assert_eq!(type_in_circle("a1", &wordings[1]), 17);
    }
}
