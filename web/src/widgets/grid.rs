//! Rows and columns of text.

use dpop_engine::{Grid, Positions, Row};
use dpop_tutor::Cell;
use yew::prelude::*;

use super::element;

pub(crate) enum GridEvent {
    /// The pointer has entered a row of this group, or left it.
    Hover(Option<Positions>),
    Pick(Positions),
    Follow(Cell),
}

/// A table that stands by itself, and scrolls sideways if it must.
pub(crate) fn plain_grid(content: &Grid, report: &Callback<GridEvent>) -> Html {
    html! {
        <div class="scroller" tabindex="0">{ grid(content, Html::default(), None, report) }</div>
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
        let cell =
            |(column, text): (usize, &String)| match row.links.iter().find(|link| link.0 == column)
            {
                Some((_, cell)) => {
                    let cell = cell.clone();
                    let onclick = report.reform(move |event: MouseEvent| {
                        event.stop_propagation();
                        GridEvent::Follow(cell.clone())
                    });
                    html! {
                        <td>
                            <button class="number" title="Show where this comes from" {onclick}>
                                { text }
                            </button>
                        </td>
                    }
                }
                None => element(
                    "td",
                    if text.len() > 16 && text.contains(' ') { "wordy" } else { "" },
                    text.as_str(),
                ),
            };
        let (group, entered) = (row.group.clone(), row.group.clone());
        html! {
            <tr
                class={row_classes(row, hovered)}
                onclick={group.map(|group| report.reform(move |_| GridEvent::Pick(group.clone())))}
                onpointerover={entered.map(|group| report.reform(move |_| GridEvent::Hover(Some(group.clone()))))}
            >
                { for row.cells.iter().enumerate().map(cell) }
            </tr>
        }
    };
    html! {
        <table>
            <thead>
                <tr>
                    { for grid.columns.iter().map(|column| html! { <th scope="col">{ column }</th> }) }
                </tr>
                { filters }
            </thead>
            <tbody>{ for grid.rows.iter().map(row) }</tbody>
        </table>
    }
}

pub(crate) fn row_classes(row: &Row, hovered: Option<&Positions>) -> Classes {
    let classes = [
        (row.strong, "strong"),
        (row.pruned, "pruned"),
        (row.starts_group, "group-start"),
        (row.selected, "selected"),
        (row.group.is_some(), "pickable"),
        (hovered.is_some() && row.group.as_ref() == hovered, "linked"),
    ];
    classes.into_iter().filter(|class| class.0).map(|class| class.1).collect()
}
