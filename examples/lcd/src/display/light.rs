//! The backlight, and a colour that goes through a second expander.

use super::Display;
use crate::driver::Driver;
use crate::port::explain;
use crate::report::Result;
use lcd_backpack::{Backlight, Color};

const COLOR_REFRESH_MS: u32 = 1000;

impl Display {
    pub(super) fn backlight(&self) -> Backlight {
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

    pub(super) fn set_light(&self, driver: &mut dyn Driver) {
        driver.set_light(self.backlight(), self.color().unwrap_or(Color::WHITE));
    }

    pub(super) fn color_is_due(&self, now: u32) -> bool {
        self.color_sent
            .is_some_and(|(_, at)| now.wrapping_sub(at) >= COLOR_REFRESH_MS)
    }

    pub(super) fn send_color(&mut self, now: u32) -> Result {
        let color = self.color().map(|color| {
            if self.scene.is_dark() {
                Color::BLACK
            } else {
                color
            }
        });
        let is_due = self.color_is_due(now);
        let (Some(cathodes), Some(color)) = (&mut self.cathodes, color) else {
            return Ok(());
        };
        if let Some(simulated) = self.unwired.take() {
            simulated.add_cathodes(cathodes);
        }
        if is_due || self.color_sent.is_none_or(|(sent, _)| sent != color) {
            let sent = cathodes.driver.set_color(&mut self.port, color);
            sent.map_err(|error| explain(error, cathodes.address))?;
            self.color_sent = Some((color, now));
        }
        Ok(())
    }
}
