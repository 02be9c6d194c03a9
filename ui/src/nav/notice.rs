//! What the user is told of a store.

use crate::phrase;
use crate::store::error::{Found, Saving};
use crate::text::phrase::Phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Notice {
    None,
    /// It shows nothing, and takes the place of `LoadFailed`.
    Loaded,
    /// The user has seen that saving fails, and is told again only after another edit.
    Seen,
    SaveFailed,
    LoadFailed,
    SettingsLost,
}

impl Notice {
    pub fn is_showing(self) -> bool {
        self > Self::Seen
    }

    pub fn text(self) -> Phrase<'static> {
        match self {
            Self::LoadFailed => phrase!("Load failed"),
            Self::SettingsLost => phrase!("Settings lost"),
            _ => phrase!("Save failed"),
        }
    }
}

/// What a call of a store gives when it works. Only those types have this trait.
pub trait Outcome {
    #[doc(hidden)]
    const FAILURE: Notice = Notice::SaveFailed;

    /// `None` if it tells nothing new.
    #[doc(hidden)]
    fn notice(self) -> Option<Notice>;
}

impl Outcome for Found {
    const FAILURE: Notice = Notice::LoadFailed;

    fn notice(self) -> Option<Notice> {
        Some(if self == Self::Damaged {
            Notice::SettingsLost
        } else {
            Notice::Loaded
        })
    }
}

impl Outcome for Saving {
    fn notice(self) -> Option<Notice> {
        (self != Self::Busy).then_some(Notice::None)
    }
}

impl Outcome for () {
    fn notice(self) -> Option<Notice> {
        Some(Notice::None)
    }
}
