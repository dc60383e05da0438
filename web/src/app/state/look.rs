//! The colours and the size of the page. They belong to the browser, and not to a link.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Look {
    pub theme: Theme,
    /// Whether everything is larger, for a projector.
    pub presenter: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

impl Look {
    /// Reads what [`Look::classes`] wrote.
    pub(crate) fn from_classes(classes: &str) -> Self {
        let has = |name: &str| classes.split(' ').any(|class| class == name);
        let theme = if has("light") {
            Theme::Light
        } else if has("dark") {
            Theme::Dark
        } else {
            Theme::System
        };
        Self { theme, presenter: has("presenter") }
    }

    /// The CSS classes of the root element.
    pub(crate) fn classes(self) -> String {
        let theme = match self.theme {
            Theme::System => "system",
            Theme::Light => "light",
            Theme::Dark => "dark",
        };
        if self.presenter { format!("{theme} presenter") } else { theme.to_owned() }
    }

    /// How much larger than usual the canvas is drawn. `base.css` has the same factor for text.
    pub(crate) fn magnification(self) -> f64 {
        if self.presenter { 1.3 } else { 1.0 }
    }
}
