//! ASP text for the inspector, cut to a length that a page can show.

use dpop_asp::ast::Statement;
use dpop_tutor::count;

use crate::wire::Section;

const MAX_FACTS: usize = 40;
const MAX_LINES: usize = 600;

pub(super) fn listing(statements: &[Statement]) -> Section {
    let mut lines: Vec<String> = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        match statement {
            Statement::Facts(name, rows) => {
                lines.extend(
                    (0..rows.len().min(MAX_FACTS)).map(|row| format!("{}.", rows.atom(name, row))),
                );
                if rows.len() > MAX_FACTS {
                    lines.push(format!("% … and {}", count(rows.len() - MAX_FACTS, "more fact")));
                }
            }
            Statement::Comment(_) if index > 0 => {
                lines.extend([String::new(), statement.to_string()])
            }
            _ => lines.extend(statement.to_string().lines().map(str::to_owned)),
        }
        if lines.len() > MAX_LINES {
            lines.truncate(MAX_LINES);
            lines.push("% … and more".to_owned());
            return Section::Code(lines.join("\n"));
        }
    }
    Section::Code(lines.join("\n"))
}
