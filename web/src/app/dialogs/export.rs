//! Everything that can be saved as a file: the instance, the picture, the run and its tables.

use std::rc::Rc;

use dpop_engine::{ExportRequest, Query, Section};
use dpop_formats::Mode;
use yew::prelude::*;

use super::central;
use super::parts::caution;
use super::slides::Slides;
use crate::app::state::{Action, Dispatch, Download, Notice, State};
use crate::browser::picture::{self, Format};
use crate::document::Document;
use crate::explore::Delivery;
use crate::widgets::{Easel, button, dialog, element, entry, on};

pub(crate) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let Some(document) = state.document() else { return Html::default() };
    let is_exploring = state.mode == Mode::Explore;
    let run = state.explore.run().filter(|_| is_exploring);
    let inspection = state.explore.inspection.as_ref().filter(|_| is_exploring);
    let layout = state.explore.framing.layout;
    // In these forms, each button closes the dialog.
    let content = html! {
        <div>
            { caution(state.draw.left_out().as_ref(), "export") }
            <form method="dialog">
                { instance_entry(document, dispatch) }
                { central::entry_for(document, dispatch) }
                { picture_entry(state, document, run.is_some(), dispatch) }
            </form>
            if let Some(run) = run {
                <Slides run={run.clone()} {layout} dispatch={dispatch.clone()} />
            }
            <form method="dialog">
                if let Some((query, sections)) = inspection {
                    { handouts_entry(dispatch) }
                    { table_entries(query, sections, dispatch) }
                } else {
                    <p class="note">
                        { "In Explore there are also slides, TikZ, the tables, and a worked solution." }
                    </p>
                }
            </form>
        </div>
    };
    dialog("export", "Export", content)
}

/// A button that has the worker write a file. The request is made on a click, as it may be large.
fn export_button(
    label: &str,
    dispatch: &Dispatch,
    request: impl Fn() -> ExportRequest + 'static,
) -> Html {
    button(label, on(dispatch, move || Action::Export(request(), Delivery::Download)))
}

fn instance_entry(document: &Rc<Document>, dispatch: &Dispatch) -> Html {
    let mut buttons = vec![button(".lp", on(dispatch, || Action::SaveDocument))];
    for (label, format) in [("XCSP", "xcsp"), ("pyDCOP", "pydcop"), ("DOT", "dot")] {
        let document = document.clone();
        buttons.push(export_button(label, dispatch, move || ExportRequest::Instance {
            name: document.name.clone(),
            text: document.text.clone(),
            format: format.to_owned(),
        }));
    }
    entry("The instance", buttons.into_iter().collect())
}

fn picture_entry(state: &State, document: &Document, has_run: bool, dispatch: &Dispatch) -> Html {
    let stem = document.name.trim_end_matches(".lp");
    let mut buttons = Vec::new();
    for format in [Format::Svg, Format::Png] {
        let name = format!("{stem}.{}", format.label().to_lowercase());
        let warnings = state.what_a_file_lacks();
        buttons
            .push(html! { <SavePicture {name} {format} {warnings} dispatch={dispatch.clone()} /> });
    }
    if has_run {
        let step = state.explore.cursor.step;
        let layout = state.explore.framing.layout;
        buttons.push(export_button("TikZ", dispatch, move || ExportRequest::Tikz(step, layout)));
    }
    entry("The picture", buttons.into_iter().collect())
}

fn handouts_entry(dispatch: &Dispatch) -> Html {
    let buttons = html! {
        <>
            { export_button("Worked solution", dispatch, || ExportRequest::Solution) }
            { export_button("Blank worksheet", dispatch, || ExportRequest::Worksheet) }
        </>
    };
    entry("The whole run, to print", buttons)
}

/// An entry for each table of the inspector, named after the heading above it.
fn table_entries(query: &Query, sections: &[Section], dispatch: &Dispatch) -> Html {
    let mut entries = Vec::new();
    let mut heading = "The variables";
    for (position, section) in sections.iter().enumerate() {
        if let Section::Heading(text) = section {
            heading = text;
        } else if matches!(section, Section::Grid(_) | Section::Table(_)) {
            entries.push(entry(heading, table_buttons(query, position, dispatch)));
        }
    }
    if !entries.is_empty() {
        let title = "The tables beside the graph, with the rows that their filters let through";
        entries.insert(0, element("h3", "", title));
    }
    entries.into_iter().collect()
}

fn table_buttons(query: &Query, section: usize, dispatch: &Dispatch) -> Html {
    let mut buttons = Vec::new();
    for (label, latex) in [("CSV", false), ("LaTeX", true)] {
        let query = query.clone();
        let request = move || ExportRequest::Table { query: query.clone(), section, latex };
        buttons.push(export_button(label, dispatch, request));
    }
    buttons.into_iter().collect()
}

#[derive(Clone, Properties, PartialEq)]
struct SavePictureProps {
    name: String,
    format: Format,
    /// What the file lacks of all that Draw shows.
    warnings: String,
    dispatch: Dispatch,
}

/// A button that saves the picture on the screen.
#[component]
fn SavePicture(props: &SavePictureProps) -> Html {
    let easel = use_context::<Easel>().unwrap_or_default();
    let wanted = props.clone();
    let onclick = Callback::from(move |_| {
        wasm_bindgen_futures::spawn_local(save_picture(easel.clone(), wanted.clone()));
    });
    button(props.format.label(), onclick)
}

async fn save_picture(easel: Easel, wanted: SavePictureProps) {
    let SavePictureProps { name, format, warnings, dispatch } = wanted;
    let Some(file) = easel.svg_file(picture::theme()) else {
        let cause = "There is no graph on the screen.";
        dispatch.emit(Action::Notify(Notice::error("The picture could not be saved.", cause)));
        return;
    };
    let outcome = picture::save(&name, &file, format).await;
    dispatch.emit(Action::Downloaded(Download { name, text: None, warnings, outcome }));
}
