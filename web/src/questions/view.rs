//! An exercise on screen: the graph on the left, and the question on the right.

use std::rc::Rc;

use dpop_engine::Framing;
use dpop_engine::paint::{Question, phase_class};
use dpop_formats::Layout;
use dpop_solver::Stage;
use dpop_tutor::practice::{Form, Sheet, Skill, Summary};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::draft::Edit;
use super::sheet;
use super::state::{Action, Shown, State};
use crate::explore::Canvas;
use crate::widgets::form::fault;
use crate::widgets::{Divider, element, explained, note, renewed};

/// The longest that two clicks or taps are apart if the second is an accident.
const DOUBLE_CLICK_MILLISECONDS: u32 = 450;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: State,
    /// It is set to the outermost element, so that [`Handles`] can move the focus in there.
    pub root: NodeRef,
    pub magnification: f64,
    pub is_phone: bool,
    /// What stands above the graph.
    pub toolbar: Html,
    /// What stands below the question.
    pub remarks: Html,
    /// What stands in the panel after the last question.
    pub closing: Callback<Summary, Html>,
    pub on_action: Callback<Action>,
}

/// What stands on the right.
struct Panel<'a> {
    subtitle: String,
    title: &'a str,
    content: Html,
}

/// Draws the state that it is given, and passes on what the learner does.
#[component]
pub(crate) fn Questions(props: &Props) -> Html {
    let sheet = props.state.shown.as_ref().and_then(|shown| shown.sheet.as_ref());
    // On a phone, the tables that an answer is worked out from take the graph's place, where
    // the feedback cannot push them out of view.
    let on_canvas = sheet.filter(|sheet| props.is_phone && is_from_tables(sheet));
    let is_fresh = use_freshness(props.state.shown.clone());
    let panel = panel(props, on_canvas.is_none(), is_fresh);
    let stage = sheet.map_or(Stage::Decide, |sheet| stage_of(sheet.skill));
    let content = html! {
        <div key={sheet.map_or(0, |sheet| sheet.number)} class="content">
            { fault(props.state.error.as_ref()) }
            { panel.content }
            { props.remarks.clone() }
        </div>
    };
    html! {
        <main class={classes!("explore", "practise", phase_class(stage))} ref={props.root.clone()}>
            <div class="workspace">
                <section
                    class={classes!("canvas", on_canvas.map(|_| "with-tables"))}
                    aria-label={if on_canvas.is_some() { "Tables" } else { "Graph" }}
                >
                    <div class="toolbar">{ props.toolbar.clone() }</div>
                    if let Some(sheet) = on_canvas {
                        { sheet::materials(sheet) }
                    } else if let Some(shown) = &props.state.shown {
                        { canvas(props, shown, stage) }
                    }
                    <Divider />
                </section>
                <section
                    class="panel"
                    aria-label="Question"
                    aria-busy={props.state.is_waiting().to_string()}
                >
                    { element("p", "subtitle", panel.subtitle) }
                    <h2 tabindex="-1">{ explained(panel.title) }</h2>
                    { renewed(content) }
                </section>
            </div>
        </main>
    }
}

/// Whether what is `shown` has appeared so recently that a press cannot be meant for it. Unlike a
/// count of clicks, this also catches a double tap, and a second click that lands on another button.
#[hook]
fn use_freshness(shown: Option<Rc<Shown>>) -> bool {
    let seen = use_state(|| None);
    let setter = seen.setter();
    use_effect_with(shown.clone(), move |shown| {
        let shown = shown.clone();
        let timer = Timeout::new(DOUBLE_CLICK_MILLISECONDS, move || setter.set(shown));
        move || drop(timer)
    });
    *seen != shown
}

/// With `has_materials`, a question is followed by the tables that it is about.
fn panel(props: &Props, has_materials: bool, is_fresh: bool) -> Panel<'_> {
    let Some(shown) = &props.state.shown else { return without_exercise(&props.state) };
    let Some(sheet) = &shown.sheet else {
        let content = props.closing.emit(shown.summary.clone());
        return Panel { subtitle: "Finished".to_owned(), title: "How it went", content };
    };
    let content = html! {
        <>
            { sheet::view(sheet, &props.state, is_fresh, &props.on_action) }
            if has_materials { { sheet::materials(sheet) } }
        </>
    };
    let subtitle =
        format!("Question {} of {} · {}", sheet.number, sheet.total, sheet.skill.title());
    Panel { subtitle, title: &sheet.prompt.question, content }
}

fn without_exercise(state: &State) -> Panel<'static> {
    let subtitle = String::new();
    if state.error.is_some() {
        let advice = "Try a smaller instance, or another tree: see the Tree menu in Explore.";
        Panel { subtitle, title: "This cannot be practised", content: note(advice) }
    } else if state.is_waiting() {
        Panel { subtitle, title: "Preparing the questions…", content: Html::default() }
    } else {
        let advice = "Draw some agents, open an example, or use File → Generate.";
        Panel { subtitle, title: "There is nothing to practise on yet", content: note(advice) }
    }
}

fn canvas(props: &Props, shown: &Shown, stage: Stage) -> Html {
    let sheet = shown.sheet.as_ref();
    let question = Question {
        agent: sheet.and_then(|sheet| sheet.agent),
        stage,
        picks_edges: sheet.is_some_and(|sheet| sheet.skill == Skill::BackEdges),
        tries_another_value: sheet.is_some_and(|sheet| sheet.skill == Skill::Bounds),
    };
    // Until the tree is complete, its shape would give it away.
    let layout = if stage == Stage::Arrange { Layout::Drawn } else { Layout::Tree };
    html! {
        <Canvas
            run={shown.run.clone()}
            step={shown.step}
            framing={Framing::new(layout, None)}
            magnification={props.magnification}
            selected={sheet.map_or(Vec::new(), |sheet| props.state.draft.agents(&sheet.prompt.form))}
            question={Some(question)}
            earlier_cost={None}
            on_pick={props.on_action.reform(|agent| Action::Edit(Edit::Click(agent)))}
        />
    }
}

/// Whether the answer is worked out from tables, and not picked on the graph.
fn is_from_tables(sheet: &Sheet) -> bool {
    !matches!(sheet.prompt.form, Form::PickOne(_) | Form::PickAny(_))
}

fn stage_of(skill: Skill) -> Stage {
    match skill {
        Skill::Search | Skill::BackEdges => Stage::Arrange,
        Skill::Values => Stage::Decide,
        Skill::Separator
        | Skill::Constraints
        | Skill::Rows
        | Skill::Facts
        | Skill::Gains
        | Skill::Movers
        | Skill::Vectors
        | Skill::Bounds => Stage::Work,
    }
}
