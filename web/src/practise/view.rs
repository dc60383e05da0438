//! What Practise puts around its questions: the settings, Start again, and any warning.

use dpop_formats::{Mode, write_settings};
use dpop_tutor::practice::{ALGORITHMS, Exercise, Summary};
use yew::prelude::*;

use super::state::{Action, State};
use super::{another, assignment, summary};
use crate::homework::SetHomework;
use crate::questions::Questions;
use crate::widgets::form::fault;
use crate::widgets::{Choice, button, checkbox, note, on};
use crate::workspace::{Navigation, Workspace};

const UNSAVED: &str =
    "The browser's storage is full or blocked, so a reload will start this exercise again.";

pub(super) fn view(
    state: &State,
    workspace: &Workspace,
    root: &NodeRef,
    dispatch: &Callback<Action>,
) -> Html {
    let remarks = html! {
        <>
            if state.error.is_some() {
                { fault(state.error.as_ref()) }
            }
            if state.is_unsaved {
                { note(UNSAVED) }
            }
        </>
    };
    html! {
        <Questions
            state={state.questions.clone()}
            root={root.clone()}
            magnification={workspace.magnification}
            is_phone={workspace.is_phone}
            toolbar={toolbar(state, workspace, dispatch)}
            {remarks}
            closing={closing(state, workspace, dispatch)}
            on_action={dispatch.reform(Action::Questions)}
        />
    }
}

fn toolbar(state: &State, workspace: &Workspace, dispatch: &Callback<Action>) -> Html {
    let restart = if state.can_undo_restart() { "Undo start again" } else { "Start again" };
    html! {
        <>
            { settings(workspace) }
            <div class="buttons">
                { button(restart, on(dispatch, || Action::Restart)) }
                <SetHomework name={title(workspace)} assignment={state.questions.assignment().cloned()} />
            </div>
        </>
    }
}

fn closing(
    state: &State,
    workspace: &Workspace,
    dispatch: &Callback<Action>,
) -> Callback<Summary, Html> {
    let all_scores = state.all_scores.clone();
    let on_another = on(dispatch, another);
    let on_lesson = workspace.navigate.reform(Navigation::Lesson);
    Callback::from(move |summary| summary::view(&summary, &all_scores, &on_another, &on_lesson))
}

/// The title of the open instance, or else its file's name.
fn title(workspace: &Workspace) -> String {
    let instance = workspace.document.as_ref().and_then(|document| document.instance());
    let title = instance.and_then(|instance| instance.title.as_deref());
    title.unwrap_or(workspace.name()).to_owned()
}

/// What is practised: the algorithm, and for DPOP the phases. The shell keeps that, as links hold it.
fn settings(workspace: &Workspace) -> Html {
    let exercise = assignment::exercise(workspace.practise.as_deref());
    let on_change = workspace
        .navigate
        .reform(|new: Exercise| Navigation::Settings(Mode::Practise, write_settings(&new)));
    let on_algorithm = on_change.reform(move |algorithm| Exercise { algorithm, ..exercise });
    let on_tree = on_change.reform(move |tree| Exercise { tree, ..exercise });
    let on_util = on_change.reform(move |util| Exercise { util, ..exercise });
    let on_value = on_change.reform(move |value| Exercise { value, ..exercise });

    let mut algorithms = vec![(None, "DPOP")];
    for algorithm in ALGORITHMS {
        algorithms.push((Some(algorithm), algorithm.title()));
    }
    html! {
        <>
            { Choice::new("Algorithm to practise", &algorithms, &exercise.algorithm, on_algorithm).list() }
            if exercise.algorithm.is_none() {
                <div class="included" role="group" aria-label="Phases to practise">
                    { checkbox("Pseudo-tree", exercise.tree, &on_tree) }
                    { checkbox("UTIL", exercise.util, &on_util) }
                    { checkbox("VALUE", exercise.value, &on_value) }
                </div>
            }
        </>
    }
}
