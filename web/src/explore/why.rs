//! The arithmetic behind a number, and the reasons for a missing row.

use dpop_tutor::{Term, Why, WhyNot, group_digits};
use yew::prelude::*;

use super::cursor::Move;
use crate::widgets::{element, note};

fn term(term: &Term, text: String, on_move: &Callback<Move>) -> Html {
    let onclick = term.cell.clone().map(|cell| on_move.reform(move |_| Move::Follow(cell.clone())));
    html! {
        <button class="number" title={format!("From {}", term.source)} {onclick}>{ text }</button>
    }
}

fn joined(parts: impl Iterator<Item = Html>, separator: &str) -> Html {
    parts.flat_map(|part| [separator.into(), part]).skip(1).collect()
}

fn card(question: String, sentence: &str, body: Html, advice: &str) -> Html {
    html! {
        <div class="why">
            <p><strong>{ question }</strong>{ sentence }</p>
            { body }
            { note(advice) }
        </div>
    }
}

pub(super) fn why(why: &Why, on_move: &Callback<Move>) -> Html {
    let number = |(index, one): (usize, &Term)| {
        let is_negative = index > 0 && one.text.starts_with('-');
        term(one, if is_negative { format!("({})", one.text) } else { one.text.clone() }, on_move)
    };
    let sum = |terms: &Vec<Term>| {
        if terms.is_empty() {
            "0".into()
        } else {
            joined(terms.iter().enumerate().map(number), " + ")
        }
    };
    let rest = (why.omitted > 0)
        .then(|| format!("and {} that are no better", group_digits(why.omitted)).into());
    let formula = [
        format!("{}(", why.fold).into(),
        joined(why.sums.iter().map(sum).chain(rest), ", "),
        format!(") = {}", why.result).into(),
    ];
    let formula = element("p", "formula", Html::from_iter(formula));
    card(
        format!("Why {}? ", why.result),
        &why.sentence,
        formula,
        "Choose a number to see where it comes from.",
    )
}

pub(super) fn why_not(why: &WhyNot, on_move: &Callback<Move>) -> Html {
    let reason = |(choice, terms): &(String, Vec<Term>)| {
        let sources = joined(terms.iter().map(|one| term(one, one.text.clone(), on_move)), " and ");
        element(
            "p",
            "reason",
            Html::from_iter([format!("{choice} is forbidden by ").into(), sources]),
        )
    };
    let rest = why.more.then(|| element("p", "reason", "… and so is every other choice."));
    let reasons = why.reasons.iter().map(reason).chain(rest).collect();
    card(
        "Why no row? ".to_owned(),
        &why.sentence,
        reasons,
        "Choose a name to see the cell or row that is missing.",
    )
}
