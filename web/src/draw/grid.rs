//! A table's utilities, to be edited like a spreadsheet.

use std::rc::Rc;

use dpop_formats::{Field, Sheet};
use dpop_model::ConstraintId;
use dpop_tutor::group_digits;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::action::Action;
use super::boxes::Boxes;
use super::edit::Edit;
use super::fields;
use super::panel::{edit, fill_buttons};
use crate::browser;
use crate::document::Document;
use crate::widgets::{button_if, element, find, focus_first, note, toggle};

const PAGE_ROWS: usize = 40;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub id: ConstraintId,
    pub boxes: Boxes,
}

/// A row and a column.
type At = (usize, usize);

pub(super) enum Message {
    Entered(At),
    /// Goes to a cell, on whichever page it is.
    Go(At),
    /// Lets the next Tab leave the grid.
    Release,
    Paste(Event),
    Forbid,
}

#[derive(Default)]
pub(super) struct UtilityGrid {
    root: NodeRef,
    /// The cell that last had the focus.
    at: At,
    wants_focus: bool,
    /// Whether Escape has been pressed in this cell.
    is_released: bool,
    /// What cells held before they were forbidden.
    earlier: Vec<(At, String)>,
}

impl Component for UtilityGrid {
    type Message = Message;
    type Properties = Props;

    /// It opens at a refused cell, on whichever page that is.
    fn create(context: &Context<Self>) -> Self {
        let Props { id, boxes, .. } = context.props();
        let refused = boxes.refused().find_map(|field| match *field {
            Field::Cell(constraint, at) if constraint == *id => Some(at),
            _ => None,
        });
        Self { at: refused.unwrap_or_default(), ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        let (rows, columns) = size(context.props());
        self.at = (self.at.0.min(rows - 1), self.at.1.min(columns - 1));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Props { document, id, boxes: Boxes { dispatch, .. } } = context.props();
        match message {
            Message::Entered(at) => (self.at, self.is_released) = (at, false),
            Message::Release => self.is_released = true,
            Message::Go(at) => {
                // Leaving a cell commits it, also if its box is then given to a cell of another page.
                self.input().iter().for_each(|input| drop(input.blur()));
                self.at = at;
                self.wants_focus = true;
            }
            Message::Paste(event) => {
                let text = event
                    .unchecked_ref::<ClipboardEvent>()
                    .clipboard_data()
                    .and_then(|data| data.get_data("text/plain").ok());
                let has_cells = |text: &String| {
                    text.trim_end_matches(['\r', '\n']).contains(['\t', '\n', '\r', ';'])
                        || text.matches(',').count() > 2
                };
                if let Some(text) = text.filter(has_cells) {
                    event.prevent_default();
                    dispatch.emit(Action::Edit(Edit::Paste(*id, self.at, text)));
                }
            }
            Message::Forbid => {
                let field = Field::Cell(*id, self.at);
                let now = document.instance().map(|all| fields::value(&field, all));
                let now = now.unwrap_or_default();
                let before = self
                    .earlier
                    .iter()
                    .rfind(|(at, _)| *at == self.at)
                    .map_or("0", |(_, text)| text);
                let text = if now.is_empty() { before } else { "" }.to_owned();
                self.earlier.extend((!now.is_empty()).then_some((self.at, now)));
                // The next key is meant for the cell. On a touch screen the keys would cover it.
                self.wants_focus = browser::has_mouse();
                dispatch.emit(Action::Discard(field));
                dispatch.emit(Action::Edit(Edit::SetUtility(*id, self.at, text)));
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let &Props { ref document, id, ref boxes } = context.props();
        let link = context.link();
        let Some(instance) = document.instance() else { return Html::default() };
        let sheet = Sheet::new(instance, id);
        let cells = instance.cells(id).unwrap_or_default();
        let (rows, columns) = sheet.size();
        let first = self.at.0 - self.at.0 % PAGE_ROWS;
        let is_released = self.is_released;
        let cell = |at: At| {
            let values = sheet.combination(at);
            let value = cells
                .get(&values)
                .map_or(String::new(), |&utility| instance.format_utility(utility));
            let label = fields::cell_label(instance, id, at);
            html! {
                <td
                    class={classes!((at == self.at).then_some("current"))}
                    onfocusin={link.callback(move |_| Message::Entered(at))}
                    onkeydown={link.batch_callback(move |event| on_key(&event, at, (rows, columns), is_released))}
                >
                    { boxes.input(Field::Cell(id, at), label, value, at == self.at) }
                </td>
            }
        };
        let heading = |scope: &'static str, text: String| html! { <th {scope}>{ text }</th> };
        let row = |row: usize| {
            let labels = sheet.row_labels(row).into_iter().map(|text| heading("row", text));
            element(
                "tr",
                "",
                labels.chain((0..columns).map(|column| cell((row, column)))).collect::<Html>(),
            )
        };
        let is_forbidden = !cells.contains_key(&sheet.combination(self.at));
        let tools = [
            toggle("Forbid cell", is_forbidden, link.callback(|_| Message::Forbid)),
            fill_buttons(
                instance[id].scope.len() > 1,
                instance.pattern(id),
                &edit(&boxes.dispatch, move |preset| Edit::Fill(id, preset)),
            ),
        ];
        let turn = |text: &str, to: Option<usize>| {
            button_if(to.is_some(), text, link.callback(move |_| Message::Go((to.unwrap_or(0), 0))))
        };
        let end = rows.min(first.saturating_add(PAGE_ROWS));
        let pager = [
            element(
                "span",
                "",
                format!(
                    "Rows {} to {} of {}",
                    group_digits(first + 1),
                    group_digits(end),
                    group_digits(rows)
                ),
            ),
            turn("Earlier", first.checked_sub(PAGE_ROWS)),
            turn("Later", (end < rows).then_some(end)),
        ];
        html! {
            <div ref={self.root.clone()}>
                { element("div", "buttons small", Html::from_iter(tools)) }
                if rows > PAGE_ROWS { { element("div", "buttons small", Html::from_iter(pager)) } }
                <div class="scroller">
                    <table class="utilities" onpaste={link.callback(Message::Paste)}>
                        <thead>
                            <tr>
                                { for sheet.headings().into_iter().map(|text| heading("col", text)) }
                            </tr>
                        </thead>
                        <tbody>{ for (first..end).map(row) }</tbody>
                    </table>
                </div>
                { note("An empty cell is forbidden: that makes a hard constraint. Different and Equal forbid all other combinations, whatever the domains become. Cells can be pasted from a spreadsheet.") }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        // A new table is there to be filled in. On a touch screen the keys would cover it.
        let Props { document, id, .. } = context.props();
        let (rows, columns) = size(context.props());
        let cells =
            || document.instance().and_then(|instance| instance.cells(*id)).unwrap_or_default();
        self.wants_focus |= first
            && browser::has_mouse()
            && cells().values().filter(|&&utility| utility == 0).count()
                == rows.saturating_mul(columns);
        find(&self.root, ".current")
            .iter()
            .filter(|_| first)
            .for_each(|cell| browser::scroll_into_view(cell));
        if std::mem::take(&mut self.wants_focus) {
            focus_first(&self.root, ".current input");
        }
    }
}

impl UtilityGrid {
    fn input(&self) -> Option<HtmlInputElement> {
        Some(find(&self.root, ".current input")?.unchecked_into())
    }
}

fn on_key(event: &KeyboardEvent, at: At, size: At, is_released: bool) -> Option<Message> {
    match event.key().as_str() {
        "Escape" => return Some(Message::Release),
        "Tab" if is_released => return None,
        _ => {}
    }
    let input: HtmlInputElement = event.target_unchecked_into();
    let message = meaning(event, &input, at, size)?;
    event.prevent_default();
    Some(message)
}

/// Left and right leave a cell only from the edge of its text.
fn meaning(
    event: &KeyboardEvent,
    input: &HtmlInputElement,
    (row, column): At,
    (rows, columns): At,
) -> Option<Message> {
    let length = input.value().encode_utf16().count() as u32;
    let is_plain = crate::browser::is_plain(event);
    Some(Message::Go(match event.key().as_str() {
        "x" | "X" if is_plain => return Some(Message::Forbid),
        _ if !is_plain => return None,
        "Tab" if event.shift_key() && column > 0 => (row, column - 1),
        "Tab" if event.shift_key() && row > 0 => (row - 1, columns - 1),
        _ if event.shift_key() => return None,
        "ArrowUp" => (row.saturating_sub(1), column),
        "ArrowDown" => ((row + 1).min(rows - 1), column),
        "Enter" | "Tab" if column + 1 < columns => (row, column + 1),
        "Enter" | "Tab" if row + 1 < rows => (row + 1, 0),
        "ArrowLeft" if input.selection_start().ok()? == Some(0) => (row, column.saturating_sub(1)),
        "ArrowRight" if input.selection_end().ok()? == Some(length) => {
            (row, (column + 1).min(columns - 1))
        }
        _ => return None,
    }))
}

fn size(props: &Props) -> At {
    props.document.instance().map_or((1, 1), |instance| Sheet::new(instance, props.id).size())
}
