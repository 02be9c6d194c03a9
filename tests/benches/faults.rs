//! Prints how often, and how soon, `Screen` repairs each kind of fault.

use lcd_backpack::board::Board;
use lcd_backpack_tests::boards::{Pairing, Trial, on_every_board};
use lcd_backpack_tests::faults::{KINDS, sweep, sweep_board};

const SPARSE_SEQUENCES: u64 = 8;

/// Counts the faults that were not repaired in time.
struct Boards(u32);

impl Trial for Boards {
    fn run<B: Board, const CELLS: usize>(&mut self, board: Pairing<B, CELLS>) {
        let outcomes = KINDS
            .each_ref()
            .map(|kind| (kind.name, sweep_board(kind, &board, 1, 1)));
        let worst = |wanted: fn(&str) -> bool| {
            let times = outcomes.iter().filter(|(name, _)| wanted(name));
            times
                .map(|(_, outcome)| outcome.worst.as_secs_f64())
                .fold(0.0, f64::max)
        };
        let runs: u32 = outcomes.iter().map(|(_, outcome)| outcome.runs).sum();
        let repaired: u32 = outcomes.iter().map(|(_, outcome)| outcome.repaired).sum();
        println!(
            "| {} | {repaired} of {runs} | {:.2} s | {:.2} s |",
            board.name,
            worst(|name| name == "both reset" || name == "expander reset"),
            worst(|_| true)
        );
        // These change an OLED's number of lines, which only a read or a blink could mend.
        let excused = if board.name == "ws0010, with R/W grounded" {
            5
        } else {
            0
        };
        self.0 += (runs - repaired).saturating_sub(excused);
    }
}

fn main() {
    println!("Simulated, at 100 kHz, with a fault before every wire byte in turn.\n");
    println!(
        "| Fault | Limit | 16x2 repaired | Worst | 20x4 repaired | Worst |\n|---|---|---|---|---|---|"
    );
    let mut missed = 0;
    for kind in &KINDS {
        print!("| {} | {} s |", kind.name, kind.limit.as_secs());
        for size in [(16, 2), (20, 4)] {
            let outcome = sweep(kind, size, SPARSE_SEQUENCES, 1);
            print!(
                " {} of {} | {:.2} s |",
                outcome.repaired,
                outcome.runs,
                outcome.worst.as_secs_f64()
            );
            missed += outcome.runs - outcome.repaired;
        }
        println!();
    }
    println!("\n| Board | Repaired | Worst after a reset | Worst of all |\n|---|---|---|---|");
    let mut boards = Boards(0);
    on_every_board(&mut boards);
    assert_eq!(
        missed + boards.0,
        0,
        "some faults were not repaired in time"
    );
}
