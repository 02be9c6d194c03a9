//! Tells the user when a store has failed.

use super::state::Menu;
use crate::phrase;
use crate::store::error::{Found, Saving, StoreError};
use crate::text::phrase::Phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Notice {
    None,
    /// It shows nothing, and takes the place of `LoadFailed`.
    Loaded,
    /// The user has seen that saving fails, and is told again only after another edit.
    Seen,
    SaveFailed,
    LoadFailed,
    SettingsLost,
}

impl Notice {
    pub fn is_showing(self) -> bool {
        self > Self::Seen
    }

    pub fn text(self) -> Phrase<'static> {
        match self {
            Self::LoadFailed => phrase!("Load failed"),
            Self::SettingsLost => phrase!("Settings lost"),
            _ => phrase!("Save failed"),
        }
    }
}

/// What a call of a store gives when it works. Only those types have this trait.
pub trait Outcome {
    #[doc(hidden)]
    const FAILURE: Notice = Notice::SaveFailed;

    /// `None` if it tells nothing new.
    #[doc(hidden)]
    fn notice(self) -> Option<Notice>;
}

impl Outcome for Found {
    const FAILURE: Notice = Notice::LoadFailed;

    fn notice(self) -> Option<Notice> {
        Some(if self == Self::Damaged {
            Notice::SettingsLost
        } else {
            Notice::Loaded
        })
    }
}

impl Outcome for Saving {
    fn notice(self) -> Option<Notice> {
        (self != Self::Busy).then_some(Notice::None)
    }
}

impl Outcome for () {
    fn notice(self) -> Option<Notice> {
        Some(Notice::None)
    }
}

impl<S, C> Menu<S, C> {
    /// Takes what any call of a store returns, and tells the user if that is bad news.
    ///
    /// `Save failed`, `Load failed` or `Settings lost` then covers all but an alarm, until Enter or
    /// Back. A failure also goes once the same call has worked, so report only one store to a menu. `Save failed`
    /// comes back if saving still fails after another edit.
    ///
    /// ```
    /// # use lcd_backpack_ui::{*, menu::{*, store::*}};
    /// # struct Lamp { is_on: bool }
    /// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
    /// # let (mut lamp, mut menu) = (Lamp { is_on: false }, Menu::new(TOP));
    /// let mut too_small = EepromStore::new(lcd_backpack_sim::Eeprom::new(8), TOP);
    /// menu.report(too_small.load(&mut lamp));
    /// assert!(menu.is_open());
    /// ```
    #[inline(always)] // So that an error which nobody reads is not made.
    pub fn report<T: Outcome, E>(&mut self, result: Result<T, StoreError<E>>) {
        if let Some(notice) = result.map_or(Some(T::FAILURE), T::notice) {
            self.give_notice(notice);
        }
    }

    fn give_notice(&mut self, notice: Notice) {
        match (self.notice, notice) {
            (Notice::SettingsLost, _)
            | (Notice::LoadFailed, Notice::None | Notice::SaveFailed)
            | (Notice::Seen, Notice::SaveFailed) => {}
            (old, _) => {
                self.notice = notice;
                // A key that was meant for what has gone must not reach what has come.
                self.is_shown &= old.is_showing() == notice.is_showing() || self.is_alarmed();
                if notice.is_showing() && !old.is_showing() {
                    self.light_up();
                }
            }
        }
    }

    pub(super) fn dismiss_notice(&mut self) {
        self.is_shown = false;
        self.notice = match self.notice {
            Notice::SaveFailed => Notice::Seen,
            _ => Notice::None,
        };
    }
}
