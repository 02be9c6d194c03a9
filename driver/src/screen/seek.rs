//! Moves the address counter in a way that cannot hide a slip.

use crate::config::pair::Board;
use crate::link::Link;
use crate::protocol::counter::Location;
use crate::protocol::instruction::{Direction, SHIFT_CURSOR};
use crate::protocol::step::Transfer;

/// A slip or a reset can leave the controller in 8-bit mode, where the nibble 2 means "back to 4-bit
/// mode". It would then be in step again, and the next check would miss the damage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Care {
    /// No check follows, or the very next read would show it.
    None,
    /// An address whose low nibble is 2 is reached from the one before it.
    AvoidTwos,
}

impl Care {
    /// The address to go to first, if `target` must not be set directly.
    pub fn detour(self, target: Location) -> Option<Location> {
        let address = target
            .display_address()
            .filter(|address| address & 0x0F == 2)?;
        (self == Self::AvoidTwos).then_some(Location::display(address - 1))
    }
}

/// Sends one instruction toward `target`. Returns `false` if the counter is there already.
#[inline(never)]
pub(super) fn seek<B: Board>(link: &mut Link<B>, target: Location, care: Care) -> bool {
    let counter = link.controller.counter();
    match care.detour(target) {
        _ if counter == Some(target) => return false,
        before @ Some(_) if counter == before => {
            link.send(Transfer::Instruction(Direction::Right.shift(SHIFT_CURSOR)));
            link.controller.count(Direction::Right);
        }
        before => link.send(before.unwrap_or(target).transfer()),
    }
    true
}
