//! Processor, memory and load, from `/proc`.

use lcd_backpack::Frame;
use lcd_backpack_ui::{Bar, Fixed, Key, Panel, Sparkline};
use std::collections::VecDeque;
use std::{fs, io};

const SAMPLE_MS: u32 = 1000;
const HISTORY: usize = 80;

/// A system monitor. Up and Down scroll its four rows on a smaller display.
#[derive(Debug, Default)]
pub struct Monitor {
    has_failed: bool,
    /// Busy and total jiffies at the last sample.
    jiffies: (u64, u64),
    sampled: u32,
    cpu: VecDeque<u64>,
    memory: u64,
    load: String,
    first: u8,
}

fn numbers(line: &str) -> impl Iterator<Item = u64> {
    line.split_whitespace().filter_map(|word| word.parse().ok())
}

/// Busy and total jiffies. Guest time is already part of user time, so it is left out.
fn jiffies(stat: &str) -> (u64, u64) {
    let times: Vec<u64> = numbers(stat.lines().next().unwrap_or("")).take(8).collect();
    let (total, idle): (u64, u64) = (times.iter().sum(), times.iter().skip(3).take(2).sum());
    (total - idle, total)
}

fn memory_used(meminfo: &str) -> u64 {
    let field = |name| {
        meminfo
            .lines()
            .find_map(|line| numbers(line.strip_prefix(name)?).next())
            .unwrap_or(0)
    };
    percent(
        field("MemTotal:").saturating_sub(field("MemAvailable:")),
        field("MemTotal:"),
    )
}

fn percent(part: u64, whole: u64) -> u64 {
    (100 * part).checked_div(whole).unwrap_or(0)
}

impl Monitor {
    /// Takes the first sample, which is the average since boot.
    pub fn new() -> io::Result<Self> {
        let mut monitor = Self::default();
        monitor.sample()?;
        Ok(monitor)
    }

    fn sample(&mut self) -> io::Result<()> {
        let (busy, total) = jiffies(&fs::read_to_string("/proc/stat")?);
        let before = std::mem::replace(&mut self.jiffies, (busy, total));
        if self.cpu.len() == HISTORY {
            self.cpu.pop_front();
        }
        self.cpu.push_back(percent(
            busy.saturating_sub(before.0),
            total.saturating_sub(before.1),
        ));
        self.memory = memory_used(&fs::read_to_string("/proc/meminfo")?);
        self.load = fs::read_to_string("/proc/loadavg")?
            .split(' ')
            .take(2)
            .collect::<Vec<_>>()
            .join(" ");
        Ok(())
    }
}

impl Panel for Monitor {
    fn update(&mut self, key: Option<Key>, now: u32) {
        if now.wrapping_sub(self.sampled) >= SAMPLE_MS {
            self.sampled = now;
            self.has_failed = self.sample().is_err();
        }
        self.first = self
            .first
            .saturating_add_signed(key.map_or(0, Key::list_step));
    }

    fn draw(&mut self, frame: &Frame, _: u32) {
        if self.has_failed {
            return frame.area().draw("No /proc");
        }
        self.first = self.first.min(4 - frame.area().height());
        let row = |number: u8| frame.row(number.wrapping_sub(self.first));
        let cpu = self.cpu.back().copied().unwrap_or(0);
        for (number, name, value) in [(0, "CPU", cpu), (1, "Mem", self.memory)] {
            row(number)
                .write(name)
                .print(Fixed::whole(value).width(3).unit("%"));
            row(number)
                .columns(8, u8::MAX)
                .draw(Bar::new(value, 0..=100));
        }
        row(2).write("Load ").write(&self.load);
        row(3).draw(Sparkline::new(&self.cpu, 0..=100));
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn proc_files_are_read_as_the_kernel_writes_them() {
        assert_eq!(
            super::jiffies("cpu  10 1 4 80 5 0 0 0 7 0\ncpu0 1 1 1 1\n"),
            (15, 100)
        );
        let meminfo = "MemTotal:  2000 kB\nMemFree:  100 kB\nMemAvailable:  1500 kB\n";
        assert_eq!(super::memory_used(meminfo), 25);
    }
}
