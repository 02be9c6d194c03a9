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
        let body = area.split_right(u8::from(!fits)).0;
        let lines = Lines::new(self.text, body);
        let total = lines.clone().count();
        self.first = self.first.min(total.saturating_sub(height));
        for (row, line) in (0..body.height()).zip(lines.skip(self.first)) {
            body.row(row).write(line);
        }
        scroll_marks(&area, self.first, total);
    }
}

/// Puts arrows in the last column, for the rows of `total` above `first` and below the region.
pub(crate) fn scroll_marks(area: &Region<'_>, first: usize, total: usize) {
    let (above, below) = (
        first > 0,
        total.saturating_sub(first) > area.height().into(),
    );
    let (column, last) = (isize::from(area.width()) - 1, area.height().wrapping_sub(1));
    if above {
        area.at(column, 0).put_icon(Icon::UP);
    }
    if below {
        area.at(column, last).put_icon(if above && last == 0 {
            Icon::UP_DOWN
        } else {
            Icon::DOWN
        });
    }
}
