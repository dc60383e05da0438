//! A text area for ASP. The text is drawn in colour behind it, with an error marked in place.

use std::ops::Range;
use std::rc::Rc;

use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::code::coloured;
use super::{element, find};

/// A change of this many bytes or more is not marked.
const MAX_MARKED: usize = 400;
/// A change that starts within so many pixels of the lower edge counts as out of sight.
const LOWER_MARGIN: i32 = 30;

/// The text that the user last saw.
struct Seen {
    text: String,
    /// The part of it that came from elsewhere, and was not typed here.
    changed: Range<usize>,
}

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
    let seen = use_mut_ref(|| Seen { text: text.to_string(), changed: 0..0 });
    if seen.borrow().text != **text {
        let changed = difference(&seen.borrow().text, text);
        seen.replace(Seen { text: text.to_string(), changed });
    }
    use_effect_with(text.clone(), {
        let root = root.clone();
        let area = area.clone();
        move |text| {
            // Setting the value moves the caret, so it is left alone while it is right.
            if let Some(area) = area.cast::<HtmlTextAreaElement>()
                && area.value() != **text
            {
                area.set_value(text);
                scroll_to_change(&root);
            }
        }
    });
    let oninput = props.on_input.reform({
        let seen = seen.clone();
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            seen.replace(Seen { text: text.clone(), changed: 0..0 });
            text
        }
    });
    let backdrop = match props.error {
        Some((start, end)) => with_mark(text, visible(text, start..end), "error"),
        None => with_mark(text, seen.borrow().changed.clone(), "changed"),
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

fn scroll_to_change(root: &NodeRef) {
    let Some(change) = find(root, ".changed") else { return };
    let Some(root) = root.cast::<Element>() else { return };
    let in_sight = 0..root.client_height() - LOWER_MARGIN;
    if !in_sight.contains(&(change.offset_top() - root.scroll_top())) {
        root.set_scroll_top(change.offset_top() - root.client_height() / 3);
    }
}

/// The text in colour, with the `marked` bytes in an element of this `class`.
fn with_mark(text: &str, marked: Range<usize>, class: &'static str) -> Html {
    if marked.is_empty() {
        return coloured(text, text.len());
    }
    let before = coloured(&text[..marked.start], text.len());
    let inside = coloured(&text[marked.start..marked.end], text.len());
    let after = coloured(&text[marked.end..], text.len());
    html! { <>{ before }{ element("mark", class, inside) }{ after }</> }
}

/// An error at the end of the text has no character of its own, and gets the last one.
fn visible(text: &str, error: Range<usize>) -> Range<usize> {
    let last = text.trim_end().len().saturating_sub(1);
    let start = text.floor_char_boundary(error.start.min(last));
    start..text.ceil_char_boundary(error.end.max(start + 1))
}

/// The statements of `new` between the start and the end that it shares with `old`, if they are few.
fn difference(old: &str, new: &str) -> Range<usize> {
    let shared_start = count_equal(old.bytes(), new.bytes());
    let old_rest = old.bytes().skip(shared_start);
    let new_rest = new.bytes().skip(shared_start);
    let shared_end = count_equal(old_rest.rev(), new_rest.rev());

    // The bytes that differ are widened to whole characters, and then to the gaps around them.
    let start = new.floor_char_boundary(shared_start);
    let end = new.ceil_char_boundary(new.len() - shared_end);
    let start = new[..start].rfind([' ', '\n']).map_or(0, |gap| gap + 1);
    let end = new[end..].find([' ', '\n']).map_or(new.len(), |gap| end + gap);
    if end - start < MAX_MARKED { start..end } else { 0..0 }
}

/// How many bytes are equal before the first that differ.
fn count_equal(old: impl Iterator<Item = u8>, new: impl Iterator<Item = u8>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}
