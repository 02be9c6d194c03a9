//! The one simulated board that every driver gets.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcd_backpack_sim::{self as sim, Bus, BusError, Module, Spec};
use std::time::Duration;

/// No run takes this long unless a driver waits without a bound.
const HANG: Duration = Duration::from_secs(600);

pub struct Board {
    pub bus: Bus,
    pub module: Module,
    pub khz: u16,
}

impl Board {
    /// A 16x2 of typical speed, which is what the other drivers assume, powered a while ago.
    pub fn new(khz: u16) -> Self {
        Self::of(Spec::new(16, 2), khz)
    }

    /// The same with another module. One with I²C of its own has its chip's typical speed.
    pub fn of(spec: Spec, khz: u16) -> Self {
        let (bus, us) = (Bus::with_khz(khz), Duration::from_micros);
        let module = bus.add_module(match spec {
            _ if spec == Spec::new(16, 2).board(sim::Board::Aip31068) => {
                spec.timing(us(43), us(1530))
            }
            _ if spec == Spec::new(16, 2).board(sim::Board::St7032At3V3) => {
                spec.timing(us(19), us(1080))
            }
            _ => spec.timing(us(38), us(1520)),
        });
        bus.advance(Duration::from_millis(100));
        Self { bus, module, khz }
    }

    pub fn hal(&self) -> Hal {
        Hal(self.bus.clone())
    }
}

/// Bus and delay, for embedded-hal 1.0 and 0.2. It panics to end a hang.
pub struct Hal(Bus);

impl ErrorType for Hal {
    type Error = BusError;
}

impl I2c for Hal {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        assert!(self.0.now() < HANG, "the driver hangs");
        self.0.i2c().transaction(address, operations)
    }
}

impl DelayNs for Hal {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay().delay_ns(ns);
    }
}

impl embedded_hal_02::blocking::i2c::Write for Hal {
    type Error = BusError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), BusError> {
        I2c::write(self, address, bytes)
    }
}

impl embedded_hal_02::blocking::delay::DelayUs<u16> for Hal {
    fn delay_us(&mut self, us: u16) {
        DelayNs::delay_us(self, us.into());
    }
}

impl embedded_hal_02::blocking::delay::DelayMs<u8> for Hal {
    fn delay_ms(&mut self, ms: u8) {
        DelayNs::delay_ms(self, ms.into());
    }
}
