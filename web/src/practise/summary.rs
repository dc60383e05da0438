//! The end of an exercise: how it went, skill by skill, and how all have gone in this browser.

use dpop_tutor::count;
use dpop_tutor::practice::{Score, Skill, Summary};
use yew::prelude::*;

use crate::questions::scores;
use crate::widgets::{button, note, on};

/// `all_scores` has those of all exercises in this browser, this one included.
pub(super) fn view(
    summary: &Summary,
    all_scores: &[Vec<(Skill, Score)>],
    on_another: &Callback<MouseEvent>,
    on_lesson: &Callback<&'static str>,
) -> Html {
    let weak = summary.scores.iter().filter(|(_, score)| score.unaided < score.asked());
    let all_title = format!("All {} in this browser", count(all_scores.len(), "exercise"));
    html! {
        <div class="closing">
            <p>{ &summary.result }</p>
            <p class="total">{ describe_total(summary) }</p>
            <ul class="weak">{ for weak.map(|(skill, _)| advice(*skill, on_lesson)) }</ul>
            <div class="buttons">
                <button class="primary" onclick={on_another}>{ "Another like this" }</button>
            </div>
            if !summary.scores.is_empty() {
                { scores("This exercise", std::slice::from_ref(&summary.scores)) }
            }
            { for summary.remarks.iter().map(|remark| note(remark)) }
            if all_scores.len() > 1 {
                { scores(&all_title, all_scores) }
            }
        </div>
    }
}

pub(super) fn describe_total(summary: &Summary) -> String {
    let total: Score = summary.scores.iter().map(|(_, score)| *score).sum();
    let asked = total.asked();
    let right = total.right();
    let at_once = total.unaided;
    if asked == 0 {
        "There was nothing to ask. Change what is practised above the graph, or open another instance."
            .to_owned()
    } else if at_once == asked {
        format!("You had {asked} of {asked} right, all at once.")
    } else {
        format!("You had {right} of {asked} right, {at_once} at once. Worth another go:")
    }
}

/// A skill that is worth another go, and the way to its lesson.
fn advice(skill: Skill, on_lesson: &Callback<&'static str>) -> Html {
    let Lesson { file, title } = lesson(skill);
    html! {
        <li class="buttons small">
            { skill.title() }
            { button(&format!("Lesson: {title}"), on(on_lesson, move || file)) }
        </li>
    }
}

struct Lesson {
    file: &'static str,
    title: &'static str,
}

/// The lesson that teaches `skill`.
fn lesson(skill: Skill) -> Lesson {
    match skill {
        Skill::Search | Skill::BackEdges => {
            Lesson { file: "2-pseudo-trees.toml", title: "Pseudo-trees" }
        }
        Skill::Separator | Skill::Constraints | Skill::Rows => {
            Lesson { file: "3-util.toml", title: "UTIL" }
        }
        Skill::Values => Lesson { file: "4-value.toml", title: "VALUE" },
        Skill::Facts => {
            Lesson { file: "5-facts-and-rules.toml", title: "Facts, rules and pruning" }
        }
        Skill::Bounds => Lesson { file: "8-search.toml", title: "Search" },
        Skill::Gains | Skill::Movers => {
            Lesson { file: "9-local-search.toml", title: "Local search" }
        }
        Skill::Vectors => Lesson { file: "10-max-sum.toml", title: "Max-Sum" },
    }
}
