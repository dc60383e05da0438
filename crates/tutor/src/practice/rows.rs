//! What does an agent's table have in these rows?

use dpop_model::{Decimal, Domain, SeededRng, VarId};
use dpop_solver::{Table, agree, best_adjective};

use super::diagnosis::{Entry, diagnose};
use super::materials::{columns, source_tables};
use super::question::{Question, Situation, incomplete};
use super::row_mistakes::{suspicions, unexplained};
use super::sums::{Assignment, Counted, Sums, count_choices};
use super::{Answer, FORBIDDEN, Form, Material, Prompt, Verdict};
use crate::words;

/// At most so many rows are asked for.
const MAX_ROWS: usize = 6;
/// Fewer rows are asked for if they would take more sums than this.
const MAX_SUMS: usize = 36;
/// What a learner may type for a forbidden row, with or without a sign.
const FORBIDDEN_SPELLINGS: [&str; 7] = [FORBIDDEN, "x", "✕", "#inf", "#sup", "inf", "∞"];

pub(super) struct Rows<'a> {
    situation: Situation<'a>,
    /// The values of the separator in each row that is asked for.
    rows: Vec<Assignment>,
    is_sample: bool,
}

impl<'a> Rows<'a> {
    /// `None` if there is nothing to add up, or too much.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let instance = situation.instance;
        let table = situation.run.notebook(situation.agent).tables.table()?;
        let separator = table.separator();
        let domains = instance.domains(&separator);
        let all = Domain::count_combinations(&domains);
        let wanted = (MAX_SUMS / count_choices(&situation)).clamp(1, MAX_ROWS);
        let mut rows = Vec::new();
        for positions in draw_rows(table, &domains, wanted.min(all), situation.seed) {
            let mut row = Assignment::new();
            for (&id, position) in separator.iter().zip(positions) {
                row.push((id, instance[id].domain.value(position)));
            }
            if Sums::new(&situation, &row)?.sources.is_empty() {
                return None;
            }
            rows.push(row);
        }
        Some(Self { situation, rows, is_sample: all > wanted })
    }

    fn sums(&self) -> Vec<Sums<'_>> {
        self.rows.iter().filter_map(|row| Sums::new(&self.situation, row)).collect()
    }
}

/// So many different combinations of `domains`, as positions, in order.
fn draw_rows(table: &dyn Table, domains: &[Domain], wanted: usize, seed: u64) -> Vec<Vec<usize>> {
    let mut rng = SeededRng::new(seed);
    let mut sample = Vec::new();
    let mut attempt = 0;
    while sample.len() < wanted {
        // In a tight table nearly every combination is forbidden, so two draws in three are from
        // the rows that it has.
        let positions = if table.rows() > 0 && attempt % 3 < 2 {
            table.positions(rng.below(table.rows()))
        } else {
            domains.iter().map(|domain| rng.below(domain.size())).collect()
        };
        if !sample.contains(&positions) {
            sample.push(positions);
        }
        attempt += 1;
    }
    sample.sort_unstable();
    sample
}

/// What a learner has typed in a row.
enum Typed {
    Number(i128),
    Forbidden,
    Unreadable,
}

fn read(text: &str, decimals: u32) -> Typed {
    let text = text.split_whitespace().collect::<String>().to_lowercase();
    if FORBIDDEN_SPELLINGS.contains(&text.trim_start_matches(['-', '−', '–', '+'])) {
        return Typed::Forbidden;
    }
    // A comma is a decimal point if the instance has decimals, and otherwise it groups digits.
    let comma = if decimals > 0 { "." } else { "" };
    let Some(number) = Decimal::parse(&text.replace(',', comma)) else { return Typed::Unreadable };
    if number.places() <= decimals
        && !number.was_rounded()
        && let Some(scaled) = number.scaled(decimals)
    {
        return Typed::Number(scaled.into());
    }
    // A number with too many digits is wrong, so it becomes one that matches no sum.
    Typed::Number(i128::MAX)
}

/// What is to be made of the `text` that was typed for one row.
fn entry(sums: &Sums, text: &str) -> Entry {
    let place = format!("{}: ", place(sums));
    let typed = match read(text, sums.situation.instance.decimals) {
        Typed::Number(number) => Some(number),
        Typed::Forbidden => None,
        Typed::Unreadable if text.trim().is_empty() => {
            return Entry::unfinished(place, "this is still empty.".to_owned());
        }
        Typed::Unreadable => {
            return Entry::unfinished(place, format!("“{}” is not a number.", text.trim()));
        }
    };
    let fault = if typed == sums.best { None } else { Some(unexplained(sums, typed)) };
    Entry { place, fault, suspicions: suspicions(sums, typed) }
}

/// Such as `For x1 = 0`.
fn place(sums: &Sums) -> String {
    if sums.given.is_empty() {
        "For the total".to_owned()
    } else {
        format!("For {}", sums.describe(&sums.given))
    }
}

/// Such as `For x1 = 1: max(20 + 25, 3 + 40) = 45.`
fn worked_row(sums: &Sums) -> String {
    match sums.best {
        Some(_) => format!("{}: {}.", place(sums), sums.formula(Counted::All)),
        None => format!("{}: every choice is forbidden.", place(sums)),
    }
}

/// The sum of each choice in a row, without picking the best.
fn worked_choices(sums: &Sums) -> String {
    format!("{}: {}.", place(sums), sums.all_worked())
}

impl Question for Rows<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let me = &situation.me;
        let separator: Vec<VarId> = self.rows[0].iter().map(|(id, _)| *id).collect();
        let question = if separator.is_empty() {
            format!("{me} is a root. What is the best total of its whole tree?")
        } else if self.is_sample {
            format!("Fill in {} of {me}'s table.", agree(self.rows.len(), "this row", "these rows"))
        } else {
            format!("Fill in {me}'s table.")
        };
        let mut rows = Vec::new();
        for row in &self.rows {
            rows.push(row.iter().map(|(_, value)| value.plain()).collect());
        }
        Prompt {
            question,
            detail: format!(
                "The problem seeks the {}. This agent decides {}. If it has no allowed choice, \
                 mark the row as forbidden.",
                words::goal(situation.instance),
                words::variables(situation.instance, &situation.own())
            ),
            form: Form::Rows(Material {
                title: format!("{me}'s table"),
                columns: columns(situation, &separator),
                rows,
            }),
            materials: source_tables(situation, &self.sums()),
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let texts = match answer {
            Answer::Texts(texts)
                if texts.len() == self.rows.len()
                    && texts.iter().any(|text| !text.trim().is_empty()) =>
            {
                texts
            }
            _ => return incomplete("Type a number in each row, or mark it as forbidden."),
        };
        let all = self.sums();
        let findings =
            diagnose(all.iter().zip(texts).map(|(sums, text)| entry(sums, text)).collect());
        if !findings.is_empty() {
            return Err(findings);
        }
        match all.iter().find(|sums| sums.best.is_some()) {
            Some(example) => Ok(worked_row(example)),
            None => Ok("No choice is allowed.".to_owned()),
        }
    }

    fn hints(&self) -> [String; 3] {
        let instance = self.situation.instance;
        let all = self.sums();
        let first = &all[0];
        let method = format!(
            "Try each choice of {}. For each, add up what {} {}. Keep the {} sum.",
            words::variables(instance, &self.situation.own()),
            first.source_names(),
            agree(first.sources.len(), "gives", "give"),
            best_adjective(instance)
        );
        let answers: Vec<String> = all.iter().map(worked_row).collect();
        [method, worked_choices(first), answers.join("\n")]
    }

    fn hint_on(&self, answer: &Answer) -> Option<String> {
        let findings = self.mark(answer).err()?;
        // A wrong row needs help before one that is only unfinished.
        let wrong = findings.iter().min_by_key(|finding| finding.is_incomplete())?;
        Some(worked_choices(&self.sums()[*wrong.rows.first()?]))
    }

    fn solution(&self) -> Answer {
        Answer::Texts(self.sums().iter().map(|sums| sums.total(sums.best)).collect())
    }
}
