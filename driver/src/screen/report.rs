//! What a poll is given, and what a screen reports.

use crate::protocol::readback::Readback;

/// How long one [`Screen::poll`](crate::Screen::poll) may hold the bus, at the speed stated in the configuration.
///
/// It counts the wire, and not the CPU or the I²C driver. However small it is, a poll does one
/// transaction of up to three bytes.
///
/// While a cursor shows, a poll does not return until that is back in its place. At 100 kHz such a poll
/// mostly takes up to 2.5 ms, and at worst 6.6 ms, whatever the budget.
///
/// ```
/// # use lcd_backpack::*;
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// let progress = screen.poll(bus.now_ms(), Budget::millis(2)).unwrap();
/// assert_ne!(progress, Progress::Done); // The start-up takes many polls.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Budget(pub(super) u16);

impl Budget {
    /// The most that a poll will do, which is 65,535 bus clocks. Waits are still handed back.
    pub const UNLIMITED: Self = Self(u16::MAX);

    /// A budget in milliseconds.
    pub const fn millis(ms: u16) -> Self {
        Self(ms)
    }
}

/// Where a [`Screen::poll`](crate::Screen::poll) stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Progress {
    /// The frame has been sent, and no check is due. Poll again within about 100 ms.
    Done,
    /// There is more to do. Poll again soon.
    More,
    /// The controller needs time: poll again in this many milliseconds. An earlier poll does no harm.
    Wait(u16),
}

/// What a [`Screen`](crate::Screen) has been through. The counters wrap, so compare them with earlier ones.
///
/// ```
/// # let bus = lcd_backpack_sim::Bus::new();
/// # let module = bus.add_module(lcd_backpack_sim::Spec::new(16, 2));
/// # let (i2c, delay) = (bus.i2c(), bus.delay());
/// # let mut screen = lcd_backpack::Screen::new(i2c, delay, lcd_backpack::Config::new(lcd_backpack::Module::LCD_16X2));
/// screen.flush(0).unwrap();
/// assert_eq!(screen.health().repairs(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Health {
    pub(super) interruptions: u16,
    pub(super) faults: u16,
    pub(super) readback: Readback,
}

impl Health {
    /// Repairs begun because of a bus error or a dropped future.
    pub const fn interruptions(&self) -> u16 {
        self.interruptions
    }

    /// Repairs begun because a check found a slipped nibble, a reset or wrong RAM.
    pub const fn faults(&self) -> u16 {
        self.faults
    }

    /// Both kinds of repair together.
    pub const fn repairs(&self) -> u16 {
        self.interruptions.wrapping_add(self.faults)
    }

    /// Whether checks can read the controller, and if not, why.
    pub const fn readback(&self) -> Readback {
        self.readback
    }
}
