//! Tells the user when a store has failed.

use super::notice::{Notice, Outcome};
use super::state::Menu;
use crate::store::error::StoreError;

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
        let notice = result.map_or(Some(T::FAILURE), T::notice);
        self.is_saving = true;
        if let Some(notice) = notice {
            self.give_notice(notice);
        }
    }

    fn give_notice(&mut self, notice: Notice) {
        self.is_saving = false;
        match (self.notice, notice) {
            (Notice::SettingsLost, _)
            | (Notice::LoadFailed, Notice::None | Notice::SaveFailed)
            | (Notice::Seen, Notice::SaveFailed) => {}
            (old, _) => {
                self.notice = notice;
                if old.is_showing() != notice.is_showing() {
                    self.forget_shown();
                    if notice.is_showing() {
                        self.light_up();
                    }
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
