//! A table's utilities, to be edited like a spreadsheet.

mod keys;

use std::ops::Range;
use std::rc::Rc;

use dpop_formats::{Field, Sheet};
use dpop_model::{ConstraintId, Instance};
use dpop_tutor::group_digits;
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::action::Action;
use super::boxes::Boxes;
use super::edit::Edit;
use super::fields;
use super::panel::{edit, fill_buttons};
use crate::browser;
use crate::document::Document;
use crate::widgets::{button_if, find, focus_first, note, toggle};

const PAGE_ROWS: usize = 40;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub id: ConstraintId,
    pub boxes: Boxes,
}

/// The row and the column of a cell.
type Place = (usize, usize);

pub(super) enum Message {
    Entered(Place),
    /// Goes to a cell, on whichever page it is.
    Go(Place),
    /// Lets the next Tab leave the grid.
    Release,
    Paste(Event),
    Forbid,
}

#[derive(Default)]
pub(super) struct UtilityGrid {
    root: NodeRef,
    /// The cell that last had the focus.
    current: Place,
    wants_focus: bool,
    /// Whether Escape has been pressed in this cell.
    is_released: bool,
    /// What cells held before they were forbidden.
    earlier: Vec<(Place, String)>,
}

impl Component for UtilityGrid {
    type Message = Message;
    type Properties = Props;

    /// It opens at a refused cell, on whichever page that is.
    fn create(context: &Context<Self>) -> Self {
        let Props { id, boxes, .. } = context.props();
        let refused = boxes.refused().find_map(|field| match *field {
            Field::Cell(constraint, place) if constraint == *id => Some(place),
            _ => None,
        });
        Self { current: refused.unwrap_or_default(), ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        // A domain may have shrunk.
        let (rows, columns) = size(context.props());
        let (row, column) = self.current;
        self.current = (row.min(rows - 1), column.min(columns - 1));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Entered(place) => {
                self.current = place;
                self.is_released = false;
            }
            Message::Release => self.is_released = true,
            Message::Go(place) => {
                // Leaving a cell commits it, also if its box is then given to a cell of another page.
                if let Some(input) = find(&self.root, ".current input") {
                    let _ = input.blur();
                }
                self.current = place;
                self.wants_focus = true;
            }
            Message::Paste(event) => self.paste(&event, context.props()),
            Message::Forbid => self.toggle_forbidden(context.props()),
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
        let (current_row, _) = self.current;
        let first = current_row - current_row % PAGE_ROWS;
        let end = rows.min(first.saturating_add(PAGE_ROWS));

        let mut lines = Vec::new();
        for row in first..end {
            let mut line = headings("row", sheet.row_labels(row));
            for column in 0..columns {
                let value = match cells.get(&sheet.combination((row, column))) {
                    Some(&utility) => instance.format_utility(utility),
                    None => String::new(),
                };
                line.push(self.cell(context, instance, (row, column), (rows, columns), value));
            }
            lines.push(html! { <tr>{ for line }</tr> });
        }

        let is_forbidden = !cells.contains_key(&sheet.combination(self.current));
        let on_fill = edit(&boxes.dispatch, move |preset| Edit::Fill(id, preset));
        html! {
            <div ref={self.root.clone()}>
                <div class="buttons small">
                    { toggle("Forbid cell", is_forbidden, link.callback(|_| Message::Forbid)) }
                    { fill_buttons(instance[id].scope.len() > 1, instance.pattern(id), &on_fill) }
                </div>
                if rows > PAGE_ROWS { { pager(first..end, rows, &link.callback(Message::Go)) } }
                <div class="scroller">
                    <table class="utilities" onpaste={link.callback(Message::Paste)}>
                        <thead><tr>{ for headings("col", sheet.headings()) }</tr></thead>
                        <tbody>{ for lines }</tbody>
                    </table>
                </div>
                { note("An empty cell is forbidden: that makes a hard constraint. Different and Equal forbid all other combinations, whatever the domains become. Cells can be pasted from a spreadsheet.") }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            // A new table is there to be filled in. On a touch screen the keys would cover it.
            if browser::has_mouse() && is_all_zeros(context.props()) {
                self.wants_focus = true;
            }
            if let Some(cell) = find(&self.root, ".current") {
                browser::scroll_into_view(&cell);
            }
        }
        if self.wants_focus {
            self.wants_focus = false;
            focus_first(&self.root, ".current input");
        }
    }
}

impl UtilityGrid {
    /// `size` is the number of rows and of columns, and `value` is what is in force.
    fn cell(
        &self,
        context: &Context<Self>,
        instance: &Instance,
        place: Place,
        size: (usize, usize),
        value: String,
    ) -> Html {
        let Props { id, boxes, .. } = context.props();
        let label = fields::cell_label(instance, *id, place);
        let is_current = place == self.current;
        let is_released = self.is_released;
        let onfocusin = context.link().callback(move |_| Message::Entered(place));
        let onkeydown = context
            .link()
            .batch_callback(move |event| keys::on_key(&event, place, size, is_released));
        html! {
            <td class={classes!(is_current.then_some("current"))} {onfocusin} {onkeydown}>
                { boxes.input(Field::Cell(*id, place), label, value, Some("✕".to_owned()), is_current) }
            </td>
        }
    }

    /// The text of a single cell is left to the browser, which puts it into the box.
    fn paste(&self, event: &Event, props: &Props) {
        if let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data()
            && let Ok(text) = data.get_data("text/plain")
            && has_several_cells(&text)
        {
            event.prevent_default();
            props.boxes.dispatch.emit(Action::Edit(Edit::Paste(props.id, self.current, text)));
        }
    }

    /// Forbids the current cell, or gives it back the number that it had.
    fn toggle_forbidden(&mut self, props: &Props) {
        let field = Field::Cell(props.id, self.current);
        let in_force = match props.document.instance() {
            Some(instance) => fields::value(&field, instance),
            None => String::new(),
        };
        let text = if in_force.is_empty() {
            let earlier = self.earlier.iter().rfind(|(place, _)| *place == self.current);
            earlier.map_or("0", |(_, text)| text).to_owned()
        } else {
            self.earlier.push((self.current, in_force));
            String::new()
        };
        // The next key is meant for the cell. On a touch screen the keys would cover it.
        self.wants_focus = browser::has_mouse();
        props.boxes.dispatch.emit(Action::Discard(field));
        props.boxes.dispatch.emit(Action::Edit(Edit::SetUtility(props.id, self.current, text)));
    }
}

fn has_several_cells(text: &str) -> bool {
    // A spreadsheet ends even one cell with a line break, and one number may have a comma or two.
    let has_separator = text.trim_end_matches(['\r', '\n']).contains(['\t', '\n', '\r', ';']);
    has_separator || text.matches(',').count() > 2
}

/// `scope` says whether they head a "row" or a "col".
fn headings(scope: &'static str, texts: Vec<String>) -> Vec<Html> {
    texts.into_iter().map(|text| html! { <th {scope}>{ text }</th> }).collect()
}

/// Says which of all `rows` are `shown`, and leads to the other pages.
fn pager(shown: Range<usize>, rows: usize, go: &Callback<Place>) -> Html {
    let words = format!(
        "Rows {} to {} of {}",
        group_digits(shown.start + 1),
        group_digits(shown.end),
        group_digits(rows)
    );
    let earlier = shown.start.saturating_sub(PAGE_ROWS);
    let later = shown.end;
    html! {
        <div class="buttons small">
            <span>{ words }</span>
            { button_if(shown.start >= PAGE_ROWS, "Earlier", go.reform(move |_| (earlier, 0))) }
            { button_if(later < rows, "Later", go.reform(move |_| (later, 0))) }
        </div>
    }
}

fn is_all_zeros(props: &Props) -> bool {
    let (rows, columns) = size(props);
    let cells = props.document.instance().and_then(|instance| instance.cells(props.id));
    let zeros = cells.unwrap_or_default().values().filter(|&&utility| utility == 0).count();
    zeros == rows.saturating_mul(columns)
}

/// The number of rows and of columns.
fn size(props: &Props) -> (usize, usize) {
    props.document.instance().map_or((1, 1), |instance| Sheet::new(instance, props.id).size())
}
