//! One choice among several: a drop-down list, or radio buttons.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::maybe;

/// Some texts, the position of the current one, and who is told the position of a new one.
pub(crate) struct Choice {
    label: AttrValue,
    texts: Vec<String>,
    chosen: Option<usize>,
    on_choose: Callback<usize>,
}

impl Choice {
    pub(crate) fn new<T: Clone + PartialEq + 'static>(
        label: impl Into<AttrValue>,
        choices: &[(T, &str)],
        current: &T,
        on_choose: Callback<T>,
    ) -> Self {
        let values: Vec<T> = choices.iter().map(|(value, _)| value.clone()).collect();
        Self {
            label: label.into(),
            texts: choices.iter().map(|&(_, text)| text.to_owned()).collect(),
            chosen: values.iter().position(|value| value == current),
            on_choose: on_choose.reform(move |position: usize| values[position].clone()),
        }
    }

    pub(crate) fn list(self) -> Html {
        let Self { label, texts, chosen, on_choose } = self;
        html! { <Select {label} {texts} {chosen} {on_choose} /> }
    }

    /// The list, with its label in sight.
    pub(crate) fn labelled_list(self) -> Html {
        super::setting(&self.label.clone(), self.list())
    }

    pub(crate) fn radios(self) -> Html {
        self.arranged(|radios| radios.into_iter().collect())
    }

    /// The radio buttons, as `arrange` lays them out.
    pub(crate) fn arranged(self, arrange: impl FnOnce(Vec<Html>) -> Html) -> Html {
        let radios = (0..self.texts.len()).map(|position| self.radio(position)).collect();
        html! {
            <fieldset class="radios">
                <legend>{ self.label.clone() }</legend>
                { arrange(radios) }
            </fieldset>
        }
    }

    fn radio(&self, position: usize) -> Html {
        html! {
            <label>
                <input
                    type="radio"
                    name={self.label.clone()}
                    checked={self.chosen == Some(position)}
                    onchange={self.on_choose.reform(move |_| position)}
                />
                { &self.texts[position] }
            </label>
        }
    }
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: AttrValue,
    texts: Vec<String>,
    chosen: Option<usize>,
    on_choose: Callback<usize>,
}

#[component]
fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once a user has chosen, a browser ignores the `selected` attribute, so the index is set.
    use_effect({
        let node = node.clone();
        let chosen = props.chosen;
        move || {
            if let Some(select) = node.cast::<HtmlSelectElement>() {
                select.set_selected_index(chosen.map_or(-1, |position| position as i32));
            }
        }
    });
    let onchange = maybe(&props.on_choose, |event: Event| {
        usize::try_from(event.target_unchecked_into::<HtmlSelectElement>().selected_index()).ok()
    });
    html! {
        <select ref={node} aria-label={props.label.clone()} {onchange}>
            { for props.texts.iter().map(|text| html! { <option>{ text }</option> }) }
        </select>
    }
}
