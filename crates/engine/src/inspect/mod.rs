//! Answers the inspector's questions about one run. Nothing from a later step is ever shown.

mod agent;
mod choices;
mod constraint;
mod diagram;
mod filter;
mod join;
mod listing;
mod matrix;
mod messages;
mod overview;
mod program;
mod round;
mod search_step;
mod tree_phase;
mod util;
mod window;
mod work;

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{Run, StepKind};
use dpop_tutor::{count, group_digits, list};

use crate::wire::{Grid, Positions, Query, Row, Section, Tab};

/// A grid that does not scroll has at most this many rows.
const MAX_GRID_ROWS: usize = 300;

/// A run, and the last few things that were derived from it. Scrolling asks for those many times
/// a second.
pub(crate) struct Inspector {
    pub run: Run,
    /// What the instance's text says about its names.
    names: Option<String>,
    /// The best total, if the run has rounds and that was cheap to find.
    optimum: Option<f64>,
    /// An agent's join, for the positions at which its separator is held.
    join: Memo<(AgentId, Positions), Option<join::Join>>,
    /// The reason for one row of an agent's table.
    why: Memo<(AgentId, Positions), Option<Section>>,
    /// The rows of an agent's table that match what is typed above its columns.
    matches: Memo<(AgentId, Vec<String>), Vec<u32>>,
    /// The sections that show the solution.
    result: Memo<(), Vec<Section>>,
}

impl Inspector {
    pub(crate) fn new(run: Run, names: Option<String>, optimum: Option<f64>) -> Self {
        Self {
            run,
            names,
            optimum,
            join: Memo::new(),
            why: Memo::new(),
            matches: Memo::new(),
            result: Memo::new(),
        }
    }

    /// The blocks for the page, which shows only the start of a long grid.
    pub(crate) fn inspect(&self, query: &Query) -> Vec<Section> {
        let mut sections = self.inspect_uncut(query);
        // Where the chart is not the subject, it stays at hand.
        if query.tab == Tab::Table && query.focus.agent.is_some() {
            sections.extend(self.chart(query.step));
        }
        for section in &mut sections {
            if let Section::Grid(grid) = section {
                shorten(grid);
            }
        }
        sections
    }

    /// Like [`Self::inspect`], but with every row of each grid, and no chart beside an agent.
    pub(crate) fn inspect_uncut(&self, query: &Query) -> Vec<Section> {
        if query.tab == Tab::Constraints {
            self.first_constraints(query)
        } else if let Some(agent) = query.focus.agent {
            self.agent(agent, query)
        } else if let StepKind::Round { round } = self.run.steps()[query.step].kind {
            self.round(round, query)
        } else if query.step + 1 < self.run.steps().len() {
            self.problem(query)
        } else {
            self.result(query)
        }
    }

    /// What must be said beside ASP text, if its numbers are not in the problem's own units.
    pub(crate) fn remark_on_scale(&self) -> Option<String> {
        let decimals = self.run.instance.decimals;
        if decimals == 0 {
            return None;
        }
        let factor = group_digits(10u64.pow(decimals));
        Some(format!(
            "ASP has only integers, so its facts and rules have each number times {factor}."
        ))
    }

    fn name(&self, agent: AgentId) -> String {
        self.run.instance[agent].name.to_string()
    }

    /// Such as `a1, a2 and a3`.
    fn agent_list(&self, agents: &[AgentId]) -> String {
        list(agents.iter().map(|&agent| self.name(agent)))
    }

    fn names(&self, variables: &[VarId]) -> Vec<String> {
        variables.iter().map(|&id| self.run.instance[id].name.to_string()).collect()
    }

    /// The names of `variables`, and then that of the number.
    fn table_columns(&self, variables: &[VarId]) -> Vec<String> {
        let mut columns = self.names(variables);
        columns.push(self.run.instance.objective.noun().to_owned());
        columns
    }

    /// The values at these `positions` of the `variables`' domains. Variables beyond the last
    /// position are left out.
    fn assignment(&self, variables: &[VarId], positions: &[usize]) -> Vec<(VarId, Value)> {
        let mut assignment = Vec::new();
        for (&id, &position) in variables.iter().zip(positions) {
            assignment.push((id, self.run.instance[id].domain.value(position)));
        }
        assignment
    }

    /// Where these `values` stand in the `variables`' domains.
    fn positions(&self, variables: &[VarId], values: &[Value]) -> Positions {
        let pairs = variables.iter().zip(values);
        pairs.filter_map(|(&id, value)| self.run.instance[id].domain.position(value)).collect()
    }
}

/// Replaces the later rows of a long grid by one that counts them.
fn shorten(grid: &mut Grid) {
    // Hiding a single row would save nothing.
    if grid.rows.len() <= MAX_GRID_ROWS + 2 {
        return;
    }
    // The last row stays, as it may be a total.
    let hidden = MAX_GRID_ROWS..grid.rows.len() - 1;
    let mut gap = Row { cells: vec![String::new(); grid.columns.len()], ..Row::default() };
    gap.cells[0] = format!("… {}", count(hidden.len(), "more row"));
    grid.rows.splice(hidden, [gap]);
}

/// The value that was last worked out, and what it was for.
struct Memo<Key, T>(RefCell<Option<(Key, Rc<T>)>>);

impl<Key: PartialEq, T> Memo<Key, T> {
    fn new() -> Self {
        Self(RefCell::new(None))
    }

    fn get(&self, key: Key, work_out: impl FnOnce() -> T) -> Rc<T> {
        // A value for another key is dropped first, so that the two never take up memory together.
        let last = self.0.take().filter(|(last_key, _)| *last_key == key);
        let value = match last {
            Some((_, value)) => value,
            None => Rc::new(work_out()),
        };
        self.0.replace(Some((key, value.clone())));
        value
    }
}

fn heading(text: impl Into<String>) -> Section {
    Section::Heading(text.into())
}

fn note(text: impl Into<String>) -> Section {
    Section::Note(text.into())
}

fn row<const N: usize>(cells: [String; N]) -> Row {
    Row { cells: cells.into(), ..Row::default() }
}

fn grid(columns: &[&str], rows: Vec<Row>) -> Section {
    Section::Grid(Grid { columns: columns.iter().map(|&name| name.to_owned()).collect(), rows })
}
