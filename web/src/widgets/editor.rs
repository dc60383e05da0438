//! A text area for ASP. The text is drawn in colour behind it, with an error marked in place.

use std::ops::Range;
use std::rc::Rc;

use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::code::coloured;
use super::{element, find};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub label: AttrValue,
    pub text: Rc<str>,
    /// The bytes that have an error.
    pub error: Option<(usize, usize)>,
    /// The `id` of the element that says what the error is.
    pub explanation: AttrValue,
    pub on_input: Callback<String>,
    pub on_leave: Callback<()>,
}

#[component]
pub(crate) fn Editor(props: &Props) -> Html {
    let root = use_node_ref();
    let area = use_node_ref();
    let text = &props.text;
    // The text that the user last saw, and the part of it that came from elsewhere.
    let seen = use_mut_ref(|| (text.to_string(), 0..0));
    if seen.borrow().0 != **text {
        let changed = difference(&seen.borrow().0, text);
        seen.replace((text.to_string(), changed));
    }
    use_effect_with(text.clone(), {
        let root = root.clone();
        let area = area.clone();
        move |text| {
            let Some(area) =
                area.cast::<HtmlTextAreaElement>().filter(|area| area.value() != **text)
            else {
                return;
            };
            area.set_value(text);
            if let Some((root, change)) = root.cast::<Element>().zip(find(&root, ".changed"))
                && !(0..root.client_height() - 30)
                    .contains(&(change.offset_top() - root.scroll_top()))
            {
                root.set_scroll_top(change.offset_top() - root.client_height() / 3);
            }
        }
    });
    let oninput = props.on_input.reform({
        let seen = seen.clone();
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            seen.replace((text.clone(), 0..0));
            text
        }
    });
    let (class, marked) = match props.error {
        Some(place) => ("error", visible(text, place)),
        None => ("changed", seen.borrow().1.clone()),
    };
    let part = |range: Range<usize>| coloured(&text[range], text.len());
    let backdrop = match marked.is_empty() {
        true => part(0..text.len()),
        false => Html::from_iter([
            part(0..marked.start),
            element("mark", class, part(marked.clone())),
            part(marked.end..text.len()),
        ]),
    };
    html! {
        <div class="editor" ref={root}>
            <div>
                <pre aria-hidden="true">{ backdrop }{ "\n" }</pre>
                <textarea
                    ref={area}
                    aria-label={props.label.clone()}
                    aria-invalid={props.error.map(|_| "true")}
                    aria-describedby={props.explanation.clone()}
                    spellcheck="false"
                    autocapitalize="off"
                    {oninput}
                    onblur={props.on_leave.reform(|_| ())}
                />
            </div>
        </div>
    }
}

/// An error at the end of the text has no character of its own, and gets the last one.
fn visible(text: &str, (start, end): (usize, usize)) -> Range<usize> {
    let start = text.floor_char_boundary(start.min(text.trim_end().len().saturating_sub(1)));
    start..text.ceil_char_boundary(end.max(start + 1))
}

/// The statements of `new` between the start and the end that it shares with `old`, if they are few.
fn difference(old: &str, new: &str) -> Range<usize> {
    let same =
        |pairs: &mut dyn Iterator<Item = (u8, u8)>| pairs.take_while(|(a, b)| a == b).count();
    let start = same(&mut old.bytes().zip(new.bytes()));
    let end =
        new.len() - same(&mut old.bytes().skip(start).rev().zip(new.bytes().skip(start).rev()));
    let start = new.floor_char_boundary(start);
    let end = new.ceil_char_boundary(end);
    let start = new[..start].rfind([' ', '\n']).map_or(0, |gap| gap + 1);
    let end = new[end..].find([' ', '\n']).map_or(new.len(), |gap| end + gap);
    if end - start < 400 { start..end } else { 0..0 }
}
