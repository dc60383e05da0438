//! Keys that work wherever the focus is, unless the focused control has a use for them.

use dpop_formats::Mode;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, KeyboardEvent};

use super::state::{Action, State};
use crate::browser;
use crate::draw::{self, Selection};
use crate::explore::{self, Grain, Move};

/// The keys that work in one place.
pub(super) struct KeyGroup {
    pub place: &'static str,
    /// Each key, and what it does.
    pub keys: &'static [(&'static str, &'static str)],
}

/// The keys, as the help dialog lists them.
pub(super) const KEYS: [KeyGroup; 5] = [
    KeyGroup {
        place: "Explore",
        keys: &[
            ("→ or Page Down", "Next step"),
            ("← or Page Up", "Previous step"),
            ("Shift+→, Shift+←", "Next phase, previous phase"),
            ("Home, End", "First step, last step"),
            ("Space", "Play or pause"),
            ("P", "Show or hide the pseudocode"),
        ],
    },
    KeyGroup {
        place: "In a table",
        keys: &[
            ("↓", "Enter it, once Tab has reached it"),
            ("Arrows, Home, End", "Go from row to row, and from number to number"),
            ("Enter, Escape", "Choose the row or number; leave the table"),
        ],
    },
    KeyGroup {
        place: "On the graph",
        keys: &[
            (
                "Tab, Enter",
                "Go to an agent or constraint, and select it. Before the run, change its value",
            ),
            ("W, A, S, D", "Pan"),
            ("+, −, 0", "Zoom in, zoom out, fit"),
        ],
    },
    KeyGroup {
        place: "Draw",
        keys: &[
            ("N", "On the graph: add an agent"),
            ("Arrows", "Move the agent, or go from cell to cell"),
            ("C", "On one agent and then another: add a constraint"),
            ("Enter, Tab", "In a cell: go to the next. After Escape, Tab leaves the table"),
            ("X", "In a cell: forbid it, or allow it again"),
            ("Shift+Enter, Ctrl+A", "Select one more; select everything"),
            ("Delete", "Remove what is selected"),
        ],
    },
    KeyGroup {
        place: "Anywhere",
        keys: &[
            ("Ctrl+Z, Ctrl+Y", "Undo and redo an edit, an option, or the opening of a file"),
            ("F", "Full screen, without menus"),
            ("?", "Help, with this list"),
        ],
    },
];

/// Whether the key is ours to handle.
pub(super) fn claims(event: &KeyboardEvent) -> bool {
    let inside = |selector: &str| browser::closest(event, selector).is_some();
    // A presenter's remote must go on working after a click into a table's filter.
    if matches!(event.key().as_str(), "PageUp" | "PageDown") && inside(".explore") {
        return true;
    }
    let taken = match event.key().as_str() {
        " " => inside("button, select, summary, [type=checkbox], [type=radio]"),
        "ArrowLeft" | "ArrowRight" => inside(":is([type=radio], .bound input):focus-visible"),
        "Home" | "End" => inside("select, .bound input:focus-visible"),
        "f" | "p" => inside("select"),
        // Away from the graph, these are more likely meant for a box that has just lost the focus.
        "Delete" => inside(".panel"),
        "Backspace" => !inside(".sheet"),
        _ => false,
    };
    let typing = inside("dialog, textarea, [type=text]");
    // With nothing newly typed, the browser's own undo would only make a field show an old value.
    if is_in_unchanged_field(event) && (event.ctrl_key() || event.meta_key()) && event.key() != "a"
    {
        return true;
    }
    !(taken || typing || event.alt_key() || event.default_prevented())
}

fn is_in_unchanged_field(event: &KeyboardEvent) -> bool {
    let Some(target) = event.target() else { return false };
    let Some(field) = target.dyn_ref::<HtmlInputElement>() else { return false };
    field.get_attribute("data-committed") == Some(field.value())
}

/// What the key asks for. The browser is then kept from acting on it too.
pub(super) fn action(event: &KeyboardEvent, state: &State) -> Option<Action> {
    let with_control = event.ctrl_key() || event.meta_key();
    let grain = if event.shift_key() { Some(Grain::Phase) } else { None };
    let step = |movement: Move| Action::Explore(explore::Action::Move(movement));
    let action = match (event.key().as_str(), with_control, state.mode) {
        ("z" | "Z", true, _) if !event.shift_key() => Action::Draw(draw::Action::Undo),
        ("z" | "Z" | "y" | "Y", true, _) => Action::Draw(draw::Action::Redo),
        ("ArrowRight" | "PageDown", false, Mode::Explore) => step(Move::Next(grain)),
        ("ArrowLeft" | "PageUp", false, Mode::Explore) => step(Move::Back(grain)),
        ("?", false, _) => {
            browser::show_dialog("help");
            return None;
        }
        ("Home", false, Mode::Explore) => step(Move::To(0)),
        ("End", false, Mode::Explore) => step(Move::To(usize::MAX)),
        (" ", false, Mode::Explore) => step(Move::TogglePlay),
        ("p", false, Mode::Explore) => Action::Explore(explore::Action::TogglePseudocode),
        ("f", false, _) => Action::SetFullScreen(!state.is_full_screen),
        ("Escape", false, _) if state.is_full_screen => Action::SetFullScreen(false),
        ("a", true, Mode::Draw) => Action::Draw(draw::Action::SelectAll),
        ("Delete" | "Backspace", false, Mode::Draw) => {
            Action::Draw(draw::Action::Edit(state.draw.editing.removal()?))
        }
        ("Escape", false, Mode::Draw) => Action::Draw(draw::Action::Select(Selection::Nothing)),
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}
