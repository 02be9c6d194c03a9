//! One bus type and one clock for real and simulated modules.

use crate::scene::Scene;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, ErrorType, I2c, Operation};
use lcd_backpack::{Address, Error};
use lcd_backpack_sim::Bus;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// Why a transaction failed.
#[derive(Debug)]
#[cfg_attr(not(target_os = "linux"), expect(dead_code))]
pub enum Trouble {
    /// The address or a byte was not acknowledged.
    NoAnswer,
    /// The adapter gave up. Some do that for a missing acknowledge too.
    TimedOut,
    /// A kernel driver has the address.
    Claimed,
    /// Anything else, as a cause and a mend.
    Adapter(String),
}

impl i2c::Error for Trouble {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

pub fn explain(error: Error<Trouble>, address: Address) -> String {
    match error {
        Error::Bus(Trouble::NoAnswer) => {
            format!(
                "nothing answers at {address}; check power, SDA and SCL, or find the address with `lcd probe`"
            )
        }
        Error::Bus(Trouble::TimedOut) => format!(
            "nothing answers at {address}, or the bus is stuck; try `lcd probe`, and check SDA, SCL and their pull-ups"
        ),
        Error::Bus(Trouble::Claimed) => {
            format!("a kernel driver has {address}; unbind it, or remove its overlay")
        }
        Error::Bus(Trouble::Adapter(message)) => message,
        other => other.to_string(),
    }
}

type Transact = dyn FnMut(u8, &mut [Operation<'_>]) -> Result<(), Trouble>;

/// Clones are handles to the same bus.
#[derive(Clone)]
pub struct Port(Rc<RefCell<Transact>>);

impl Port {
    pub fn new(
        transact: impl FnMut(u8, &mut [Operation<'_>]) -> Result<(), Trouble> + 'static,
    ) -> Self {
        Self(Rc::new(RefCell::new(transact)))
    }
}

/// What the processes that use one display have in common.
pub trait Commons {
    /// Waits until no other process is using the bus.
    fn lock(&mut self) -> crate::report::Result;
    fn unlock(&mut self);
    /// `None` if there is no scene, or it is stale or damaged.
    fn load(&mut self) -> Option<Scene>;
    fn store(&mut self, scene: &Scene);
    /// Says that this process has a notice up, until it is called again or the process ends.
    fn set_covering(&mut self, covering: bool);
    /// `false` only if it is certain that no process has.
    fn is_anyone_covering(&self) -> bool;
    /// Why the scene cannot be kept, if it cannot.
    fn trouble(&self) -> Option<&str>;
}

impl ErrorType for Port {
    type Error = Trouble;
}

impl I2c for Port {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Trouble> {
        (self.0.borrow_mut())(address, operations)
    }
}

/// Real time, or a simulated bus's, which is kept from falling behind real time.
#[derive(Clone)]
pub struct Clock {
    start: Instant,
    simulated: Option<Bus>,
}

impl Clock {
    pub fn new(simulated: Option<Bus>) -> Self {
        Self {
            start: Instant::now(),
            simulated,
        }
    }

    pub fn now(&self) -> Duration {
        let real = self.start.elapsed();
        let Some(bus) = &self.simulated else {
            return real;
        };
        bus.advance(real.saturating_sub(bus.now()));
        bus.now()
    }

    pub fn now_ms(&self) -> u32 {
        self.now().as_millis() as u32
    }
}

impl DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        let time = Duration::from_nanos(ns.into());
        match &self.simulated {
            Some(bus) => bus.advance(time),
            None => std::thread::sleep(time),
        }
    }
}
