//! The text inside an agent's circle. It shrinks to fit, but never below a size that can be read.

use crate::{mono_width, name_parts, shorten, text_width};

/// The least size of any label on the screen, in pixels, at the usual size and at a presenter's.
pub fn least_type(magnification: f64) -> f64 {
    if magnification > 1.0 { 16.0 } else { 12.0 }
}

/// A line inside a circle.
#[derive(Clone, Debug, PartialEq)]
pub struct CircleLine {
    /// What it says.
    pub text: String,
    /// Whether it is the name, or a part of that.
    pub is_name: bool,
    /// Its middle, below that of the circle.
    pub y: i32,
    /// The size of its type.
    pub size: u32,
}

/// A place for a line.
#[derive(Clone, Copy)]
struct Slot {
    y: i32,
    width: f64,
    usual_type: u32,
    largest_type: u32,
}

/// For the name and each line below it, by the number of those lines.
const SLOTS: [&[Slot]; 3] = [
    &[Slot { y: 0, width: 78.0, usual_type: 20, largest_type: 32 }],
    &[
        Slot { y: -11, width: 70.0, usual_type: 19, largest_type: 26 },
        Slot { y: 15, width: 68.0, usual_type: 14, largest_type: 21 },
    ],
    &[
        Slot { y: -20, width: 60.0, usual_type: 19, largest_type: 21 },
        Slot { y: 1, width: 76.0, usual_type: 14, largest_type: 17 },
        Slot { y: 19, width: 62.0, usual_type: 14, largest_type: 17 },
    ],
];
/// For a long name in one line or two, with one line below it. Small type can stand nearer to the
/// middle, where the circle is wider.
const TIGHT_SLOTS: [&[Slot]; 2] = [
    &[
        Slot { y: -5, width: 80.0, usual_type: 13, largest_type: 14 },
        Slot { y: 15, width: 68.0, usual_type: 14, largest_type: 17 },
    ],
    &[
        Slot { y: -13, width: 74.0, usual_type: 13, largest_type: 13 },
        Slot { y: 3, width: 80.0, usual_type: 13, largest_type: 13 },
        Slot { y: 20, width: 58.0, usual_type: 13, largest_type: 13 },
    ],
];
/// The type that each line aims for in a drawing that is seen from afar.
const LARGE: u32 = 27;
/// However long a name is, the drawing is not enlarged for type below this size.
const CRAMPED: u32 = 13;

/// The largest type in which each line of the `name` and each of the `lines` fits its slot.
fn sizes(slots: &[Slot], name: &[&str], lines: &[String]) -> impl Iterator<Item = (Slot, u32)> {
    let widths =
        name.iter().map(|part| text_width(part)).chain(lines.iter().map(|line| mono_width(line)));
    slots
        .iter()
        .copied()
        .zip(widths)
        .map(|(slot, width)| (slot, ((slot.width / width) as u32).min(slot.largest_type)))
}

/// More agents than this are shown all together while none acts, even if without their names.
pub const MAX_READ_AT_ONCE: usize = 70;

/// The smallest type in a circle with this name and at most two `lines`, if all is as large as it can be.
pub fn type_in_circle(name: &str, lines: &[String]) -> u32 {
    sizes(SLOTS[lines.len()], &[name], lines).map(|(_, size)| size).min().unwrap_or(0).max(CRAMPED)
}

/// The name, and then the lines of the first of `wordings` that fits with no type below `smallest`.
/// A long name takes two lines, or loses its middle. `large` is for a drawing that is seen from afar.
pub fn fit_in_circle(
    name: &str,
    wordings: &[Vec<String>],
    smallest: u32,
    large: bool,
) -> Vec<CircleLine> {
    let fit = |name: &str, lines: &[String]| {
        fit_whole(SLOTS[lines.len()], &[name], lines, smallest, large)
    };
    if let Some(whole) = wordings.iter().find_map(|lines| fit(name, lines)) {
        return whole;
    }
    let halves = halves(name);
    for lines in wordings.iter().filter(|lines| lines.len() == 1) {
        let in_one_line = fit_whole(TIGHT_SLOTS[0], &[name], lines, smallest, large);
        let in_two_lines = || fit_whole(TIGHT_SLOTS[1], &halves?, lines, smallest, large);
        if let Some(whole) = in_one_line.or_else(in_two_lines) {
            return whole;
        }
    }
    let halves_alone = halves.and_then(|halves| fit_whole(SLOTS[1], &halves, &[], smallest, large));
    if wordings.iter().any(Vec::is_empty)
        && let Some(whole) = halves_alone
    {
        return whole;
    }

    let shorter_names: Vec<String> = (6..=13).rev().map(|most| abridge(name, most)).collect();
    // What an agent holds matters more than all of its name, unless all is seen from afar.
    if smallest <= CRAMPED + 1
        && let Some(briefest) = wordings.last()
    {
        for name in &shorter_names {
            for most in (5..=9).rev() {
                let lines: Vec<String> = briefest.iter().map(|line| shorten(line, most)).collect();
                if let Some(cut) = fit(name, &lines) {
                    return cut;
                }
            }
        }
    }
    let abridged = || shorter_names.iter().find_map(|name| fit(name, &[]));
    fit(name, &[]).or(halves_alone).or_else(abridged).unwrap_or_default()
}

/// The name in two lines that are as even as its words allow. `None` if it is one word.
fn halves(name: &str) -> Option<[&str; 2]> {
    let mut end = 0;
    let mut breaks = Vec::new();
    for part in name_parts(name) {
        end += part.len();
        breaks.push(end);
    }
    breaks.pop();
    let middle = breaks.into_iter().min_by_key(|end| end.abs_diff(name.len() / 2))?;
    Some([name[..middle].trim_end(), &name[middle..]])
}

/// The name in at `most` so many letters. It keeps its end, in which the names of a series differ.
fn abridge(name: &str, most: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= most {
        return name.to_owned();
    }
    let last_word = name_parts(name).last().map_or(0, |word| word.chars().count());
    let is_one_word = last_word == letters.len();
    let end = if is_one_word { (most - 1) / 2 } else { last_word.min(most - 1) };
    let start = &letters[..most - 1 - end];
    start.iter().chain(&['…']).chain(&letters[letters.len() - end..]).collect()
}

/// The `name` and the `lines`, uncut. `None` if one of them would need type below `smallest`.
fn fit_whole(
    slots: &[Slot],
    name: &[&str],
    lines: &[String],
    smallest: u32,
    large: bool,
) -> Option<Vec<CircleLine>> {
    let texts = name.iter().copied().chain(lines.iter().map(String::as_str));
    let mut fitted = Vec::new();
    for (text, (slot, largest)) in texts.zip(sizes(slots, name, lines)) {
        if largest < smallest {
            return None;
        }
        let wanted = if large { LARGE } else { slot.usual_type };
        let size = wanted.clamp(smallest, largest);
        let is_name = fitted.len() < name.len();
        fitted.push(CircleLine { text: text.to_owned(), is_name, y: slot.y, size });
    }
    if let [first, second, ..] = &mut fitted[..]
        && second.is_name
    {
        first.size = first.size.min(second.size);
        second.size = first.size;
    }
    Some(fitted)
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
        assert_eq!(said("headquarters", 13), "hea…ers|green");
        assert_eq!(said("Radiology North", 12), "Radiology|North|green");
        assert_eq!(said("Emergency", 12), "Emergency|green");
        assert_eq!(said("Radiology South", 14), "…South|green");
        assert_eq!(type_in_circle("a1", &wordings[1]), 17);
    }
}
