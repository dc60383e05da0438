//! A table of any length. Only the rows in view exist; the scroll bar stands for all of them.

use dpop_engine::{Positions, Row, TableId, TablePage, WINDOW};
use dpop_layout::Scroll;
use gloo_timers::callback::Timeout;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::cursor::Move;
use crate::browser;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{GridEvent, checkbox, element, explained, grid, on_grid_key, row_classes};

/// When scrolling has rested this long, the bar is put where its row really is.
const REST_MILLISECONDS: u32 = 250;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub page: TablePage,
    pub hovered: Option<Positions>,
    pub on_hover: Callback<Option<Positions>>,
    pub on_move: Callback<Move>,
}

pub(super) enum Message {
    Scrolled,
    Rested,
    /// The position of a box among the filters, and its text.
    Filter(usize, String),
}

pub(super) struct Table {
    node: NodeRef,
    /// The first row in view, with a fraction.
    row: f64,
    /// Where the scroll bar was for that row, in pixels.
    top: f64,
    /// What is in the filter boxes, which is ahead of what the worker has seen.
    filters: Vec<String>,
    /// The most characters that each column has had, so that columns keep still while scrolling.
    widths: Vec<usize>,
    resting: Option<Timeout>,
}

impl Component for Table {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut table = Self {
            node: NodeRef::default(),
            row: 0.0,
            top: 0.0,
            filters: context.props().page.view.filters.clone(),
            widths: Vec::new(),
            resting: None,
        };
        table.widen(&context.props().page);
        table
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.widen(&context.props().page);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Props { page, on_move, .. } = context.props();
        let first = match message {
            Message::Scrolled => {
                let top = self.node.cast::<Element>().map_or(0, |node| node.scroll_top()).into();
                if top == self.top {
                    return false;
                }
                self.row = scroll(page).moved(self.row, self.top, top);
                self.top = top;
                let link = context.link().clone();
                self.resting = Some(Timeout::new(REST_MILLISECONDS, move || {
                    link.send_message(Message::Rested)
                }));
                self.row.round() as u64
            }
            Message::Rested => {
                self.resting = None;
                return true;
            }
            Message::Filter(slot, text) => {
                self.filters.resize(page.filterable.len(), String::new());
                self.filters[slot] = text;
                self.resting = None;
                0
            }
        };
        let mut view = page.view.clone();
        view.first = Some(first);
        view.filters = self.filters.clone();
        view.rows = WINDOW;
        on_move.emit(Move::View(view));
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { page, hovered, on_hover, on_move } = context.props();
        let report = grid_handler(context.props());
        let (label, class) = match page.view.id {
            TableId::Util(_) => ("UTIL table", "util"),
            TableId::Join(_) => ("Join table", "join"),
            TableId::Constraint(_) => ("Constraint table", "constraint-table"),
        };
        let mut facts = Vec::new();
        for (index, text) in page.facts.iter().enumerate() {
            facts.push(fact(text, page.grid.rows.get(index), hovered.as_ref(), &report));
        }
        let is_long = !page.filterable.is_empty();
        let range = scroll(page).range() as u32;
        html! {
            <div
                class={classes!(class, is_long.then_some("long"))}
                onpointerleave={on_hover.reform(|_| None)}
            >
                if !page.summary.is_empty() {
                    <div class="summary">
                        { element("span", "", explained(&page.summary)) }
                        if is_long { { manual::link(Topic::Filter) } }
                        if let Some(is_shown) = page.pruned {
                            { checkbox("Show pruned rows", is_shown, &on_move.reform(Move::ShowPruned)) }
                        }
                    </div>
                }
                <div
                    ref={self.node.clone()}
                    class="rows"
                    role="group"
                    aria-label={label}
                    tabindex="0"
                    onkeydown={on_grid_key}
                    onscroll={context.link().callback(|_| Message::Scrolled)}
                >
                    <div class="window">
                        { element("div", "", grid(&page.grid, self.filter_row(context), hovered.as_ref(), &report)) }
                        if !page.facts.is_empty() {
                            <div class="facts">{ for facts }</div>
                        }
                    </div>
                    if range > 0 {
                        <div class="extent" style={format!("height: calc(100% + {range}px)")} />
                    }
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let page = &context.props().page;
        // The bar is put right only once the user has let go, and the worker has caught up.
        let is_answered = page
            .view
            .first
            .is_none_or(|first| first == self.row.round() as u64 || first == page.first);
        let is_idle = self.resting.is_none() && is_answered && (page.first > 0 || self.top > 0.0);
        if is_idle && let Some(node) = self.node.cast::<Element>() {
            self.row = page.first as f64;
            node.set_scroll_top(scroll(page).top(self.row) as i32);
            self.top = node.scroll_top().into();
        }
    }
}

impl Table {
    fn widen(&mut self, page: &TablePage) {
        self.widths.resize(page.grid.columns.len(), 0);
        for row in &page.grid.rows {
            for (width, text) in self.widths.iter_mut().zip(&row.cells) {
                *width = text.chars().count().max(*width);
            }
        }
    }

    fn filter_row(&self, context: &Context<Self>) -> Html {
        let page = &context.props().page;
        let columns = 0..page.grid.columns.len();
        html! {
            if !page.filterable.is_empty() {
                <tr class="filters">{ for columns.map(|column| self.filter_cell(context, column)) }</tr>
            }
        }
    }

    /// Its width keeps that of the whole column.
    fn filter_cell(&self, context: &Context<Self>, column: usize) -> Html {
        let page = &context.props().page;
        let slot = page.filterable.iter().position(|&other| other == column);
        html! {
            <td style={format!("--digits: {}", self.widths[column])}>
                if let Some(slot) = slot {
                    <input
                        type="text"
                        placeholder="any"
                        title="A value, a list, or a range such as 1..3"
                        aria-label={format!("Filter by {}", page.grid.columns[column])}
                        value={self.filters.get(slot).cloned().unwrap_or_default()}
                        oninput={context.link().callback(move |event| Message::Filter(slot, typed(&event)))}
                    />
                }
            </td>
        }
    }
}

fn typed(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

fn grid_handler(props: &Props) -> Callback<GridEvent> {
    let on_hover = props.on_hover.clone();
    let on_move = props.on_move.clone();
    // Picking a row must not scroll the table that it is in.
    let mut view = props.page.view.clone();
    view.first = Some(props.page.first);
    Callback::from(move |event| match event {
        GridEvent::Hover(group) => on_hover.emit(group),
        GridEvent::Pick(group) => on_move.emit(Move::Pick(group, view.clone())),
        GridEvent::Follow(cell) => on_move.emit(Move::Follow(cell)),
        GridEvent::Visit(_) => {}
    })
}

fn scroll(page: &TablePage) -> Scroll {
    let hidden = page.total.saturating_sub(WINDOW) as f64;
    // Asking for a size makes the browser work out its styles, which a short table can spare it.
    Scroll::new(hidden, if hidden > 0.0 { browser::length("--row") } else { 1.0 })
}

/// A fact that stands for a row can be chosen like that row.
fn fact(
    text: &str,
    row: Option<&Row>,
    hovered: Option<&Positions>,
    report: &Callback<GridEvent>,
) -> Html {
    let Some(row @ Row { group: Some(group), .. }) = row else {
        return element("div", "fact", text);
    };
    // The utility is the first argument.
    let start = text.find('(').map_or(0, |bracket| bracket + 1);
    let end = text[start..].find([',', ')']).map_or(start, |length| start + length);
    let picked = group.clone();
    let entered = group.clone();
    html! {
        <button
            class={classes!("fact", row_classes(row, hovered))}
            tabindex="-1"
            aria-pressed={row.selected.to_string()}
            onclick={report.reform(move |_| GridEvent::Pick(picked.clone()))}
            onpointerover={report.reform(move |_| GridEvent::Hover(Some(entered.clone())))}
        >
            { &text[..start] }
            <em>{ &text[start..end] }</em>
            { &text[end..] }
        </button>
    }
}
