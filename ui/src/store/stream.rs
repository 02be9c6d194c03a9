//! A stretch of a medium, which is gone through in order and summed.

use super::error::StoreError;
use crate::table::key::Sum;
use embedded_storage::Storage;

/// What ends the work on a stream early.
#[derive(Clone, Copy)]
pub(super) enum Stop<E> {
    Medium(E),
    End,
}

impl<E> From<Stop<E>> for StoreError<E> {
    fn from(stop: Stop<E>) -> Self {
        match stop {
            Stop::Medium(error) => Self::Medium(error),
            Stop::End => Self::Full,
        }
    }
}

pub(super) struct Stream<'a, M> {
    medium: &'a mut M,
    /// Where in the medium it begins. To move that, [`rewind`](Self::rewind) it too.
    pub start: usize,
    length: usize,
    /// How many bytes have been passed, and their sum.
    passed: usize,
    sum: Sum,
}

impl<'a, M: Storage> Stream<'a, M> {
    #[inline(always)]
    pub fn new(medium: &'a mut M, start: usize, length: usize) -> Self {
        Self {
            medium,
            start,
            length,
            passed: 0,
            sum: Sum::EMPTY,
        }
    }

    #[inline(never)]
    pub fn rewind(&mut self) {
        (self.passed, self.sum) = (0, Sum::EMPTY);
    }

    pub fn passed(&self) -> usize {
        self.passed
    }

    pub fn left(&self) -> usize {
        self.length - self.passed()
    }

    /// That of the bytes which have been passed.
    pub fn checksum(&self) -> u32 {
        self.sum.finish()
    }

    /// Reads the next bytes, and stays before them.
    #[inline(never)]
    pub fn peek(&mut self, bytes: &mut [u8]) -> Result<(), Stop<M::Error>> {
        if bytes.len() > self.left() {
            return Err(Stop::End);
        }
        self.medium.read(self.offset(), bytes).map_err(Stop::Medium)
    }

    /// Writes over bytes that have been peeked at, and stays before them.
    #[inline(never)]
    pub fn replace(&mut self, bytes: &[u8]) -> Result<(), Stop<M::Error>> {
        self.medium
            .write(self.offset(), bytes)
            .map_err(Stop::Medium)
    }

    /// Moves past bytes that have been peeked at, taking them to be these.
    #[inline(never)]
    pub fn pass(&mut self, bytes: &[u8]) {
        self.passed += bytes.len();
        self.sum = bytes.iter().fold(self.sum, |sum, &byte| sum.with(byte));
    }

    #[inline(never)]
    pub fn read(&mut self, bytes: &mut [u8]) -> Result<(), Stop<M::Error>> {
        // Some drivers refuse an empty read.
        if !bytes.is_empty() {
            self.peek(bytes)?;
            self.pass(bytes);
        }
        Ok(())
    }

    fn offset(&self) -> u32 {
        (self.start + self.passed) as u32
    }
}
