//! The dialogs and alarms that have been raised, and how they ended.

use super::item::Item;
use core::fmt;
use lcd_backpack::InUse;

/// Whether a dialog or an alarm has been raised.
pub(super) static DIALOGS: InUse = InUse::new();

/// How many dialogs and alarms can be open at once.
const MOST: usize = 4;

/// An item for [`Menu::dialog`](super::Menu::dialog) or [`Menu::alarm`](super::Menu::alarm).
///
/// It is known by its address, so keep it in a `static`. [`pages!`](crate::pages) makes one in flash.
pub type Dialog<S, C = ()> = &'static dyn Item<S, C>;

/// How a dialog ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ending {
    /// With Enter: acknowledged, answered with yes, committed or unlocked.
    Accepted,
    /// With Back or a no, or by the program.
    Cancelled,
    /// No key came.
    TimedOut,
}

/// Why a dialog was not raised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DialogError {
    /// Four are open already.
    TooMany,
    /// The item has nothing to show, as a toggle or a submenu has not.
    NoEditor,
}

impl fmt::Display for DialogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooMany => "four dialogs are open already",
            Self::NoEditor => "the item has no editor to show",
        })
    }
}

impl core::error::Error for DialogError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Waiting,
    /// It has the menu's draft.
    Showing,
    Alarm,
    Ended(Ending),
}

#[derive(Debug)]
pub(super) struct Dialogs<S: 'static, C: 'static> {
    /// The newest first.
    raised: [Option<(Dialog<S, C>, Phase)>; MOST],
    /// The row at the top of the alarm that shows.
    pub alarm_row: u16,
}

impl<S, C> Dialogs<S, C> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            raised: [None; MOST],
            alarm_row: 0,
        }
    }

    pub fn newest(&self, phase: Phase) -> Option<Dialog<S, C>> {
        let found = self
            .raised
            .iter()
            .flatten()
            .find(|raised| raised.1 == phase);
        found.map(|raised| raised.0)
    }

    fn position(&self, dialog: Dialog<S, C>) -> Option<usize> {
        let is_it = |raised: &(Dialog<S, C>, Phase)| core::ptr::addr_eq(raised.0, dialog);
        self.raised
            .iter()
            .position(|raised| raised.as_ref().is_some_and(is_it))
    }

    pub fn phase(&self, dialog: Dialog<S, C>) -> Option<Phase> {
        Some(self.raised.get(self.position(dialog)?)?.as_ref()?.1)
    }

    pub fn set(&mut self, dialog: Dialog<S, C>, phase: Option<Phase>) {
        if let Some(raised) = self
            .position(dialog)
            .and_then(|index| self.raised.get_mut(index))
        {
            *raised = phase.map(|phase| (dialog, phase));
        }
    }

    /// Moves every dialog that is in one phase to another.
    pub fn advance(&mut self, from: Phase, to: Phase) {
        let matching = self
            .raised
            .iter_mut()
            .flatten()
            .filter(|raised| raised.1 == from);
        matching.for_each(|raised| raised.1 = to);
    }

    /// Makes a dialog the newest. Endings that were never asked for make room.
    pub fn raise(&mut self, dialog: Dialog<S, C>, phase: Phase) -> Result<(), DialogError> {
        let place = (self.position(dialog))
            .or_else(|| self.raised.iter().position(Option::is_none))
            .or_else(|| self.oldest(|phase| matches!(phase, Phase::Ended(_))))
            .ok_or(DialogError::TooMany)?;
        let mut moving = Some((dialog, phase));
        for raised in self.raised.iter_mut().take(place + 1) {
            core::mem::swap(raised, &mut moving);
        }
        Ok(())
    }

    /// Cancels the dialog that has waited longest.
    pub fn make_room(&mut self) {
        let oldest = self.oldest(|phase| phase == Phase::Waiting);
        if let Some(Some(raised)) = oldest.and_then(|index| self.raised.get_mut(index)) {
            raised.1 = Phase::Ended(Ending::Cancelled);
        }
    }

    fn oldest(&self, wanted: impl Fn(Phase) -> bool) -> Option<usize> {
        self.raised
            .iter()
            .rposition(|raised| raised.is_some_and(|raised| wanted(raised.1)))
    }
}
