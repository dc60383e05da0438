//! The left side of Compare: what to compare on, the fields, and Run.

use dpop_engine::swatch;
use dpop_model::{Agents, Algorithm, Contender, Experiment};
use dpop_solver::descriptor;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Dispatch;
use super::action::{Action, Subject};
use super::form::{Edit, Form};
use super::state::State;
use crate::generate::{fields, kinds};
use crate::widgets::form::{fault, field, submitting};
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Choice, by_family, element, note, on, parameters, picture, toggle};

const AGENTS: [(Option<Agents>, &str); 3] = [
    (None, "The paper's agents"),
    (Some(Agents::Owners), "Declared agents"),
    (Some(Agents::Variables), "An agent per variable"),
];
const ABOUT_THE_PAPERS_AGENTS: &str = "ASP-DPOP has the declared agents, and the others one for each variable. That alone can decide the sizes.";

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let form = &state.shown.form;
    let on_edit = dispatch.reform(Action::Edit);
    let run = if state.is_current() { "Run again" } else { "Run" };
    html! {
        <section class="side" aria-label="Settings">
            <nav class="modes" aria-label="What to compare on">
                { subject_button("This instance", Subject::OpenInstance, form, dispatch) }
                { subject_button("A sweep", Subject::Sweep, form, dispatch) }
            </nav>
            <form class="settings" onsubmit={submitting(dispatch, || Action::Run)}>
                <div>
                    if form.is_sweep() { { sweep(form, &on_edit) } }
                </div>
                { contenders(form, &on_edit) }
                <div class="start">
                    { fault(state.error.as_ref()) }
                    <button class="primary">{ run }</button>
                </div>
            </form>
        </section>
    }
}

fn subject_button(label: &str, subject: Subject, form: &Form, dispatch: &Dispatch) -> Html {
    toggle(label, form.subject == subject, on(dispatch, move || Action::TurnTo(subject)))
}

/// The fields that say which instances a sweep generates.
fn sweep(form: &Form, on_edit: &Callback<Edit>) -> Html {
    let mut variable = Vec::new();
    for &(parameter, _) in &form.generator.texts {
        variable.push((parameter, parameter.title()));
    }
    let vary = Choice::new("Vary", &variable, &form.vary, on_edit.reform(Edit::Vary));
    let on_type = on_edit.reform(|(parameter, text)| Edit::GeneratorParameter(parameter, text));
    html! {
        <>
            { element("div", "stacked", experiments(form, on_edit)) }
            { kinds(form.generator.kind, on_edit.reform(Edit::Kind)) }
            { vary.labelled_list() }
            { field("Values", &form.values, on_edit.reform(Edit::Values)) }
            { fields(&form.generator, Some(form.vary), &on_type) }
            { field("Seeds", &form.seeds, on_edit.reform(Edit::Seeds)) }
        </>
    }
}

fn experiments(form: &Form, on_edit: &Callback<Edit>) -> Html {
    let mut choices = Vec::new();
    for experiment in Experiment::ALL {
        choices.push((Some(experiment), experiment.title()));
    }
    choices.push((None, "Your own"));
    let on_choose = on_edit.reform(Edit::Experiment);
    Choice::new("An experiment of the paper", &choices, &form.experiment(), on_choose)
        .labelled_list()
}

/// The fields that say who runs, and how.
fn contenders(form: &Form, on_edit: &Callback<Edit>) -> Html {
    let agents = Choice::new("Run with", &AGENTS, &form.agents, on_edit.reform(Edit::Agents));
    let checkboxes = Contender::all()
        .map(|contender| (contender.algorithm(), contender_checkbox(contender, form, on_edit)));
    let adjustable: Vec<Algorithm> = form
        .algorithms()
        .filter(|&algorithm| !descriptor(algorithm).parameters.is_empty())
        .collect();
    html! {
        <>
            { field("Time limit (s)", &form.seconds, on_edit.reform(Edit::Seconds)) }
            { agents.labelled_list() }
            if form.agents.is_none() { { note(ABOUT_THE_PAPERS_AGENTS) } }
            <fieldset class="contenders">
                <legend>{ "Algorithms" }</legend>
                { by_family(checkboxes) }
            </fieldset>
            { for adjustable.iter().map(|&algorithm| algorithm_parameters(algorithm, form, on_edit)) }
            <div class="buttons">
                if form.is_sweep() { { manual::link(Topic::Sweep) } }
                if !adjustable.is_empty() { { manual::link(Topic::Parameters) } }
            </div>
        </>
    }
}

fn contender_checkbox(contender: Contender, form: &Form, on_edit: &Callback<Edit>) -> Html {
    let onchange = on_edit.reform(move |event: Event| {
        let checkbox: HtmlInputElement = event.target_unchecked_into();
        Edit::Contender(contender, checkbox.checked())
    });
    html! {
        <label class="check">
            <input type="checkbox" checked={form.contenders.contains(&contender)} {onchange} />
            { picture(swatch(contender)) }
            { contender.title() }
        </label>
    }
}

fn algorithm_parameters(algorithm: Algorithm, form: &Form, on_edit: &Callback<Edit>) -> Html {
    let values = form.parameters.get(&algorithm).cloned().unwrap_or_default();
    let on_change = on_edit.reform(move |values| Edit::Parameters(algorithm, values));
    html! {
        <fieldset key={algorithm.title()}>
            <legend>{ algorithm.title() }</legend>
            { parameters(algorithm, &values, &on_change) }
        </fieldset>
    }
}
