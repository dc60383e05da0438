//! What does an agent's table have in these rows?

use dpop_model::SeededRng;
use dpop_model::{Decimal, Domain, Objective};
use dpop_solver::Source;

use super::question::{Question, Situation, incomplete};
use super::sheet::{Answer, FORBIDDEN, Finding, Form, Material, Mistake, Prompt, Verdict};
use super::sums::{ALL, Assignment, Choice, OWN, Sums, columns, count_choices, materials};
use crate::describe_source;
use crate::words::{self, count};

/// At most so many rows are asked for, and fewer if they would take more sums than this.
const MAX_ROWS: usize = 6;
const MAX_SUMS: usize = 36;

pub(super) struct Rows<'a> {
    at: Situation<'a>,
    rows: Vec<Assignment>,
    is_sample: bool,
}

impl<'a> Rows<'a> {
    /// `None` if there is nothing to add up, or too much.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let table = at.run.notebook(at.agent).tables.table()?;
        let separator = table.separator();
        let mut rng = SeededRng::new(at.seed);
        let domains = at.instance.domains(&separator);
        let all = Domain::count_combinations(&domains);
        let wanted = (MAX_SUMS / count_choices(&at)).clamp(1, MAX_ROWS);
        // In a tight table nearly every combination is forbidden, so most rows are drawn from those that it has.
        let mut sample: Vec<Vec<usize>> = Vec::new();
        for attempt in 0.. {
            if sample.len() == wanted.min(all) {
                break;
            }
            let positions = if table.rows() > 0 && attempt % 3 < 2 {
                table.positions(rng.below(table.rows()))
            } else {
                domains.iter().map(|domain| rng.below(domain.size())).collect()
            };
            sample.extend((!sample.contains(&positions)).then_some(positions));
        }
        sample.sort_unstable();
        let row = |positions: Vec<usize>| {
            separator
                .iter()
                .zip(positions)
                .map(|(&id, position)| (id, at.instance[id].domain.value(position)))
                .collect()
        };
        let rows: Vec<Assignment> = sample.into_iter().map(row).collect();
        let is_workable =
            rows.iter().all(|row| Sums::new(&at, row).is_some_and(|sums| !sums.sources.is_empty()));
        is_workable.then_some(Self { at, rows, is_sample: all > wanted })
    }

    fn sums(&self) -> Vec<Sums<'_>> {
        self.rows.iter().filter_map(|row| Sums::new(&self.at, row)).collect()
    }
}

/// What was typed: `Some(None)` for forbidden. A number with too many decimals matches no sum.
fn read(text: &str, decimals: u32) -> Option<Option<i128>> {
    let text: String = text.split_whitespace().collect::<String>().to_lowercase();
    if [FORBIDDEN, "x", "✕", "#inf", "#sup", "inf", "∞"]
        .contains(&text.trim_start_matches(['-', '−', '–', '+']))
    {
        return Some(None);
    }
    let number = Decimal::parse(&text.replace(',', if decimals > 0 { "." } else { "" }))?;
    let exact = Some(number).filter(|number| number.places() <= decimals && !number.was_rounded());
    Some(Some(exact.and_then(|number| number.scaled(decimals)).map_or(i128::MAX, i128::from)))
}

/// The likeliest way to have arrived at the wrong number `typed`.
fn diagnose(sums: &Sums, typed: i128) -> (Mistake, String) {
    let at = sums.at;
    let number = sums.number(typed);
    let (best, worst) = if at.instance.objective == Objective::Max {
        ("highest", "lowest")
    } else {
        ("lowest", "highest")
    };
    let allowed = sums.allowed(ALL);
    let giving = || sums.choices.iter().filter(|choice| sums.sum(choice, ALL) == Some(typed));
    let with_zeros = |choice: &&Choice| {
        choice.terms.iter().flatten().map(|&term| i128::from(term)).sum::<i128>()
    };
    if let Some(choice) = sums
        .choices
        .iter()
        .find(|choice| sums.sum(choice, ALL).is_none() && with_zeros(choice) == typed)
        && giving().next().is_none()
    {
        let text =
            format!("{}. Such a choice is left out, and not counted as 0.", sums.worked(choice));
        return (Mistake::Other, text);
    }
    for &left_out in sums.sources.iter().rev().filter(|_| sums.sources.len() > 1) {
        let counted = |source: Source| source != left_out;
        if sums.extreme(&counted, true) == Some(typed) {
            let name = describe_source(at.run, left_out);
            let formula = sums.formula(&counted);
            return match left_out {
                Source::Child(_) => (
                    Mistake::ForgottenChild,
                    format!("it looks as if you forgot {name}. Without it, {formula}."),
                ),
                Source::Constraint(id) => match at.back_edge_of(id) {
                    Some(other) => (
                        Mistake::ForgottenBackEdge,
                        format!(
                            "it looks as if you forgot the back edge to {}. Without {name}, {formula}.",
                            at.name(other)
                        ),
                    ),
                    None => (
                        Mistake::Other,
                        format!("it looks as if you forgot {name}. Without it, {formula}."),
                    ),
                },
            };
        }
    }
    if at.state().children.len() > 1
        && sums.sources.iter().any(|&one| OWN(one))
        && sums.extreme(OWN, true) == Some(typed)
    {
        return (
            Mistake::ForgottenChild,
            format!(
                "it looks as if you forgot the children's tables. Without them, {}.",
                sums.formula(OWN)
            ),
        );
    }
    if allowed.is_empty() {
        return (
            Mistake::Other,
            format!(
                "look for an allowed choice first. For example, {}.",
                sums.worked(&sums.choices[0])
            ),
        );
    }
    if allowed.len() > 1 && allowed.iter().sum::<i128>() == typed {
        return (
            Mistake::SummedChoices,
            format!(
                "you get {number} by adding up what its {} give. {} makes only one of them, so keep the {best}.",
                count(allowed.len(), "choice"),
                at.me
            ),
        );
    }
    if let Some(choice) = giving().find(|choice| sums.is_locally_best(choice)) {
        let text = format!(
            "{}. That choice is the best for {}'s own constraints alone. Add up first, and choose afterwards.",
            sums.worked(choice),
            at.me
        );
        return (Mistake::LocallyBest, text);
    }
    match giving().next() {
        Some(choice) if sums.extreme(ALL, false) == Some(typed) => (
            Mistake::WrongDirection,
            format!(
                "{}, which is the {worst} sum. This problem seeks the {best}.",
                sums.worked(choice)
            ),
        ),
        Some(choice) => {
            (Mistake::Other, format!("{}, but another choice does better.", sums.worked(choice)))
        }
        None => (
            Mistake::Other,
            format!(
                "no choice gives that. Each sum takes one number from {}, all for the same values.",
                sums.source_names()
            ),
        ),
    }
}

/// Such as `For x1 = 0: `.
fn place(sums: &Sums) -> String {
    if sums.given.is_empty() {
        "For the total: ".to_owned()
    } else {
        format!("For {}: ", sums.describe(&sums.given))
    }
}

impl Question for Rows<'_> {
    fn prompt(&self) -> Prompt {
        let at = &self.at;
        let separator: Vec<_> = self.rows[0].iter().map(|pair| pair.0).collect();
        let question = match (separator.is_empty(), self.is_sample) {
            (true, _) => format!("{} is a root. What is the best total of its whole tree?", at.me),
            (_, true) => format!(
                "Fill in {} of {}'s table.",
                if self.rows.len() > 1 { "these rows" } else { "this row" },
                at.me
            ),
            _ => format!("Fill in {}'s table.", at.me),
        };
        let (best, noun) = words::goal(at.instance);
        let own = words::variables(at.instance, &at.own());
        let rows = self
            .rows
            .iter()
            .map(|row| row.iter().map(|(_, value)| value.plain()).collect())
            .collect();
        Prompt {
            question,
            detail: format!(
                "The problem seeks the {best} {noun}. This agent decides {own}. If it has no allowed choice, mark the row as forbidden."
            ),
            form: Form::Rows(Material {
                title: format!("{}'s table", at.me),
                columns: columns(at, &separator),
                rows,
            }),
            materials: materials(at, &self.sums()),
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
        let finding = |(row, (sums, text)): (usize, (&Sums, &String))| {
            let (mistake, text) = match read(text, self.at.instance.decimals) {
                Some(typed) if typed == sums.best => return None,
                None if text.trim().is_empty() => {
                    (Mistake::Incomplete, "this is still empty.".to_owned())
                }
                None => (Mistake::Incomplete, format!("“{}” is not a number.", text.trim())),
                Some(None) => {
                    let allowed =
                        sums.choices.iter().find(|choice| sums.sum(choice, ALL).is_some());
                    let values =
                        allowed.map_or(String::new(), |choice| sums.describe(&choice.values));
                    (
                        Mistake::Other,
                        format!(
                            "a row is forbidden only if every choice is, and {values} is allowed."
                        ),
                    )
                }
                Some(Some(typed)) => diagnose(sums, typed),
            };
            Some(Finding { mistake, text: place(sums) + &text, row: Some(row) })
        };
        let findings: Vec<Finding> =
            all.iter().zip(texts).enumerate().filter_map(finding).collect();
        let example = all.iter().find(|sums| sums.best.is_some());
        if findings.is_empty() {
            Ok(example.map_or("No choice is allowed.".to_owned(), |sums| {
                format!("{}{}.", place(sums), sums.formula(ALL))
            }))
        } else {
            Err(findings)
        }
    }

    fn hints(&self) -> [String; 3] {
        let all = self.sums();
        let worked = |sums: &Sums| match sums.best {
            Some(_) => format!("{}{}.", place(sums), sums.formula(ALL)),
            None => format!("{}every choice is forbidden.", place(sums)),
        };
        [
            format!(
                "Try each choice of {}. For each, add up what {} {}. Keep the {} sum.",
                words::variables(self.at.instance, &self.at.own()),
                all[0].source_names(),
                words::agree(all[0].sources.len(), "gives", "give"),
                words::goal(self.at.instance).0
            ),
            format!("{}{}.", place(&all[0]), all[0].all_worked()),
            all.iter().map(worked).collect::<Vec<_>>().join("\n"),
        ]
    }

    fn hint_on(&self, answer: &Answer) -> Option<String> {
        let findings = self.mark(answer).err()?;
        let wrong = findings.iter().min_by_key(|one| one.mistake == Mistake::Incomplete)?;
        let sums = self.sums().swap_remove(wrong.row?);
        Some(format!("{}{}.", place(&sums), sums.all_worked()))
    }

    fn solution(&self) -> Answer {
        Answer::Texts(
            self.sums()
                .iter()
                .map(|sums| sums.best.map_or(FORBIDDEN.to_owned(), |best| sums.number(best)))
                .collect(),
        )
    }
}
