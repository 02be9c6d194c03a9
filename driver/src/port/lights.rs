//! The chips that drive the light of an AiP31068 module. Each is one function.

use super::traits::Extent::{self, Color, Everything, Modes};
use crate::protocol::step::Op::{self, SetAt, Skip, WaitUs};

/// Gives a line of the script that sets so much of a chip, for this red, green and blue.
pub type LightChip = fn([u8; 3], Extent, u8) -> Option<Op>;

/// Each op stands beside the least extent that it is sent for.
fn pick(script: &[(Extent, Op)], extent: Extent, line: u8) -> Option<Op> {
    let &(least, op) = script.get(usize::from(line))?;
    Some(if extent >= least { op } else { Skip })
}

pub fn pca9633<const AT: u8>([red, green, blue]: [u8; 3], extent: Extent, line: u8) -> Option<Op> {
    let script = [
        // Awake and deaf to the all-call address, open-drain, and each LED on its own PWM.
        (Modes, SetAt(AT, 0x00, 0x00)),
        (Modes, WaitUs(500)),
        (Modes, SetAt(AT, 0x01, 0x00)),
        (Color, SetAt(AT, 0x04, red)),
        (Color, SetAt(AT, 0x03, green)),
        (Color, SetAt(AT, 0x02, blue)),
        (Modes, SetAt(AT, 0x08, 0xAA)),
    ];
    pick(&script, extent, line)
}

pub fn sgm31323([red, green, blue]: [u8; 3], extent: Extent, line: u8) -> Option<Op> {
    const AT: u8 = 0x30;
    // The current stops rising at 191, and at 0 an LED still glows until it is switched off.
    let current = |level: u8| level - level.div_ceil(4);
    let on = |level: u8, bit: u8| if level > 0 { bit } else { 0 };
    let switches = on(red, 0x01) | on(green, 0x04) | on(blue, 0x10);
    let script = [
        (Everything, SetAt(AT, 0x00, 0x07)),
        (Everything, WaitUs(200)),
        (Color, SetAt(AT, 0x06, current(red))),
        (Color, SetAt(AT, 0x07, current(green))),
        (Color, SetAt(AT, 0x08, current(blue))),
        (Color, SetAt(AT, 0x04, switches)),
    ];
    pick(&script, extent, line)
}

/// It has one LED, which is as bright as the colour's strongest part.
pub fn sn3193([red, green, blue]: [u8; 3], extent: Extent, line: u8) -> Option<Op> {
    const AT: u8 = 0x6B;
    let script = [
        // A reset, and then the set-up that its maker's library sends.
        (Everything, SetAt(AT, 0x2F, 0x00)),
        (Modes, SetAt(AT, 0x00, 0x20)),
        (Modes, SetAt(AT, 0x01, 0x00)),
        (Modes, SetAt(AT, 0x02, 0x01)),
        (Modes, SetAt(AT, 0x03, 0x04)),
        (Color, SetAt(AT, 0x04, red.max(green).max(blue))),
        // A duty counts only from this write on.
        (Color, SetAt(AT, 0x07, 0xFF)),
    ];
    pick(&script, extent, line)
}

/// The unmarked chip of DFRobot's RGB V2.0, which needs no set-up.
pub fn dfrobot_v2(color: [u8; 3], _: Extent, line: u8) -> Option<Op> {
    Some(SetAt(
        0x2D,
        line.wrapping_add(1),
        *color.get(usize::from(line))?,
    ))
}
