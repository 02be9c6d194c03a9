//! A value as text.

use super::refusal::{Cause, Refusal};
use crate::menu::draft::{Draft, ON, Purpose, Shape, Width};
use crate::menu::id::Id;
use crate::menu::item::Press;
use crate::menu::table::Entry;
use crate::number::decimal::{Wide, digits};
use crate::{Key, Phrase, phrase};
use core::fmt;
use heapless::String;
use ufmt::{Formatter, uDisplay, uWrite};

/// Text on one line. What does not fit is cut, and ends in `...`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Words<const BYTES: usize> {
    text: String<BYTES>,
    cut: bool,
}

impl<const BYTES: usize> Words<BYTES> {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn put(&mut self, c: char) {
        if !self.cut
            && self
                .text
                .push(if c.is_control() { '?' } else { c })
                .is_err()
        {
            while self.text.push_str("...").is_err() && self.text.pop().is_some() {}
            self.cut = true;
        }
    }

    pub fn write(&mut self, text: Phrase<'_>) -> &mut Self {
        text.chars().for_each(|c| self.put(c));
        self
    }

    /// With a point before its last `decimals` digits, and at least `least` before that.
    pub fn number(&mut self, mut number: Wide, decimals: u8, least: u8) -> &mut Self {
        let (mut room, decimals) = ([0; 39], usize::from(decimals));
        let digits = digits(&mut number.magnitude, &mut room);
        if number.negative {
            self.put('-');
        }
        for place in (0..digits.len().max(decimals + usize::from(least.max(1)))).rev() {
            if place + 1 == decimals {
                self.put('.');
            }
            self.put(char::from(b'0' + digits.get(place).unwrap_or(&0)));
        }
        self
    }

    /// The parts in a draft, which is left with its cursor on the last.
    pub fn parts<S, C>(&mut self, entry: &Entry<S, C>, state: &S, draft: &mut Draft) {
        // Moving the cursor, to learn each part's digits, also brings the values into range.
        let values = draft.clone();
        for index in 0..u8::MAX {
            let Shape::Parts {
                integer,
                digits,
                count,
            } = draft.shape
            else {
                break;
            };
            self.number(element(&values, index, integer), 0, digits);
            if index + 1 >= count {
                break;
            }
            self.put(separator(entry, index));
            entry.item.press(state, draft, &Press::of(Key::Right));
        }
    }
}

/// What follows a part: its own text if that is one sign, as in `07:30`, or else a comma.
fn separator<S, C>(entry: &Entry<S, C>, index: u8) -> char {
    let mut chars = entry.text(index.into()).chars();
    match (chars.next(), chars.next()) {
        (Some(sign), None) if sign.is_ascii_punctuation() => sign,
        _ => ',',
    }
}

pub(super) fn element(draft: &Draft, index: u8, integer: Width) -> Wide {
    let mut elements = draft.bytes.chunks(usize::from(integer.bytes).max(1));
    Wide::new(elements.nth(index.into()).unwrap_or(&[]), integer.signed)
}

/// The row's value in a draft, if it is a setting.
pub(super) fn look<S, C>(
    entry: &Entry<S, C>,
    state: &S,
    purpose: Purpose,
) -> Result<Draft, Refusal> {
    let mut draft = Draft::default();
    entry.look(state, &mut draft, purpose);
    match draft.shape {
        Shape::Other | Shape::Scroll | Shape::Question | Shape::Pin { .. } => {
            Err(Cause::NotASetting.into())
        }
        _ => Ok(draft),
    }
}

/// A row's id and its value. It formats as `id=value`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    id: Id,
    /// Room for 32 parts of four characters, and their commas.
    text: Words<160>,
    number: Option<i64>,
}

impl Setting {
    pub(super) fn of<S, C>(entry: &Entry<S, C>, state: &S) -> Result<Self, Refusal> {
        let (mut draft, mut text) = (look(entry, state, Purpose::Snapshot)?, Words::default());
        if draft.shape == Shape::Float {
            draft = look(entry, state, Purpose::Reading)?;
        }
        let mut number = None;
        match draft.shape {
            Shape::Toggle => {
                let on = draft.get::<u8>(0) == ON;
                text.write(entry.text(on.into()));
                number = Some(on.into());
            }
            Shape::Choice { .. } if draft.fits => {
                text.write(entry.text(draft.get(0)));
                number = Some(draft.get::<usize>(0) as i64);
            }
            Shape::Number { integer, decimals } if draft.fits => {
                text.number(element(&draft, 0, integer), decimals, 1);
                let mut bytes = [0; size_of::<i64>()];
                let exact = element(&draft, 0, integer).write(&mut bytes, true);
                number = exact.then_some(i64::from_le_bytes(bytes));
            }
            Shape::Number { .. } => {
                text.write(match draft.get::<i64>(0) {
                    0 => phrase!("NaN"),
                    1.. => phrase!("Inf"),
                    _ => phrase!("-Inf"),
                });
            }
            Shape::Parts { .. } => text.parts(entry, state, &mut draft),
            Shape::Text { masked: true, .. } => _ = text.write(phrase!("***")),
            Shape::Text { .. } => {
                let used = draft.bytes.split(|&byte| byte == 0).next();
                text.write(Phrase::utf8(used.unwrap_or(&[])));
            }
            _ => text.put('?'),
        }
        let id = entry.id().ok_or(Cause::UnknownId)?;
        Ok(Self { id, text, number })
    }

    /// The row's id.
    pub fn id(&self) -> Id {
        self.id
    }

    /// The value as [`Remote::set`](super::Remote::set) takes it: untranslated, and with no unit.
    /// Masked text is `***`.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The value for a register: a number without its point, a choice's place from 0, or 1 for on.
    ///
    /// Text, fields and what does not fit have none.
    pub fn number(&self) -> Option<i64> {
        self.number
    }
}

impl uDisplay for Setting {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        uDisplay::fmt(&self.id, f)?;
        f.write_char('=')?;
        f.write_str(self.text())
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::display(self, f)
    }
}
