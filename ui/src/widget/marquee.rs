//! Text that scrolls by itself.

use crate::number::integer::divide;
use crate::text::phrase::Phrase;
use lcd_backpack::{Region, Widget};

const GAP: usize = 3;

/// How a [`Marquee`] moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scroll {
    /// Round and round, with a gap of three cells, pausing at the start.
    Loop,
    /// To the end and back, pausing at both.
    Bounce,
    /// To the end, where it stays.
    Once,
}

/// One row of text that scrolls if it does not fit. It has no state: its place follows from the time.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Marquee<'a> {
    text: Phrase<'a>,
    elapsed: u32,
    scroll: Scroll,
    step_ms: u16,
    pause_ms: u16,
}

impl<'a> Marquee<'a> {
    /// Loops at 350 ms a step, with pauses of a second.
    ///
    /// Pass the time since the text appeared, so that it begins at its start, or simply the clock.
    pub const fn new(text: &'a str, elapsed_ms: u32) -> Self {
        Self::phrase(Phrase::new(text), elapsed_ms)
    }

    /// As [`new`](Self::new), for text that is in flash or has been translated.
    pub const fn phrase(text: Phrase<'a>, elapsed_ms: u32) -> Self {
        Self {
            text,
            elapsed: elapsed_ms,
            scroll: Scroll::Loop,
            step_ms: 350,
            pause_ms: 1050,
        }
    }

    /// Sets how it moves.
    pub const fn scroll(self, scroll: Scroll) -> Self {
        Self { scroll, ..self }
    }

    /// Sets the time for one cell. Liquid crystal smears below about 300 ms.
    pub const fn step_ms(self, ms: u16) -> Self {
        Self {
            step_ms: ms,
            ..self
        }
    }

    /// Sets how long it rests at an end. This is rounded down to whole steps, and is at least one.
    pub const fn pause_ms(self, ms: u16) -> Self {
        Self {
            pause_ms: ms,
            ..self
        }
    }

    /// How far the text has moved, when `hidden` of its `length` cells do not fit.
    fn offset(&self, length: usize, hidden: usize) -> usize {
        let step = self.step_ms.max(1);
        let ticks = divide(self.elapsed, step.into()).0;
        let rest = usize::from(self.pause_ms / step).saturating_sub(1);
        // One way from end to end, with its pause.
        let leg = hidden.wrapping_add(rest);
        let tick = match self.scroll {
            Scroll::Loop => divide(ticks, length.wrapping_add(GAP).wrapping_add(rest)).1,
            Scroll::Bounce => divide(ticks, leg.wrapping_add(leg)).1,
            Scroll::Once => ticks.min(leg as u32) as usize,
        };
        if self.scroll == Scroll::Bounce && tick >= leg {
            return hidden.wrapping_sub((tick - leg).saturating_sub(rest));
        }
        tick.saturating_sub(rest)
    }
}

impl Widget for Marquee<'_> {
    fn render(self, area: Region<'_>) {
        let mut pen = area.at(0, 0);
        self.text.write(&mut pen);
        let length = pen.pen().cast_unsigned();
        let hidden = length.saturating_sub(area.width().into());
        if hidden == 0 {
            return;
        }
        let offset = self.offset(length, hidden);
        pen = area.at(0isize.wrapping_sub_unsigned(offset), 0);
        self.text.write(&mut pen);
        if offset > hidden {
            (0..GAP).for_each(|_| pen.put(' '));
            self.text.write(&mut pen);
        }
    }
}
