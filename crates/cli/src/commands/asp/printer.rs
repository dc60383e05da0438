//! Answer sets as clingo prints them, or as JSON.

use std::io::{self, Write};

use dpop_asp::AnswerSet;

const JSON_START: &str = r#"{"status":"satisfiable","models":["#;

/// How the search for answer sets has ended.
pub(super) struct Summary<'a> {
    pub last: Option<&'a AnswerSet>,
    /// How many were found, printed or not.
    pub found: usize,
    pub may_have_more: bool,
}

/// Writes answer sets as they are found, because there may be very many.
pub(super) struct Printer<W> {
    out: W,
    pub is_json: bool,
    /// How many answer sets it has printed.
    printed: usize,
}

impl<W: Write> Printer<W> {
    pub(super) fn new(out: W, is_json: bool) -> Self {
        Self { out, is_json, printed: 0 }
    }

    /// Prints the answer set that was found as this `number`.
    pub(super) fn print(&mut self, answer: &AnswerSet, number: usize) -> io::Result<()> {
        self.printed += 1;
        if self.is_json { self.print_json(answer) } else { self.print_text(answer, number) }
    }

    fn print_text(&mut self, answer: &AnswerSet, number: usize) -> io::Result<()> {
        writeln!(self.out, "Answer: {number}")?;
        for (index, atom) in answer.atoms().enumerate() {
            let gap = if index == 0 { "" } else { " " };
            write!(self.out, "{gap}{atom}")?;
        }
        writeln!(self.out)?;
        if !answer.costs().is_empty() {
            writeln!(self.out, "Optimization: {}", costs(answer, " "))?;
        }
        Ok(())
    }

    fn print_json(&mut self, answer: &AnswerSet) -> io::Result<()> {
        let before = if self.printed == 1 { JSON_START } else { "," };
        write!(self.out, "{before}[")?;
        for (index, atom) in answer.atoms().enumerate() {
            let gap = if index == 0 { "" } else { "," };
            write!(self.out, "{gap}{}", serde_json::Value::from(atom))?;
        }
        write!(self.out, "]")
    }

    /// Ends the output.
    pub(super) fn finish(&mut self, summary: &Summary) -> io::Result<()> {
        if self.is_json {
            self.finish_json(summary)?;
        } else {
            self.finish_text(summary)?;
        }
        // Whatever is said on standard error then comes after it.
        self.out.flush()
    }

    fn finish_text(&mut self, &Summary { last, found, may_have_more }: &Summary) -> io::Result<()> {
        let Some(last) = last else { return writeln!(self.out, "UNSATISFIABLE") };
        if self.printed < found {
            writeln!(self.out, "Models: {found}{}", if may_have_more { "+" } else { "" })?;
        }
        let has_costs = !last.costs().is_empty();
        if self.printed == 0 && has_costs {
            writeln!(self.out, "Optimization: {}", costs(last, " "))?;
        }
        writeln!(
            self.out,
            "{}",
            if last.is_optimal() && has_costs { "OPTIMUM FOUND" } else { "SATISFIABLE" }
        )
    }

    fn finish_json(&mut self, &Summary { last, found, may_have_more }: &Summary) -> io::Result<()> {
        let Some(last) = last else {
            return writeln!(self.out, r#"{{"status":"unsatisfiable","models":[]}}"#);
        };
        if self.printed == 0 {
            write!(self.out, "{JSON_START}")?;
        }
        write!(self.out, "]")?;
        if self.printed < found {
            write!(self.out, r#","found":{found}"#)?;
        }
        if !last.costs().is_empty() {
            write!(self.out, r#","costs":[{}],"optimal":{}"#, costs(last, ","), last.is_optimal())?;
        }
        if may_have_more {
            write!(self.out, r#","more":true"#)?;
        }
        writeln!(self.out, "}}")
    }
}

fn costs(answer: &AnswerSet, gap: &str) -> String {
    answer.costs().iter().map(i64::to_string).collect::<Vec<_>>().join(gap)
}
