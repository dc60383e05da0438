//! Tables as CSV, in which a user's names must stay plain text.

use std::borrow::Cow;

use csv::{QuoteStyle, Terminator, WriterBuilder};
use dpop_model::Decimal;

/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
/// Besides what CSV itself quotes, there are the semicolon and the tab. Some spreadsheets split
/// there too, and what follows could be a formula.
const NEEDS_QUOTES: [char; 6] = [',', '"', '\n', '\r', ';', '\t'];
const LINE_END: &str = "\r\n";

/// One line of CSV. A cell that a spreadsheet would run as a formula gets a `'` before it.
pub fn csv_line(cells: &[String]) -> String {
    let fields: Vec<Cow<str>> = cells.iter().map(|cell| field(cell)).collect();
    // The writer's own test for quotes cannot take more characters, so each field has had ours.
    // Quoting every field instead would change files that lecturers have kept.
    record(&fields, QuoteStyle::Never)
}

fn field(cell: &str) -> Cow<'_, str> {
    let guarded = guard(cell);
    if !guarded.contains(NEEDS_QUOTES) {
        return guarded;
    }
    let mut quoted = record(&[guarded], QuoteStyle::Always);
    quoted.truncate(quoted.len() - LINE_END.len());
    quoted.into()
}

fn guard(cell: &str) -> Cow<'_, str> {
    // A negative number starts like a formula, and must stay a number.
    let is_formula = cell.starts_with(FORMULA_STARTS) && Decimal::parse(cell).is_none();
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

fn record(fields: &[Cow<str>], quotes: QuoteStyle) -> String {
    let mut writer = WriterBuilder::new()
        .quote_style(quotes)
        .terminator(Terminator::CRLF)
        .buffer_capacity(256)
        .from_writer(Vec::new());
    let written = writer.write_record(fields.iter().map(|field| field.as_bytes()));
    written.expect("a vector takes any bytes");
    let bytes = writer.into_inner().expect("a vector takes any bytes");
    String::from_utf8(bytes).expect("the writer adds only ASCII")
}
