//! Writes an instance as an `.lp` file.

use dpop_asp::Value;
use dpop_asp::ast::Statement;
use dpop_model::vocabulary::{declare_constraint, declare_variable, define_constraint, fact};
use dpop_model::{Instance, Name, Utilities};

/// Short facts share a line up to this many characters.
const LINE_WIDTH: usize = 100;

/// The text of an `.lp` file that reads back as the same instance.
pub fn write_lp(instance: &Instance) -> String {
    let mut text = Text::default();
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
        text.line(
            declare_variable(variable).into_iter().chain([owner]).chain(label(&variable.name)),
        );
    }
    for constraint in &instance.constraints {
        text.gap();
        text.line(
            declare_constraint(instance, constraint).into_iter().chain(label(&constraint.name)),
        );
        match &constraint.utilities {
            Utilities::Rules(_) => {
                define_constraint(constraint).into_iter().for_each(|rule| text.line([rule]))
            }
            Utilities::Table(table) => {
                // By combination, as people write tables, and not by utility, as they are stored.
                let mut rows: Vec<Vec<Value>> = table.rows().collect();
                rows.sort_by(|a, b| a[1..].cmp(&b[1..]));
                let name = constraint.signature().name;
                text.line(rows.into_iter().map(|row| fact(&name, row)));
            }
        }
    }
    text.gap();
    instance.helpers.iter().for_each(|rule| text.line([Statement::Rule(rule.clone())]));
    format!("{}\n", text.0.trim_end())
}

fn label(name: &Name) -> Option<Statement> {
    name.label.as_ref().map(|label| fact("label", [name.term.clone(), Value::text(label)]))
}

#[derive(Default)]
struct Text(String);

impl Text {
    /// Writes statements side by side, wrapping when the line is full.
    fn line(&mut self, statements: impl IntoIterator<Item = Statement>) {
        let mut width = 0;
        for statement in statements.into_iter().map(|statement| statement.to_string()) {
            if width > 0 {
                let wraps = width + statement.len() >= LINE_WIDTH;
                self.0.push(if wraps { '\n' } else { ' ' });
                width = if wraps { 0 } else { width + 1 };
            }
            width += statement.len();
            self.0.push_str(&statement);
        }
        if width > 0 {
            self.0.push('\n');
        }
    }

    fn gap(&mut self) {
        if !self.0.ends_with("\n\n") {
            self.0.push('\n');
        }
    }
}
