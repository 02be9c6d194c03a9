//! `lcd demo`: a panel, with keys from a terminal or from a script.

use crate::boards::BoardName;
use crate::command::DemoName;
use crate::options::Options;
use crate::report::{Result, say};
use crate::stage::Stage;
use crate::values;
use crate::values::RomName;

use crate::demos::{Clock, FolderCard, Gallery, Monitor, TestPicture};
use lcd_backpack_bench::terminal;
use lcd_backpack_bench::{Eeprom, Terminal};
use lcd_backpack_charger::Charger;
use lcd_backpack_oven::Product;
use lcd_backpack_printer::{Card, Machine, MadeUpCard, Printer, Work};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Panel;
use lcd_backpack_ui::menu::store::{Found, StoreError};
use std::io;
use std::path::{Path, PathBuf};

type Stored<T = ()> = std::result::Result<T, StoreError<io::Error>>;

pub fn run(
    options: Options,
    name: DemoName,
    store: Option<&Path>,
    card: Option<PathBuf>,
) -> Result {
    match name {
        DemoName::Thermostat => with_keys(options, Thermostat::INITIAL),
        DemoName::Oven => oven(options, store),
        DemoName::Printer => printer(options, store, card),
        DemoName::Charger => charger(options, store),
        DemoName::Gallery => with_keys(options, Gallery::default()),
        DemoName::Clock => with_keys(options, Clock),
        DemoName::Monitor => {
            let monitor = Monitor::new().map_err(|error| {
                format!("/proc cannot be read: {error}; the monitor needs Linux")
            })?;
            with_keys(options, monitor)
        }
        DemoName::Test if options.rom() == RomName::Cyrillic => {
            with_keys(options, TestPicture::CYRILLIC)
        }
        DemoName::Test => with_keys(options, TestPicture::USUAL),
    }
}

fn with_keys(options: Options, mut panel: impl Panel) -> Result {
    show(options, Terminal::new(&mut panel).typing(|_, _| false))
}

fn oven(options: Options, store: Option<&Path>) -> Result {
    let mut oven = start(store, 4096, Product::start)?;
    let terminal = Terminal::new(&mut oven)
        .typing(|oven, c| c.is_ascii_digit() || oven.is_in_menu())
        .word("limits", |oven| oven.panel.show_limits())
        .word("alarm", |oven| oven.panel.overheat());
    let ran = show(options, terminal);
    ran.and(saved(oven.shut_down()))
}

fn printer(mut options: Options, store: Option<&Path>, card: Option<PathBuf>) -> Result {
    if options.bus.is_none() && options.size.is_none() && options.module.is_none() {
        options.size = Some(values::size("20x4")?);
    }
    let card: &dyn Card = match card {
        Some(path) => Box::leak(Box::new(FolderCard::open(&path).map_err(|error| {
            format!(
                "{} cannot be the card: {error}; name a folder",
                path.display()
            )
        })?)),
        None => &MadeUpCard,
    };
    let mut printer = start(store, 1024, |eeprom| {
        Printer::start(Machine::new(card), eeprom)
    })?;
    let terminal = Terminal::new(&mut printer)
        .typing(|_, c| c.is_ascii_digit() || "-.".contains(c))
        .word("unplug", |printer| printer.machine().unplug_sensor())
        .word("eject", |printer| printer.machine().eject_card())
        .word("insert", |printer| printer.machine().insert_card())
        .word("probed", |printer| {
            printer.machine().end_levelling(Work::Done)
        })
        .word("missed", |printer| {
            printer.machine().end_levelling(Work::Failed)
        });
    let ran = show(options, terminal);
    ran.and(saved(printer.shut_down()))
}

fn charger(mut options: Options, store: Option<&Path>) -> Result {
    // This one can dim.
    if options.bus.is_none()
        && options.board.is_none()
        && options.wiring.is_none()
        && !options.size().has_two_controllers
    {
        options.board = Some(BoardName::GroveRgb);
    }
    let mut charger = start(store, 4096, Charger::start)?;
    let terminal = Terminal::new(&mut charger)
        .typing(|_, _| false)
        .word("fault", Charger::trip)
        .word("unplug", |charger| charger.model.plug = None)
        .word("cut", |_| terminal::exit_at_once());
    let ran = show(options, terminal);
    ran.and(saved(charger.shut_down()))
}

/// Starts a panel on an EEPROM of so many bytes, and warns if its settings were not found.
fn start<P>(
    store: Option<&Path>,
    bytes: usize,
    start: impl FnOnce(Eeprom) -> Stored<(P, Found)>,
) -> Result<P> {
    let name = store.unwrap_or(Path::new("")).display();
    let unusable = |error: &dyn std::fmt::Display| {
        format!("{name} cannot be the store: {error}; name another file")
    };
    let eeprom = store.map_or(Ok(Eeprom::new(bytes)), |path| Eeprom::open(path, bytes));
    let (panel, found) =
        start(eeprom.map_err(|error| unusable(&error))?).map_err(|error| unusable(&error))?;
    match found {
        Found::Settings | Found::Erased => {}
        Found::Damaged => say(&format!(
            "warning: {name} is damaged; starting from the defaults"
        )),
        _ => say(&format!(
            "warning: {name} holds foreign data, which a save will replace; starting from the defaults"
        )),
    }
    Ok(panel)
}

fn saved(result: Stored) -> Result {
    result.map_err(|error| format!("the settings were not saved: {error}; check --store"))
}

fn show(options: Options, terminal: Terminal<'_, impl Panel>) -> Result {
    let mut stage = Stage::open(options)?;
    terminal
        .run_on(&mut stage)
        .map_err(|error| error.to_string())?;
    stage.display.finish(|_| {})
}
