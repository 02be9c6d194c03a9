//! The file in which a display's scene is kept between runs.
//!
//! Its folder is open to all users, so nothing that is found there is trusted. It is opened anew for
//! each turn, under the bus's lock, and written in place, since another user's file cannot be replaced.

use crate::scene::Scene;
use lcd_backpack::Address;
use rustix::fs::{Access, FlockOperation, Mode, OFlags, flock};
use serde::{Deserialize, Serialize};
use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, BufReader, Read};
use std::os::unix::fs::{FileExt, MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

const LONGEST: u64 = 4 << 20;

#[derive(Serialize, Deserialize)]
struct Stored<S> {
    /// A scene from before the last boot, or of another device, is stale.
    origin: String,
    scene: S,
}

pub struct StateFile {
    folder: PathBuf,
    name: String,
    origin: String,
    device: Option<Metadata>,
    /// Kept open for its lock, which the kernel lets go of if this process is killed.
    held: Option<File>,
    pub trouble: Option<String>,
}

impl StateFile {
    pub fn new(bus: &Path, address: Address) -> Self {
        let bus = bus.canonicalize().unwrap_or(bus.into());
        let is_open = |folder: &&str| {
            rustix::fs::access(*folder, Access::WRITE_OK).is_ok() && is_for_all(folder)
        };
        let usual = || {
            ["/run/lock", "/dev/shm"]
                .into_iter()
                .find(is_open)
                .unwrap_or("/tmp")
                .into()
        };
        let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap_or_default();
        let path = bus.to_string_lossy();
        Self {
            folder: std::env::var_os("LCD_STATE_DIR")
                .filter(|name| !name.is_empty())
                .map_or_else(usual, PathBuf::from),
            name: format!("lcd{}-{address}.json", path.replace('/', "-")),
            origin: format!("{} {path}", boot.trim()),
            device: fs::metadata(&bus).ok(),
            held: None,
            trouble: None,
        }
    }

    pub fn load(&mut self) -> Option<Scene> {
        let file = self.open();
        self.note(file.as_ref().err());
        // What follows the first value is left from a longer one.
        let text = serde_json::Deserializer::from_reader(BufReader::new(file.ok()?.take(LONGEST)));
        let stored: Stored<Scene> = text.into_iter().next()?.ok()?;
        (stored.origin == self.origin).then_some(stored.scene)
    }

    pub fn store(&mut self, scene: &Scene) {
        let stored = self.open().and_then(|file| {
            let bytes = serde_json::to_vec(&Stored {
                origin: self.origin.clone(),
                scene,
            })?;
            let written = file.write_all_at(&bytes, 0);
            // An old scene must not be believed in.
            file.set_len(if written.is_ok() {
                bytes.len() as u64
            } else {
                0
            })?;
            written
        });
        self.note(stored.as_ref().err());
    }

    /// Any number of processes can hold it, and that keeps none from using it.
    pub fn set_held(&mut self, held: bool) {
        let file = held.then(|| self.open().ok()).flatten();
        self.held = file.filter(|file| flock(file, FlockOperation::NonBlockingLockShared).is_ok());
    }

    pub fn is_held(&self) -> bool {
        let is_free = |file| flock(&file, FlockOperation::NonBlockingLockExclusive).is_ok();
        self.held.is_some() || !self.open().is_ok_and(is_free)
    }

    fn note(&mut self, error: Option<&io::Error>) {
        let path = self.folder.join(&self.name);
        self.trouble = error.map(|error| format!("{} cannot be used: {error}", path.display()));
    }

    fn open(&self) -> io::Result<File> {
        let folder = self.open_folder()?;
        let open = |more| {
            let flags = OFlags::RDWR
                | OFlags::NOFOLLOW
                | OFlags::NONBLOCK
                | OFlags::NOCTTY
                | OFlags::CLOEXEC;
            rustix::fs::openat(&folder, &self.name, flags | more, Mode::RUSR | Mode::WUSR)
                .map(File::from)
        };
        // Linux may refuse `CREATE` for a file that another user has made.
        let file = match open(OFlags::empty()) {
            Err(rustix::io::Errno::NOENT) => self.share(open(OFlags::CREATE | OFlags::EXCL)?)?,
            other => other?,
        };
        match file.metadata()? {
            metadata if metadata.is_file() && metadata.nlink() == 1 => Ok(file),
            _ => Err(io::Error::other("it is a link, or no plain file")),
        }
    }

    fn open_folder(&self) -> io::Result<File> {
        let me = rustix::process::geteuid().as_raw();
        // Going by components drops a last slash, with which a link would not be seen as one.
        let folder: PathBuf = self.folder.components().collect();
        let is_planted = |path: &Path| {
            fs::symlink_metadata(path)
                .is_ok_and(|link| link.is_symlink() && ![0, me].contains(&link.uid()))
        };
        if folder.ancestors().any(is_planted) {
            return Err(io::Error::other("another user's link leads to it"));
        }
        let is_link = folder.is_symlink();
        let is_new = !folder.exists() && fs::create_dir_all(&folder).is_ok();
        let follow = if is_link {
            OFlags::empty()
        } else {
            OFlags::NOFOLLOW
        };
        let folder = File::from(rustix::fs::open(
            &folder,
            OFlags::DIRECTORY | OFlags::CLOEXEC | follow,
            Mode::empty(),
        )?);
        if is_new {
            folder.set_permissions(Permissions::from_mode(0o1777))?;
        }
        Ok(folder)
    }

    /// Opens a new file to those who may use the bus, or to all if that cannot be arranged.
    fn share(&self, file: File) -> io::Result<File> {
        let like_device = self.device.as_ref().filter(|device| {
            let _ = fchown(&file, Some(device.uid()), None);
            fchown(&file, None, Some(device.gid())).is_ok()
        });
        file.set_permissions(Permissions::from_mode(
            like_device.map_or(0o666, |device| device.mode() & 0o666 | 0o600),
        ))?;
        Ok(file)
    }
}

/// Root could write to a folder that other users cannot, and would then not share their file.
fn is_for_all(folder: &str) -> bool {
    fs::metadata(folder).is_ok_and(|metadata| metadata.mode() & 0o002 != 0)
}
