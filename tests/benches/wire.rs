//! Prints what updates and checks cost on the simulated wire.

use lcd_backpack::Checks;
use lcd_backpack_tests::{Rig, wire};

fn main() {
    println!("Simulated 16x2 at 100 kHz. Wire bytes, address bytes included.\n");
    println!("| Checks | Whole frame | Dearest single cell | Unchanged frame |\n|---|---|---|---|");
    for checks in [Checks::Off, Checks::On] {
        let costs = wire::costs(checks);
        println!(
            "| {checks:?} | {} | {} | {} |",
            costs.whole_frame, costs.one_cell, costs.unchanged
        );
    }
    println!();
    for (columns, rows) in [(16, 2), (20, 4)] {
        let load = wire::idle_load(Rig::sized(columns, rows));
        println!("Checks take {load:.2}% of the bus on an idle {columns}x{rows}.");
    }
}
