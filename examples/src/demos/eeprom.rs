//! An EEPROM of 4 KiB, in a file or only in RAM.

use embedded_storage::{ReadStorage, Storage};
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

const BYTES: usize = 4096;

/// The bytes of an EEPROM. Each write goes through to the file, if there is one.
#[derive(Debug)]
pub struct Eeprom {
    bytes: Vec<u8>,
    file: Option<File>,
}

impl Eeprom {
    /// An erased one, which is gone when the program ends.
    pub fn in_ram() -> Self {
        Self {
            bytes: vec![0xFF; BYTES],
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
        let (mut file, mut bytes) = (options.open(path)?, Self::in_ram().bytes);
        match file.metadata()?.len() {
            0 => file.write_all(&bytes)?,
            length if length == BYTES as u64 => file.read_exact(&mut bytes)?,
            length => {
                return Err(io::Error::other(format!(
                    "it has {length} bytes, and not {BYTES}"
                )));
            }
        }
        let file = Some(file);
        Ok(Self { bytes, file })
    }

    fn span(&mut self, offset: u32, length: usize) -> io::Result<&mut [u8]> {
        let span = self
            .bytes
            .get_mut(offset as usize..offset as usize + length);
        span.ok_or(io::ErrorKind::UnexpectedEof.into())
    }
}

impl ReadStorage for Eeprom {
    type Error = io::Error;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> io::Result<()> {
        bytes.copy_from_slice(self.span(offset, bytes.len())?);
        Ok(())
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
        self.span(offset, bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }
}
