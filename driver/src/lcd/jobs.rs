//! The work of one call that only writes, as a source of transfers.

use super::direct::Direct;
use crate::board::Board;
use crate::controller::Transfer;
use crate::controller::counter::Location;
use crate::font::rom::{Mapping, is_invisible};

/// Whether a job has more to do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Going {
    On,
    /// Now and from now on.
    Finished,
}

pub(super) trait Job<B> {
    /// Starts at most one transfer, or gives the pen one code.
    fn next(&mut self, direct: &mut Direct<B>) -> Going;
}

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
    fn next(&mut self, Direct { pen, .. }: &mut Direct<B>) -> Going {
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
                let c = pen
                    .compose
                    .map_or(c, |compose| compose(c, self.chars.as_str()));
                self.codes = (pen.rom)(c).or_question_mark();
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
