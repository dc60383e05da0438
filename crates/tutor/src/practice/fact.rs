//! How is a row written as a fact?

use dpop_asp::{Value, parse_value};
use dpop_model::SeededRng;
use dpop_model::VarId;
use dpop_solver::{Table, UtilRow};

use super::question::{Question, Situation, incomplete};
use super::sheet::{Answer, Finding, Form, Material, Mistake, Prompt, Verdict};
use super::sums::columns;
use crate::words::{self, count, group_digits};

pub(super) struct Fact<'a> {
    at: Situation<'a>,
    separator: Vec<VarId>,
    row: UtilRow,
    /// Another row of the table, if it has one.
    other: Option<UtilRow>,
}

impl<'a> Fact<'a> {
    /// `None` if the agent sends no row.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let table = at
            .run
            .notebook(at.agent)
            .programs
            .util_message()
            .filter(|table| table.rows() > 0 && at.state().parent.is_some())?;
        let position = SeededRng::new(at.seed).below(table.rows());
        Some(Self {
            separator: table.separator(),
            row: table.row(position),
            other: (table.rows() > 1).then(|| table.row((position + 1) % table.rows())),
            at,
        })
    }

    fn predicate(&self) -> &str {
        self.row.fact.split('(').next().unwrap_or_default()
    }

    /// A fact to go by, which is not the one that is asked for.
    fn sample(&self) -> String {
        let instance = self.at.instance;
        let noun = self.at.instance.objective.noun();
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

    /// The predicate and the arguments of `text`, read as ASP reads them.
    fn read(text: &str) -> Option<(String, Vec<Value>)> {
        let Value::Function(atom) = parse_value(text.trim().strip_suffix('.').unwrap_or(text))?
        else {
            return None;
        };
        let spelled = Value::Function(atom.clone()).to_string();
        Some((spelled.split('(').next()?.to_owned(), atom.arguments().to_vec()))
    }

    fn fault(&self, name: &str, arguments: &[Value]) -> Option<String> {
        let UtilRow { values, utility, .. } = &self.row;
        let instance = self.at.instance;
        let right = [&[Value::Int(*utility)], &values[..]].concat();
        let noun = instance.objective.noun();
        let variables = words::variables(instance, &self.separator);
        let is_shuffled = right.iter().all(|one| {
            arguments.iter().filter(|other| *other == one).count()
                == right.iter().filter(|other| *other == one).count()
        });
        Some(match arguments {
            _ if name != self.predicate() => {
                format!("The predicate is {}, not {name}.", self.predicate())
            }
            _ if *arguments == right => return None,
            _ if arguments.len() != right.len() => {
                format!(
                    "You wrote {}. It takes {}: the {noun}, and one for each of {variables}.",
                    count(arguments.len(), "argument"),
                    right.len()
                )
            }
            [first, ..] if *first != right[0] && is_shuffled => {
                format!("The {noun} comes first, and then the values.")
            }
            [first, ..] if *first != right[0] => {
                format!("The first argument is the row's {noun}, and that is not {first}.")
            }
            _ if is_shuffled => {
                format!("The values stand in the order of the columns: {variables}.")
            }
            _ => {
                let wrong = (1..right.len()).find(|&at| arguments[at] != right[at])?;
                format!(
                    "Argument {} is the value of {}, and in this row that is not {}.",
                    wrong + 1,
                    instance[self.separator[wrong - 1]].name,
                    arguments[wrong]
                )
            }
        })
    }
}

impl Question for Fact<'_> {
    fn prompt(&self) -> Prompt {
        let at = &self.at;
        let cells = self
            .row
            .values
            .iter()
            .map(Value::to_string)
            .chain([at.instance.format_utility(self.row.utility)]);
        let scale = match at.instance.decimals {
            0 => String::new(),
            places => format!(
                " ASP has only integers, so the {} is multiplied by {}.",
                at.instance.objective.noun(),
                group_digits(10u64.pow(places))
            ),
        };
        Prompt {
            question: format!("Write this row of {}'s table as a fact.", at.me),
            detail: format!("Its predicate is {}.{scale} {}", self.predicate(), self.sample()),
            form: Form::Fact,
            materials: vec![Material {
                title: "The row".to_owned(),
                columns: columns(at, &self.separator),
                rows: vec![cells.collect()],
            }],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let text = match answer {
            Answer::Texts(texts) if texts.len() == 1 && !texts[0].trim().is_empty() => {
                texts[0].replace(['−', '–'], "-")
            }
            _ => return incomplete("Type the fact."),
        };
        // A minus sign inside a quoted value is not a typing aid, and must stay as it is.
        let as_typed = if let Answer::Texts(texts) = answer { Self::read(&texts[0]) } else { None };
        let Some((name, arguments)) = as_typed.or_else(|| Self::read(&text)) else {
            return incomplete(
                "That is not one fact. A fact looks like name(1,red). with whole numbers and no variables.",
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
        let mut names = columns(&self.at, &self.separator);
        names.rotate_right(1);
        [
            "A fact is the predicate, and then its arguments in parentheses. The columns' names are not in it.".to_owned(),
            format!("The number comes first: {}({}).", self.predicate(), names.join(", ")),
            self.row.fact.clone(),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Texts(vec![self.row.fact.clone()])
    }
}
