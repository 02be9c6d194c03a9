//! Turns a record into a row's value, although other firmware may have saved it.

use super::record::{self, DECIMALS, DETAIL, KIND, Record, SIGNED, name_of};
use crate::number::big::BigInt;
use crate::table::{index::Current, setting::Setting};
use crate::value::data::Data;
use crate::value::datum::{copy, sized};
use crate::value::schema::{IntegerType, Schema};

/// How many bytes the draft of an `Item` had. Its cursor reads as the byte after them.
const DRAFT_BYTES: usize = 32;

/// How near a value is to its record, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fidelity {
    /// Digits, parts or characters were lost.
    Nearest,
    /// It is the same number, with other decimals or as a float.
    Converted,
    Same,
}

/// `value` holds the row's present value, of which parts that the record lacks stay. It is not limited.
/// `None`, with `value` of no use, if the record means nothing to the row.
pub fn convert<S, C>(record: &Record, current: &mut Current<S, C>, state: &S) -> Option<Fidelity> {
    let floats = current.index.floats;
    let (setting, value) = current.split();
    let (value, saved) = (sized(value, setting.info.size), record.value());
    match (record.head[KIND], setting.schema(state)) {
        (record::INTEGERS | record::FLOAT, Schema::Integer { integer, decimals }) => {
            return integers(record, integer, decimals, value);
        }
        (record::INTEGERS, Schema::Parts(integer)) => return integers(record, integer, 0, value),
        (record::INTEGERS, Schema::Float { .. }) => {
            floats?(
                saved,
                record.head[DETAIL] & SIGNED != 0,
                record.head[DECIMALS],
            )
            .encode(value);
            return Some(Fidelity::Converted);
        }
        (record::CHOICE, Schema::Choice { count }) => {
            option(record, setting, count)?.encode(value);
            return Some(Fidelity::Same);
        }
        (_, Schema::Choice { .. }) => return None,
        (record::TOGGLE, Schema::Toggle)
        | (record::FLOAT, Schema::Float { .. })
        | (record::TEXT, Schema::Text | Schema::Secret)
        | (record::BYTES, _) => copy(value, saved),
        _ => return None,
    }
    if let (Some([cursor]), record::BYTES) = (value.get_mut(DRAFT_BYTES..), record.head[KIND]) {
        *cursor |= record.head[DETAIL];
    }
    Some(if saved.len() > value.len() {
        Fidelity::Nearest
    } else {
        Fidelity::Same
    })
}

fn integers(
    record: &Record,
    integer: IntegerType,
    decimals: u8,
    mut value: &mut [u8],
) -> Option<Fidelity> {
    let (head, mut saved, number) = (&record.head, record.value(), &mut BigInt::default());
    let is_float = head[KIND] == record::FLOAT;
    // Two more decimals tell whether a float had any that are now lost.
    let (old_width, old_decimals) = if is_float {
        (4, decimals.wrapping_add(2))
    } else {
        (head[DETAIL] & !SIGNED, head[DECIMALS])
    };
    let mut fidelity = None;
    while let Some(new) = value.split_off_mut(..usize::from(integer.bytes))
        && let Some(old) = saved.split_off(..usize::from(old_width))
    {
        if is_float {
            number.set_float(u32::decode(old), old_decimals)?;
        } else {
            number.set(old, head[DETAIL] & SIGNED != 0);
        }
        let fidelity = fidelity.get_or_insert(if old_decimals == decimals {
            Fidelity::Same
        } else {
            Fidelity::Converted
        });
        if !(number.rescale(old_decimals, decimals) & number.write(new, integer.signed)) {
            *fidelity = Fidelity::Nearest;
        }
    }
    fidelity.map(|fidelity| {
        if saved.is_empty() {
            fidelity
        } else {
            Fidelity::Nearest
        }
    })
}

/// The place of the option that a record names. Among names that differ only in their case, the
/// record's own case decides. After the names come pairs of an old name and a new one.
fn option<S, C>(record: &Record, setting: Setting<'_, S, C>, count: u16) -> Option<u16> {
    let (mut wanted, mut old) = (
        (u32::decode(record.value()), record.head[DETAIL]),
        usize::from(count),
    );
    loop {
        let mut found = None;
        for place in 0..count {
            let name = name_of(setting, place.into());
            if name == wanted || (name.0 == wanted.0 && found.is_none()) {
                found = Some(place);
            }
        }
        if found.is_some() || setting.text(old).is_empty() {
            return found;
        }
        if name_of(setting, old).0 == wanted.0 {
            wanted = name_of(setting, old + 1);
        }
        old += 2;
    }
}
