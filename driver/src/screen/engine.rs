//! What [`Screen`](crate::Screen) and its async twin share: the order of work, budgets and waits.
//!
//! Painting, checking and placing the cursor take turns, so none starves. Cells are kept in the controller's order, which
//! makes a 20x4 one run. A gap of one unchanged cell is written over, and a longer one is jumped.

use super::call::{Call, Limit, Rate, Trip, clocks_for};
use super::check::Check;
use super::painter::Painter;
use super::pause::Pause;
use super::refresh::{Refresh, Urgency};
use super::report::{Health, Progress};
use super::schedule::{Schedule, Sequel};
use super::seek::{Care, seek};
use crate::chip::traits::Chip;
use crate::config::pair::Board;
use crate::config::settings::{Checks, Config};
use crate::frame::cells::{Frame, GLYPHS, UNKNOWN_CHARACTER};
use crate::hardware::color::Color;
use crate::hardware::light::Backlight;
use crate::link::Link;
use crate::port::pins::Need;
use crate::port::traits::{Extent, Port};
use crate::protocol::instruction::{Cursor, HOME};
use crate::protocol::readback::Readback;
use crate::protocol::step::{Buffer, Start, Step, Transfer};
use core::cell::Cell;
use core::ops::ControlFlow;

/// 6 ms at 100 kHz, which a poll that has a home to wait for takes anyway.
const CLOCKS_WITH_CURSOR: u16 = 600;

/// The turns of work. Each runs to its end, and they go round, so that none can starve another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    Idle,
    Paint,
    Check,
    Cursor,
}

/// The cursor is wherever the address counter is. So while it shows, a poll does not stop where its
/// budget ends: it runs whole trips, and keeps enough in hand to bring the counter back.
// In order, with the large fields last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Engine<B, const CELLS: usize> {
    turn: Turn,
    relight: bool,
    /// Whether a home is owed, which undoes any shift of the display.
    owes_home: bool,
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
    refresher: Option<fn(&mut Self, u16) -> Urgency>,
    refresh: Refresh,
    pub painter: Painter<CELLS>,
    pub frame: Frame<[Cell<u8>; CELLS]>,
}

impl<B: Board, const CELLS: usize> Engine<B, CELLS> {
    #[inline(always)]
    pub const fn new<const N: usize>(config: &Config<B, N>) -> Self {
        let link = Link::new(config, None);
        let checks = !matches!(config.checks, Checks::Off);
        let reads = checks && config.is_readable();
        Self {
            turn: Turn::Idle,
            relight: false,
            owes_home: true,
            pause: Pause::None,
            checker: if reads || (checks && B::HAS.registers) {
                Some(Self::check)
            } else {
                None
            },
            rate: Rate::new(config.wire.speed),
            clocks_per_transfer: link.pins.clocks_per_transfer(),
            link,
            interruptions: 0,
            faults: 0,
            refresher: if config.refresh_ms > 0 {
                Some(Self::time_refresh)
            } else {
                None
            },
            refresh: Refresh::new(config.refresh_ms),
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

    /// Sends the light again.
    pub fn relight(&mut self) {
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
        let at_rest = self.turn == Turn::Idle && self.link.is_at_rest() && !self.owes_home;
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

    pub fn begin(&mut self, now_ms: u32, limit: Limit) -> Call {
        let mut call = Call::new(now_ms, limit, self.rate);
        if self.run_refresher(call.now) == Urgency::Slowed {
            call.allow_at_least(CLOCKS_WITH_CURSOR);
        }
        call
    }

    /// Picks up after a future that was dropped, if one was.
    #[cfg(feature = "async")]
    pub fn resume(&mut self) {
        if core::mem::take(&mut self.link.on_the_bus) {
            // A wait after the start-up is that of a home, which may have been in the write.
            self.owes_home |= self.link.controller.is_ready() && self.link.controller.wait_us() > 0;
            self.link.restart(Start::Warm);
            self.interruptions = self.interruptions.wrapping_add(1);
            self.painter.distrust_in_flight();
            self.link.controller.set_cursor(Cursor::Hidden);
            self.paint_again();
        }
    }

    /// The step has been carried out.
    pub fn done(&mut self) {
        self.pause = Pause::None;
        #[cfg(feature = "async")]
        self.painter.confirm();
    }

    /// The step met a bus error.
    pub fn failed(&mut self, call: &Call) {
        self.interruptions = self.interruptions.wrapping_add(1);
        self.repair(Start::Cold);
        self.pause = Pause::Failed(call.now);
    }

    /// The next step of a call, or what the call is to return.
    #[inline(always)]
    pub fn step(&mut self, call: &mut Call, buffer: &mut Buffer) -> ControlFlow<Progress, Step> {
        loop {
            buffer.clear();
            let longest = self.link.pins.max_write;
            let Some(room) = (if self.has_moved_cursor(call) {
                Some(longest)
            } else {
                call.room(longest)
            }) else {
                return ControlFlow::Break(Progress::More);
            };
            let step = self.gather(call, buffer, room)?;
            if step != Step::Sleep {
                self.charge(call, clocks_for((buffer.len() as u8).max(1)));
            } else if !call.may_sleep() && !self.has_moved_cursor(call) {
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
            let stop = if self.shows_cursor() && (self.owes_home || self.turn != Turn::Idle) {
                self.run_trip(call, buffer.len() as u8)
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
            self.link.rest(Extent::Color);
            return None;
        }
        if core::mem::take(&mut self.owes_home) {
            self.link.send(Transfer::Instruction(HOME));
            return None;
        }
        let refreshes = self.run_refresher(now) == Urgency::Due;
        let turn = self.turn;
        self.turn = match turn {
            Turn::Idle if refreshes => self.repair(Start::Warm),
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
    fn run_trip(&mut self, call: &mut Call, gathered: u8) -> Option<Progress> {
        if call.trip == Trip::NotBegun && (gathered > 0 || call.has_used_bus) {
            call.trip = Trip::Between;
        }
        if call.trip == Trip::Between {
            // A read takes as long as three writes. Either may need a seek before it, and after it one or two.
            let home = self.frame.layout.location(self.frame.cursor.get().1);
            let back = 1 + u16::from(self.painter.care().detour(home).is_some());
            // To turn to the other controller and back takes four more.
            let transfers = back
                + if self.turn == Turn::Check { 4 } else { 3 }
                + if B::HAS.two_controllers { 4 } else { 0 };
            // A home takes so long that it must be the first thing in its poll.
            let is_too_much =
                !call.can_afford(transfers * self.clocks_per_transfer + clocks_for(gathered));
            if is_too_much || (self.owes_home && !call.may_sleep()) {
                call.trip = Trip::Returning;
            }
        }
        if call.trip == Trip::Returning {
            return (!self.place_cursor()).then_some(Progress::More);
        }
        let goes_home = self.owes_home && !self.relight && !call.may_sleep();
        let stop = self.work(call.now);
        if self.link.pins.need() == Need::Raise {
            call.trip = match self.link.pins.is_instruction() {
                _ if goes_home => Trip::Returning,
                true if self.turn != Turn::Cursor => Trip::Under,
                _ => Trip::Between,
            };
        }
        stop
    }

    /// Whether a call must go on, whatever its budget, until the cursor is back in its place.
    fn has_moved_cursor(&self, call: &Call) -> bool {
        self.shows_cursor() && call.trip != Trip::NotBegun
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
            // RAM reads back right even with the wrong number of lines, so that is put right first.
            if self.check.reads_all() {
                self.link.resend_settings();
            }
            if B::HAS.registers {
                self.link.inspect();
            }
            return Turn::Check;
        }
        if B::HAS.registers && self.link.board.port().was_reset() {
            return self.repair_fault();
        } else if B::HAS.registers && !self.link.pins.readable {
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
            Some(Sequel::SendModes) => {
                self.link.resend_settings();
                self.owes_home = true;
            }
            Some(Sequel::Repair) => return self.repair_fault(),
        }
        Turn::Cursor
    }

    #[inline(always)]
    fn repair_fault(&mut self) -> Turn {
        self.faults = self.faults.wrapping_add(1);
        self.repair(Start::Cold)
    }

    #[inline(never)]
    fn run_refresher(&mut self, now: u16) -> Urgency {
        self.refresher
            .map_or(Urgency::None, |refresher| refresher(self, now))
    }

    fn time_refresh(&mut self, now: u16) -> Urgency {
        self.refresh
            .note_time(now, self.turn == Turn::Paint || self.owes_home);
        match self.refresh_in_ms(now) {
            Some(_) if self.refresh.is_under_way() && self.shows_cursor() => Urgency::Slowed,
            Some(0) => Urgency::Due,
            _ => Urgency::None,
        }
    }

    /// `None` while checks do the job.
    fn refresh_in_ms(&self, now: u16) -> Option<u16> {
        let is_silent = matches!(
            self.schedule.readback(),
            Readback::NoAnswer | Readback::BusyStuck
        );
        let is_blind = self.checker.is_none() || is_silent || !self.link.pins.readable;
        (self.refresher.is_some() && is_blind).then(|| self.refresh.due_in_ms(now))
    }

    /// Starts the controller again, and sends everything. Only a warm start leaves the cursor showing meanwhile.
    #[inline(never)]
    pub fn repair(&mut self, start: Start) -> Turn {
        self.link.restart(start);
        if start == Start::Cold {
            self.link.controller.set_cursor(Cursor::Hidden);
            if B::Chip::FIXES_LINES {
                self.check.doubt_lines();
            }
        }
        self.painter.distrust();
        self.refresh.restart();
        self.owes_home = true;
        self.paint_again();
        self.turn
    }

    fn paint_again(&mut self) {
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
