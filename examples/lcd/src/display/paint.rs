//! From the scene to the glass, through a driver that goes on or is started afresh.

use super::{Display, Painter, Reach};
use crate::driver::{Driver, Outcome, Refresh, Start};
use crate::port::explain;
use crate::report::Result;
use crate::scene::Content;
use embedded_hal::i2c::I2c;
use lcd_backpack::{Color, Readback};

impl Display {
    pub(super) fn is_due(&self, now: u32) -> bool {
        match &self.driver {
            Some(driver) => {
                self.restart_is_due(now)
                    || self.color_is_due(now)
                    || (self.restart_at.is_none() && driver.is_due(now))
            }
            None => true,
        }
    }

    fn restart_is_due(&self, now: u32) -> bool {
        self.restart_at
            .is_some_and(|at| now.wrapping_sub(at).cast_signed() >= 0)
    }

    pub(super) fn insist(
        &mut self,
        tries: u32,
        now: u32,
        painter: &mut Option<Painter<'_>>,
    ) -> Result {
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
        self.set_light(driver.as_mut());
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
        self.set_light(driver.as_mut());
        driver.flush(now)?;
        self.buttons = driver.buttons()?;

        let scene = &mut self.scene;
        (scene.glass, scene.glass_is_cover, scene.unsettled) =
            (driver.glass(), !scene.covers.is_empty(), false);
        if painter.is_some() && scene.covers.is_empty() {
            for index in 0..scene.rows.len() {
                let cells = scene.glass.cells(index).unwrap_or_default();
                scene.put(index, Content::Cells(cells), self.writer);
            }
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
        if is_covered || is_fresh || !is_shared {
            self.scene.blank_unknown_rows();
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
        self.set_light(driver.as_mut());
        driver
    }

    fn warn_of(&mut self, readback: Readback) {
        let cause = match readback {
            _ if self.is_diagnosed => return,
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
}
