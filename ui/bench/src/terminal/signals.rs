//! Signals, taken at a moment that suits.

use signal_hook::{consts, flag};
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Signals that have come, and that wait for a moment that suits.
#[derive(Debug, Default)]
pub struct Signals {
    suspend: Arc<AtomicBool>,
    stop: Arc<AtomicBool>,
}

fn catch(signal: i32, into: &Arc<AtomicBool>) -> io::Result<()> {
    let caught = flag::register(signal, into.clone());
    caught
        .map(drop)
        .map_err(|error| io::Error::other(format!("signals cannot be caught: {error}")))
}

impl Signals {
    /// From now on Ctrl-Z waits for [`suspend_if_asked`](Self::suspend_if_asked), so that no process sleeps while it has the bus.
    pub fn defer_suspension() -> io::Result<Self> {
        let signals = Self::default();
        #[cfg(unix)]
        catch(consts::SIGTSTP, &signals.suspend)?;
        Ok(signals)
    }

    /// From now on the signals that end a process only set [`must_stop`](Self::must_stop).
    pub fn defer_the_end(&self) -> io::Result<()> {
        #[cfg(unix)]
        catch(consts::SIGHUP, &self.stop)?;
        consts::TERM_SIGNALS
            .iter()
            .try_for_each(|&signal| catch(signal, &self.stop))
    }

    /// Whether the process has been told to end.
    pub fn must_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub(super) fn must_suspend(&self) -> bool {
        self.suspend.swap(false, Ordering::Relaxed)
    }

    /// Returns when the process is continued.
    pub(super) fn suspend(&self) {
        #[cfg(unix)]
        let _ = signal_hook::low_level::raise(consts::SIGSTOP);
    }

    /// After a Ctrl-Z, returns only when the process is continued.
    pub fn suspend_if_asked(&self) {
        if self.must_suspend() {
            self.suspend();
        }
    }
}
