//! Controllers with I²C of their own: the AiP31068 and the ST7032. Neither can be read.
//!
//! A control byte says whether data or an instruction follows, and whether that is one byte or all the
//! rest of the write. A byte that comes while the controller is busy is lost, so the faster the bus, the
//! more framing goes between two of them.

use super::lights::LightChip;
use super::pins::{Need, Pins};
use super::traits::{Abilities, Port, Progress, Task};
use crate::hardware::color::Color;
use crate::hardware::light::{Backlight, Dimming};
use crate::protocol::step::{Buffer, Op, Step};

// Bits of a control byte.
const ONE_BYTE: u8 = 0x80;
const DATA: u8 = 0x40;

#[derive(Clone, Copy, Debug)]
pub struct Native {
    progress: Progress,
    light: Option<LightChip>,
    color: Color,
    /// Whether the write that is being gathered has begun a run of data.
    is_streaming: bool,
    /// Empty writes that must pass before the next byte, on a bus that is too fast for any framing.
    fillers: u8,
}

impl Native {
    pub const fn new(light: Option<LightChip>) -> Self {
        Self {
            progress: Progress::IDLE,
            light,
            color: Color::WHITE,
            is_streaming: false,
            fillers: 0,
        }
    }
}

impl Port for Native {
    const HAS: Abilities = Abilities {
        own_light: true,
        ..Abilities::NONE
    };

    fn dimming(&self) -> Dimming {
        self.light.map_or(Dimming::None, |_| Dimming::ByColor)
    }

    /// At power-up it may not answer yet.
    fn knock(&mut self, _: &mut Pins, after_failure: bool) -> bool {
        after_failure
    }

    fn carry(&mut self, pins: &mut Pins, buffer: &mut Buffer, room: u8) -> Option<Step> {
        if pins.need() != Need::Raise {
            // It has no pins to bring to rest.
            pins.forget();
            return None;
        }
        // Two bytes of the bus pass between two pairs, and three between two writes.
        let (is_data, bytes_apart) = (!pins.is_instruction(), pins.padding() + 1);
        self.is_streaming &= !buffer.is_empty();
        let length = buffer.len() + if self.is_streaming { 1 } else { 2 };
        if !buffer.is_empty()
            && (length > room.into() || bytes_apart > 2 || (self.is_streaming && !is_data))
        {
            return Some(Step::Write);
        }
        if self.fillers > 0 {
            self.fillers -= 1;
            let _ = buffer.push(0);
            return Some(Step::Write);
        }
        if !self.is_streaming {
            self.is_streaming = is_data && bytes_apart == 1;
            let kind = if is_data { DATA } else { 0 };
            let _ = buffer.push(if self.is_streaming {
                kind
            } else {
                kind | ONE_BYTE
            });
        }
        let _ = buffer.push(pins.take_byte());
        self.fillers = bytes_apart.saturating_sub(2) / 2;
        None
    }

    fn progress(&self) -> Option<Progress> {
        Some(self.progress)
    }

    fn set_progress(&mut self, progress: Progress) {
        self.progress = progress;
    }

    fn script(&self, pins: &Pins, task: Task, line: u8) -> Option<Op> {
        match (task, pins.light.backlight()) {
            (Task::Light(extent), Backlight::On) => {
                self.light?(self.color.channels(), extent, line)
            }
            (Task::Light(extent), Backlight::Off) => self.light?([0; 3], extent, line),
            _ => (line == 0).then_some(Op::Point(0)),
        }
    }

    fn set_color(&mut self, _: &mut Pins, color: Color) -> bool {
        core::mem::replace(&mut self.color, color) != color
    }
}
