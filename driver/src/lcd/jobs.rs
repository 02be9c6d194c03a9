//! The work of one call that only writes, as a source of transfers.

use super::direct::{Direct, Job};
use super::pen::Going;
use crate::config::pair::Board;
use crate::error::Error;
use crate::font::glyph::Glyph;
use crate::font::rom::alike::is_invisible;
use crate::font::rom::mapping::Mapping;
use crate::hardware::address::ConfigError;
use crate::port::traits::Extent;
use crate::protocol::counter::Location;
use crate::protocol::instruction::*;
use crate::protocol::step::Transfer;

pub(super) struct Text<'a> {
    chars: core::str::Chars<'a>,
    /// What is left to send of the last character.
    codes: Mapping,
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            chars: text.chars(),
            codes: Mapping::MISSING,
        }
    }
}

impl<B: Board> Job<B> for Text<'_> {
    fn next(
        &mut self,
        Direct {
            pen, rom, compose, ..
        }: &mut Direct<B>,
    ) -> Going {
        if let Some(code) = self.codes.first() {
            (pen.code, self.codes) = (Some(code), self.codes.rest());
            return Going::On;
        }
        match self.chars.next() {
            None => return Going::Finished,
            Some('\n') => pen.new_line(),
            Some('\r') => pen.carriage_return(),
            Some(c) if !is_invisible(c) => {
                // The accent itself then takes no cell.
                let c = compose.map_or(c, |compose| compose(c, self.chars.as_str()));
                self.codes = rom(c).or_question_mark();
            }
            Some(_) => {}
        }
        Going::On
    }
}

pub(super) struct Codes<'a>(pub &'a [u8]);

impl<B: Board> Job<B> for Codes<'_> {
    fn next(&mut self, Direct { pen, .. }: &mut Direct<B>) -> Going {
        let Some((&code, rest)) = self.0.split_first() else {
            return Going::Finished;
        };
        (pen.code, self.0) = (Some(code), rest);
        Going::On
    }
}

/// A job of one step.
pub(super) struct Once<F>(Option<F>);

pub(super) fn once<B, F: FnOnce(&mut Direct<B>)>(work: F) -> Once<F> {
    Once(Some(work))
}

impl<B, F: FnOnce(&mut Direct<B>)> Job<B> for Once<F> {
    fn next(&mut self, direct: &mut Direct<B>) -> Going {
        let Some(work) = self.0.take() else {
            return Going::Finished;
        };
        work(direct);
        Going::On
    }
}

/// Sets an address, and writes bytes from there.
pub(super) struct Store<I> {
    start: Option<Location>,
    bytes: I,
}

impl<I> Store<I> {
    pub fn new(start: Location, bytes: I) -> Self {
        Self {
            start: Some(start),
            bytes,
        }
    }
}

impl<B: Board, I: Iterator<Item = u8>> Job<B> for Store<I> {
    fn next(&mut self, Direct { link, .. }: &mut Direct<B>) -> Going {
        let start = self.start.take().map(Location::transfer);
        let Some(transfer) = start.or_else(|| self.bytes.next().map(Transfer::Data)) else {
            return Going::Finished;
        };
        link.send(transfer);
        // The bytes may run past the end of a line.
        link.controller.forget_counter();
        Going::On
    }
}

impl<B: Board> Direct<B> {
    pub fn shift_cursor<E>(
        &self,
        direction: Direction,
    ) -> Result<impl Job<B> + use<B, E>, Error<E>> {
        if !self
            .pen
            .contains(self.cursor.0.wrapping_add(direction.step()), self.cursor.1)
        {
            return Err(Error::Position);
        }
        // If this does not take the counter to the pen, as across a split, an address set follows.
        Ok(once(move |Direct { link, pen, .. }| {
            link.send(Transfer::Instruction(direction.shift(SHIFT_CURSOR)));
            link.controller.count(direction);
            pen.step(direction);
        }))
    }

    pub fn shift_display(direction: Direction) -> impl Job<B> {
        once(move |direct| {
            direct
                .link
                .send(Transfer::Instruction(direction.shift(SHIFT_DISPLAY)))
        })
    }

    /// Sends the light.
    pub fn relight() -> impl Job<B> {
        once(|direct: &mut Self| direct.link.rest(Extent::Color))
    }

    pub fn define_glyph(
        &self,
        slot: Slot,
        glyph: Glyph,
    ) -> Result<impl Job<B> + use<B>, ConfigError> {
        let controller = &self.link.controller;
        let height = if controller.font() == Font::Dots5x10 {
            11
        } else {
            8
        };
        // The counter runs the way that text does.
        let upward = controller.direction() == Direction::Left;
        let row = move |n: u8| if upward { height - 1 - n } else { n };
        let start = Location::glyph(self.code(slot)? * 8 + row(0));
        Ok(Store::new(
            start,
            (0..height).map(move |n| glyph.row(row(n))),
        ))
    }
}
