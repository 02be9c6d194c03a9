//! How an `Lcd` writes and waits.

/// What happens to text that reaches the end of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// It is dropped, up to the next `\n` or cursor move. This is the default.
    Clip,
    /// It goes on in the row below, and is dropped after the last row.
    Wrap,
    /// It goes on into RAM beyond the glass, for a display shift to bring in: up to 40 columns on
    /// two rows, or 80 on one. Layouts with no spare RAM in their rows clip, and so does text that runs left.
    Offscreen,
}

/// How an [`Lcd`](crate::Lcd) waits out a clear or home. Other instructions are over before a poll could be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Wait {
    /// For as long as the [`Timing`](crate::Timing) says. This is the default.
    Timed,
    /// Until the busy flag clears, for up to four times that long. If it never does, timed waits
    /// take over, and [`Lcd::readback`](crate::Lcd::readback) says why.
    BusyFlag,
}
