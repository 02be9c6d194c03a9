//! What every row has.

use super::at::{At, Indices, Rule};
use super::id::Id;
use crate::text::flash::Flash;
use crate::text::packer::{END, Packer};
use crate::text::{dictionary::Dictionary, flash, phrase::Phrase};
use core::fmt;
use lcd_backpack::Region;

/// What a row is, given the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Absent,
    Heading,
    Disabled,
    Usable,
    Back,
}

impl Kind {
    pub fn takes_focus(self) -> bool {
        !matches!(self, Self::Absent | Self::Heading)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Label {
    Ram(&'static str),
    /// The label, the id, and then the item's own texts.
    Flash(Flash<[u8]>),
}

/// What every row has: a label, an id, and the rules for when it is there.
///
/// By itself it is a heading, which never takes the focus.
pub struct Row<S> {
    pub(super) label: Label,
    id: &'static str,
    visible: Option<Rule<S, bool>>,
    enabled: Option<Rule<S, bool>>,
    pub(super) preview: bool,
}

copy!([S] Row<S>);

impl<S> Row<S> {
    /// A row that is always shown and enabled.
    pub const fn new(label: &'static str) -> Self {
        Self {
            label: Label::Ram(label),
            id: "",
            visible: None,
            enabled: None,
            preview: false,
        }
    }

    /// Gives it an [`Id`]: a name of letters, digits, `-` and `_`, which stays when the row moves.
    #[must_use]
    pub const fn id(self, id: &'static str) -> Self {
        Self { id, ..self }
    }

    /// Shows the row only while `condition` holds.
    #[must_use]
    pub const fn when(self, condition: fn(&S) -> bool) -> Self {
        Self {
            visible: Some(Rule::Plain(condition)),
            ..self
        }
    }

    /// As [`when`](Self::when), in a repeated page.
    #[must_use]
    pub const fn when_at(self, condition: fn(&S, Indices) -> bool) -> Self {
        Self {
            visible: Some(Rule::Indexed(condition)),
            ..self
        }
    }

    /// Lets the row be used only while `condition` holds. Otherwise it is marked, and ignores Enter.
    #[must_use]
    pub const fn enabled_when(self, condition: fn(&S) -> bool) -> Self {
        Self {
            enabled: Some(Rule::Plain(condition)),
            ..self
        }
    }

    /// As [`enabled_when`](Self::enabled_when), in a repeated page.
    #[must_use]
    pub const fn enabled_when_at(self, condition: fn(&S, Indices) -> bool) -> Self {
        Self {
            enabled: Some(Rule::Indexed(condition)),
            ..self
        }
    }

    /// Stores each step of an edit at once, and puts the old value back if it is cancelled.
    #[must_use]
    pub const fn preview(self) -> Self {
        Self {
            preview: true,
            ..self
        }
    }

    pub(super) const fn is_unconditional(&self) -> bool {
        self.visible.is_none() && self.enabled.is_none()
    }

    /// Hands over its texts, and from now on finds them at `home`.
    #[doc(hidden)]
    #[must_use]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        if let Label::Ram(label) = self.label {
            packer.add(label);
        }
        packer.take(&mut self.id);
        if let Some(home) = home {
            self.label = Label::Flash(home);
        }
        self
    }

    pub(super) fn label(&self, words: Dictionary) -> Phrase<'static> {
        self.piece(0, "", words)
    }

    pub(super) fn id_at(&self, at: At) -> Option<Id> {
        let name = self.piece(1, self.id, Dictionary::NONE);
        (!name.is_empty()).then_some(Id { name, at })
    }

    /// The text that the item packed as its `number`th, or `in_ram` if it is not packed.
    pub(super) fn text(
        &self,
        number: usize,
        in_ram: &'static str,
        words: Dictionary,
    ) -> Phrase<'static> {
        self.piece(number.wrapping_add(2), in_ram, words)
    }

    /// Writes such a text at the pen.
    #[inline(never)]
    pub(super) fn write(
        &self,
        number: usize,
        in_ram: &'static str,
        words: Dictionary,
        out: &mut Region<'_>,
    ) {
        self.text(number, in_ram, words).write(out);
    }

    #[inline(never)]
    fn piece(&self, mut before: usize, in_ram: &'static str, words: Dictionary) -> Phrase<'static> {
        let mut text = match self.label {
            Label::Ram(label) => Phrase::new(if before == 0 { label } else { in_ram }),
            Label::Flash(texts) => {
                let mut start = 0;
                while before > 0
                    && let Some(byte) = flash::get(texts, start)
                {
                    before -= usize::from(byte == END);
                    start += 1;
                }
                Phrase::packed(texts, start)
            }
        };
        words.translate(&mut text);
        text
    }

    pub(super) fn kind(&self, state: &S, at: &At) -> Kind {
        if !holds(&self.visible, state, at) {
            Kind::Absent
        } else if holds(&self.enabled, state, at) {
            Kind::Usable
        } else {
            Kind::Disabled
        }
    }
}

fn holds<S>(condition: &Option<Rule<S, bool>>, state: &S, at: &At) -> bool {
    condition
        .as_ref()
        .is_none_or(|condition| condition.apply(state, at))
}

impl<S> fmt::Debug for Row<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Row")
            .field("label", &self.label(Dictionary::NONE))
            .finish_non_exhaustive()
    }
}
