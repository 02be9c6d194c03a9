//! An emulated Pico with the simulated module on its bus. `pico/pico.mjs` is the other end.

use crate::IMAGES;
use lcd_backpack_sim::{Ack, Bus, Device, Module, Spec};
use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/pico/pico.mjs");
const ADDRESS: u64 = 0x27;

pub struct Pico {
    pub module: Module,
    bus: Bus,
    to_emulator: ChildStdin,
    from_emulator: BufReader<ChildStdout>,
}

impl Pico {
    pub fn load(name: &str) -> Self {
        let mut node = Command::new("node");
        node.args([SCRIPT, &format!("{IMAGES}/pico-{name}.bin")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let (mut node, bus) = (node.spawn().expect("node should be installed"), Bus::new());
        Self {
            module: bus.add_module(Spec::new(16, 2)),
            bus,
            to_emulator: node.stdin.take().unwrap(),
            from_emulator: BufReader::new(node.stdout.take().unwrap()),
        }
    }

    /// As the reset button does: the flash is kept.
    pub fn reset(&mut self) {
        self.say("reset");
    }

    /// Runs for a time, with these GPIO pins held low.
    pub fn run(&mut self, ms: u32, grounded: u32) {
        self.say(&format!("run {ms} {grounded}"));
        loop {
            let mut line = String::new();
            self.from_emulator.read_line(&mut line).unwrap();
            let [event, ns, byte] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                panic!("the emulator has stopped")
            };
            let (ns, byte): (u64, u64) = (ns.parse().unwrap(), byte.parse().unwrap());
            self.bus
                .advance(Duration::from_nanos(ns).saturating_sub(self.bus.now()));
            let answer = match event {
                "select" => u8::from(byte == ADDRESS && self.module.select() == Ack::Yes),
                "write" => u8::from(self.module.write(byte as u8) == Ack::Yes),
                "read" => self.module.read(),
                _ => return,
            };
            self.say(&answer.to_string());
        }
    }

    fn say(&mut self, line: &str) {
        self.to_emulator
            .write_all(format!("{line}\n").as_bytes())
            .expect("the emulator should be running");
    }
}
