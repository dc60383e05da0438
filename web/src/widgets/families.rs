//! Algorithms in a menu, grouped by family.

use std::collections::BTreeMap;

use dpop_model::Algorithm;
use dpop_solver::{Family, descriptor};
use yew::prelude::*;

/// `entries` are the controls, each with the algorithm that it stands for.
pub(crate) fn by_family(entries: impl Iterator<Item = (Algorithm, Html)>) -> Html {
    let mut families: BTreeMap<Family, Vec<Html>> = BTreeMap::new();
    for (algorithm, control) in entries {
        families.entry(descriptor(algorithm).family).or_default().push(control);
    }
    families.into_iter().map(|(family, controls)| group(family, controls)).collect()
}

fn group(family: Family, controls: Vec<Html>) -> Html {
    html! {
        <div class="family" role="group" aria-label={family.to_string()}>
            <span aria-hidden="true">{ family.to_string() }</span>
            { for controls }
        </div>
    }
}
