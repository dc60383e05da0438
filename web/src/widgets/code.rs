//! ASP text, coloured.

use dpop_asp::{Highlight, highlight};
use yew::prelude::*;

use super::element;

/// A longer text is not coloured, because each colour is an element of the page.
const MAX_COLOURED: usize = 16_000;

pub(crate) fn code(text: &str) -> Html {
    html! { <pre class="code" tabindex="0">{ coloured(text, text.len()) }</pre> }
}

/// A part of a text whose whole has `length` bytes.
pub(super) fn coloured(text: &str, length: usize) -> Html {
    if length > MAX_COLOURED {
        return text.into();
    }
    highlight(text).into_iter().map(|(kind, text)| piece(kind, text)).collect()
}

fn piece(kind: Highlight, text: &str) -> Html {
    let class = match kind {
        Highlight::Plain => return Html::from(text),
        Highlight::Comment => "comment",
        Highlight::Predicate => "predicate",
        Highlight::Variable => "variable",
        Highlight::Literal => "literal",
        Highlight::Keyword => "keyword",
    };
    element("span", class, text)
}
