//! The thermostat with 25 more rows, which shows what a long menu costs.

use lcd_backpack::{Color, Frame};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Bar, Fixed, Key, Marquee, Phrase, field, pages, phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Off,
    Heat,
    Cool,
}

/// What the menu edits.
#[derive(Debug)]
pub struct Settings {
    target: i16,
    mode: Mode,
    eco: bool,
    times: [i16; 25],
}

/// A `const` in its place would be kept in RAM, and copied.
#[inline(always)]
const fn defaults() -> Settings {
    Settings {
        target: 210,
        mode: Mode::Heat,
        eco: false,
        times: [0; 25],
    }
}

pages! {
    /// The top page.
    pub static MENU: Page<Settings> = [
        Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .step(5).decimals(1).unit("°C").id("target"),
        Choice::<Mode>::new("Mode", field!(Settings.mode), &[
            (Mode::Off, "Off"), (Mode::Heat, "Heat"), (Mode::Cool, "Cool"),
        ]).id("mode"),
        Submenu::new("Setup", SETUP),
        Submenu::new("Group 1", GROUP_1),
        Submenu::new("Group 2", GROUP_2),
        Submenu::new("Group 3", GROUP_3),
        Submenu::new("Group 4", GROUP_4),
        Submenu::new("Group 5", GROUP_5),
    ];
    static SETUP: Page<Settings> = [
        Toggle::new("Eco", field!(Settings.eco)).when(|s| s.mode != Mode::Off).id("eco"),
        Action::new("Factory reset", ()).confirm(),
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

/// The panel. Temperatures are in tenths of a degree.
#[derive(Debug)]
pub struct Thermostat {
    /// For a store to load and save.
    pub settings: Settings,
    /// For a store to learn of commits.
    pub menu: Menu<Settings>,
    room: i16,
    second: u8,
}

impl Thermostat {
    /// A chilly room, with the heating on. A `const` in its place would be kept in RAM, and copied.
    #[inline(always)]
    pub const fn chilly() -> Self {
        Self {
            settings: defaults(),
            menu: Menu::new(MENU).back_row("Back"),
            room: 185,
            second: 0,
        }
    }

    /// Takes a key, if there is one, and the time. Returns what the menu had to say.
    pub fn update(&mut self, key: Option<Key>, now: u32) -> Option<Event<()>> {
        let event = self.menu.update(&mut self.settings, key, now);
        if let Some(Event::Command(())) = event {
            self.settings = defaults();
        }
        // In place of a sensor, the room follows the demand by a tenth every second or so.
        if core::mem::replace(&mut self.second, (now >> 10) as u8) != self.second {
            self.room += self.demand().signum();
        }
        event
    }

    /// Draws the home screen, or the menu. Returns the colour for the backlight.
    pub fn draw(&mut self, frame: &Frame, now: u32) -> Color {
        let (color, status) = match self.demand() {
            1.. => (Color::RED, phrase!("Heating up to target")),
            0 => (Color::GREEN, phrase!("Idle. Press Enter to set")),
            _ => (Color::BLUE, phrase!("Cooling to the target")),
        };
        self.menu.draw(&self.settings, frame.area(), now);
        if !self.menu.is_open() {
            self.draw_home(frame, status, now);
        }
        color
    }

    #[inline(never)] // Or its stack would lie under the menu's.
    fn draw_home(&self, frame: &Frame, status: Phrase<'_>, now: u32) {
        let (top, room) = (frame.row(0), self.room);
        top.left(6).draw(Fixed::tenths(room).unit("°C"));
        top.columns(7, u8::MAX).draw(Bar::new(room, 50..=300));
        frame.row(1).draw(Marquee::phrase(status, now));
    }

    fn demand(&self) -> i16 {
        let gap = self.settings.target - self.room;
        let slack = if self.settings.eco { 20 } else { 0 };
        match self.settings.mode {
            Mode::Off => 0,
            Mode::Heat => (gap - slack).max(0),
            Mode::Cool => (gap + slack).min(0),
        }
    }
}
