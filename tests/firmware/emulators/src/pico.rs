//! An emulated Pico with the simulated module on its bus. `pico/pico.mjs` is the other end.

use crate::IMAGES;
use lcd_backpack_sim::{Ack, Bus, Device, Module, Spec};
use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/pico/pico.mjs");
const ADDRESS: u64 = 0x27;
const SENSOR: u64 = 0x48;
const HELD: u8 = 2;

pub struct Pico {
    pub module: Module,
    /// What an LM75 on the bus reads, in whole degrees.
    pub sensor: Option<u8>,
    pub is_lit: bool,
    /// The bytes that the sensor has yet to send, while it is addressed.
    from_sensor: Option<Vec<u8>>,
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
            sensor: None,
            is_lit: false,
            from_sensor: None,
            to_emulator: node.stdin.take().unwrap(),
            from_emulator: BufReader::new(node.stdout.take().unwrap()),
        }
    }

    /// As the reset button does: the flash is kept.
    pub fn reset(&mut self) {
        self.say("reset");
    }

    /// Runs for a time, with these GPIO pins held low. Returns how often the chip woke from a sleep.
    pub fn run(&mut self, ms: u32, grounded: u32) -> u32 {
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
            if event == "select" {
                self.from_sensor = self
                    .sensor
                    .filter(|_| byte == SENSOR)
                    .map(|degrees| vec![0, degrees]);
            }
            let answer = match (event, &mut self.from_sensor) {
                ("select", _) if self.module.holds_sda() => HELD,
                ("select" | "write", Some(_)) => 1,
                ("read", Some(bytes)) => bytes.pop().unwrap_or(0xFF),
                ("select", _) => u8::from(byte == ADDRESS && self.module.select() == Ack::Yes),
                ("write", _) => u8::from(self.module.write(byte as u8) == Ack::Yes),
                ("read", _) => self.module.read(),
                ("done", _) => return byte as u32,
                _ => {
                    match event {
                        "clock" => self.module.clock(),
                        "led" => self.is_lit = byte == 1,
                        _ => {}
                    }
                    self.module.holds_sda().into()
                }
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
