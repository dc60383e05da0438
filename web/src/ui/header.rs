//! The bar at the top: menus, the two modes, help and sharing.

use dpop_formats::Mode;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialogs::{Help, Share};
use super::widgets::{Choice, Menu, button, checkbox, toggle};
use super::{Dispatch, on};
use crate::browser;
use crate::examples::{EXAMPLES, Example};
use crate::state::{Action, Document, Look, Notice, State, Theme};
use crate::ui::maybe;
use crate::wire::Input;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let example = |(index, example): (usize, &Example)| {
        html! {
            <button onclick={on(dispatch, move || Action::Open(Document::example(index)))}>
                <strong>{ example.heading("title") }</strong>
                <span>{ example.heading("note") }</span>
            </button>
        }
    };
    let mode = |(mode, label): (Mode, &str)| {
        toggle(label, state.mode == mode, on(dispatch, move || Action::SetMode(mode)))
    };
    html! {
        <header class="header">
            <div class="group">
                <h1>{ "DPOP Explorer" }</h1>
                <Menu label="Examples">{ for EXAMPLES.iter().enumerate().map(example) }</Menu>
                { file_menu(state, dispatch) }
                { view_menu(state.look, dispatch) }
                if state.is_opening() {
                    <span class="opening" role="status">
                        { "Opening… " }
                        { button("Cancel", on(dispatch, || Action::Stop)) }
                    </span>
                }
            </div>
            <nav class="modes" aria-label="Mode">
                { for [(Mode::Draw, "Draw"), (Mode::Explore, "Explore")].map(mode) }
            </nav>
            <div class="group end">
                <Help />
                <Share
                    label={if state.mode == Mode::Explore { "Share this step" } else { "Share this drawing" }}
                    content={state.shareable()}
                />
            </div>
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
        </Menu>
    }
}

fn file_menu(state: &State, dispatch: &Dispatch) -> Html {
    let picker = NodeRef::default();
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
    };
    let picked = {
        let dispatch = dispatch.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let Some(reading) =
                input.files().filter(|files| files.length() > 0).as_ref().map(browser::read_files)
            else {
                return;
            };
            // Emptied, the picker reports the same file again after the user has mended it.
            input.set_value("");
            let dispatch = dispatch.clone();
            wasm_bindgen_futures::spawn_local(async move {
                dispatch.emit(match reading.await {
                    Ok(files) => Action::Open(Input::Files(files)),
                    Err(error) => Action::Notify(Notice::error(
                        "That could not be opened. Nothing has changed.",
                        error,
                    )),
                });
            });
        }
    };
    let document = state.history.current().filter(|document| !document.is_blank()).cloned();
    let is_empty = document.is_none();
    let save = maybe(dispatch, move |_| {
        let document = document.as_ref()?;
        let failed = browser::download(&document.name, &document.text).is_err();
        failed.then(|| {
            Action::Notify(Notice::error(
                "Not saved.",
                "The browser refused the download.".to_owned(),
            ))
        })
    });
    html! {
        <>
            <Menu label="File">
                <button onclick={on(dispatch, || Action::New)}>{ "New drawing" }</button>
                <button onclick={pick}>
                    <strong>{ "Open…" }</strong>
                    <span>{ "An .lp or XCSP file, or several .lp files as one" }</span>
                </button>
                <button disabled={is_empty} onclick={save}>{ "Save as .lp" }</button>
                <button
                    disabled={!state.history.can_undo()}
                    onclick={on(dispatch, || Action::Undo)}
                >
                    <strong>{ "Undo" }</strong>
                    <span>{ "Also brings back what was open before" }</span>
                </button>
            </Menu>
            <input ref={picker} type="file" multiple=true hidden=true onchange={picked} />
        </>
    }
}
