//! The layout of lists.

use super::view::LEAST_LABEL;
use crate::Marquee;
use crate::integer::divide;
use crate::widget::{mark_cut, scroll_marks, slack};
use lcd_backpack::{Region, Widget};

/// Where a label and its value do not fit together, the value shows for this long, in turn.
const VALUE_MS: usize = 1536;
const LABEL_MS_PER_CELL: usize = 384;

/// How a row is marked, in its first column.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Mark {
    Plain = b' ',
    Focused = b'>',
    Disabled = b'-',
    DisabledFocused = b'x',
}

/// Takes the rows of a list in order, and draws those that are in view.
pub(super) struct Window<'a> {
    body: Region<'a>,
    pub first: usize,
    pushed: usize,
    elapsed: u32,
}

impl<'a> Window<'a> {
    /// Scrolls as little as it can from `first` to show `focus`, and draws the scroll marks.
    pub fn new(area: &Region<'a>, first: usize, focus: usize, total: usize, elapsed: u32) -> Self {
        let height = usize::from(area.height()).max(1);
        let first = first
            .max(focus.saturating_sub(height - 1))
            .min(focus)
            .min(total.saturating_sub(height));
        scroll_marks(area, first, total);
        let mut body = area.left(area.width().saturating_sub(u8::from(total > height)));
        if total == 0 {
            body.write(" --");
        }
        Self {
            body,
            first,
            pushed: 0,
            elapsed,
        }
    }

    pub fn push(&mut self, mark: Mark, label: &str, value: impl Fn(&mut Region<'_>)) {
        let Some(body) = self.begin_row(mark) else {
            return;
        };
        let mut out = body.ruler();
        value(&mut out);
        let cells = out.pen().unsigned_abs();
        if let Some(indent) = self.draw_label(&body, mark, label, cells) {
            out = body.at(indent.into(), 0);
            value(&mut out);
            mark_cut(&out);
        }
    }

    /// Marks the next row and returns the rest of it, if it is in view.
    fn begin_row(&mut self, mark: Mark) -> Option<Region<'a>> {
        self.pushed += 1;
        let number = (self.pushed - 1).wrapping_sub(self.first);
        let mut row = (number < self.body.height().into()).then(|| self.body.row(number as u8))?;
        row.put_code(mark as u8);
        Some(row.columns(1, u8::MAX))
    }

    /// Returns the column for the value, unless the label needs the whole row just now.
    fn draw_label(&self, body: &Region<'a>, mark: Mark, label: &str, cells: usize) -> Option<u8> {
        let focused = matches!(mark, Mark::Focused | Mark::DisabledFocused);
        let (indent, length) = (slack(body, cells).unwrap_or(0), body.measure(label));
        let together = cells > 0 && (indent > LEAST_LABEL || usize::from(indent) > length);
        let mut elapsed = self.elapsed;
        if focused && cells > 0 && !together {
            let label_ms =
                LABEL_MS_PER_CELL * (length.saturating_sub(body.width().into()).min(128) + 4);
            match divide(elapsed, label_ms + VALUE_MS).1 {
                phase if phase >= label_ms => return Some(indent),
                phase => elapsed = phase as u32,
            }
        }
        let mut room = body.left(if together { indent - 1 } else { u8::MAX });
        if focused {
            Marquee::new(label, elapsed).render(room);
        } else {
            mark_cut(room.write_line(label));
        }
        together.then_some(indent)
    }
}
