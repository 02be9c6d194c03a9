//! A module on the stand-in adapter.

use super::adapter::{Adapter, Pace};
use crate::{Ran, lcd};
use lcd_backpack_sim::{Bus, Module, Pinout, Spec};
use std::io::Write;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

pub const GROUNDED: Spec = Spec::new(20, 4).pinout(Pinout::COMMON.rw_grounded());

pub struct Rig {
    pub bus: Bus,
    pub module: Module,
    pub adapter: Adapter,
    /// Given to every command.
    options: String,
}

impl Rig {
    pub fn new(spec: Spec, options: &str) -> Self {
        Self::on(Bus::new(), spec, options, libc::EREMOTEIO, |_| {})
    }

    /// `watch` sees the module after every transaction.
    pub fn on(
        bus: Bus,
        spec: Spec,
        options: &str,
        errno: i32,
        mut watch: impl FnMut(&Module) + Send + 'static,
    ) -> Self {
        let module = bus.add_module(spec);
        let watched = module.clone();
        let adapter = Adapter::watched(&bus, errno, move |_| watch(&watched));
        Self {
            bus,
            module,
            adapter,
            options: options.into(),
        }
    }

    /// A 20x4 that can be read, and one that cannot.
    pub fn both() -> [Self; 2] {
        [
            Self::new(Spec::new(20, 4), "--size 20x4"),
            Self::new(GROUNDED, "--size 20x4 --write-only"),
        ]
    }

    /// With a host that loses this long before each transaction.
    pub fn lagging(self, lag: Duration) -> Self {
        self.adapter.set_pace(Pace::Simulated { lag });
        self
    }

    pub fn lcd(&self, arguments: &str) -> Command {
        self.adapter
            .connect(lcd(&format!("{} {arguments}", self.options)))
    }

    pub fn ran(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.lcd(arguments), b"")
    }

    /// Runs a command that must succeed without a word.
    #[track_caller]
    pub fn run(&self, arguments: &str) {
        self.ran(arguments).assert_quiet();
    }

    /// Starts a command, and gives it its first input. From then on time is real, since commands
    /// wait for the test and for each other.
    pub fn spawn(&self, arguments: &str, input: &str) -> Child {
        self.adapter.set_pace(Pace::Real);
        let mut child = self.lcd(arguments).spawn().unwrap();
        feed(&mut child, input);
        child
    }

    #[track_caller]
    pub fn await_row(&self, row: usize, start: &str) {
        let shown = soon(|| self.module.glass().text()[row].starts_with(start));
        assert!(shown, "no {start:?} in {:?}", self.module.glass());
    }

    #[track_caller]
    pub fn shows(&self, rows: &[&str]) {
        self.module.glass().assert_text(rows);
    }

    pub fn dots_of_row(&self, row: u8) -> Vec<Vec<u8>> {
        let glass = self.module.glass();
        (0..16)
            .map(|column| glass.dots(column, row).to_vec())
            .collect()
    }
}

pub fn feed(child: &mut Child, input: &str) {
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
}

/// Whether it comes true. The limit only ends a test that has failed.
pub fn soon(mut condition: impl FnMut() -> bool) -> bool {
    let deadline = Instant::now() + Duration::from_secs(30);
    while Instant::now() < deadline {
        if condition() {
            return true;
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    false
}
