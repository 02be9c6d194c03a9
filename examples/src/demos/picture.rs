//! A picture that shows up a wrong size or ROM.

use super::Demo;
use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::Key;

/// Numbered rows from edge to edge, and four characters that the ROMs keep at different codes.
#[derive(Debug)]
pub struct TestPicture(&'static str);

impl TestPicture {
    /// For every ROM but the Cyrillic one.
    pub const USUAL: Self = Self("°ä→Ω");
    /// That has none of those four.
    pub const CYRILLIC: Self = Self("БЖя£");
}

impl Demo for TestPicture {
    fn turn(&mut self, _: Option<Key>, _: u32, frame: &Frame) -> Option<Color> {
        for number in 0..frame.area().height() {
            let mut row = frame.row(number);
            row.fill('-');
            row.write("[")
                .print(number + 1)
                .write(if number == 0 { self.0 } else { "" });
            row.right(1).write("]");
        }
        None
    }
}
