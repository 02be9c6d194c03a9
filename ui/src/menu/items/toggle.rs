//! A row that is on or off.

use super::common::*;
use crate::menu::draft::{OFF, ON};

/// A `bool`, which Enter flips and commits at once.
#[derive(Debug)]
#[must_use]
pub struct Toggle<S> {
    row: Row<S>,
    field: Field<S, bool>,
    words: &'static [&'static str; 2],
}

copy!([S] Toggle<S>);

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

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        packer.add(self.words[0]);
        packer.add(self.words[1]);
        self.words = &super::NO_WORDS;
        self
    }
}

impl<S: 'static, C: 'static> Item<S, C> for Toggle<S> {
    item_methods!(with value);

    fn value_in(&self, state: &S, context: &Context<'_>, out: &mut Region<'_>) {
        let on = usize::from(*self.field.get_at(state, context.at));
        self.row.texts.write(on, self.words[on], context.words, out);
    }

    fn text_in_ram(&self, number: usize) -> &'static str {
        self.words[number & 1]
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        let on = self.field.get_at(state, &draft.at);
        draft.describe(Shape::Toggle, on);
        if !draft.is_step() && !draft.is_snapshot() {
            return Reply::Commit;
        }
        draft.set(0, if *on { ON } else { OFF });
        Reply::Edit
    }

    // Only in a wizard does it have an editor.
    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        if draft.is_step() && press.key().value_step() != 0 {
            draft.set(0, if draft.get::<u8>(0) == ON { OFF } else { ON });
        }
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        if draft.is_step() {
            let on = usize::from(draft.get::<u8>(0) == ON);
            view.show_text(&self.row.texts, on, self.words[on]);
        }
    }

    fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let on = self.field.get_mut_at(state, &draft.at);
        if draft.get::<u8>(0) == if *on { ON } else { OFF } {
            return Change::Unchanged;
        }
        *on = !*on;
        Change::Changed
    }
}
