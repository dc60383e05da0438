//! Cuts pasted text into cells.

use csv_core::{ReadFieldResult, ReaderBuilder};

/// The cells of one line. There is at least one.
pub(super) struct Line {
    number: usize,
    pub cells: Vec<String>,
}

impl Line {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// How many cells are not empty.
    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn fault(&self, column: usize, cause: &str) -> String {
        format!("pasted line {}, column {}: {cause}", self.number, column + 1)
    }
}

/// The lines, and whether semicolons part their cells. `columns` is the width of the grid.
pub(super) fn split(text: &str, columns: usize) -> Result<(Vec<Line>, bool), String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\n');
    let delimiter = delimiter(text, columns)?;
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.split('\n')) {
        let cells = if delimiter == b' ' && !line.trim().is_empty() {
            line.split_whitespace().map(str::to_owned).collect()
        } else {
            fields(line, delimiter)
        };
        lines.push(Line { number, cells });
    }
    Ok((lines, delimiter == b';'))
}

fn is_number(word: &str) -> bool {
    dpop_model::Decimal::parse(word).is_some()
}

fn has_decimal_comma(word: &str) -> bool {
    !word.ends_with(',') && word.split(',').count() == 2 && is_number(&word.replace(',', "."))
}

/// Whether spaces part several numbers in the line.
fn is_spaced(line: &str) -> bool {
    line.split(' ').filter(|word| is_number(word) || has_decimal_comma(word)).count() > 1
}

/// What stands between the cells. If each line has only one, it is a tab.
fn delimiter(text: &str, columns: usize) -> Result<u8, String> {
    if let Some(sure) = [b'\t', b';'].into_iter().find(|&byte| text.contains(char::from(byte))) {
        return Ok(sure);
    }
    let words = || text.split_whitespace();
    if words().any(|word| word.contains(',') && !has_decimal_comma(word)) {
        return Ok(b',');
    }
    if text.lines().any(is_spaced) {
        return Ok(b' ');
    }
    if columns > 1 && text.lines().count() > 1 && words().all(has_decimal_comma) {
        return Err("the commas could be decimal commas, or stand between cells: use decimal \
                    points, or put tabs or semicolons between the cells"
            .to_owned());
    }
    Ok(b'\t')
}

/// One line at a time, because the library skips empty lines, which here are forbidden cells.
fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let mut input = line.as_bytes();
    let mut field = vec![0; line.len() + 1];
    let mut length = 0;
    let mut cells = Vec::new();
    loop {
        let (result, read, written) = reader.read_field(input, &mut field[length..]);
        input = &input[read..];
        length += written;
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let text = String::from_utf8_lossy(&field[..std::mem::take(&mut length)]);
                cells.push(text.trim().to_owned());
            }
            _ if cells.is_empty() => return vec![String::new()],
            _ => return cells,
        }
    }
}
