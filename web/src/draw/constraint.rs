//! The panel for a constraint: a grid of its utilities, or its rules and the table that they give.

use std::rc::Rc;

use dpop_engine::rule_places;
use dpop_formats::Field;
use dpop_model::{ConstraintId, Instance, Objective, format_utility};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::grid::UtilityGrid;
use super::panel::{chips, title};
use super::typing::RuleBox;
use crate::document::Document;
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
    let shows_rules = rules.is_some();
    let to_table = move |_| {
        shows_rules.then_some({
            if has_rules { Action::Edit(Edit::Expand(id)) } else { Action::ShowRule(id, false) }
        })
    };
    let to_rule = move |_| (!shows_rules).then_some(Action::ShowRule(id, true));
    let forms = [
        toggle("Table", !shows_rules, maybe(dispatch, to_table)),
        toggle("Rule", shows_rules, maybe(dispatch, to_rule)),
    ];
    let heading = [
        element("h3", "", format!("{numbers} for {scope}")),
        element("div", "modes small", Html::from_iter(forms)),
    ];
    let owners = instance.owners(id);
    let others =
        instance.constraint_ids().filter(|&other| other != id && instance.owners(other) == owners);
    let others: Vec<Selection> = others.map(Selection::Constraint).collect();
    html! {
        <>
            { title("Constraint", instance, Selection::Constraint(id), Field::Constraint(id), boxes) }
            if !others.is_empty() {
                { element("h3", "", "Also on the same agents") }
                { chips(instance, &others, dispatch) }
            }
            { element("div", "title forms", Html::from_iter(heading)) }
            if let Some(rules) = rules {
                { rule_editor(instance, id, rules, dispatch) }
            } else {
                <UtilityGrid document={document.clone()} {id} boxes={boxes.clone()} />
            }
        </>
    }
}

fn rule_editor(
    instance: &Instance,
    id: ConstraintId,
    RuleBox { text, is_draft, preview }: RuleBox,
    dispatch: &Dispatch,
) -> Html {
    let is_current = preview.as_ref().is_some_and(|(_, is_current)| *is_current);
    let (fault, table) = match preview.as_ref().map(|(preview, _)| &**preview) {
        Some(Err(fault)) => (Some(fault), &[][..]),
        Some(Ok(sections)) => (None, &sections[..]),
        None => (None, &[][..]),
    };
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
                error={fault.and_then(|fault| fault.place).filter(|_| is_current)}
                explanation="rule-report"
                on_input={dispatch.reform(move |text| Action::Type(Field::Rule(id), text))}
                on_leave={on(dispatch, || Action::Commit)}
            />
            <div id="rule-report" role="status">
                if let Some(fault) = fault {
                    <pre class="report error" tabindex="0">{ &fault.text }</pre>
                }
            </div>
            <div class="buttons small" onmousedown={|event: MouseEvent| event.prevent_default()}>
                { for buttons }
            </div>
            <div class="preview" aria-busy={(!is_current).to_string()}>
                { for table.iter().map(|section| plain_section(section, &Callback::noop())) }
            </div>
            { note("The first argument is the number, and the others are the values. What no rule derives is forbidden.") }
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
    element("div", "caution small", Html::from_iter([element("p", "", words), whole]))
}
