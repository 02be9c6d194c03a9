//! An item and its draft, from Enter to commit, with the preview between.

use super::at::At;
use super::draft::{Draft, Purpose, Shape};
use super::event::Feedback;
use super::field::Change;
use super::handle::Handle;
use super::id::Id;
use super::item::{Press, Reply};
use super::table::Entry;
use super::view::View;
use crate::input::Key;
use lcd_backpack::InUse;

/// Whether a row with a preview has been opened.
pub(super) static PREVIEWS: InUse = InUse::new();

#[derive(Debug)]
#[repr(C)]
pub(super) struct Edit<S: 'static, C: 'static> {
    /// The item that is, or last was, edited.
    item: Handle<S, C>,
    /// Whether a key has reached it.
    pub touched: bool,
    previews: bool,
    /// While the state holds a preview: the cursor of the snapshot in the draft's second half.
    hidden_cursor: Option<u8>,
    pub draft: Draft,
}

impl<S, C> Edit<S, C> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            item: Handle::NOTHING,
            touched: false,
            previews: false,
            hidden_cursor: None,
            draft: Draft::new(At::TOP, Purpose::Edit),
        }
    }

    pub fn id(&self) -> Option<Id> {
        Entry::alone(self.item).row.id_at(self.draft.at)
    }

    pub fn begin(&mut self, state: &S, entry: &Entry<S, C>) -> Reply<C> {
        let previews = entry.row.preview.inspect(|note| note()).is_some();
        (self.item, self.touched, self.previews) = (entry.item, false, previews);
        entry.begin(state, &mut self.draft, Purpose::Edit)
    }

    #[inline(always)]
    pub fn draw(&mut self, state: &S, view: &mut View<'_>, scratch: &mut Entry<S, C>) {
        scratch.describe(self.item);
        view.set_label(&scratch.row.texts);
        self.item.draw(state, &mut self.draft, view);
    }

    /// Gives the editor a key, and says what that did.
    pub fn press(&mut self, state: &mut S, press: &Press) -> (Reply<C>, Feedback) {
        // The state is put back first, so that the editor never sees its own preview.
        self.undo_preview(state);
        self.touched = true;
        // Only a wizard can do more with Back than cancel.
        if press.key == Key::Back && !self.draft.is_step() {
            return (Reply::Cancel, Feedback::Moved);
        }
        let reply = self.item.press(state, &mut self.draft, press);
        let turned = press.typed().is_some() || press.key.value_step() != 0;
        let feedback = match (&reply, self.draft.shape) {
            (Reply::Refuse, _) => Feedback::Refused,
            (Reply::Edit, Shape::Scroll) => Feedback::Moved,
            (Reply::Edit, _) if turned => Feedback::Changed,
            _ => Feedback::Moved,
        };
        (reply, feedback)
    }

    pub fn commit(&mut self, state: &mut S) -> Change {
        self.item.store(state, &self.draft)
    }

    /// Stores the draft for now, if the row asks for that. Half a typed number is never stored.
    pub fn preview(&mut self, state: &mut S) {
        if PREVIEWS.get() && self.previews && self.touched && !self.draft.is_typed() {
            self.exchange(state);
        }
    }

    pub fn is_previewing(&self) -> bool {
        PREVIEWS.get() && self.hidden_cursor.is_some()
    }

    /// Puts back what the preview covered, unless the program has written a value of its own since.
    pub fn undo_preview(&mut self, state: &mut S) {
        if self.is_previewing() {
            self.exchange(state);
        }
    }

    /// Puts the preview in, or takes it out if it is in.
    #[inline(never)]
    fn exchange(&mut self, state: &mut S) {
        let (hidden_cursor, mut snapshot) = (self.hidden_cursor.take(), Draft::default());
        // A value that could not be put back is left alone.
        let Reply::Edit = self
            .item
            .begin(state, &mut snapshot, &self.draft.at, Purpose::Snapshot)
        else {
            return;
        };
        let change = self.commit(state);
        match hidden_cursor {
            None => self.hidden_cursor = Some(snapshot.cursor()),
            Some(cursor) if change == Change::Unchanged => snapshot.set_cursor(cursor),
            // The draft was no longer in the state, so what was there is the program's.
            Some(_) => {
                self.item.store(state, &snapshot);
                return;
            }
        }
        self.draft.swap_spare(&mut snapshot);
        if hidden_cursor.is_some() {
            self.item.store(state, &snapshot);
        }
    }
}
