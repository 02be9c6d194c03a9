//! Where a board can differ from a PCF8574 backpack, whose ways are the defaults.

use crate::controller::Transfer;
use crate::controller::startup::{Cause, Order};
use crate::light::Color;
use crate::link::{Link, Step};
use crate::transport::Buffer;

pub trait Hooks: Sized {
    /// Whether the chip on the bus is a PCF8574, which alone takes a write of one byte.
    const HAS_PCF8574: bool = true;
    const HAS_TWO_CONTROLLERS: bool = false;
    /// Whether the chip's own registers can tell that it has been reset.
    const HAS_REGISTERS: bool = false;
    /// Whether it has lights that are not among the pins of the controller's port.
    const HAS_OWN_LIGHT: bool = false;
    const HAS_TALL_FONT: bool = true;
    /// What a blind refresh is taken to follow.
    const REFRESH: Cause = Cause::Routine;

    /// Adds to the buffer what the running transfer needs, and whatever else the board is at. `None` when done.
    #[inline(always)]
    fn fill(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step> {
        link.pins.fill(buffer, room)
    }

    /// Takes a part of the controller's start-up.
    #[inline(always)]
    fn obey(link: &mut Link<Self>, order: Order) {
        link.obey(order);
    }

    /// A transfer has been started on the pins.
    #[inline(always)]
    fn started(_link: &mut Link<Self>, _transfer: Transfer) {}

    /// Takes the byte of a read.
    #[inline(always)]
    fn heard(link: &mut Link<Self>, byte: u8) {
        link.pins.sampled(byte);
    }

    /// The address of a second chip, if the next write is for that. Such a write may fail.
    #[inline(always)]
    fn detour(&self) -> Option<u8> {
        None
    }

    /// Whether it has work of its own under way.
    #[inline(always)]
    fn is_busy(&self) -> bool {
        false
    }

    /// Drops that work.
    #[inline(always)]
    fn forget(&mut self) {}

    /// Returns whether that changes a light which the pins do not show.
    #[inline(always)]
    fn set_color(link: &mut Link<Self>, color: Color) -> bool {
        link.pins.light.set_color(color);
        false
    }

    /// Makes the controller of this row the one that gets text.
    #[inline(always)]
    fn select(_link: &mut Link<Self>, _row: u8) {}

    /// Begins to read the chip's registers.
    fn inspect(&mut self) {}

    /// Whether those were found wrong.
    fn was_reset(&self) -> bool {
        false
    }
}
