//! When a store saves what a console or the program changes.

use lcd_backpack_tests::sample;
use lcd_backpack_tests::wear::{Chip, USES, Unit};

const HOUR: u32 = 3600;
const DAY: u32 = 24 * HOUR;
const CHIPS: [Chip; 2] = [Chip::Eeprom, Chip::Flash];

#[test]
fn what_keeps_changing_is_saved_at_a_rate_that_lasts_ten_years_and_holds_nothing_back() {
    let cases = CHIPS.map(|chip| USES.map(|each| (chip, each)));
    for (chip, (name, each)) in sample(cases.into_iter().flatten()) {
        let mut unit = Unit::new(chip);
        unit.run(4 * DAY, each);
        let before = unit.wear();
        unit.run(8 * DAY, each);
        // A page's erases come in whole numbers.
        let allowed = chip.endurance() * 8 / 3653 + 1;
        assert!(
            unit.wear() - before <= allowed,
            "{name} on {chip:?}: {}",
            unit.wear() - before
        );

        for code in 1..=20 {
            unit.state.code = code;
            unit.run(5, each);
            assert_eq!(unit.saved().code, code, "{name} on {chip:?}");
            unit.run(600, each);
        }
    }
}

#[test]
fn a_change_every_ten_minutes_is_safe_in_seconds_for_a_day_beside_a_counter() {
    let count = |unit: &mut Unit| unit.state.count = unit.seconds;
    for mut unit in CHIPS.map(Unit::new) {
        for code in 1..=144 {
            unit.state.code = code;
            unit.run(5, count);
            assert_eq!(unit.saved().code, code);
            unit.run(595, count);
        }
    }
}

#[test]
fn a_burst_of_changes_is_saved_once_it_ends() {
    for mut unit in CHIPS.map(Unit::new) {
        unit.run(DAY, |_| {});
        unit.run(100, |unit| unit.state.code += 1);
        unit.run(5, |_| {});
        assert_eq!(unit.saved().code, 100);
        // With pauses between them it takes longer to be sure.
        unit.run(1000, |unit| {
            unit.state.code += u16::from(unit.seconds % 10 == 0)
        });
        unit.run(300, |_| {});
        assert_eq!(unit.saved().code, 200);
    }
}

#[test]
fn a_cut_loses_less_than_half_of_a_short_run_and_at_most_an_hour_of_a_long_one() {
    for seconds_per_count in [1, 10, 60] {
        let mut unit = Unit::new(Chip::Eeprom);
        while unit.seconds < 8 * HOUR {
            unit.state.count = unit.seconds / seconds_per_count;
            unit.tick();
            let lost = (unit.state.count - unit.saved().count) * seconds_per_count;
            assert!(
                unit.seconds < 130 || (2 * lost < unit.seconds && lost <= HOUR),
                "{lost} of {}",
                unit.seconds
            );
        }
    }
}
