//! Whether the controller can be read.

use super::instruction::{BUSY_FLAG, Status};

/// What the driver has found out about reading the controller.
///
/// Writing works in every state: the driver then times its waits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Readback {
    /// Nothing has been read yet.
    Untested,
    /// Reads work.
    Working,
    /// The wiring says that there is no R/W.
    WriteOnly,
    /// Nothing drives the data pins: R/W is grounded, or the backpack has no display on it.
    NoAnswer,
    /// The busy flag never clears: D7 is stuck high.
    BusyStuck,
    /// Checks keep failing although they are followed by repairs, and so have been slowed down.
    Unreliable,
}

impl Readback {
    /// What a status read gives when the pins only float high.
    const FLOATING: u8 = 0xFF;
    const D7_IN_BOTH_HALVES: u8 = BUSY_FLAG | BUSY_FLAG >> 4;

    /// What the status of a controller that should be idle says, perhaps with an address that it should hold.
    pub(crate) fn judge(status: Status, address: Option<u8>) -> Self {
        match (status.0, address) {
            (Self::FLOATING, _) => Self::NoAnswer,
            (_, None) if status.is_busy() => Self::BusyStuck,
            (byte, Some(address)) if byte == address | Self::D7_IN_BOTH_HALVES => Self::BusyStuck,
            (byte, Some(address)) if byte != address => Self::Unreliable,
            _ => Self::Working,
        }
    }

    pub(crate) const fn initial(readable: bool) -> Self {
        if readable {
            Self::Untested
        } else {
            Self::WriteOnly
        }
    }
}
