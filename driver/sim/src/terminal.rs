//! The glass in a terminal, four dots to a character.

use crate::glass::Glass;

/// Indexed by top left, top right, bottom left and bottom right, from bit 0.
const QUADRANTS: [char; 16] = [
    ' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█',
];

impl Glass {
    /// Lines of block characters that draw every dot. A 20x4 module takes 62 columns and 19 lines.
    pub fn to_blocks(&self) -> Vec<String> {
        let (width, height) = self.extent();
        let dark =
            |x: usize, y: usize| self.dot(x.wrapping_sub(2), y.wrapping_sub(2)) == Some(true);
        let block = |x, y| {
            let bits = (0..4).map(|bit| usize::from(dark(x + bit % 2, y + bit / 2)) << bit);
            QUADRANTS[bits.sum::<usize>()]
        };
        let line = |y| (0..width + 4).step_by(2).map(|x| block(x, y)).collect();
        (0..height + 3).step_by(2).map(line).collect()
    }

    /// The same lines, in the colours of the backlight.
    pub fn to_ansi(&self) -> Vec<String> {
        let ([r, g, b], [ink_r, ink_g, ink_b]) = self.shades();
        let paint =
            |line| format!("\x1b[48;2;{r};{g};{b};38;2;{ink_r};{ink_g};{ink_b}m{line}\x1b[0m");
        self.to_blocks().into_iter().map(paint).collect()
    }
}
