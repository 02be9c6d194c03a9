//! The units of work: a transfer for the controller, an op of a script, and a step on the bus.

/// The longest write that every known I²C master can send.
pub const LONGEST_WRITE: usize = 31;

/// The bytes of one write. Every write comes from here, since some DMA cannot read flash.
pub type Buffer = heapless::Vec<u8, LONGEST_WRITE>;

/// One exchange with the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Instruction(u8),
    /// Only the high half of an instruction, for a controller that may be in 8-bit mode.
    Nibble(u8),
    Data(u8),
    ReadStatus,
    ReadData,
}

/// One line of a port's script.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// A write of one byte, which names a register.
    Point(u8),
    /// A write of a register and its value.
    Set(u8, u8),
    /// The same, to the light chip at this address. Its failure is overlooked.
    SetAt(u8, u8, u8),
    Read,
    WaitUs(u16),
    Skip,
}

/// How much may have happened to the controller before a start-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// It is taken to have kept its power, and must not blink. If it is still powering up, the next time will do.
    Warm,
    /// It may have been reset, or plugged in just now.
    Cold,
}

/// What the I/O loop must do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Write the buffer.
    Write,
    /// Read one byte.
    Read,
    Sleep,
}

impl Step {
    /// The step that writes what has been gathered, if anything has.
    #[inline(always)]
    pub fn flush(buffer: &Buffer) -> Option<Self> {
        (!buffer.is_empty()).then_some(Self::Write)
    }
}
