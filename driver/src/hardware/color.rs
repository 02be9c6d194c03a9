//! Colours of the backlight.

/// A backlight colour.
///
/// Cathodes that can only be on or off show its hue at full brightness: a channel is on if it is at
/// least half as strong as the strongest.
///
/// ```
/// # use lcd_backpack::*;
/// const ORANGE: Color = Color::new(255, 128, 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Color([u8; 3]);

impl Color {
    /// No light.
    pub const BLACK: Self = Self::new(0, 0, 0);
    /// Red.
    pub const RED: Self = Self::new(255, 0, 0);
    /// Green.
    pub const GREEN: Self = Self::new(0, 255, 0);
    /// Blue.
    pub const BLUE: Self = Self::new(0, 0, 255);
    /// Red and green.
    pub const YELLOW: Self = Self::new(255, 255, 0);
    /// Green and blue.
    pub const CYAN: Self = Self::new(0, 255, 255);
    /// Red and blue.
    pub const MAGENTA: Self = Self::new(255, 0, 255);
    /// All three.
    pub const WHITE: Self = Self::new(255, 255, 255);

    /// Any colour.
    pub const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// Red, green and blue.
    pub const fn channels(self) -> [u8; 3] {
        self.0
    }

    /// The same at so many percent of its brightness. A channel that is on stays on, unless that is zero.
    #[must_use]
    pub fn dimmed(self, percent: u8) -> Self {
        Self(
            self.0
                .map(|level| (u16::from(level) * u16::from(percent.min(100))).div_ceil(100) as u8),
        )
    }

    /// Each channel as 0 or 255.
    pub(crate) fn saturated(self) -> Self {
        let [red, green, blue] = self.0;
        let threshold = red.max(green).max(blue).div_ceil(2).max(1);
        let level = |channel: u8| if channel >= threshold { 255 } else { 0 };
        Self::new(level(red), level(green), level(blue))
    }
}
