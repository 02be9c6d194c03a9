//! `lcd panel` as a service, with stand-ins for the bus, GPIO chips and an input device.

use super::rig::{Rig, soon};
use crate::Ran;
use lcd_backpack_sim::{Fault, Spec};
use rustix::fs::{CWD, FileType, Mode, mknodat};
use rustix::process::{Pid, Signal, kill_process};
use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::FileExt;
use std::process::{Child, Stdio};
use std::time::Duration;

const MENU: &str = "[[page]]\nrows = ['Home', '{temperature}']\n[[menu]]\nlabel = 'Level'\nid = 'level'\nrange = [0, 9]\n";

struct Service {
    rig: Rig,
    child: Option<Child>,
    /// Edges, or the events of a device.
    pipe: File,
    levels: (File, u32),
}

impl Service {
    fn start(keys: &str) -> Self {
        let rig = Rig::new(Spec::new(16, 2), "");
        let path = |name: &str| rig.adapter.path(name);
        fs::create_dir(path("dev")).unwrap();
        // As on a Pi 5, the header's chip is not the first.
        fs::write(path("dev/gpiochip0"), "OTHER").unwrap();
        fs::write(path("dev/gpiochip4"), "GPIO").unwrap();
        mknodat(CWD, path("edges"), FileType::Fifo, Mode::RWXU, 0).unwrap();
        fs::write(path("panel.toml"), format!("{MENU}{keys}")).unwrap();
        rig.adapter.set_pace(super::adapter::Pace::Real);
        let child = rig
            .lcd("panel panel.toml")
            .current_dir(path(""))
            .stdin(Stdio::null())
            .spawn()
            .unwrap();
        let pipe = File::options()
            .read(true)
            .write(true)
            .open(path("edges"))
            .unwrap();
        let levels = (File::create(path("levels")).unwrap(), 0);
        Self {
            rig,
            child: Some(child),
            pipe,
            levels,
        }
    }

    /// Sends a `struct gpio_v2_line_event`.
    fn edge(&mut self, line: u32) {
        self.levels.1 ^= 1 << line;
        let id = if self.levels.1 >> line & 1 == 1 { 1 } else { 2 };
        let event = [0, 0, id, line, 0, 0, 0, 0, 0, 0, 0, 0].map(u32::to_ne_bytes);
        self.levels
            .0
            .write_all_at(&self.levels.1.to_ne_bytes(), 0)
            .unwrap();
        self.pipe.write_all(event.as_flattened()).unwrap();
    }

    /// It bounces as it closes.
    fn press(&mut self, line: u32, row: usize, then: &str) {
        [line; 3].into_iter().for_each(|line| self.edge(line));
        std::thread::sleep(Duration::from_millis(150));
        self.edge(line);
        self.rig.await_row(row, then);
        std::thread::sleep(Duration::from_millis(60));
    }

    /// Sends a `struct input_event`, and the one that ends a report.
    fn event(&mut self, kind: u16, code: u16, value: i32) {
        let time = [0; 2 * size_of::<usize>()];
        let event = [
            &time[..],
            &kind.to_ne_bytes(),
            &code.to_ne_bytes(),
            &value.to_ne_bytes(),
            &time,
            &[0; 8],
        ];
        self.pipe.write_all(&event.concat()).unwrap();
    }

    /// Returns the settings.
    fn stop(mut self) -> String {
        let child = self.child.take().unwrap();
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        assert!(Ran::wait(child).succeeded);
        fs::read_to_string(self.rig.adapter.path("panel.settings.toml")).unwrap_or_default()
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        self.child.iter_mut().for_each(|child| _ = child.kill());
    }
}

#[test]
fn buttons_are_found_by_name_and_a_set_that_still_runs_is_saved_on_sigterm() {
    let mut service = Service::start(
        "set = 'sleep 0.5'\n[keys]\nup = 'gpio17'\ndown = 'GPIO27'\nenter = 'GPIO22'",
    );
    service.rig.await_row(0, "Home");
    service.press(22, 0, ">Level");
    service.press(22, 1, "             [0]");
    service.press(17, 1, "             [1]");
    service.press(22, 0, ">Level");
    assert_eq!(service.stop(), "level = 1\n");
}

#[test]
fn a_knob_loses_no_detent_of_a_burst() {
    let mut service = Service::start("[keys]\nknob = ['GPIO17', 'GPIO27']\nenter = 'GPIO22'");
    service.rig.await_row(0, "Home");
    service.press(22, 0, ">Level");
    service.press(22, 1, "             [0]");
    [17, 27]
        .repeat(2 * 7)
        .into_iter()
        .for_each(|line| service.edge(line));
    service.rig.await_row(1, "             [7]");
}

#[test]
fn a_device_gives_keys_and_turns_and_enter_does_not_repeat() {
    let (key, relative, enter) = (1, 2, 28);
    let mut service = Service::start("[keys]\ndevice = 'edges'");
    service.rig.await_row(0, "Home");
    service.event(key, enter, 1);
    service.rig.await_row(0, ">Level");
    service.event(key, enter, 1);
    service.rig.await_row(1, "             [0]");
    [
        (key, enter, 2),
        (key, enter, 0),
        (relative, 0, 3),
        (relative, 0, -1),
    ]
    .into_iter()
    .for_each(|(kind, code, value)| service.event(kind, code, value));
    service.rig.await_row(1, "             [2]");
}

#[test]
fn a_line_that_is_missing_is_named_before_the_display_is_touched() {
    let mut service = Service::start("[keys]\nenter = 'GPIO99'");
    Ran::wait(service.child.take().unwrap()).assert_fails_with("no GPIO line is named GPIO99");
    assert_eq!(service.rig.bus.traffic(), Default::default());
}

#[test]
fn with_no_keys_it_stays_and_outlasts_a_notice_and_an_unplugged_display() {
    let service = Service::start("");
    let rig = &service.rig;
    rig.await_row(1, "--");
    let notice = rig.spawn("notify --for 0.5 Hello", "");
    rig.await_row(0, "Hello");
    Ran::wait(notice).assert_quiet();
    rig.await_row(0, "Home");
    rig.module.inject(Fault::Unplug);
    std::thread::sleep(Duration::from_millis(600));
    rig.module.inject(Fault::Replug);
    assert!(soon(|| rig.module.glass().text()[0].starts_with("Home")));
    assert_eq!(service.stop(), "");
}
