//! A real bus, and how processes share it.

mod bus;
mod lock;
mod state;

use crate::options::Options;
use crate::port::{Commons, Port};
use crate::report::Result;
use crate::scene::Scene;
pub use bus::adapter_name;
use lock::Lock;
use state::StateFile;
use std::path::Path;

struct Shared(Lock, StateFile);

pub fn connect(path: &Path, options: &mut Options) -> Result<(Port, Box<dyn Commons>)> {
    let port = bus::open(path, options.board().has_pcf8574())?;
    options.bus_khz.get_or_insert_with(|| bus::khz(path));
    let shared = Shared(Lock::new(path)?, StateFile::new(path, options.address()));
    Ok((port, Box::new(shared)))
}

impl Commons for Shared {
    fn lock(&mut self) -> Result {
        self.0.lock()
    }

    fn unlock(&mut self) {
        self.0.unlock();
    }

    fn load(&mut self) -> Option<Scene> {
        self.1.load()
    }

    fn store(&mut self, scene: &Scene) {
        self.1.store(scene);
    }

    fn set_covering(&mut self, covering: bool) {
        self.1.set_held(covering);
    }

    fn is_anyone_covering(&self) -> bool {
        self.1.is_held()
    }

    fn trouble(&self) -> Option<&str> {
        self.1.trouble.as_deref()
    }
}
