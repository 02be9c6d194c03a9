//! The glass as a picture of a lit module.

use crate::glass::Glass;
use std::io::{self, Write};
use std::time::Duration;

const PITCH: usize = 5;
const BOARD: usize = 18;
const BEZEL: usize = BOARD + 12;
const MARGIN: usize = BEZEL + 14;

#[derive(Clone, Copy)]
enum Shade {
    Board,
    Pad,
    Bezel,
    Paper,
    Ghost,
    Ink,
}

struct Picture {
    width: usize,
    height: usize,
    pixels: Vec<u8>,
    palette: Vec<u8>,
}

impl Picture {
    fn of(glass: &Glass) -> Self {
        let (across, down) = glass.extent();
        let (width, height) = (
            across * PITCH - 1 + 2 * MARGIN,
            down * PITCH - 1 + 2 * MARGIN,
        );
        let shade = |x: usize, y: usize| {
            let (from_side, from_end) = (x.min(width - 1 - x), y.min(height - 1 - y));
            let from_hole = from_side.abs_diff(9).pow(2) + from_end.abs_diff(9).pow(2);
            let pin = (40..40 + 16 * 14).contains(&x)
                && ((x - 40) % 14).abs_diff(6).pow(2) + y.abs_diff(9).pow(2) < 18;
            match from_side.min(from_end) {
                _ if from_hole < 14 => Shade::Bezel,
                0..BOARD if from_hole < 40 || pin => Shade::Pad,
                0..BOARD => Shade::Board,
                BOARD..BEZEL => Shade::Bezel,
                BEZEL..MARGIN => Shade::Paper,
                _ => {
                    let (x, y) = (x - MARGIN, y - MARGIN);
                    let in_dot = x % PITCH < PITCH - 1 && y % PITCH < PITCH - 1;
                    match glass.dot(x / PITCH, y / PITCH).filter(|_| in_dot) {
                        Some(true) => Shade::Ink,
                        Some(false) => Shade::Ghost,
                        None => Shade::Paper,
                    }
                }
            }
        };
        let (paper, ink) = glass.shades();
        let ghost = paper.map(|level| level - level / 12);
        Self {
            width,
            height,
            pixels: (0..width * height)
                .map(|i| shade(i % width, i / width) as u8)
                .collect(),
            palette: [
                [16, 92, 60],
                [206, 176, 98],
                [26, 27, 30],
                paper,
                ghost,
                ink,
            ]
            .concat(),
        }
    }
}

impl Glass {
    /// Writes a PNG of the module.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let picture = Picture::of(self);
        let mut encoder = png::Encoder::new(out, picture.width as u32, picture.height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(picture.palette);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&picture.pixels)?;
        Ok(writer.finish()?)
    }
}

/// Snapshots of one module, to be written as a looping GIF.
#[derive(Clone, Debug, Default)]
pub struct Animation(Vec<(Glass, Duration)>);

impl Animation {
    /// Adds a snapshot that stays for `time`.
    pub fn push(&mut self, glass: Glass, time: Duration) {
        match self.0.last_mut() {
            Some((last, total)) if *last == glass => *total += time,
            _ => self.0.push((glass, time)),
        }
    }

    /// Writes the GIF. An animation with no snapshot is an error.
    pub fn write_gif(&self, out: impl Write) -> io::Result<()> {
        let first = self
            .0
            .first()
            .ok_or_else(|| io::Error::other("the animation is empty"))?;
        let Picture { width, height, .. } = Picture::of(&first.0);
        let mut encoder =
            gif::Encoder::new(out, width as u16, height as u16, &[]).map_err(io::Error::other)?;
        encoder
            .set_repeat(gif::Repeat::Infinite)
            .map_err(io::Error::other)?;
        for (glass, time) in &self.0 {
            let Picture {
                width,
                height,
                pixels,
                palette,
            } = Picture::of(glass);
            let mut frame =
                gif::Frame::from_palette_pixels(width as u16, height as u16, pixels, palette, None);
            frame.delay = u16::try_from(time.as_millis() / 10).unwrap_or(u16::MAX);
            encoder.write_frame(&frame).map_err(io::Error::other)?;
        }
        Ok(())
    }
}
