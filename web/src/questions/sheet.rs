//! One question in the panel: its form, the verdict and the hints; and what there is to work with.

use dpop_engine::{Grid, Row};
use dpop_tutor::practice::{FORBIDDEN, Finding, Form, Item, Material, Mistake, Move, Sheet};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Message;
use super::draft::{Draft, Edit};
use crate::widgets::form::submitting;
use crate::widgets::{element, explained, note, plain_grid};

type Send = Callback<Edit>;

pub(super) fn view(
    sheet: &Sheet,
    draft: &Draft,
    has_hints: bool,
    send: &Callback<Message>,
) -> Html {
    let Sheet { prompt, hints, checked, .. } = sheet;
    let is_solved = matches!(checked, Some((_, Ok(_))));
    let is_shown = sheet.hints_left == 0;
    let findings = checked
        .as_ref()
        .filter(|_| !is_shown)
        .and_then(|(_, verdict)| verdict.as_ref().err())
        .map_or(&[][..], |all| all);
    let edit = &send.reform(Message::Edit);
    let input = match &prompt.form {
        Form::PickOne(items) => chips(items, "radio", draft, edit),
        Form::PickAny(items) => chips(items, "checkbox", draft, edit),
        Form::Rows(table) => rows(table, findings, draft, edit),
        Form::Fact => text_box("The fact", 0, !findings.is_empty(), draft, edit),
        Form::Values(variables) => variables
            .iter()
            .enumerate()
            .map(|(at, variable)| values(at, variable, draft, edit))
            .collect(),
    };
    let verdict = checked.as_ref().map(|(_, verdict)| match verdict {
        Ok(praise) => element(
            "p",
            "verdict right",
            Html::from_iter([element("strong", "", "✓ Right. "), explained(praise)]),
        ),
        Err(findings) => {
            let title = if findings.iter().all(|one| one.mistake == Mistake::Incomplete) {
                "Not finished."
            } else {
                "✕ Not yet."
            };
            let items = findings.iter().map(|one| element("p", "", explained(&one.text)));
            element(
                "div",
                "verdict wrong",
                [element("strong", "", title)].into_iter().chain(items).collect::<Html>(),
            )
        }
    });
    let hint = |title: String, text: &str| {
        element("p", "hint", Html::from_iter([element("strong", "", title), explained(text)]))
    };
    let hints: Html = match hints.last().filter(|_| is_shown) {
        _ if !has_hints => Html::default(),
        Some(answer) => hint("The answer, which earns no credit. ".to_owned(), answer),
        None => (1..)
            .zip(hints)
            .map(|(number, text): (usize, _)| hint(format!("Hint {number}. "), text))
            .collect(),
    };
    let more = ["Hint", "Show the answer", "Another hint", "Hint"][sheet.hints_left.min(3)];
    let is_over = is_solved || is_shown;
    html! {
        <>
            <form
                onsubmit={submitting(send, move || if is_over { Message::Move(Move::Next) } else { Message::Check })}
            >
                { note(&prompt.detail) }
                <fieldset
                    class={classes!("answer", is_over.then_some("solved"))}
                    aria-label="Your answer"
                >
                    { input }
                </fieldset>
                <div class="buttons">
                    <button class="primary">
                        { if is_over { "Next question" } else { "Check" } }
                    </button>
                    if has_hints {
                        <button type="button" aria-disabled={is_over.to_string()} onclick={send.reform(|_| Message::Hint)}>
                            { more }
                        </button>
                    }
                    <button
                        type="button"
                        aria-disabled={is_over.to_string()}
                        onclick={send.reform(|_| Message::Skip)}
                    >
                        { "Skip" }
                    </button>
                </div>
            </form>
            <div role="status">{ verdict.filter(|_| is_solved || !is_shown) }{ hints }</div>
        </>
    }
}

fn chip(
    kind: &'static str,
    group: String,
    label: &str,
    checked: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <label><input type={kind} name={group} {checked} {onclick} />{ label }</label> }
}

fn chips(items: &[Item], kind: &'static str, draft: &Draft, send: &Send) -> Html {
    let one = |&Item { id, ref label, .. }: &Item| {
        chip(
            kind,
            "pick".to_owned(),
            label,
            draft.picks.contains(&id),
            send.reform(move |_| Edit::Toggle(id)),
        )
    };
    element("div", "chips", items.iter().map(one).collect::<Html>())
}

fn values(at: usize, (name, values): &(String, Vec<String>), draft: &Draft, send: &Send) -> Html {
    let one = |(position, value): (usize, &String)| {
        let label = format!("{name} = {value}");
        chip(
            "radio",
            format!("value {at}"),
            &label,
            draft.picks[at] == position,
            send.reform(move |_| Edit::Choose(at, position)),
        )
    };
    html! {
        <div class="chips" role="radiogroup" aria-label={name.clone()}>
            { for values.iter().enumerate().map(one) }
        </div>
    }
}

fn text_box(label: &str, at: usize, is_wrong: bool, draft: &Draft, send: &Send) -> Html {
    let oninput = send.reform(move |event: InputEvent| {
        Edit::Type(at, event.target_unchecked_into::<HtmlInputElement>().value())
    });
    let is_forbidden = draft.texts[at] == FORBIDDEN;
    html! {
        <input
            type="text"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label={label.to_owned()}
            aria-invalid={is_wrong.to_string()}
            placeholder={is_forbidden.then_some("✕")}
            value={if is_forbidden { String::new() } else { draft.texts[at].clone() }}
            {oninput}
        />
    }
}

fn rows(table: &Material, findings: &[Finding], draft: &Draft, send: &Send) -> Html {
    let row = |(at, values): (usize, &Vec<String>)| {
        let pairs: Vec<String> = table
            .columns
            .iter()
            .zip(values)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect();
        let name = if pairs.is_empty() { "The total".to_owned() } else { pairs.join(", ") };
        let onchange = send.reform(move |event: Event| {
            Edit::Type(
                at,
                if event.target_unchecked_into::<HtmlInputElement>().checked() {
                    FORBIDDEN
                } else {
                    ""
                }
                .to_owned(),
            )
        });
        html! {
            <tr>
                { for values.iter().map(|value| element("td", "", value.as_str())) }
                <td>
                    { text_box(&name, at, findings.iter().any(|one| one.row == Some(at)), draft, send) }
                </td>
                <td>
                    <input
                        type="checkbox"
                        aria-label={format!("{name} is forbidden")}
                        checked={draft.texts[at] == FORBIDDEN}
                        {onchange}
                    />
                </td>
            </tr>
        }
    };
    let columns = table.columns.iter().map(String::as_str).chain([FORBIDDEN]);
    html! {
        <div class="scroller">
            <table aria-label={table.title.clone()}>
                <thead>
                    <tr>{ for columns.map(|name| html! { <th scope="col">{ name }</th> }) }</tr>
                </thead>
                <tbody>{ for table.rows.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}

pub(super) fn table(title: &str, columns: Vec<String>, rows: Vec<Vec<String>>) -> Html {
    let row = |cells: Vec<String>| {
        let mut row = Row::default();
        row.pruned = cells.last().is_some_and(|last| last == FORBIDDEN);
        row.cells = cells;
        row
    };
    let mut grid = Grid::default();
    grid.columns = columns;
    grid.rows = rows.into_iter().map(row).collect();
    element(
        "div",
        "",
        Html::from_iter([element("h3", "", title), plain_grid(&grid, &Callback::noop())]),
    )
}

/// What the agent has to work with.
pub(super) fn materials(sheet: &Sheet) -> Html {
    let one = |material: &Material| {
        table(&material.title, material.columns.clone(), material.rows.clone())
    };
    html! { <div class="materials">{ for sheet.prompt.materials.iter().map(one) }</div> }
}
