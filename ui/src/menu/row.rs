//! What every row has.

use super::at::{At, Indices, Rule};
use super::edit::PREVIEWS;
use super::id::Id;
use super::texts::Texts;
use crate::text::{flash::Flash, packer::Packer};
use core::fmt;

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

/// What every row has: a label, an id, and the rules for when it is there.
///
/// By itself it is a heading, which never takes the focus.
pub struct Row<S> {
    pub(super) texts: Texts,
    visible: Option<Rule<S, bool>>,
    enabled: Option<Rule<S, bool>>,
    /// With a preview: what notes that previews are in use, and so is linked only with such a row.
    pub(super) preview: Option<fn()>,
}

copy!([S] Row<S>);

impl<S> Row<S> {
    /// A row that is always shown and enabled.
    pub const fn new(label: &'static str) -> Self {
        Self {
            texts: Texts::Ram { label, id: "" },
            visible: None,
            enabled: None,
            preview: None,
        }
    }

    /// As [`new`](Self::new), with texts that have been packed.
    #[inline(always)]
    pub(super) const fn packed(texts: Flash<[u8]>) -> Self {
        Self {
            texts: Texts::Flash(texts),
            ..Self::new("")
        }
    }

    /// Gives it an [`Id`]: a name of letters, digits, `-` and `_`, which stays when the row moves.
    #[must_use]
    pub const fn id(mut self, id: &'static str) -> Self {
        if let Texts::Ram { label, .. } = self.texts {
            self.texts = Texts::Ram { label, id };
        }
        self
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
            preview: Some(|| PREVIEWS.note()),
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
        if let Texts::Ram { label, id } = self.texts {
            packer.add(label);
            packer.add(id);
        }
        if let Some(home) = home {
            self.texts = Texts::Flash(home);
        }
        self
    }

    pub(super) fn id_at(&self, at: At) -> Option<Id> {
        let name = self.texts.id();
        (!name.is_empty()).then_some(Id { name, at })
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
            .field("label", &self.texts.label())
            .finish_non_exhaustive()
    }
}
