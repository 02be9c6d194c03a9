//! The settings, the menu and the home pages.

use crate::model::{Activity, Model};
use embedded_storage::Storage;
use lcd_backpack::{Backlight, Color, Frame};
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::store::{EepromStore, Found, StoreError};
use lcd_backpack_ui::menu::{Ending, Event, History, Menu, Weekdays};
use lcd_backpack_ui::{Carousel, Fixed, Hours, Key, Maybe, Panel, Trend, field, pages};

#[derive(Debug)]
struct Timer {
    start: [u8; 2],
    stop: [u8; 2],
    days: u8,
}

#[derive(Debug, Default)]
struct Settings {
    amps: u8,
    timers: heapless::Vec<Timer, 8>,
    /// The time of each earth fault.
    log: History<[u8; 2], 16>,
    hours: Hours,
    limit: Option<u16>,
    dim: u16,
    idle: u8,
    is_set_up: bool,
}

pages! {
    static TOP: Page<Settings> = [
        Number::<u8>::new("Current", field!(Settings.amps), 6..=32).unit("A").wrap().id("amps"),
        Submenu::new("Timers", TIMERS),
        Submenu::new("Log", LOG),
        Submenu::new("Setup", SETUP),
        Toggle::new("", field!(Settings.is_set_up)).id("commissioned").no_row(),
    ];
    static TIMERS: Page<Settings> = [
        Growing::<Timer, 8>::new("Timer", field!(Settings.timers), TIMER).summary(|s, [n, ..], out| {
            out.print(s.hours.show(s.timers[n].start)).write("-").print(s.hours.show(s.timers[n].stop));
        }),
        Add::<Timer, 8>::new("Add timer", field!(Settings.timers), || Timer { start: [23, 0], stop: [6, 0], days: Weekdays::ALL })
            .id("timers"),
    ];
    static TIMER: Page<Settings> = [
        Fields::<u8, 2>::time("Start", field!(Settings.timers[_].start)).hours(|s| s.hours).id("start"),
        Fields::<u8, 2>::time("Stop", field!(Settings.timers[_].stop)).hours(|s| s.hours).id("stop"),
        Custom::<Weekdays>::new("Days", field!(Settings.timers[_].days), Weekdays).id("days"),
        Delete::<Timer, 8>::new("Delete", field!(Settings.timers)),
    ];
    static LOG: Page<Settings> = [
        Journal::<[u8; 2], 16>::new("log", field!(Settings.log), |s, &time, out| _ = out.print(s.hours.show(time)).write(" Earth")),
        Action::new("Clear", ()),
    ];
    static SETUP: Page<Settings> = [
        Choice::<Hours>::new("Clock", field!(Settings.hours), &[(Hours::TwentyFour, "24 h"), (Hours::Twelve, "12 h")]).id("hours"),
        OptionalDuration::<u16>::new("Stop after", field!(Settings.limit), 1..=120 * 60).id("limit"),
        Number::<u16>::new("Dim after", field!(Settings.dim), 10..=600).step(10).unit("s").id("dim"),
        Number::<u8>::new("Idle light", field!(Settings.idle), 0..=100).step(10).unit("%").id("idle"),
    ];
    static FIRST_START: Dialog<Settings> = [Wizard::new("Set up", STEPS).no_timeout()];
    static STEPS: Page<Settings> = [Number::<u8>::new("Current", field!(Settings.amps), 6..=32).unit("A").wrap()];
    static EARTH: Dialog<Settings> = [Message::new("Earth fault")];
}

/// The panel, with its EEPROM and its serial port.
#[derive(Debug)]
pub struct Charger<M> {
    /// The machine.
    pub model: Model,
    settings: Settings,
    menu: Menu<Settings>,
    store: EepromStore<M, Settings, (), { TOP.snapshot_size() }>,
    home: Carousel,
    trend: Trend<u8, 16>,
}

impl<M: Storage> Charger<M> {
    /// Loads the settings.
    pub fn start(eeprom: M) -> Result<(Self, Found), StoreError<M::Error>> {
        let mut charger = Self {
            model: Model::START,
            settings: Settings {
                amps: 16,
                dim: 60,
                idle: 20,
                ..Settings::default()
            },
            menu: Menu::new(TOP).back_row("Back"),
            store: EepromStore::sized(eeprom, TOP),
            home: Carousel::new(3, 5000),
            trend: Trend::every_ms(60_000),
        };
        let found = charger.store.load(&mut charger.settings)?;
        if !charger.settings.is_set_up {
            charger.menu.dialog(&mut charger.settings, FIRST_START);
        }
        Ok((charger, found))
    }

    /// Logs an earth fault, and stops until the user has answered it.
    pub fn trip(&mut self) {
        self.model.activity = Activity::Fault;
        self.settings.log.push(self.model.time());
        // It is the only alarm, so there is room for it.
        let _ = self.menu.alarm(&mut self.settings, EARTH);
    }

    /// Saves what the polls have not yet.
    pub fn shut_down(mut self) -> Result<(), StoreError<M::Error>> {
        self.store.save(&self.settings)
    }
}

impl<M: Storage> Panel for Charger<M> {
    fn update(&mut self, key: Option<Key>, now: u32) {
        let (settings, menu, model) = (&mut self.settings, &mut self.menu, &mut self.model);
        menu.set_sleep_ms(u32::from(settings.dim) * 1000);
        match menu.update(settings, key, now) {
            Some(Event::Key(key)) => self.home.update(Some(key), now),
            Some(Event::Command(())) => settings.log.clear(),
            _ if menu.is_open() => self.home.rewind(),
            _ => self.home.update(None, now),
        }
        settings.is_set_up |= menu.take_ending(FIRST_START) == Some(Ending::Accepted);
        if menu.take_ending(EARTH).is_some() {
            model.activity = Activity::Ready;
        }
        let day = |t: &Timer| model.day_of(t.start, t.stop);
        let runs = |t| day(t).is_some_and(|day| Weekdays::has(t.days, day));
        let is_due = settings.timers.is_empty() || settings.timers.iter().any(runs);
        model.run(is_due.then_some(settings.amps), settings.limit, now);
        self.trend.update(model.amps, now);
        menu.report(self.store.poll(menu, settings, now));
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        let (mut top, mut bottom, model) = (frame.row(0), frame.row(1), &self.model);
        match self.home.page() {
            0 => {
                top.write(if model.amps > 0 { "Charging" } else { "Ready" });
                top.right(3).draw(Fixed::whole(model.amps).unit("A"));
                bottom.print(self.settings.hours.show(model.time()));
                let energy = Fixed::tenths(model.energy()).unit("kWh");
                bottom.right(9).draw(energy);
            }
            1 => {
                let plug = model.plug.map(|tenths| Fixed::tenths(tenths).unit("°C"));
                top.write("Plug").right(8).draw(Maybe(plug));
            }
            _ => {
                top.write("Current, 16 min");
                bottom.draw(self.trend.graph(0..=32));
            }
        }
        self.menu.draw(&self.settings, frame.area(), now);
    }

    fn answer(&mut self, console: &mut Console, now: u32) -> Option<Answer> {
        console.answer(&mut self.menu, &mut self.settings, now)
    }

    fn backlight(&self) -> Backlight {
        self.menu.backlight()
    }

    fn idle_percent(&self) -> Option<u8> {
        Some(self.settings.idle)
    }

    fn color(&self) -> Option<Color> {
        Some(match self.model.activity {
            Activity::Ready => Color::GREEN,
            Activity::Charging => Color::CYAN,
            Activity::Fault => Color::RED,
        })
    }
}
