//! How exercises went, skill by skill.

use dpop_tutor::practice::{Score, Skill};
use yew::prelude::*;

use super::sheet::table;

const COLUMNS: [&str; 4] = ["skill", "right at once", "right later", "no credit"];

/// A table of the scores of all `exercises` together.
pub(crate) fn scores(title: &str, exercises: &[Vec<(Skill, Score)>]) -> Html {
    table(title, COLUMNS.map(str::to_owned).into(), rows(exercises))
}

/// A row for each skill that was asked about, and one for the total.
pub(super) fn rows(exercises: &[Vec<(Skill, Score)>]) -> Vec<Vec<String>> {
    let all = exercises.concat();
    let mut rows = Vec::new();
    for skill in Skill::all() {
        let of_skill = all.iter().filter(|(asked, _)| *asked == skill);
        let score = of_skill.map(|(_, score)| *score).sum();
        rows.extend(row(skill.title(), score));
    }
    let total = all.iter().map(|(_, score)| *score).sum();
    rows.extend(row("Total", total));
    rows
}

/// `None` if nothing was asked.
fn row(name: &str, score: Score) -> Option<Vec<String>> {
    if score.asked() == 0 {
        return None;
    }
    Some(vec![
        name.to_owned(),
        score.unaided.to_string(),
        score.aided.to_string(),
        score.skipped.to_string(),
    ])
}
