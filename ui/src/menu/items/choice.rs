//! A row that holds one of a few values.

use super::cycle;
use crate::menu::{Change, Draft, Field, Item, Press, Reply, Row, View};
use lcd_backpack::Region;

/// One value from a table, usually of an enum. The choices go round.
#[derive(Debug)]
#[must_use]
pub struct Choice<S, T: 'static> {
    row: Row<S>,
    field: Field<S, T>,
    options: &'static [(T, &'static str)],
}

impl<S, T: Copy + PartialEq> Choice<S, T> {
    /// `options` pairs each value with its name. A value that is not among them shows as `?`.
    pub const fn new(
        label: &'static str,
        field: Field<S, T>,
        options: &'static [(T, &'static str)],
    ) -> Self {
        Self {
            row: Row::new(label),
            field,
            options,
        }
    }

    row_methods!(with preview);

    fn position(&self, state: &S) -> Option<usize> {
        let value = self.field.get(state);
        self.options.iter().position(|option| option.0 == *value)
    }

    fn name(&self, index: Option<usize>) -> &'static str {
        index
            .and_then(|index| self.options.get(index))
            .map_or("?", |option| option.1)
    }

    fn choose(&self, state: &mut S, index: usize) -> Change {
        self.options
            .get(index)
            .map_or(Change::Unchanged, |option| self.field.set(state, option.0))
    }
}

impl<S: 'static, C: 'static, T: Copy + PartialEq + Sync> Item<S, C> for Choice<S, T> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn value(&self, state: &S, out: &mut Region<'_>) {
        out.write(self.name(self.position(state)));
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        draft.set(0, self.position(state).unwrap_or(0));
        if self.options.is_empty() {
            Reply::Cancel
        } else {
            Reply::Edit
        }
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        draft.set(
            0,
            cycle(draft.get(0), press.key().value_step(), self.options.len()),
        );
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        view.show_text(self.name(Some(draft.get(0))));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        self.choose(state, draft.get(0))
    }

    fn clamp(&self, state: &mut S) -> Change {
        self.choose(state, self.position(state).unwrap_or(0))
    }
}
