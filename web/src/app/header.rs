//! The bar at the top: menus, the modes, help and sharing.

use dpop_engine::{EXAMPLES, Example};
use dpop_formats::Mode;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialogs::{Drafts, Help, Share, drafts, export, tab_link};
use super::state::{Action, Dialog, Dispatch, Look, State, Theme};
use crate::browser::{self, file_input};
use crate::draw;
use crate::widgets::{BottomSheet, Choice, Menu, button, button_if, checkbox, on};

/// A phone has one row, and the menus in a sheet, with the mode's own `controls`.
pub(super) fn view(state: &State, controls: Html, dispatch: &Dispatch) -> Html {
    let example = |example: &'static Example| {
        item(
            example.heading("title"),
            example.heading("note"),
            true,
            on(dispatch, move || Action::OpenExample(example.input())),
        )
    };
    let lessons = || on(dispatch, || Action::OpenDialog(Dialog::Lessons));
    // What is being opened brings its own mode, which would undo a choice made meanwhile.
    let disabled = state.is_opening() || state.document().is_none();
    let mode = |(mode, label): (Mode, &str)| {
        html! {
            <button
                aria-pressed={(state.mode == mode).to_string()}
                {disabled}
                onclick={on(dispatch, move || Action::SetMode(mode))}
            >
                { label }
            </button>
        }
    };
    let menus = html! {
        <>
            <Menu label="Examples">
                { item("Short lessons…", "From what a DCOP is to how the algorithms compare", true, lessons()) }
                { for EXAMPLES.iter().map(example) }
            </Menu>
            { file_menu(state, dispatch) }
            { view_menu(state.look, dispatch) }
        </>
    };
    let opening = state.is_opening().then(|| {
        html! {
            <span class="opening" role="status">
                { "Opening… " }
                { button("Cancel", on(dispatch, || Action::Stop)) }
            </span>
        }
    });
    // An `Option` would shift the menus beside it, which Yew would then make anew, and closed.
    let opening = opening.unwrap_or_default();
    let modes = html! {
        <nav class="modes" aria-label="Mode">
            { for [(Mode::Draw, "Draw"), (Mode::Explore, "Explore"), (Mode::Practise, "Practise"), (Mode::Compare, "Compare")].map(mode) }
        </nav>
    };
    let lessons = html! { <button id="open-lessons" onclick={lessons()}>{ "Lessons" }</button> };
    let ends = html! {
        <>
            <Help />
            <Share
                what={match state.mode { Mode::Explore => "step", Mode::Draw => "drawing", Mode::Practise => "exercise", Mode::Compare => "comparison" }}
                content={state.shareable()}
                left_out={state.draw.left_out()}
                dispatch={dispatch.clone()}
            />
        </>
    };
    match state.is_phone {
        true => html! {
            <header class="header">
                <h1>{ "DPOP Explorer" }</h1>
                { modes }
                { lessons }
                <BottomSheet>
                    <div class="group leading">{ menus }{ ends }</div>
                    { controls }
                </BottomSheet>
                { opening }
            </header>
        },
        false => html! {
            <header class="header">
                <div class="group"><h1>{ "DPOP Explorer" }</h1>{ menus }{ opening }</div>
                { modes }
                <div class="group end">{ lessons }{ ends }</div>
            </header>
        },
    }
}

/// Inside another page there is only a way out to the whole one.
pub(super) fn embedded(state: &State, controls: Html, dispatch: &Dispatch) -> Html {
    html! {
        <header class="header embedded">
            <h1>{ "DPOP Explorer" }</h1>
            { tab_link(state.shareable(), dispatch) }
            if state.is_phone && state.mode == Mode::Explore { <BottomSheet>{ controls }</BottomSheet> }
        </header>
    }
}

fn view_menu(look: Look, dispatch: &Dispatch) -> Html {
    let themes = [(Theme::System, "As the system"), (Theme::Light, "Light"), (Theme::Dark, "Dark")];
    let on_theme = dispatch.reform(move |theme| Action::SetLook(Look { theme, ..look }));
    let on_size = dispatch.reform(move |presenter| Action::SetLook(Look { presenter, ..look }));
    html! {
        <Menu label="View">
            { checkbox("Presenter size", look.presenter, &on_size) }
            { Choice::new("Colours", &themes, &look.theme, on_theme).radios() }
            { item("Full screen", "Without the menus. F or Escape brings them back.", true, on(dispatch, || Action::SetFullScreen(true))) }
        </Menu>
    }
}

fn file_menu(state: &State, dispatch: &Dispatch) -> Html {
    let pick = |_| {
        let picker = browser::document().get_element_by_id("picker");
        picker.into_iter().for_each(|input| input.unchecked_into::<HtmlInputElement>().click());
    };
    let picked = file_input::picked(&dispatch.reform(Action::Receive));
    let is_solvable = state.document().is_some_and(|document| !document.is_blank());
    let has_text = is_solvable || state.draw.history.typed().is_some();
    let undoable = state.draw.history.undoable();
    let undo = undoable
        .map_or("There is nothing to take back".to_owned(), |deed| format!("Takes back {deed}"));
    html! {
        <>
            <Menu label="File">
                { button("New drawing", on(dispatch, || Action::Draw(draw::Action::New))) }
                { item("Generate…", "A random graph, a power network, a colouring or meetings", true, on(dispatch, || Action::OpenDialog(Dialog::Generate))) }
                { item("Open…", "An .lp, XCSP or pyDCOP file. You can also drop one on the page, or paste its text.", true, pick.into()) }
                { item("Recent drafts…", "What you have changed, kept in this browser", true, (|_| drafts::show()).into()) }
                { item("Scratchpad…", "Write and run any ASP program", true, on(dispatch, || Action::OpenDialog(Dialog::Scratchpad("program.lp".to_owned(), String::new())))) }
                { button_if(has_text, "Save as .lp", on(dispatch, || Action::SaveDocument)) }
                { item("Export…", "Slides, the picture, tables, a worked solution, and other formats", is_solvable, (|_| browser::show_dialog("export")).into()) }
                { item("Undo", &undo, undoable.is_some(), on(dispatch, || Action::Draw(draw::Action::Undo))) }
            </Menu>
            <input id="picker" type="file" multiple=true hidden=true onchange={picked} />
            <Drafts dispatch={dispatch.clone()} />
            { export::view(state, dispatch) }
        </>
    }
}

/// An entry of a menu, with a line that says more.
fn item(title: &str, about: &str, usable: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button disabled={!usable} {onclick}>
            <strong>{ title }</strong>
            <span>{ about }</span>
        </button>
    }
}
