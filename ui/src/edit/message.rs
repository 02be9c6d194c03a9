//! Text to read.

use crate::input::key::Key;
use crate::table::request::{Item, Request};
use crate::value::context::Site;
use crate::view::press::{Reply, Stroke};
use crate::widget::pager::Pager;
use lcd_backpack::Widget;

/// Which of the row's texts is the message.
#[derive(Clone, Copy, Debug)]
pub enum Reader {
    Label,
    Own,
}

/// The row at the top, and whether the last row has been drawn.
type Scrolled = (u16, bool);

impl<S, C> Item<S, C> for Reader {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) -> Reply {
        match request {
            Request::Draw(_, draft, view) => {
                let mut pager = Pager::phrase(match self {
                    Self::Label => view.label,
                    Self::Own => site.word(0),
                });
                pager.first = draft.editor.get::<Scrolled>().0.into();
                pager.render(view.area());
                draft
                    .editor
                    .set::<Scrolled>(&(pager.first as u16, !pager.has_more));
                Reply::Edit
            }
            Request::Press(_, draft, Stroke::Key(press), _) => {
                let ((first, is_at_end), step) =
                    (draft.editor.get::<Scrolled>(), press.key().list_step());
                if is_at_end && press.key() == Key::Next {
                    draft.editor.set::<Scrolled>(&(0, false));
                    return Reply::Edit;
                } else if (step > 0 && is_at_end) || (step < 0 && first == 0) {
                    return Reply::Refuse;
                }
                draft
                    .editor
                    .set::<Scrolled>(&(first.saturating_add_signed(step.into()), false));
                press.usual_reply()
            }
            _ => Reply::Ignore,
        }
    }
}
