//! Runs: the elements of a repeated number, up to sixteen to a record.

use super::record::{DETAIL, KIND, LENGTH, RUN, Record, SIGNED};
use crate::table::{committed::Committed, index::Current, key::Sum};
use crate::value::data::Data;
use crate::value::datum::copy;
use derive_where::derive_where;

/// Pointers, so that only a table with a repeated setting links these.
#[derive_where(Clone, Copy, Debug)]
pub struct RunHooks<S: 'static, C: 'static> {
    pub pack: Pack<S, C>,
    pub unpack: fn(&mut Run, &mut Record, &mut Current<S, C>),
}

type Pack<S, C> = fn(&mut Record, &mut Current<S, C>, &Committed<'_, S, C>, usize);

impl<S, C> RunHooks<S, C> {
    pub const ALL: &Self = &Self { pack, unpack };
}

/// What is left of a run that has been read.
#[derive(Debug)]
pub struct Run {
    element: u8,
    bytes: u8,
}

impl Run {
    pub const NONE: Self = Self {
        element: 0,
        bytes: 0,
    };

    pub fn has_more(&self) -> bool {
        self.bytes > 0
    }
}

/// Adds to the record of the current setting the elements that follow it. `room` is that of a copy.
fn pack<S, C>(
    record: &mut Record,
    current: &mut Current<S, C>,
    state: &Committed<'_, S, C>,
    room: usize,
) {
    // Firmware from before there were runs reads only single records.
    if current.index.loose_size <= room as u32 {
        return;
    }
    for _ in 1..current.keyed.run {
        current.advance();
        current.read(state);
        let (length, size) = (record.length(), current.info.size);
        copy(&mut record.room()[length.into()..], &current.value);
        let head = record.head_mut();
        (head[KIND], head[DETAIL], head[LENGTH]) = (
            head[KIND] | RUN,
            head[DETAIL] | size,
            length.wrapping_add(size),
        );
    }
}

/// Makes the record that of the run's next element. A run that the table does not know stays whole.
fn unpack<S, C>(run: &mut Run, record: &mut Record, current: &mut Current<S, C>) {
    if run.has_more() {
        run.element = run.element.wrapping_add(1);
        Sum::next_in_run(u32::decode(record.head()), run.element).encode(record.head_mut());
        let width = record.length();
        record.room().rotate_left(width.into());
        record.unmark();
    } else {
        current.seek(record.key());
        if record.head()[KIND] & RUN == 0 || !current.next_found() {
            return;
        }
        let head = record.head_mut();
        *run = Run {
            element: 0,
            bytes: head[LENGTH],
        };
        (head[KIND], head[LENGTH]) = (head[KIND] & !RUN, (head[DETAIL] & !SIGNED).max(1));
    }
    run.bytes = run.bytes.saturating_sub(record.length());
}
