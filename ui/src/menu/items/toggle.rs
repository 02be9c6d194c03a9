//! A row that is on or off.

use crate::menu::{Change, Draft, Field, Item, Reply, Row};
use lcd_backpack::Region;

/// A `bool`, which Enter flips and commits at once.
#[derive(Debug)]
#[must_use]
pub struct Toggle<S> {
    row: Row<S>,
    field: Field<S, bool>,
    words: &'static [&'static str; 2],
}

impl<S> Toggle<S> {
    /// It shows `Off` or `On`.
    pub const fn new(label: &'static str, field: Field<S, bool>) -> Self {
        Self {
            row: Row::new(label),
            field,
            words: &["Off", "On"],
        }
    }

    /// Sets your own words for off and on.
    pub const fn words(self, off_and_on: &'static [&'static str; 2]) -> Self {
        Self {
            words: off_and_on,
            ..self
        }
    }

    row_methods!();
}

impl<S: 'static, C: 'static> Item<S, C> for Toggle<S> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        out.write(self.words[usize::from(*self.field.get(state))]);
    }

    fn begin(&self, _: &S, _: &mut Draft) -> Reply<C> {
        Reply::Commit
    }

    fn store(&self, state: &mut S, _: &Draft) -> Change {
        self.field.set(state, !self.field.get(state))
    }
}
