//! One process at a time on a bus.
//!
//! The lock is on the device itself. So whoever may use the bus may take it, and the kernel lets go of
//! it when a process is killed.

use crate::report::Result;
use rustix::fs::{FlockOperation, fcntl_lock, flock};
use rustix::io::Errno;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(30);
const RETRY: Duration = Duration::from_millis(2);

pub struct Lock {
    device: File,
    path: PathBuf,
}

impl Lock {
    pub fn new(path: &Path) -> Result<Self> {
        let device = File::options().read(true).write(true).open(path);
        let device =
            device.map_err(|error| format!("{} cannot be opened: {error}", path.display()))?;
        Ok(Self {
            device,
            path: path.into(),
        })
    }

    pub fn lock(&self) -> Result {
        // A busy stream would have the lock back before anyone else had a try. So there is a gate before
        // it, of the other kind of lock, which whoever waits keeps shut. It is only a courtesy: one that
        // a suspended process holds is walked past.
        let take = FlockOperation::NonBlockingLockExclusive;
        wait_for(Duration::from_secs(2), || fcntl_lock(&self.device, take));
        let locked = wait_for(PATIENCE, || flock(&self.device, take));
        let _ = fcntl_lock(&self.device, FlockOperation::NonBlockingUnlock);
        if locked {
            return Ok(());
        }
        let (path, seconds) = (self.path.display(), PATIENCE.as_secs());
        Err(format!(
            "another program has held {path} for {seconds} s; `fuser -v {path}` names it"
        ))
    }

    pub fn unlock(&self) {
        let _ = flock(&self.device, FlockOperation::NonBlockingUnlock);
    }
}

/// Returns `false` if the time runs out. Where there are no such locks, there is nothing to wait for.
fn wait_for(patience: Duration, attempt: impl Fn() -> rustix::io::Result<()>) -> bool {
    let start = Instant::now();
    while let Err(Errno::AGAIN | Errno::ACCESS | Errno::INTR) = attempt() {
        if start.elapsed() > patience {
            return false;
        }
        std::thread::sleep(RETRY);
    }
    true
}
