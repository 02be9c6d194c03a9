//! A demo in a terminal, and what becomes of both when a signal comes.

use super::rig::soon;
use crate::lcd;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{LocalModes, tcgetattr};
use std::fs::File;
use std::process::{Child, Stdio};

struct Session {
    demo: Child,
    terminal: File,
    window: Option<std::os::fd::OwnedFd>,
}

impl Session {
    fn start() -> Self {
        let window =
            pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        pty::unlockpt(&window).unwrap();
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let terminal = File::from(pty::ioctl_tiocgptpeer(&window, flags).unwrap());
        let mut command = lcd("demo clock");
        command
            .stdin(terminal.try_clone().unwrap())
            .stdout(Stdio::null());
        let session = Self {
            demo: command.spawn().unwrap(),
            terminal,
            window: Some(window),
        };
        assert!(soon(|| session.is_raw()));
        session
    }

    fn is_raw(&self) -> bool {
        !tcgetattr(&self.terminal)
            .unwrap()
            .local_modes
            .contains(LocalModes::ICANON)
    }

    fn send(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.demo), signal).unwrap();
    }

    fn ends(&mut self) -> bool {
        soon(|| self.demo.try_wait().unwrap().is_some())
    }
}

#[test]
fn it_ends_with_the_terminal_restored() {
    for signal in [Signal::HUP, Signal::TERM, Signal::INT] {
        let mut session = Session::start();
        session.send(signal);
        assert!(session.ends() && !session.is_raw());
    }
}

#[test]
fn it_stops_with_the_terminal_restored_and_ends_when_that_is_closed() {
    let mut session = Session::start();
    session.send(Signal::TSTP);
    let status = format!("/proc/{}/status", session.demo.id());
    assert!(soon(|| std::fs::read_to_string(&status)
        .unwrap()
        .contains("(stopped)")));
    assert!(!session.is_raw());
    session.send(Signal::CONT);
    assert!(soon(|| session.is_raw()));
    session.window.take();
    assert!(session.ends());
}
