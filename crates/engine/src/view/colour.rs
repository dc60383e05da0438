//! The colour of a value.

/// A larger domain has no colours.
pub(crate) const MAX_COLOURS: usize = PALETTE.len();

/// A fill, and an ink that can be read on it, as CSS colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    /// For the circle.
    pub fill: &'static str,
    /// For the text in it.
    pub ink: &'static str,
}

const fn light(fill: &'static str) -> Colour {
    Colour { fill, ink: "#000" }
}

const fn dark(fill: &'static str) -> Colour {
    Colour { fill, ink: "#fff" }
}

/// Okabe and Ito's, which people with any common colour blindness can tell apart.
const PALETTE: [Colour; 8] = [
    light("#56b4e9"),
    light("#e69f00"),
    light("#009e73"),
    light("#f0e442"),
    light("#cc79a7"),
    dark("#0072b2"),
    light("#d55e00"),
    light("#999999"),
];

const NAMED: [(&str, Colour); 13] = [
    ("red", dark("#d32020")),
    ("green", dark("#15803d")),
    ("blue", dark("#1d5fd6")),
    ("yellow", light("#f5d90a")),
    ("orange", light("#f58c1e")),
    ("purple", dark("#7e3fbf")),
    ("pink", light("#f7a8cf")),
    ("brown", dark("#7a4a21")),
    ("cyan", light("#3fd5e8")),
    ("black", dark("#000")),
    ("white", light("#fff")),
    ("grey", light("#aaa")),
    ("gray", light("#aaa")),
];

impl Colour {
    /// The colour that `value` names, or else the one for its place in `domain`.
    pub(super) fn of(value: &str, domain: &[String]) -> Option<Self> {
        let is_initials =
            domain.len() > 1 && domain.iter().all(|one| "RGBrgb".contains(one) && one.len() == 1);
        let named = NAMED.iter().enumerate().find(|(at, (name, _))| {
            value.eq_ignore_ascii_case(if is_initials && *at < 3 { &name[..1] } else { name })
        });
        let placed = || Some(PALETTE[domain.iter().position(|other| other == value)?]);
        named.map(|(_, (_, colour))| *colour).or_else(placed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colours_name_gives_that_colour_wherever_it_stands() {
        let fill = |value, domain: &str| {
            let domain = domain.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
            Colour::of(value, &domain).map(|colour| colour.fill)
        };
        assert_eq!(
            [fill("Red", "blue Red"), fill("R", "G R"), fill("red", "")],
            [Some("#d32020"); 3]
        );
        assert_eq!(
            [fill("b", "a b"), fill("1", "0 1"), fill("1", "")],
            [Some("#e69f00"), Some("#e69f00"), None]
        );
    }
}
