//! The I²C bus and the virtual clock.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::{fmt, ops::Sub, time::Duration};

/// A device's answer to a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ack {
    /// Acknowledged.
    Yes,
    /// Not acknowledged: the transaction ends with an error.
    No,
}

/// A chip on the bus. Each method is called at the acknowledge bit that triggers it.
pub trait Device: Send {
    /// The master sent this chip's address.
    fn select(&mut self) -> Ack;
    /// The master wrote a byte.
    fn write(&mut self, byte: u8) -> Ack;
    /// The master reads a byte.
    fn read(&mut self) -> u8;

    /// Whether it is pulling SDA low between transactions.
    fn holds_sda(&self) -> bool {
        false
    }

    /// SCL fell, outside any transaction.
    fn clock(&mut self) {}
}

/// What went over the wire. Subtract two to get what went between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traffic {
    pub(crate) bytes: u64,
    pub(crate) reads: u64,
    pub(crate) time: Duration,
}

impl Traffic {
    /// Wire bytes, address bytes included.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Data bytes read.
    pub fn reads(&self) -> u64 {
        self.reads
    }

    /// How long the bus was held: nine clocks a byte, and one for each start and stop.
    pub fn time(&self) -> Duration {
        self.time
    }
}

impl Sub for Traffic {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            bytes: self.bytes - earlier.bytes,
            reads: self.reads - earlier.reads,
            time: self.time - earlier.time,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Clock(Arc<AtomicU64>);

impl Clock {
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.0.load(Ordering::Relaxed))
    }

    pub fn advance(&self, by: Duration) {
        self.0.fetch_add(by.as_nanos() as u64, Ordering::Relaxed);
    }
}

pub(crate) struct Wire {
    pub bit: Duration,
    pub longest_write: usize,
    pub traffic: Traffic,
    pub devices: Vec<(u8, Box<dyn Device>)>,
}

impl Wire {
    pub fn is_held(&self) -> bool {
        self.devices.iter().any(|device| device.1.holds_sda())
    }
}

/// A bus, its devices and its clock. Clones are handles to the same bus.
///
/// ```
/// # use lcd_backpack_sim::*;
/// let bus = Bus::new();
/// let module = bus.add_module(Spec::new(16, 2));
/// let (i2c, delay) = (bus.i2c(), bus.delay()); // for the driver
/// ```
#[derive(Clone)]
pub struct Bus {
    pub(crate) clock: Clock,
    pub(crate) wire: Arc<Mutex<Wire>>,
}

impl Bus {
    /// An empty 100 kHz bus at time zero.
    pub fn new() -> Self {
        Self::with_khz(100)
    }

    /// An empty bus of the given speed.
    ///
    /// # Panics
    /// If `khz` is zero.
    pub fn with_khz(khz: u16) -> Self {
        let wire = Wire {
            bit: Duration::from_millis(1) / u32::from(khz),
            longest_write: usize::MAX,
            traffic: Traffic::default(),
            devices: Vec::new(),
        };
        Self {
            clock: Clock::default(),
            wire: Arc::new(Mutex::new(wire)),
        }
    }

    /// Connects any other chip.
    ///
    /// # Panics
    /// If the address is taken.
    pub fn add_device(&self, address: u8, device: impl Device + 'static) {
        let devices = &mut lock(&self.wire).devices;
        assert!(
            devices.iter().all(|d| d.0 != address),
            "two devices at {address:#04x}"
        );
        devices.push((address, Box::new(device)));
    }

    /// Makes the master refuse writes longer than `bytes`, as some HALs do.
    pub fn limit_writes(&self, bytes: usize) {
        lock(&self.wire).longest_write = bytes;
    }

    /// The virtual time.
    pub fn now(&self) -> Duration {
        self.clock.now()
    }

    /// The virtual time in wrapping milliseconds.
    pub fn now_ms(&self) -> u32 {
        self.now().as_millis() as u32
    }

    /// Lets time pass.
    pub fn advance(&self, by: Duration) {
        self.clock.advance(by);
    }

    /// All traffic so far.
    pub fn traffic(&self) -> Traffic {
        lock(&self.wire).traffic
    }
}

impl Default for Bus {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bus")
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}

/// Locks shared state, even after a failed assertion poisoned it.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    shared
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}
