//! [`Lcd`] as a target for `uwrite!` and `write!`.

use super::blocking::Lcd;
use crate::config::pair::Board;
use crate::error::Error;
use crate::frame::bounds::Print;
use core::fmt;
use embedded_hal::{delay::DelayNs, i2c::I2c};

impl<I: I2c, D: DelayNs, B: Board> Lcd<I, D, B> {
    /// Writes a number, or any other [`Print`], at the cursor.
    pub fn print(&mut self, value: impl Print) -> Result<(), Error<I::Error>> {
        self.as_one_call(|lcd| value.print_to(lcd))
    }

    /// Makes `write!` return the driver's error, where `core::fmt::Write` would hide it.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<I::Error>> {
        self.as_one_call(|lcd| {
            let mut sink = Sink {
                lcd,
                error: Error::Format,
            };
            fmt::write(&mut sink, arguments).map_err(|_| sink.error)
        })
    }

    // `uwrite!` calls a method of this name, and finds this one before ufmt's own.
    #[doc(hidden)]
    pub fn do_as_formatter(
        &mut self,
        write: impl FnOnce(&mut ufmt::Formatter<'_, Self>) -> Result<(), Error<I::Error>>,
    ) -> Result<(), Error<I::Error>> {
        self.as_one_call(|lcd| write(&mut ufmt::Formatter::new(lcd)))
    }

    /// If any piece fails, the cursor goes back to where the first began, so that all can be repeated.
    fn as_one_call(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<(), Error<I::Error>>,
    ) -> Result<(), Error<I::Error>> {
        let start = self.direct.cursor;
        write(self).inspect_err(|_| self.direct.cursor = start)
    }
}

impl<I: I2c, D: DelayNs, B: Board> ufmt::uWrite for Lcd<I, D, B> {
    type Error = Error<I::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Lcd::write_str(self, text)
    }

    // ufmt's own version leaves its buffer uninitialised.
    fn write_char(&mut self, c: char) -> Result<(), Self::Error> {
        Lcd::write_str(self, c.encode_utf8(&mut [0; 4]))
    }
}

impl<I: I2c, D: DelayNs, B: Board> fmt::Write for Lcd<I, D, B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Lcd::write_str(self, text).map_err(|_| fmt::Error)
    }
}

struct Sink<'a, I: I2c, D, B> {
    lcd: &'a mut Lcd<I, D, B>,
    error: Error<I::Error>,
}

impl<I: I2c, D: DelayNs, B: Board> fmt::Write for Sink<'_, I, D, B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.lcd.write_str(text).map_err(|error| {
            self.error = error;
            fmt::Error
        })
    }
}
