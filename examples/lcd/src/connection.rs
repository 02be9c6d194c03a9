//! The bus that the options name, real or simulated.

use crate::options::Options;
use crate::port::{Clock, Commons, Port};
use crate::report::Result;
use crate::simulated::Simulated;

pub struct Connection {
    pub port: Port,
    pub clock: Clock,
    /// A real bus has this.
    pub commons: Option<Box<dyn Commons>>,
    pub simulated: Option<Simulated>,
}

impl Connection {
    /// Fills in the bus's speed, if none is given.
    pub fn open(options: &mut Options) -> Result<Self> {
        match options.bus.clone() {
            #[cfg(target_os = "linux")]
            Some(path) => {
                let (port, commons) = crate::linux::connect(&path, options)?;
                Ok(Self {
                    port,
                    clock: Clock::new(None),
                    commons: Some(commons),
                    simulated: None,
                })
            }
            #[cfg(not(target_os = "linux"))]
            Some(_) => Err("--bus needs Linux; leave it out to use the simulated module".into()),
            None => {
                let (simulated, port, clock) = Simulated::connect(options);
                Ok(Self {
                    port,
                    clock,
                    commons: None,
                    simulated: Some(simulated),
                })
            }
        }
    }
}
