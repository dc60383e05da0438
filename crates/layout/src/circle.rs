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
/// The type that each line aims for in a drawing that is seen from afar.
const LARGE: u32 = 27;
/// However long a name is, the drawing is not enlarged for type below this size.
const CRAMPED: u32 = 13;

/// The largest type in which each of the name and the `lines` fits.
fn sizes(name: &str, lines: &[String]) -> impl Iterator<Item = (Slot, u32)> {
    let widths = [text_width(name)].into_iter().chain(lines.iter().map(|line| mono_width(line)));
    let slots = SLOTS[lines.len()].iter().copied();
    slots
        .zip(widths)
        .map(|(slot, width)| (slot, ((slot.width / width) as u32).min(slot.largest_type)))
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
    let fit = |name: &str, lines: &[String]| fit_whole(name, lines, smallest, large);
    if let Some(whole) = wordings.iter().find_map(|lines| fit(name, lines)) {
        return whole;
    }

    let shorter_names: Vec<String> = (6..=13).rev().map(|most| shorten(name, most)).collect();
    // What an agent holds matters more than the end of its name, unless all is seen from afar.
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
    shorter_names.iter().find_map(|name| fit(name, &[])).unwrap_or_default()
}

/// The name and the `lines`, uncut. `None` if one of them would need type below `smallest`.
fn fit_whole(name: &str, lines: &[String], smallest: u32, large: bool) -> Option<Vec<CircleLine>> {
    let texts = [name].into_iter().chain(lines.iter().map(String::as_str));
    let mut fitted = Vec::new();
    for (text, (slot, largest)) in texts.zip(sizes(name, lines)) {
        if largest < smallest {
            return None;
        }
        let wanted = if large { LARGE } else { slot.usual_type };
        let size = wanted.clamp(smallest, largest);
        fitted.push(CircleLine { text: text.to_owned(), y: slot.y, size });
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
        assert_eq!(said("headquarters", 13), "headqu…|green");
        assert_eq!(type_in_circle("a1", &wordings[1]), 17);
    }
}
