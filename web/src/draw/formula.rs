//! The boxes in which formulas are typed, and the table and the ASP that a formula becomes.

use std::rc::Rc;

use dpop_asp::{Budget, Clock, Sources};
use dpop_engine::table_preview;
use dpop_formats::Field;
use dpop_model::vocabulary::fact;
use dpop_model::{ConstraintId, Instance, Utilities, VarId};
use dpop_tutor::group_digits;
use yew::prelude::*;

use super::action::Dispatch;
use super::boxes::Boxes;
use super::edit::Edit;
use super::panel::edit;
use crate::browser;
use crate::document::Document;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, code, element, note, plain_section, setting};

/// The table is looked up on the page's own thread, so only briefly.
const MEMORY: u64 = 64 << 20;
const SECONDS: f64 = 0.25;
const MAX_FACTS: usize = 6;

/// The box for the formula of the selected constraints. Nothing, if there are none.
pub(super) fn of_constraints(instance: &Instance, ids: Vec<ConstraintId>, boxes: &Boxes) -> Html {
    // An example over two variables says more than one over a single variable.
    let wider = ids.iter().find(|&&id| instance[id].scope.len() > 1);
    let Some(&model) = wider.or(ids.first()) else { return Html::default() };
    let is_alone = ids.len() == 1;
    let label = if is_alone { "Formula" } else { "Formula of all selected" };
    let example = example(instance, &instance[model].scope);
    let input = boxes.formula(instance, Field::Formula(ids), label, example);
    html! {
        <div class="formula-box">
            { setting("Formula", input) }
            if !is_alone {
                { note("Write it for one of them. The others get it with their own variables.") }
            }
            { manual::line(Topic::Formula) }
        </div>
    }
}

/// The box that adds a constraint. Its example is about the `first` variable, if one is given.
pub(super) fn new_constraint(instance: &Instance, first: Option<VarId>, boxes: &Boxes) -> Html {
    let Some(first) = first.or(instance.variable_ids().next()) else { return Html::default() };
    let mut scope = vec![first];
    scope.extend(instance.variable_ids().find(|&id| id != first));
    let label = "New constraint";
    let input = boxes.formula(instance, Field::NewFormula, label, example(instance, &scope));
    html! { <div class="formula-box">{ setting(label, input) }{ manual::line(Topic::Formula) }</div> }
}

/// A formula that could be typed over these variables.
fn example(instance: &Instance, scope: &[VarId]) -> String {
    let first = &instance[scope[0]];
    if let Some(&second) = scope.get(1) {
        return format!("such as {} != {}", first.name, instance[second].name);
    }
    format!("such as 5 if {} == {} else 0", first.name, first.domain.value(0))
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub id: ConstraintId,
    pub dispatch: Dispatch,
}

/// What a constraint's formula has become, and the ways to go on without the formula.
#[component]
pub(super) fn Meaning(&Props { ref document, id, ref dispatch }: &Props) -> Html {
    let instance = document.instance().cloned().unwrap_or_default();
    let table = use_memo((document.clone(), id), |_| table(&instance, id));
    let has_rules = !instance[id].rules().is_empty();
    let to_table = edit(dispatch, move |_| Edit::Expand(id));
    let to_rule = edit(dispatch, move |_| Edit::SetFormula(vec![id], String::new()));
    html! {
        <div class="formula-meaning">
            <div class="preview">{ (*table).clone() }</div>
            <h3>{ if has_rules { "The same as an ASP rule" } else { "The same as ASP facts" } }</h3>
            { code(&asp(&instance, id)) }
            <div class="buttons small">
                { button("Edit as a table", to_table) }
                if has_rules { { button("Edit as a rule", to_rule) } }
            </div>
        </div>
    }
}

/// The first rows of what is solved.
fn table(instance: &Instance, id: ConstraintId) -> Html {
    let clock: Clock = Rc::new(browser::now);
    match table_preview(instance, id, &Budget::new(MEMORY, Some((SECONDS, clock)))) {
        Ok(sections) => sections.iter().map(|one| plain_section(one, &Callback::noop())).collect(),
        Err(errors) => element("pre", "report error", Sources::default().render(&errors)),
    }
}

/// A constraint's rules, or its first facts, as the text has them.
fn asp(instance: &Instance, id: ConstraintId) -> String {
    let mut lines = Vec::new();
    if instance.decimals > 0 {
        lines.push(format!("% In units of {}.", instance.format_utility(1)));
    }
    match &instance[id].utilities {
        // The panel is narrow, and would otherwise break the line in the middle of a term.
        Utilities::Rules(rules) => {
            lines.extend(rules.iter().map(|rule| rule.to_string().replacen(":- ", ":-\n    ", 1)));
        }
        Utilities::Table(table) if table.is_empty() => {
            lines.push("% None, as it allows nothing.".to_owned());
        }
        Utilities::Table(table) => {
            let name = instance[id].signature().name;
            lines.extend(table.rows().take(MAX_FACTS).map(|row| fact(&name, row).to_string()));
            if table.len() > MAX_FACTS {
                lines.push(format!("% … and {} more.", group_digits(table.len() - MAX_FACTS)));
            }
        }
    }
    lines.join("\n")
}
