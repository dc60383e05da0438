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
    let row = |row: &Row| {
        let cell = |(column, text): (usize, &String)| match row
            .links
            .iter()
            .find(|link| link.0 == column)
        {
            Some((_, cell)) => {
                let cell = cell.clone();
                let onclick = report.reform(move |event: MouseEvent| {
                    event.stop_propagation();
                    GridEvent::Follow(cell.clone())
                });
                html! {
                    <td>
                        <button class="number" tabindex="-1" title="Show where this comes from" {onclick}>
                            { text }
                        </button>
                    </td>
                }
            }
            None if column == 0 && row.candidate.is_some() => html! {
                <td><button class="number" tabindex="-1" title="Send the token here">{ text }</button></td>
            },
            None => element("td", if is_wordy(text) { "wordy" } else { "" }, text.as_str()),
        };
        let group = row.group.clone();
        let entered = row.group.clone();
        let pick = group.map(|group| report.reform(move |_| GridEvent::Pick(group.clone())));
        let visit = row.candidate.map(|agent| report.reform(move |_| GridEvent::Visit(agent)));
        html! {
            <tr
                class={row_classes(row, hovered)}
                onclick={pick.or(visit)}
                onpointerover={entered.map(|group| report.reform(move |_| GridEvent::Hover(Some(group.clone()))))}
            >
                { for row.cells.iter().enumerate().map(cell) }
            </tr>
        }
    };
    html! {
        <table style={fitting(&grid.columns, grid.rows.iter().map(|row| &row.cells[..]))}>
            <thead>
                <tr>
                    { for grid.columns.iter().map(|column| html! { <th scope="col">{ column_name(column) }</th> }) }
                </tr>
                { filters }
            </thead>
            <tbody>{ for grid.rows.iter().map(row) }</tbody>
        </table>
    }
}

fn is_wordy(text: &str) -> bool {
    text.len() > MAX_UNWRAPPED && text.contains(' ')
}

pub(crate) fn column_name(name: &str) -> Html {
    name_parts(name).flat_map(|part| [html! { <wbr /> }, part.into()]).skip(1).collect()
}

/// Tells the styles how many characters wide a table and its last column are, so that its type can
/// shrink to fit.
pub(crate) fn fitting<'a>(columns: &[String], rows: impl Iterator<Item = &'a [String]>) -> String {
    let longest_word =
        |name: &String| name_parts(name).map(|word| word.trim_end().chars().count()).max();
    let mut widths: Vec<usize> =
        columns.iter().map(|name| longest_word(name).unwrap_or(0)).collect();
    for cells in rows {
        for (width, text) in widths.iter_mut().zip(cells) {
            *width =
                (*width).max(if is_wordy(text) { MAX_UNWRAPPED } else { text.chars().count() });
        }
    }
    let all = widths.iter().sum::<usize>();
    let last = widths.last().copied().unwrap_or(0);
    format!("--characters: {all}; --columns: {}; --last: {last}", widths.len())
}

pub(crate) fn row_classes(row: &Row, hovered: Option<&Positions>) -> Classes {
    let classes = [
        (row.strong, "strong"),
        (row.pruned, "pruned"),
        (row.starts_group, "group-start"),
        (row.selected, "selected"),
        (row.group.is_some() || row.candidate.is_some(), "pickable"),
        (hovered.is_some() && row.group.as_ref() == hovered, "linked"),
    ];
    classes.into_iter().filter(|class| class.0).map(|class| class.1).collect()
}
