//! One question in the panel: its form, the verdict and the hints; and what there is to work with.

use dpop_engine::{Grid, Row};
use dpop_tutor::practice::{FORBIDDEN, Finding, Sheet, Verdict, Worth};
use yew::prelude::*;

use super::inputs;
use super::state::{Action, State};
use crate::widgets::form::submitting;
use crate::widgets::{element, explained, note, once, plain_grid};

/// While the question `is_fresh`, the buttons that cost points do nothing.
pub(super) fn view(sheet: &Sheet, state: &State, is_fresh: bool, send: &Callback<Action>) -> Html {
    let has_hints = state.has_hints;
    let prompt = &sheet.prompt;
    let is_over = sheet.is_solved() || is_answer_shown(sheet);
    let verdict = standing_verdict(sheet);
    let findings: &[Finding] = match verdict {
        Some(Err(findings)) => findings,
        Some(Ok(_)) | None => &[],
    };
    let onsubmit = submitting(send, move || if is_over { Action::Next } else { Action::Check });
    html! {
        <>
            <form {onsubmit} onkeydown={ignore_held_key}>
                { note(&prompt.detail) }
                <fieldset class={if is_over { "answer solved" } else { "answer" }} aria-label="Your answer">
                    { inputs::view(sheet, &state.draft, findings, &send.reform(Action::Edit)) }
                </fieldset>
                <div class={classes!("buttons", (is_fresh && !is_over).then_some("fresh"))}>
                    <button class="primary" onclick={ignore_second_click}>
                        { if is_over { "Next question" } else { "Check" } }
                    </button>
                    if has_hints {
                        { side_button(hint_label(sheet), is_over || is_fresh, once(send, || Action::Hint)) }
                    }
                    { side_button("Skip", is_over || is_fresh, once(send, || Action::Skip)) }
                </div>
            </form>
            <div role="status">
                { verdict.map(verdict_view) }
                if !state.rules().are_lenient() && !is_answer_shown(sheet) {
                    { describe_worth(sheet).map(note) }
                }
                if has_hints {
                    { hints(sheet) }
                }
            </div>
        </>
    }
}

/// A key that is held down would press a button again and again.
fn ignore_held_key(event: KeyboardEvent) {
    if event.repeat() && event.key() == "Enter" {
        event.prevent_default();
    }
}

/// The second click of a double click would go on before the verdict has been read.
fn ignore_second_click(event: MouseEvent) {
    if event.detail() > 1 {
        event.prevent_default();
    }
}

/// `None` while the question is worth its whole point.
fn describe_worth(sheet: &Sheet) -> Option<&'static str> {
    match sheet.worth {
        Worth::Full => None,
        Worth::Half if sheet.is_solved() => Some("That earns ½ point."),
        Worth::Half => Some("A right answer still earns ½ point."),
        Worth::Nothing if sheet.is_solved() => Some("That comes too late to earn a point."),
        Worth::Nothing => Some("This question earns no point any more, but you can finish it."),
    }
}

/// The last hint gives the answer away.
fn is_answer_shown(sheet: &Sheet) -> bool {
    sheet.hints_left == 0
}

/// The verdict on the answer in the form. A shown answer has taken the place of a wrong one.
fn standing_verdict(sheet: &Sheet) -> Option<&Verdict> {
    let (_, verdict) = sheet.checked.as_ref()?;
    if verdict.is_err() && is_answer_shown(sheet) { None } else { Some(verdict) }
}

/// A button that does not submit its form.
fn side_button(label: &str, is_disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" aria-disabled={is_disabled.to_string()} onclick={(!is_disabled).then_some(onclick)}>{ label }</button>
    }
}

fn hint_label(sheet: &Sheet) -> &'static str {
    match sheet.hints_left {
        1 => "Show the answer",
        2 => "Another hint",
        _ => "Hint",
    }
}

fn verdict_view(verdict: &Verdict) -> Html {
    let findings = match verdict {
        Ok(praise) => return titled("verdict right", "✓ Right. ", praise),
        Err(findings) => findings,
    };
    let is_only_incomplete = findings.iter().all(Finding::is_incomplete);
    html! {
        <div class="verdict wrong">
            <strong>{ if is_only_incomplete { "Not finished." } else { "✕ Not yet." } }</strong>
            { for findings.iter().map(|finding| element("p", "", explained(&finding.text))) }
        </div>
    }
}

/// The hints so far, or only the answer once that is shown.
fn hints(sheet: &Sheet) -> Html {
    if is_answer_shown(sheet)
        && let Some(answer) = sheet.hints.last()
    {
        return titled("hint", "The answer, which earns no credit. ", answer);
    }
    let numbered = sheet.hints.iter().zip(1..);
    numbered.map(|(text, number)| titled("hint", &format!("Hint {number}. "), text)).collect()
}

/// A paragraph that begins with a few bold words.
fn titled(class: &'static str, title: &str, text: &str) -> Html {
    html! { <p {class}><strong>{ title }</strong>{ explained(text) }</p> }
}

/// A table under its heading. A row that ends in [`FORBIDDEN`] is drawn as pruned.
pub(super) fn table(title: &str, columns: Vec<String>, rows: Vec<Vec<String>>) -> Html {
    let mut grid = Grid { columns, ..Grid::default() };
    for cells in rows {
        let pruned = cells.last().is_some_and(|last| last == FORBIDDEN);
        grid.rows.push(Row { cells, pruned, ..Row::default() });
    }
    html! { <div><h3>{ title }</h3>{ plain_grid(&grid, &Callback::noop()) }</div> }
}

/// What the agent has to work with.
pub(super) fn materials(sheet: &Sheet) -> Html {
    let mut tables = Vec::new();
    for material in &sheet.prompt.materials {
        tables.push(table(&material.title, material.columns.clone(), material.rows.clone()));
    }
    html! { <div class="materials">{ for tables }</div> }
}
