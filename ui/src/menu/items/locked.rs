//! A submenu behind a PIN.

use super::common::*;
use super::{cycle, move_cursor};
use crate::menu::draft::WRONG_PIN as WRONG;

const MOST_DIGITS: u8 = WRONG as u8;

/// A submenu that asks for a PIN each time it is entered.
///
/// It keeps casual fingers out. It does not limit tries.
#[derive(Debug)]
#[must_use]
pub struct Locked<S: 'static, C: 'static> {
    row: Row<S>,
    pin: fn(&S) -> u32,
    digits: u8,
    refusal: &'static str,
    page: Page<S, C>,
}

copy!([S, C] Locked<S, C>);

impl<S, C> Locked<S, C> {
    /// Asks for four digits, or as many as the PIN has. A PIN of 42 is entered as `0042`.
    /// Of a PIN with ten digits, the last nine count.
    pub const fn new(label: &'static str, pin: fn(&S) -> u32, page: Page<S, C>) -> Self {
        Self {
            row: Row::new(label),
            pin,
            digits: 4,
            refusal: "Wrong",
            page,
        }
    }

    /// Sets the least number of digits, from 1 to 9.
    pub const fn digits(self, digits: u8) -> Self {
        Self { digits, ..self }
    }

    /// Sets the word that follows a wrong PIN.
    pub const fn refusal(self, refusal: &'static str) -> Self {
        Self { refusal, ..self }
    }

    row_methods!();

    #[doc(hidden)]
    pub const fn pack(mut self, packer: &mut Packer<'_>, home: Option<Flash<[u8]>>) -> Self {
        self.row = self.row.pack(packer, home);
        packer.take(&mut self.refusal);
        self
    }

    /// The PIN, and how many digits to ask for.
    fn pin(&self, state: &S) -> (u32, usize) {
        let pin = (self.pin)(state) % 1_000_000_000;
        let needed = pin.checked_ilog10().unwrap_or(0) as u8 + 1;
        (pin, self.digits.max(needed).min(MOST_DIGITS).into())
    }
}

impl<S, C> Item<S, C> for Locked<S, C> {
    item_methods!();

    fn value(&self, _: &S, out: &mut Region<'_>) {
        out.put_icon(Icon::LOCK);
    }

    fn begin(&self, state: &S, draft: &mut Draft) -> Reply<C> {
        draft.shape = Shape::Pin {
            digits: self.pin(state).1 as u8,
        };
        Reply::Edit
    }

    fn press(&self, state: &S, draft: &mut Draft, press: Press) -> Reply<C> {
        if draft.get::<u8>(WRONG) != 0 {
            return Reply::Cancel;
        }
        let ((pin, digits), place) = (self.pin(state), draft.cursor().into());
        draft.set(
            place,
            cycle(draft.get::<u8>(place).into(), press.key().value_step(), 10) as u8,
        );
        let entered = (0..digits).fold(0, |number, place| {
            number * 10 + u32::from(draft.get::<u8>(place))
        });
        draft.stage = Stage::Fresh;
        match move_cursor(draft, press, digits) {
            Reply::Commit if entered == pin => Reply::Open,
            Reply::Commit => {
                draft.set(WRONG, 1u8);
                Reply::Refuse
            }
            other => other,
        }
    }

    fn draw(&self, state: &S, draft: &mut Draft, view: &View<'_>) {
        if draft.get::<u8>(WRONG) != 0 {
            return view.show_text(&self.row.texts, 0, self.refusal);
        }
        let cursor = usize::from(draft.cursor());
        view.show_part(|out| {
            (0..cursor).for_each(|_| out.put('*'));
            out.put('[');
            out.put_code(if draft.is_typed() {
                b'*'
            } else {
                b'0' + draft.get::<u8>(cursor)
            });
            out.put(']');
            let end = out.pen();
            (cursor + 1..self.pin(state).1).for_each(|_| out.put('_'));
            end
        });
    }

    fn page(&self) -> Page<S, C> {
        self.page
    }
}
