//! A stand-in for the kernel's i2c-dev, with a simulated bus behind it.

use embedded_hal::i2c::I2c;
use lcd_backpack_sim::Bus;
use std::io::{self, Read, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::PathBuf;
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// The kinds of request, as `i2c_dev.c` numbers them. Any other is a write.
const READ: u8 = 1;
const WAIT: u8 = 2;

pub struct Adapter {
    folder: TempDir,
    wire: Arc<Mutex<Wire>>,
}

/// Where the time between two transactions comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// Commands sleep and read the time on the bus's clock, so the machine that runs them changes nothing.
    /// It suits one command at a time. `lag` is what the host loses before each transaction.
    Simulated { lag: Duration },
    /// The bus idles for as long as the commands really leave it alone.
    Real,
}

/// Like a real one, it takes whole transactions from any number of processes, in any order.
struct Wire {
    bus: Bus,
    errno: u8,
    pace: Pace,
    idle_since: Instant,
    after: Box<dyn FnMut(Duration) + Send>,
}

impl Adapter {
    /// A failed transaction gives `errno`. `after` is called after each, with the time that it took.
    pub fn watched(bus: &Bus, errno: i32, after: impl FnMut(Duration) + Send + 'static) -> Self {
        let wire = Arc::new(Mutex::new(Wire {
            bus: bus.clone(),
            errno: errno as u8,
            pace: Pace::Simulated {
                lag: Duration::ZERO,
            },
            idle_since: Instant::now(),
            after: Box::new(after),
        }));
        let adapter = Self {
            folder: TempDir::new().unwrap(),
            wire: wire.clone(),
        };
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/linux/i2c_dev.c");
        let built = Command::new("cc")
            .args(["-shared", "-fPIC", source, "-ldl", "-o"])
            .arg(adapter.path("shim.so"))
            .status();
        assert!(built.unwrap().success());
        std::fs::write(adapter.path("i2c-1"), "").unwrap();
        adapter.describe(
            "i2c-1",
            "of_node/clock-frequency",
            &100_000u32.to_be_bytes(),
        );
        let listener = UnixListener::bind(adapter.path("socket")).unwrap();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let wire = wire.clone();
                std::thread::spawn(move || while serve(&mut stream, &wire).is_ok() {});
            }
        });
        adapter
    }

    /// For commands that are connected from now on. It starts as simulated, with no lag.
    pub fn set_pace(&self, pace: Pace) {
        self.wire.lock().unwrap().pace = pace;
    }

    /// Sets what Linux says of an adapter.
    pub fn describe(&self, adapter: &str, attribute: &str, value: &[u8]) {
        let path = self.path(&format!("sys/bus/i2c/devices/{adapter}/{attribute}"));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, value).unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Puts a command on this adapter.
    pub fn connect(&self, mut command: Command) -> Command {
        command
            .env("LCD_BUS", self.path("i2c-1"))
            .env("LCD_STATE_DIR", self.path("state"))
            .env("LD_PRELOAD", self.path("shim.so"))
            .env("SIMULATOR_FOLDER", self.folder.path());
        if self.wire.lock().unwrap().pace != Pace::Real {
            command.env("SIMULATOR_CLOCK", "1");
        }
        command
    }
}

impl Wire {
    /// Returns an error number, and what was read.
    fn transact(&mut self, address: u8, kind: u8, mut data: Vec<u8>) -> (u8, Vec<u8>) {
        self.bus.advance(match self.pace {
            Pace::Simulated { lag } => lag,
            Pace::Real => self.idle_since.elapsed(),
        });
        let start = self.bus.now();
        let result = match kind {
            READ => self.bus.i2c().read(address, &mut data),
            _ => self.bus.i2c().write(address, &std::mem::take(&mut data)),
        };
        (self.after)(self.bus.now() - start);
        self.idle_since = Instant::now();
        (result.map_or(self.errno, |()| 0), data)
    }

    /// Takes how long, and returns the time, both in nanoseconds.
    fn wait(&mut self, data: Vec<u8>) -> Vec<u8> {
        let ns = u64::from_ne_bytes(data.try_into().unwrap());
        self.bus.advance(Duration::from_nanos(ns));
        (self.bus.now().as_nanos() as u64).to_ne_bytes().into()
    }
}

fn serve(stream: &mut UnixStream, wire: &Mutex<Wire>) -> io::Result<()> {
    let mut head = [0; 3];
    stream.read_exact(&mut head)?;
    let [address, kind, length] = head;
    let mut data = vec![0; length.into()];
    if kind != READ {
        stream.read_exact(&mut data)?;
    }
    let mut wire = wire.lock().unwrap();
    let (errno, mut reply) = match kind {
        WAIT => (0, wire.wait(data)),
        _ => wire.transact(address, kind, data),
    };
    reply.insert(0, errno);
    stream.write_all(&reply)
}
