//! A screen that waits for the machine.

use super::prompt::{self, Verdict};
use crate::input::key::Key;
use crate::table::request::{Followed, Item, Request};
use crate::value::binding::{Change, Rejected};
use crate::value::{context::Site, data::Data};
use crate::view::draft::{Draft, EditorState};
use crate::view::layout::View;
use crate::view::press::{Press, Reply, Stroke};
use crate::view::workspace::Workspace;
use crate::widget::{bars::Bar, fixed::Fixed, marquee::scroll, spinner::Spinner};
use derive_where::derive_where;

/// How far the machine has come with a [`Task`](crate::menu::Task).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Work {
    /// It is working, and cannot say for how long.
    Busy,
    /// It is working, and has done so many percent.
    Percent(u8),
    /// It has finished well.
    Done,
    /// It has finished badly.
    Failed,
}

// The row's own texts, after the two answers.
const STOP: usize = 2;
const DONE: usize = 3;
const FAILED: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// The row has been opened, and nothing has been started or drawn.
    Fresh,
    Waiting,
    /// It asks whether to stop.
    Asking,
    /// A result stays, whatever the machine does next.
    Done,
    Failed,
}

impl Data for Stage {
    const SIZE: usize = 1;

    fn decode(bytes: &[u8]) -> Self {
        let stages = [
            Self::Fresh,
            Self::Waiting,
            Self::Asking,
            Self::Done,
            Self::Failed,
        ];
        stages[usize::from(u8::decode(bytes)) % stages.len()]
    }

    fn encode(&self, bytes: &mut [u8]) {
        (*self as u8).encode(bytes);
    }
}

#[derive_where(Clone, Copy, Debug)]
pub struct Job<S> {
    pub(crate) start: fn(&mut S) -> Result<(), Rejected>,
    pub(crate) work: fn(&S) -> Work,
    pub(crate) abort: Option<fn(&mut S)>,
}

impl<S> Job<S> {
    fn result(&self, state: &S) -> Option<Stage> {
        match (self.work)(state) {
            Work::Busy | Work::Percent(_) => None,
            Work::Done => Some(Stage::Done),
            Work::Failed => Some(Stage::Failed),
        }
    }

    /// Takes the machine's result, once there is one. Returns whether it has just done so.
    fn follow(&self, state: &S, draft: &mut Draft) -> bool {
        let is_waiting = matches!(draft.editor.get(), Stage::Waiting | Stage::Asking);
        let result = self.result(state).filter(|_| is_waiting);
        result.inspect(|stage| draft.editor.set(stage)).is_some()
    }

    fn press<C>(&self, state: &mut S, work: &mut Workspace<C>, press: &Press) -> Reply {
        let (draft, is_turn) = (&mut work.draft, press.key().value_step() != 0);
        let next = match (draft.editor.get(), press.key()) {
            // Work that is under way is only watched again.
            (Stage::Fresh, Key::Enter) if self.result(state).is_some() => {
                draft.rejected = (self.start)(state).err();
                draft.rejected.map_or(Stage::Waiting, |_| Stage::Failed)
            }
            (Stage::Fresh, _) => Stage::Waiting,
            (Stage::Done | Stage::Failed | Stage::Waiting, _) if is_turn => return Reply::Ignore,
            (Stage::Done, _) => {
                // The work may have changed settings.
                work.change = Change::Changed;
                return Reply::Commit;
            }
            (Stage::Failed, _) => return Reply::Cancel,
            (Stage::Waiting, _) if self.abort.is_none() => return Reply::Refuse,
            (Stage::Waiting, _) => {
                draft.editor.is_yes = false;
                Stage::Asking
            }
            (Stage::Asking, key) => match prompt::press(&mut draft.editor.is_yes, key) {
                Verdict::Open => Stage::Asking,
                Verdict::No => Stage::Waiting,
                Verdict::Yes => {
                    self.abort.inspect(|abort| abort(state));
                    return Reply::Cancel;
                }
            },
        };
        draft.editor.set(&next);
        Reply::Edit
    }

    fn draw(&self, state: &S, editor: &EditorState, site: &Site, view: &View<'_>) {
        let question = View {
            label: site.word(STOP),
            ..*view
        };
        match editor.get() {
            Stage::Asking => prompt::draw(editor.is_yes, site, &question),
            Stage::Done => view.show_word(site, DONE),
            Stage::Failed => view.show_word(site, FAILED),
            Stage::Fresh | Stage::Waiting => {
                let (top, below) = view.area.split_top(1);
                let cells = if let Work::Percent(percent) = (self.work)(state) {
                    below.row(0).draw(Bar::new(percent, 0..=100));
                    top.right(4).draw(Fixed::whole(percent.min(100)).unit("%"));
                    4
                } else {
                    top.right(1).draw(Spinner::new(view.now));
                    1
                };
                scroll(&view.label, &top.split_right(cells + 1).0, view.elapsed);
            }
        }
    }
}

impl<S, C> Item<S, C> for Job<S> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) {
        match request {
            Request::Follow(state, work, followed) => {
                let has_moved = self.follow(state, &mut work.draft);
                if has_moved {
                    **followed = Followed::Moved;
                }
            }
            Request::Press(state, work, Stroke::Key(press), reply) => {
                **reply = self.press(state, work, press)
            }
            Request::Draw(state, Workspace { draft, .. }, view) => {
                // As a dialog it gets no Enter, since the program has started the work.
                if draft.editor.get::<Stage>() == Stage::Fresh {
                    draft.editor.set(&Stage::Waiting);
                }
                self.follow(state, draft);
                self.draw(state, &draft.editor, site, view);
            }
            _ => {}
        }
    }
}
