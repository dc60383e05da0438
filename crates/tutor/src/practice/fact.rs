//! How is a row written as a fact?

use dpop_asp::{Value, parse_value};
use dpop_model::{SeededRng, VarId};
use dpop_solver::{Table, UtilRow};

use super::materials::columns;
use super::question::{Question, Situation, incomplete};
use super::{Answer, Finding, Form, Material, Mistake, Prompt, Verdict};
use crate::words::{self, count, group_digits};

pub(super) struct Fact<'a> {
    situation: Situation<'a>,
    separator: Vec<VarId>,
    row: UtilRow,
    /// Another row of the table, if it has one.
    other: Option<UtilRow>,
}

impl<'a> Fact<'a> {
    /// `None` if the agent sends no row.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let table = situation.run.notebook(situation.agent).programs.util_message()?;
        let rows = table.rows();
        if rows == 0 || situation.state().parent.is_none() {
            return None;
        }
        let position = SeededRng::new(situation.seed).below(rows);
        let other = if rows > 1 { Some(table.row((position + 1) % rows)) } else { None };
        Some(Self { situation, separator: table.separator(), row: table.row(position), other })
    }

    fn predicate(&self) -> &str {
        predicate_of(&self.row.fact)
    }

    /// A fact to go by, which is not the one that is asked for.
    fn sample(&self) -> String {
        let instance = self.situation.instance;
        let noun = instance.objective.noun();
        let Some(UtilRow { values, utility, fact, .. }) = &self.other else {
            let number = instance.format_utility(7);
            return format!(
                "In a table called t, the row for y = red with the {noun} {number} would be t(7,red)."
            );
        };
        let values: Vec<_> = self.separator.iter().copied().zip(values.iter().cloned()).collect();
        let values = words::assignment(instance, &values);
        let number = instance.format_utility(*utility);
        format!("For example, the row for {values} with the {noun} {number} is {fact}")
    }

    /// The first thing that is wrong with the fact that was typed, if anything is.
    fn fault(&self, name: &str, arguments: &[Value]) -> Option<String> {
        if name != self.predicate() {
            return Some(format!("The predicate is {}, not {name}.", self.predicate()));
        }
        let instance = self.situation.instance;
        let noun = instance.objective.noun();
        let variables = words::variables(instance, &self.separator);
        let right = [&[Value::Int(self.row.utility)], &self.row.values[..]].concat();
        if arguments.len() != right.len() {
            return Some(format!(
                "You wrote {}. It takes {}: the {noun}, and one for each of {variables}.",
                count(arguments.len(), "argument"),
                right.len()
            ));
        }
        let wrong = (0..right.len()).find(|&position| arguments[position] != right[position])?;
        let typed = &arguments[wrong];
        let is_shuffled =
            right.iter().all(|value| occurrences(value, arguments) == occurrences(value, &right));
        let fault = if wrong == 0 && is_shuffled {
            format!("The {noun} comes first, and then the values.")
        } else if wrong == 0 {
            format!("The first argument is the row's {noun}, and that is not {typed}.")
        } else if is_shuffled {
            format!("The values stand in the order of the columns: {variables}.")
        } else {
            format!(
                "Argument {} is the value of {}, and in this row that is not {typed}.",
                wrong + 1,
                instance[self.separator[wrong - 1]].name
            )
        };
        Some(fault)
    }
}

fn occurrences(value: &Value, values: &[Value]) -> usize {
    values.iter().filter(|other| *other == value).count()
}

fn predicate_of(fact: &str) -> &str {
    fact.split('(').next().unwrap_or_default()
}

/// The predicate and the arguments of `text`, read as ASP reads them. The full stop is optional.
fn read(text: &str) -> Option<(String, Vec<Value>)> {
    let value = parse_value(text.trim().strip_suffix('.').unwrap_or(text))?;
    let Value::Function(atom) = &value else { return None };
    Some((predicate_of(&value.to_string()).to_owned(), atom.arguments().to_vec()))
}

impl Question for Fact<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let instance = situation.instance;
        let mut cells: Vec<String> = self.row.values.iter().map(Value::to_string).collect();
        cells.push(instance.format_utility(self.row.utility));
        let scale = match instance.decimals {
            0 => String::new(),
            places => format!(
                " ASP has only integers, so the {} is multiplied by {}.",
                instance.objective.noun(),
                group_digits(10u64.pow(places))
            ),
        };
        Prompt {
            question: format!("Write this row of {}'s table as a fact.", situation.me),
            detail: format!("Its predicate is {}.{scale} {}", self.predicate(), self.sample()),
            form: Form::Fact,
            materials: vec![Material {
                title: "The row".to_owned(),
                columns: columns(situation, &self.separator),
                rows: vec![cells],
            }],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let text = match answer {
            Answer::Texts(texts) if texts.len() == 1 && !texts[0].trim().is_empty() => &texts[0],
            _ => return incomplete("Type the fact."),
        };
        // A typographic minus is forgiven, but only as a second try: inside a quoted value it must
        // stay as it is.
        let fact = read(text).or_else(|| read(&text.replace(['−', '–'], "-")));
        let Some((name, arguments)) = fact else {
            return incomplete(
                "That is not one fact. A fact looks like name(1,red). with whole numbers and no \
                 variables.",
            );
        };
        match self.fault(&name, &arguments) {
            Some(fault) => Err(vec![Finding::new(Mistake::Other, fault)]),
            None => Ok(format!(
                "The UTIL message is one such fact for each allowed row: {}",
                self.row.fact
            )),
        }
    }

    fn hints(&self) -> [String; 3] {
        // A table has its number last, and a fact has it first.
        let mut names = columns(&self.situation, &self.separator);
        names.rotate_right(1);
        let form = "A fact is the predicate, and then its arguments in parentheses. The columns' \
                    names are not in it.";
        [
            form.to_owned(),
            format!("The number comes first: {}({}).", self.predicate(), names.join(", ")),
            self.row.fact.clone(),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Texts(vec![self.row.fact.clone()])
    }
}
