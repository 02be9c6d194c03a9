//! Text to read, in a page or in a [`Menu::dialog`](crate::menu::Menu::dialog).

use super::common::*;
use crate::menu::texts::Texts;
use crate::widget::Pager;
use lcd_backpack::Widget;

/// Word-wrapped text, which Up and Down scroll, and Enter or Back dismisses.
///
/// Show it with [`Menu::dialog`](crate::menu::Menu::dialog), or put it in a page as an "About" row.
#[derive(Debug)]
#[must_use]
pub struct Message<S> {
    row: Row<S>,
    /// `None` while the label is the text.
    text: Option<&'static str>,
}

copy!([S] Message<S>);

impl<S> Message<S> {
    /// A message. In a page, its label is the text too, unless you set one.
    pub const fn new(text: &'static str) -> Self {
        Self {
            row: Row::new(text),
            text: None,
        }
    }

    /// Sets the label that it has in a page.
    pub const fn label(mut self, label: &'static str) -> Self {
        if let Texts::Ram { label: text, id } = self.row.texts {
            if self.text.is_none() {
                self.text = Some(text);
            }
            self.row.texts = Texts::Ram { label, id };
        }
        self
    }

    row_methods!();

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        if let Some(text) = &mut self.text {
            packer.take(text);
        }
        self
    }
}

impl<S: 'static, C: 'static> Item<S, C> for Message<S> {
    item_methods!();

    fn begin(&self, _: &S, draft: &mut Draft) -> Reply<C> {
        draft.shape = Shape::Scroll;
        Reply::Edit
    }

    // The draft is the row at the top, and its cursor is 1 once the last row has been drawn.
    fn press(&self, _: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        let (step, first) = (press.key().list_step(), draft.get::<usize>(0));
        if (step > 0 && draft.cursor() == 1) || (step < 0 && first == 0) {
            return Reply::Refuse;
        }
        draft.set(0, first.saturating_add_signed(step.into()));
        press.usual_reply()
    }

    fn draw(&self, _: &S, draft: &mut Draft, view: &View<'_>) {
        let text = self.text.map_or(view.label, |text| {
            view.words.get(self.row.texts.own(0, text))
        });
        let mut pager = Pager::phrase(text);
        pager.first = draft.get(0);
        pager.render(view.area());
        draft.set(0, pager.first);
        draft.set_cursor((!pager.has_more).into());
    }
}
