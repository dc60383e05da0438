//! The panel for a constraint: its formula, a grid of its utilities, or its rules and their table.

use std::rc::Rc;

use dpop_engine::rule_places;
use dpop_formats::Field;
use dpop_model::{ConstraintId, Instance, Objective, format_utility};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::formula;
use super::grid::UtilityGrid;
use super::panel::{chips, title};
use super::typing::RuleBox;
use crate::document::Document;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Editor, button, button_if, element, maybe, note, on, plain_section, toggle};

pub(super) fn view(
    document: &Rc<Document>,
    id: ConstraintId,
    rules: Option<RuleBox>,
    boxes: &Boxes,
) -> Html {
    let dispatch = &boxes.dispatch;
    let Some(instance) = document.instance() else { return Html::default() };
    let numbers = if instance.objective == Objective::Max { "Utilities" } else { "Costs" };
    let scope =
        list(instance[id].scope.iter().map(|&variable| instance[variable].name.to_string()));
    let has_rules = !instance[id].rules().is_empty();
    let is_formula = instance[id].formula.is_some() && rules.is_none();
    let forms = form_buttons(id, has_rules, rules.is_some(), dispatch);
    let owners = instance.owners(id);
    let others =
        instance.constraint_ids().filter(|&other| other != id && instance.owners(other) == owners);
    let others: Vec<Selection> = others.map(Selection::Constraint).collect();
    html! {
        <>
            { title("Constraint", instance, Selection::Constraint(id), Field::Constraint(id), boxes) }
            { formula::of_constraints(instance, vec![id], boxes) }
            if !others.is_empty() {
                { element("h3", "", "Also on the same agents") }
                { chips(instance, &others, dispatch) }
            }
            <div class="title forms">
                <h3>{ format!("{numbers} for {scope}") }</h3>
                if !is_formula { { forms } }
            </div>
            if let Some(rules) = rules {
                { rule_editor(instance, id, rules, dispatch) }
            } else if is_formula {
                <formula::Meaning document={document.clone()} {id} dispatch={dispatch.clone()} />
            } else {
                <UtilityGrid document={document.clone()} {id} boxes={boxes.clone()} />
            }
        </>
    }
}

/// The switch between a table and a rule.
fn form_buttons(id: ConstraintId, has_rules: bool, shows_rules: bool, dispatch: &Dispatch) -> Html {
    let to_table = maybe(dispatch, move |_| {
        if !shows_rules {
            None
        } else if has_rules {
            Some(Action::Edit(Edit::Expand(id)))
        } else {
            // No rule has been applied, so the table is still there.
            Some(Action::ShowRule(id, false))
        }
    });
    let to_rule =
        maybe(dispatch, move |_| if shows_rules { None } else { Some(Action::ShowRule(id, true)) });
    html! {
        <div class="modes small">
            { toggle("Table", !shows_rules, to_table) }
            { toggle("Rule", shows_rules, to_rule) }
        </div>
    }
}

fn rule_editor(instance: &Instance, id: ConstraintId, rules: RuleBox, dispatch: &Dispatch) -> Html {
    let RuleBox { text, is_draft, preview, is_preview_current: is_current } = rules;
    let fault = preview.as_deref().and_then(|preview| preview.as_ref().err());
    let table = match preview.as_deref() {
        Some(Ok(sections)) => sections.as_slice(),
        Some(Err(_)) | None => &[],
    };
    // The place of an error in an earlier text means nothing in this one.
    let error = if is_current { fault.and_then(|fault| fault.place) } else { None };
    // Pressing a button must not take the focus from the editor, which would commit its text.
    let keep_focus = |event: MouseEvent| event.prevent_default();
    let is_usable = is_draft && !(is_current && fault.is_some());
    let buttons = [
        button_if(is_usable, "Apply", on(dispatch, move || Action::Apply(Field::Rule(id)))),
        button_if(
            is_draft,
            "Discard changes",
            on(dispatch, move || Action::Discard(Field::Rule(id))),
        ),
    ];
    html! {
        <>
            { unit(instance, id, dispatch) }
            <Editor
                label="Rule"
                {text}
                {error}
                explanation="rule-report"
                on_input={dispatch.reform(move |text| Action::Type(Field::Rule(id), text))}
                on_leave={on(dispatch, || Action::Commit)}
            />
            <div id="rule-report" role="status">
                if let Some(fault) = fault {
                    <pre class="report error" tabindex="0">{ &fault.text }</pre>
                }
            </div>
            <div class="buttons small" onmousedown={keep_focus}>
                { for buttons }
            </div>
            <div class="preview" aria-busy={(!is_current).to_string()}>
                { for table.iter().map(|section| plain_section(section, &Callback::noop())) }
            </div>
            { note("The first argument is the number, and the others are the values. What no rule derives is forbidden.") }
            { manual::line(Topic::Rule) }
        </>
    }
}

/// Nothing, unless a file has written the rule in a finer unit than whole numbers.
fn unit(instance: &Instance, id: ConstraintId, dispatch: &Dispatch) -> Html {
    let places = rule_places(instance, id);
    if places == 0 {
        return Html::default();
    }
    let words = format!(
        "This rule counts in units of {}, so 15 means {}.",
        format_utility(1, places),
        format_utility(15, places)
    );
    let whole =
        button("Count in whole numbers", on(dispatch, move || Action::CountInWholeNumbers(id)));
    html! { <div class="caution small"><p>{ words }</p>{ whole }</div> }
}
