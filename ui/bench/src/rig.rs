//! A simulated module with a driver on it.

use crate::spec::active;
use lcd_backpack::board::{Board, Model};
use lcd_backpack::{Color, Config, Dimming, Pack, Polarity, RgbPins, Screen};
use lcd_backpack_sim::{self as sim, Active, Bus, CathodePin, Channel, Delay, I2cPort, Spec};
use lcd_backpack_ui::Panel;
use std::fmt::Debug;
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

/// A `Screen` on any board.
trait AnyScreen: Debug {
    /// Returns the colour that the panel wants.
    fn show(&mut self, panel: &mut dyn Panel, panel_ms: u32, bus: &Bus) -> Option<Color>;
    fn restart(&mut self, bus: &Bus);
}

impl<B: Board, const CELLS: usize> AnyScreen
    for (Config<B, CELLS>, Screen<I2cPort, Delay, CELLS, B>)
{
    fn show(&mut self, panel: &mut dyn Panel, panel_ms: u32, bus: &Bus) -> Option<Color> {
        let screen = &mut self.1;
        screen.draw(|frame| panel.draw(frame, panel_ms));
        let (backlight, color) = panel.light(screen.dimming());
        screen.set_backlight(backlight);
        color.inspect(|&color| screen.set_color(color));
        // Only a fault that a test has injected fails it, and a main loop goes on after one.
        let _ = screen.flush(bus.now_ms());
        color
    }

    fn restart(&mut self, bus: &Bus) {
        self.1 = Screen::new(bus.i2c(), bus.delay(), self.0);
    }
}

#[derive(Debug)]
pub struct Rig {
    bus: Bus,
    pub module: sim::Module,
    screen: Box<dyn AnyScreen>,
    has_colors: bool,
    /// On a board with no colours, these are wired when the panel first asks for one.
    cathodes: Option<RgbPins<CathodePin, CathodePin, CathodePin>>,
    shown_ms: u32,
}

const CHANNELS: [Channel; 3] = [Channel::Red, Channel::Green, Channel::Blue];

impl Rig {
    pub fn new<B: Board, const CELLS: usize>(config: Config<B, CELLS>, spec: Spec) -> Self {
        let (bus, hardware) = (Bus::new(), config.hardware());
        let (module, screen) = (
            bus.add_module(spec),
            Screen::new(bus.i2c(), bus.delay(), config),
        );
        name_glyphs(&module);
        let is_plate = matches!(hardware.model, Model::RgbPlate | Model::RgbPlateClone);
        let mut has_colors = is_plate || screen.dimming() == Dimming::ByColor;
        for (channel, cathode) in CHANNELS.into_iter().zip(hardware.wiring.pins().cathodes) {
            if let Some((pin, polarity)) = cathode.filter(|_| !is_plate) {
                module.cathode_on_backpack(channel, pin, active(polarity));
                has_colors = true;
            }
        }
        Self {
            bus,
            module,
            screen: Box::new((config, screen)),
            has_colors,
            cathodes: None,
            shown_ms: 0,
        }
    }

    pub fn cut_power(&mut self) {
        self.module.inject(sim::Fault::PowerCycle);
        self.screen.restart(&self.bus);
        self.shown_ms = 0;
    }

    pub fn show(&mut self, panel: &mut dyn Panel, now_ms: u32) {
        let passed = now_ms.wrapping_sub(std::mem::replace(&mut self.shown_ms, now_ms));
        self.bus.advance(Duration::from_millis(passed.into()));
        if let Some(color) = self
            .screen
            .show(panel, now_ms, &self.bus)
            .filter(|_| !self.has_colors)
        {
            self.set_color(color);
        }
    }

    fn set_color(&mut self, color: Color) {
        let cathodes = self.cathodes.get_or_insert_with(|| {
            let [red, green, blue] =
                CHANNELS.map(|channel| self.module.cathode_on_mcu(channel, Active::Low));
            RgbPins::new(red, green, blue, Polarity::ActiveLow)
        });
        let Ok(()) = cathodes.set_color(color);
    }
}
