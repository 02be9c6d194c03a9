//! A board's own work, as a numbered list of errands that is gone through a step at a time.

use super::Hooks;
use crate::controller::Transfer;
use crate::controller::startup::Order;
use crate::link::{Link, Step};
use crate::transport::Buffer;

#[derive(Clone, Copy, Debug)]
pub enum Errand {
    /// A write of one byte.
    Point(u8),
    /// A write of a register and its value.
    Set(u8, u8),
    /// The same, to the chip at this address.
    SetAt(u8, u8, u8),
    /// A read, whose byte goes to [`Hooks::heard`].
    Read,
    Send(Transfer),
    WaitUs(u16),
    Skip,
}

/// How far a task has come.
#[derive(Clone, Copy, Debug)]
pub struct Script<T> {
    task: Option<T>,
    next: u8,
    sleeping: bool,
    /// The address of the last errand, if that was not the board's own.
    pub detour: Option<u8>,
}

impl<T: Copy> Script<T> {
    pub const IDLE: Self = Self {
        task: None,
        next: 0,
        sleeping: false,
        detour: None,
    };

    pub fn begin(&mut self, task: T) {
        (self.task, self.next) = (Some(task), 0);
    }

    pub fn task(&self) -> Option<T> {
        self.task
    }

    /// An errand has been run. Returns its place in the list.
    pub fn pass(&mut self) -> u8 {
        self.next += 1;
        self.next - 1
    }
}

/// What stands in for the first nibble of an HD44780's start-up, where a refresh must not blink.
///
/// A controller that is in step would take the usual 3 and 3 for "8-bit mode, one line", and blank its
/// second line for a moment. 3 and B are "8-bit mode, two lines". In any other state they do no harm.
pub const GENTLE_WAKE: [Errand; 4] = [
    Errand::Send(Transfer::Nibble(0x30)),
    // The wait that the start-up has set.
    Errand::WaitUs(0),
    Errand::Send(Transfer::Nibble(0xB0)),
    Errand::Send(Transfer::Nibble(0x30)),
];

/// Whether an order is that first nibble, which alone is followed by a wait.
pub fn is_first_wake<B>(link: &Link<B>, order: Order) -> bool {
    matches!(order, Order::Send(Transfer::Nibble(_))) && link.controller.wait_us() > 0
}

pub trait Scripted: Hooks {
    type Task: Copy;

    fn script(&mut self) -> &mut Script<Self::Task>;

    /// `None` after the last.
    fn errand(link: &mut Link<Self>, task: Self::Task, number: u8) -> Option<Errand>;

    /// As [`Hooks::fill`], for the running transfer alone.
    fn carry(link: &mut Link<Self>, buffer: &mut Buffer, room: u8) -> Option<Step>;
}

/// [`Hooks::fill`] for a board with a script.
pub fn fill<B: Scripted>(link: &mut Link<B>, buffer: &mut Buffer, room: u8) -> Option<Step> {
    link.board.script().detour = None;
    loop {
        if let Some(step) = B::carry(link, buffer, room) {
            return Some(step);
        }
        let waiting = link.controller.wait_us() > 0;
        let script = link.board.script();
        script.sleeping &= waiting;
        if script.sleeping {
            return Some(Step::Sleep);
        }
        let (task, number) = (script.task?, script.next);
        let Some(errand) = B::errand(link, task, number) else {
            link.board.script().task = None;
            continue;
        };
        let script = link.board.script();
        match errand {
            Errand::Skip => {}
            Errand::Send(transfer) => link.pins.start(transfer),
            Errand::WaitUs(us) => {
                script.sleeping = true;
                link.controller.wait_longer(us);
            }
            // The others are transactions of their own.
            _ if !buffer.is_empty() => return Some(Step::Write),
            Errand::Read => return Some(Step::Read),
            Errand::Point(register) => _ = buffer.push(register),
            Errand::Set(register, value) => _ = buffer.extend_from_slice(&[register, value]),
            Errand::SetAt(address, register, value) => {
                script.detour = Some(address);
                _ = buffer.extend_from_slice(&[register, value]);
            }
        }
        link.board.script().pass();
        if let Errand::Point(_) | Errand::Set(..) | Errand::SetAt(..) = errand {
            return Some(Step::Write);
        }
    }
}
