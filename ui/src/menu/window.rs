//! The layout of lists.

use super::view::{LEAST_LABEL, View};
use crate::number::integer::divide;
use crate::text::phrase::Phrase;
use crate::widget::{mark_cut, scroll, scroll_marks};
use lcd_backpack::Region;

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

/// The number after the label of a repeated row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbering {
    /// Counted from 0.
    pub index: u8,
    /// A pointer, so that only a table with such rows links it.
    draw: fn(u8, &Phrase<'_>, &mut Region<'_>),
}

impl Numbering {
    pub const fn new(index: u8) -> Self {
        Self {
            index,
            draw: draw_number,
        }
    }
}

/// Leaves `room` as the place for the text. The number tells the rows apart, so the text gives way.
fn draw_number(index: u8, text: &Phrase<'_>, room: &mut Region<'_>) {
    let mut number = index.saturating_add(1);
    let digits = 1 + u8::from(number >= 10) + u8::from(number >= 100);
    let cells = u8::try_from(text.cells(room)).unwrap_or(u8::MAX);
    let cells = cells.min(room.width().saturating_sub(digits + 1));
    for place in (1..=digits).rev() {
        room.at((cells + place).into(), 0)
            .put_code(b'0' + number % 10);
        number /= 10;
    }
    *room = room.left(cells);
}

/// The label of a row or a page.
pub(super) struct Caption<'a> {
    pub text: Phrase<'a>,
    pub number: Option<Numbering>,
}

impl<'a> Caption<'a> {
    pub fn plain(text: Phrase<'a>) -> Self {
        Self { text, number: None }
    }

    /// Draws it on one row. If it is too long it scrolls with the time, or without one is cut.
    pub fn draw(&self, room: &mut Region<'_>, elapsed: Option<&u32>) {
        if let Some(number) = &self.number {
            (number.draw)(number.index, &self.text, room);
        }
        match elapsed {
            Some(&elapsed) => scroll(&self.text, room, elapsed),
            None => {
                self.text.write(room);
                mark_cut(room);
            }
        }
    }
}

/// Takes the rows of a list in order, and draws those that are in view.
pub(super) struct Window<'v, 'a> {
    /// Its area is what the scroll marks have left.
    pub view: &'v View<'a>,
    /// The row that is being taken, counted from the top of the view. The one above that is `usize::MAX`.
    row: usize,
}

impl<'v, 'a> Window<'v, 'a> {
    /// Moves `first` as little as it can to show `focus`, and draws the scroll marks.
    #[inline(always)]
    pub fn new(view: &'v mut View<'a>, first: &mut usize, focus: usize, total: usize) -> Self {
        *first = lay_out(&mut view.area, *first, focus, total);
        let row = usize::MAX - *first;
        Self { view, row }
    }

    /// Goes on to the next row, and returns whether it is in view.
    pub fn next_row(&mut self) -> bool {
        self.row = self.row.wrapping_add(1);
        self.row < self.view.area.height().into()
    }

    /// Marks that row, and returns the rest of it. A heading has no mark.
    pub fn begin_row(&self, mark: Option<Mark>) -> Region<'a> {
        let mut row = self.view.area.row(self.row as u8);
        if let Some(mark) = mark {
            row.put_code(mark as u8);
        }
        row.columns(mark.is_some().into(), u8::MAX)
    }

    /// Brings the value that has been written in `body` to its right edge, and puts the label before it.
    pub fn finish_row(&self, body: &Region<'_>, mark: Option<Mark>, label: &Caption<'_>) {
        let focused = matches!(mark, Some(Mark::Focused | Mark::DisabledFocused));
        let (indent, mut elapsed) = (body.push_right().unwrap_or(0), self.view.elapsed);
        mark_cut(body);
        let mut room = if body.pen() > 0 {
            indent.saturating_sub(1)
        } else {
            u8::MAX
        };
        if room < LEAST_LABEL {
            let length = label.text.cells(body);
            if usize::from(indent) <= length {
                let label_ms =
                    LABEL_MS_PER_CELL * (length.saturating_sub(body.width().into()).min(128) + 4);
                elapsed = divide(elapsed, label_ms + VALUE_MS).1 as u32;
                if focused && elapsed >= label_ms as u32 {
                    return;
                }
                room = u8::MAX;
            }
        }
        let room = &mut body.left(room);
        room.clear();
        label.draw(room, focused.then_some(&elapsed));
    }
}

/// Draws what a list has besides its rows, and leaves them the rest. Returns the first that is in view.
fn lay_out(area: &mut Region<'_>, mut first: usize, focus: usize, total: usize) -> usize {
    let height = usize::from(area.height().max(1));
    if total == 0 {
        let mut pen = area.at(1, 0);
        pen.put_code(b'-');
        pen.put_code(b'-');
    }
    if total <= height {
        return 0;
    }
    first = first.min(focus).min(total - height);
    if focus - first >= height {
        first = (focus + 1 - height).min(total - height);
    }
    scroll_marks(area, first, total);
    *area = area.left(area.width().wrapping_sub(1));
    first
}
