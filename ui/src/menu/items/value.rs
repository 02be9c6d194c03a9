//! A row that only shows something.

use super::common::*;

/// A live value that cannot be edited.
#[derive(Debug)]
#[must_use]
pub struct Value<S> {
    row: Row<S>,
    write: Writer<S>,
}

#[derive(Debug)]
enum Writer<S> {
    Plain(fn(&S, &mut Region<'_>)),
    Indexed(fn(&S, Indices, &mut Region<'_>)),
}

copy!([S] Value<S>);
copy!([S] Writer<S>);

impl<S> Value<S> {
    /// `write` writes it: `|s, out| { out.print(s.hours); }`. If it is too long, it ends in `…`.
    pub const fn new(label: &'static str, write: fn(&S, &mut Region<'_>)) -> Self {
        Self {
            row: Row::new(label),
            write: Writer::Plain(write),
        }
    }

    /// As [`new`](Self::new), in a repeated page.
    pub const fn at(label: &'static str, write: fn(&S, Indices, &mut Region<'_>)) -> Self {
        Self {
            row: Row::new(label),
            write: Writer::Indexed(write),
        }
    }

    row_methods!(with no texts of its own);
}

impl<S: 'static, C: 'static> Item<S, C> for Value<S> {
    item_methods!(with value);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        match self.write {
            Writer::Plain(write) => write(state, out),
            Writer::Indexed(write) => write(state, context.at.indices(), out),
        }
    }
}
