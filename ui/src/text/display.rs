//! Gives `Display` to what has `uDisplay`.

use core::fmt;
use ufmt::{Formatter, uDisplay, uWrite};

/// Writes `value` through `core::fmt`.
pub fn display(value: &impl uDisplay, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    value.fmt(&mut Formatter::new(&mut Adapter(f)))
}

struct Adapter<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl uWrite for Adapter<'_, '_> {
    type Error = fmt::Error;

    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }

    fn write_char(&mut self, c: char) -> fmt::Result {
        fmt::Write::write_char(self.0, c)
    }
}
