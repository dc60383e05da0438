//! Draws each kind of block that the worker sends for the inspector.

use dpop_model::AgentId;
use dpop_tutor::{Term, Why, group_digits};
use yew::prelude::*;

use crate::state::{Action, Move};
use crate::ui::maybe;
use crate::ui::widgets::CopyButton;
use crate::ui::{Dispatch, on};
use crate::wire::{Grid, GridRow, PAGE_ROWS, Section, UtilPage};

pub(super) fn view(section: &Section, agent: Option<AgentId>, dispatch: &Dispatch) -> Html {
    let pick = maybe(dispatch, move |row| Some(Action::Move(Move::Inspect(agent?, Some(row)))));
    match section {
        Section::Heading(text) => html! { <h3>{ text }</h3> },
        Section::Note(text) => html! { <p class="note">{ text }</p> },
        Section::Grid(rows) => grid(rows, &pick),
        Section::Code(text, complete) => code(text, *complete),
        Section::Util(page) => util(page, &pick),
        Section::Why(arithmetic) => why(arithmetic, dispatch),
        Section::Steps(steps) => {
            let item = |&(step, ref text): &(usize, String)| {
                let onclick = on(dispatch, move || Action::Move(Move::To(step)));
                html! {
                    <li>
                        <button {onclick}>
                            <span>{ format!("Step {}", step + 1) }</span>
                            { text }
                        </button>
                    </li>
                }
            };
            html! { <ol class="steps">{ for steps.iter().map(item) }</ol> }
        }
    }
}

fn grid(grid: &Grid, pick: &Callback<usize>) -> Html {
    let row = |row: &GridRow| {
        let class = classes!(
            row.strong.then_some("strong"),
            row.starts_group.then_some("group-start"),
            row.selected.then_some("selected"),
            row.table_row.map(|_| "pickable")
        );
        let onclick = row.table_row.map(|position| pick.reform(move |_| position));
        html! {
            <tr {class} {onclick}>
                { for row.cells.iter().map(|cell| html! { <td>{ cell }</td> }) }
            </tr>
        }
    };
    html! {
        <div class="scroller">
            <table>
                <thead>
                    <tr>
                        { for grid.columns.iter().map(|column| html! { <th scope="col">{ column }</th> }) }
                    </tr>
                </thead>
                <tbody>{ for grid.rows.iter().map(row) }</tbody>
            </table>
        </div>
    }
}

fn code(text: &str, complete: bool) -> Html {
    let line = |line: &str| {
        html! {
            <span class={classes!(line.starts_with('%').then_some("comment"))}>
                { line }
                { "\n" }
            </span>
        }
    };
    html! {
        <div class="code">
            if complete && text.contains("#show") {
                <CopyButton label="Copy for clingo" text={text.to_owned()} />
            }
            <pre>
                { for text.lines().map(line) }
            </pre>
        </div>
    }
}

fn util(page: &UtilPage, pick: &Callback<usize>) -> Html {
    let fact = |(position, (fact, row)): (usize, (&String, &GridRow))| {
        // The utility is the first argument.
        let start = fact.find('(').map_or(0, |at| at + 1);
        let end = fact[start..].find([',', ')']).map_or(start, |length| start + length);
        html! {
            <button
                class="fact"
                aria-pressed={row.selected.to_string()}
                onclick={pick.reform(move |_| position)}
            >
                { &fact[..start] }
                <em>{ &fact[start..end] }</em>
                { &fact[end..] }
            </button>
        }
    };
    let (first, total) = (page.first, page.total);
    let turn = |text: &'static str, label: &'static str, row: usize| {
        html! {
            <button
                aria-label={label}
                disabled={row / PAGE_ROWS == first / PAGE_ROWS}
                onclick={pick.reform(move |_| row)}
            >
                { text }
            </button>
        }
    };
    let range = format!(
        "Rows {} to {} of {}",
        group_digits(first + 1),
        group_digits(first + page.facts.len()),
        group_digits(total)
    );
    html! {
        <>
            if total > PAGE_ROWS {
                <div class="pager">
                    <span>{ range }</span>
                    { turn("⇤", "First rows", 0) }
                    { turn("←", "Earlier rows", first.saturating_sub(PAGE_ROWS)) }
                    { turn("→", "Later rows", (first + PAGE_ROWS).min(total - 1)) }
                    { turn("⇥", "Last rows", total - 1) }
                </div>
            }
            <div
                class="util"
            >
                if total == 0 {
                    <p class="note">{ "No rows." }</p>
                } else {
                    { grid(&page.grid, pick) }
                }
                <div
                    class="facts"
                >
                    { for (first..).zip(page.facts.iter().zip(&page.grid.rows)).map(fact) }
                    { for page.info.iter().map(|info| html! { <div class="fact">{ info }</div> }) }
                </div>
            </div>
        </>
    }
}

fn why(why: &Why, dispatch: &Dispatch) -> Html {
    let term = |(index, term): (usize, &Term)| {
        let text = if index > 0 && term.text.starts_with('-') {
            format!("({})", term.text)
        } else {
            term.text.clone()
        };
        let number = match term.row {
            Some((child, row)) => html! {
                <button
                    title={term.source.clone()}
                    onclick={on(dispatch, move || Action::Move(Move::Inspect(child, Some(row))))}
                >
                    { text }
                </button>
            },
            None => html! { <span title={term.source.clone()}>{ text }</span> },
        };
        html! { <>{ if index > 0 { " + " } else { "" } }{ number }</> }
    };
    let sum = |(index, terms): (usize, &Vec<Term>)| {
        html! {
            <>
                { if index > 0 { ", " } else { "" } }
                { if terms.is_empty() { "0" } else { "" } }
                { for terms.iter().enumerate().map(term) }
            </>
        }
    };
    let rest = if why.omitted > 0 {
        format!(", and {} that are no better", group_digits(why.omitted))
    } else {
        String::new()
    };
    html! {
        <div class="why">
            <p><strong>{ format!("Why {}? ", why.result) }</strong>{ &why.sentence }</p>
            <p class="formula">
                { &why.fold }
                { "(" }
                { for why.sums.iter().enumerate().map(sum) }
                { rest }
                { ") = " }
                { &why.result }
            </p>
            if why.sums.iter().flatten().any(|term| term.row.is_some()) {
                <p class="note">
                    { "Underlined numbers are a child's. Choose one to follow it down." }
                </p>
            }
        </div>
    }
}
