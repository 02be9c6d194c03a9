//! Text to read.

use crate::input::key::Key;
use crate::table::request::{Item, Request};
use crate::value::context::Site;
use crate::view::draft::EditorState;
use crate::view::press::{Press, Reply, Stroke};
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
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) {
        match request {
            Request::Draw(_, work, view) => {
                let (editor, mut pager) = (
                    &mut work.draft.editor,
                    Pager::phrase(match self {
                        Self::Label => view.label,
                        Self::Own => site.word(0),
                    }),
                );
                pager.first = editor.get::<Scrolled>().0.into();
                pager.render(view.area());
                editor.set::<Scrolled>(&(pager.first as u16, !pager.has_more));
            }
            Request::Press(_, work, Stroke::Key(press), reply) => {
                **reply = scroll(&mut work.draft.editor, press)
            }
            _ => {}
        }
    }
}

fn scroll(editor: &mut EditorState, press: &Press) -> Reply {
    let ((first, is_at_end), step) = (editor.get::<Scrolled>(), press.key().list_step());
    let first = match step {
        _ if is_at_end && press.key() == Key::Next => 0,
        1 if is_at_end => return Reply::Refuse,
        -1 if first == 0 => return Reply::Refuse,
        _ => first.saturating_add_signed(step.into()),
    };
    editor.set::<Scrolled>(&(first, false));
    press.usual_reply()
}
