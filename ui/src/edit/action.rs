//! A command, which may be asked about first.

use super::prompt::{self, Verdict};
use crate::input::key::Key;
use crate::table::entry::{Entry, Role};
use crate::table::request::Request;
use crate::text::flash;
use crate::view::press::{Reply, Stroke};

/// The function of every action. Its first texts are the answers.
pub fn serve_action<S, C: Copy>(entry: &Entry<S, C>, request: &mut Request<'_, '_, S, C>) {
    let (Role::Action(command) | Role::Question(command)) = entry.role else {
        return;
    };
    match request {
        Request::Draw(_, work, view) => prompt::draw(work.draft.editor.is_yes, &entry.site, view),
        Request::Press(_, work, Stroke::Key(press), reply) => {
            let is_yes = &mut work.draft.editor.is_yes;
            *is_yes |= matches!(entry.role, Role::Action(_));
            **reply = match prompt::press(is_yes, press.key()) {
                Verdict::Open => Reply::Edit,
                // Right has opened the question, and may be held.
                Verdict::No if press.key() == Key::Right => Reply::Edit,
                Verdict::No => Reply::Cancel,
                Verdict::Yes => {
                    work.command = Some(flash::load(command));
                    Reply::Commit
                }
            };
        }
        _ => {}
    }
}
