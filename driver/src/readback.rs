//! Whether the controller can be read.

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
    pub(crate) const FLOATING: u8 = 0xFF;

    pub(crate) const fn initial(readable: bool) -> Self {
        if readable {
            Self::Untested
        } else {
            Self::WriteOnly
        }
    }
}
