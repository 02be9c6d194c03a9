//! A display on which processes take turns, and what to tell the user when the bus fails.

use crate::driver::{Driver, Outcome, Refresh, Start};
use crate::options::Options;
use crate::pins::Cathodes;
use crate::port::{Clock, Commons, Connection, Port, explain};
use crate::scene::{Content, Scene};
use crate::signals::Signals;
use crate::simulated::Simulated;
use crate::viewer::Viewer;
use crate::{Result, say, values};
use embedded_hal::i2c::I2c;
use lcd_backpack::{Backlight, Color, Frame, Readback};
use std::time::Duration;

/// How often the display is looked after while there is no input.
pub const TICK: Duration = Duration::from_millis(20);
/// Each takes at least 40 ms.
const TRIES: u32 = 5;
/// Moving the clock on by this much makes a check due.
const SKIP_MS: u32 = 1000;
const COLOR_REFRESH_MS: u32 = 1000;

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
            commons,
            signals: Signals::defer_suspension()?,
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
        self.viewer.as_mut().map_or(Ok(()), Viewer::show)
    }

    /// Brings a picture in a terminal up to date.
    pub fn animate(&mut self) -> Result {
        self.viewer.as_mut().map_or(Ok(()), Viewer::animate)
    }

    pub fn warn(&mut self, message: &str) {
        say(message);
        self.viewer.iter_mut().for_each(Viewer::start_below);
    }

    /// `work` is told whether the scene has changed.
    fn take_turn<T>(
        &mut self,
        edit: impl FnOnce(&mut Scene),
        work: impl FnOnce(&mut Self, bool) -> Result<T>,
    ) -> Result<T> {
        self.commons
            .iter_mut()
            .try_for_each(|commons| commons.lock())?;
        self.catch_up();
        let before = self.scene.clone();
        if !self.worked {
            self.apply_options();
        }
        self.scene.end_covers();
        let is_abandoned = |commons: &dyn Commons| !commons.is_anyone_covering();
        if !self.scene.covers.is_empty() && self.commons.as_deref().is_some_and(is_abandoned) {
            self.scene.covers.clear();
        }
        edit(&mut self.scene);
        let result = work(self, self.scene != before);
        self.commons.iter_mut().for_each(|commons| commons.unlock());
        result
    }

    /// Takes in what other processes have done.
    fn catch_up(&mut self) {
        let known: Vec<_> = self.scene.rows.iter().map(Option::is_some).collect();
        if let Some(commons) = &mut self.commons {
            match commons.load() {
                Some(scene) if scene.turn == self.scene.turn => {}
                Some(scene) => (self.scene, self.overtaken) = (scene, true),
                // There is no knowing, so only our own rows are still believed in.
                None => {
                    let (writer, is_part) = (self.writer, self.reach == Reach::Part);
                    for row in self.scene.rows.iter_mut().filter(|_| is_part) {
                        row.take_if(|row| row.writer != writer);
                    }
                    self.overtaken = true;
                }
            }
        }
        let mut rows = self.scene.rows.iter().zip(known);
        self.lost_a_row |= rows.any(|(row, was_known)| was_known && row.is_none());
        if let Ok(size) = values::size(&self.scene.size)
            && self.follows_size
            && size != self.options.size()
        {
            (self.options.size, self.driver) = (Some(size), None);
        }
        let size = self.options.size();
        if self.scene.size != size.to_string() || self.scene.rows.len() != usize::from(size.rows())
        {
            (self.scene.size, self.scene.rows) = (size.to_string(), vec![None; size.rows().into()]);
            (self.scene.glass, self.driver) = (Default::default(), None);
        }
        if self.scene.unsettled {
            self.driver = None;
        }
    }

    fn apply_options(&mut self) {
        let (options, scene) = (&self.options, &mut self.scene);
        let kept = scene.color.filter(|_| self.reach != Reach::Whole);
        scene.rom = Some(options.rom());
        // A notice has a light of its own.
        let is_lasting = self.reach != Reach::Cover;
        let light = options.backlight.filter(|_| is_lasting);
        scene.dark = light.map_or(scene.held_dark, |light| light == Backlight::Off);
        scene.color = options
            .color
            .filter(|_| is_lasting)
            .map(Color::channels)
            .or(kept);
        scene.color = scene.color.or(options.rgb.map(|_| Color::WHITE.channels()));
    }

    fn is_due(&self, now: u32) -> bool {
        let color_is_due = self
            .color_sent
            .is_some_and(|(_, at)| now.wrapping_sub(at) >= COLOR_REFRESH_MS);
        match &self.driver {
            Some(driver) => {
                self.restart_is_due(now)
                    || color_is_due
                    || (self.restart_at.is_none() && driver.is_due(now))
            }
            None => true,
        }
    }

    fn restart_is_due(&self, now: u32) -> bool {
        self.restart_at
            .is_some_and(|at| now.wrapping_sub(at).cast_signed() >= 0)
    }

    /// Whether other processes may change the display without our being told.
    fn is_out_of_touch(&self) -> bool {
        self.reach == Reach::Part
            && self
                .commons
                .iter()
                .any(|commons| commons.trouble().is_some())
    }

    fn unsettle(&mut self) {
        self.scene.unsettled = true;
        self.publish();
    }

    fn publish(&mut self) {
        self.scene.turn = fastrand::u64(..);
        self.commons
            .iter_mut()
            .for_each(|commons| commons.store(&self.scene));
    }

    fn insist(&mut self, tries: u32, now: u32, painter: &mut Option<Painter<'_>>) -> Result {
        let mut result = Ok(());
        for _ in 0..tries {
            result = self
                .show(now, painter)
                .map_err(|error| explain(error, self.options.address()));
            if result.is_ok() {
                return self.send_color(now);
            }
            self.driver = None;
        }
        result
    }

    fn show(&mut self, now: u32, painter: &mut Option<Painter<'_>>) -> Outcome {
        let was_unsettled = self.scene.unsettled;
        self.unsettle();
        let goes_on = !self.restart_is_due(now) && !self.is_out_of_touch() && !self.lost_a_row;
        let mut driver = match self.driver.take().filter(|_| goes_on) {
            Some(driver) if !self.overtaken => driver,
            Some(mut driver) => {
                driver.assume(&self.scene.glass);
                driver
            }
            None => self.start(now, was_unsettled)?,
        };
        driver.set_light(self.backlight(), self.color().unwrap_or(Color::WHITE));
        // Slots go to whatever shows first, so after a cover the rows come back in their order.
        if self.scene.glass_is_cover && self.scene.covers.is_empty() {
            for count in 1..self.scene.rows.len() {
                self.scene.draw(driver.frame(), count);
                driver.flush(now)?;
            }
        }
        let frame = driver.frame();
        if let Some(painter) = painter {
            frame.clear();
            let color = painter(frame).filter(|_| self.options.color.is_none());
            self.scene.color = color.map(Color::channels).or(self.scene.color);
        }
        if painter.is_none() || !self.scene.covers.is_empty() {
            self.scene.draw(frame, usize::MAX);
        }
        driver.set_light(self.backlight(), self.color().unwrap_or(Color::WHITE));
        driver.flush(now)?;
        self.buttons = driver.buttons()?;

        let scene = &mut self.scene;
        (scene.glass, scene.glass_is_cover, scene.unsettled) =
            (driver.glass(), !scene.covers.is_empty(), false);
        for index in (0..scene.rows.len())
            .filter(|_| painter.is_some() && scene.covers.is_empty())
            .collect::<Vec<_>>()
        {
            scene.put(
                index,
                Content::Cells(scene.glass.cells(index).unwrap_or_default()),
                self.writer,
            );
        }
        self.publish();
        self.warn_of(driver.health().readback());
        (self.driver, self.overtaken, self.worked) = (Some(driver), false, true);
        Ok(())
    }

    /// A driver that will send all that the scene knows of, and nothing else.
    fn start(&mut self, now: u32, was_unsettled: bool) -> Outcome<Box<dyn Driver>> {
        let is_shared = self.commons.is_some() && self.reach != Reach::Whole;
        let is_fresh = is_shared && self.scene.rows.contains(&None) && self.has_just_powered_up();
        if is_shared
            && self.options.is_readable()
            && !self.scene.glass_is_cover
            && let Some(found) = self.driver_with(Refresh::Never).read_back()?
        {
            self.scene.adopt(&found, self.writer, was_unsettled);
        }
        let is_covered = !self.scene.covers.is_empty() || self.scene.glass_is_cover;
        for index in 0..self.scene.rows.len() {
            if self.scene.rows[index].is_none() && (is_covered || is_fresh || !is_shared) {
                self.scene.put(index, Content::Text(String::new()), 0);
            }
        }
        // A row that is taken to be blank, and is drawn blank, is never sent.
        let blank = vec![b' '; self.options.size().columns().into()];
        let mut glass = self.scene.glass.clone();
        glass.rows = self
            .scene
            .rows
            .iter()
            .map(|row| row.is_none().then(|| blank.clone()))
            .collect();
        // A driver's own repair would paint those, and rows that change without our being told.
        let must_restart = self.is_out_of_touch() || self.scene.rows.contains(&None);
        self.restart_at = must_restart.then(|| now.wrapping_add(self.restart_ms()));
        let mut driver = self.driver_with(if must_restart {
            Refresh::Never
        } else {
            Refresh::Allowed
        });
        driver.assume(&glass);
        self.lost_a_row = false;
        Ok(driver)
    }

    /// A PCF8574 starts with E high, as no driver leaves it. With R/W grounded, its fall writes a block.
    fn has_just_powered_up(&mut self) -> bool {
        let mut pins = [0];
        self.options.board().has_pcf8574()
            && self
                .port
                .read(self.options.address().get(), &mut pins)
                .is_ok()
            && pins[0] >> self.options.pins().enable & 1 == 1
    }

    fn restart_ms(&self) -> u32 {
        match self.options.refresh {
            _ if self.options.is_readable() => 1000,
            Some(seconds) => u32::from(seconds) * 1000,
            None => 4000,
        }
    }

    pub fn driver_with(&self, refresh: Refresh) -> Box<dyn Driver> {
        let Self {
            options,
            port,
            clock,
            ..
        } = self;
        let mut driver = Start {
            options,
            port,
            clock,
            backlight: self.backlight(),
            refresh,
        }
        .driver();
        driver.set_light(self.backlight(), self.color().unwrap_or(Color::WHITE));
        driver
    }

    fn backlight(&self) -> Backlight {
        if self.scene.is_dark() {
            Backlight::Off
        } else {
            Backlight::On
        }
    }

    fn color(&self) -> Option<Color> {
        self.scene
            .shown_color()
            .map(|[red, green, blue]| Color::new(red, green, blue))
    }

    fn warn_of(&mut self, readback: Readback) {
        let cause = match readback {
            Readback::Untested => return,
            Readback::NoAnswer => "R/W is grounded, --wiring is wrong, or no display is fitted",
            Readback::BusyStuck => "D7 is stuck high",
            Readback::Unreliable => "--wiring is wrong, or the wires pick up noise",
            _ => "",
        };
        if std::mem::replace(&mut self.readback, readback) != readback && !cause.is_empty() {
            self.warn(&format!(
                "warning: the display cannot be read: {cause}, unless the bus is faster than --bus-khz {}; \
                 going on with timed waits (try `lcd check`, `lcd probe`, or --write-only)",
                self.options.khz()
            ));
        }
    }

    fn send_color(&mut self, now: u32) -> Result {
        let color = self.color().map(|color| {
            if self.scene.is_dark() {
                Color::BLACK
            } else {
                color
            }
        });
        let (Some(cathodes), Some(color)) = (&mut self.cathodes, color) else {
            return Ok(());
        };
        if let Some(simulated) = self.unwired.take() {
            simulated.add_cathodes(cathodes);
        }
        if self
            .color_sent
            .is_none_or(|(sent, at)| sent != color || now.wrapping_sub(at) >= COLOR_REFRESH_MS)
        {
            let sent = cathodes.driver.set_color(&mut self.port, color);
            sent.map_err(|error| explain(error, cathodes.address))?;
            self.color_sent = Some((color, now));
        }
        Ok(())
    }
}
