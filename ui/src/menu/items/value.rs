//! A row that only shows something.

use crate::menu::{Item, Row};
use lcd_backpack::Region;

/// A live value that cannot be edited.
#[derive(Debug)]
#[must_use]
pub struct Value<S> {
    row: Row<S>,
    write: fn(&S, &mut Region<'_>),
}

impl<S> Value<S> {
    /// `write` writes it: `|s, out| { out.print(s.hours); }`. If it is too long, it ends in `…`.
    pub const fn new(label: &'static str, write: fn(&S, &mut Region<'_>)) -> Self {
        Self {
            row: Row::new(label),
            write,
        }
    }

    row_methods!();
}

impl<S: 'static, C: 'static> Item<S, C> for Value<S> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        (self.write)(state, out);
    }
}
