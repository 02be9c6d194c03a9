//! The oven's state, its menu and its home screen.

use crate::words::{LANGUAGES, Language};
use heapless::String;
use lcd_backpack::Frame;
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Bar, Fixed, Input, Key, Region, field, pages};

#[derive(Clone, Copy, Debug)]
struct Step {
    temp: u16,
    time: u16,
}

#[derive(Debug)]
struct Profile {
    name: String<12>,
    steps: [Step; 5],
}

#[derive(Debug)]
pub(crate) struct Oven {
    profile: u8,
    profiles: [Profile; 4],
    min: u16,
    max: u16,
    password: String<63>,
    language: Language,
    offset: f32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Command {
    Start,
    Join(usize),
    Calibrated,
    Reset,
}

const PROFILE: Profile = Profile {
    name: String::new(),
    steps: [Step {
        temp: 150,
        time: 60,
    }; 5],
};
pub(crate) const DEFAULTS: Oven = Oven {
    profile: 1,
    profiles: [PROFILE; 4],
    min: 20,
    max: 250,
    password: String::new(),
    language: Language::English,
    offset: 0.0,
};
/// In place of a scan.
const NETWORKS: [&str; 3] = ["Workshop", "Office", "Guest"];
const ROOM: f32 = 21.5;

fn minutes(_: &Oven, seconds: u16, out: &mut Region<'_>) {
    out.print(seconds / 60).write(":");
    out.print(Fixed::whole(seconds % 60).zero_padded(2));
}

pages! {
    pub(crate) static TOP: Page<Oven, Command> = [
        Action::new("Start", Command::Start).confirm(),
        Number::<u8>::new("Profile", field!(Oven.profile), 1..=4).id("profile"),
        Submenu::new("Profiles", PROFILES),
        Submenu::new("Limits", LIMITS).id("limits"),
        Submenu::new("Network", NETWORK),
        Choice::<Language>::new("Language", field!(Oven.language), LANGUAGES).id("language"),
        Locked::new("Service", |_| 1234, SERVICE),
    ];
    static PROFILES: Page<Oven, Command> = [Repeat::new("Profile", field!(Oven.profiles), STEPS)];
    static STEPS: Page<Oven, Command> = [
        TextInput::<12>::new("Name", field!(Oven.profiles[_].name)).id("name").ascii(),
        Repeat::new("Step", field!(Oven.profiles[_].steps), STEP),
    ];
    static STEP: Page<Oven, Command> = [
        Number::<u16>::new("Temp", field!(Oven.profiles[_].steps[_].temp), 0..=300)
            .id("temp").unit("°C").accelerate().range_with(|oven| 0..=oven.max),
        Number::<u16>::new("Time", field!(Oven.profiles[_].steps[_].time), 0..=600)
            .id("time").accelerate().format(minutes),
    ];
    static LIMITS: Page<Oven, Command> = [
        Number::<u16>::new("Min", field!(Oven.min), 0..=300)
            .id("min").unit("°C").range_with(|oven| 0..=oven.max),
        Number::<u16>::new("Max", field!(Oven.max), 0..=300)
            .id("max").unit("°C").range_with(|oven| oven.min..=300),
    ];
    static NETWORK: Page<Oven, Command> = [
        List::new("WiFi", |_, index| NETWORKS.get(index).copied(), Command::Join),
        TextInput::<63>::new("Password", field!(Oven.password)).id("password").ascii().masked(),
    ];
    static SERVICE: Page<Oven, Command> = [
        Number::<f32>::new("Offset", field!(Oven.offset), -5.0..=5.0)
            .id("offset").step(0.1).unit("°C"),
        Wizard::new("Calibrate", CALIBRATION),
        Action::new("Factory reset", Command::Reset).confirm(),
    ];
    static CALIBRATION: Page<Oven, Command> = [
        Message::new("Put the probe in ice water"),
        Number::<f32>::new("Offset", field!(Oven.offset), -5.0..=5.0).step(0.1).unit("°C"),
        Action::new("Apply", Command::Calibrated).confirm(),
    ];
    static OVERHEAT: Dialog<Oven, Command> = [Message::new("Overheat! Press Enter")];
}

/// The panel, with a model of the heater in place of a sensor.
#[derive(Debug)]
pub struct Panel {
    pub(crate) oven: Oven,
    pub(crate) menu: Menu<Oven, Command>,
    pub(crate) news: Option<Event<Command>>,
    celsius: f32,
    /// The step that is running, and the seconds spent in it.
    pub(crate) run: Option<(usize, u16)>,
    second: u32,
    network: &'static str,
    details: bool,
}

impl Panel {
    pub(crate) const INITIAL: Self = Self {
        oven: DEFAULTS,
        menu: Menu::new(TOP)
            .titles("Oven")
            .translate(|oven| oven.language.words()),
        news: None,
        celsius: ROOM,
        run: None,
        second: 0,
        network: "-",
        details: false,
    };

    pub(crate) fn update(&mut self, input: Option<Input>, now: u32) {
        self.news = self.menu.input(&mut self.oven, input, now);
        match self.news {
            Some(Event::Command(Command::Start)) => {
                self.run = Some((0, 0));
                self.menu.close(&mut self.oven);
            }
            Some(Event::Command(Command::Join(index))) => self.network = NETWORKS[index],
            Some(Event::Command(Command::Reset)) => self.oven = DEFAULTS,
            Some(Event::Key(Key::Back)) => self.run = None,
            Some(Event::Key(_)) => self.details = !self.details,
            _ => {}
        }
        if core::mem::replace(&mut self.second, now / 1000) != self.second {
            self.heat();
        }
    }

    /// The hot key to the page of limits.
    pub fn show_limits(&mut self) {
        let _ = self.menu.open_at(&mut self.oven, "limits"); // It is never hidden.
    }

    /// Stops the heater, and raises the alarm.
    pub fn overheat(&mut self) {
        self.run = None;
        let _ = self.menu.alarm(&mut self.oven, OVERHEAT); // There is always room for one.
    }

    pub(crate) fn draw(&mut self, frame: &Frame, now: u32) {
        let (words, oven) = (self.oven.language.words(), &self.oven);
        let [first, second, third, fourth] = [0, 1, 2, 3].map(|row| frame.row(row));
        if self.details {
            first.draw(words.get("Limits"));
            first
                .right(9)
                .print(oven.min)
                .write("-")
                .print(oven.max)
                .write("°C");
            second.draw(words.get("WiFi"));
            second.right(9).draw(self.network);
        } else {
            let reading = self.celsius + oven.offset;
            first.draw(words.get(self.run.map_or("Ready", |_| "Heating")));
            first.right(7).draw(Fixed::tenths(reading).unit("°C"));
            second.draw(Bar::new(reading, 0.0..=f32::from(oven.max)));
            third
                .at(0, 0)
                .print(words.get("Profile"))
                .write(" ")
                .print(oven.profile);
            fourth.draw(self.profile().name.as_str());
        }
        self.menu.draw(oven, frame.area(), now);
    }

    fn profile(&self) -> &Profile {
        &self.oven.profiles[usize::from(self.oven.profile - 1)]
    }

    fn heat(&mut self) {
        let steps = self.profile().steps;
        let target = self.run.map_or(ROOM, |(step, _)| steps[step].temp.into());
        self.celsius += (target - self.celsius) / 20.0;
        self.run = match self.run {
            Some((step, spent)) if spent + 1 < steps[step].time => Some((step, spent + 1)),
            Some((step, _)) if step + 1 < steps.len() => Some((step + 1, 0)),
            _ => None,
        };
    }
}
