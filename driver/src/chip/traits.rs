//! What a chip is asked.

use crate::protocol::{controller::Controller, step::Transfer};
use core::fmt::Debug;

pub trait Chip: Copy + Debug + 'static {
    /// How many times 40 ms it needs after power-up.
    const POWER_UP_WAITS: u8 = 1;
    /// How many lines its script has.
    const LINES: u8;
    /// How many of the last of those only send settings, and so can be run at any time.
    const SETTINGS_LINES: u8 = 1;
    const HAS_TALL_FONT: bool = true;
    /// Whether its number of lines can be set only by a cold start.
    const FIXES_LINES: bool = false;

    /// What a line sends, of the script that brings it from any state to the controller's function.
    /// A line may send nothing, and may set a wait to follow it.
    fn script(&self, line: u8, controller: &mut Controller) -> Option<Transfer>;
}
