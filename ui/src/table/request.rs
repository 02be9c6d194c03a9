//! What a row can be asked.
//!
//! Each row names a function that answers these, which rows of plain data share. A `dyn` trait would need a table of methods, which
//! an AVR keeps in RAM.

use crate::text::flash::{self, Flash};
use crate::text::sentence::Sentence;
use crate::value::binding::Change;
use crate::value::{context::Site, datum::Datum, id::Identity, schema::Schema};
use crate::view::draft::{Draft, EditorState};
use crate::view::layout::View;
use crate::view::press::{Reply, Stroke};
use lcd_backpack::Region;

/// One call of a row. A row ignores those that do not concern it.
#[expect(missing_debug_implementations, reason = "the state need not have it")]
#[repr(u8)]
pub enum Request<'a, 'r, S, C> {
    /// For a row with a value, which comes and goes as bytes. A locked row gives its PIN.
    Value(&'a S, &'a mut Datum, Op<'a, 'r>),

    // The rest are for the other rows.
    /// Write what stands at the right of the row.
    Show(&'a S, &'a mut Region<'r>),
    Draw(&'a S, &'a mut Draft, &'a View<'r>),
    Press(&'a mut S, &'a mut Draft, &'a Stroke, &'a mut Outcome<C>),
    /// The editor is open, and the state may have changed.
    Follow(&'a mut S, &'a mut Draft),
    /// The editor is open, and a console has set this value.
    Forget(&'a S, &'a mut Draft, &'a Identity),

    /// For any row.
    Describe(&'a mut RowOptions),
}

/// What few rows have. A row is asked for it, so that the others need no flash for it.
#[derive(Clone, Copy, Debug)]
pub struct RowOptions {
    /// In place of the menu's. Zero means never.
    pub timeout_ms: Option<u32>,
    /// Whether a console must not change its value.
    pub is_read_only: bool,
    /// Whether its number must not be shown.
    pub is_pin: bool,
    pub duty: Duty,
}

/// What a row has to do with a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    None,
    /// It leads to an element.
    Element,
    /// Its value is the length, and Enter adds an element.
    Add,
    Delete,
    /// It is an entry of a log, which is stored and is no setting.
    LogEntry,
}

impl RowOptions {
    pub const USUAL: Self = Self {
        timeout_ms: None,
        is_read_only: false,
        is_pin: false,
        duty: Duty::None,
    };

    pub const fn are_usual(&self) -> bool {
        self.timeout_ms.is_none()
            && !self.is_read_only
            && !self.is_pin
            && matches!(self.duty, Duty::None)
    }
}

/// What to do with a value.
#[derive(Debug)]
#[repr(u8)]
pub enum Op<'a, 'r> {
    /// The reply is `Refuse` if that has changed it.
    Limit,
    Schema(&'a mut Schema),
    Show(&'a mut Region<'r>),
    Draw(&'a mut EditorState, &'a View<'r>),
    Press(&'a mut EditorState, &'a Stroke),
    /// These two are for a kind that has words of its own for a console. The reply to `Parse` is `Commit` if it has taken the text.
    Spell(&'a mut Sentence),
    Parse(&'a str),
}

/// What a key led to, besides the reply.
#[derive(Debug)]
pub struct Outcome<C> {
    pub command: Option<C>,
    pub change: Change,
}

impl<C> Outcome<C> {
    pub const NONE: Self = Self {
        command: None,
        change: Change::Unchanged,
    };
}

/// The data of one row, and what it does.
pub trait Item<S, C>: Copy {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) -> Reply;
}

/// Copies an item out of flash for the length of a call.
#[inline(never)] // So that all rows of one type share it.
pub fn serve<S, C, I: Item<S, C>>(
    site: &Site,
    request: &mut Request<'_, '_, S, C>,
    item: Flash<I>,
) -> Reply {
    flash::load(item).serve(site, request)
}
