//! The end of an exercise: how it went, skill by skill, and how all have gone in this browser.

use dpop_tutor::practice::{Score, Skill, Summary};
use dpop_tutor::{count, list};
use yew::prelude::*;

use super::sheet::table;
use crate::widgets::{element, note};

fn scores(title: &str, exercises: &[Vec<(Skill, Score)>]) -> Html {
    let row = |skill: Skill| {
        let scores =
            || exercises.iter().flatten().filter(move |pair| pair.0 == skill).map(|pair| pair.1);
        let parts: [fn(Score) -> u32; 3] =
            [|score| score.unaided, |score| score.aided, |score| score.skipped];
        let numbers = parts.map(|part| scores().map(part).map(u64::from).sum::<u64>().to_string());
        scores().next().map(|_| [skill.title().to_owned()].into_iter().chain(numbers).collect())
    };
    let columns = ["skill", "right at once", "right later", "skipped"].map(str::to_owned);
    table(title, columns.into(), Skill::ALL.into_iter().filter_map(row).collect())
}

/// `kept` has the scores of all exercises in this browser, this one included.
pub(super) fn view(summary: &Summary, kept: &[Vec<(Skill, Score)>], buttons: Html) -> Html {
    let weak = summary.scores.iter().filter(|(_, score)| score.unaided < score.asked());
    let advice = match list(weak.map(|(skill, _)| format!("“{}”", skill.title()))) {
        _ if summary.scores.is_empty() => "There was nothing to ask. Tick another phase above the graph, or open a larger instance.".to_owned(),
        none if none.is_empty() => "You had every answer right at once.".to_owned(),
        skills => format!("Worth another go: {skills}."),
    };
    let mut parts =
        vec![element("p", "", summary.result.as_str()), element("p", "", advice), buttons];
    parts.extend(
        (!summary.scores.is_empty())
            .then(|| scores("This exercise", std::slice::from_ref(&summary.scores))),
    );
    parts.extend(summary.remarks.iter().map(|remark| note(remark)));
    parts.extend(
        (kept.len() > 1).then(|| {
            scores(&format!("All {} in this browser", count(kept.len(), "exercise")), kept)
        }),
    );
    element("div", "closing", Html::from_iter(parts))
}
