//! Draws each kind of block that the worker sends for the inspector.

use std::rc::Rc;

use dpop_engine::{ExportRequest, Positions, ProgramId, Query, Section, Subject, Tab};
use yew::prelude::*;

use super::action::{Action, Delivery, Dispatch};
use super::cursor::Move;
use super::table::Table;
use super::why::{why, why_not};
use crate::browser;
use crate::widgets::{GridEvent, button, find, maybe, on, plain_section};

/// The row that a step is about is the first of these that exists.
const SUBJECT_ROWS: [&str; 3] =
    [".subject tr.selected.strong", ".subject tr.selected", ".subject .join .strong"];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub query: Query,
    pub sections: Rc<Vec<Section>>,
    /// What the query's step is about. `None` if something above the sections shows that.
    pub subject: Option<Subject>,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Sections(Props { query, sections, subject, dispatch }: &Props) -> Html {
    let hovered = use_state_eq(|| None::<Positions>);
    let root = use_node_ref();
    let on_hover = use_callback(hovered.setter(), |group, hovered| hovered.set(group));
    let on_move =
        use_callback(dispatch.clone(), |movement, dispatch| dispatch.emit(Action::Move(movement)));
    // However little room there is, the row that the step is about comes into view.
    use_effect_with(root.clone(), |root| reveal(root, &SUBJECT_ROWS));
    // What a number leads to may be below the fold.
    let focus = (query.focus.cell.clone(), query.focus.row.clone(), root.clone());
    use_effect_with(focus, |(cell, row, root)| {
        if cell.is_some() {
            reveal(root, &[".constraint-table .selected"]);
        } else if row.is_some() {
            reveal(root, &[".why"]);
        }
    });

    let mut blocks = Vec::new();
    for (index, section) in sections.iter().enumerate() {
        blocks.push(match section {
            Section::Table(page) => html! {
                <Table
                    key={format!("{:?}", page.view.id)}
                    page={page.clone()}
                    hovered={(*hovered).clone()}
                    on_hover={on_hover.clone()}
                    on_move={on_move.clone()}
                />
            },
            _ => html! { <div key={index} class="block">{ block(section, dispatch, &on_move) }</div> },
        });
    }
    let is_side_by_side = query.tab == Tab::Constraints;
    let length = match subject {
        Some(_) if is_side_by_side => sections.len(),
        Some(subject) => subject.length_in(sections),
        None => 0,
    };
    let others = blocks.split_off(length.min(sections.len()));
    html! {
        <div ref={root}>
            <div class={classes!(subject.and(Some("subject")), is_side_by_side.then_some("side-by-side"))}>
                { for blocks }
            </div>
            <div>{ for others }</div>
        </div>
    }
}

/// Scrolls to what the first of `selectors` that matches finds inside `root`.
fn reveal(root: &NodeRef, selectors: &[&str]) {
    if let Some(element) = selectors.iter().find_map(|selector| find(root, selector)) {
        browser::scroll_into_view(&element);
    }
}

/// Any section but a table that scrolls.
fn block(section: &Section, dispatch: &Dispatch, on_move: &Callback<Move>) -> Html {
    match section {
        Section::Program(id) => html! {
            <div class="buttons small">
                { program_button("Copy for clingo", *id, Delivery::Copy, dispatch) }
                { program_button("Download", *id, Delivery::Download, dispatch) }
                { program_button("Open in scratchpad", *id, Delivery::Scratchpad, dispatch) }
            </div>
        },
        Section::Why(arithmetic) => why(arithmetic, on_move),
        Section::WhyNot(reasons) => why_not(reasons, on_move),
        Section::Steps(steps) => html! {
            <ol class="steps">{ for steps.iter().map(|(step, text)| step_item(*step, text, on_move)) }</ol>
        },
        Section::Heading(_)
        | Section::Note(_)
        | Section::Grid(_)
        | Section::Code(_)
        | Section::Picture(..)
        | Section::Table(_) => plain_section(section, &maybe(dispatch, action_for)),
    }
}

fn program_button(text: &str, id: ProgramId, delivery: Delivery, dispatch: &Dispatch) -> Html {
    button(text, on(dispatch, move || Action::Export(ExportRequest::Program(id), delivery)))
}

fn step_item(step: usize, text: &str, on_move: &Callback<Move>) -> Html {
    let label = format!("Step {}: {text}", step + 1);
    html! { <li>{ button(&label, on(on_move, move || Move::To(step))) }</li> }
}

fn action_for(event: GridEvent) -> Option<Action> {
    match event {
        GridEvent::Follow(cell) => Some(Action::Move(Move::Follow(cell))),
        GridEvent::Visit(agent) => Some(Action::Visit(agent)),
        GridEvent::Hover(_) | GridEvent::Pick(_) => None,
    }
}
