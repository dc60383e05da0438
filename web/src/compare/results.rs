//! The table and the charts of a comparison.

use dpop_engine::{Chart, Results};
use dpop_model::Contender;
use dpop_tutor::describe_sweep;
use yew::prelude::*;

use crate::browser;
use crate::widgets::{button, element, note, picture};

const MEASURES: &str = "A UTIL size counts the values in a message: a number and the separator's values for each row, one for each cell of a matrix, and the numbers and edges of a decision diagram. The simulated runtime is measured on this device, so it varies from run to run.";

fn save(label: &str, name: String, text: impl Fn() -> String + 'static) -> Html {
    button(label, Callback::from(move |_| drop(browser::download(&name, &text()))))
}

pub(super) fn heading(results: &Results) -> Html {
    let title = match &results.plan.comparison.sweep {
        Some(sweep) => describe_sweep(sweep),
        None => "The algorithms side by side, on the open instance".to_owned(),
    };
    let csv = results.csv();
    html! {
        <div class="title">
            { element("h2", "", title) }
            { element("div", "buttons small", save("Save CSV", "comparison.csv".to_owned(), move || csv.clone())) }
        </div>
    }
}

/// `on_explore` gets a row's contender, and its value in a sweep.
pub(super) fn view(results: &Results, on_explore: &Callback<(Contender, Option<f64>)>) -> Html {
    let charts = element(
        "div",
        "charts",
        results.charts().into_iter().map(|one| chart(one, results.subject())).collect::<Html>(),
    );
    let (table, seconds) = (table(results, on_explore), results.plan.comparison.seconds);
    if results.plan.comparison.sweep.is_some() {
        let means = format!(
            "Each number is the mean over the seeds that were solved within {seconds} s and the memory limit. Explore opens the first seed."
        );
        return Html::from_iter([charts, note(&means), table, note(MEASURES)]);
    }
    let details = results.runs.iter().filter(|run| !run.details().is_empty());
    let details = details.flat_map(|run| {
        [element("dt", "", run.trial.contender.title()), element("dd", "", run.details())]
    });
    Html::from_iter([
        table,
        charts,
        element("h3", "", "Messages by kind, and limits"),
        element("dl", "", details.collect::<Html>()),
        note(MEASURES),
    ])
}

fn chart(chart: Chart, subject: String) -> Html {
    let words = chart.measure.title().split([' ', '(']).take_while(|word| !word.is_empty());
    let (name, svg) =
        (format!("{}.svg", words.collect::<Vec<_>>().join("-").to_lowercase()), chart.svg(None));
    html! {
        <figure aria-label={chart.measure.title()}>
            { picture(svg) }
            { element("div", "buttons small", save("SVG", name, move || chart.svg(Some(&subject)))) }
        </figure>
    }
}

fn table(results: &Results, on_explore: &Callback<(Contender, Option<f64>)>) -> Html {
    let (report, subjects) = results.table();
    let row = |(at, cells): (usize, &Vec<String>)| {
        let (contender, value) = subjects[at];
        let label = format!(
            "Explore {}{}",
            contender.title(),
            value.map_or(String::new(), |value| format!(" at {value}"))
        );
        let class = |text: &str| match text {
            _ if text == contender.title() => "name",
            _ if text.contains(", ") => "wordy",
            _ => "",
        };
        let starts_group = at > 0 && subjects[at - 1].1 != value;
        html! {
            <tr key={at} class={classes!(starts_group.then_some("group-start"))}>
                { for cells.iter().map(|text| element("td", class(text), text.as_str())) }
                <td class="small">
                    <button
                        aria-label={label}
                        onclick={on_explore.reform(move |_| (contender, value))}
                    >
                        { "Explore" }
                    </button>
                </td>
            </tr>
        }
    };
    let column = |name: &String| {
        html! {
            <th scope="col" class={classes!((name == "Algorithm").then_some("name"))}>{ name }</th>
        }
    };
    html! {
        <div class="scroller" tabindex="0">
            <table>
                <thead><tr>{ for report.columns.iter().map(column) }<td /></tr></thead>
                <tbody>{ for report.rows.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}
