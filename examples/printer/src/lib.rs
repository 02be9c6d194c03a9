//! A 3D printer's panel, for a 20x4 and a knob. It knows no bus and no clock.
#![no_std]

mod machine;

use embedded_storage::Storage;
use lcd_backpack::{Frame, Icon};
pub use lcd_backpack_ui::menu::Work;
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::store::{EepromStore, Found, StoreError};
use lcd_backpack_ui::menu::{Binding, Browser, Event, Menu};
use lcd_backpack_ui::{Fixed, Input, Key, Marquee, Panel, ProgressBar, Unit, field, pages};
use machine::Hot::{Bed, Nozzle};
pub use machine::{Card, Machine, MadeUpCard};

/// Temperatures are in tenths of a °C.
#[derive(Debug)]
struct State {
    machine: Machine,
    browser: Browser,
    preheat: i16,
    unit: Unit,
    z_offset: f32,
    pin: u32,
    mesh: [i16; 49],
    hours: u32,
}

impl State {
    const fn new(machine: Machine) -> Self {
        Self {
            machine,
            browser: Browser::new(),
            preheat: 2150,
            unit: Unit::CELSIUS,
            z_offset: 0.0,
            pin: 1234,
            mesh: [0; 49],
            hours: 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Command {
    Print,
    PauseOrResume,
    Stop,
    Reset,
}

const NOZZLE: Binding<State, i16> = Binding::accessor(
    |s, _| Some(s.machine.heater(Nozzle).target()),
    |s, _, target| s.machine.heat(Nozzle, target),
);
const BED: Binding<State, i16> = Binding::accessor(
    |s, _| Some(s.machine.heater(Bed).target()),
    |s, _, target| s.machine.heat(Bed, target),
);
const Z: Binding<State, u16> =
    Binding::accessor(|s, _| Some(s.machine.z()), |s, _, z| s.machine.move_to(z));
const CLOCK: Binding<State, [u8; 2]> = Binding::accessor(
    |s, _| Some(s.machine.time()),
    |s, _, time| s.machine.set_time(time),
);
const FILAMENT: Binding<State, u32> = Binding::computed(|s, _| Some(s.machine.filament_cm()));
const UNITS: &[(Unit, &str)] = &[(Unit::CELSIUS, "Celsius"), (Unit::FAHRENHEIT, "Fahrenheit")];

pages! {
    static TOP: Page<State, Command> = [
        Files::new("Print from card", field!(State.browser), |s| &mut s.machine, Command::Print)
            .ask("Print {}?").when(|s| s.machine.job().is_none()),
        Action::new("Pause", Command::PauseOrResume).when(|s| s.machine.is_paused() == Some(false)),
        Action::new("Resume", Command::PauseOrResume).when(|s| s.machine.is_paused() == Some(true)),
        Action::new("Stop", Command::Stop).when(|s| s.machine.job().is_some())
            .ask("Stop {}?", |s, _, out| _ = out.write(s.machine.job().map_or("", |job| job.0))),
        Submenu::new("Temperature", TEMPERATURE),
        Number::<u16>::new("Move Z", Z, 0..=2100).id("z").decimals(1).unit("mm").accelerate().live(),
        Task::new("Level bed", |s| s.machine.start_levelling(), |s| s.machine.levelling())
            .results("Levelled", "Failed").abort(|s| s.machine.end_levelling(Work::Failed)),
        Submenu::new("Settings", SETTINGS),
        Number::<u32>::new("Filament", FILAMENT, 0..=u32::MAX).id("filament").decimals(2).unit("m"),
        Repeat::new("Mesh", field!(State.mesh), MESH).no_row(),
        Number::<u32>::new("Hours", field!(State.hours), 0..=u32::MAX)
            .id("hours").no_row().read_only().kept_by_reset(),
    ];
    static TEMPERATURE: Page<State, Command> = [
        Measure::<i16>::new("Nozzle", NOZZLE, 0..=2750, |s| s.unit)
            .id("nozzle").decimals(1).unit("°C").accelerate(),
        Measure::<i16>::new("Bed", BED, 0..=1100, |s| s.unit)
            .id("bed").decimals(1).unit("°C").accelerate(),
        Measure::<i16>::new("Preheat", field!(State.preheat), 1500..=2750, |s| s.unit)
            .id("preheat").decimals(1).unit("°C").accelerate(),
    ];
    static SETTINGS: Page<State, Command> = [
        Choice::<Unit>::new("Units", field!(State.unit), UNITS).id("units"),
        Fields::<u8, 2>::time("Clock", CLOCK).id("clock"),
        Digits::<f32>::new("Z offset", field!(State.z_offset), -2.0..=2.0).id("zoffset").decimals(3),
        Locked::new("Service", |s| s.pin, SERVICE),
    ];
    static SERVICE: Page<State, Command> = [
        Pin::new("New PIN", field!(State.pin)).id("pin"),
        Action::new("Factory reset", Command::Reset).confirm(),
    ];
    static MESH: Page<State, Command> = [
        Number::<i16>::new("Height", field!(State.mesh[_]), i16::MIN..=i16::MAX).id("mesh"),
    ];
    static NO_SENSOR: Dialog<State, Command> = [Message::new("No sensor")];
}
const _: () = assert!(2 * TOP.stored_size() <= 1024, "the settings do not fit");

/// The panel, with its machine and an EEPROM of 1 KiB.
#[derive(Debug)]
pub struct Printer<M> {
    state: State,
    menu: Menu<State, Command>,
    store: EepromStore<M, State, Command>,
}

impl<M: Storage> Printer<M> {
    /// Loads the settings.
    pub fn start(machine: Machine, eeprom: M) -> Result<(Self, Found), StoreError<M::Error>> {
        let (mut state, mut store) = (State::new(machine), EepromStore::new(eeprom, TOP));
        let found = store.load(&mut state)?;
        let menu = Menu::new(TOP).titles("Printer").back_row("Back");
        Ok((Self { state, menu, store }, found))
    }

    /// For things to happen to.
    pub fn machine(&mut self) -> &mut Machine {
        &mut self.state.machine
    }

    /// Saves at once, since the hours are otherwise saved seldom.
    pub fn shut_down(mut self) -> Result<(), StoreError<M::Error>> {
        self.store.save(&self.state)
    }

    fn take(&mut self, input: Option<Input>, now: u32) {
        let Self { state, menu, store } = self;
        state.machine.run(now);
        state.hours = state.hours.saturating_add(state.machine.take_hours());
        state.mesh = state.machine.take_mesh().unwrap_or(state.mesh);
        if let Some(Event::Command(command)) = menu.input(state, input, now) {
            menu.close(state);
            match command {
                Command::Print => {
                    if state
                        .machine
                        .print(state.browser.name(), state.preheat)
                        .is_err()
                    {
                        menu.dialog(state, NO_SENSOR);
                    }
                }
                Command::PauseOrResume => state.machine.pause_or_resume(),
                Command::Stop => state.machine.stop(),
                Command::Reset => {
                    let defaults = State::new(Machine::new(&MadeUpCard));
                    menu.report(store.factory_reset(state, &defaults));
                }
            }
        }
        menu.report(store.poll(menu, state, now));
    }
}

impl<M: Storage> Panel for Printer<M> {
    fn update(&mut self, key: Option<Key>, now: u32) {
        self.take(key.map(Input::key), now);
    }

    fn input(&mut self, input: Input, now: u32) {
        self.take(Some(input), now);
    }

    fn answer(&mut self, console: &mut Console, now: u32) -> Option<Answer> {
        console.answer(&mut self.menu, &mut self.state, now)
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        let State { machine, unit, .. } = &self.state;
        for (row, name, heater) in [(0, "Nozzle", Nozzle), (1, "Bed", Bed)] {
            let (heater, (mut left, right)) =
                (machine.heater(heater), frame.row(row).split_right(7));
            left.write(name);
            match heater.reading() {
                Some(reading) => left.right(6).draw(unit.show(reading)),
                None => left.right(1).put_icon(Icon::WARNING),
            }
            match heater.target() {
                0 => right.right(3).draw("Off"),
                target => right.draw(unit.show(target)),
            }
        }
        let (name, percent) = machine.job().unwrap_or(("Ready", 0));
        let (bar, number) = frame.row(2).split_right(5);
        bar.draw(ProgressBar::new(percent, 0..=100));
        number.draw(Fixed::whole(percent).unit("%"));
        frame.row(3).draw(Marquee::new(name, now));
        self.menu.draw(&self.state, frame.area(), now);
    }
}
