//! The colour of a value.

use crate::paint::Rgb;

/// A larger domain has no colours.
pub(crate) const MAX_COLOURS: usize = PALETTE.len();

/// A fill, and an ink that can be read on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    /// For the circle.
    pub fill: Rgb,
    /// For the text in it.
    pub ink: Rgb,
}

const fn light(fill: u32) -> Colour {
    Colour { fill: Rgb(fill), ink: Rgb(0x000000) }
}

const fn dark(fill: u32) -> Colour {
    Colour { fill: Rgb(fill), ink: Rgb(0xffffff) }
}

/// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
const PALETTE: [Colour; 8] = [
    light(0x56b4e9),
    light(0xe69f00),
    light(0x009e73),
    light(0xf0e442),
    light(0xcc79a7),
    dark(0x0072b2),
    light(0xd55e00),
    light(0x999999),
];

const RED: Colour = dark(0xd32020);
const GREEN: Colour = dark(0x15803d);
const BLUE: Colour = dark(0x1d5fd6);

const INITIALS: [(&str, Colour); 3] = [("r", RED), ("g", GREEN), ("b", BLUE)];

const NAMED: [(&str, Colour); 13] = [
    ("red", RED),
    ("green", GREEN),
    ("blue", BLUE),
    ("yellow", light(0xf5d90a)),
    ("orange", light(0xf58c1e)),
    ("purple", dark(0x7e3fbf)),
    ("pink", light(0xf7a8cf)),
    ("brown", dark(0x7a4a21)),
    ("cyan", light(0x3fd5e8)),
    ("black", dark(0x000000)),
    ("white", light(0xffffff)),
    ("grey", light(0xaaaaaa)),
    ("gray", light(0xaaaaaa)),
];

impl Colour {
    /// The colour that `value` names, or else the one for its place in `domain`.
    pub(crate) fn of(value: &str, domain: &[String]) -> Option<Self> {
        // `b` is blue beside `r` and `g`, but not beside `a`.
        let is_initials =
            domain.len() > 1 && domain.iter().all(|other| look_up(other, &INITIALS).is_some());
        if let Some(colour) = look_up(value, if is_initials { &INITIALS } else { &NAMED }) {
            return Some(colour);
        }
        let place = domain.iter().position(|other| other == value)?;
        Some(PALETTE[place])
    }
}

fn look_up(value: &str, names: &[(&str, Colour)]) -> Option<Colour> {
    let (_, colour) = names.iter().find(|(name, _)| value.eq_ignore_ascii_case(name))?;
    Some(*colour)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fill(value: &str, domain: &str) -> Option<Rgb> {
        let domain: Vec<_> = domain.split_whitespace().map(str::to_owned).collect();
        Colour::of(value, &domain).map(|colour| colour.fill)
    }

    #[test]
    fn a_colours_name_gives_that_colour_wherever_it_stands() {
        assert_eq!(fill("Red", "blue Red"), Some(Rgb(0xd32020)));
        assert_eq!(fill("R", "G R"), Some(Rgb(0xd32020)));
        assert_eq!(fill("red", ""), Some(Rgb(0xd32020)));
        assert_eq!(fill("b", "a b"), Some(Rgb(0xe69f00)));
        assert_eq!(fill("1", "0 1"), Some(Rgb(0xe69f00)));
        assert_eq!(fill("1", ""), None);
    }
}
