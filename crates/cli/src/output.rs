//! Standard output, which shares a terminal with the line of progress.

use std::io::{self, Write};

use crate::escape::lines;
use crate::progress;

/// How many bytes may wait for more.
const CAPACITY: usize = 1 << 16;

/// It gives a terminal whole lines, so that the line of progress never splits one.
pub(crate) struct Output {
    pending: Vec<u8>,
    is_terminal: bool,
    /// Whether control characters are escaped.
    escapes: bool,
}

impl Output {
    /// A file's text must stay as it is, unless it goes to a terminal.
    pub(crate) fn new(is_terminal: bool, is_file: bool) -> Self {
        Self { pending: Vec::new(), is_terminal, escapes: is_terminal || !is_file }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend(bytes);
        if self.pending.len() > CAPACITY || (self.is_terminal && bytes.ends_with(b"\n")) {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let bytes = std::mem::take(&mut self.pending);
        let bytes =
            if self.escapes { lines(&String::from_utf8_lossy(&bytes)).into() } else { bytes };
        progress::suspend(|| {
            io::stdout().write_all(&bytes)?;
            io::stdout().flush()
        })
    }
}
