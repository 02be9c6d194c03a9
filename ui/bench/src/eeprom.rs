//! An EEPROM that outlasts a panel.

use embedded_storage::{ReadStorage, Storage};
use lcd_backpack_sim::{self as sim, PastTheEnd};
use std::cell::RefCell;
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::rc::Rc;

/// A simulated EEPROM, in RAM or in a file. Clones are handles to the same memory.
///
/// ```
/// let eeprom = lcd_backpack_bench::Eeprom::new(1024);
/// let after_the_power_cut = eeprom.clone();
/// ```
#[derive(Clone, Debug)]
pub struct Eeprom {
    chip: Rc<RefCell<sim::Eeprom>>,
    /// Each write goes through to it and is synced, so that the writes reach the disk in their order.
    file: Option<Rc<File>>,
}

impl Eeprom {
    /// An erased one of this many bytes, which is gone when the program ends.
    pub fn new(bytes: usize) -> Self {
        Self {
            chip: Rc::new(RefCell::new(sim::Eeprom::new(bytes))),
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
        eeprom.file = Some(Rc::new(file));
        Ok(eeprom)
    }
}

fn too_far(_: PastTheEnd) -> io::Error {
    io::ErrorKind::UnexpectedEof.into()
}

impl ReadStorage for Eeprom {
    type Error = io::Error;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> io::Result<()> {
        self.chip.borrow_mut().read(offset, bytes).map_err(too_far)
    }

    fn capacity(&self) -> usize {
        self.chip.borrow().capacity()
    }
}

impl Storage for Eeprom {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> io::Result<()> {
        self.chip
            .borrow_mut()
            .write(offset, bytes)
            .map_err(too_far)?;
        if let Some(mut file) = self.file.as_deref() {
            file.seek(SeekFrom::Start(offset.into()))?;
            file.write_all(bytes)?;
            file.sync_data()?;
        }
        Ok(())
    }
}
