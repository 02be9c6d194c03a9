//! What is done to the thermostat on an Uno, whichever HAL it has.

use crate::uno::Uno;
use lcd_backpack_sim::Fault;

/// Goes through every row that the small thermostat has, three faults and the timeout.
pub fn small(image: &str) -> Uno {
    let uno = Uno::load(image);
    let shows = |rows: &[&str]| uno.module.assert_shows(rows);
    uno.run(600, 0);
    shows(&["18.5°C ████▊", "Heating up to ta"]);
    uno.run(750, 0);
    shows(&["18.6°C ████▊", "eating up to tar"]);
    uno.press("E");
    shows(&[">Target  21.0°C", " Mode      Heat▒"]);
    uno.press("EU");
    shows(&["Target", "        [21.5°C]"]);
    uno.run(950, 4);
    uno.press("EDEU");
    shows(&["Mode", "          [Cool]"]);
    uno.press("E");
    shows(&[" Target  24.5°C", ">Mode      Cool▒"]);
    uno.press("DEEDEU");
    shows(&["Factory reset", "           [Yes]"]);
    uno.press("EBUU");
    let menu = [">Target  21.0°C", " Mode      Heat▒"];
    shows(&menu);
    for fault in [Fault::PowerCycle, Fault::ExtraPulse, Fault::Nack] {
        uno.module.inject(fault);
        uno.run(1000, 0);
        uno.module.glass().assert_text(&menu);
    }
    uno.run(30_000, 0);
    assert!(
        uno.module.glass().text()[0].starts_with("21.0°C █████"),
        "the menu should have timed out"
    );
    uno
}

pub fn large(image: &str) -> Uno {
    let uno = small(image);
    uno.press("EDDDDDDDEDDDDEUUE");
    uno.module
        .glass()
        .assert_text(&[" Log period  0s▒", ">Service da▒ 2s▒"]);
    uno
}

/// The milliseconds from a reset to the home screen.
pub fn start_up_ms(uno: &Uno) -> u32 {
    uno.module.inject(Fault::PowerCycle);
    uno.reset();
    let shows_home = |_: &u32| {
        uno.run(1, 0);
        uno.module.glass().text()[0].contains("°C")
    };
    (1..5000).find(shows_home).expect("it should have started")
}
