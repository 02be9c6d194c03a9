//! What closes when no key comes.

use super::clock::Since;
use super::raised::Ending;
use super::state::{Focus, Menu};
use crate::table::entry::Role;

const NEVER: u32 = 0;

fn shorter(one: u32, other: u32) -> u32 {
    if one == NEVER || (other != NEVER && other < one) {
        other
    } else {
        one
    }
}

impl<S, C> Menu<S, C> {
    /// Returns whether that has closed what had the keys. It goes on under an alarm.
    pub(super) fn time_out(&mut self, state: &mut S) -> bool {
        if let Some(time_out) = self.time_out {
            return time_out(self, state);
        }
        let is_open = self.path.is_open() || self.focus != Focus::List;
        let is_due = is_open && self.clock.has_reached(Since::Use, self.timeout_ms);
        if is_due {
            self.end_edit(state, Ending::TimedOut);
            self.path.leave_for(0);
        }
        is_due
    }

    /// The same, where rows have timeouts of their own.
    pub(super) fn time_out_by_rows(&mut self, state: &mut S) -> bool {
        // A page passes its timeout on to those below it, but none outlasts that of a PIN above it.
        let (mut page_ms, mut pin_ms) = (self.timeout_ms, NEVER);
        for row in self.path.way() {
            let own_ms = row.options().timeout_ms;
            page_ms = own_ms.unwrap_or(page_ms);
            if let Role::Locked(_) = row.role {
                pin_ms = shorter(pin_ms, own_ms.unwrap_or(self.timeout_ms));
            }
        }
        self.time_out_after(state, shorter(page_ms, pin_ms), pin_ms)
    }

    /// The same, where only dialogs have.
    pub(super) fn time_out_with_dialogs(&mut self, state: &mut S) -> bool {
        self.time_out_after(state, self.timeout_ms, self.timeout_ms)
    }

    fn time_out_after(&mut self, state: &mut S, page_ms: u32, pin_ms: u32) -> bool {
        let clock = &self.clock;
        let (is_page_due, is_pin_due) = (
            clock.has_reached(Since::Use, page_ms),
            clock.has_reached(Since::Use, pin_ms),
        );
        let limit_ms = match (self.edit.row.options().timeout_ms, &self.edit.row.role) {
            // That of a locked row is for its page, and not for the question of its PIN.
            (None, _) | (_, Role::Locked(_)) if self.focus == Focus::Editor => page_ms,
            (own_ms, _) => own_ms.unwrap_or(self.timeout_ms),
        };
        // A dialog that the user has not begun to work in gets its own time on the glass.
        let is_spared = self.focus == Focus::Overlay
            && !self.edit.is_used
            && (self.is_alarmed() || !clock.has_reached(Since::Scroll, limit_ms));
        let is_edit_due =
            self.focus != Focus::List && !is_spared && clock.has_reached(Since::Use, limit_ms);
        let is_page_due = is_page_due && self.path.is_open();
        if is_edit_due {
            self.end_edit(state, Ending::TimedOut);
        } else if self.focus == Focus::Editor {
            if !is_pin_due {
                return false;
            }
            // The editor outlasts the pages that led to it.
            self.focus = Focus::Overlay;
        }
        if is_page_due {
            self.path.leave_for(0);
        }
        self.focus == Focus::List && (is_edit_due || is_page_due)
    }
}
