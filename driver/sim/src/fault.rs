//! What can go wrong with a module.

/// Something that happens to a module. See [`Module::inject`](crate::Module::inject).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The next address or written byte is refused, and has no effect.
    Nack,
    /// The next written byte takes effect, but its acknowledge is lost.
    LostAck,
    /// Noise adds a pulse on E, with the other pins as they are.
    ExtraPulse,
    /// The controller misses the next pulse on E.
    LostPulse,
    /// The controller restarts: busy, blank, in 8-bit mode, with noise in CGRAM.
    ControllerReset,
    /// The expander restarts, and drops out of a running transaction. A PCF8574's pins go high, and an MCP's
    /// float. A board with no expander has its light chip restart.
    ExpanderReset,
    /// Both chips restart.
    PowerCycle,
    /// The module and its backpack leave the bus.
    Unplug,
    /// The display comes off its backpack, which stays on the bus.
    DetachDisplay,
    /// What was unplugged or detached comes back, and powers up.
    Replug,
    /// Noise makes the controller run this instruction.
    Instruction(u8),
    /// Flips bits of a DDRAM byte. Nothing happens at an address that does not exist.
    FlipDdram {
        /// The DDRAM address.
        address: u8,
        /// The bits to flip.
        mask: u8,
    },
    /// Flips bits of a CGRAM byte.
    FlipCgram {
        /// The CGRAM address, 0 to 63.
        address: u8,
        /// The bits to flip.
        mask: u8,
    },
    /// From now on D7 reads high, so the controller always seems busy. Writes still work.
    StuckD7,
    /// From now on R/W is low whatever its pin does, so every read is a write of 0xFF.
    GroundRw,
    /// The MCU is reset as the expander starts to send a zero byte, so SDA stays low. Nothing on the
    /// bus works until nine clocks on [`Bus::lines`](crate::Bus::lines) free it, or the expander loses power.
    HoldSda,
    /// From now on this pin of a PCF8574 is shorted to ground.
    PinLow(u8),
    /// From now on this pin is shorted to the supply.
    PinHigh(u8),
    /// From now on solder joins these two pins, so that either pulls both low.
    Bridge(u8, u8),
    /// From now on this pin does not reach the controller, whose input is then high, or low if it is E.
    Open(u8),
    /// From now on these bits of a DDRAM byte cannot be cleared.
    StuckDdram {
        /// The DDRAM address.
        address: u8,
        /// The bits that stay set.
        mask: u8,
    },
    /// From now on these bits of a CGRAM byte cannot be cleared.
    StuckCgram {
        /// The CGRAM address, 0 to 63.
        address: u8,
        /// The bits that stay set.
        mask: u8,
    },
}
