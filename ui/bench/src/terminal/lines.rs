//! Lines of input, in bounded memory.

use std::io::{self, BufRead};

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// The lines of a reader, which may end in LF, CRLF or CR, without that or a BOM.
#[derive(Debug)]
pub struct LineReader<R> {
    input: R,
    /// Whether the last line ended in a CR. It was handed on at once, as a progress meter needs.
    after_cr: bool,
}

impl<R: BufRead> LineReader<R> {
    /// Of a line with more bytes, no more is kept than shows that it is too long.
    pub const LONGEST: usize = 64 * 1024;

    /// It reads nothing yet.
    pub fn new(input: R) -> Self {
        Self {
            input,
            after_cr: false,
        }
    }

    fn read_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let bytes = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) => return Ok(Some(line).filter(|line| !line.is_empty())),
                other => other?,
            };
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte));
            let (text, ending) = bytes.split_at(end.unwrap_or(bytes.len()));
            let room = (Self::LONGEST + BOM.len() + 1).saturating_sub(line.len());
            line.extend(text.iter().take(room));
            let (ending, used) = (ending.first().copied(), text.len() + ending.len().min(1));
            self.input.consume(used);
            let Some(ending) = ending else { continue };
            let after_cr = std::mem::replace(&mut self.after_cr, ending == b'\r');
            if !(after_cr && ending == b'\n' && line.is_empty()) {
                return Ok(Some(line));
            }
        }
    }
}

impl<R: BufRead> Iterator for LineReader<R> {
    type Item = io::Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.read_bytes().transpose()? {
            Ok(line) => Ok(line.strip_prefix(BOM).unwrap_or(&line).to_vec()),
            Err(error) => Err(io::Error::other(format!(
                "standard input failed: {error}; give it a file or a pipe"
            ))),
        })
    }
}
