//! What [`Screen`](crate::Screen) and its async twin share: the order of work, budgets and waits.

use super::call::{Call, Errand, Limit, Rate, clocks_for};
use super::check::Check;
use super::painter::Painter;
use super::pause::Pause;
use super::schedule::{Schedule, Sequel};
use super::seek::{Care, seek};
use super::{Health, Progress};
use crate::board::Board;
use crate::config::{Checks, Config};
use crate::controller::Origin;
use crate::controller::instruction::Cursor;
use crate::controller::readback::Readback;
use crate::controller::startup::{Cause, Stage};
use crate::frame::{Frame, GLYPHS, UNKNOWN_CHARACTER};
use crate::light::{Backlight, Color};
use crate::link::{Link, Step};
use crate::transport::Buffer;
use crate::transport::pins::Need;
use core::cell::Cell;
use core::ops::ControlFlow;

/// The turns of work. Each runs to its end, and they go round, so that none can starve another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    Idle,
    Paint,
    Check,
    Cursor,
}

/// The cursor is wherever the address counter is. So while it shows, a poll does not stop where its
/// budget ends: it runs whole errands, and keeps enough in hand to bring the counter back.
// In order, with the large fields last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Engine<B, const CELLS: usize> {
    turn: Turn,
    relight: bool,
    pause: Pause,
    schedule: Schedule,
    check: Check,
    pub link: Link<B>,
    /// A pointer, so that a program with checks off links none of their code.
    checker: Option<fn(&mut Self, u16) -> Turn>,
    rate: Rate,
    clocks_per_transfer: u16,
    interruptions: u16,
    faults: u16,
    /// A pointer, so that a program with no blind refresh links none of its code.
    refresher: Option<fn(&mut Self, u16) -> bool>,
    refresh_ms: u16,
    /// When everything was last sent. `None` until the next call notes the time.
    refreshed: Option<u16>,
    pub painter: Painter<CELLS>,
    pub frame: Frame<[Cell<u8>; CELLS]>,
}

impl<B: Board, const CELLS: usize> Engine<B, CELLS> {
    #[inline(always)]
    pub const fn new<const N: usize>(config: &Config<B, N>) -> Self {
        let link = Link::new(config, Origin::Home);
        let checks = !matches!(config.checks, Checks::Off);
        let reads = checks && config.is_readable();
        Self {
            turn: Turn::Idle,
            relight: false,
            pause: Pause::None,
            checker: if reads || (checks && B::HAS_REGISTERS) {
                Some(Self::check)
            } else {
                None
            },
            rate: Rate::new(config.speed),
            clocks_per_transfer: link.pins.clocks_per_transfer(),
            link,
            interruptions: 0,
            faults: 0,
            refresher: if config.refresh_ms > 0 {
                Some(Self::is_refresh_due)
            } else {
                None
            },
            refresh_ms: config.refresh_ms,
            refreshed: None,
            schedule: Schedule::new(config),
            check: Check::new(config.module.geometry.has_two_lines()),
            painter: Painter::new(if reads { Care::AvoidTwos } else { Care::None }),
            frame: Frame::new(&config.module, config.packs),
        }
    }

    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    pub fn set_backlight(&mut self, backlight: Backlight) {
        self.relight |= self.link.set_backlight(backlight);
    }

    pub fn set_color(&mut self, color: Color) {
        self.relight |= self.link.set_color(color);
    }

    /// Has the board send its own settings again.
    pub fn readjust(&mut self) {
        self.relight = true;
    }

    pub fn health(&self) -> Health {
        Health {
            interruptions: self.interruptions,
            faults: self.faults,
            readback: self.schedule.readback(),
        }
    }

    pub fn fallbacks(&self) -> u8 {
        let frame = self.frame();
        let codes = (0..frame.layout.count()).map(|index| frame.cell(index));
        let stands_in = |&code: &u8| {
            code == UNKNOWN_CHARACTER
                || (code < GLYPHS && self.painter.slot_for(frame, code).is_none())
        };
        (codes.filter(stands_in).count() as u8).saturating_add(frame.overflowed.get())
    }

    pub fn due_in_ms(&self, now_ms: u32) -> Option<u32> {
        let (now, controller) = (now_ms as u16, &self.link.controller);
        let at_rest = self.turn == Turn::Idle && self.link.is_at_rest();
        let ms = if self.pause != Pause::None {
            self.pause.peek(controller.wait_us(), now)
        } else if !at_rest || self.relight || self.frame.changed.get() {
            0
        } else {
            let check = self
                .checker
                .map(|_| self.schedule.due_in_ms(now, self.rate));
            check.into_iter().chain(self.refresh_in_ms(now)).min()?
        };
        Some(ms.into())
    }

    pub fn begin(&self, now_ms: u32, limit: Limit) -> Call {
        Call::new(now_ms, limit, self.rate)
    }

    /// Picks up after a future that was dropped, if one was.
    #[cfg(feature = "async")]
    pub fn resume(&mut self) {
        if self.link.resume() {
            self.interruptions = self.interruptions.wrapping_add(1);
            self.painter.distrust_in_flight();
            self.paint_again();
        }
    }

    /// The step has been carried out. `byte` is what a read brought.
    pub fn done(&mut self, step: Step, byte: u8) {
        self.link.done(step, byte);
        self.pause = Pause::None;
        #[cfg(feature = "async")]
        self.painter.confirm();
    }

    /// The step met a bus error.
    pub fn failed(&mut self, call: &Call) {
        self.interruptions = self.interruptions.wrapping_add(1);
        self.repair(Cause::BusError);
        self.pause = Pause::Failed(call.now);
    }

    /// The next step of a call, or what the call is to return.
    #[inline(always)]
    pub fn step(&mut self, call: &mut Call, buffer: &mut Buffer) -> ControlFlow<Progress, Step> {
        loop {
            buffer.clear();
            let longest = self.link.pins.max_write;
            let Some(room) = (if self.shows_cursor() {
                Some(longest)
            } else {
                call.room(longest)
            }) else {
                return ControlFlow::Break(Progress::More);
            };
            let step = self.gather(call, buffer, room)?;
            if step != Step::Sleep {
                self.charge(call, clocks_for((buffer.len() as u8).max(1)));
            } else if !call.may_sleep() && !self.shows_cursor() {
                // With a cursor this is a home, which takes it to the corner, so that is slept through.
                if let Some(ms) = self
                    .pause
                    .millis_left(self.link.controller.wait_us(), call.now)
                {
                    return ControlFlow::Break(Progress::Wait(ms));
                }
                self.link.controller.waited(u16::MAX);
                continue;
            }
            return ControlFlow::Continue(step);
        }
    }

    fn gather(
        &mut self,
        call: &mut Call,
        buffer: &mut Buffer,
        room: u8,
    ) -> ControlFlow<Progress, Step> {
        loop {
            if let Some(step) = self.link.advance(buffer, room) {
                return ControlFlow::Continue(step);
            }
            let stop = if self.shows_cursor() && matches!(self.turn, Turn::Paint | Turn::Check) {
                self.run_errand(call, buffer.len() as u8)
            } else {
                self.work(call.now)
            };
            if let Some(progress) = stop {
                return Step::flush(buffer)
                    .map_or(ControlFlow::Break(progress), ControlFlow::Continue);
            }
        }
    }

    fn charge(&mut self, call: &mut Call, clocks: u16) {
        call.spend(clocks);
        if self.turn == Turn::Check && !self.check.reads_all() {
            self.schedule.charge(clocks);
        }
    }

    /// Starts at most one transfer. Returns how the call ends, if it does.
    #[inline(never)]
    fn work(&mut self, now: u16) -> Option<Progress> {
        if core::mem::take(&mut self.relight) {
            self.link.pins.rest();
            return None;
        }
        let refreshes = self.refresher.is_some_and(|is_due| is_due(self, now));
        let turn = self.turn;
        self.turn = match turn {
            Turn::Idle if refreshes => self.repair(B::REFRESH),
            Turn::Idle if self.frame.changed.take() => {
                self.painter.begin();
                Turn::Paint
            }
            Turn::Paint if self.painter.next(&mut self.link, &self.frame) => Turn::Paint,
            Turn::Cursor if self.place_cursor() => Turn::Cursor,
            Turn::Cursor => Turn::Idle,
            _ => match (turn, self.run_checker(now)) {
                (Turn::Idle, Turn::Idle) => return Some(Progress::Done),
                (Turn::Paint, Turn::Idle) => Turn::Cursor,
                (_, next) => next,
            },
        };
        None
    }

    /// As [`work`](Self::work), but turns back to the cursor while the budget still allows that.
    fn run_errand(&mut self, call: &mut Call, gathered: u8) -> Option<Progress> {
        if call.errand == Errand::Between {
            // A read takes as long as three writes. Either may need a seek before it, and after it one or two.
            let home = self.frame.layout.location(self.frame.cursor.get().1);
            let back = 1 + u16::from(self.painter.care().detour(home).is_some());
            let transfers = back + if self.turn == Turn::Check { 4 } else { 3 };
            if !call.can_afford(transfers * self.clocks_per_transfer + clocks_for(gathered)) {
                call.errand = Errand::Returning;
            }
        }
        if call.errand == Errand::Returning {
            return (!self.place_cursor()).then_some(Progress::More);
        }
        let stop = self.work(call.now);
        if self.link.pins.need() == Need::Raise {
            call.errand = if self.link.pins.is_instruction() {
                Errand::Under
            } else {
                Errand::Between
            };
        }
        stop
    }

    #[inline(never)]
    fn run_checker(&mut self, now: u16) -> Turn {
        self.checker.map_or(Turn::Idle, |check| check(self, now))
    }

    /// Begins a check if one is due, or takes the running one a step on. `Idle` if there is none.
    fn check(&mut self, now: u16) -> Turn {
        if self.turn != Turn::Check {
            if self.schedule.due_in_ms(now, self.rate) > 0 {
                return Turn::Idle;
            }
            self.schedule.begin(now);
            self.check.begin(self.painter.take_wrote(), &self.schedule);
            if B::HAS_REGISTERS {
                self.link.board.inspect();
                return Turn::Check;
            }
        }
        if B::HAS_REGISTERS && self.link.board.was_reset() {
            return self.repair_fault();
        } else if B::HAS_REGISTERS && !self.link.pins.readable {
            return Turn::Cursor;
        }
        match self.check.next(
            &mut self.link,
            &self.painter,
            &self.frame.layout,
            &mut self.schedule,
        ) {
            None => return Turn::Check,
            Some(Sequel::Nothing) => {}
            Some(Sequel::SendModes) => self.link.controller.resend_from(Stage::Function),
            Some(Sequel::Repair) => return self.repair_fault(),
        }
        Turn::Cursor
    }

    #[inline(always)]
    fn repair_fault(&mut self) -> Turn {
        self.faults = self.faults.wrapping_add(1);
        self.repair(Cause::Doubt)
    }

    fn is_refresh_due(&mut self, now: u16) -> bool {
        self.refreshed.get_or_insert(now);
        self.refresh_in_ms(now) == Some(0)
    }

    fn refresh_in_ms(&self, now: u16) -> Option<u16> {
        let unreadable = matches!(
            self.schedule.readback(),
            Readback::NoAnswer | Readback::BusyStuck
        ) || (B::HAS_REGISTERS && !self.link.pins.readable);
        let since = self
            .refreshed
            .map_or(0, |refreshed| now.wrapping_sub(refreshed));
        (self.refresh_ms != 0 && (self.checker.is_none() || unreadable))
            .then(|| self.refresh_ms.saturating_sub(since))
    }

    /// Starts the controller again, and sends everything.
    #[inline(never)]
    pub fn repair(&mut self, cause: Cause) -> Turn {
        self.link.restart(cause);
        self.painter.distrust();
        self.refreshed = None;
        self.paint_again();
        self.turn
    }

    /// The cursor stays hidden until the pass is over.
    fn paint_again(&mut self) {
        self.link.controller.set_cursor(Cursor::Hidden);
        self.painter.begin();
        (self.turn, self.pause) = (Turn::Paint, Pause::None);
    }

    fn shows_cursor(&self) -> bool {
        !self.link.controller.has_cursor(Cursor::Hidden)
    }

    /// Takes one step toward showing the frame's cursor. Returns `false` once it does.
    #[inline(never)]
    fn place_cursor(&mut self) -> bool {
        let ((style, index), link) = (self.frame.cursor.get(), &mut self.link);
        if style != Cursor::Hidden {
            link.select(|| self.frame.layout.row_in_order(index));
            if seek(link, self.frame.layout.location(index), self.painter.care()) {
                return true;
            }
        }
        let differs = !link.controller.has_cursor(style);
        if differs {
            link.controller.set_cursor(style);
        }
        differs
    }
}
