//! Days of the week.

use super::editor::Editor;
use crate::text::{phrase::Phrase, sentence::Sentence};
use crate::value::{context::Context, kind::Kind};
use crate::view::layout::View;
use crate::view::press::{Press, Reply};
use lcd_backpack::Region;

const LETTERS: &str = "MTWTFSS";

/// Days of the week, as `MTWTF--`, for a [`Custom`](crate::menu::Custom) row over a `u8`. Monday is the lowest bit.
///
/// A turn switches a day, and Enter moves on. A dictionary can translate `MTWTFSS`.
///
/// ```
/// # use lcd_backpack_ui::{field, menu::Weekdays, pages};
/// struct Alarm { days: u8 }
/// pages! {
///     static TOP: Page<Alarm> = [Custom::<Weekdays>::new("Days", field!(Alarm.days), Weekdays)];
/// }
/// assert!(Weekdays::has(Weekdays::ALL, 6));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Weekdays;

impl Weekdays {
    /// Every day.
    pub const ALL: u8 = 0x7F;

    /// Whether `days` has a day, counted from 0 for Monday.
    pub const fn has(days: u8, day: u8) -> bool {
        day < 7 && days >> day & 1 == 1
    }
}

/// Each day's number, and its letter or a dash.
fn marks(days: u8, letters: Phrase<'_>) -> impl Iterator<Item = (u8, char)> {
    (0..7).zip(letters.chars()).map(move |(day, letter)| {
        (
            day,
            if Weekdays::has(days, day) {
                letter
            } else {
                '-'
            },
        )
    })
}

impl<S> Kind<S> for Weekdays {
    type Value = u8;

    fn limit(&self, days: u8, _: Context<'_, S>) -> u8 {
        days & Self::ALL
    }

    fn spell(&self, &days: &u8, out: &mut Sentence) {
        marks(days, LETTERS.into()).for_each(|(_, mark)| _ = out.print(mark));
    }

    fn parse(&self, text: &str) -> Option<u8> {
        let mut marks = text.bytes().zip(LETTERS.bytes()).rev();
        marks
            .try_fold(0, |days, (mark, letter)| match mark {
                b'-' => Some(days << 1),
                _ => mark.eq_ignore_ascii_case(&letter).then_some(days << 1 | 1),
            })
            .filter(|_| text.len() == LETTERS.len())
    }
}

impl<S> Editor<S> for Weekdays {
    /// The day that is being edited.
    type State = u8;

    fn show(&self, &days: &u8, row: Context<'_, S>, out: &mut Region<'_>) {
        marks(days, row.dictionary().get(LETTERS)).for_each(|(_, mark)| out.put(mark));
    }

    fn press(&self, days: &mut u8, cursor: &mut u8, press: Press, _: Context<'_, S>) -> Reply {
        *days ^= u8::from(press.key().value_step() != 0) << (*cursor % 7);
        press.move_cursor(cursor, 7)
    }

    fn draw(&self, &days: &u8, &cursor: &u8, row: Context<'_, S>, view: &View<'_>) {
        view.show_part(|out| {
            let mut end = 0;
            for (day, mark) in marks(days, row.dictionary().get(LETTERS)) {
                if day == cursor {
                    ['[', mark, ']'].into_iter().for_each(|c| out.put(c));
                    end = out.pen();
                } else {
                    out.put(mark);
                }
            }
            end
        });
    }
}
