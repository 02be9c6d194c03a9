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

pub struct Adapter(TempDir);

/// Like a real one, it takes whole transactions from any number of processes, in any order.
struct Wire {
    bus: Bus,
    errno: u8,
    idle_since: Instant,
    after: Box<dyn FnMut(Duration) + Send>,
}

impl Adapter {
    /// A failed transaction gives `errno`. `after` is called after each, with the time that it took.
    pub fn watched(bus: &Bus, errno: i32, after: impl FnMut(Duration) + Send + 'static) -> Self {
        let adapter = Self(TempDir::new().unwrap());
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/linux/i2c_dev.c");
        let built = Command::new("cc")
            .args(["-shared", "-fPIC", source, "-ldl", "-o"])
            .arg(adapter.path("shim.so"))
            .status();
        assert!(built.unwrap().success());
        std::fs::write(adapter.path("i2c-1"), "").unwrap();
        let listener = UnixListener::bind(adapter.path("socket")).unwrap();
        let wire = Arc::new(Mutex::new(Wire {
            bus: bus.clone(),
            errno: errno as u8,
            idle_since: Instant::now(),
            after: Box::new(after),
        }));
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let wire = wire.clone();
                std::thread::spawn(move || while serve(&mut stream, &wire).is_ok() {});
            }
        });
        adapter
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Puts a command on this adapter.
    pub fn connect(&self, mut command: Command) -> Command {
        command
            .env("LCD_BUS", self.path("i2c-1"))
            .env("LCD_STATE_DIR", self.path("state"))
            .env("LD_PRELOAD", self.path("shim.so"))
            .env("SIMULATOR_FOLDER", self.0.path());
        command
    }
}

fn serve(stream: &mut UnixStream, wire: &Mutex<Wire>) -> io::Result<()> {
    let mut head = [0; 3];
    stream.read_exact(&mut head)?;
    let [address, reading, length] = head;
    let mut data = vec![0; length.into()];
    if reading == 0 {
        stream.read_exact(&mut data)?;
    }
    let mut wire = wire.lock().unwrap();
    wire.bus.advance(wire.idle_since.elapsed());
    let start = wire.bus.now();
    let result = match reading {
        0 => wire.bus.i2c().write(address, &std::mem::take(&mut data)),
        _ => wire.bus.i2c().read(address, &mut data),
    };
    let took = wire.bus.now() - start;
    (wire.after)(took);
    wire.idle_since = Instant::now();
    data.insert(0, result.map_or(wire.errno, |()| 0));
    stream.write_all(&data)
}
