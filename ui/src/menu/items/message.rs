//! Text to read, in a page or in a [`Menu::dialog`](crate::menu::Menu::dialog).

use crate::menu::{Draft, Item, Press, Reply, Row, View};
use crate::{Key, Pager, Widget};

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
        pager.render(view.area());
        draft.set(0, pager.first);
    }
}
