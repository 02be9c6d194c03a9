//! A list of names that is known only at run time.

use crate::input::key::Key;
use crate::table::key::Sum;
use crate::table::request::{Item, Request};
use crate::text::phrase::Phrase;
use crate::value::context::Site;
use crate::view::layout::View;
use crate::view::press::{Press, Reply, Stroke};
use crate::view::window::{Window, put_arrow};
use crate::view::{bookmarks::Bookmark, workspace::Workspace};
use derive_where::derive_where;

#[derive_where(Clone, Copy, Debug)]
pub struct Names<S, C> {
    pub(crate) name: fn(&S, usize) -> Option<&str>,
    pub(crate) choose: fn(usize) -> C,
}

struct Position {
    focus: usize,
    /// The entry at the top.
    first: usize,
    /// How many rows were last drawn, and a checksum of their names.
    rows: u8,
    shown: [u8; 3],
}

impl Position {
    fn of<C>(work: &Workspace<C>, site: &Site) -> Self {
        let Bookmark { focus, above, .. } = work.bookmarks.find(key_of(site));
        let (first, rows, shown) = match work.draft.editor.get::<(usize, [u8; 4])>() {
            (first, [rows @ 1..=u8::MAX, shown @ ..]) => (first, rows, shown),
            _ => (focus.saturating_sub(above.into()), 0, [0; 3]),
        };
        Self {
            focus,
            first,
            rows,
            shown,
        }
    }

    fn keep<C>(&self, work: &mut Workspace<C>, site: &Site) {
        let (key, focus) = (key_of(site), self.focus);
        let above = u8::try_from(focus.saturating_sub(self.first)).unwrap_or(u8::MAX);
        work.bookmarks.put(Bookmark { key, focus, above });
        work.draft
            .editor
            .set(&(self.first, (self.rows, self.shown)));
    }
}

fn add_name(sum: &mut Sum, name: Option<&str>) {
    sum.add_all(name.unwrap_or("").as_bytes());
    sum.add(name.is_some().into());
}

impl<S, C> Names<S, C> {
    /// How many entries there are, or `most` if there are more. It asks for few of them.
    fn count(&self, state: &S, most: usize) -> usize {
        let has = |count: usize| count == 0 || (self.name)(state, count - 1).is_some();
        let (mut low, mut high, mut stride) = (0, most, 1);
        while low < high && !has(high) {
            // Back from the end in growing strides, since the list mostly ends near there.
            let middle = high.saturating_sub(stride).max(low + (high - low) / 2);
            (low, high) = if has(middle) {
                (middle, high - 1)
            } else {
                (low, middle - 1)
            };
            stride = stride.saturating_mul(2);
        }
        high
    }

    /// How many entries there are, however many that is.
    fn count_all(&self, state: &S) -> usize {
        let mut most = 1usize;
        while most < usize::MAX / 4 && (self.name)(state, most).is_some() {
            most *= 2;
        }
        self.count(state, most)
    }

    /// Whether the focused entry has been on the glass, among just the names that are around it now.
    fn was_shown(&self, state: &S, place: &Position) -> bool {
        let (rows, mut sum) = (
            place.first..place.first.saturating_add(place.rows.into()),
            Sum::EMPTY,
        );
        rows.clone()
            .for_each(|index| add_name(&mut sum, (self.name)(state, index)));
        let is_empty = rows.is_empty() && (self.name)(state, 0).is_none();
        is_empty || (rows.contains(&place.focus) && sum.starts(&place.shown))
    }

    fn press(
        &self,
        state: &S,
        place: &mut Position,
        press: &Press,
        command: &mut Option<C>,
    ) -> Reply {
        let (name, back_rows) = (
            (self.name)(state, place.focus),
            usize::from(press.has_back_row),
        );
        match (press.key(), press.key().list_step()) {
            (Key::Enter, _) if !self.was_shown(state, place) => return Reply::Edit,
            (Key::Enter, _) if name.is_some() => {
                *command = Some((self.choose)(place.focus));
                return Reply::Commit;
            }
            (Key::Enter | Key::Left, _) => return Reply::Cancel,
            (_, 0) => {}
            (_, 1) if place.focus + 1 < self.count(state, place.focus + 2) + back_rows => {
                place.focus += 1
            }
            (_, -1) if place.focus > 0 => place.focus -= 1,
            (_, 1) if press.wraps => place.focus = 0,
            _ if press.wraps => place.focus = (self.count_all(state) + back_rows).saturating_sub(1),
            _ => return Reply::Refuse,
        }
        Reply::Edit
    }

    fn draw(&self, state: &S, place: &mut Position, view: &View<'_>) {
        let rest = &mut view.below_title();
        // One more than can show tells whether the list goes on.
        let height = usize::from(rest.area.height());
        let entries = self.count(state, place.focus.saturating_add(height + 1));
        let total = entries + usize::from(view.back_row.is_some());
        place.focus = place.focus.min(total.saturating_sub(1));
        let mut window = Window::new(rest, &mut place.first, place.focus, total);
        let mut sum = Sum::EMPTY;
        place.rows = 0;
        for index in (place.first..total).take(height) {
            let name = (self.name)(state, index);
            add_name(&mut sum, name);
            place.rows += 1;
            let back = || view.words.get(view.back_row.unwrap_or(""));
            window.draw_name(
                name.map_or_else(back, Phrase::new),
                index - place.first,
                index == place.focus,
            );
        }
        [place.shown[0], place.shown[1], place.shown[2], _] = sum.0;
    }
}

/// Stands for a list among the bookmarks.
fn key_of(site: &Site) -> [u8; 2] {
    let (mut sum, texts) = (Sum::EMPTY, site.texts);
    let names = texts.label().bytes().chain(texts.id().bytes());
    names.for_each(|byte| sum.add(byte));
    sum.add_all(site.at.used());
    [sum.0[0], sum.0[1]]
}

impl<S, C> Item<S, C> for Names<S, C> {
    fn serve(&self, site: &Site, request: &mut Request<'_, '_, S, C>) {
        match request {
            Request::Show(_, out) => put_arrow(out),
            Request::Draw(state, work, view) => {
                let mut place = Position::of(work, site);
                self.draw(state, &mut place, view);
                place.keep(work, site);
            }
            Request::Press(state, work, Stroke::Key(press), reply) => {
                let mut place = Position::of(work, site);
                **reply = self.press(state, &mut place, press, &mut work.command);
                // The Back row is no place to come back to.
                if **reply == Reply::Cancel && press.key() == Key::Enter {
                    (place.focus, place.first) = (0, 0);
                }
                place.keep(work, site);
            }
            _ => {}
        }
    }
}
