//! [`Lcd`] as a target for `uwrite!` and `write!`.

use crate::{Error, Lcd};
use core::fmt;
use embedded_hal::{delay::DelayNs, i2c::I2c};

impl<I: I2c, D: DelayNs> Lcd<I, D> {
    /// Makes `write!` return the driver's error, where `core::fmt::Write` would hide it.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<I::Error>> {
        let mut sink = Sink {
            lcd: self,
            error: Error::Format,
        };
        fmt::write(&mut sink, arguments).map_err(|_| sink.error)
    }
}

impl<I: I2c, D: DelayNs> ufmt::uWrite for Lcd<I, D> {
    type Error = Error<I::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Lcd::write_str(self, text)
    }

    // ufmt's own version leaves its buffer uninitialised.
    fn write_char(&mut self, c: char) -> Result<(), Self::Error> {
        Lcd::write_str(self, c.encode_utf8(&mut [0; 4]))
    }
}

impl<I: I2c, D: DelayNs> fmt::Write for Lcd<I, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Lcd::write_str(self, text).map_err(|_| fmt::Error)
    }
}

struct Sink<'a, I: I2c, D> {
    lcd: &'a mut Lcd<I, D>,
    error: Error<I::Error>,
}

impl<I: I2c, D: DelayNs> fmt::Write for Sink<'_, I, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.lcd.write_str(text).map_err(|error| {
            self.error = error;
            fmt::Error
        })
    }
}
