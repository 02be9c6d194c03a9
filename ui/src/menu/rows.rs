//! The layout of lists.

use super::view::LEAST_LABEL;
use crate::Marquee;
use crate::widget::{mark_cut, scroll_marks, slack, write_cut};
use lcd_backpack::{Region, Widget};

/// Where a label and its value do not fit together, the value shows for this long, in turn.
const VALUE_MS: u32 = 1536;
const LABEL_MS_PER_CELL: u32 = 384;

/// How a row is marked, in its first column.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Mark {
    Plain = b' ',
    Focused = b'>',
    Disabled = b'-',
    DisabledFocused = b'x',
}

/// The rows of a list that are in view.
pub(super) struct Window<'a> {
    body: Region<'a>,
    pub first: usize,
    elapsed: u32,
}

impl<'a> Window<'a> {
    /// Scrolls as little as it can from `first` to show `focus`, and draws the scroll marks.
    pub fn new(area: Region<'a>, first: usize, focus: usize, total: usize, elapsed: u32) -> Self {
        let height = usize::from(area.height()).max(1);
        let first = first
            .max(focus.saturating_sub(height - 1))
            .min(focus)
            .min(total.saturating_sub(height));
        let (body, marks) = area.split_right(u8::from(total > height));
        scroll_marks(marks, first, total);
        if total == 0 {
            body.row(0).write(" --");
        }
        Self {
            body,
            first,
            elapsed,
        }
    }

    /// Draws the list's row number `rank`, if it is in view.
    pub fn draw(&self, rank: usize, mark: Mark, label: &str, value: impl Fn(&mut Region<'_>)) {
        let Some(number) = rank
            .checked_sub(self.first)
            .and_then(|number| u8::try_from(number).ok())
        else {
            return;
        };
        let (mut margin, body) = self.body.row(number).split_left(1);
        margin.put_code(mark as u8);
        let mut ruler = body.ruler();
        value(&mut ruler);
        let cells = ruler.pen().unsigned_abs();
        if let Some(mut out) = self.draw_label(body, mark, label, cells) {
            value(&mut out);
            if slack(body, cells).is_none() {
                mark_cut(body);
            }
        }
    }

    /// Returns where the value goes, unless the label needs the whole row just now.
    fn draw_label(
        &self,
        body: Region<'a>,
        mark: Mark,
        label: &str,
        cells: usize,
    ) -> Option<Region<'a>> {
        let focused = matches!(mark, Mark::Focused | Mark::DisabledFocused);
        let (indent, length) = (slack(body, cells).unwrap_or(0), body.measure(label));
        let (mut room, mut value) = (body, Some(body.at(indent.into(), 0)));
        let mut elapsed = self.elapsed;
        if cells > 0 && (indent > LEAST_LABEL || usize::from(indent) > length) {
            room = body.left(indent - 1);
        } else if cells > 0 {
            let label_ms = LABEL_MS_PER_CELL
                * (length.saturating_sub(body.width().into()).min(255) as u32 + 4);
            elapsed %= label_ms + VALUE_MS;
            if focused && elapsed >= label_ms {
                return value;
            }
            value = None;
        }
        if focused {
            Marquee::new(label, elapsed).render(room);
        } else {
            write_cut(room, label);
        }
        value
    }
}
