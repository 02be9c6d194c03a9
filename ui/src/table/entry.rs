//! A row in flash, and the handle by which everything else holds one.

use super::request::{Request, Serve};
use crate::panel::draft::{Draft, Preview};
use crate::panel::press::Reply;
use crate::panel::window::{Caption, DrawNumber};
use crate::text::dictionary::Dictionary;
use crate::text::flash::{self, Flash};
use crate::value::at::{At, Rule};
use crate::value::binding::Access;
use crate::value::context::{Site, Texts};
use crate::value::id::Id;
use core::num::NonZeroU8;
use derive_where::derive_where;

/// What every row has in flash.
#[derive_where(Clone, Copy, Debug)]
pub struct Node<S: 'static, C: 'static> {
    pub(crate) texts: Texts,
    pub(crate) visibility: Visibility<S>,
    pub(crate) enabled: Option<Rule<S, bool>>,
    pub(crate) role: Role<S, C>,
    pub(crate) serve: Serve<S, C>,
}

#[derive_where(Clone, Copy, Debug)]
pub enum Visibility<S> {
    Always,
    When(Rule<S, bool>),
    /// The panel has no row for it. The console and the store still reach it.
    NoRow,
}

/// What Enter does on a row.
#[derive_where(Clone, Copy, Debug)]
pub enum Role<S: 'static, C: 'static> {
    /// It never has the focus.
    Heading,
    /// Nothing.
    Reading,
    /// It acts at once.
    Action,
    /// It asks, and then acts.
    Question,
    /// It opens something that scrolls.
    Scroller,
    Pane(Timeout),
    Submenu(Rows<S, C>),
    Repeat(Rows<S, C>, DrawNumber),
    Locked(Rows<S, C>),
    Wizard(Rows<S, C>),
    /// With the function that writes or undoes its preview, which only such a row links.
    Value(ValueInfo, Option<SetPreview<S, C>>),
}

impl<S, C> Role<S, C> {
    /// Whether Enter opens something that takes the keys, other than a page.
    pub fn has_editor(&self) -> bool {
        match self {
            Self::Value(info, _) => {
                info.access != Access::Computed && info.opening == Opening::Edit
            }
            Self::Question | Self::Scroller | Self::Pane(_) | Self::Locked(_) | Self::Wizard(_) => {
                true
            }
            _ => false,
        }
    }
}

pub type SetPreview<S, C> = fn(&Entry<S, C>, &mut S, &mut Draft, Preview);

/// Whether the menu's timeout closes a pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timeout {
    Usual,
    Never,
}

/// What is known of a row's value without asking it.
#[derive(Clone, Copy, Debug)]
pub struct ValueInfo {
    /// In bytes.
    pub size: u8,
    pub access: Access,
    pub storage: Storage,
    pub limits: Limits,
    pub opening: Opening,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// A store keeps it.
    Stored,
    /// It is a field with no id, which the program may keep itself.
    Unnamed,
    /// Nobody keeps it, so a change is no reason to save.
    Unstored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limits {
    /// Every value of the type is allowed.
    None,
    Fixed,
    /// A change of another value can put this one out of range.
    FollowState,
}

/// What Enter does with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Edit,
    Flip,
}

/// What a row is on the panel, given the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Hidden,
    Heading,
    Disabled,
    Usable,
    /// The row that goes back, which the menu adds to a page.
    Back,
}

impl Status {
    pub fn takes_focus(self) -> bool {
        !matches!(self, Self::Hidden | Self::Heading)
    }
}

/// One place in a page.
#[derive_where(Clone, Copy, Debug)]
pub struct Slot<S: 'static, C: 'static> {
    pub(crate) node: Flash<Node<S, C>>,
    /// Which of its rows this is, counted from 1, if it is repeated.
    pub(crate) number: Option<NonZeroU8>,
}

/// The rows of a page.
#[derive_where(Clone, Copy, Debug)]
pub struct Rows<S: 'static, C: 'static>(pub(crate) Flash<[Slot<S, C>]>);

impl<S, C> Rows<S, C> {
    pub(crate) fn count(&self) -> u8 {
        self.0.len() as u8
    }

    /// One row, for this element of what is repeated above the page.
    pub(crate) fn get(&self, index: u8, at: &At) -> Option<Entry<S, C>> {
        let Slot { node, number } = flash::get(self.0, index.into())?;
        let mut entry = Entry { node, at: *at };
        if let Some(number) = number {
            entry.at.push(number.get() - 1);
        }
        Some(entry)
    }
}

/// A row, for one element of what is repeated above it.
#[derive_where(Clone, Copy, Debug)]
pub struct Entry<S: 'static, C: 'static> {
    pub(crate) node: Flash<Node<S, C>>,
    /// A repeated row's own element is included.
    pub(crate) at: At,
}

impl<S, C> Entry<S, C> {
    fn load(&self) -> Node<S, C> {
        flash::load(self.node)
    }

    pub(crate) fn role(&self) -> Role<S, C> {
        self.load().role
    }

    pub(crate) fn texts(&self) -> Texts {
        self.load().texts
    }

    pub(crate) fn id(&self) -> Option<Id> {
        let (name, at) = (self.texts().id(), self.at);
        (!name.is_empty()).then_some(Id { name, at })
    }

    /// The page below it.
    pub(crate) fn rows(&self) -> Option<Rows<S, C>> {
        match self.role() {
            Role::Submenu(rows) | Role::Repeat(rows, _) => Some(rows),
            Role::Locked(rows) | Role::Wizard(rows) => Some(rows),
            _ => None,
        }
    }

    /// A row of that page.
    pub(crate) fn child(&self, index: u8) -> Option<Self> {
        self.rows()?.get(index, &self.at)
    }

    pub(crate) fn status(&self, state: &S) -> Status {
        let node = self.load();
        let holds = |rule: &Rule<S, bool>| rule.apply(state, &self.at);
        match (&node.visibility, &node.role, &node.enabled) {
            (Visibility::NoRow, ..) => Status::Hidden,
            (Visibility::When(rule), ..) if !holds(rule) => Status::Hidden,
            (_, Role::Heading, _) => Status::Heading,
            (.., Some(rule)) if !holds(rule) => Status::Disabled,
            _ => Status::Usable,
        }
    }

    /// As [`status`](Self::status), for a console, which reaches a setting that has no row.
    pub(crate) fn remote_status(&self, state: &S) -> Status {
        let node = self.load();
        match (&node.visibility, &node.enabled) {
            (Visibility::NoRow, Some(rule)) if !rule.apply(state, &self.at) => Status::Disabled,
            (Visibility::NoRow, _) => Status::Usable,
            _ => self.status(state),
        }
    }

    /// Its label, untranslated.
    pub(crate) fn caption(&self) -> Caption<'static> {
        let node = self.load();
        let number = match (node.role, self.at.used().last()) {
            (Role::Repeat(_, draw), Some(index)) => Some((index.wrapping_add(1), draw)),
            _ => None,
        };
        let text = node.texts.label();
        Caption { text, number }
    }

    pub(crate) fn call(&self, request: Request<'_, '_, S, C>) -> Reply {
        self.call_in(Dictionary::NONE, request)
    }

    /// As [`call`](Self::call), for a request that draws.
    pub(crate) fn call_in(&self, words: Dictionary, request: Request<'_, '_, S, C>) -> Reply {
        let (Node { texts, serve, .. }, at) = (self.load(), self.at);
        serve(&Site { texts, at, words }, request)
    }
}
