//! Ten years of each use that keeps changing a setting, second by second on a virtual clock.

use lcd_backpack_tests::wear::{Chip, USES, Unit};

const TEN_YEARS: u32 = 3653 * 24 * 3600;

fn main() {
    println!(
        "| In ten years | Writes of a byte of EEPROM | Erases of one of two pages of flash |\n|---|---|---|"
    );
    let mut is_within = true;
    for (name, each) in USES {
        let [eeprom, flash] = std::thread::scope(|scope| {
            let run = |chip: Chip| {
                scope.spawn(move || {
                    let mut unit = Unit::new(chip);
                    unit.run(TEN_YEARS, each);
                    (unit.wear(), chip.endurance())
                })
            };
            [Chip::Eeprom, Chip::Flash]
                .map(run)
                .map(|run| run.join().unwrap())
        });
        println!("| {name} | {} | {} |", eeprom.0, flash.0);
        is_within &= eeprom.0 <= eeprom.1 && flash.0 <= flash.1;
    }
    assert!(is_within, "a memory has worn out");
}
