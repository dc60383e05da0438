//! An agent's choices for one combination of its separator, each with its terms. From these follow
//! the worked arithmetic, and what each of the usual mistakes would give.

use dpop_asp::Value;
use dpop_model::{Domain, Objective, VarId, format_utility};
use dpop_solver::Source;

use super::FORBIDDEN;
use super::question::Situation;
use crate::describe_source;
use crate::words::{self, list};

/// Nobody works out more choices than this by hand.
pub(super) const MAX_CHOICES: usize = 250;
/// A formula lists at most so many choices.
const MAX_LISTED: usize = 8;

pub(super) type Assignment = Vec<(VarId, Value)>;

/// A value for each of the agent's own variables.
pub(super) struct Choice {
    pub values: Assignment,
    /// One for each source. `None` is forbidden.
    pub terms: Vec<Option<i64>>,
}

/// Which of the sources are added up. Only [`Counted::All`] is right.
#[derive(Clone, Copy)]
pub(super) enum Counted {
    All,
    /// The agent's constraints, without its children's tables.
    Own,
    AllBut(Source),
}

impl Counted {
    fn includes(self, source: Source) -> bool {
        match self {
            Self::All => true,
            Self::Own => matches!(source, Source::Constraint(_)),
            Self::AllBut(left_out) => source != left_out,
        }
    }
}

pub(super) struct Sums<'a> {
    pub situation: &'a Situation<'a>,
    /// The values of the separator.
    pub given: Assignment,
    pub sources: Vec<Source>,
    pub choices: Vec<Choice>,
    /// What the run's table has for `given`.
    pub best: Option<i128>,
}

/// How many choices the agent has.
pub(super) fn count_choices(situation: &Situation) -> usize {
    Domain::count_combinations(&situation.instance.domains(&situation.own()))
}

impl<'a> Sums<'a> {
    /// `None` if the choices are too many.
    pub(super) fn new(situation: &'a Situation<'a>, given: &[(VarId, Value)]) -> Option<Self> {
        if count_choices(situation) > MAX_CHOICES {
            return None;
        }
        let run = situation.run;
        let sources = run.sources(situation.agent);
        let own = situation.own();
        let mut choices = Vec::new();
        for values in Domain::combinations(run.instance.domains(&own)) {
            let values: Assignment = own.iter().copied().zip(values).collect();
            let assignment = [given, &values].concat();
            let mut terms = Vec::new();
            for &source in &sources {
                terms.push(run.utility_of(source, &assignment)?);
            }
            choices.push(Choice { values, terms });
        }
        // The agent's own table is read as its parent would read it.
        let best = run.utility_of(Source::Child(situation.agent), given)?.map(i128::from);
        Some(Self { situation, given: given.to_vec(), sources, choices, best })
    }

    fn terms(&self, choice: &Choice, counted: Counted) -> impl Iterator<Item = Option<i64>> {
        let terms = self.sources.iter().zip(&choice.terms);
        terms.filter(move |(source, _)| counted.includes(**source)).map(|(_, term)| *term)
    }

    /// `None` if one of the `counted` terms is forbidden.
    pub(super) fn sum(&self, choice: &Choice, counted: Counted) -> Option<i128> {
        self.terms(choice, counted).map(|term| term.map(i128::from)).sum()
    }

    pub(super) fn is_allowed(&self, choice: &Choice) -> bool {
        self.sum(choice, Counted::All).is_some()
    }

    /// The sum of each choice that the `counted` terms allow.
    pub(super) fn allowed_sums(&self, counted: Counted) -> impl Iterator<Item = i128> {
        self.choices.iter().filter_map(move |choice| self.sum(choice, counted))
    }

    pub(super) fn best_sum(&self, counted: Counted) -> Option<i128> {
        match self.situation.instance.objective {
            Objective::Max => self.allowed_sums(counted).max(),
            Objective::Min => self.allowed_sums(counted).min(),
        }
    }

    pub(super) fn worst_sum(&self) -> Option<i128> {
        match self.situation.instance.objective {
            Objective::Max => self.allowed_sums(Counted::All).min(),
            Objective::Min => self.allowed_sums(Counted::All).max(),
        }
    }

    /// The choices whose whole sum is `total`.
    pub(super) fn giving(&self, total: Option<i128>) -> Vec<&Choice> {
        self.choices.iter().filter(|choice| self.sum(choice, Counted::All) == total).collect()
    }

    pub(super) fn has_constraint(&self) -> bool {
        self.sources.iter().any(|source| matches!(source, Source::Constraint(_)))
    }

    /// Whether `choice` is the best for the agent's own constraints. That says something only of an
    /// agent that has both a constraint and a child.
    pub(super) fn is_locally_best(&self, choice: &Choice) -> bool {
        let has_child = self.sources.iter().any(|source| matches!(source, Source::Child(_)));
        let own_sum = self.sum(choice, Counted::Own);
        self.has_constraint()
            && has_child
            && own_sum.is_some()
            && own_sum == self.best_sum(Counted::Own)
    }

    pub(super) fn number(&self, number: i128) -> String {
        format_utility(number, self.situation.instance.decimals)
    }

    /// `None` is forbidden.
    pub(super) fn total(&self, total: Option<i128>) -> String {
        total.map_or(FORBIDDEN.to_owned(), |total| self.number(total))
    }

    /// Such as `20 + 25`, or `20 + (-5)`.
    fn addition(&self, choice: &Choice, counted: Counted) -> String {
        let mut terms = Vec::new();
        for term in self.terms(choice, counted).flatten() {
            let number = self.number(term.into());
            let follows_plus = !terms.is_empty();
            terms.push(if follows_plus && term < 0 { format!("({number})") } else { number });
        }
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    }

    /// Such as `max(20 + 25, 3 + 40) = 45`. Of many choices, only the best are written.
    pub(super) fn formula(&self, counted: Counted) -> String {
        let best = self.best_sum(counted);
        let mut shown: Vec<&Choice> =
            self.choices.iter().filter(|choice| self.sum(choice, counted).is_some()).collect();
        let is_cut = shown.len() > MAX_LISTED;
        if is_cut {
            shown.retain(|choice| self.sum(choice, counted) == best);
            shown.truncate(MAX_LISTED);
        }
        let mut additions: Vec<String> =
            shown.iter().map(|choice| self.addition(choice, counted)).collect();
        if is_cut {
            additions.push("…".to_owned());
        }
        let fold = self.situation.instance.objective;
        format!("{fold}({}) = {}", additions.join(", "), self.total(best))
    }

    pub(super) fn describe(&self, values: &[(VarId, Value)]) -> String {
        words::assignment(self.situation.instance, values)
    }

    /// The names of the sources that forbid `choice`.
    fn forbidders(&self, choice: &Choice) -> String {
        let forbidding = self.sources.iter().zip(&choice.terms).filter(|(_, term)| term.is_none());
        list(forbidding.map(|(&source, _)| describe_source(self.situation.run, source)))
    }

    /// Such as `x2 = 0 gives 20 + 25 = 45`, or what forbids `choice`.
    pub(super) fn worked(&self, choice: &Choice) -> String {
        let values = self.describe(&choice.values);
        let addition = self.addition(choice, Counted::All);
        match self.sum(choice, Counted::All) {
            Some(_) if choice.terms.len() < 2 => format!("{values} gives {addition}"),
            Some(sum) => format!("{values} gives {addition} = {}", self.number(sum)),
            None => format!("{values} is forbidden by {}", self.forbidders(choice)),
        }
    }

    /// Each choice, worked. If they are too many, a few are, and the allowed ones come first.
    pub(super) fn all_worked(&self) -> String {
        let mut shown: Vec<&Choice> = self.choices.iter().collect();
        let is_cut = shown.len() > MAX_LISTED;
        if is_cut {
            shown.sort_by_key(|choice| !self.is_allowed(choice));
            shown.truncate(MAX_LISTED);
        }
        let mut worked: Vec<String> = shown.iter().map(|choice| self.worked(choice)).collect();
        if is_cut {
            worked.push("and so on".to_owned());
        }
        worked.join("; ")
    }

    pub(super) fn source_names(&self) -> String {
        list(self.sources.iter().map(|&source| describe_source(self.situation.run, source)))
    }
}
