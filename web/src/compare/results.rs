//! The right side of Compare: how far it has got, and the table and the charts so far.

use dpop_engine::{Chart, Results, swatch};
use dpop_model::Contender;
use dpop_tutor::{Measure, describe_sweep, explain_winner};
use yew::prelude::*;

use super::Dispatch;
use super::action::Action;
use super::state::State;
use super::table::table;
use crate::widgets::{button, element, note, on, picture};

const MEASURES: &str = "ASP-DPOP sends a row for each allowed combination, and DPOP a cell for every one. A UTIL size is the paper's unit, which counts the values in a message: a number and the separator's values for each row, one for each cell of a matrix, and the numbers and edges of a decision diagram. The simulated runtime is measured on this device, so it varies from run to run.";
const CURVES: &str = "Each curve is the mean over ten seeds of its algorithm, or of one seed if a run takes over 250 ms. In a sweep it is also the mean over the instances at the last value.";
const SWEEPS: &str = "A sweep generates instances in which one parameter varies, and runs each algorithm on each. Pick an experiment or set up your own, and press Run.";

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    html! {
        <section class="results" aria-label="Results" tabindex="0">
            if let Some(results) = &state.shown.results {
                { heading(results, dispatch) }
                { progress(state, results, dispatch) }
                { findings(results, dispatch) }
            } else if state.shown.form.is_sweep() {
                { element("h2", "", "Rerun the paper's experiments") }
                { note(SWEEPS) }
            } else {
                { element("h2", "", "There is nothing to compare on yet") }
                { note("Draw some agents, open an example, or use File → Generate.") }
            }
        </section>
    }
}

fn heading(results: &Results, dispatch: &Dispatch) -> Html {
    let title = match &results.plan.comparison.sweep {
        Some(sweep) => describe_sweep(sweep),
        None => "The algorithms side by side".to_owned(),
    };
    let csv = results.csv();
    let save = on(dispatch, move || Action::Save("comparison.csv".to_owned(), csv.clone()));
    html! {
        <div class="title">
            { element("h2", "", title) }
            { element("div", "buttons small", button("Save CSV", save)) }
        </div>
    }
}

fn progress(state: &State, results: &Results, dispatch: &Dispatch) -> Html {
    let control = if results.pending().is_none() {
        Html::default()
    } else if state.is_running {
        button("Stop", on(dispatch, || Action::Stop))
    } else {
        button("Go on", on(dispatch, || Action::Resume))
    };
    let done = results.runs.len();
    let all = results.trials.len();
    html! {
        <div class="progress buttons small">
            <progress aria-label="Runs done" max={all.to_string()} value={done.to_string()} />
            <div>{ control }</div>
            <span role="status" aria-busy={state.is_running.to_string()}>{ state.progress() }</span>
        </div>
    }
}

/// A sweep leads with its charts, and one instance with its table.
fn findings(results: &Results, dispatch: &Dispatch) -> Html {
    let comparison = &results.plan.comparison;
    if comparison.sweep.is_some() {
        let seconds = comparison.seconds;
        let means = format!(
            "Each number is the mean over the seeds that were solved within {seconds} s and the memory limit. An algorithm's name opens the first seed in Explore."
        );
        return html! {
            <>
                { legend(&comparison.contenders) }
                { charts(results, dispatch) }
                { note(&means) }
                { table(results, dispatch) }
                { note(MEASURES) }
            </>
        };
    }
    html! {
        <>
            { element("p", "winner", explain_winner(&results.runs).unwrap_or_default()) }
            { table(results, dispatch) }
            { charts(results, dispatch) }
            { element("h3", "", "Messages by kind, and limits") }
            { details(results) }
            { note(MEASURES) }
        </>
    }
}

fn details(results: &Results) -> Html {
    let mut entries = Vec::new();
    for run in &results.runs {
        let details = run.details();
        if !details.is_empty() {
            entries.push(element("dt", "", run.trial.contender.title()));
            entries.push(element("dd", "", details));
        }
    }
    html! { <dl>{ for entries }</dl> }
}

/// The legend of all charts, which stays in view while they scroll.
fn legend(contenders: &[Contender]) -> Html {
    let mut entries = Vec::new();
    for &contender in contenders {
        entries.push(html! { <span>{ picture(swatch(contender)) }{ contender.title() }</span> });
    }
    html! { <div class="chart-legend">{ for entries }</div> }
}

fn charts(results: &Results, dispatch: &Dispatch) -> Html {
    let mut figures = Vec::new();
    for chart in results.charts() {
        figures.push(figure(chart, results.subject(), dispatch));
    }
    html! { <div class="charts">{ for figures }</div> }
}

/// A chart and its button. The saved picture also names its `subject`, as it has no page around it.
fn figure(chart: Chart, subject: String, dispatch: &Dispatch) -> Html {
    let measure = chart.measure;
    let svg = chart.svg(None);
    let save = on(dispatch, move || Action::Save(file_name(measure), chart.svg(Some(&subject))));
    html! {
        <figure aria-label={measure.title()}>
            { picture(svg) }
            if measure == Measure::TotalByRound { { note(CURVES) } }
            { element("div", "buttons small", button("SVG", save)) }
        </figure>
    }
}

/// The measure's title without its unit: "Solved (%)" gives `solved.svg`.
fn file_name(measure: Measure) -> String {
    let words: Vec<&str> =
        measure.title().split([' ', '(']).take_while(|word| !word.is_empty()).collect();
    format!("{}.svg", words.join("-").to_lowercase())
}
