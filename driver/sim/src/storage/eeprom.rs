//! An EEPROM that outlasts a panel.

use embedded_storage::{ReadStorage, Storage};

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// A simulated EEPROM, in RAM or in a file. Clones are handles to the same memory.
///
/// ```
/// let eeprom = lcd_backpack_sim::Eeprom::new(1024);
/// let after_the_power_cut = eeprom.clone();
/// ```
#[derive(Clone, Debug)]
pub struct Eeprom {
    bytes: Arc<Mutex<Vec<u8>>>,
    capacity: usize,
    /// Each write goes through to it and is synced, so that the writes reach the disk in their order.
    file: Option<Arc<File>>,
}

impl Eeprom {
    /// An erased one of this many bytes, which is gone when the program ends.
    pub fn new(bytes: usize) -> Self {
        Self {
            bytes: Arc::new(Mutex::new(vec![0xFF; bytes])),
            capacity: bytes,
            file: None,
        }
    }

    /// Makes the file if it is missing or empty. One of another size is refused, and left alone.
    pub fn open(path: impl AsRef<Path>, bytes: usize) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.read(true).write(true).create(true);
        // It may come to hold a password.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let (mut file, mut image) = (options.open(&path)?, vec![0xFF; bytes]);
        match file.metadata()?.len() {
            0 => {
                file.write_all(&image)?;
                file.sync_all()?;
                // A new file's name is lost in a power cut unless its folder is synced too.
                #[cfg(unix)]
                File::open(std::fs::canonicalize(path)?.with_file_name("."))?.sync_all()?;
            }
            length if length == bytes as u64 => file.read_exact(&mut image)?,
            length => {
                return Err(io::Error::other(format!(
                    "it has {length} bytes, and not {bytes}"
                )));
            }
        }
        let mut eeprom = Self::new(bytes);
        eeprom.write(0, &image)?;
        eeprom.file = Some(Arc::new(file));
        Ok(eeprom)
    }

    fn with_span(
        &self,
        offset: u32,
        length: usize,
        work: impl FnOnce(&mut [u8]),
    ) -> io::Result<()> {
        let mut bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        let span = bytes
            .get_mut(offset as usize..)
            .and_then(|rest| rest.get_mut(..length));
        span.map(work).ok_or(io::ErrorKind::UnexpectedEof.into())
    }
}

impl ReadStorage for Eeprom {
    type Error = io::Error;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> io::Result<()> {
        self.with_span(offset, bytes.len(), |span| bytes.copy_from_slice(span))
    }

    fn capacity(&self) -> usize {
        self.capacity
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> io::Result<()> {
        self.with_span(offset, bytes.len(), |span| span.copy_from_slice(bytes))?;
        if let Some(mut file) = self.file.as_deref() {
            file.seek(SeekFrom::Start(offset.into()))?;
            file.write_all(bytes)?;
            file.sync_data()?;
        }
        Ok(())
    }
}
