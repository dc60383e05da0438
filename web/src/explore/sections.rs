//! Draws each kind of block that the worker sends for the inspector.

use std::rc::Rc;

use dpop_engine::{ExportRequest, Positions, Query, Section, Subject, Tab};
use web_sys::Element;
use yew::prelude::*;

use super::action::{Action, Delivery, Dispatch};
use super::cursor::Move;
use super::table::Table;
use super::why::{why, why_not};
use crate::browser;
use crate::widgets::{GridEvent, button, element, find, maybe, on, plain_section};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub query: Query,
    pub sections: Rc<Vec<Section>>,
    /// That of the query's step.
    pub subject: Subject,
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
    use_effect_with(root.clone(), |root| {
        let rows =
            [".subject tr.selected.strong", ".subject tr.selected", ".subject .join .strong"];
        let row = rows.iter().find_map(|row| find(root, row));
        row.iter().for_each(|row| browser::scroll_into_view(row));
    });
    // What a number leads to may be below the fold.
    use_effect_with(
        (query.focus.cell.clone(), query.focus.row.is_some(), root.clone()),
        |(cell, has_row, root)| {
            let selector = if cell.is_some() { ".constraint-table .selected" } else { ".why" };
            let found =
                root.cast::<Element>().and_then(|root| root.query_selector(selector).ok()?);
            found.iter().filter(|_| cell.is_some() || *has_row).for_each(browser::scroll_into_view);
        },
    );
    let section = |(index, section): (usize, &Section)| match section {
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
    };
    let is_side_by_side = query.tab == Tab::Constraints;
    let length = if is_side_by_side { sections.len() } else { subject.length_in(sections) };
    html! {
        <div ref={root}>
            <div class={classes!("subject", is_side_by_side.then_some("side-by-side"))}>
                { for sections.iter().enumerate().take(length).map(section) }
            </div>
            <div>{ for sections.iter().enumerate().skip(length).map(section) }</div>
        </div>
    }
}

/// Any section but a table that scrolls.
fn block(section: &Section, dispatch: &Dispatch, on_move: &Callback<Move>) -> Html {
    match section {
        &Section::Program(id) => {
            let export = |(text, delivery)| {
                button(
                    text,
                    on(dispatch, move || Action::Export(ExportRequest::Program(id), delivery)),
                )
            };
            element(
                "div",
                "buttons small",
                Html::from_iter(
                    [
                        ("Copy for clingo", Delivery::Copy),
                        ("Download", Delivery::Download),
                        ("Open in scratchpad", Delivery::Scratchpad),
                    ]
                    .map(export),
                ),
            )
        }
        Section::Why(arithmetic) => why(arithmetic, on_move),
        Section::WhyNot(reasons) => why_not(reasons, on_move),
        Section::Steps(steps) => {
            let item = |&(step, ref text): &(usize, String)| {
                element(
                    "li",
                    "",
                    button(
                        &format!("Step {}: {text}", step + 1),
                        on_move.reform(move |_| Move::To(step)),
                    ),
                )
            };
            element("ol", "steps", steps.iter().map(item).collect::<Html>())
        }
        _ => {
            let act = |event| match event {
                GridEvent::Follow(cell) => Some(Action::Move(Move::Follow(cell))),
                GridEvent::Visit(agent) => Some(Action::Visit(agent)),
                GridEvent::Hover(_) | GridEvent::Pick(_) => None,
            };
            plain_section(section, &maybe(dispatch, act))
        }
    }
}
