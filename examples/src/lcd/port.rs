//! One bus type and one clock for real and simulated modules.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, ErrorType, I2c, Operation};
use lcd_backpack::{Address, Error};
use lcd_backpack_sim::Bus;
use std::time::{Duration, Instant};

/// Why a transaction failed.
#[derive(Debug)]
#[cfg_attr(not(target_os = "linux"), expect(dead_code))]
pub enum Trouble {
    /// The address or a byte was not acknowledged.
    NoAnswer,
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
        Error::Bus(Trouble::Claimed) => {
            format!("a kernel driver has {address}; unbind it, or remove its overlay")
        }
        Error::Bus(Trouble::Adapter(message)) => message,
        other => other.to_string(),
    }
}

type Transact = dyn FnMut(u8, &mut [Operation<'_>]) -> Result<(), Trouble>;

pub struct Port(Box<Transact>);

impl Port {
    pub fn new<I: I2c + 'static>(
        mut i2c: I,
        classify: impl Fn(I::Error) -> Trouble + 'static,
    ) -> Self {
        Self(Box::new(move |address, operations| {
            i2c.transaction(address, operations).map_err(&classify)
        }))
    }

    #[cfg(not(target_os = "linux"))]
    pub fn open(_: &std::path::Path) -> crate::Result<Self> {
        Err("--bus needs Linux; leave it out to use the simulated module".into())
    }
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
        (self.0)(address, operations)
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

    pub fn now_ms(&self) -> u32 {
        let real = self.start.elapsed();
        let Some(bus) = &self.simulated else {
            return real.as_millis() as u32;
        };
        bus.advance(real.saturating_sub(bus.now()));
        bus.now_ms()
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
