//! A command, which may be asked about first.

use crate::panel::press::{Reply, Stroke};
use crate::table::request::{Item, Request};
use crate::value::context::Site;

/// Its texts are the words for no and yes. Its state is whether the answer is yes.
#[derive(Clone, Copy, Debug)]
pub struct Trigger<C> {
    pub(crate) command: C,
    pub(crate) asks: bool,
}

impl<S, C: Copy> Item<S, C> for Trigger<C> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) -> Reply {
        match request {
            Request::Draw(_, draft, view) => {
                view.show_word(site, draft.editor.get::<bool>().into())
            }
            Request::Press(_, _, Stroke::Typed(_), _) => return Reply::Ignore,
            Request::Press(_, draft, Stroke::Key(press), outcome) => {
                let is_yes = draft.editor.get::<bool>() ^ (press.key().value_step() != 0);
                draft.editor.set(&is_yes);
                match press.usual_reply() {
                    Reply::Commit if self.asks && !is_yes => return Reply::Cancel,
                    Reply::Commit => outcome.command = Some(self.command),
                    _ => {}
                }
                return press.usual_reply();
            }
            _ => {}
        }
        Reply::Edit
    }
}
