//! Writes an instance as an `.lp` file.

use dpop_asp::ast::{Rule, Statement};
use dpop_asp::{Relation, Value};
use dpop_model::vocabulary::{FORMULA, INITIAL_VALUE, declare_constraint, declare_variable, fact};
use dpop_model::{Agent, ConstraintId, Instance, Name, Utilities, Variable};

/// Short facts share a line up to this many characters.
pub(super) const LINE_WIDTH: usize = 100;

/// The text of an `.lp` file that reads back as the same instance.
pub fn write_lp(instance: &Instance) -> String {
    let mut text = String::new();
    for line in lines(instance) {
        let mut width = 0;
        for statement in line.iter().map(ToString::to_string) {
            if width > 0 && width + statement.len() >= LINE_WIDTH {
                text.push('\n');
                width = 0;
            } else if width > 0 {
                text.push(' ');
                width += 1;
            }
            width += statement.len();
            text.push_str(&statement);
        }
        text.push('\n');
    }
    format!("{}\n", text.trim_end())
}

/// The statements that stand side by side on each line. An empty line parts two sections.
pub(super) fn lines(instance: &Instance) -> Vec<Vec<Statement>> {
    let mut lines = Lines::default();
    for setting in settings(instance) {
        lines.add(vec![setting]);
    }
    lines.gap();
    for agent in &instance.agents {
        lines.add(agent_line(agent));
    }
    lines.gap();
    for variable in &instance.variables {
        lines.add(variable_line(instance, variable));
    }
    for id in instance.constraint_ids() {
        lines.gap();
        lines.add(constraint_line(instance, id));
        if let Some(formula) = &instance[id].formula {
            lines.add(vec![fact(FORMULA, [instance[id].name.term.clone(), Value::text(formula)])]);
        }
        match &instance[id].utilities {
            Utilities::Rules(rules) => lines.add_rules(rules),
            Utilities::Table(table) => lines.add(table_line(instance, id, table)),
        }
    }
    lines.gap();
    lines.add_rules(&instance.helpers);
    lines.0
}

fn settings(instance: &Instance) -> Vec<Statement> {
    let mut settings = Vec::new();
    if let Some(title) = &instance.title {
        settings.push(fact("title", [Value::text(title)]));
    }
    if let Some(note) = &instance.note {
        settings.push(fact("note", [Value::text(note)]));
    }
    settings.push(fact("objective", [Value::constant(&instance.objective.to_string())]));
    if instance.decimals > 0 {
        settings.push(fact("decimals", [Value::Int(instance.decimals.into())]));
    }
    settings
}

fn agent_line(agent: &Agent) -> Vec<Statement> {
    let term = &agent.name.term;
    let mut line = vec![fact("agent", [term.clone()])];
    line.extend(label(&agent.name));
    if let Some((x, y)) = agent.position {
        line.push(fact("position", [term.clone(), Value::Int(x.into()), Value::Int(y.into())]));
    }
    line
}

fn variable_line(instance: &Instance, variable: &Variable) -> Vec<Statement> {
    let term = &variable.name.term;
    let mut line = declare_variable(variable);
    line.push(fact("owner", [instance[variable.owner].name.term.clone(), term.clone()]));
    if let Some(value) = &variable.initial_value {
        line.push(fact(INITIAL_VALUE, [term.clone(), value.clone()]));
    }
    line.extend(label(&variable.name));
    line
}

fn constraint_line(instance: &Instance, id: ConstraintId) -> Vec<Statement> {
    let constraint = &instance[id];
    let mut line = declare_constraint(instance, constraint);
    if let Some(pattern) = constraint.pattern {
        line.push(fact(pattern.predicate(), [constraint.name.term.clone()]));
    }
    line.extend(label(&constraint.name));
    line
}

fn table_line(instance: &Instance, id: ConstraintId, table: &Relation) -> Vec<Statement> {
    let mut rows: Vec<Vec<Value>> = table.rows().collect();
    // Within a pattern, a combination without a fact would be read back as allowed.
    for values in instance.gaps_in_pattern(id).unwrap_or_default() {
        rows.push([vec![instance.objective.forbidden()], values].concat());
    }
    // By combination, as people write tables, and not by utility, as they are stored.
    rows.sort_unstable_by(|a, b| a[1..].cmp(&b[1..]));
    let name = instance[id].signature().name;
    rows.into_iter().map(|row| fact(&name, row)).collect()
}

fn label(name: &Name) -> Option<Statement> {
    name.label.as_ref().map(|label| fact("label", [name.term.clone(), Value::text(label)]))
}

#[derive(Default)]
struct Lines(Vec<Vec<Statement>>);

impl Lines {
    /// Adds a line, unless there is nothing on it.
    fn add(&mut self, line: Vec<Statement>) {
        if !line.is_empty() {
            self.0.push(line);
        }
    }

    /// Adds a line for each rule.
    fn add_rules(&mut self, rules: &[Rule]) {
        for rule in rules {
            self.add(vec![Statement::Rule(rule.clone())]);
        }
    }

    /// Ends a section with one empty line.
    fn gap(&mut self) {
        if self.0.last().is_some_and(|line| !line.is_empty()) {
            self.0.push(Vec::new());
        }
    }
}
