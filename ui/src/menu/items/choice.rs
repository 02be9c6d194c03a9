//! A row that holds one of a few values.

use super::common::*;
use super::cycle;
use crate::text::flash;

/// One value from a table, usually of an enum. The choices go round.
#[derive(Debug)]
#[must_use]
pub struct Choice<S, T: 'static> {
    row: Row<S>,
    field: Field<S, T>,
    options: Options<T>,
}

#[derive(Debug)]
enum Options<T: 'static> {
    Ram(&'static [(T, &'static str)]),
    /// The names are among the row's texts.
    Flash(Flash<[T]>),
}

copy!([S, T] Choice<S, T>);
copy!([T] Options<T>);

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
            options: Options::Ram(options),
        }
    }

    row_methods!(with preview);

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        let mut rest = self.in_ram();
        while let [(_, name), later @ ..] = rest {
            packer.add(name);
            rest = later;
        }
        self
    }

    #[doc(hidden)]
    pub const fn count(&self) -> usize {
        self.in_ram().len()
    }

    #[doc(hidden)]
    pub const fn values<const N: usize>(&self) -> [T; N] {
        assert!(N > 0, "a choice needs an option");
        let (mut values, mut index) = ([self.in_ram()[0].0; N], 0);
        while index < N {
            values[index] = self.in_ram()[index].0;
            index += 1;
        }
        values
    }

    #[doc(hidden)]
    pub const fn with_values(self, values: Flash<[T]>) -> Self {
        Self {
            options: Options::Flash(values),
            ..self
        }
    }

    const fn in_ram(&self) -> &'static [(T, &'static str)] {
        match self.options {
            Options::Ram(options) => options,
            Options::Flash(_) => &[],
        }
    }

    fn length(&self) -> usize {
        match self.options {
            Options::Ram(options) => options.len(),
            Options::Flash(values) => values.len(),
        }
    }

    fn option(&self, index: usize) -> Option<T> {
        match self.options {
            Options::Ram(options) => options.get(index).map(|option| option.0),
            Options::Flash(values) => flash::get(values, index),
        }
    }

    fn position(&self, value: &T) -> Option<usize> {
        (0..self.length()).find(|&index| self.option(index).as_ref() == Some(value))
    }

    #[inline(never)]
    fn name_in_ram(&self, index: usize) -> &'static str {
        self.in_ram().get(index).map_or("", |option| option.1)
    }
}

impl<S: 'static, C: 'static, T: Copy + PartialEq + Sync> Item<S, C> for Choice<S, T> {
    item_methods!(with value and range);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        match self.position(self.field.get_at(state, context.at)) {
            Some(index) => self
                .row
                .texts
                .write(index, self.name_in_ram(index), context.words, out),
            None => out.put('?'),
        }
    }

    fn text_in_ram(&self, number: usize) -> &'static str {
        self.name_in_ram(number)
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let value = self.field.get_at(state, &draft.at);
        let position = self.position(value);
        let count = self.length() as u16;
        draft.describe(Shape::Choice { count }, value);
        draft.fits = position.is_some();
        draft.set(0, position.unwrap_or(0));
        // A value that is not among the options has no index, so no snapshot can hold it.
        if self.length() == 0 || (draft.is_snapshot() && !draft.fits) {
            Reply::Cancel
        } else {
            Reply::Edit
        }
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        draft.set(
            0,
            cycle(draft.get(0), press.key().value_step(), self.length()),
        );
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let index = draft.get(0);
        view.show_text(&self.row.texts, index, self.name_in_ram(index));
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let chosen = self.option(draft.get(0));
        chosen.map_or(Change::Unchanged, |value| {
            self.field.set_at(state, &draft.at, value)
        })
    }
}
