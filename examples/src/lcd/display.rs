//! A screen, its colour, and what to tell the user when the bus fails.

use crate::options::Options;
use crate::pins::Cathodes;
use crate::port::{Clock, Port, explain};
use crate::simulated::Simulated;
use crate::viewer::Viewer;
use crate::{Result, say};
use lcd_backpack::{Address, Backlight, Color, Readback, Screen};
use std::time::Duration;

/// How often the display is looked after while there is no input.
pub const TICK: Duration = Duration::from_millis(25);
/// Each takes at least 40 ms.
const TRIES: u32 = 5;
/// Moving the clock on by this much makes a check due.
const SKIP_MS: u32 = 1000;
const COLOR_REFRESH_MS: u32 = 1000;

pub struct Display {
    pub screen: Screen<Port, Clock>,
    pub viewer: Option<Viewer>,
    clock: Clock,
    address: Address,
    /// A second expander that is on the bus, or that the simulator adds when a colour is first set.
    cathodes: Option<Cathodes>,
    unwired: Option<Simulated>,
    backlight: Backlight,
    color: Option<Color>,
    color_sent: Option<(Color, u32)>,
    worked: bool,
    failing: bool,
    readback: Readback,
}

impl Display {
    pub fn open(options: &Options) -> Result<Self> {
        let (mut cathodes, mut viewer, mut unwired) = (options.rgb, None, None);
        let (port, clock) = match &options.bus {
            Some(path) => (Port::open(path)?, Clock::new(None)),
            None => {
                let simulated = Simulated::new(options);
                let connection = simulated.connect();
                viewer = Some(Viewer::new(simulated.module.clone()));
                if cathodes.is_none() && !options.wiring.has_cathodes() {
                    cathodes = Some(Cathodes::parse(&format!(
                        "{:#x}",
                        options.address().get() ^ 1
                    ))?);
                }
                unwired = Some(simulated);
                connection
            }
        };
        if options.color.is_some() && cathodes.is_none() && !options.wiring.has_cathodes() {
            say("warning: --color has no cathodes to set; name them with --rgb, or in --wiring");
        }
        Ok(Self {
            screen: Screen::new(port, clock.clone(), options.config()?),
            viewer,
            clock,
            address: options.address(),
            cathodes,
            unwired,
            backlight: options.backlight,
            color: options.color.or(options.rgb.map(|_| Color::WHITE)),
            color_sent: None,
            worked: false,
            failing: false,
            readback: Readback::Untested,
        })
    }

    pub fn now_ms(&self) -> u32 {
        self.clock.now_ms()
    }

    pub fn set_color(&mut self, color: Color) {
        self.color = Some(color);
    }

    /// Sends the frame. Once the display has worked, a failure is only a warning, because it may come back.
    pub fn tend(&mut self) -> Result {
        if !self.worked {
            return self.insist(self.now_ms());
        }
        let result = self.flush(self.now_ms());
        match (
            &result,
            std::mem::replace(&mut self.failing, result.is_err()),
        ) {
            (Err(message), false) => self.warn(&format!("warning: {message}; still trying")),
            (Ok(()), true) => self.warn("the display is back"),
            _ => {}
        }
        Ok(())
    }

    /// Sends the frame for the last time, and checks it.
    pub fn finish(&mut self) -> Result {
        let mut now = self.now_ms();
        // A check that fails is followed by a repair, which needs checking in its turn.
        for _ in 0..TRIES {
            let faults = self.screen.health().faults();
            now = now.wrapping_add(SKIP_MS);
            self.insist(now)?;
            if self.screen.health().faults() == faults {
                break;
            }
        }
        Ok(())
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

    fn insist(&mut self, now: u32) -> Result {
        (1..TRIES).fold(self.flush(now), |result, _| {
            result.or_else(|_| self.flush(now))
        })
    }

    fn flush(&mut self, now: u32) -> Result {
        self.color
            .into_iter()
            .for_each(|color| self.screen.set_color(color));
        self.screen
            .flush(now)
            .map_err(|error| explain(error, self.address))?;
        self.send_color(now)?;
        self.worked = true;
        let readback = self.screen.health().readback();
        if std::mem::replace(&mut self.readback, readback) != readback {
            let cause = match readback {
                Readback::NoAnswer => "R/W is grounded, --wiring is wrong, or no display is fitted",
                Readback::BusyStuck => "D7 is stuck high",
                Readback::Unreliable => "--wiring is wrong, or the wires pick up noise",
                _ => return Ok(()),
            };
            self.warn(&format!("warning: the display cannot be read: {cause}; going on with timed waits (try `lcd probe`, or --write-only)"));
        }
        Ok(())
    }

    fn send_color(&mut self, now: u32) -> Result {
        let (Some(cathodes), Some(color)) = (&mut self.cathodes, self.color) else {
            return Ok(());
        };
        if let Some(simulated) = self.unwired.take() {
            simulated.add_cathodes(cathodes);
        }
        let color = if self.backlight == Backlight::On {
            color
        } else {
            Color::BLACK
        };
        if self
            .color_sent
            .is_none_or(|(sent, at)| sent != color || now.wrapping_sub(at) >= COLOR_REFRESH_MS)
        {
            cathodes
                .driver
                .set_color(self.screen.bus_mut(), color)
                .map_err(|error| explain(error, cathodes.address))?;
            self.color_sent = Some((color, now));
        }
        Ok(())
    }
}
