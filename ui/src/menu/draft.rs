//! An edit that has not been committed.

use super::at::At;
use crate::number::integer::Integer;
use crate::number::quantity::Quantity;
use lcd_backpack::InUse;

/// Whether anything has been typed, on keys or at a console.
pub(super) static TYPING: InUse = InUse::new();

/// Whether a wizard has been opened.
pub(super) static WIZARDS: InUse = InUse::new();

/// Both halves, which long text needs.
pub(super) const WHOLE: usize = 2 * Draft::BYTES;

/// A PIN's draft holds up to this many digits, and after them whether the last try was wrong.
pub(super) const WRONG_PIN: usize = 9;

// A toggle's draft is zero for "flip it", and otherwise one of these.
pub(super) const OFF: u8 = 1;
pub(super) const ON: u8 = 2;

/// Room for an item to keep a value while it is edited. It starts as all zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Draft {
    cursor: u8,
    pub(super) stage: Stage,
    pub(super) purpose: Purpose,
    pub(super) at: At,
    pub(super) shape: Shape,
    /// Whether the state's value was allowed as it stood.
    pub(super) fits: bool,
    /// Where in memory that value is, which tells when two rows share a field.
    pub(super) address: usize,
    /// The value is in the first half. The second holds what a preview hides, a wizard's other
    /// steps, or the rest of a long text.
    pub(super) bytes: [u8; WHOLE],
}

/// Why an item is asked to fill a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Purpose {
    Edit,
    /// To put the value back later just as it is, in its range or not.
    Snapshot,
    /// For this step of a wizard.
    Step(u8),
    /// A number gives its value in units, in its range or not. It `fits` if it has digits.
    Reading,
    /// A number gives the low end of its range, in units.
    Lowest,
    /// And the high end.
    Highest,
}

/// What a draft holds, for the code that serves all items. Items from outside the crate are `Other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Shape {
    Other,
    /// A place in a list or a text, and no value.
    Scroll,
    /// An answer, in the cursor.
    Question,
    Toggle,
    /// An index, as a `usize`.
    Choice {
        count: u16,
    },
    /// A snapshot of an `f32`, which is otherwise a `Number` of units.
    Float,
    Number {
        integer: Width,
        decimals: u8,
    },
    /// Integers, of which the cursor's is typed with this many digits, or any number if zero.
    Parts {
        integer: Width,
        digits: u8,
        count: u8,
    },
    Pin {
        digits: u8,
    },
    Text {
        capacity: u8,
        masked: bool,
    },
}

/// An integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Width {
    pub bytes: u8,
    pub signed: bool,
}

impl Width {
    pub const fn of<T: Integer>() -> Self {
        Self {
            bytes: size_of::<T>() as u8,
            signed: T::SIGNED,
        }
    }
}

/// How far the user has come with the part under the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Stage {
    /// What is typed now replaces the value.
    Fresh,
    Typed(Typing),
    /// In text: the cursor has moved, and what is typed now is put in.
    Moved,
    /// In text: this place of the wheel covers the character under the cursor.
    Wheel(u16),
    /// In text: the wheel's step back has just been used.
    SteppedBack,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Typing {
    /// How many digits there are, not counting decimals.
    pub digits: u8,
    /// How many follow the point, once there is one.
    pub decimals: Option<u8>,
    pub negative: bool,
}

impl Draft {
    /// How many bytes it has.
    pub const BYTES: usize = 32;

    #[inline(always)]
    pub(super) const fn new(at: At, purpose: Purpose) -> Self {
        Self {
            cursor: 0,
            stage: Stage::Fresh,
            purpose,
            at,
            shape: Shape::Other,
            fits: true,
            address: 0,
            bytes: [0; WHOLE],
        }
    }

    /// Element `index`, taking the bytes as an array of `T`. Past the end it is zero.
    pub fn get<T: Quantity>(&self, index: usize) -> T {
        let start = index.min(Self::BYTES) * size_of::<T>();
        T::read(self.bytes.get(start..Self::BYTES).unwrap_or(&[]))
    }

    /// Sets element `index`, taking the bytes as an array of `T`. Past the end it does nothing.
    pub fn set<T: Quantity>(&mut self, index: usize, value: T) {
        let start = index.min(Self::BYTES) * size_of::<T>();
        if let Some(bytes) = self.bytes.get_mut(start..Self::BYTES) {
            value.write(bytes);
        }
    }

    /// The part that is being edited.
    pub fn cursor(&self) -> u8 {
        self.cursor
    }

    /// Moves to another part.
    pub fn set_cursor(&mut self, cursor: u8) {
        self.cursor = cursor;
    }

    /// Notes what an item is about to edit.
    pub(super) fn describe<T>(&mut self, shape: Shape, value: &T) {
        (self.shape, self.address) = (shape, core::ptr::from_ref(value).addr());
    }

    pub(super) fn is_snapshot(&self) -> bool {
        matches!(self.purpose, Purpose::Snapshot)
    }

    #[inline(always)]
    pub(super) fn is_step(&self) -> bool {
        WIZARDS.get() && matches!(self.purpose, Purpose::Step(_))
    }

    pub(super) fn is_typed(&self) -> bool {
        TYPING.get() && matches!(self.stage, Stage::Typed(_))
    }

    pub(super) fn typing(&self) -> Option<Typing> {
        match self.stage {
            Stage::Typed(typing) if TYPING.get() => Some(typing),
            _ => None,
        }
    }

    /// The first half and the second.
    pub(super) fn halves(&mut self) -> (&mut [u8], &mut [u8]) {
        self.bytes.split_at_mut(Self::BYTES)
    }

    /// Trades its second half for the first of `other`.
    pub(super) fn swap_spare(&mut self, other: &mut Self) {
        let pairs = self.bytes[Self::BYTES..].iter_mut().zip(&mut other.bytes);
        pairs.for_each(|(second, first)| core::mem::swap(second, first));
    }
}

impl Default for Draft {
    #[inline(never)]
    fn default() -> Self {
        Self::new(At::TOP, Purpose::Edit)
    }
}
