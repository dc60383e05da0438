//! An SVG that the engine has built with maud, so that users' words in it are escaped.

use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct Props {
    svg: AttrValue,
}

/// Yew 0.22's `Html::from_html_unchecked` would parse it outside SVG's namespace, and show only its text.
#[component]
fn Picture(Props { svg }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), svg.clone()), |(node, svg)| {
        if let Some(holder) = node.cast::<Element>() {
            holder.set_inner_html(svg);
        }
    });
    html! { <span class="picture" ref={node} /> }
}

pub(crate) fn picture(svg: String) -> Html {
    html! { <Picture {svg} /> }
}
