//! The menu with 30 more rows, which shows what a long one costs.

use crate::settings::{MODES, Mode, SETUP, Settings};
use lcd_backpack_ui::{field, pages};

pages! {
    /// The top page.
    pub static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
        Choice::<Mode>::new("Mode", field!(Settings.mode), MODES).id("mode"),
        Submenu::new("Setup", SETUP),
        Submenu::new("Group 1", GROUP_1),
        Submenu::new("Group 2", GROUP_2),
        Submenu::new("Group 3", GROUP_3),
        Submenu::new("Group 4", GROUP_4),
        Submenu::new("Group 5", GROUP_5),
    ];
    static GROUP_1: Page<Settings> = [
        Number::<i16>::new("Day temp", field!(Settings.times[0]), 0..=100).unit("s").id("day-temp"),
        Number::<i16>::new("Night temp", field!(Settings.times[1]), 0..=101).unit("s").id("night-temp"),
        Number::<i16>::new("Away temp", field!(Settings.times[2]), 0..=102).unit("s").id("away-temp"),
        Number::<i16>::new("Frost limit", field!(Settings.times[3]), 0..=103).unit("s").id("frost-limit"),
        Number::<i16>::new("Hysteresis", field!(Settings.times[4]), 0..=104).unit("s").id("hysteresis"),
    ];
    static GROUP_2: Page<Settings> = [
        Number::<i16>::new("Min run time", field!(Settings.times[5]), 0..=105).unit("s").id("min-run-time"),
        Number::<i16>::new("Min off time", field!(Settings.times[6]), 0..=106).unit("s").id("min-off-time"),
        Number::<i16>::new("Pump overrun", field!(Settings.times[7]), 0..=107).unit("s").id("pump-overrun"),
        Number::<i16>::new("Fan delay", field!(Settings.times[8]), 0..=108).unit("s").id("fan-delay"),
        Number::<i16>::new("Boost time", field!(Settings.times[9]), 0..=109).unit("s").id("boost-time"),
    ];
    static GROUP_3: Page<Settings> = [
        Number::<i16>::new("Sensor offset", field!(Settings.times[10]), 0..=110).unit("s").id("sensor-offset"),
        Number::<i16>::new("Floor limit", field!(Settings.times[11]), 0..=111).unit("s").id("floor-limit"),
        Number::<i16>::new("Supply max", field!(Settings.times[12]), 0..=112).unit("s").id("supply-max"),
        Number::<i16>::new("Supply min", field!(Settings.times[13]), 0..=113).unit("s").id("supply-min"),
        Number::<i16>::new("Curve slope", field!(Settings.times[14]), 0..=114).unit("s").id("curve-slope"),
    ];
    static GROUP_4: Page<Settings> = [
        Number::<i16>::new("Curve shift", field!(Settings.times[15]), 0..=115).unit("s").id("curve-shift"),
        Number::<i16>::new("Valve time", field!(Settings.times[16]), 0..=116).unit("s").id("valve-time"),
        Number::<i16>::new("Dead band", field!(Settings.times[17]), 0..=117).unit("s").id("dead-band"),
        Number::<i16>::new("Alarm high", field!(Settings.times[18]), 0..=118).unit("s").id("alarm-high"),
        Number::<i16>::new("Alarm low", field!(Settings.times[19]), 0..=119).unit("s").id("alarm-low"),
    ];
    static GROUP_5: Page<Settings> = [
        Number::<i16>::new("Contrast", field!(Settings.times[20]), 0..=120).unit("s").id("contrast"),
        Number::<i16>::new("Dim after", field!(Settings.times[21]), 0..=121).unit("s").id("dim-after"),
        Number::<i16>::new("Bus address", field!(Settings.times[22]), 0..=122).unit("s").id("bus-address"),
        Number::<i16>::new("Log period", field!(Settings.times[23]), 0..=123).unit("s").id("log-period"),
        Number::<i16>::new("Service days", field!(Settings.times[24]), 0..=124).unit("s").id("service-days"),
    ];
}
