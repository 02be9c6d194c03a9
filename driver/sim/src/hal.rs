//! The embedded-hal traits, blocking and async, over one transaction routine.

use crate::bus::{Ack, Bus, Clock, Device, lock};
use crate::executor::{block_on, suspend};
use embedded_hal::i2c::{ErrorKind, ErrorType, NoAcknowledgeSource, Operation};
use std::time::Duration;

/// Why a transaction failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BusError {
    /// Nothing answered at the address.
    #[error("nothing answered at the address")]
    AddressNack,
    /// A data byte was refused.
    #[error("a data byte was refused")]
    DataNack,
    /// The write was empty, or longer than [`Bus::limit_writes`] allows.
    #[error("the master cannot send a write of this length")]
    Length,
    /// A chip holds SDA low, so no start could be sent.
    #[error("SDA is held low")]
    Held,
}

impl embedded_hal::i2c::Error for BusError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::AddressNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DataNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::Length => ErrorKind::Other,
            Self::Held => ErrorKind::ArbitrationLoss,
        }
    }
}

/// A bus master. Used asynchronously, it suspends around every byte.
#[derive(Clone, Debug)]
pub struct I2cPort(pub(crate) Bus);

impl Bus {
    /// A master to give to a driver.
    pub fn i2c(&self) -> I2cPort {
        I2cPort(self.clone())
    }

    /// A delay that moves the virtual clock and returns at once.
    pub fn delay(&self) -> Delay {
        Delay(self.clock.clone())
    }
}

impl I2cPort {
    fn clocks(&self, bits: u32) {
        let mut wire = lock(&self.0.wire);
        let time = wire.bit * bits;
        wire.traffic.time += time;
        wire.traffic.bytes += u64::from(bits / 9);
        self.0.advance(time);
    }

    fn device<T>(&self, address: u8, act: impl FnOnce(&mut dyn Device) -> T) -> Option<T> {
        let mut wire = lock(&self.0.wire);
        let found = wire.devices.iter_mut().find(|d| d.0 == address);
        found.map(|d| act(d.1.as_mut()))
    }

    async fn exchange(&self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), BusError> {
        let mut was_reading = None;
        for part in parts {
            let reading = matches!(part, Operation::Read(_));
            if was_reading.replace(reading) != Some(reading) {
                suspend().await;
                self.clocks(10);
                if self.device(address, |d| d.select()) != Some(Ack::Yes) {
                    return Err(BusError::AddressNack);
                }
            }
            match part {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        suspend().await;
                        self.clocks(9);
                        if self.device(address, |d| d.write(byte)) != Some(Ack::Yes) {
                            return Err(BusError::DataNack);
                        }
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = self.device(address, |d| d.read()).unwrap_or(0xFF);
                        lock(&self.0.wire).traffic.reads += 1;
                        self.clocks(9);
                    }
                }
            }
        }
        Ok(())
    }
}

impl ErrorType for I2cPort {
    type Error = BusError;
}

impl embedded_hal_async::i2c::I2c for I2cPort {
    async fn transaction(
        &mut self,
        address: u8,
        parts: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let allowed = 1..=lock(&self.0.wire).longest_write;
        if parts
            .iter()
            .any(|p| matches!(p, Operation::Write(b) if !allowed.contains(&b.len())))
        {
            return Err(BusError::Length);
        }
        if lock(&self.0.wire).is_held() {
            return Err(BusError::Held);
        }
        let result = self.exchange(address, parts).await;
        self.clocks(1);
        suspend().await;
        result
    }
}

impl embedded_hal::i2c::I2c for I2cPort {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), BusError> {
        block_on(embedded_hal_async::i2c::I2c::transaction(
            self, address, parts,
        ))
    }
}

/// A delay on the virtual clock. Used asynchronously, it suspends before and after the time passes.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Clock);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.advance(Duration::from_nanos(ns.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        suspend().await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
        suspend().await;
    }
}
