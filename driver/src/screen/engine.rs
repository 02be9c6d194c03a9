//! What [`Screen`](crate::Screen) and its async twin share: the order of work, budgets and waits.

use super::head::Head;
use super::painter::Painter;
use super::pause::Pause;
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

/// What the I/O loop of a poll must do next.
pub(super) enum Action {
    Write,
    Read,
    Return(Progress),
}

/// One poll: its time, and the bus clocks that it may use and has used.
pub(super) struct Visit {
    /// The low half of the clock. No interval is longer, and a missed wrap only puts work off a little.
    now: u16,
    allowed: u16,
    spent: u16,
}

// In order, with the large fields last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
struct Work {
    turn: Turn,
    relight: bool,
    head: Head,
    khz: u16,
    faults: u16,
    refresh_ms: u16,
    refreshed: u16,
    watch: Watch,
    painter: Painter,
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Engine {
    pub pause: Pause,
    interruptions: u16,
    pub link: Link,
    work: Work,
    pub frame: Frame,
}

impl Engine {
    #[inline(always)]
    pub const fn new(config: &Config) -> Self {
        Self {
            link: Link::new(config, HOME),
            pause: Pause::OVER,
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

    pub fn begin(&mut self, now_ms: u32, budget: Budget) -> Visit {
        if self.link.begin() {
            self.interruptions = self.interruptions.wrapping_add(1);
            self.work.turn = Turn::Repair;
        }
        Visit {
            now: now_ms as u16,
            allowed: budget.0.saturating_mul(self.work.khz),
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
        visit.spent = visit.spent.saturating_add(clocks);
        if matches!(self.work.turn, Turn::Check) {
            self.work.watch.clocks = self.work.watch.clocks.saturating_add(clocks);
        }
        action
    }

    fn decide(&mut self, visit: &Visit, buffer: &mut Buffer) -> Action {
        if let Some(ms) = self.pause.millis_left(visit.now) {
            return Action::Return(Progress::Wait(ms));
        }
        let left = visit.allowed.saturating_sub(visit.spent);
        let room = left.saturating_sub(CLOCKS_PER_TRANSACTION) / CLOCKS_PER_BYTE;
        // Two bytes make a pulse on E.
        if room < 2 && visit.spent != 0 {
            return Action::Return(Progress::More);
        }
        let room = room.max(2).min(self.link.max_write.into()) as u8;
        match self.step(buffer, room, visit.now) {
            Step::Write => Action::Write,
            Step::Read => Action::Read,
            Step::Done => Action::Return(Progress::Done),
            Step::Wait(us) => {
                let spent_ms = visit.spent / self.work.khz.max(1);
                self.pause = Pause::begun(us, visit.now.wrapping_add(spent_ms));
                Action::Return(Progress::More)
            }
        }
    }

    fn step(&mut self, buffer: &mut Buffer, room: u8, now: u16) -> Step {
        let (work, frame) = (&mut self.work, &self.frame);
        self.link
            .step(buffer, room, |link| work.feed(link, frame, now))
    }
}

impl Work {
    #[inline(never)]
    fn feed(&mut self, link: &mut Link, frame: &Frame, now: u16) -> bool {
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

    fn refresh_is_due(&self, now: u16) -> bool {
        self.refresh_ms != 0
            && self.watch.is_blind()
            && now.wrapping_sub(self.refreshed) >= self.refresh_ms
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
