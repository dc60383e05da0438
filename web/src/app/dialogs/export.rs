//! Everything that can be saved as a file: the instance, the picture, the run and its tables.

use dpop_engine::{ExportRequest, Section};
use dpop_formats::Mode;
use yew::prelude::*;

use super::central;
use super::parts::caution;
use super::slides::Slides;
use crate::app::state::{Action, Dispatch, Download, Notice, State};
use crate::browser::picture;
use crate::explore::Delivery;
use crate::widgets::{button, dialog, element, entry, on};

pub(crate) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let Some(document) = state.document() else { return Html::default() };
    let save = |label: &str, wanted: Box<dyn Fn() -> ExportRequest>| {
        button(label, on(dispatch, move || Action::Export(wanted(), Delivery::Download)))
    };
    let instance = |(label, format): (&str, &'static str)| {
        let document = document.clone();
        save(
            label,
            Box::new(move || ExportRequest::Instance {
                name: document.name.clone(),
                text: document.text.clone(),
                format: format.to_owned(),
            }),
        )
    };
    let picture = |(label, as_png): (&str, bool)| {
        let dispatch = dispatch.clone();
        let stem = document.name.trim_end_matches(".lp").to_owned();
        let warnings = state.what_a_file_lacks();
        button(
            label,
            Callback::from(move |_| {
                let name = format!("{stem}.{}", if as_png { "png" } else { "svg" });
                let dispatch = dispatch.clone();
                let warnings = warnings.clone();
                wasm_bindgen_futures::spawn_local(async move {
                    dispatch.emit(match picture::save(&name, as_png).await {
                        Some(outcome) => {
                            Action::Downloaded(Download { name, text: None, warnings, outcome })
                        }
                        None => Action::Notify(Notice::error(
                            "The picture could not be saved.",
                            "There is no graph on the screen.",
                        )),
                    });
                });
            }),
        )
    };
    let formats = [("XCSP", "xcsp"), ("pyDCOP", "pydcop"), ("DOT", "dot")].map(instance);
    let layout = state.explore.framing.layout;
    let step = state.explore.cursor.step;
    let run = state.explore.run().filter(|_| state.mode == Mode::Explore);
    let tikz = run.map(|_| save("TikZ", Box::new(move || ExportRequest::Tikz(step, layout))));
    let files = [
        entry(
            "The instance",
            [button(".lp", on(dispatch, || Action::SaveDocument))]
                .into_iter()
                .chain(formats)
                .collect(),
        ),
        central::entry_for(document, dispatch),
        entry(
            "The picture",
            [("SVG", false), ("PNG", true)].map(picture).into_iter().chain(tikz).collect(),
        ),
    ];
    let mut lines = Vec::new();
    match state.explore.inspection.as_ref().filter(|_| state.mode == Mode::Explore) {
        None => lines.push(element(
            "p",
            "note",
            "In Explore there are also slides, TikZ, the tables, and a worked solution.",
        )),
        Some((query, sections)) => {
            lines.push(entry(
                "The whole run, to print",
                Html::from_iter([
                    save("Worked solution", Box::new(|| ExportRequest::Solution)),
                    save("Blank worksheet", Box::new(|| ExportRequest::Worksheet)),
                ]),
            ));
            let has_tables =
                sections.iter().any(|block| matches!(block, Section::Grid(_) | Section::Table(_)));
            lines.extend(has_tables.then(|| {
                element(
                    "h3",
                    "",
                    "The tables beside the graph, with the rows that their filters let through",
                )
            }));
            let mut heading = "The variables";
            for (section, block) in sections.iter().enumerate() {
                let table = |(label, latex): (&str, bool)| {
                    let query = query.clone();
                    save(
                        label,
                        Box::new(move || ExportRequest::Table {
                            query: query.clone(),
                            section,
                            latex,
                        }),
                    )
                };
                match block {
                    Section::Heading(text) => heading = text,
                    Section::Grid(_) | Section::Table(_) => lines.push(entry(
                        heading,
                        Html::from_iter([("CSV", false), ("LaTeX", true)].map(table)),
                    )),
                    _ => {}
                }
            }
        }
    }
    // In these forms, each button closes the dialog.
    let content = html! {
        <div>
            { caution(state.draw.left_out().as_ref(), "export") }
            <form method="dialog">{ for files }</form>
            if let Some(run) = run {
                <Slides run={run.clone()} {layout} dispatch={dispatch.clone()} />
            }
            <form method="dialog">{ for lines }</form>
        </div>
    };
    dialog("export", "Export", content)
}
