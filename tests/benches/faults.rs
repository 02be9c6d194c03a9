//! Prints how often, and how soon, `Screen` repairs each kind of fault.

use lcd_backpack_tests::faults::{KINDS, sweep};

const SPARSE_SEQUENCES: u64 = 8;

fn main() {
    println!("Simulated, at 100 kHz, with a fault before every wire byte in turn.\n");
    println!(
        "| Fault | Limit | 16x2 repaired | Worst | 20x4 repaired | Worst |\n|---|---|---|---|---|---|"
    );
    let mut missed = 0;
    for kind in &KINDS {
        print!("| {} | {} s |", kind.name, kind.limit.as_secs());
        for size in [(16, 2), (20, 4)] {
            let outcome = sweep(kind, size, SPARSE_SEQUENCES);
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
    assert_eq!(missed, 0, "some faults were not repaired in time");
}
