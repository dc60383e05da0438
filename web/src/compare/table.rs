//! The table of a comparison, in which an algorithm's name leads to Explore.

use dpop_engine::Results;
use dpop_model::Contender;
use dpop_tutor::Measure;
use yew::prelude::*;

use super::Dispatch;
use super::action::Action;
use crate::widgets::{column_name, fitting, on};

const NAME_COLUMN: &str = "Algorithm";
/// A phone has no room for these columns. The CSV has them.
const NOT_ON_PHONES: [&str; 6] = [
    "Agents",
    Measure::Cycles.title(),
    Measure::Checks.title(),
    Measure::LargestUtil.title(),
    Measure::Width.title(),
    Measure::RealTime.title(),
];

pub(super) fn table(results: &Results, dispatch: &Dispatch) -> Html {
    let (report, subjects) = results.table();
    let mut rows = Vec::new();
    for (index, texts) in report.rows.iter().enumerate() {
        let (contender, value) = subjects[index];
        let mut cells = Vec::new();
        for (column, text) in report.columns.iter().zip(texts) {
            let content = if column == NAME_COLUMN {
                explore_button(text, contender, value, dispatch)
            } else {
                text.into()
            };
            cells.push(html! { <td class={cell_classes(column, text)}>{ content }</td> });
        }
        // The rows of a sweep are grouped by its value.
        let mut class = Classes::new();
        if index > 0 && subjects[index - 1].1 != value {
            class.push("group-start");
        }
        rows.push(html! { <tr key={index} {class}>{ for cells }</tr> });
    }
    html! {
        <div class="scroller" tabindex="0">
            <table style={fitting(&report.columns, report.rows.iter().map(Vec::as_slice))}>
                <thead><tr>{ for report.columns.iter().map(|column| header(column)) }</tr></thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    }
}

fn header(column: &str) -> Html {
    html! { <th scope="col" class={column_classes(column)}>{ column_name(column) }</th> }
}

fn column_classes(column: &str) -> Classes {
    let mut classes = Classes::new();
    if column == NAME_COLUMN {
        classes.push("name");
    }
    if NOT_ON_PHONES.contains(&column) {
        classes.push("not-on-phones");
    }
    classes
}

fn cell_classes(column: &str, text: &str) -> Classes {
    let mut classes = column_classes(column);
    if text.contains(' ') {
        classes.push("wordy");
    }
    classes
}

/// `value` is that of the row in a sweep.
fn explore_button(
    name: &str,
    contender: Contender,
    value: Option<f64>,
    dispatch: &Dispatch,
) -> Html {
    let label = match value {
        Some(value) => format!("Explore {name} at {value}"),
        None => format!("Explore {name}"),
    };
    html! {
        <button
            class="number"
            title="Step through it in Explore"
            aria-label={label}
            onclick={on(dispatch, move || Action::Explore(contender, value))}
        >
            { name }
        </button>
    }
}
