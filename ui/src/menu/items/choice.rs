//! A row that holds one of a few values.

use super::common::*;
use super::cycle;
use crate::text::flash;

/// One value from a table, usually of an enum. The choices go round.
#[derive(Debug)]
#[must_use]
pub struct Choice<S, T: 'static, O = &'static [(T, &'static str)]> {
    row: Row<S>,
    field: Field<S, T>,
    options: O,
}

copy!([S, T, O: Copy] Choice<S, T, O>);

/// The values of a choice, in RAM or in flash.
pub trait Options<T>: Copy + Sync {
    fn count(self) -> usize;
    fn value(self, index: usize) -> Option<T>;
    /// In flash, the names are among the row's texts.
    fn name_in_ram(self, index: usize) -> &'static str;
}

impl<T: Copy + Sync> Options<T> for &'static [(T, &'static str)] {
    fn count(self) -> usize {
        self.len()
    }

    fn value(self, index: usize) -> Option<T> {
        self.get(index).map(|option| option.0)
    }

    fn name_in_ram(self, index: usize) -> &'static str {
        self.get(index).map_or("", |option| option.1)
    }
}

impl<T: Copy + Sync> Options<T> for Flash<[T]> {
    fn count(self) -> usize {
        self.len()
    }

    #[inline(never)]
    fn value(self, index: usize) -> Option<T> {
        flash::get(self, index)
    }

    fn name_in_ram(self, _: usize) -> &'static str {
        ""
    }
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

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        let mut rest = self.options;
        while let [(_, name), later @ ..] = rest {
            packer.add(name);
            rest = later;
        }
        self
    }

    #[doc(hidden)]
    pub const fn count(&self) -> usize {
        self.options.len()
    }

    #[doc(hidden)]
    pub const fn values<const N: usize>(&self) -> [T; N] {
        assert!(N > 0, "a choice needs an option");
        let (mut values, mut index) = ([self.options[0].0; N], 0);
        while index < N {
            values[index] = self.options[index].0;
            index += 1;
        }
        values
    }

    #[doc(hidden)]
    pub const fn with_values(self, values: Flash<[T]>) -> Choice<S, T, Flash<[T]>> {
        Choice {
            row: self.row,
            field: self.field,
            options: values,
        }
    }
}

#[inline(never)]
fn position<T: PartialEq>(options: impl Options<T>, value: &T) -> Option<usize> {
    let mut index = 0;
    while options.value(index)? != *value {
        index += 1;
    }
    Some(index)
}

impl<S: 'static, C: 'static, T: Copy + PartialEq + Sync, O: Options<T>> Item<S, C>
    for Choice<S, T, O>
{
    item_methods!(with value and range);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        match position(self.options, self.field.get_at(state, context.at)) {
            Some(index) => {
                self.row
                    .texts
                    .write(index, self.options.name_in_ram(index), context.words, out)
            }
            None => out.put('?'),
        }
    }

    fn text_in_ram(&self, number: usize) -> &'static str {
        self.options.name_in_ram(number)
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let value = self.field.get_at(state, &draft.at);
        let position = position(self.options, value);
        let count = self.options.count() as u16;
        draft.describe(Shape::Choice { count }, value);
        draft.fits = position.is_some();
        draft.set(0, position.unwrap_or(0));
        // A value that is not among the options has no index, so no snapshot can hold it.
        if self.options.count() == 0 || (draft.is_snapshot() && !draft.fits) {
            Reply::Cancel
        } else {
            Reply::Edit
        }
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        draft.set(
            0,
            cycle(draft.get(0), press.key().value_step(), self.options.count()),
        );
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let index = draft.get(0);
        view.show_text(&self.row.texts, index, self.options.name_in_ram(index));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let chosen = self.options.value(draft.get(0));
        chosen.map_or(Change::Unchanged, |value| {
            self.field.set_at(state, &draft.at, value)
        })
    }
}
