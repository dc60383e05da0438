//! The panel for a constraint: a grid of its utilities, or the text of its rules.

use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{ConstraintId, Domain, Instance, Objective};
use dpop_tutor::{group_digits, list};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{edit, title};
use crate::state::{Edit, Selection};
use crate::ui::Dispatch;
use crate::ui::widgets::Field;

/// The last variable gets the columns if it has at most this many values.
const MAX_COLUMNS: usize = 12;
const PAGE_ROWS: usize = 40;

pub(super) fn view(instance: &Rc<Instance>, id: ConstraintId, dispatch: &Dispatch) -> Html {
    let constraint = &instance[id];
    let numbers = if instance.objective == Objective::Max { "Utilities" } else { "Costs" };
    let scope = list(constraint.scope.iter().map(|&variable| instance[variable].name.to_string()));
    let rules: Vec<String> = constraint.rules().iter().map(ToString::to_string).collect();
    html! {
        <>
            { title("Constraint", constraint.name.to_string(), Selection::Constraint(id), dispatch) }
            <h3>{ format!("{numbers} for {scope}") }</h3>
            if rules.is_empty() {
                <UtilityGrid instance={Shared(instance.clone())} {id} dispatch={dispatch.clone()} />
                <p class="note">
                    { "An empty cell forbids its combination: that is a hard constraint." }
                </p>
            } else {
                <RuleBox
                    text={rules.join("\n")}
                    on_commit={edit(dispatch, move |text| Edit::SetRules(id, text))}
                />
                <p class="note">
                    { "The first argument is the number, and the others are the values. A combination that no rule derives is forbidden." }
                </p>
            }
        </>
    }
}

/// An instance never changes once it is shared, so it is compared by identity.
#[derive(Clone)]
struct Shared(Rc<Instance>);

impl PartialEq for Shared {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Properties, PartialEq)]
struct GridProps {
    instance: Shared,
    id: ConstraintId,
    dispatch: Dispatch,
}

#[component]
fn UtilityGrid(GridProps { instance: Shared(instance), id, dispatch }: &GridProps) -> Html {
    let page = use_state(|| 0);
    let (id, scope) = (*id, &instance[*id].scope);
    let (cells, mut domains) = (instance.cells(id).unwrap_or_default(), instance.domains(scope));
    let name = |column: usize| instance[scope[column]].name.to_string();
    let across = domains.pop_if(|last| last.size() <= MAX_COLUMNS);
    let columns: Vec<Option<Value>> =
        across.map_or(vec![None], |last| last.values().map(Some).collect());
    let heading = |value: &Option<Value>| {
        value
            .as_ref()
            .map_or("number".to_owned(), |v| format!("{} = {}", name(scope.len() - 1), v.plain()))
    };
    let cell = |values: Vec<Value>| {
        let label: Vec<String> = values
            .iter()
            .enumerate()
            .map(|(column, value)| format!("{} = {}", name(column), value.plain()))
            .collect();
        let value =
            cells.get(&values).map_or(String::new(), |&utility| instance.format_utility(utility));
        let on_commit = edit(dispatch, move |text| Edit::SetUtility(id, values.clone(), text));
        html! { <td><Field label={label.join(", ")} {value} placeholder="✕" {on_commit} /></td> }
    };
    let row = |values: Vec<Value>| {
        html! {
            <tr>
                { for values.iter().map(|value| html! { <th scope="row">{ value.plain() }</th> }) }
                { for columns.iter().map(|last| cell(values.iter().chain(last).cloned().collect())) }
            </tr>
        }
    };
    let (total, first) = (Domain::count_combinations(&domains), *page * PAGE_ROWS);
    let turn = |text: &'static str, to: Option<usize>| {
        let page = page.clone();
        html! {
            <button disabled={to.is_none()} onclick={move |_| page.set(to.unwrap_or(0))}>
                { text }
            </button>
        }
    };
    let range = format!(
        "Rows {} to {}",
        group_digits(first + 1),
        group_digits(total.min(first + PAGE_ROWS))
    );
    let headings = (0..domains.len())
        .map(name)
        .chain(columns.iter().map(heading))
        .map(|text| html! { <th scope="col">{ text }</th> });
    html! {
        <>
            if total > PAGE_ROWS {
                <div class="pager">
                    <span>{ range }</span>
                    { turn("Earlier", page.checked_sub(1)) }
                    { turn("Later", (first + PAGE_ROWS < total).then_some(*page + 1)) }
                </div>
            }
            <div
                class="scroller"
            >
                <table class="utilities">
                    <thead><tr>{ for headings }</tr></thead>
                    <tbody>
                        { for Domain::combinations(domains.clone()).skip(first).take(PAGE_ROWS).map(row) }
                    </tbody>
                </table>
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct RuleProps {
    text: AttrValue,
    on_commit: Callback<String>,
}

/// Keeps what was typed, even if that is refused, until the rules change.
#[component]
fn RuleBox(RuleProps { text, on_commit }: &RuleProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), text.clone()), |(node, text)| {
        node.cast::<HtmlTextAreaElement>().iter().for_each(|area| area.set_value(text))
    });
    let onchange = on_commit
        .reform(|event: Event| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    html! { <textarea ref={node} aria-label="Rules" rows="8" spellcheck="false" {onchange} /> }
}
