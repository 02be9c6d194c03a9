//! The `lcd` command, run as a user runs it.

#[cfg(target_os = "linux")]
mod linux {
    mod adapter;
    mod boards;
    mod check;
    mod on_a_bus;
    mod panel;
    mod panel_keys;
    mod rig;
    mod sharing;
    mod state;
    mod terminal;
}
mod simulated;

use std::io::Write;
use std::process::{Child, Command, Stdio};

fn lcd(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcd"));
    command
        .env_clear()
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

#[derive(Debug)]
struct Ran {
    succeeded: bool,
    out: String,
    err: String,
}

impl Ran {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        // A command that fails may not read its input.
        let _ = child.stdin.as_mut().unwrap().write_all(input);
        Self::wait(child)
    }

    fn wait(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(
            !(out.clone() + &err).contains(|c: char| c.is_control() && c != '\n'),
            "{out:?} {err:?}"
        );
        Self {
            succeeded: output.status.success(),
            out,
            err,
        }
    }

    /// The rows of every screen printed, trimmed.
    #[track_caller]
    fn rows(&self) -> Vec<&str> {
        assert!(self.succeeded, "{self:?}");
        self.out
            .lines()
            .filter_map(|line| Some(line.strip_prefix('|')?.strip_suffix('|')?.trim_end()))
            .collect()
    }

    #[track_caller]
    #[cfg(target_os = "linux")]
    fn assert_quiet(&self) {
        assert!(
            self.succeeded && self.out.is_empty() && self.err.is_empty(),
            "{self:?}"
        );
    }

    #[track_caller]
    fn assert_fails_with(&self, words: &str) {
        assert!(
            !self.succeeded && self.err.lines().count() == 1 && self.err.contains(words),
            "{self:?}"
        );
    }
}
