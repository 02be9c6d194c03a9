//! Messages and questions, for [`Menu::dialog`](crate::menu::Menu::dialog).

use crate::menu::{Draft, Item, Press, Reply, Row, View};
use crate::{Key, Pager};

/// The words for no and yes. The draft's cursor is the answer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Question(pub &'static [&'static str; 2]);

impl Question {
    pub const ENGLISH: Self = Self(&["No", "Yes"]);

    pub fn press<C>(draft: &mut Draft, press: Press, command: C) -> Reply<C> {
        draft.set_cursor(draft.cursor() ^ press.key().value_step().unsigned_abs());
        match press.usual_reply() {
            Reply::Commit if draft.cursor() == 1 => Reply::Command(command),
            Reply::Commit => Reply::Cancel,
            other => other,
        }
    }

    pub fn draw(self, draft: &Draft, view: &View<'_>) {
        view.show_text(self.0[usize::from(draft.cursor() & 1)]);
    }
}

/// Word-wrapped text, which Up and Down scroll, and Enter or Back dismisses.
///
/// Show it with [`Menu::dialog`](crate::menu::Menu::dialog), or put it in a page as an "About" row.
#[derive(Debug)]
#[must_use]
pub struct Message<S> {
    row: Row<S>,
    text: &'static str,
}

impl<S> Message<S> {
    /// A message. In a page, its label is the text too, unless you set one.
    pub const fn new(text: &'static str) -> Self {
        Self {
            row: Row::new(text),
            text,
        }
    }

    /// Sets the label that it has in a page.
    pub const fn label(mut self, label: &'static str) -> Self {
        self.row.label = label;
        self
    }

    row_methods!();
}

impl<S: 'static, C: 'static> Item<S, C> for Message<S> {
    fn row(&self) -> &Row<S> {
        &self.row
    }

    fn begin(&self, _: &S, _: &mut Draft) -> Reply<C> {
        Reply::Edit
    }

    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        draft.set(
            0,
            draft
                .get::<usize>(0)
                .saturating_add_signed(press.key().list_step().into()),
        );
        if matches!(press.key(), Key::Enter | Key::Left) {
            Reply::Cancel
        } else {
            Reply::Edit
        }
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let mut pager = Pager::new(self.text);
        pager.first = draft.get(0);
        view.area().draw(&mut pager);
        draft.set(0, pager.first);
    }
}
