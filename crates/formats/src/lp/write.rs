//! Writes an instance as an `.lp` file.

use dpop_asp::Value;
use dpop_asp::ast::Statement;
use dpop_model::vocabulary::{
    INITIAL_VALUE, declare_constraint, declare_variable, define_constraint, fact,
};
use dpop_model::{Instance, Name, Utilities};

/// Short facts share a line up to this many characters.
pub(super) const LINE_WIDTH: usize = 100;

/// The text of an `.lp` file that reads back as the same instance.
pub fn write_lp(instance: &Instance) -> String {
    let mut text = String::new();
    for line in lines(instance) {
        let mut width = 0;
        for statement in line.iter().map(ToString::to_string) {
            if width > 0 {
                let wraps = width + statement.len() >= LINE_WIDTH;
                text.push(if wraps { '\n' } else { ' ' });
                width = if wraps { 0 } else { width + 1 };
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
    let mut text = Lines::default();
    let heading = [("title", &instance.title), ("note", &instance.note)];
    for (predicate, words) in heading {
        text.line(words.iter().map(|words| fact(predicate, [Value::text(words)])));
    }
    text.line([fact("objective", [Value::constant(&instance.objective.to_string())])]);
    text.line(
        (instance.decimals > 0).then(|| fact("decimals", [i64::from(instance.decimals).into()])),
    );
    text.gap();
    for agent in &instance.agents {
        let term = || agent.name.term.clone();
        let position = agent
            .position
            .map(|(x, y)| fact("position", [term(), i64::from(x).into(), i64::from(y).into()]));
        text.line([fact("agent", [term()])].into_iter().chain(label(&agent.name)).chain(position));
    }
    text.gap();
    for variable in &instance.variables {
        let owner =
            fact("owner", [instance[variable.owner].name.term.clone(), variable.name.term.clone()]);
        let mut line = declare_variable(variable);
        line.push(owner);
        if let Some(value) = &variable.initial_value {
            line.push(fact(INITIAL_VALUE, [variable.name.term.clone(), value.clone()]));
        }
        line.extend(label(&variable.name));
        text.line(line);
    }
    for (id, constraint) in instance.constraint_ids().zip(&instance.constraints) {
        text.gap();
        let mut line = declare_constraint(instance, constraint);
        if let Some(pattern) = constraint.pattern {
            line.push(fact(pattern.predicate(), [constraint.name.term.clone()]));
        }
        line.extend(label(&constraint.name));
        text.line(line);
        match &constraint.utilities {
            Utilities::Rules(_) => {
                define_constraint(constraint).into_iter().for_each(|rule| text.line([rule]))
            }
            Utilities::Table(table) => {
                let mut rows: Vec<Vec<Value>> = table.rows().collect();
                // Within a pattern, a combination without a fact would be read back as allowed.
                for values in instance.gaps_in_pattern(id).unwrap_or_default() {
                    rows.push([vec![instance.objective.forbidden()], values].concat());
                }
                // By combination, as people write tables, and not by utility, as they are stored.
                rows.sort_unstable_by(|a, b| a[1..].cmp(&b[1..]));
                let name = constraint.signature().name;
                text.line(rows.into_iter().map(|row| fact(&name, row)));
            }
        }
    }
    text.gap();
    instance.helpers.iter().for_each(|rule| text.line([Statement::Rule(rule.clone())]));
    text.0
}

fn label(name: &Name) -> Option<Statement> {
    name.label.as_ref().map(|label| fact("label", [name.term.clone(), Value::text(label)]))
}

#[derive(Default)]
struct Lines(Vec<Vec<Statement>>);

impl Lines {
    fn line(&mut self, statements: impl IntoIterator<Item = Statement>) {
        self.0.extend(Some(Vec::from_iter(statements)).filter(|line| !line.is_empty()));
    }

    fn gap(&mut self) {
        if self.0.last().is_some_and(|line| !line.is_empty()) {
            self.0.push(Vec::new());
        }
    }
}
