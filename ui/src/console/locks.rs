//! The PINs that a console has been given.

use super::refusal::{Cause, Refusal};
use crate::phrase;
use crate::table::setting::Setting;
use crate::table::{entry::Entry, host::Host, walk::Walk};
use crate::value::{data::Data, datum::ZEROS};
use core::cell::Cell;

/// They are forgotten after this long without a command.
const OPEN_MS: u32 = 5 * 60 * 1000;

/// Who is asking.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Client {
    #[default]
    Console,
    /// The program's own store. Nothing is hidden from it, or read-only to it.
    Store,
}

#[derive(Default)]
pub struct Locks {
    /// Newest first. They are tried again at each use, so a row whose PIN changes is shut again.
    pins: Cell<[Option<u32>; 4]>,
    used_ms: Cell<u32>,
    pub client: Client,
}

impl Locks {
    pub const fn new() -> Self {
        Self {
            pins: Cell::new([None; 4]),
            used_ms: Cell::new(0),
            client: Client::Console,
        }
    }

    pub fn shut(&self) {
        self.pins.take();
    }

    pub fn pass_time(&self, now_ms: u32) {
        // One caller's reading of the clock may be a little behind another's.
        if now_ms
            .wrapping_sub(self.used_ms.get())
            .cast_signed()
            .unsigned_abs()
            >= OPEN_MS
        {
            self.shut();
        }
    }

    pub fn note_use(&self, now_ms: u32) {
        self.pass_time(now_ms);
        self.used_ms.set(now_ms);
    }

    /// How many rows of a trail ask for a PIN that has not been given.
    pub fn count_shut<S, C>(&self, walk: &Walk<S, C>, state: &S) -> usize {
        let pins = walk.way().filter_map(|row| row.pin(state));
        pins.filter(|&pin| self.client == Client::Console && !self.pins.get().contains(&Some(pin)))
            .count()
    }

    /// Whether a row that no PIN guards would change a PIN that has not been given.
    pub fn is_unproven_pin<S, C>(&self, row: &Entry<S, C>, walk: &Walk<S, C>, state: &S) -> bool {
        let Some(setting) = Setting::of(row).filter(|_| row.options().is_pin) else {
            return false;
        };
        let value = &mut { ZEROS };
        let pin = setting.read(state, value).map(|()| u32::decode(value));
        pin.is_some()
            && self.client == Client::Console
            && !self.pins.get().contains(&pin)
            && walk.way().all(|row| row.pin(state).is_none())
            && Walk::new(walk.root).any(|row| row.pin(state) == pin)
    }

    pub fn unlock<S: 'static, C: 'static>(
        &self,
        host: &mut impl Host<S, C>,
        state: &S,
        pin: u32,
        now_ms: u32,
    ) -> Result<(), Refusal> {
        host.guesses().set_time(now_ms);
        if let Some(seconds) = host.guesses().wait() {
            return Err(Refusal::new(Cause::TooSoon, |hint| {
                hint.write(phrase!("wait "))
                    .count(seconds.into())
                    .write(phrase!(" s"));
            }));
        }
        let ([a, b, c, _], mut walk) = (self.pins.get(), Walk::new(host.ledger().root()));
        let known = self.pins.get().contains(&Some(pin));
        while let Some(row) = walk.next() {
            // A lock behind another must wait for that one.
            if row.pin(state) == Some(pin) && self.count_shut(&walk, state) <= usize::from(!known) {
                if !known {
                    self.pins.set([Some(pin), a, b, c]);
                }
                return Ok(());
            }
        }
        host.guesses().note_mistake();
        Err(Cause::WrongPin.into())
    }
}

impl core::fmt::Debug for Locks {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Locks").finish_non_exhaustive()
    }
}
