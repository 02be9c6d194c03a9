//! Draws whatever has the keys.

use super::clock::Since;
use super::state::{Focus, Menu};
use crate::edit::transaction;
use crate::table::entry::Status;
use crate::text::{dictionary::Dictionary, phrase::Phrase};
use crate::view::layout::View;
use crate::widget::marquee::scroll;
use lcd_backpack::Region;

impl<S, C> Menu<S, C> {
    /// Draws over `area` if the menu is open, and otherwise leaves it alone.
    #[inline(never)]
    pub fn draw(&mut self, state: &S, area: Region<'_>, now_ms: u32) {
        if !self.is_open() {
            return;
        }
        area.clear();
        if !self.is_shown {
            self.clock.restart(Since::Shown);
        }
        self.clock.set(now_ms);
        let mut view = View {
            area,
            label: Phrase::new(""),
            now: now_ms,
            elapsed: self.clock.ms(Since::Scroll),
            back_row: self.path.style.back_row,
            has_titles: self.path.style.title.is_some(),
            words: self
                .language
                .map_or(Dictionary::NONE, |language| language(state)),
        };
        self.settle(state);
        self.is_shown = view.area.width() > 0 && view.area.height() > 0;
        match self.hooks {
            Some(hooks) if self.is_alarmed() => (hooks.draw_alarm)(self, state, &mut view),
            _ if self.notice.is_showing() => {
                let mut text = self.notice.text();
                view.words.translate(&mut text);
                scroll(&text, &view.area, view.elapsed);
            }
            _ if self.focus != Focus::List => {
                transaction::draw(&mut self.edit.row, state, &mut self.edit.work, &mut view);
            }
            _ => {
                // With no editor open, the draft has room to spare.
                self.path
                    .draw(state, &mut self.edit.work.draft.value, &mut view);
                self.is_shown &= matches!(self.path.focused, Status::Usable | Status::Back);
            }
        }
    }
}
