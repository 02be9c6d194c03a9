//! A state and a table with every kind of row, and one from outside the crate.

use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Dictionary, Region, dictionary, field, pages};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Off,
    Heat,
    Cool,
    Unlisted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Start,
    Reset,
    Join(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zone {
    pub on: bool,
    pub minutes: [u8; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub target: i16,
    pub light: u8,
    pub huge: i128,
    pub mode: Mode,
    pub beep: bool,
    pub name: heapless::String<6>,
    pub time: [u8; 2],
    pub date: [u16; 3],
    pub ip: [u8; 4],
    pub networks: Vec<&'static str>,
    pub days: u8,
    pub zones: [Zone; 3],
    pub longest: u8,
    pub gain: f32,
    pub secret: heapless::String<64>,
    pub german: bool,
    /// A bit for each row that can be hidden or disabled.
    pub hidden: u8,
    pub disabled: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            target: 210,
            light: 5,
            huge: 0,
            mode: Mode::Heat,
            beep: false,
            name: "Zoë".try_into().unwrap(),
            time: [23, 59],
            date: [2028, 1, 31],
            ip: [192, 168, 100, 200],
            networks: vec!["Attic", "Barn", "Cellar"],
            days: 0b101,
            zones: [Zone {
                on: true,
                minutes: [5, 10],
            }; 3],
            longest: 60,
            gain: 1.5,
            secret: heapless::String::new(),
            german: false,
            hidden: 0,
            disabled: 0,
        }
    }
}

pub type Table = Page<Settings, Command>;

/// A page of these rows. A name in capitals stands for one of the rows that `rows!` lists.
macro_rules! table {
    ($($row:tt)*) => { rows!(Page [] $($row)*) };
}

/// The same for a dialog.
macro_rules! dialog {
    ($($row:tt)*) => { rows!(Dialog [] $($row)*) };
}

macro_rules! rows {
    ($sort:ident [$($done:tt)*]) => {{
        lcd_backpack_ui::pages! { static IT: $sort<Settings, Command> = [$($done)*]; }
        IT
    }};
    ($sort:ident [$($done:tt)*] TARGET $($rest:tt)*) => {
        rows!($sort [$($done)* Number::<i16>::new("Target", field!(Settings.target), 50..=300)
            .id("target").step(5).decimals(1).unit("°C").when(|s| s.hidden & 1 == 0)] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] LIGHT $($rest:tt)*) => {
        rows!($sort [$($done)* Number::<u8>::new("Display lights", field!(Settings.light), 0..=9)
            .id("light").wrap().preview().when(|s| s.hidden & 2 == 0).enabled_when(|s| s.disabled & 2 == 0)] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] HUGE $($rest:tt)*) => {
        rows!($sort [$($done)* Number::<i128>::new("Huge", field!(Settings.huge), i128::MIN..=i128::MAX).id("huge").accelerate()] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] MODE $($rest:tt)*) => {
        rows!($sort [$($done)* Choice::<Mode>::new("Mode", field!(Settings.mode), MODES).id("mode")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] BEEP $($rest:tt)*) => {
        rows!($sort [$($done)* Toggle::new("Beep", field!(Settings.beep)).id("beep").enabled_when(|s| s.disabled & 4 == 0)] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] NAME $($rest:tt)*) => {
        rows!($sort [$($done)* TextInput::<6>::new("Name", field!(Settings.name)).id("name")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] TIME $($rest:tt)*) => {
        rows!($sort [$($done)* Fields::<u8, 2>::time("Time", field!(Settings.time)).id("time")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] DATE $($rest:tt)*) => {
        rows!($sort [$($done)* Fields::<u16, 3>::date("Date", field!(Settings.date)).id("date")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] IP $($rest:tt)*) => {
        rows!($sort [$($done)* Fields::<u8, 4>::ipv4("IP", field!(Settings.ip)).id("ip")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] LIVE $($rest:tt)*) => {
        rows!($sort [$($done)* Value::new("Live", |s, out| _ = out.print(s.huge))] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] NETWORKS $($rest:tt)*) => {
        rows!($sort [$($done)* List::new("Wi-Fi", |s, index| s.networks.get(index).copied(), Command::Join)] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] START $($rest:tt)*) => {
        rows!($sort [$($done)* Action::new("Start", Command::Start).when(|s| s.hidden & 8 == 0)] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] RESET $($rest:tt)*) => {
        rows!($sort [$($done)* Action::new("Reset", Command::Reset).confirm()] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] SERVICE $($rest:tt)*) => {
        rows!($sort [$($done)* Locked::new("Service", |_| 191, table![BEEP])] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] ABOUT $($rest:tt)*) => {
        rows!($sort [$($done)* Message::new("A long message that needs several rows").label("About")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] DAYS $($rest:tt)*) => {
        rows!($sort [$($done)* Custom::<Days>::new("Days", field!(Settings.days), Days).id("days")] $($rest)*)
    };
    ($sort:ident [$($done:tt)*] $other:tt $($rest:tt)*) => { rows!($sort [$($done)* $other] $($rest)*) };
}

pub const MODES: &[(Mode, &str)] = &[
    (Mode::Off, "Off"),
    (Mode::Heat, "Heat"),
    (Mode::Cool, "Cool"),
];

/// Three flags in a byte, as a kind of a user's own.
#[derive(Clone, Copy)]
pub struct Days;

impl<S> Kind<S> for Days {
    type Value = u8;

    fn limit(&self, days: u8, _: Context<'_, S>) -> u8 {
        days.min(7)
    }
}

impl<S> Editor<S> for Days {
    type State = ();

    fn show(&self, days: &u8, _: Context<'_, S>, out: &mut Region<'_>) {
        for (day, letter) in "MTW".chars().enumerate() {
            out.put(if days >> day & 1 == 1 { letter } else { '-' });
        }
    }

    fn press(&self, days: &mut u8, _: &mut (), press: Press, _: Context<'_, S>) -> Reply {
        *days = days.wrapping_add_signed(press.key().value_step()) % 8;
        press.usual_reply()
    }
}

pub static EVERYTHING: Table = table![
    TARGET,
    LIGHT,
    START,
    RESET,
    Submenu::new(
        "Setup",
        table![
            MODE,
            BEEP,
            NAME,
            Submenu::new("Clock", table![TIME, DATE]),
            HUGE
        ]
    )
    .when(|s| s.hidden & 16 == 0),
    Submenu::new("Net", table![IP, NETWORKS, LIVE]).enabled_when(|s| s.disabled & 32 == 0),
    Submenu::new("Empty", table![]),
    Submenu::new("Maybe", table![START]),
    SERVICE,
    ABOUT,
    DAYS,
];

pub static GERMAN: Dictionary = dictionary! {
    "Top" => "Oben", "Water" => "Wasser", "Zone" => "Beet", "Off" => "Aus", "On" => "Ein", "m" => "Min",
    "Heat" => "Heizen", "Back" => "Retour", "Yes" => "Ja", "Too hot" => "Zu warm",
};

pub fn words(settings: &Settings) -> Dictionary {
    if settings.german {
        GERMAN
    } else {
        Dictionary::NONE
    }
}

pages! {
    pub static GARDEN: Page<Settings, Command> = [
        Row::new("Water"),
        Repeat::new("Zone", field!(Settings.zones), ZONE).id("zone").when_at(|s, [zone, ..]| s.hidden & 64 == 0 || zone != 1),
        Number::<u8>::new("Most", field!(Settings.longest), 1..=99).id("longest").unit("m"),
        Row::new("Other"),
        Toggle::new("German", field!(Settings.german)).id("german"),
        Number::<f32>::new("Gain", field!(Settings.gain), -5.0..=5.0).id("gain").step(0.1).preview(),
        TextInput::<64>::new("Secret", field!(Settings.secret)).id("secret").ascii().masked(),
        Wizard::new("Guide", GUIDE).id("guide"),
        Locked::new("Admin", |_| 191, table![DAYS, Submenu::new("Deep", table![TARGET]).id("deep")]).id("admin"),
        Submenu::new("The rest", EVERYTHING),
        Row::new("End"),
    ];
    static ZONE: Page<Settings, Command> = [
        Toggle::new("Used", field!(Settings.zones[_].on)).id("on"),
        Repeat::new("Run", field!(Settings.zones[_].minutes), RUN).enabled_when_at(|s, [zone, ..]| s.zones[zone].on),
        Value::at("Sum", |s, [zone, ..], out| _ = out.print(s.zones[zone].minutes.iter().sum::<u8>())),
    ];
    static RUN: Page<Settings, Command> = [
        Number::<u8>::new("For", field!(Settings.zones[_].minutes[_]), 0..=99).id("run").unit("m").range_with(|s| 0..=s.longest),
    ];
    static GUIDE: Page<Settings, Command> = [
        Message::new("Hi"),
        Choice::<Mode>::new("Mode", field!(Settings.mode), &[(Mode::Off, "Off"), (Mode::Heat, "Heat")]),
        Toggle::new("Beep", field!(Settings.beep)),
        Fields::<u8, 2>::time("Time", field!(Settings.time)),
        TextInput::<6>::new("Name", field!(Settings.name)),
    ];
    pub static HOT: Dialog<Settings, Command> = [Message::new("Too hot")];
    pub static DRY: Dialog<Settings, Command> = [Message::new("Too dry")];
    pub static ASK: Dialog<Settings, Command> = [Action::new("Reset", Command::Reset).confirm()];
}
