//! A state and a table with every kind of item, and one from outside the crate.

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
pub type Entry = &'static dyn Item<Settings, Command>;

pub const TARGET: Entry = &Number::new("Target", field!(Settings.target), 50..=300)
    .id("target")
    .step(5)
    .decimals(1)
    .unit("°C")
    .when(|s| s.hidden & 1 == 0);
pub const LIGHT: Entry = &Number::new("Display lights", field!(Settings.light), 0..=9)
    .id("light")
    .wrap()
    .preview()
    .when(|s| s.hidden & 2 == 0)
    .enabled_when(|s| s.disabled & 2 == 0);
pub const HUGE: Entry = &Number::new("Huge", field!(Settings.huge), i128::MIN..=i128::MAX)
    .id("huge")
    .accelerate();
pub const MODE: Entry = &Choice::new(
    "Mode",
    field!(Settings.mode),
    &[
        (Mode::Off, "Off"),
        (Mode::Heat, "Heat"),
        (Mode::Cool, "Cool"),
    ],
)
.id("mode");
pub const BEEP: Entry = &Toggle::new("Beep", field!(Settings.beep))
    .id("beep")
    .enabled_when(|s| s.disabled & 4 == 0);
pub const NAME: Entry = &TextInput::new("Name", field!(Settings.name)).id("name");
pub const TIME: Entry = &Fields::time("Time", field!(Settings.time)).id("time");
pub const DATE: Entry = &Fields::date("Date", field!(Settings.date)).id("date");
pub const IP: Entry = &Fields::ipv4("IP", field!(Settings.ip)).id("ip");
pub const LIVE: Entry = &Value::new("Live", |s: &Settings, out| {
    out.print(s.huge);
});
pub const NETWORKS: Entry = &List::new(
    "Wi-Fi",
    |s: &Settings, index| s.networks.get(index).copied(),
    Command::Join,
);
pub const START: Entry =
    &Action::new("Start", Command::Start).when(|s: &Settings| s.hidden & 8 == 0);
pub const RESET: Entry = &Action::new("Reset", Command::Reset).confirm();
pub const SERVICE: Entry = &Locked::new("Service", |_| 191, &[BEEP]);
pub const ABOUT: Entry = &Message::new("A long message that needs several rows").label("About");
pub const DAYS: Entry = &Days(Row::new("Days").id("days"));

/// Three flags in a byte, as an item of a user's own.
struct Days(Row<Settings>);

fn write_days(days: u8, out: &mut Region<'_>) {
    "MTW"
        .chars()
        .enumerate()
        .for_each(|(day, letter)| out.put(if days >> day & 1 == 1 { letter } else { '-' }));
}

impl Item<Settings, Command> for Days {
    fn row(&self) -> &Row<Settings> {
        &self.0
    }

    fn value(&self, state: &Settings, out: &mut Region<'_>) {
        write_days(state.days, out);
    }

    fn begin(&self, state: &Settings, draft: &mut Draft) -> Reply<Command> {
        draft.set(0, state.days);
        Reply::Edit
    }

    fn press(&self, _: &Settings, draft: &mut Draft, press: Press) -> Reply<Command> {
        draft.set(
            0,
            draft
                .get::<u8>(0)
                .wrapping_add_signed(press.key().value_step())
                % 8,
        );
        press.usual_reply()
    }

    fn draw(&self, _: &Settings, draft: &mut Draft, view: &View<'_>) {
        view.show(|out| write_days(draft.get(0), out));
    }

    fn store(&self, state: &mut Settings, draft: &Draft) -> Change {
        field!(Settings.days).set(state, draft.get(0))
    }
}

/// A page that holds itself, and so nests past any depth.
pub static ENDLESS: [Entry; 2] = [&Submenu::new("Deeper", &ENDLESS), BEEP];

pub static EVERYTHING: Table = &[
    TARGET,
    LIGHT,
    START,
    RESET,
    &Submenu::new(
        "Setup",
        &[
            MODE,
            BEEP,
            NAME,
            &Submenu::new("Clock", &[TIME, DATE]),
            HUGE,
        ],
    )
    .when(|s| s.hidden & 16 == 0),
    &Submenu::new("Net", &[IP, NETWORKS, LIVE]).enabled_when(|s| s.disabled & 32 == 0),
    &Submenu::new("Empty", &[]),
    &Submenu::new("Maybe", &[START]),
    SERVICE,
    ABOUT,
    DAYS,
    &Submenu::new("Deeper", &ENDLESS),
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
        Locked::new("Admin", |_| 191, ADMIN).id("admin"),
        Submenu::new("In RAM", EVERYTHING),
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
    static ADMIN: Page<Settings, Command> = [Own::new(DAYS), Submenu::new("Deep", &[TARGET]).id("deep")];
    pub static HOT: Dialog<Settings, Command> = [Message::new("Too hot")];
    pub static DRY: Dialog<Settings, Command> = [Message::new("Too dry")];
    pub static ASK: Dialog<Settings, Command> = [Action::new("Reset", Command::Reset).confirm()];
}
