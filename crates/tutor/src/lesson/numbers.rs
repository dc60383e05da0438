//! Fills in what stands in braces, from a real run.

use dpop_asp::{Clock, Sources, Value};
use dpop_model::{AgentId, ConstraintId, Domain, Instance, Options, VarId, format_utility};
use dpop_solver::{Conditions, Ending, Limits, Run, Source, Step, StepKind, Table, solve};

use crate::words::{self, group_digits};

const KNOWN: &str = "optimum, value, total, cell, cells, allowed, separator, combinations, rows, size, util, fact, choice, width, largest, sum, sent, messages, programs, disclosed and busiest";

/// An instance, and its runs so far.
pub(super) struct Runs {
    pub text: String,
    instance: Instance,
    runs: Vec<Run>,
    limits: Limits,
    clock: Clock,
}

impl Runs {
    pub(super) fn new(text: String, limits: Limits, clock: Clock) -> Result<Self, String> {
        let mut sources = Sources::default();
        let file = sources.add("the instance", text.clone());
        let time = limits.seconds.map(|seconds| (seconds, clock.clone()));
        let loaded = dpop_formats::read_lp(&sources, &[file], time)
            .map_err(|errors| sources.render(&errors))?;
        Ok(Self { text, instance: loaded.instance, runs: Vec::new(), limits, clock })
    }

    pub(super) fn solve(&mut self, options: &Options) -> Result<&Run, String> {
        if let Some(known) = self.runs.iter().position(|run| run.options == *options) {
            return Ok(&self.runs[known]);
        }
        let run = solve(&self.instance, options, Conditions::new(self.limits, self.clock.clone()))
            .map_err(|mut errors| errors.swap_remove(0).message)?;
        if let Ending::Limit { .. } = *run.ending() {
            return Err(crate::describe_outcome(&run).headline);
        }
        Ok(self.runs.push_mut(run))
    }

    /// `text` on one line for each paragraph, with each `{…}` replaced. `{{` and `}}` are braces.
    pub(super) fn fill(&mut self, text: &str, options: &Options) -> Result<String, String> {
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
        let paragraphs: Vec<String> = paragraphs.map(|lines| lines.join(" ")).collect();
        let text = paragraphs.join("\n");
        let mut filled = String::new();
        let mut rest = text.as_str();
        while let Some((plain, after)) = rest.split_once('{') {
            filled += &plain.replace("}}", "}");
            if let Some(after) = after.strip_prefix('{') {
                filled += "{";
                rest = after;
                continue;
            }
            let (request, after) =
                after.split_once('}').ok_or("a `{` is not closed; write `{{` for a brace")?;
            filled += &self
                .answer(request, options)
                .map_err(|error| format!("in `{{{request}}}`, {error}"))?;
            rest = after;
        }
        Ok(filled + &rest.replace("}}", "}"))
    }

    /// `request` may start with another algorithm, as in `dpop: largest`.
    fn answer(&mut self, request: &str, options: &Options) -> Result<String, String> {
        let mut options = options.clone();
        let mut words: Vec<_> = request.split_whitespace().collect();
        if let Some(name) = words.first().and_then(|word| word.strip_suffix(':')) {
            options
                .set_algorithm(name.parse().map_err(|_| format!("`{name}` is not an algorithm"))?);
            words.remove(0);
        }
        number(self.solve(&options)?, &words)
    }
}

fn number(run: &Run, request: &[&str]) -> Result<String, String> {
    let instance = &run.instance;
    let metrics = &run.metrics;
    let solution = || match run.ending() {
        Ending::Optimal { utility, assignment } => Ok((*utility, assignment)),
        _ => Err("the instance has no solution".to_owned()),
    };
    let look_up =
        |source, at: &[_]| run.utility_of(source, at).ok_or("that is too much work to find out");
    let utility = |number: Option<i128>| {
        number.map_or("forbidden".to_owned(), |number| format_utility(number, instance.decimals))
    };
    let table = |name: &str| {
        run.notebook(agent(run, name)?).tables.table().ok_or(format!("`{name}` has no table"))
    };
    let separator = |name: &str| match run.notebook(agent(run, name)?).programs.program_message() {
        Some(program) => Ok(program.separator()),
        None => table(name).map(Table::separator),
    };
    let costs = || run.program_costs().ok_or("this algorithm has no programs");
    let combinations =
        |variables: &[VarId]| Domain::count_combinations(&instance.domains(variables));
    Ok(match *request {
        ["optimum"] => instance.format_utility(solution()?.0),
        ["value", name] => solution()?.1[variable(run, name)?.0].plain(),
        ["total", ref values @ ..] => {
            let at = assignment(run, &instance.variable_ids().collect::<Vec<_>>(), values)?;
            let terms: Vec<_> = instance
                .constraint_ids()
                .map(|id| look_up(Source::Constraint(id), &at))
                .collect::<Result<_, _>>()?;
            utility(terms.into_iter().map(|term| term.map(i128::from)).sum())
        }
        ["cell", name, ref values @ ..] => {
            let id = constraint(run, name)?;
            utility(
                look_up(
                    Source::Constraint(id),
                    &assignment(run, &instance[id].variables(), values)?,
                )?
                .map(i128::from),
            )
        }
        ["cells", name] => {
            group_digits(combinations(&instance[constraint(run, name)?].variables()))
        }
        ["allowed", name] => {
            let id = constraint(run, name)?;
            let variables = instance[id].variables();
            if combinations(&variables) > 10_000 {
                return Err("the constraint has over 10,000 combinations".to_owned());
            }
            let at = |values: Vec<Value>| variables.iter().copied().zip(values).collect::<Vec<_>>();
            let all = Domain::combinations(instance.domains(&variables));
            let cells: Vec<_> = all
                .map(|values| look_up(Source::Constraint(id), &at(values)))
                .collect::<Result<_, _>>()?;
            group_digits(cells.iter().flatten().count())
        }
        ["separator", name] => words::variables(instance, &separator(name)?),
        ["combinations", name] => group_digits(combinations(&separator(name)?)),
        ["rows", name] => group_digits(table(name)?.rows()),
        ["size", name] => {
            let sender = agent(run, name)?;
            let size = |step: &Step| match step.kind {
                StepKind::Util { child, size, .. } | StepKind::Program { child, size, .. }
                    if child == sender =>
                {
                    Some(size)
                }
                _ => None,
            };
            group_digits(
                run.steps().iter().find_map(size).ok_or(format!("`{name}` sends no table"))?,
            )
        }
        [kind @ ("util" | "fact" | "choice"), name, ref values @ ..] => {
            let id = agent(run, name)?;
            let given = assignment(run, &separator(name)?, values)?;
            let missing = || format!("`{name}` has no such {kind}");
            match kind {
                "util" => utility(look_up(Source::Child(id), &given)?.map(i128::from)),
                "fact" => {
                    let facts = run.notebook(id).programs.util_message().ok_or_else(missing)?;
                    let values: Vec<_> = given.into_iter().map(|pair| pair.1).collect();
                    facts
                        .row(facts.position_of(&values).ok_or_else(missing)?)
                        .fact
                        .trim_end_matches('.')
                        .to_owned()
                }
                _ => {
                    let rows =
                        run.join(id, &given, usize::MAX).map_or(Vec::new(), |join| join.rows);
                    words::list(
                        rows.iter()
                            .find(|row| row.best)
                            .ok_or_else(missing)?
                            .own
                            .iter()
                            .map(Value::plain),
                    )
                }
            }
        }
        ["width"] => group_digits(metrics.induced_width),
        ["largest"] => group_digits(metrics.util_size_largest),
        ["sum"] => group_digits(metrics.util_size_total),
        ["sent"] => group_digits(metrics.util_rows),
        ["programs"] => group_digits(costs()?.programs),
        ["disclosed"] => group_digits(costs()?.disclosed_constraints),
        ["busiest"] => costs()?.busiest_percent().to_string(),
        ["messages"] => group_digits(metrics.messages.total()),
        _ => {
            return Err(format!(
                "that is nothing to ask of a run, or has the wrong arguments; there are {KNOWN}"
            ));
        }
    })
}

pub(super) fn agent(run: &Run, name: &str) -> Result<AgentId, String> {
    run.instance.find_agent(name).ok_or(format!("`{name}` is not an agent"))
}

fn variable(run: &Run, name: &str) -> Result<VarId, String> {
    run.instance
        .variable_ids()
        .find(|&id| run.instance[id].name.is_called(name))
        .ok_or(format!("`{name}` is not a variable"))
}

fn constraint(run: &Run, name: &str) -> Result<ConstraintId, String> {
    run.instance
        .constraint_ids()
        .find(|&id| run.instance[id].name.is_called(name))
        .ok_or(format!("`{name}` is not a constraint"))
}

fn assignment(
    run: &Run,
    variables: &[VarId],
    values: &[&str],
) -> Result<Vec<(VarId, Value)>, String> {
    if values.len() != variables.len() {
        return Err(format!(
            "it takes {}, for {}",
            words::count(variables.len(), "value"),
            words::variables(&run.instance, variables)
        ));
    }
    let pair = |(&id, &text): (&VarId, &&str)| {
        let value = run.instance[id].domain.values().find(|value| value.plain() == text);
        Ok((id, value.ok_or(format!("`{text}` is not a value of {}", run.instance[id].name))?))
    };
    variables.iter().zip(values).map(pair).collect()
}
