//! What [`Screen`](crate::Screen) and its async twin share: the order of work, budgets and waits.

use super::head::Head;
use super::painter::Painter;
use super::watch::{Verdict, Watch};
use crate::frame::{CELLS, GLYPHS};
use crate::instruction::{CONTROL, DISPLAY_ON, HOME};
use crate::light::Light;
use crate::link::{Buffer, Link, Mode, Step};
use crate::{Budget, Config, Cursor, Frame, Health, Progress};

const CLOCKS_PER_BYTE: u16 = 9;
/// A start, an address byte and a stop.
const CLOCKS_PER_TRANSACTION: u16 = CLOCKS_PER_BYTE + 2;

/// The turns of work. Each runs to its end, and they go round, so that none can starve another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Turn {
    Repair,
    Idle,
    Paint,
    Check,
    Cursor,
}

/// A wait that the controller needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pause {
    None,
    /// It began during the last poll, at a moment that only the next poll can put a bound on.
    Begun,
    Timed,
}

/// What the I/O loop of a poll must do next.
pub(super) enum Action {
    Write,
    Read,
    Return(Progress),
}

/// One poll: its time, and the bus clocks that it may use and has used.
pub(super) struct Visit {
    now: u32,
    allowed: u32,
    spent: u32,
}

#[derive(Debug)]
struct Work {
    turn: Turn,
    relight: bool,
    head: Head,
    khz: u16,
    faults: u16,
    refresh_ms: u16,
    refreshed: u32,
    watch: Watch,
    painter: Painter,
}

#[derive(Debug)]
pub(super) struct Engine {
    pub link: Link,
    pause: Pause,
    pause_us: u16,
    pause_from: u32,
    interruptions: u16,
    work: Work,
    pub frame: Frame,
}

impl Engine {
    #[inline(always)]
    pub const fn new(config: &Config) -> Self {
        Self {
            link: Link::new(config, HOME),
            pause: Pause::None,
            pause_us: 0,
            pause_from: 0,
            interruptions: 0,
            work: Work {
                turn: Turn::Repair,
                relight: false,
                head: Head {
                    counter: 0,
                    careful: false,
                },
                khz: config.speed.0,
                faults: 0,
                refresh_ms: config.refresh_ms,
                refreshed: 0,
                watch: Watch::new(config),
                painter: Painter::new(),
            },
            frame: Frame::new(config),
        }
    }

    pub fn change_light(&mut self, change: impl FnOnce(&mut Light)) {
        self.work.relight |= self.link.change_light(change);
    }

    pub fn health(&self) -> Health {
        Health {
            interruptions: self.interruptions,
            faults: self.work.faults,
            readback: self.work.watch.readback,
        }
    }

    pub fn fallbacks(&self) -> u8 {
        let homeless = |&index: &u8| {
            self.frame.cell(index) < GLYPHS
                && self.work.painter.wanted(&self.frame, index) >= GLYPHS
        };
        ((0..CELLS).filter(homeless).count() as u8).saturating_add(self.frame.stand_ins.get())
    }

    /// The wait that is due, for a caller that will sleep through it and then call [`slept`](Self::slept).
    pub fn pause_us(&self) -> Option<u32> {
        (self.pause != Pause::None).then_some(self.pause_us.into())
    }

    pub fn slept(&mut self) {
        self.pause = Pause::None;
    }

    pub fn begin(&mut self, now: u32, budget: Budget) -> Visit {
        if self.link.begin() {
            self.interruptions = self.interruptions.wrapping_add(1);
            self.work.turn = Turn::Repair;
        }
        Visit {
            now,
            allowed: u32::from(budget.0) * u32::from(self.work.khz),
            spent: 0,
        }
    }

    pub fn act(&mut self, visit: &mut Visit, buffer: &mut Buffer) -> Action {
        let action = self.decide(visit, buffer);
        let bytes = match action {
            Action::Write => buffer.len() as u16,
            Action::Read => 1,
            Action::Return(_) => {
                self.link.end();
                return action;
            }
        };
        let clocks = CLOCKS_PER_TRANSACTION + bytes * CLOCKS_PER_BYTE;
        visit.spent += u32::from(clocks);
        if matches!(self.work.turn, Turn::Check) {
            self.work.watch.clocks = self.work.watch.clocks.saturating_add(clocks);
        }
        action
    }

    fn decide(&mut self, visit: &Visit, buffer: &mut Buffer) -> Action {
        if let Some(ms) = self.pause_left(visit.now) {
            return Action::Return(Progress::Wait(ms));
        }
        let left = u16::try_from(visit.allowed.saturating_sub(visit.spent)).unwrap_or(u16::MAX);
        let room = left.saturating_sub(CLOCKS_PER_TRANSACTION) / CLOCKS_PER_BYTE;
        // Two bytes make a pulse on E.
        if room < 2 && visit.spent != 0 {
            return Action::Return(Progress::More);
        }
        let room = room.max(2).min(self.link.max_write.into()) as u8;
        let (work, frame) = (&mut self.work, &self.frame);
        match self
            .link
            .step(buffer, room, |link| work.feed(link, frame, visit.now))
        {
            Step::Write => Action::Write,
            Step::Read => Action::Read,
            Step::Done => Action::Return(Progress::Done),
            Step::Wait(us) => {
                (self.pause, self.pause_us) = (Pause::Begun, us);
                self.pause_from = visit
                    .now
                    .wrapping_add(visit.spent / u32::from(self.work.khz.max(1)));
                Action::Return(Progress::More)
            }
        }
    }

    fn pause_left(&mut self, now: u32) -> Option<u16> {
        if self.pause == Pause::None {
            return None;
        }
        // `now` may lag a little if the caller used one reading of the clock twice.
        let lag = u8::try_from(self.pause_from.wrapping_sub(now)).ok();
        if self.pause == Pause::Begun && lag.is_none() {
            self.pause_from = now;
        }
        // One more, because the clock may be about to tick.
        let ms = self.pause_us.div_ceil(1000) + 1;
        let left = match lag {
            Some(lag) => ms + u16::from(lag),
            None => ms.saturating_sub(
                u16::try_from(now.wrapping_sub(self.pause_from)).unwrap_or(u16::MAX),
            ),
        };
        self.pause = if left == 0 { Pause::None } else { Pause::Timed };
        (left != 0).then_some(left)
    }
}

impl Work {
    fn feed(&mut self, link: &mut Link, frame: &Frame, now: u32) -> bool {
        if core::mem::take(&mut self.relight) {
            link.refresh_port();
            return true;
        }
        self.turn = match self.turn {
            Turn::Repair => {
                self.painter.distrust(&frame.geometry);
                self.head = Head {
                    counter: 0,
                    careful: self.watch.enabled,
                };
                self.refreshed = now;
                frame.changed.set(true);
                Turn::Idle
            }
            Turn::Idle if self.refresh_is_due(now) => Self::repair(link),
            Turn::Idle if frame.changed.take() => {
                self.painter.begin(frame);
                Turn::Paint
            }
            Turn::Paint if self.painter.feed(link, &mut self.head, frame) => Turn::Paint,
            Turn::Idle | Turn::Paint if self.watch.begin(now, self.khz) => Turn::Check,
            Turn::Idle => return false,
            Turn::Paint => Turn::Cursor,
            Turn::Check => {
                match self
                    .watch
                    .feed(link, &mut self.head, &mut self.painter, &frame.geometry)
                {
                    Verdict::Checking => Turn::Check,
                    Verdict::Finished => Turn::Cursor,
                    Verdict::Fault => {
                        self.faults = self.faults.wrapping_add(1);
                        Self::repair(link)
                    }
                }
            }
            Turn::Cursor => self.place_cursor(link, frame),
        };
        true
    }

    fn refresh_is_due(&self, now: u32) -> bool {
        self.refresh_ms != 0
            && self.watch.is_blind()
            && now.wrapping_sub(self.refreshed) >= self.refresh_ms.into()
    }

    fn repair(link: &mut Link) -> Turn {
        link.resynchronise();
        Turn::Repair
    }

    fn place_cursor(&mut self, link: &mut Link, frame: &Frame) -> Turn {
        let (style, index) = frame.cursor.get();
        if style != Cursor::Hidden && self.head.seek(link, frame.geometry.address_of_index(index)) {
            return Turn::Cursor;
        }
        let control = CONTROL | DISPLAY_ON | style as u8;
        if core::mem::replace(link.mode(Mode::Control), control) != control {
            link.resend(Mode::Control);
        }
        Turn::Idle
    }
}
