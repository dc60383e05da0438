//! Colours by name, and their values for pictures that leave the page.

use std::fmt;

/// A colour as `0xRRGGBB`. It is displayed as CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rgb(pub u32);

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [_, red, green, blue] = self.0.to_be_bytes();
        write!(f, "rgb({red}, {green}, {blue})")
    }
}

/// One of the page's two sets of colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    /// Dark on white, which also suits paper and slides.
    Light,
    /// Light on dark.
    Dark,
}

/// The colour of a pen. It is displayed as the page's CSS has it, which follows the theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    /// A variable of `base.css`.
    Themed {
        /// Its name, without the leading dashes.
        variable: &'static str,
        /// Its value in the light theme.
        light: Rgb,
        /// Its value in the dark theme.
        dark: Rgb,
    },
    /// The same in both themes, as the colour of a value is.
    Fixed(Rgb),
}

const fn themed(variable: &'static str, light: u32, dark: u32) -> Ink {
    Ink::Themed { variable, light: Rgb(light), dark: Rgb(dark) }
}

pub(super) const INK: Ink = themed("ink", 0x1c2128, 0xe9ebee);
pub(super) const MUTED: Ink = themed("muted", 0x545d6b, 0xa9b1be);
pub(super) const EDGE: Ink = themed("edge", 0x7d8590, 0x8b94a2);
pub(super) const PAPER: Ink = themed("paper", 0xffffff, 0x1b1f25);
pub(super) const CANVAS: Ink = themed("canvas", 0xf7f6f2, 0x13161b);
pub(super) const HIGHLIGHT: Ink = themed("highlight", 0xe8f0fc, 0x1f3049);
pub(super) const LINE: Ink = themed("line", 0xdcdad4, 0x3a404a);
pub(super) const PICK: Ink = themed("pick", 0x1457b8, 0x8ab8ff);
pub(super) const TREE: Ink = themed("tree", 0x0a7062, 0x4cc7b3);
pub(super) const UTIL: Ink = themed("util", 0xa54807, 0xf4a259);
pub(super) const VALUE: Ink = themed("value", 0x5a48d0, 0xb0a5ff);
pub(super) const ERROR: Ink = themed("error", 0xb3261e, 0xff9188);
pub(super) const ERROR_PAPER: Ink = themed("error-paper", 0xfdf0ee, 0x38201f);

impl Ink {
    /// Its value in a file, which has no variables.
    pub(crate) fn in_theme(self, theme: Theme) -> Rgb {
        match (self, theme) {
            (Self::Themed { light, .. }, Theme::Light) => light,
            (Self::Themed { dark, .. }, Theme::Dark) => dark,
            (Self::Fixed(colour), _) => colour,
        }
    }
}

impl fmt::Display for Ink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Themed { variable, .. } => write!(f, "var(--{variable})"),
            Self::Fixed(colour) => colour.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_ink_has_the_values_of_the_pages_variable() {
        let styles = include_str!("../../../../static/styles/base.css");
        let styles = styles.replace("#fff)", "#ffffff)");
        let inks = [
            INK,
            MUTED,
            LINE,
            PICK,
            EDGE,
            PAPER,
            CANVAS,
            HIGHLIGHT,
            TREE,
            UTIL,
            VALUE,
            ERROR,
            ERROR_PAPER,
        ];
        for ink in inks {
            let Ink::Themed { variable, light: Rgb(light), dark: Rgb(dark) } = ink else {
                panic!("{ink} is no variable");
            };
            let declaration =
                format!("--{variable}: var(--if-light, #{light:06x}) var(--if-dark, #{dark:06x});");
            assert!(styles.contains(&declaration), "base.css lacks {declaration}");
        }
    }
}
