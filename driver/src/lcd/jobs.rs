//! The work of one call that only writes, as a source of transfers.

use super::pen::{Pen, Put};
use crate::Mapping;
use crate::link::Link;

pub(super) trait Job {
    /// May start one transfer. Returns `false`, now and from now on, once there is nothing to do.
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool;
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

impl Job for Text<'_> {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        if let Some(code) = self.codes.first() {
            if pen.put(link, Some(code)) == Put::Done {
                self.codes = self.codes.rest();
            }
            return true;
        }
        match self.chars.next() {
            None => return false,
            Some('\n') => pen.new_line(),
            Some('\r') => pen.carriage_return(),
            Some(c @ ' '..) => self.codes = pen.rom.map(c).or_question_mark(),
            Some(_) => {}
        }
        true
    }
}

pub(super) struct Codes<'a>(pub &'a [u8]);

impl Job for Codes<'_> {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        let Some((&code, rest)) = self.0.split_first() else {
            return false;
        };
        if pen.put(link, Some(code)) == Put::Done {
            self.0 = rest;
        }
        true
    }
}

/// A job that starts at most one transfer.
pub(super) struct Once<F>(Option<F>);

pub(super) fn once<F: FnOnce(&mut Link, &mut Pen)>(work: F) -> Once<F> {
    Once(Some(work))
}

impl<F: FnOnce(&mut Link, &mut Pen)> Job for Once<F> {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        self.0.take().map(|work| work(link, pen)).is_some()
    }
}

/// Sets an address, and writes bytes from there.
pub(super) struct Store<B> {
    pub address: Option<u8>,
    pub bytes: B,
}

impl<B: Iterator<Item = u8>> Job for Store<B> {
    fn feed(&mut self, link: &mut Link, pen: &mut Pen) -> bool {
        if let Some(address) = self.address.take() {
            pen.leave(link, address);
            return true;
        }
        self.bytes.next().map(|byte| link.write(byte)).is_some()
    }
}
