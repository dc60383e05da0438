//! The controls in which an answer is given, for each kind of form.

use dpop_tutor::practice::{FORBIDDEN, Finding, Form, Item, Material, NumberBox, Sheet};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::draft::{Draft, Edit};
use crate::widgets::element;
use crate::widgets::manual::{self, Topic};

/// The label with which no item is picked on purpose.
pub(super) const NONE: &str = "None";

/// The boxes that `findings` are about are marked as wrong.
pub(super) fn view(
    sheet: &Sheet,
    draft: &Draft,
    findings: &[Finding],
    on_edit: &Callback<Edit>,
) -> Html {
    html! {
        <>
            { controls(&sheet.prompt.form, draft, findings, on_edit) }
            if let Some(number_box) = &sheet.number_box {
                { number(number_box, findings, draft, on_edit) }
            }
        </>
    }
}

/// The number behind a choice.
fn number(
    number_box: &NumberBox,
    findings: &[Finding],
    draft: &Draft,
    on_edit: &Callback<Edit>,
) -> Html {
    let label = &number_box.label;
    let is_wrong = findings.iter().any(|finding| !finding.rows.is_empty());
    html! {
        <div class="working">
            <label>{ label }{ text_box(label, 0, is_wrong, draft, on_edit) }</label>
            if number_box.can_be_forbidden {
                <label class="check">{ forbidden_box("The choice", 0, draft, on_edit) }{ FORBIDDEN }</label>
            }
        </div>
    }
}

fn controls(form: &Form, draft: &Draft, findings: &[Finding], on_edit: &Callback<Edit>) -> Html {
    match form {
        Form::PickOne(items) => {
            html! { <div class="chips">{ item_chips(items, "radio", draft, on_edit) }</div> }
        }
        Form::PickAny(items) => html! {
            <div class="chips">
                { item_chips(items, "checkbox", draft, on_edit) }
                { chip("checkbox", "none".to_owned(), NONE, draft.is_none, on_edit.reform(|_| Edit::ToggleNone)) }
            </div>
        },
        Form::Rows(table) => rows(table, findings, draft, on_edit),
        Form::Fact => html! {
            <>
                { text_box("The fact", 0, !findings.is_empty(), draft, on_edit) }
                { manual::line(Topic::Language) }
            </>
        },
        Form::Values(variables) => {
            let mut groups = Vec::new();
            for (variable, (name, values)) in variables.iter().enumerate() {
                groups.push(value_chips(variable, name, values, draft, on_edit));
            }
            groups.into_iter().collect()
        }
    }
}

/// A radio button or a check box, as `kind` says.
fn chip(
    kind: &'static str,
    group: String,
    label: &str,
    checked: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <label><input type={kind} name={group} {checked} {onclick} />{ label }</label> }
}

fn item_chips(items: &[Item], kind: &'static str, draft: &Draft, on_edit: &Callback<Edit>) -> Html {
    let mut chips = Vec::new();
    for item in items {
        let id = item.id;
        let onclick = on_edit.reform(move |_| Edit::Toggle(id));
        chips.push(chip(kind, "pick".to_owned(), &item.label, draft.picks.contains(&id), onclick));
    }
    chips.into_iter().collect()
}

/// The values of the variable at this position in the form.
fn value_chips(
    variable: usize,
    name: &str,
    values: &[String],
    draft: &Draft,
    on_edit: &Callback<Edit>,
) -> Html {
    let mut chips = Vec::new();
    for (value, text) in values.iter().enumerate() {
        let label = format!("{name} = {text}");
        let is_picked = draft.picks[variable] == value;
        let onclick = on_edit.reform(move |_| Edit::Choose { variable, value });
        chips.push(chip("radio", format!("value {variable}"), &label, is_picked, onclick));
    }
    html! { <div class="chips" role="radiogroup" aria-label={name.to_owned()}>{ for chips }</div> }
}

fn text_box(
    label: &str,
    row: usize,
    is_wrong: bool,
    draft: &Draft,
    on_edit: &Callback<Edit>,
) -> Html {
    let oninput = on_edit.reform(move |event: InputEvent| {
        let input: HtmlInputElement = event.target_unchecked_into();
        Edit::Type { row, text: input.value() }
    });
    let is_forbidden = draft.texts[row] == FORBIDDEN;
    html! {
        <input
            type="text"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label={label.to_owned()}
            aria-invalid={is_wrong.to_string()}
            placeholder={if is_forbidden { Some("✕") } else { None }}
            value={if is_forbidden { String::new() } else { draft.texts[row].clone() }}
            {oninput}
        />
    }
}

/// The check box that stands for typing [`FORBIDDEN`] in a row.
fn forbidden_box(name: &str, row: usize, draft: &Draft, on_edit: &Callback<Edit>) -> Html {
    let onchange = on_edit.reform(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let text = if input.checked() { FORBIDDEN } else { "" };
        Edit::Type { row, text: text.to_owned() }
    });
    html! {
        <input
            type="checkbox"
            aria-label={format!("{name} is forbidden")}
            checked={draft.texts[row] == FORBIDDEN}
            {onchange}
        />
    }
}

/// What a row's box is called, such as `x1 = 0, x2 = 1`.
pub(super) fn row_name(columns: &[String], values: &[String]) -> String {
    if values.is_empty() {
        return "The total".to_owned();
    }
    let pairs: Vec<String> =
        columns.iter().zip(values).map(|(name, value)| format!("{name} = {value}")).collect();
    pairs.join(", ")
}

fn rows(table: &Material, findings: &[Finding], draft: &Draft, on_edit: &Callback<Edit>) -> Html {
    let mut rows = Vec::new();
    for (row, values) in table.rows.iter().enumerate() {
        let name = row_name(&table.columns, values);
        let is_wrong = findings.iter().any(|finding| finding.rows.contains(&row));
        rows.push(html! {
            <tr>
                { for values.iter().map(|value| element("td", "", value.as_str())) }
                <td>{ text_box(&name, row, is_wrong, draft, on_edit) }</td>
                <td>{ forbidden_box(&name, row, draft, on_edit) }</td>
            </tr>
        });
    }
    html! {
        <div class="scroller">
            <table aria-label={table.title.clone()}>
                <thead>
                    <tr>
                        { for table.columns.iter().map(|name| html! { <th scope="col">{ name }</th> }) }
                        <th scope="col">{ FORBIDDEN }</th>
                    </tr>
                </thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    }
}
