//! The arithmetic behind a number, and the reasons for a missing row.

use dpop_tutor::{Term, Why, WhyNot, group_digits};
use yew::prelude::*;

use super::cursor::Move;
use crate::widgets::note;

pub(super) fn why(why: &Why, on_move: &Callback<Move>) -> Html {
    let mut arguments: Vec<Html> = why.sums.iter().map(|terms| sum(terms, on_move)).collect();
    if why.omitted > 0 {
        arguments.push(format!("and {} that are no better", group_digits(why.omitted)).into());
    }
    let formula = html! {
        <p class="formula">
            { format!("{}(", why.fold) }
            { joined(arguments, ", ") }
            { format!(") = {}", why.result) }
        </p>
    };
    let question = format!("Why {}? ", why.result);
    card(&question, &why.sentence, formula, "Choose a number to see where it comes from.")
}

pub(super) fn why_not(why: &WhyNot, on_move: &Callback<Move>) -> Html {
    let reasons = html! {
        <>
            { for why.reasons.iter().map(|(choice, terms)| reason(choice, terms, on_move)) }
            if why.more { <p class="reason">{ "… and so is every other choice." }</p> }
        </>
    };
    let advice = "Choose a name to see the cell or row that is missing.";
    card("Why no row? ", &why.sentence, reasons, advice)
}

fn card(question: &str, sentence: &str, body: Html, advice: &str) -> Html {
    html! {
        <div class="why">
            <p><strong>{ question }</strong>{ sentence }</p>
            { body }
            { note(advice) }
        </div>
    }
}

fn sum(terms: &[Term], on_move: &Callback<Move>) -> Html {
    if terms.is_empty() {
        return "0".into();
    }
    let mut numbers = Vec::new();
    for term in terms {
        let follows_a_plus = !numbers.is_empty();
        let text = if follows_a_plus && term.text.starts_with('-') {
            format!("({})", term.text)
        } else {
            term.text.clone()
        };
        numbers.push(link(term, &text, on_move));
    }
    joined(numbers, " + ")
}

fn reason(choice: &str, terms: &[Term], on_move: &Callback<Move>) -> Html {
    let sources = terms.iter().map(|term| link(term, &term.text, on_move)).collect();
    html! {
        <p class="reason">{ format!("{choice} is forbidden by ") }{ joined(sources, " and ") }</p>
    }
}

/// `text` as a button that leads to the cell that `term` comes from.
fn link(term: &Term, text: &str, on_move: &Callback<Move>) -> Html {
    let onclick = term.cell.clone().map(|cell| on_move.reform(move |_| Move::Follow(cell.clone())));
    html! {
        <button class="number" title={format!("From {}", term.source)} {onclick}>{ text }</button>
    }
}

fn joined(parts: Vec<Html>, separator: &str) -> Html {
    let mut all: Vec<Html> = Vec::new();
    for part in parts {
        if !all.is_empty() {
            all.push(separator.into());
        }
        all.push(part);
    }
    all.into_iter().collect()
}
