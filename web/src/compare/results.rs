//! The table and the charts of a comparison.

use dpop_engine::{Chart, Results, swatch};
use dpop_model::Contender;
use dpop_tutor::{Measure, describe_sweep, explain_winner};
use yew::prelude::*;

use crate::widgets::{button, column_name, element, fitting, note, on, picture};
use crate::workspace::Navigation;

const MEASURES: &str = "ASP-DPOP sends a row for each allowed combination, and DPOP a cell for every one. A UTIL size is the paper's unit, which counts the values in a message: a number and the separator's values for each row, one for each cell of a matrix, and the numbers and edges of a decision diagram. The simulated runtime is measured on this device, so it varies from run to run.";
const CURVES: &str = "Each curve is the mean over ten seeds of its algorithm, or of one seed if a run takes over 250 ms. In a sweep it is also the mean over the instances at the last value.";
/// A phone has no room for these columns. The CSV has them.
const NOT_ON_PHONES: [&str; 6] = [
    "Agents",
    Measure::Cycles.title(),
    Measure::Checks.title(),
    Measure::LargestUtil.title(),
    Measure::Width.title(),
    Measure::RealTime.title(),
];

type Navigate = Callback<Navigation>;

fn save(
    label: &str,
    name: String,
    text: impl Fn() -> String + 'static,
    navigate: &Navigate,
) -> Html {
    element(
        "div",
        "buttons small",
        button(label, on(navigate, move || Navigation::Save(name.clone(), text()))),
    )
}

pub(super) fn heading(results: &Results, navigate: &Navigate) -> Html {
    let title = match &results.plan.comparison.sweep {
        Some(sweep) => describe_sweep(sweep),
        None => "The algorithms side by side".to_owned(),
    };
    let csv = results.csv();
    html! {
        <div class="title">
            { element("h2", "", title) }
            { save("Save CSV", "comparison.csv".to_owned(), move || csv.clone(), navigate) }
        </div>
    }
}

/// `on_explore` gets a row's contender, and its value in a sweep.
pub(super) fn view(
    results: &Results,
    on_explore: &Callback<(Contender, Option<f64>)>,
    navigate: &Navigate,
) -> Html {
    let charts = element(
        "div",
        "charts",
        results
            .charts()
            .into_iter()
            .map(|one| chart(one, results.subject(), navigate))
            .collect::<Html>(),
    );
    let table = table(results, on_explore);
    let seconds = results.plan.comparison.seconds;
    if results.plan.comparison.sweep.is_some() {
        let means = format!(
            "Each number is the mean over the seeds that were solved within {seconds} s and the memory limit. An algorithm's name opens the first seed in Explore."
        );
        return Html::from_iter([legend(results), charts, note(&means), table, note(MEASURES)]);
    }
    let details = results.runs.iter().filter(|run| !run.details().is_empty());
    let details = details.flat_map(|run| {
        [element("dt", "", run.trial.contender.title()), element("dd", "", run.details())]
    });
    Html::from_iter([
        element("p", "winner", explain_winner(&results.runs).unwrap_or_default()),
        table,
        charts,
        element("h3", "", "Messages by kind, and limits"),
        element("dl", "", details.collect::<Html>()),
        note(MEASURES),
    ])
}

/// It stays in view while the charts scroll.
fn legend(results: &Results) -> Html {
    let entry = |&contender: &Contender| {
        element("span", "", Html::from_iter([picture(swatch(contender)), contender.title().into()]))
    };
    element(
        "div",
        "chart-legend",
        results.plan.comparison.contenders.iter().map(entry).collect::<Html>(),
    )
}

fn chart(chart: Chart, subject: String, navigate: &Navigate) -> Html {
    let words = chart.measure.title().split([' ', '(']).take_while(|word| !word.is_empty());
    let name = format!("{}.svg", words.collect::<Vec<_>>().join("-").to_lowercase());
    let svg = chart.svg(None);
    html! {
        <figure aria-label={chart.measure.title()}>
            { picture(svg) }
            if chart.measure == Measure::TotalByRound { { note(CURVES) } }
            { save("SVG", name, move || chart.svg(Some(&subject)), navigate) }
        </figure>
    }
}

fn table(results: &Results, on_explore: &Callback<(Contender, Option<f64>)>) -> Html {
    let (report, subjects) = results.table();
    let class = |column: &str| {
        classes!(
            (column == "Algorithm").then_some("name"),
            NOT_ON_PHONES.contains(&column).then_some("not-on-phones")
        )
    };
    let row = |(at, cells): (usize, &Vec<String>)| {
        let (contender, value) = subjects[at];
        let place = value.map_or(String::new(), |value| format!(" at {value}"));
        let cell = |(column, text): (&String, &String)| {
            html! {
                <td class={classes!(class(column), text.contains(' ').then_some("wordy"))}>
                    if column == "Algorithm" {
                        <button
                            class="number"
                            title="Step through it in Explore"
                            aria-label={format!("Explore {text}{place}")}
                            onclick={on_explore.reform(move |_| (contender, value))}
                        >
                            { text }
                        </button>
                    } else {
                        { text }
                    }
                </td>
            }
        };
        let starts_group = at > 0 && subjects[at - 1].1 != value;
        html! {
            <tr key={at} class={classes!(starts_group.then_some("group-start"))}>
                { for report.columns.iter().zip(cells).map(cell) }
            </tr>
        }
    };
    let column =
        |name: &String| html! { <th scope="col" class={class(name)}>{ column_name(name) }</th> };
    html! {
        <div class="scroller" tabindex="0">
            <table style={fitting(&report.columns, report.rows.iter().map(Vec::as_slice))}>
                <thead><tr>{ for report.columns.iter().map(column) }</tr></thead>
                <tbody>{ for report.rows.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}
