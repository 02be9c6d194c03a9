//! How the compiler lists the stored settings of a table, adds them up and sorts them.

use super::entry::{Node, Place};
use super::index::{Keyed, NOTE_BYTES, Sizes};
use super::key::Sum;
use super::row::require;
use crate::text::flash::Flash;
use crate::value::at::At;
use derive_where::derive_where;

/// How many elements of a repeated number share a record.
const RUN: u8 = 16;

/// What a record takes besides its value, and what a copy takes besides its records.
const HEAD_BYTES: usize = 8;
const FRAME_BYTES: usize = 13;

/// A stored row as it is written. It stands for one setting in each element of the repeats above it.
#[derive_where(Clone, Copy, Debug)]
pub struct Family<S: 'static, C: 'static> {
    pub(crate) node: Flash<Node<S, C>>,
    pub(crate) id: &'static str,
    /// The checksum of its field's source text, if that shows the field.
    pub(crate) field: Option<u32>,
    /// Whether `id` is one that the row had before. The family before this one has its present id.
    pub(crate) is_alias: bool,
    /// The bytes of its value, and those that the value may take in a record.
    pub(crate) size: u8,
    pub(crate) saved_size: u8,
    pub(crate) is_float: bool,
    pub(crate) is_text: bool,
    /// Whether its elements can share a record.
    pub(crate) can_run: bool,
    /// How many elements each of those repeats has.
    pub(crate) counts: At,
}

impl<S, C> Family<S, C> {
    /// As the page above sees it, through a row that may be repeated.
    pub(crate) const fn repeated(&self, copies: Option<u8>) -> Self {
        let (mut counts, mut inner) = (At::TOP, self.counts.used());
        if let Some(copies) = copies {
            counts.push(copies);
        }
        while let [count, later @ ..] = inner {
            counts.push(*count);
            inner = later;
        }
        Self { counts, ..*self }
    }

    const fn members(&self) -> usize {
        let (mut members, mut rest) = (1usize, self.counts.used());
        while let [count, later @ ..] = rest {
            (members, rest) = (members.saturating_mul(*count as usize), later);
        }
        members
    }

    /// How many members share the record that begins with this one.
    const fn run_from(&self, at: &At) -> u8 {
        match (at.used(), self.counts.used()) {
            ([.., index], [.., count]) if self.can_run && *index % RUN == 0 => {
                if *count - *index < RUN {
                    *count - *index
                } else {
                    RUN
                }
            }
            _ => 1,
        }
    }

    /// Members are numbered with the innermost index running fastest.
    const fn member(&self, mut number: usize) -> At {
        let (mut at, mut stride, mut rest) = (At::TOP, self.members(), self.counts.used());
        while let [count, later @ ..] = rest {
            stride /= *count as usize;
            at.push((number / stride) as u8);
            (number, rest) = (number % stride, later);
        }
        at
    }
}

/// Whether two of the sorted settings have one key.
pub const fn has_shared_key<S, C>(settings: &[Keyed<S, C>], mut by_key: &[u16]) -> bool {
    while let [one, later @ ..] = by_key {
        if matches!(later, [other, ..] if settings[*one as usize].key == settings[*other as usize].key)
        {
            return true;
        }
        by_key = later;
    }
    false
}

/// The sizes of some families.
pub const fn add_up<S, C>(mut families: &[Family<S, C>]) -> Sizes {
    let (mut snapshot, mut packed, mut loose) = (0, FRAME_BYTES as u32, FRAME_BYTES as u32);
    let (mut has_float, mut has_repeat, mut text) = (false, false, 0);
    while let [family, later @ ..] = families {
        has_float |= family.is_float;
        has_repeat |= !family.counts.used().is_empty();
        let members = family.members() as u32;
        let records = match family.counts.used() {
            [.., count] if family.can_run && *count > 0 => {
                members / *count as u32 * count.div_ceil(RUN) as u32
            }
            _ => members,
        };
        if !family.is_alias {
            snapshot += members * (NOTE_BYTES as u32 + family.size as u32);
        }
        if family.is_text {
            text += members * family.size as u32;
        }
        packed += records * HEAD_BYTES as u32 + members * family.saved_size as u32;
        loose += members * (HEAD_BYTES as u32 + family.saved_size as u32);
        families = later;
    }
    assert!(
        snapshot <= i16::MAX as u32,
        "the stored values of a table may take at most 32 KB"
    );
    Sizes {
        snapshot: snapshot as usize,
        packed,
        loose,
        text,
        has_float,
        has_repeat,
    }
}

/// How many settings some families have.
pub const fn count_settings<S, C>(mut families: &[Family<S, C>]) -> usize {
    let mut count = 0usize;
    while let [family, later @ ..] = families {
        (count, families) = (count.saturating_add(family.members()), later);
    }
    assert!(
        count <= 10_000,
        "a table has at most 10,000 stored settings"
    );
    count
}

/// Each of those settings. `filler` is any row.
pub const fn list_settings<S, C, const N: usize>(
    mut families: &[Family<S, C>],
    filler: Flash<Node<S, C>>,
) -> [Keyed<S, C>; N] {
    let row = Place {
        node: filler,
        at: At::TOP,
    };
    let (mut settings, mut place, mut snapshot) = (
        [Keyed {
            key: 0,
            row,
            slot: 0,
            is_alias: false,
            run: 1,
        }; N],
        0,
        0,
    );
    while let [family, later @ ..] = families {
        let (name, mut member) = (Sum::of_name(family.id), 0);
        if family.is_alias {
            snapshot -= family.members() * (NOTE_BYTES + family.size as usize);
        }
        while member < family.members() {
            let (node, at) = (family.node, family.member(member));
            settings[place] = Keyed {
                key: name.with_indices(&at).finish(),
                row: Place { node, at },
                slot: snapshot as u16,
                is_alias: family.is_alias,
                run: family.run_from(&at),
            };
            (place, member, snapshot) = (
                place + 1,
                member + 1,
                snapshot + NOTE_BYTES + family.size as usize,
            );
        }
        families = later;
    }
    settings
}

/// Their places in the order of their keys. It fails to compile if two values would share a key.
pub const fn sort_settings<S, C, const N: usize>(
    settings: &[Keyed<S, C>; N],
    families: &[Family<S, C>],
) -> [u16; N] {
    // The place is in the low bits, so equal keys stay in the order of the table.
    let (mut order, mut place) = ([0u64; N], 0);
    while place < N {
        order[place] = (settings[place].key as u64) << 16 | place as u64;
        place += 1;
    }
    shell_sort(&mut order);
    let (mut places, mut rank) = ([0; N], 0);
    while rank < N {
        places[rank] = order[rank] as u16;
        if rank > 0 && order[rank] >> 16 == order[rank - 1] >> 16 {
            let earlier = family_of(families, places[rank - 1]);
            check_shared(earlier, family_of(families, places[rank]));
        }
        rank += 1;
    }
    places
}

const fn shell_sort(numbers: &mut [u64]) {
    let mut gap = numbers.len();
    while gap > 1 {
        gap = gap / 3 + 1;
        let mut next = gap;
        while next < numbers.len() {
            let mut place = next;
            while place >= gap && numbers[place - gap] > numbers[place] {
                numbers.swap(place - gap, place);
                place -= gap;
            }
            next += 1;
        }
    }
}

const fn family_of<S, C>(families: &[Family<S, C>], place: u16) -> &Family<S, C> {
    let (mut index, mut place) = (0, place as usize);
    while place >= families[index].members() {
        (place, index) = (place - families[index].members(), index + 1);
    }
    &families[index]
}

const fn check_shared<S, C>(one: &Family<S, C>, other: &Family<S, C>) {
    let has_same_id = is_same_name(one.id.as_bytes(), other.id.as_bytes());
    require(
        has_same_id,
        other.id,
        "has the checksum of another; rename it",
    );
    if let (Some(ours), Some(theirs)) = (one.field, other.field) {
        let why = "clashes with that of a row over another field";
        require(ours == theirs, other.id, why);
    }
}

const fn is_same_name(mut one: &[u8], mut other: &[u8]) -> bool {
    while let ([a, ours @ ..], [b, theirs @ ..]) = (one, other)
        && a.eq_ignore_ascii_case(b)
    {
        (one, other) = (ours, theirs);
    }
    one.is_empty() && other.is_empty()
}
