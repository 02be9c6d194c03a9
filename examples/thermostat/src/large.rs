//! The menu with 30 more rows, of four integer types, which shows what a long one costs.

use crate::settings::{MODES, Mode, SETUP, Settings};
use lcd_backpack_ui::{field, pages};

/// The values of those rows.
#[derive(Debug)]
pub struct More {
    levels: [u8; 7],
    offsets: [i16; 6],
    times: [u16; 6],
    totals: [u32; 6],
}

impl More {
    #[inline(always)]
    pub const fn zeros() -> Self {
        Self {
            levels: [0; 7],
            offsets: [0; 6],
            times: [0; 6],
            totals: [0; 6],
        }
    }
}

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
        Number::<u8>::new("Day temp", field!(Settings.more.levels[0]), 0..=100).unit("s").id("day-temp"),
        Number::<i16>::new("Night temp", field!(Settings.more.offsets[0]), 0..=101).unit("s").id("night-temp"),
        Number::<u16>::new("Away temp", field!(Settings.more.times[0]), 0..=102).unit("s").id("away-temp"),
        Number::<u32>::new("Frost limit", field!(Settings.more.totals[0]), 0..=103).unit("s").id("frost-limit"),
        Number::<u8>::new("Hysteresis", field!(Settings.more.levels[1]), 0..=104).unit("s").id("hysteresis"),
    ];
    static GROUP_2: Page<Settings> = [
        Number::<i16>::new("Min run time", field!(Settings.more.offsets[1]), 0..=105).unit("s").id("min-run-time"),
        Number::<u16>::new("Min off time", field!(Settings.more.times[1]), 0..=106).unit("s").id("min-off-time"),
        Number::<u32>::new("Pump overrun", field!(Settings.more.totals[1]), 0..=107).unit("s").id("pump-overrun"),
        Number::<u8>::new("Fan delay", field!(Settings.more.levels[2]), 0..=108).unit("s").id("fan-delay"),
        Number::<i16>::new("Boost time", field!(Settings.more.offsets[2]), 0..=109).unit("s").id("boost-time"),
    ];
    static GROUP_3: Page<Settings> = [
        Number::<u16>::new("Sensor offset", field!(Settings.more.times[2]), 0..=110).unit("s").id("sensor-offset"),
        Number::<u32>::new("Floor limit", field!(Settings.more.totals[2]), 0..=111).unit("s").id("floor-limit"),
        Number::<u8>::new("Supply max", field!(Settings.more.levels[3]), 0..=112).unit("s").id("supply-max"),
        Number::<i16>::new("Supply min", field!(Settings.more.offsets[3]), 0..=113).unit("s").id("supply-min"),
        Number::<u16>::new("Curve slope", field!(Settings.more.times[3]), 0..=114).unit("s").id("curve-slope"),
    ];
    static GROUP_4: Page<Settings> = [
        Number::<u32>::new("Curve shift", field!(Settings.more.totals[3]), 0..=115).unit("s").id("curve-shift"),
        Number::<u8>::new("Valve time", field!(Settings.more.levels[4]), 0..=116).unit("s").id("valve-time"),
        Number::<i16>::new("Dead band", field!(Settings.more.offsets[4]), 0..=117).unit("s").id("dead-band"),
        Number::<u16>::new("Alarm high", field!(Settings.more.times[4]), 0..=118).unit("s").id("alarm-high"),
        Number::<u32>::new("Alarm low", field!(Settings.more.totals[4]), 0..=119).unit("s").id("alarm-low"),
    ];
    static GROUP_5: Page<Settings> = [
        Number::<u8>::new("Contrast", field!(Settings.more.levels[5]), 0..=120).unit("s").id("contrast"),
        Number::<i16>::new("Dim after", field!(Settings.more.offsets[5]), 0..=121).unit("s").id("dim-after"),
        Number::<u16>::new("Bus address", field!(Settings.more.times[5]), 0..=122).unit("s").id("bus-address"),
        Number::<u32>::new("Log period", field!(Settings.more.totals[5]), 0..=123).unit("s").id("log-period"),
        Number::<u8>::new("Service days", field!(Settings.more.levels[6]), 0..=124).unit("s").id("service-days"),
    ];
}
