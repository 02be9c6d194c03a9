//! The keys of a panel.

/// What the user did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// Moves up a list, and raises a value.
    Up,
    /// Moves down a list, and lowers a value.
    Down,
    /// Moves to the part before, and otherwise goes back.
    Left,
    /// Moves to the next part, and opens a row.
    Right,
    /// Opens a row, and commits an edit.
    Enter,
    /// Leaves a level, and cancels an edit.
    Back,
    /// Moves down a list, and raises a value.
    Clockwise,
    /// Moves up a list, and lowers a value.
    CounterClockwise,
    /// The press of a single button. It is as `Clockwise`, but goes round at the end of a list or a range.
    /// A `live` row stops at its end unless it has `wrap`, so that no machine jumps.
    Next,
}

impl Key {
    /// 1 if it moves down a list, -1 if up, and else 0.
    #[inline(always)]
    pub const fn list_step(self) -> i8 {
        matches!(self, Self::Down | Self::Clockwise | Self::Next) as i8
            - matches!(self, Self::Up | Self::CounterClockwise) as i8
    }

    /// 1 if it raises a value, -1 if it lowers one, and else 0.
    pub const fn value_step(self) -> i8 {
        matches!(self, Self::Up | Self::Clockwise | Self::Next) as i8
            - matches!(self, Self::Down | Self::CounterClockwise) as i8
    }
}
