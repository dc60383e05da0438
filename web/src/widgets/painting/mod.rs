//! A picture on the canvas. The engine's `paint` decides how it looks, and this writes it for Yew.

mod easel;
mod shapes;
mod target;

use std::rc::Rc;

use dpop_engine::paint::{Part, Picture};
use yew::prelude::*;

use super::viewport::SmallestType;
pub(crate) use easel::Easel;
use easel::OnEasel;
pub(crate) use shapes::{sample, shape, still};
pub(crate) use target::{activated, target_of};

/// What a canvas shows.
pub(crate) struct Exhibit {
    pub picture: Picture,
    /// The words above the canvas, which a saved picture needs too.
    pub headline: String,
}

/// An exhibit never changes, so panning does not have to compare its parts.
impl PartialEq for Exhibit {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub exhibit: Rc<Exhibit>,
}

/// It belongs inside a viewport. Each part is a component, so only those that change are painted again.
#[component]
pub(crate) fn Painting(Props { exhibit }: &Props) -> Html {
    html! {
        <>
            { for exhibit.picture.layers.iter().map(|parts| layer(parts)) }
            <OnEasel exhibit={exhibit.clone()} />
        </>
    }
}

fn layer(parts: &[Part]) -> Html {
    html! { <g>{ for parts.iter().cloned().map(component_for) }</g> }
}

fn component_for(part: Part) -> Html {
    match part.key() {
        Some(key) => html! { <WithWords {key} {part} /> },
        None if part.has_words() => html! { <WithWords {part} /> },
        None => html! { <WithoutWords {part} /> },
    }
}

#[derive(Properties, PartialEq)]
struct PartProps {
    part: Part,
}

#[component]
fn WithWords(PartProps { part }: &PartProps) -> Html {
    let SmallestType(smallest) = use_context().unwrap_or_default();
    shapes::items(part.paint(smallest))
}

/// It does not listen to the zoom, so thousands of edges stay as they are while that changes.
#[component]
fn WithoutWords(PartProps { part }: &PartProps) -> Html {
    shapes::items(part.paint(0))
}
