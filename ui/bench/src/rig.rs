//! A simulated module with a driver on it.

use lcd_backpack::{Color, Config, Module, Pack, Polarity, RgbPins, Screen};
use lcd_backpack_sim::{self as sim, Active, Bus, CathodePin, Channel, Delay, I2cPort, Spec};
use lcd_backpack_ui::Panel;
use std::sync::LazyLock;
use std::time::Duration;

/// Every pack of glyphs that the driver has.
pub const EVERY_PACK: &[Pack] = &[
    Pack::SYMBOLS,
    Pack::LATIN,
    Pack::ICONS,
    Pack::CYRILLIC,
    Pack::GREEK,
    Pack::BLOCKS,
];

/// The mark that erases, in a text editor. It is the only glyph of a menu that no pack has.
const ERASE: ([u8; 8], char) = ([0, 7, 9, 21, 9, 7, 0, 0], '⌫');

/// Makes every glyph of the libraries read as its character.
pub fn name_glyphs(module: &sim::Module) {
    static NAMES: LazyLock<Vec<([u8; 8], char)>> = LazyLock::new(|| {
        let rows = |c| {
            EVERY_PACK
                .iter()
                .find_map(|pack| Some((pack.icon(c)?.glyph().rows(), c)))
        };
        // Of characters that share a glyph the first gives its name, so those of a menu lead.
        let characters = "↵🔒".chars().chain('!'..'\u{2C00}').chain('🌀'..'🛀');
        characters.filter_map(rows).chain([ERASE]).collect()
    });
    NAMES
        .iter()
        .for_each(|&(rows, name)| module.name_glyph(rows, name));
}

/// The usual module of a size.
pub fn spec_of(module: Module) -> Spec {
    match module.geometry() {
        geometry if geometry == Module::LCD_16X1_SPLIT.geometry() => Spec::split_16x1(),
        geometry => Spec::new(geometry.columns(), geometry.rows()),
    }
}

#[derive(Debug)]
pub struct Rig {
    bus: Bus,
    pub module: sim::Module,
    config: Config,
    screen: Screen<I2cPort, Delay>,
    /// Wired when the panel first asks for a colour.
    cathodes: Option<RgbPins<CathodePin, CathodePin, CathodePin>>,
    shown_ms: u32,
}

impl Rig {
    pub fn new(config: Config, spec: Spec) -> Self {
        let bus = Bus::new();
        let (module, screen) = (
            bus.add_module(spec),
            Screen::new(bus.i2c(), bus.delay(), config),
        );
        name_glyphs(&module);
        Self {
            bus,
            module,
            config,
            screen,
            cathodes: None,
            shown_ms: 0,
        }
    }

    pub fn cut_power(&mut self) {
        self.module.inject(sim::Fault::PowerCycle);
        (self.screen, self.shown_ms) = (
            Screen::new(self.bus.i2c(), self.bus.delay(), self.config),
            0,
        );
    }

    pub fn show(&mut self, panel: &mut dyn Panel, now_ms: u32) {
        let passed = now_ms.wrapping_sub(std::mem::replace(&mut self.shown_ms, now_ms));
        self.bus.advance(Duration::from_millis(passed.into()));
        self.screen.draw(|frame| panel.draw(frame, now_ms));
        self.screen.set_backlight(panel.backlight());
        if let Some(color) = panel.color() {
            self.set_color(color);
        }
        // Only a fault that a test has injected fails it, and a main loop goes on after one.
        let _ = self.screen.flush(self.bus.now_ms());
    }

    fn set_color(&mut self, color: Color) {
        let cathodes = self.cathodes.get_or_insert_with(|| {
            let [red, green, blue] = [Channel::Red, Channel::Green, Channel::Blue]
                .map(|channel| self.module.cathode_on_mcu(channel, Active::Low));
            RgbPins::new(red, green, blue, Polarity::ActiveLow)
        });
        let Ok(()) = cathodes.set_color(color);
    }
}
