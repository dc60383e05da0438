//! The line below the drawing: what the outline of a constraint says.

use dpop_engine::paint::Sample;
use yew::prelude::*;

use crate::widgets::sample;

pub(super) fn view(has_hard: bool) -> Html {
    html! {
        <>
            <span>{ sample(Sample::Unary) }{ "1 variable" }</span>
            <span>{ sample(Sample::Binary) }{ "2 variables" }</span>
            <span>{ sample(Sample::Wider) }{ "3 or more" }</span>
            <span>{ sample(Sample::Bundle) }{ "several constraints" }</span>
            if has_hard {
                <span class="forbidding">{ sample(Sample::HardHub) }{ "hard constraint" }</span>
            }
        </>
    }
}
