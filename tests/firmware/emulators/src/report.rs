//! The table of figures, each of which has a limit so that it cannot grow unseen.

use crate::uno::Uno;

#[derive(Default)]
pub struct Report {
    rows: Vec<String>,
    is_exceeded: bool,
}

impl Report {
    pub fn add(&mut self, what: &str, figure: u32, limit: u32) {
        let verdict = if figure > limit { " **exceeded**" } else { "" };
        self.rows
            .push(format!("| {what} | {figure} | {limit}{verdict} |"));
        self.is_exceeded |= figure > limit;
    }

    pub fn sizes(&mut self, name: &str, uno: &Uno, flash_limit: u32, ram_limit: u32) {
        let (data, stack) = uno.ram();
        self.add(&format!("{name}: flash"), uno.flash, flash_limit);
        self.add(
            &format!("{name}: RAM, {stack} of it stack"),
            data + stack,
            ram_limit,
        );
    }

    pub fn finish(self) {
        println!(
            "\n| Simulated, on an Uno unless stated | Figure | Limit |\n|---|---|---|\n{}",
            self.rows.join("\n")
        );
        assert!(!self.is_exceeded, "a figure has grown past its limit");
    }
}
