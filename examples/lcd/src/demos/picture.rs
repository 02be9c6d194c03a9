//! A picture that shows up a wrong size or ROM.

use lcd_backpack::Frame;
use lcd_backpack_ui::{Key, Panel};

/// Numbered rows from edge to edge, and four characters that the ROMs keep at different codes.
#[derive(Debug)]
pub struct TestPicture(&'static str);

impl TestPicture {
    /// For every ROM but the Cyrillic one.
    pub const USUAL: Self = Self("°ä→Ω");
    /// That has none of those four.
    pub const CYRILLIC: Self = Self("БЖя£");
}

impl Panel for TestPicture {
    fn update(&mut self, _: Option<Key>, _: u32) {}

    fn draw(&mut self, frame: &Frame, _: u32) {
        for number in 0..frame.area().height() {
            let mut row = frame.row(number);
            row.fill('-');
            row.write("[")
                .print(number + 1)
                .write(if number == 0 { self.0 } else { "" });
            row.right(1).write("]");
        }
    }
}
