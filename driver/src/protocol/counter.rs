//! Places that the address counter can point to.

use super::instruction::{Direction, SET_CGRAM, SET_DDRAM};
use super::step::Transfer;
use core::num::NonZeroU8;

/// An address in one of the two RAMs, held as the instruction that sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location(NonZeroU8);

const fn nonzero(bits: u8) -> NonZeroU8 {
    match NonZeroU8::new(bits) {
        Some(bits) => bits,
        None => NonZeroU8::MAX,
    }
}

const END_OF_FIRST_LINE: Location = Location::display(0x27);

impl Location {
    pub const fn display(address: u8) -> Self {
        Self(nonzero(SET_DDRAM | address))
    }

    pub const fn glyph(address: u8) -> Self {
        Self(nonzero(SET_CGRAM | address))
    }

    pub fn set_by(instruction: u8) -> Option<Self> {
        NonZeroU8::new(instruction).map(Self)
    }

    /// What moves the counter here.
    pub fn transfer(self) -> Transfer {
        Transfer::Instruction(self.0.get())
    }

    /// Its address, if it is in the display's RAM.
    pub fn display_address(self) -> Option<u8> {
        self.0.get().checked_sub(SET_DDRAM)
    }

    /// Where the counter goes from here. `None` where it would leave its RAM.
    ///
    /// Past the end of a line this may be an address that does not exist, and so equals no real one.
    pub fn next(self, direction: Direction, two_lines: bool) -> Option<Self> {
        if self == END_OF_FIRST_LINE && direction == Direction::Right && two_lines {
            return Some(Self::display(0x40));
        }
        self.beside(direction)
            .filter(|next| (next.0.get() ^ self.0.get()) & SET_DDRAM == 0)
    }

    /// The next address, which past the end of a line is that of no cell.
    pub fn beside(self, direction: Direction) -> Option<Self> {
        Self::set_by(self.0.get().wrapping_add(direction.step()))
    }
}
