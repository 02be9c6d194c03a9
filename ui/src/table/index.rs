//! The stored settings of a table, listed and sorted by the compiler.
//!
//! A store so finds the row for a key in a few steps, with no RAM, and ids that clash do not compile.

use super::entry::{Node, Place};
use super::key::Sum;
use super::row::require;
use crate::text::flash::{self, Flash};
use crate::value::at::At;
use derive_where::derive_where;

/// A stored row as it is written. It stands for one setting in each element of the repeats above it.
#[derive_where(Clone, Copy, Debug)]
pub struct Family<S: 'static, C: 'static> {
    pub(crate) node: Flash<Node<S, C>>,
    pub(crate) id: &'static str,
    /// The checksum of its field's source text, if that shows the field.
    pub(crate) field: Option<u32>,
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

/// One stored setting, and the key that it is saved under.
#[derive_where(Clone, Copy, Debug)]
pub struct Keyed<S: 'static, C: 'static> {
    pub(crate) key: u32,
    pub(crate) row: Place<S, C>,
}

/// The stored settings of a page and of all below it.
#[derive_where(Clone, Copy, Debug)]
pub struct Index<S: 'static, C: 'static> {
    /// In the order of the table, but with the members of a family together.
    pub(crate) settings: Flash<[Keyed<S, C>]>,
    /// Their places, in the order of their keys.
    pub(crate) by_key: Flash<[u16]>,
}

impl<S, C> Index<S, C> {
    pub(crate) fn get(&self, place: u16) -> Option<Keyed<S, C>> {
        flash::get(self.settings, place.into())
    }

    /// The place of the setting with the `rank`th lowest key.
    pub(crate) fn place(&self, rank: u16) -> Option<u16> {
        flash::get(self.by_key, rank.into())
    }

    pub(crate) fn ranked(&self, rank: u16) -> Option<Keyed<S, C>> {
        self.get(self.place(rank)?)
    }

    /// The lowest rank whose key is not below `key`.
    pub(crate) fn rank_of(&self, key: u32) -> u16 {
        let (mut low, mut high) = (0, self.by_key.len() as u16);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.ranked(middle).is_some_and(|other| other.key < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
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
    let (node, at) = (filler, At::TOP);
    let (mut settings, mut place) = (
        [Keyed {
            key: 0,
            row: Place { node, at },
        }; N],
        0,
    );
    while let [family, later @ ..] = families {
        let (name, mut member) = (Sum::of_name(family.id), 0);
        while member < family.members() {
            let (node, at) = (family.node, family.member(member));
            settings[place] = Keyed {
                key: name.with_indices(&at).finish(),
                row: Place { node, at },
            };
            (place, member) = (place + 1, member + 1);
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
    let has_same_id = one.id.as_bytes().eq_ignore_ascii_case(other.id.as_bytes());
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
