//! ASP text for the inspector, cut to a length that a page can show.

use dpop_asp::ast::Statement;
use dpop_tutor::count;

use crate::wire::Section;

/// The most rows that are shown of one table.
const MAX_FACTS: usize = 40;
const MAX_LINES: usize = 600;

pub(super) fn listing(statements: &[Statement]) -> Section {
    let mut lines: Vec<String> = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        if index > 0 && matches!(statement, Statement::Comment(_)) {
            lines.push(String::new());
        }
        if let Statement::Facts(name, rows) = statement {
            // A table may have millions of rows, so it is never printed whole.
            for row in 0..rows.len().min(MAX_FACTS) {
                lines.push(format!("{}.", rows.atom(name, row)));
            }
            if rows.len() > MAX_FACTS {
                lines.push(format!("% … and {}", count(rows.len() - MAX_FACTS, "more fact")));
            }
        } else {
            lines.extend(statement.to_string().lines().map(str::to_owned));
        }
        if lines.len() > MAX_LINES {
            lines.truncate(MAX_LINES);
            lines.push("% … and more".to_owned());
            break;
        }
    }
    Section::Code(lines.join("\n"))
}
