//! Lines that scroll up, with a history.

use crate::input::key::Key;
use core::{convert::Infallible, fmt};
use heapless::{Deque, String};
use lcd_backpack::{Region, Widget};

/// The last `LINES` lines, each cut to `BYTES` bytes of UTF-8. One that is cut, there or by the
/// edge, ends in `…`. Draw it as `&mut log`.
///
/// It follows its newest line, unless it has been scrolled back. It formats through ufmt and `write!`.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// let mut log = Log::<8, 16>::new();
/// log.push("Door open");
/// log.push("Door shut");
/// screen.draw(|frame| frame.area().draw(&mut log));
/// # screen.flush(0).unwrap();
/// module.assert_shows(&["Door open", "Door shut"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Log<const LINES: usize, const BYTES: usize> {
    /// Each with how it has ended.
    lines: Deque<(String<BYTES>, Tail), LINES>,
    /// Lines below the view.
    back: usize,
    tail: Tail,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Tail {
    #[default]
    Ended,
    Open,
    Full,
}

impl<const LINES: usize, const BYTES: usize> Log<LINES, BYTES> {
    /// An empty log.
    pub const fn new() -> Self {
        Self {
            lines: Deque::new(),
            back: 0,
            tail: Tail::Ended,
        }
    }

    /// Adds text and ends the line. The oldest lines make room.
    pub fn push(&mut self, line: &str) {
        line.chars().chain(['\n']).for_each(|c| self.put(c));
    }

    /// Moves one line through the history, for the keys that move through a list.
    pub fn scroll(&mut self, key: Key) {
        self.back = self.back.saturating_add_signed((-key.list_step()).into());
    }

    /// Forgets every line.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    fn put(&mut self, c: char) {
        if self.tail == Tail::Ended {
            if self.lines.is_full() {
                self.lines.pop_front();
            }
            let _ = self.lines.push_back((String::new(), Tail::Open));
            self.back = self.back.saturating_add(usize::from(self.back > 0));
            self.tail = Tail::Open;
        }
        if c == '\n' {
            self.tail = Tail::Ended;
        } else if let Some((line, tail @ Tail::Open)) = self.lines.back_mut()
            && line.push(c).is_err()
            && c != '\r'
        {
            *tail = Tail::Full;
        }
    }
}

impl<const LINES: usize, const BYTES: usize> Widget for &mut Log<LINES, BYTES> {
    fn render(self, area: Region<'_>) {
        let hidden = self.lines.len().saturating_sub(area.height().into());
        self.back = self.back.min(hidden);
        for (row, (line, tail)) in
            (0..area.height()).zip(self.lines.iter().skip(hidden - self.back))
        {
            let mut pen = area.row(row);
            pen.write_line(line);
            if *tail == Tail::Full {
                pen = pen
                    .left(u8::try_from(pen.pen() + 1).unwrap_or(u8::MAX))
                    .at(isize::MAX, 0);
            }
            pen.mark_cut();
        }
    }
}

impl<const LINES: usize, const BYTES: usize> ufmt::uWrite for Log<LINES, BYTES> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        text.chars()
            .try_for_each(|c| ufmt::uWrite::write_char(self, c))
    }

    fn write_char(&mut self, c: char) -> Result<(), Infallible> {
        self.put(c);
        Ok(())
    }
}

impl<const LINES: usize, const BYTES: usize> fmt::Write for Log<LINES, BYTES> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().for_each(|c| self.put(c));
        Ok(())
    }
}
