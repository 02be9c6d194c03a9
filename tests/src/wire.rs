//! What updates cost on a 16x2 module at 100 kHz, and what checks cost.

use crate::Rig;
use lcd_backpack::Checks;
use lcd_backpack_sim::Spec;

/// Wire bytes, address bytes included.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Every cell changed.
    pub whole_frame: u64,
    /// The dearest of the 32 single cells.
    pub one_cell: u64,
    /// No cell changed.
    pub unchanged: u64,
}

/// Measures them, and checks the glass after each update.
pub fn costs(checks: Checks) -> Costs {
    let mut rig = Rig::new(Spec::new(16, 2), Rig::config(16, 2).checks(checks));
    let mut cells = [b'a'; 32];
    let mut update = |cells: &[u8; 32]| {
        let rows = [&cells[..16], &cells[16..]].map(|row| str::from_utf8(row).unwrap());
        rig.write(&rows.join("\n"));
        // With the clock held still, no check falls due after the first.
        let cost = rig.cost(|rig| rig.screen.flush(0).unwrap());
        rig.module.assert_shows(&rows);
        cost.bytes()
    };
    update(&cells);
    cells.fill(b'b');
    let whole_frame = update(&cells);
    let unchanged = update(&cells);
    // Backward, so that the address counter is never in the right place already.
    let one_cell = (0..32).rev().map(|index| {
        cells[index] = b'c';
        update(&cells)
    });
    Costs {
        whole_frame,
        one_cell: one_cell.max().unwrap(),
        unchanged,
    }
}

/// The share of the bus, in percent, that checks take over an idle minute with eight glyphs showing.
pub fn idle_load(mut rig: Rig) -> f64 {
    rig.show("éàçøåžłő");
    let start = rig.bus.now();
    let traffic = rig.cost(|rig| rig.run(std::time::Duration::from_secs(60)));
    assert_eq!(rig.screen.health().repairs(), 0);
    assert_eq!(rig.module.violations(), []);
    100.0 * traffic.time().as_secs_f64() / (rig.bus.now() - start).as_secs_f64()
}
