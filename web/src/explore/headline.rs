//! The line above the graph: what happens, where there are no captions, and a note in the corner.

use dpop_engine::Scene;
use dpop_layout::text_width;
use yew::prelude::*;

use crate::widgets::element;

/// The size of its type, in pixels.
const TYPE: f64 = 14.0;
/// A narrower canvas gives the spotlight two lines.
const NARROW: f64 = 600.0;
/// Narration and lessons speak of above and below, however the tree lies.
const UPWARDS: &str = "← up the tree";

pub(super) struct Headline<'a> {
    /// What happens. `None` in a drawing with captions, and empty if there is nothing to say.
    spotlight: Option<&'a str>,
    /// The number that a search goes by.
    standing: Option<&'a str>,
    is_sideways: bool,
    is_narrow: bool,
}

impl<'a> Headline<'a> {
    /// For a canvas of this `width`, in pixels at the usual size.
    pub(super) fn of(scene: &'a Scene, width: f64) -> Self {
        let mut headline = Self {
            spotlight: None,
            standing: scene.standing.as_deref(),
            is_sideways: scene.is_sideways,
            is_narrow: width < NARROW,
        };
        if let Some(wordings) = &scene.spotlight {
            headline.spotlight = Some(headline.longest_that_fits(wordings, width));
        }
        headline
    }

    /// The class and the words of what stands in the corner.
    fn corner(&self) -> Option<(&'static str, &'a str)> {
        match self.standing {
            Some(words) => Some(("standing", words)),
            None if self.is_sideways => Some(("upwards", UPWARDS)),
            None => None,
        }
    }

    fn longest_that_fits(&self, wordings: &'a [String], width: f64) -> &'a str {
        let corner = self.corner().map_or(0.0, |(_, words)| TYPE * 1.12 * text_width(words) + 36.0);
        // Two lines hold less than twice as much, because words are not broken.
        let lines = if self.is_narrow { 1.7 } else { 1.0 };
        let room = (width - corner - 40.0) / TYPE * lines;
        let fitting = wordings.iter().find(|words| text_width(words) <= room);
        fitting.or(wordings.last()).map_or("", String::as_str)
    }

    /// The line above a saved picture.
    pub(super) fn for_a_file(&self) -> String {
        let mut parts: Vec<_> = self.spotlight.into_iter().chain(self.standing).collect();
        parts.retain(|words| !words.is_empty());
        parts.join(" · ")
    }

    pub(super) fn view(&self) -> Html {
        html! {
            <>
                if let Some(words) = self.spotlight {
                    <p class={classes!("spotlight", self.is_narrow.then_some("narrow"))}>{ words }</p>
                }
                if let Some((class, words)) = self.corner() {
                    { element("p", class, words) }
                }
            </>
        }
    }
}
