//! An agent's choices for one combination of its separator, each with its terms. From these follow
//! the worked arithmetic, and what each of the usual mistakes would give.

use dpop_asp::Value;
use dpop_model::{Domain, Objective, VarId, format_utility};
use dpop_solver::Source;

use super::question::Situation;
use super::sheet::{FORBIDDEN, Material};
use crate::describe_source;
use crate::words::{self, list};

/// Nobody works out more choices than this by hand.
pub(super) const MAX_CHOICES: usize = 250;
/// Of a table with more rows, only those that matter are shown.
const MAX_WHOLE: usize = 16;
/// A formula lists at most so many choices.
const MAX_LISTED: usize = 8;

pub(super) type Assignment = Vec<(VarId, Value)>;

pub(super) struct Choice {
    pub values: Assignment,
    /// One for each source. `None` is forbidden.
    pub terms: Vec<Option<i64>>,
}

/// Which of the sources are added up.
pub(super) type Counted<'a> = &'a dyn Fn(Source) -> bool;

pub(super) const ALL: Counted = &|_| true;
pub(super) const OWN: Counted = &|source| matches!(source, Source::Constraint(_));

pub(super) struct Sums<'a> {
    pub at: &'a Situation<'a>,
    pub given: Assignment,
    pub sources: Vec<Source>,
    pub choices: Vec<Choice>,
    /// What the run's table has for `given`.
    pub best: Option<i128>,
}

/// How many choices the agent has.
pub(super) fn count_choices(at: &Situation) -> usize {
    Domain::count_combinations(&at.instance.domains(&at.own()))
}

impl<'a> Sums<'a> {
    /// `None` if they are too many.
    pub(super) fn new(at: &'a Situation<'a>, given: &[(VarId, Value)]) -> Option<Self> {
        let sources = at.run.sources(at.agent);
        let own = at.own();
        let choice = |values: Vec<Value>| {
            let values: Assignment = own.iter().copied().zip(values).collect();
            let all = [given, &values].concat();
            let terms = sources
                .iter()
                .map(|&source| at.run.utility_of(source, &all))
                .collect::<Option<_>>()?;
            Some(Choice { values, terms })
        };
        let all = (count_choices(at) <= MAX_CHOICES)
            .then(|| Domain::combinations(at.instance.domains(&own)))?;
        let choices = all.map(choice).collect::<Option<_>>()?;
        let best = at.run.utility_of(Source::Child(at.agent), given)?.map(i128::from);
        Some(Self { at, given: given.to_vec(), sources, choices, best })
    }

    fn terms<'b>(
        &'b self,
        choice: &'b Choice,
        counted: Counted<'b>,
    ) -> impl Iterator<Item = Option<i64>> + use<'b, 'a> {
        self.sources
            .iter()
            .zip(&choice.terms)
            .filter(|(source, _)| counted(**source))
            .map(|(_, term)| *term)
    }

    pub(super) fn sum(&self, choice: &Choice, counted: Counted) -> Option<i128> {
        self.terms(choice, counted).map(|term| term.map(i128::from)).sum()
    }

    pub(super) fn allowed(&self, counted: Counted) -> Vec<i128> {
        self.choices.iter().filter_map(|choice| self.sum(choice, counted)).collect()
    }

    /// The best sum of the `counted` terms, or the worst.
    pub(super) fn extreme(&self, counted: Counted, is_best: bool) -> Option<i128> {
        let sums = self.allowed(counted).into_iter();
        if (self.at.instance.objective == Objective::Max) == is_best {
            sums.max()
        } else {
            sums.min()
        }
    }

    /// Whether `choice` is the best for the agent's own constraints, which it must have, beside a child.
    pub(super) fn is_locally_best(&self, choice: &Choice) -> bool {
        let has_both =
            self.sources.iter().any(|&one| OWN(one)) && !self.sources.iter().all(|&one| OWN(one));
        has_both
            && self.sum(choice, OWN).is_some()
            && self.sum(choice, OWN) == self.extreme(OWN, true)
    }

    pub(super) fn number(&self, number: i128) -> String {
        format_utility(number, self.at.instance.decimals)
    }

    /// Such as `20 + 25`.
    pub(super) fn addition(&self, choice: &Choice, counted: Counted) -> String {
        let term = |(at, term): (usize, i64)| match self.number(term.into()) {
            negative if at > 0 && term < 0 => format!("({negative})"),
            number => number,
        };
        let terms: Vec<String> =
            self.terms(choice, counted).flatten().enumerate().map(term).collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    }

    /// Such as `max(20 + 25, 3 + 40) = 45`. Of many choices, only the best are written.
    pub(super) fn formula(&self, counted: Counted) -> String {
        let best = self.extreme(counted, true);
        let mut allowed: Vec<&Choice> =
            self.choices.iter().filter(|choice| self.sum(choice, counted).is_some()).collect();
        let is_cut = allowed.len() > MAX_LISTED;
        allowed.retain(|choice| !is_cut || self.sum(choice, counted) == best);
        let additions =
            allowed.iter().take(MAX_LISTED).map(|choice| self.addition(choice, counted));
        let additions: Vec<String> = additions.chain(is_cut.then(|| "…".to_owned())).collect();
        format!(
            "{}({}) = {}",
            self.at.instance.objective,
            additions.join(", "),
            best.map_or(FORBIDDEN.to_owned(), |best| self.number(best))
        )
    }

    pub(super) fn describe(&self, values: &[(VarId, Value)]) -> String {
        words::assignment(self.at.instance, values)
    }

    /// The sources that forbid `choice`.
    pub(super) fn forbidders(&self, choice: &Choice) -> String {
        let forbidding = self.sources.iter().zip(&choice.terms).filter(|(_, term)| term.is_none());
        list(forbidding.map(|(&source, _)| describe_source(self.at.run, source)))
    }

    /// Such as `x2 = 0 gives 20 + 25 = 45`, or what forbids it.
    pub(super) fn worked(&self, choice: &Choice) -> String {
        let values = self.describe(&choice.values);
        let addition = self.addition(choice, ALL);
        match self.sum(choice, ALL) {
            Some(_) if choice.terms.len() < 2 => format!("{values} gives {addition}"),
            Some(sum) => format!("{values} gives {addition} = {}", self.number(sum)),
            None => format!("{values} is forbidden by {}", self.forbidders(choice)),
        }
    }

    /// The same for a few choices. If they are too many, the allowed ones come first.
    pub(super) fn all_worked(&self) -> String {
        let is_cut = self.choices.len() > MAX_LISTED;
        let mut choices: Vec<&Choice> = self.choices.iter().collect();
        choices.sort_by_key(|choice| is_cut && self.sum(choice, ALL).is_none());
        let worked = choices.into_iter().take(MAX_LISTED).map(|choice| self.worked(choice));
        worked.chain(is_cut.then(|| "and so on".to_owned())).collect::<Vec<_>>().join("; ")
    }

    pub(super) fn source_names(&self) -> String {
        list(self.sources.iter().map(|&source| describe_source(self.at.run, source)))
    }
}

/// The agent's constraints and its children's tables, with at least the rows that `needed` reads.
pub(super) fn materials(at: &Situation, needed: &[Sums]) -> Vec<Material> {
    let material = |source: Source| {
        let variables = at.run.variables_of(source);
        let domains = at.instance.domains(&variables);
        let is_whole = Domain::count_combinations(&domains) <= MAX_WHOLE;
        let mut rows: Vec<Vec<Value>> =
            if is_whole { Domain::combinations(domains.clone()).collect() } else { Vec::new() };
        for (sums, choice) in needed
            .iter()
            .filter(|_| !is_whole)
            .flat_map(|sums| sums.choices.iter().map(move |choice| (sums, choice)))
        {
            let value = |id: &VarId| {
                Some(sums.given.iter().chain(&choice.values).find(|pair| pair.0 == *id)?.1.clone())
            };
            rows.push(variables.iter().filter_map(value).collect());
        }
        rows.sort_by_cached_key(|row| {
            domains
                .iter()
                .zip(row)
                .map(|(domain, value)| domain.position(value))
                .collect::<Vec<_>>()
        });
        rows.dedup();
        let is_long = rows.len() > MAX_WHOLE;
        let line = |row: Vec<Value>| {
            let term = at.run.utility_of(
                source,
                &variables.iter().copied().zip(row.clone()).collect::<Vec<_>>(),
            )?;
            let number = term
                .map(|term| at.instance.format_utility(term))
                .or((!is_long).then(|| FORBIDDEN.to_owned()))?;
            Some(row.iter().map(Value::plain).chain([number]).collect())
        };
        let extent = match (is_whole, is_long) {
            (true, _) => "",
            (_, false) => ", where it matters here",
            (_, true) => ", where it matters here and is not forbidden",
        };
        Material {
            title: format!("{}{extent}", describe_source(at.run, source)),
            columns: columns(at, &variables),
            rows: rows.into_iter().filter_map(line).collect(),
        }
    };
    at.run.sources(at.agent).into_iter().map(material).collect()
}

/// The names of `variables`, and then that of the number.
pub(super) fn columns(at: &Situation, variables: &[VarId]) -> Vec<String> {
    variables
        .iter()
        .map(|&id| at.instance[id].name.to_string())
        .chain([at.instance.objective.noun().to_owned()])
        .collect()
}
