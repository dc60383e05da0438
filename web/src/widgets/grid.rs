//! Rows and columns of text.

use dpop_engine::{Grid, Positions, Row};
use dpop_layout::name_parts;
use dpop_model::AgentId;
use dpop_tutor::Cell;
use yew::prelude::*;

use super::elements::element;
use super::grid_keys::on_grid_key;

/// A longer cell with spaces in it is wrapped.
const MAX_UNWRAPPED: usize = 14;

pub(crate) enum GridEvent {
    /// The pointer has entered a row of this group, or left it.
    Hover(Option<Positions>),
    Pick(Positions),
    Follow(Cell),
    /// The token is to go to this agent.
    Visit(AgentId),
}

/// A table that stands by itself, and scrolls sideways if it must.
pub(crate) fn plain_grid(content: &Grid, report: &Callback<GridEvent>) -> Html {
    html! {
        <div class="scroller" tabindex="0" onkeydown={on_grid_key}>{ grid(content, Html::default(), None, report) }</div>
    }
}

/// `filters` is a second row of the head. The rows of the group `hovered` light up.
pub(crate) fn grid(
    grid: &Grid,
    filters: Html,
    hovered: Option<&Positions>,
    report: &Callback<GridEvent>,
) -> Html {
    html! {
        <table style={fitting(&grid.columns, grid.rows.iter().map(|row| &row.cells[..]))}>
            <thead>
                <tr>
                    { for grid.columns.iter().map(|column| html! { <th scope="col">{ column_name(column) }</th> }) }
                </tr>
                { filters }
            </thead>
            <tbody>{ for grid.rows.iter().map(|row| table_row(row, hovered, report)) }</tbody>
        </table>
    }
}

fn table_row(row: &Row, hovered: Option<&Positions>, report: &Callback<GridEvent>) -> Html {
    let onclick = if let Some(group) = row.group.clone() {
        Some(report.reform(move |_| GridEvent::Pick(group.clone())))
    } else {
        row.candidate.map(|agent| report.reform(move |_| GridEvent::Visit(agent)))
    };
    let group = row.group.clone();
    let onpointerover =
        group.map(|group| report.reform(move |_| GridEvent::Hover(Some(group.clone()))));
    html! {
        <tr class={row_classes(row, hovered)} {onclick} {onpointerover}>
            { for (0..row.cells.len()).map(|column| table_cell(row, column, report)) }
        </tr>
    }
}

fn table_cell(row: &Row, column: usize, report: &Callback<GridEvent>) -> Html {
    let text = &row.cells[column];
    if let Some((_, source)) = row.links.iter().find(|(linked, _)| *linked == column) {
        let source = source.clone();
        let onclick = report.reform(move |event: MouseEvent| {
            // The click must not also pick the row.
            event.stop_propagation();
            GridEvent::Follow(source.clone())
        });
        html! {
            <td>
                <button class="number" tabindex="-1" title="Show where this comes from" {onclick}>
                    { text }
                </button>
            </td>
        }
    } else if column == 0 && row.candidate.is_some() {
        // The row handles this button's click.
        html! {
            <td><button class="number" tabindex="-1" title="Send the token here">{ text }</button></td>
        }
    } else {
        element("td", if is_wordy(text) { "wordy" } else { "" }, text.as_str())
    }
}

fn is_wordy(text: &str) -> bool {
    text.len() > MAX_UNWRAPPED && text.contains(' ')
}

/// `name`, which may be broken between its parts.
pub(crate) fn column_name(name: &str) -> Html {
    let mut nodes = Vec::new();
    for part in name_parts(name) {
        if !nodes.is_empty() {
            nodes.push(html! { <wbr /> });
        }
        nodes.push(Html::from(part));
    }
    nodes.into_iter().collect()
}

/// In characters.
fn longest_part(name: &str) -> usize {
    name_parts(name).map(|part| part.trim_end().chars().count()).max().unwrap_or(0)
}

/// Tells the styles how many characters wide a table and its last column are, so that its type can
/// shrink to fit.
pub(crate) fn fitting<'a>(columns: &[String], rows: impl Iterator<Item = &'a [String]>) -> String {
    let mut widths: Vec<usize> = columns.iter().map(|name| longest_part(name)).collect();
    for cells in rows {
        for (width, text) in widths.iter_mut().zip(cells) {
            let needed = if is_wordy(text) { MAX_UNWRAPPED } else { text.chars().count() };
            *width = needed.max(*width);
        }
    }
    let all = widths.iter().sum::<usize>();
    let last = widths.last().copied().unwrap_or(0);
    format!("--characters: {all}; --columns: {}; --last: {last}", widths.len())
}

pub(crate) fn row_classes(row: &Row, hovered: Option<&Positions>) -> Classes {
    let is_pickable = row.group.is_some() || row.candidate.is_some();
    let is_linked = hovered.is_some() && row.group.as_ref() == hovered;
    classes!(
        row.strong.then_some("strong"),
        row.pruned.then_some("pruned"),
        row.starts_group.then_some("group-start"),
        row.selected.then_some("selected"),
        is_pickable.then_some("pickable"),
        is_linked.then_some("linked"),
    )
}
