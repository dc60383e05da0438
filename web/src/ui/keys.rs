//! Keys that work wherever the focus is, unless the focused control has a use for them.

use dpop_formats::Mode;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, KeyboardEvent};

use crate::state::{Action, Edit, Move, Selection, State};

/// The keys and what they do, for the help dialog.
pub(super) const KEYS: [(&str, &str); 6] = [
    ("→ or Page Down", "Next step"),
    ("← or Page Up", "Previous step"),
    ("Home, End", "First step, last step"),
    ("Space", "Play or pause"),
    ("Delete", "In Draw, remove what is selected"),
    ("Ctrl+Z, Ctrl+Y", "Undo and redo an edit, or the opening of a file"),
];

/// Whether the key is ours to handle.
pub(super) fn claims(event: &KeyboardEvent) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let inside = |selector: &str| {
        target.as_ref().is_some_and(|target| target.closest(selector).ok().flatten().is_some())
    };
    let taken = match event.key().as_str() {
        " " => inside("button, select, summary, input[type=checkbox]"),
        "Home" | "End" | "PageUp" | "PageDown" => inside("select"),
        _ => false,
    };
    let typing = inside("dialog, textarea, input:not([type=range], [type=checkbox], [type=file])");
    // With nothing newly typed, the browser's own undo would only make a field show an old value.
    let field = target.as_ref().and_then(|target| target.dyn_ref::<HtmlInputElement>());
    let is_unchanged =
        field.is_some_and(|field| field.get_attribute("data-committed") == Some(field.value()));
    if is_unchanged && (event.ctrl_key() || event.meta_key()) {
        return true;
    }
    !(taken || typing || event.alt_key() || event.default_prevented())
}

pub(super) fn action(event: &KeyboardEvent, state: &State) -> Option<Action> {
    let with_control = event.ctrl_key() || event.meta_key();
    let action = match (event.key().as_str(), with_control, state.mode) {
        ("z", true, _) if !event.shift_key() => Action::Undo,
        ("z" | "Z" | "y", true, _) => Action::Redo,
        ("ArrowRight" | "PageDown", false, Mode::Explore) => Action::Move(Move::Next),
        ("ArrowLeft" | "PageUp", false, Mode::Explore) => Action::Move(Move::Back),
        ("Home", false, Mode::Explore) => Action::Move(Move::To(0)),
        ("End", false, Mode::Explore) => Action::Move(Move::To(usize::MAX)),
        (" ", false, Mode::Explore) => Action::Move(Move::TogglePlay),
        ("Delete" | "Backspace", false, Mode::Draw) if state.selection != Selection::Nothing => {
            Action::Edit(Edit::Remove(state.selection))
        }
        ("Escape", false, Mode::Draw) => Action::Select(Selection::Nothing),
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}
