//! Long text, a row at a time.

use super::Lines;
use crate::Key;
use lcd_backpack::{Icon, Region, Widget};

/// Word-wrapped text that keys scroll through. Draw it as `&mut pager`.
///
/// If the text does not fit, the last column holds arrows.
#[derive(Clone, Debug)]
pub struct Pager<'a> {
    text: &'a str,
    pub(crate) first: usize,
}

impl<'a> Pager<'a> {
    /// Starts at the top.
    pub const fn new(text: &'a str) -> Self {
        Self { text, first: 0 }
    }

    /// Moves one row, for the keys that move through a list.
    pub fn scroll(&mut self, key: Key) {
        self.first = self.first.saturating_add_signed(key.list_step().into());
    }
}

impl Widget for &mut Pager<'_> {
    fn render(self, area: Region<'_>) {
        let height = usize::from(area.height());
        let fits = Lines::new(self.text, area).nth(height).is_none();
        let (body, marks) = area.split_right(u8::from(!fits));
        let lines = Lines::new(self.text, body);
        let total = lines.clone().count();
        self.first = self.first.min(total.saturating_sub(height));
        for (row, line) in (0..body.height()).zip(lines.skip(self.first)) {
            body.row(row).write(line);
        }
        scroll_marks(marks, self.first, total);
    }
}

/// Arrows for the rows of `total` that lie above `first`, and below the region.
pub(crate) fn scroll_marks(mut area: Region<'_>, first: usize, total: usize) {
    let (above, below) = (
        first > 0,
        total.saturating_sub(first) > area.height().into(),
    );
    let mut last = area.row(area.height().saturating_sub(1));
    if above && below && area.height() == 1 {
        return area.put_icon(Icon::UP_DOWN);
    }
    if above {
        area.put_icon(Icon::UP);
    }
    if below {
        last.put_icon(Icon::DOWN);
    }
}
