//! Time from Timer 1, with no interrupts.

use avr_device::atmega328p::TC1;
use embedded_hal::delay::DelayNs;

/// A tick is 4 µs.
const TICKS_PER_MS: u16 = 250;

fn ticks() -> u16 {
    // SAFETY: after `start`, the timer is only ever read.
    unsafe { TC1::steal() }.tcnt1().read().bits()
}

pub(crate) fn start(timer: TC1) {
    timer.tccr1b().write(|w| w.cs1().prescale_64());
}

/// Blocking waits. Call [`start`](crate::start) first.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us((ns >> 9) + 1);
    }

    fn delay_us(&mut self, us: u32) {
        // One tick for rounding. It waits for one more, because the first is already under way.
        let (mut left, mut before) = ((us >> 2) + 1, ticks());
        while let now = ticks()
            && let Some(rest) = left.checked_sub(now.wrapping_sub(before).into())
        {
            (left, before) = (rest, now);
        }
    }
}

/// Wrapping milliseconds. Read it at least every 250 ms.
#[derive(Default)]
pub struct Millis {
    counted: u16,
    ms: u32,
}

impl Millis {
    /// The time.
    pub fn now(&mut self) -> u32 {
        while ticks().wrapping_sub(self.counted) >= TICKS_PER_MS {
            self.counted = self.counted.wrapping_add(TICKS_PER_MS);
            self.ms = self.ms.wrapping_add(1);
        }
        self.ms
    }
}
