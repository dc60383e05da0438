//! Tables as CSV, in which a user's names must stay plain text.

use csv::{QuoteStyle, Terminator, WriterBuilder};
use dpop_model::Decimal;

/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
/// Some spreadsheets split a line at these too, and what follows could be a formula.
const OTHER_SEPARATORS: [char; 2] = [';', '\t'];

/// One line of CSV. A cell that a spreadsheet would run as a formula gets a `'` before it.
pub fn csv_line(cells: &[String]) -> String {
    let has_other_separator = cells.iter().any(|cell| cell.contains(OTHER_SEPARATORS));
    let quotes = if has_other_separator { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer = WriterBuilder::new()
        .quote_style(quotes)
        .terminator(Terminator::CRLF)
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells.iter().map(|cell| guard(cell))).expect("a vector takes any bytes");
    let bytes = writer.into_inner().expect("a vector takes any bytes");
    String::from_utf8(bytes).expect("the writer adds only ASCII")
}

fn guard(cell: &str) -> String {
    // A negative number starts like a formula, and must stay a number.
    let is_formula = cell.starts_with(FORMULA_STARTS) && Decimal::parse(cell).is_none();
    if is_formula { format!("'{cell}") } else { cell.to_owned() }
}
