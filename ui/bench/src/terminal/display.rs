//! What a terminal's panel is shown on.

use super::signals::Signals;
use super::viewer::Viewer;
use crate::rig::Rig;
use lcd_backpack::{Config, board::Board};
use lcd_backpack_sim::Spec;
use lcd_backpack_ui::{Key, Panel};
use std::io;
use std::time::Instant;

/// A display for [`Terminal::run_on`](crate::Terminal::run_on), such as a real one.
pub trait Display {
    /// Its clock.
    fn now_ms(&self) -> u32;
    /// Draws the panel, and sends that. The panel's clock may have been moved ahead of the display's.
    fn show(&mut self, panel: &mut dyn Panel, panel_ms: u32) -> io::Result<()>;
    /// The key of any buttons that it has.
    fn key(&mut self) -> Option<Key> {
        None
    }
    /// What draws it in the terminal, if it is simulated.
    fn viewer(&mut self) -> Option<&mut Viewer>;
    /// The process's signals.
    fn signals(&self) -> &Signals;
}

pub struct Simulated {
    rig: Rig,
    viewer: Viewer,
    signals: Signals,
    start: Instant,
}

impl Simulated {
    pub fn new<B: Board, const CELLS: usize>(
        config: Config<B, CELLS>,
        spec: Spec,
    ) -> io::Result<Self> {
        let rig = Rig::new(config, spec);
        Ok(Self {
            viewer: Viewer::new(rig.module.clone()),
            rig,
            signals: Signals::defer_suspension()?,
            start: Instant::now(),
        })
    }
}

impl Display for Simulated {
    fn now_ms(&self) -> u32 {
        self.start.elapsed().as_millis() as u32
    }

    fn show(&mut self, panel: &mut dyn Panel, panel_ms: u32) -> io::Result<()> {
        self.rig.show(panel, panel_ms);
        Ok(())
    }

    fn viewer(&mut self) -> Option<&mut Viewer> {
        Some(&mut self.viewer)
    }

    fn signals(&self) -> &Signals {
        &self.signals
    }
}
