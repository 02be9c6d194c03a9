//! Signals, taken at a moment that suits.

use crate::Result;
use signal_hook::{consts, flag};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(Default)]
pub struct Signals {
    suspend: Arc<AtomicBool>,
    stop: Arc<AtomicBool>,
}

fn catch(signal: i32, into: &Arc<AtomicBool>) -> Result {
    let caught = flag::register(signal, into.clone());
    caught
        .map(drop)
        .map_err(|error| format!("signals cannot be caught: {error}"))
}

impl Signals {
    /// From now on Ctrl-Z waits for [`suspend`](Self::suspend), so that no process sleeps while it has the bus.
    pub fn defer_suspension() -> Result<Self> {
        let signals = Self::default();
        #[cfg(unix)]
        catch(consts::SIGTSTP, &signals.suspend)?;
        Ok(signals)
    }

    /// From now on the signals that end a process only set [`must_stop`](Self::must_stop).
    pub fn defer_the_end(&self) -> Result {
        #[cfg(unix)]
        catch(consts::SIGHUP, &self.stop)?;
        consts::TERM_SIGNALS
            .iter()
            .try_for_each(|&signal| catch(signal, &self.stop))
    }

    pub fn must_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub fn must_suspend(&self) -> bool {
        self.suspend.swap(false, Ordering::Relaxed)
    }

    /// Returns when the process is continued.
    pub fn suspend(&self) {
        #[cfg(unix)]
        let _ = signal_hook::low_level::raise(consts::SIGSTOP);
    }

    pub fn suspend_if_asked(&self) {
        if self.must_suspend() {
            self.suspend();
        }
    }
}
