//! A display on which processes take turns, and what to tell the user when the bus fails.

mod light;
mod paint;
mod turn;

use crate::connection::Connection;
use crate::driver::Driver;
use crate::options::Options;
use crate::pins::Cathodes;
use crate::port::{Clock, Commons, Port};
use crate::report::{Result, say};
use crate::scene::Scene;
use crate::simulated::Simulated;
use crate::values;
use lcd_backpack::{Color, Frame, Readback};
use lcd_backpack_bench::terminal::{Signals, Viewer};
use std::time::Duration;

/// How often the display is looked after while there is no input.
pub const TICK: Duration = Duration::from_millis(20);
/// Each takes at least 40 ms.
const TRIES: u32 = 5;
/// Moving the clock on by this much makes a check due.
const SKIP_MS: u32 = 1000;

/// How much of the display a command is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// It writes every row, so nothing that was there matters.
    Whole,
    /// It covers every row, and brings them back.
    Cover,
    /// It leaves rows alone. Size, ROM and colour stay as they were, unless it names others.
    Part,
}

/// Draws every row by itself, and may ask for a colour.
pub type Painter<'a> = &'a mut dyn FnMut(&Frame) -> Option<Color>;

pub struct Display {
    pub options: Options,
    pub viewer: Option<Viewer>,
    pub port: Port,
    pub clock: Clock,
    /// Marks the rows that this process wrote.
    pub writer: u64,
    /// Those of a plate, as of the last turn.
    pub buttons: [bool; 5],
    /// Whether the user has had a report on the module, which a guess at its fault could contradict.
    pub is_diagnosed: bool,
    commons: Option<Box<dyn Commons>>,
    signals: Signals,
    reach: Reach,
    scene: Scene,
    /// `None` until it has been started, and when it must be started again.
    driver: Option<Box<dyn Driver>>,
    /// When the driver is next to be replaced, if that is how the display is kept right.
    restart_at: Option<u32>,
    /// Whether another process has had a turn since the driver's last.
    overtaken: bool,
    /// Whether a row that the driver would paint has since become unknown.
    lost_a_row: bool,
    /// Whether the size is only what another command said, or the default.
    follows_size: bool,
    /// A second expander that is on the bus, or that the simulator adds when a colour is first set.
    cathodes: Option<Cathodes>,
    unwired: Option<Simulated>,
    color_sent: Option<(Color, u32)>,
    worked: bool,
    failing: bool,
    readback: Readback,
}

impl Display {
    pub fn open(mut options: Options, reach: Reach) -> Result<Self> {
        let Connection {
            port,
            clock,
            mut commons,
            simulated,
        } = Connection::open(&mut options)?;
        let follows_size =
            reach != Reach::Whole && options.size.is_none() && options.module.is_none();
        if let (Some(commons), false) = (&mut commons, reach == Reach::Whole) {
            commons.lock()?;
            let earlier = commons.load().unwrap_or_default();
            commons.set_covering(reach == Reach::Cover);
            commons.unlock();
            if options.module.is_none() {
                options.size = options.size.or(values::size(&earlier.size).ok());
                options.rom = options.rom.or(earlier.rom);
            }
            if let Some(why) = commons.trouble() {
                say(&format!(
                    "warning: nothing is remembered between runs, because {why}; set LCD_STATE_DIR"
                ));
            }
        }
        let mut cathodes = options.rgb;
        if simulated.is_some()
            && cathodes.is_none()
            && !options.has_colors()
            && options.board().has_light()
        {
            cathodes = Some(Cathodes::parse(&format!(
                "{:#x}",
                options.address().get() ^ 1
            ))?);
        }
        if options.color.is_some() && cathodes.is_none() && !options.has_colors() {
            say("warning: --color has no cathodes to set; name them with --rgb, or in --wiring");
        }
        Ok(Self {
            viewer: simulated
                .as_ref()
                .map(|simulated| Viewer::new(simulated.module.clone())),
            options,
            port,
            clock,
            writer: fastrand::u64(1..),
            buttons: [false; 5],
            is_diagnosed: false,
            commons,
            signals: Signals::defer_suspension().map_err(|error| error.to_string())?,
            reach,
            scene: Scene::default(),
            driver: None,
            restart_at: None,
            overtaken: false,
            lost_a_row: false,
            follows_size,
            cathodes,
            unwired: simulated,
            color_sent: None,
            worked: false,
            failing: false,
            readback: Readback::Untested,
        })
    }

    pub fn now_ms(&self) -> u32 {
        self.clock.now_ms()
    }

    /// From now on the signals that end a process wait for `must_stop` to be asked.
    pub fn defer_the_end(&self) -> Result {
        self.signals
            .defer_the_end()
            .map_err(|error| error.to_string())
    }

    /// Whether a notice hides the rows.
    pub fn is_covered(&self) -> bool {
        !self.scene.covers.is_empty()
    }

    pub fn signals(&self) -> &Signals {
        &self.signals
    }

    /// The index of a row that is counted from 1.
    pub fn index_of(&self, row: Option<u8>) -> Result<usize> {
        match (row.unwrap_or(1), self.options.size()) {
            (row, size) if row > size.rows() => {
                Err(format!("a {size} has no row {row}; give its --size"))
            }
            (row, _) => Ok(usize::from(row) - 1),
        }
    }

    /// Changes the scene, and shows it. Once the display has worked, a failure is only a warning,
    /// because it may come back.
    pub fn tend(
        &mut self,
        edit: impl FnOnce(&mut Scene),
        mut painter: Option<Painter<'_>>,
    ) -> Result {
        let worked = self.worked;
        let result = self.take_turn(edit, |display, changed| {
            let now = display.now_ms();
            if changed || painter.is_some() || display.is_due(now) {
                display.insist(if worked { 1 } else { TRIES }, now, &mut painter)?;
            }
            Ok(())
        });
        match (
            &result,
            std::mem::replace(&mut self.failing, result.is_err()),
        ) {
            _ if !worked => return result,
            (Err(message), false) => self.warn(&format!("warning: {message}; still trying")),
            (Ok(()), true) => self.warn("the display is back"),
            _ => {}
        }
        Ok(())
    }

    /// Changes the scene for the last time, shows it, and checks it.
    pub fn finish(&mut self, edit: impl FnOnce(&mut Scene)) -> Result {
        self.commons
            .iter_mut()
            .for_each(|commons| commons.set_covering(false));
        self.take_turn(edit, |display, _| {
            let faults = |display: &Self| {
                display
                    .driver
                    .as_ref()
                    .map_or(0, |driver| driver.health().faults())
            };
            let mut now = display.now_ms();
            // A check that fails is followed by a repair, which needs checking in its turn.
            for _ in 0..TRIES {
                let before = faults(display);
                now = now.wrapping_add(SKIP_MS);
                display.insist(TRIES, now, &mut None)?;
                if faults(display) == before {
                    break;
                }
            }
            let handed_over = display.driver.as_mut().map(|driver| driver.hand_over());
            if !matches!(handed_over, Some(Ok(false))) {
                display.unsettle();
            }
            Ok(())
        })
    }

    /// Lets `work` do anything to the display, while no other process can.
    pub fn exclusively<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.take_turn(
            |_| {},
            |display, _| {
                display.unsettle();
                work(display)
            },
        )
    }

    /// Prints the simulated module, if there is one.
    pub fn picture(&mut self) -> Result {
        self.viewer
            .as_mut()
            .map_or(Ok(()), Viewer::show)
            .map_err(|error| error.to_string())
    }

    /// Brings a picture in a terminal up to date.
    pub fn animate(&mut self) -> Result {
        self.viewer
            .as_mut()
            .map_or(Ok(()), Viewer::animate)
            .map_err(|error| error.to_string())
    }

    /// Keeps the next picture from being drawn over what has been printed since the last.
    pub fn start_below(&mut self) {
        self.viewer.iter_mut().for_each(Viewer::start_below);
    }

    pub fn warn(&mut self, message: &str) {
        say(message);
        self.start_below();
    }
}
