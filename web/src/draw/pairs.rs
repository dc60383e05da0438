//! Which variables a line between two agents is about, and the panel that asks if that is open.

use std::rc::Rc;

use dpop_model::{AgentId, Instance, VarId};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::edit::{Edit, Selection, constraint_on};
use crate::document::Document;
use crate::widgets::{button, focus_first, note, on};

/// With more pairs than this, one variable is chosen and then the other.
const MAX_PAIRS: usize = 16;

/// The variables of each agent. They are the same in whichever direction the line was drawn.
fn sides(instance: &Instance, a: AgentId, b: AgentId) -> [Vec<VarId>; 2] {
    let owned = instance.variables_by_owner();
    [owned[a.min(b).0].clone(), owned[a.max(b).0].clone()]
}

/// The agents' variables, if each has just one.
pub(super) fn only_pair(instance: &Instance, a: AgentId, b: AgentId) -> Option<[VarId; 2]> {
    let [firsts, seconds] = sides(instance, a, b);
    if let (&[x], &[y]) = (&firsts[..], &seconds[..]) { Some([x, y]) } else { None }
}

/// Whether the agents have more than one pair of variables.
pub(super) fn has_choice(instance: &Instance, a: AgentId, b: AgentId) -> bool {
    let [firsts, seconds] = sides(instance, a, b);
    firsts.len() * seconds.len() > 1
}

pub(super) fn view(document: &Rc<Document>, agents: [AgentId; 2], dispatch: &Dispatch) -> Html {
    let Some(instance) = document.instance() else { return Html::default() };
    let [a, b] = agents;
    let words = format!(
        "A constraint between {} and {} is on one variable of each.",
        instance[a.min(b)].name,
        instance[a.max(b)].name
    );
    html! {
        <>
            <div class="title">
                <h2>{ "Which variables?" }</h2>
                <div class="buttons small">
                    { button("Cancel", on(dispatch, || Action::Select(Selection::Nothing))) }
                </div>
            </div>
            { note(&words) }
            <Choices document={document.clone()} {agents} dispatch={dispatch.clone()} />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    document: Rc<Document>,
    agents: [AgentId; 2],
    dispatch: Dispatch,
}

#[component]
fn Choices(&Props { ref document, agents, ref dispatch }: &Props) -> Html {
    let root = use_node_ref();
    // The first agent's variable, once it is chosen. That is asked only if the pairs are many.
    let chosen = use_state(|| None);
    use_effect_with(*chosen, {
        let root = root.clone();
        move |_| focus_first(&root, "button")
    });
    let instance = document.instance().cloned().unwrap_or_default();
    let [mut firsts, seconds] = sides(&instance, agents[0], agents[1]);
    firsts.retain(|&x| chosen.is_none_or(|chosen| chosen == x));

    let is_too_many = firsts.len() > 1 && firsts.len() * seconds.len() > MAX_PAIRS;
    let mut buttons = Vec::new();
    for x in firsts {
        if is_too_many {
            let chosen = chosen.clone();
            let choose = Callback::from(move |_| chosen.set(Some(x)));
            buttons.push(button(&format!("{} and …", instance[x].name), choose));
        } else {
            buttons.extend(seconds.iter().map(|&y| pair_button(&instance, x, y, dispatch)));
        }
    }
    html! { <div class="chips pairs" ref={root}>{ for buttons }</div> }
}

/// Adds a constraint on two variables, or selects the one that they have.
fn pair_button(instance: &Instance, x: VarId, y: VarId, dispatch: &Dispatch) -> Html {
    let names = format!("{} and {}", instance[x].name, instance[y].name);
    match constraint_on(instance, x, y) {
        Some(id) => button(
            &format!("{names} (has one)"),
            on(dispatch, move || Action::Select(Selection::Constraint(id))),
        ),
        None => button(&names, on(dispatch, move || Action::Edit(Edit::AddConstraint(vec![x, y])))),
    }
}
