//! An EEPROM of 4 KiB, in a file or only in RAM.

use embedded_storage::{ReadStorage, Storage};
use lcd_backpack_sim::{self as sim, PastTheEnd};
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

const BYTES: usize = 4096;

/// A simulated EEPROM. Each write goes through to the file, if there is one.
#[derive(Debug)]
pub struct Eeprom {
    chip: sim::Eeprom,
    file: Option<File>,
}

impl Eeprom {
    /// An erased one, which is gone when the program ends.
    pub fn in_ram() -> Self {
        Self {
            chip: sim::Eeprom::new(BYTES),
            file: None,
        }
    }

    /// Makes the file if it is missing or empty. One of another size is refused, and left alone.
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.read(true).write(true).create(true);
        // It will hold the WiFi password.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let (mut file, mut bytes) = (options.open(path)?, [0xFF; BYTES]);
        match file.metadata()?.len() {
            0 => file.write_all(&bytes)?,
            length if length == BYTES as u64 => file.read_exact(&mut bytes)?,
            length => {
                return Err(io::Error::other(format!(
                    "it has {length} bytes, and not {BYTES}"
                )));
            }
        }
        let mut eeprom = Self::in_ram();
        eeprom.write(0, &bytes)?;
        eeprom.file = Some(file);
        Ok(eeprom)
    }
}

fn too_far(_: PastTheEnd) -> io::Error {
    io::ErrorKind::UnexpectedEof.into()
}

impl ReadStorage for Eeprom {
    type Error = io::Error;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> io::Result<()> {
        self.chip.read(offset, bytes).map_err(too_far)
    }

    fn capacity(&self) -> usize {
        BYTES
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> io::Result<()> {
        if let Some(file) = &mut self.file {
            file.seek(SeekFrom::Start(offset.into()))?;
            file.write_all(bytes)?;
        }
        self.chip.write(offset, bytes).map_err(too_far)
    }
}
