//! The bar at the top: menus, the modes, help and sharing.

use dpop_formats::Mode;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialogs::{Drafts, Gallery, Help, Share, drafts, export, tab_link};
use super::state::{Action, Dialog, Dispatch, Look, State, Theme};
use crate::browser::{self, file_input};
use crate::draw;
use crate::widgets::{BottomSheet, Choice, Menu, button, button_if, checkbox, on, picture};

/// A phone has one row, and the menus in a sheet, with the mode's own `controls`.
pub(super) fn view(state: &State, controls: Html, dispatch: &Dispatch) -> Html {
    let menus = html! {
        <>
            { file_menu(state, dispatch) }
            { view_menu(state.look, dispatch) }
        </>
    };
    let examples = html! { <Gallery dispatch={dispatch.clone()} /> };
    let opening = opening(state, dispatch);
    let modes = html! {
        <nav class="modes" aria-label="Mode">
            { mode_button(Mode::Draw, "Draw", state, dispatch) }
            { mode_button(Mode::Explore, "Explore", state, dispatch) }
            { mode_button(Mode::Practise, "Practise", state, dispatch) }
            { mode_button(Mode::Compare, "Compare", state, dispatch) }
        </nav>
    };
    let lessons = html! {
        <button id="open-lessons" onclick={open_lessons(dispatch)}>{ "Lessons" }</button>
    };
    let shared_thing = match state.mode {
        Mode::Explore => "step",
        Mode::Draw => "drawing",
        Mode::Practise => "exercise",
        Mode::Compare => "comparison",
    };
    let ends = html! {
        <>
            <Share
                what={shared_thing}
                content={state.shareable()}
                left_out={state.draw.left_out()}
                dispatch={dispatch.clone()}
            />
            <Help />
        </>
    };
    if state.is_phone {
        html! {
            <header class="header">
                { name() }
                { modes }
                { lessons }
                <BottomSheet>
                    <div class="group leading">{ examples }{ menus }{ ends }</div>
                    { controls }
                </BottomSheet>
                { opening }
            </header>
        }
    } else {
        html! {
            <header class="header">
                { name() }
                { modes }
                <div class="group end">{ opening }{ examples }{ lessons }{ menus }{ ends }</div>
            </header>
        }
    }
}

/// The mark is that of the page's icon.
fn name() -> Html {
    let mark = picture(include_str!("../../../static/icon.svg").to_owned());
    html! { <h1><span aria-hidden="true">{ mark }</span>{ "DPOP Explorer" }</h1> }
}

fn mode_button(mode: Mode, label: &str, state: &State, dispatch: &Dispatch) -> Html {
    // What is being opened brings its own mode, which would undo a choice made meanwhile.
    let disabled = state.is_opening() || state.document().is_none();
    html! {
        <button
            aria-pressed={(state.mode == mode).to_string()}
            {disabled}
            onclick={on(dispatch, move || Action::SetMode(mode))}
        >
            { label }
        </button>
    }
}

/// Says that an instance is being opened, if one is.
fn opening(state: &State, dispatch: &Dispatch) -> Html {
    if !state.is_opening() {
        // An `Option` would shift the menus beside it, which Yew would then make anew, and closed.
        return Html::default();
    }
    html! {
        <span class="opening" role="status">
            { "Opening… " }
            { button("Cancel", on(dispatch, || Action::Stop)) }
        </span>
    }
}

fn open_lessons(dispatch: &Dispatch) -> Callback<MouseEvent> {
    on(dispatch, || Action::OpenDialog(Dialog::Lessons))
}

/// Inside another page there is only a way out to the whole one.
pub(super) fn embedded(state: &State, controls: Html, dispatch: &Dispatch) -> Html {
    html! {
        <header class="header embedded">
            { name() }
            { tab_link(state.shareable(), dispatch) }
            if state.is_phone && state.mode == Mode::Explore { <BottomSheet>{ controls }</BottomSheet> }
        </header>
    }
}

fn view_menu(look: Look, dispatch: &Dispatch) -> Html {
    let themes = [(Theme::System, "As the system"), (Theme::Light, "Light"), (Theme::Dark, "Dark")];
    let on_theme = dispatch.reform(move |theme| Action::SetLook(Look { theme, ..look }));
    let on_size = dispatch.reform(move |presenter| Action::SetLook(Look { presenter, ..look }));
    let full_screen = on(dispatch, || Action::SetFullScreen(true));
    html! {
        <Menu label="View">
            { checkbox("Presenter size", look.presenter, &on_size) }
            { Choice::new("Colours", &themes, &look.theme, on_theme).radios() }
            { item("Full screen", "Without the menus. F or Escape brings them back.", full_screen) }
        </Menu>
    }
}

fn file_menu(state: &State, dispatch: &Dispatch) -> Html {
    let picked = file_input::picked(&dispatch.reform(Action::Receive));
    let is_solvable = state.document().is_some_and(|document| !document.is_blank());
    let has_text = is_solvable || state.draw.history.typed().is_some();
    let undoable = state.draw.history.undoable();
    let about_undo = match undoable {
        Some(deed) => format!("Takes back {deed}"),
        None => "There is nothing to take back".to_owned(),
    };
    let generate = item(
        "Generate…",
        "A random graph, a power network, a colouring or meetings",
        on(dispatch, || Action::OpenDialog(Dialog::Generate)),
    );
    let open = item(
        "Open…",
        "An .lp, XCSP or pyDCOP file. You can also drop one on the page, or paste its text.",
        Callback::from(|_| show_file_picker()),
    );
    let recent = item(
        "Recent drafts…",
        "What you have changed, kept in this browser",
        Callback::from(|_| drafts::show()),
    );
    let scratchpad = item(
        "Scratchpad…",
        "Write and run any ASP program",
        on(dispatch, || {
            Action::OpenDialog(Dialog::Scratchpad("program.lp".to_owned(), String::new()))
        }),
    );
    let export = item_if(
        is_solvable,
        "Export…",
        "Slides, the picture, tables, a worked solution, and other formats",
        Callback::from(|_| browser::show_dialog("export")),
    );
    let undo = item_if(
        undoable.is_some(),
        "Undo",
        &about_undo,
        on(dispatch, || Action::Draw(draw::Action::Undo)),
    );
    html! {
        <>
            <Menu label="File">
                { button("New drawing", on(dispatch, || Action::Draw(draw::Action::New))) }
                { generate }
                { open }
                { recent }
                { scratchpad }
                { button_if(has_text, "Save as .lp", on(dispatch, || Action::SaveDocument)) }
                { export }
                { undo }
            </Menu>
            <input id="picker" type="file" multiple=true hidden=true onchange={picked} />
            <Drafts dispatch={dispatch.clone()} />
            { export::view(state, dispatch) }
        </>
    }
}

fn show_file_picker() {
    if let Some(picker) = browser::document().get_element_by_id("picker") {
        picker.unchecked_into::<HtmlInputElement>().click();
    }
}

/// An entry of a menu, with a line that says more.
fn item(title: &str, about: &str, onclick: Callback<MouseEvent>) -> Html {
    item_if(true, title, about, onclick)
}

/// An entry of a menu that may be out of use.
fn item_if(usable: bool, title: &str, about: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button disabled={!usable} {onclick}>
            <strong>{ title }</strong>
            <span>{ about }</span>
        </button>
    }
}
