//! The picture of the page that the user is on.

use super::path::Path;
use crate::edit::transaction;
use crate::table::{entry::Status, request::Request};
use crate::text::phrase::Phrase;
use crate::value::datum::Datum;
use crate::view::layout::View;
use crate::view::window::{Caption, Mark, Window};

impl<S, C> Path<S, C> {
    /// Draws the title and the rows. `room` is for their values.
    pub fn draw(&mut self, state: &S, room: &mut Datum, view: &mut View<'_>) {
        if let Some(draw_title) = self.draw_title {
            draw_title(self, state, view);
        }
        let (rank, total) = self.scroll(state, view.area.height());
        let mut first = self.level().first.into();
        let mut window = Window::new(view, &mut first, rank.into(), total.into());
        self.level().first = first as u8;
        self.drawn = (u8::MAX, 0);
        for index in 0..self.end() {
            let status = self.status(state, index);
            if status != Status::Hidden && window.next_row() {
                if self.drawn.0 == u8::MAX {
                    self.drawn.0 = index;
                }
                self.drawn.1 = index;
                self.draw_row(state, room, &window, index, status);
            }
        }
    }

    /// Whether the focused row was among those that were last drawn.
    pub fn was_drawn(&mut self) -> bool {
        let focus = self.level().focus;
        self.drawn.0 <= focus && focus <= self.drawn.1
    }

    /// Draws the title, and leaves the view what is below it.
    pub fn title(&self, state: &S, view: &mut View<'_>) {
        let parent = self.parent();
        let mut caption = match &parent {
            Some(parent) => parent.caption(),
            None => Caption::plain(Phrase::new(self.style.title.unwrap_or(""))),
        };
        view.words.translate(&mut caption.text);
        let (mut title, rest) = view.split_title();
        match parent {
            // The row has a summary in place of its label.
            Some(parent) if caption.number.is_some() && caption.text.is_empty() => {
                parent.call(&mut Request::Show(state, &mut title));
                title.mark_cut();
            }
            _ => caption.draw(&mut title, None),
        }
        view.area = rest;
    }

    /// Brings the headings next to the focus into view, since no key can. Returns how many rows
    /// there are above the focus, and in all.
    fn scroll(&mut self, state: &S, height: u8) -> (u8, u8) {
        let focus = self.level().focus;
        let (mut total, mut rank, mut above, mut through_last_stop) = (0u8, 0, 0, 0);
        for index in 0..self.end() {
            let status = self.status(state, index);
            if index == focus {
                (rank, above) = (total, through_last_stop);
            }
            total += u8::from(status != Status::Hidden);
            if status.takes_focus() {
                through_last_stop = total;
            }
        }
        let level = self.level();
        if through_last_stop == rank + 1 {
            level.first = total.saturating_sub(height);
        }
        level.first = level.first.min(above);
        (rank, total)
    }

    fn draw_row(
        &mut self,
        state: &S,
        room: &mut Datum,
        window: &Window<'_, '_>,
        index: u8,
        status: Status,
    ) {
        let view = window.view;
        let mark = match (status, index == self.level().focus) {
            (Status::Heading, _) => None,
            (Status::Disabled, true) => Some(Mark::DisabledFocused),
            (Status::Disabled, false) => Some(Mark::Disabled),
            (_, true) => Some(Mark::Focused),
            (_, false) => Some(Mark::Plain),
        };
        let mut body = window.begin_row(mark);
        let mut label = if status == Status::Back {
            Caption::plain(Phrase::new(self.style.back_row.unwrap_or("")))
        } else {
            self.row.site.words = view.words;
            transaction::show(&self.row, state, room, &mut body);
            self.row.caption()
        };
        view.words.translate(&mut label.text);
        if window.finish_row(&mut body, mark, &label) {
            transaction::show(&self.row, state, room, &mut body);
            body.mark_cut();
        }
    }
}
