//! A stand-in for the kernel's i2c-dev, with a simulated bus behind it.

use embedded_hal::i2c::I2c;
use lcd_backpack_sim::Bus;
use std::io::{self, Read, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::process::Command;
use std::time::Instant;
use tempfile::TempDir;

pub struct Adapter(TempDir);

impl Adapter {
    /// A failed transaction gives `errno`.
    pub fn new(bus: &Bus, errno: i32) -> Self {
        let folder = TempDir::new().unwrap();
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/i2c_dev.c");
        let built = Command::new("cc")
            .args(["-shared", "-fPIC", source, "-ldl", "-o"])
            .arg(folder.path().join("shim.so"))
            .status();
        assert!(built.unwrap().success());
        std::fs::write(folder.path().join("i2c-1"), "").unwrap();
        let (listener, bus) = (
            UnixListener::bind(folder.path().join("socket")).unwrap(),
            bus.clone(),
        );
        let mut idle_since = Instant::now();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                while serve(&mut stream, &bus, errno as u8, &mut idle_since).is_ok() {}
            }
        });
        Self(folder)
    }

    pub fn lcd(&self, arguments: &str) -> Command {
        let (mut command, path) = (crate::lcd(arguments), |name| self.0.path().join(name));
        command
            .arg("--bus")
            .arg(path("i2c-1"))
            .env("LD_PRELOAD", path("shim.so"))
            .env("SIMULATOR_SOCKET", path("socket"));
        command
    }
}

fn serve(
    stream: &mut UnixStream,
    bus: &Bus,
    errno: u8,
    idle_since: &mut Instant,
) -> io::Result<()> {
    let mut head = [0; 3];
    stream.read_exact(&mut head)?;
    bus.advance(std::mem::replace(idle_since, Instant::now()).elapsed());
    let [address, reading, length] = head;
    let mut data = vec![0; length.into()];
    let result = if reading == 1 {
        bus.i2c().read(address, &mut data)
    } else {
        stream.read_exact(&mut data)?;
        bus.i2c().write(address, &std::mem::take(&mut data))
    };
    data.insert(0, result.map_or(errno, |()| 0));
    stream.write_all(&data)
}
