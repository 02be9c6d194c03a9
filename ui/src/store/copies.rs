//! Two copies of the image, of which one is whole at every moment.

use super::error::Found;
use super::image::{Image, Pass};
use super::record::{Records, Table};
use super::stream::Stop;

use core::ops::Range;
use embedded_storage::Storage;

/// Goes through the bytes that an image is to hold, and returns whether any differed.
pub(super) type Put<M, S, C> =
    fn(
        &mut Image<'_, M>,
        &mut Records<S, C>,
        &S,
        Pass,
    ) -> Result<bool, Stop<<M as embedded_storage::ReadStorage>::Error>>;

/// Loads a whole copy, if there is one.
#[inline(never)]
pub(super) fn load<M: Storage, S, C>(
    medium: &mut M,
    range: Range<usize>,
    page: Table<S, C>,
    state: &mut S,
) -> Result<Found, Stop<M::Error>> {
    let copies = &mut Copies::new(medium, range);
    let found = copies.examine().map_err(Stop::Medium)?;
    if found == Found::Settings {
        copies.image.load(&mut Records::new(page), state)?;
    }
    Ok(found)
}

/// Returns whether both copies now hold what was put.
#[inline(never)]
pub(super) fn rewrite<M: Storage, S, C>(
    medium: &mut M,
    range: Range<usize>,
    page: Table<S, C>,
    state: &S,
    put: Put<M, S, C>,
) -> Result<bool, Stop<M::Error>> {
    let (copies, records) = (&mut Copies::new(medium, range), &mut Records::new(page));
    copies.examine().map_err(Stop::Medium)?;
    for _ in 0..2u8 {
        // The copy that would load comes last.
        copies.turn();
        // The first pass finds out that it fits, before anything is written.
        let mut pass = Pass::Compare;
        while put(&mut copies.image, records, state, pass)? {
            pass = match pass {
                Pass::Compare => Pass::Write,
                Pass::Write => Pass::Verify,
                Pass::Verify => return Ok(false),
            };
        }
    }
    Ok(true)
}

/// The image in one half of the memory, and where the other begins.
#[repr(C)]
struct Copies<'a, M> {
    other: usize,
    image: Image<'a, M>,
}

impl<'a, M: Storage> Copies<'a, M> {
    #[inline(never)]
    fn new(medium: &'a mut M, Range { start, end }: Range<usize>) -> Self {
        let length = (end - start) / 2;
        Self {
            other: start + length,
            image: Image::new(medium, start, length),
        }
    }

    #[inline(never)]
    fn turn(&mut self) {
        core::mem::swap(&mut self.image.stream.start, &mut self.other);
    }

    /// What the memory holds. It turns to the second copy if only that is whole.
    #[inline(never)]
    fn examine(&mut self) -> Result<Found, M::Error> {
        let first = self.image.examine()?;
        if first == Found::Settings {
            return Ok(first);
        }
        self.turn();
        let second = self.image.examine()?;
        if second == Found::Settings {
            return Ok(second);
        }
        self.turn();
        let second_tells_more = first == Found::Erased || second == Found::Damaged;
        Ok(if second_tells_more { second } else { first })
    }
}
