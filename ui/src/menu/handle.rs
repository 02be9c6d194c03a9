//! One way to talk to an item, whether it is in RAM or in flash.

use super::at::At;
use super::draft::{Draft, Purpose};
use super::field::Change;
use super::item::{Context, Item, Press, Reply};
use super::table::Entry;
use super::view::View;
use crate::text::flash::{self, Flash};
use lcd_backpack::Region;

/// A call of an [`Item`] method, as data.
///
/// An item in flash is one function that answers these. A `dyn Item` would need a table of methods,
/// which an AVR keeps in RAM.
#[derive(Debug)]
pub enum Request<'a, 'r, S: 'static, C: 'static> {
    /// With which of the item's rows is meant, if it is repeated.
    Describe(&'a mut Entry<S, C>, u8),
    Value(&'a S, Context<'a>, &'a mut Region<'r>),
    Begin(&'a S, &'a mut Draft),
    Press(&'a S, &'a mut Draft, &'a Press),
    Draw(&'a S, &'a mut Draft, &'a View<'r>),
    Store(&'a mut S, &'a Draft, &'a mut Change),
}

/// Makes the call. The reply means something only for `Begin` and `Press`.
pub fn serve<S, C, I: Item<S, C> + ?Sized>(item: &I, request: Request<'_, '_, S, C>) -> Reply<C> {
    match request {
        Request::Describe(entry, _) => {
            (entry.row, entry.page, entry.nature) = (*item.row(), item.page(), item.nature())
        }
        Request::Value(state, context, out) => item.value_in(state, &context, out),
        Request::Begin(state, draft) => return item.begin(state, draft),
        Request::Press(state, draft, press) => return item.press(state, draft, *press),
        Request::Draw(state, draft, view) => item.draw(state, draft, view),
        Request::Store(state, draft, change) => *change = item.store(state, draft),
    }
    Reply::Cancel
}

/// Makes calls of an item in RAM.
pub type Server<S, C> = fn(&dyn Item<S, C>, Request<'_, '_, S, C>) -> Reply<C>;

/// Makes calls of one item in flash.
pub type Serve<S, C> = fn(Request<'_, '_, S, C>) -> Reply<C>;

/// An item.
#[derive(Debug)]
pub enum Handle<S: 'static, C: 'static> {
    /// In RAM.
    Ram(&'static dyn Item<S, C>),
    /// In flash. The function copies it to the stack for the length of a call.
    Flash(Serve<S, C>),
}

copy!([S, C] Handle<S, C>);

impl<S, C> Handle<S, C> {
    /// An item that does nothing.
    pub(super) const NOTHING: Self = Self::Flash(|_| Reply::Cancel);

    #[inline(never)]
    pub(super) fn call(&self, request: Request<'_, '_, S, C>) -> Reply<C> {
        match *self {
            Self::Ram(item) => item.server()(item, request),
            Self::Flash(serve) => serve(request),
        }
    }

    pub(super) fn value(&self, state: &S, context: Context<'_>, out: &mut Region<'_>) {
        self.call(Request::Value(state, context, out));
    }

    /// Starts `draft` afresh.
    #[inline(never)]
    pub(super) fn begin(
        &self,
        state: &S,
        draft: &mut Draft,
        at: &At,
        purpose: Purpose,
    ) -> Reply<C> {
        *draft = Draft::new(*at, purpose);
        self.call(Request::Begin(state, draft))
    }

    pub(super) fn press(&self, state: &S, draft: &mut Draft, press: &Press) -> Reply<C> {
        self.call(Request::Press(state, draft, press))
    }

    #[inline(always)]
    pub(super) fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        self.call(Request::Draw(state, draft, view));
    }

    #[inline(never)]
    pub(super) fn store(&self, state: &mut S, draft: &Draft) -> Change {
        let mut change = Change::Unchanged;
        self.call(Request::Store(state, draft, &mut change));
        change
    }
}

/// Copies an item out of flash, and makes the call. All rows of one type share this.
pub fn serve_stored<S, C, I: Item<S, C> + Copy>(
    request: Request<'_, '_, S, C>,
    item: Flash<I>,
) -> Reply<C> {
    serve(&flash::load(item), request)
}
