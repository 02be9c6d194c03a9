//! Remakes the pictures in `docs/pictures`: `cargo run --example pictures`.

use lcd_backpack::{Config, Module, Pack, Polarity, RgbPins, Rom, Screen};
use lcd_backpack_examples::demos::{Demo, Eeprom, Gallery, Oven, PACKS, TestPicture};
use lcd_backpack_sim::{self as sim, Active, Animation, Bus, Channel, Delay, Glass, I2cPort, Spec};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Key::{self, Back, Down, Enter, Up};
use std::{error::Error, fs::File, io, ops::RangeInclusive, path::Path, time::Duration};

const FRAME_MS: u32 = 50;

fn create(name: &str) -> io::Result<File> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/pictures");
    std::fs::create_dir_all(&folder)?;
    File::create(folder.join(name))
}

fn studio(module: Module, spec: Spec) -> (Screen<I2cPort, Delay>, sim::Module) {
    let bus = Bus::new();
    let config = Config::new(module.with_rom(Rom::A00)).packs(PACKS);
    (
        Screen::new(bus.i2c(), bus.delay(), config),
        bus.add_module(spec),
    )
}

fn still(
    module: Module,
    spec: Spec,
    demo: &mut dyn Demo,
    keys: &[Key],
) -> Result<Glass, Box<dyn Error>> {
    const NOW: u32 = 3300;
    let (mut screen, module) = studio(module, spec);
    for key in [None].into_iter().chain(keys.iter().copied().map(Some)) {
        screen.draw(|frame| demo.turn(key, NOW, frame));
    }
    screen.flush(NOW)?;
    Ok(module.glass())
}

fn thermostat() -> Result<Animation, Box<dyn Error>> {
    let (mut screen, module) = studio(Module::LCD_16X2, Spec::new(16, 2));
    let [red, green, blue] = [Channel::Red, Channel::Green, Channel::Blue]
        .map(|c| module.cathode_on_mcu(c, Active::Low));
    let mut rgb = RgbPins::new(red, green, blue, Polarity::ActiveLow);
    let script = [
        (3500, Enter),
        (1200, Enter),
        (800, Down),
        (500, Down),
        (500, Down),
        (500, Down),
        (800, Enter),
        (1000, Down),
        (700, Down),
        (700, Up),
        (700, Back),
        (6000, Up),
    ];
    let (mut panel, mut film, mut now) = (Thermostat::INITIAL, Animation::default(), 0);
    for (pause, key) in script {
        for left in (0..pause / FRAME_MS).rev() {
            now += FRAME_MS;
            panel.update((left == 0).then_some(key), now);
            rgb.set_color(screen.draw(|frame| panel.draw(frame, now)))?;
            screen.flush(now)?;
            film.push(module.glass(), Duration::from_millis(FRAME_MS.into()));
        }
    }
    Ok(film)
}

/// The glyphs of a pack, in the order of their characters.
fn sheet(pack: Pack, characters: RangeInclusive<char>, name: &str) -> Result<(), Box<dyn Error>> {
    const ACROSS: usize = 24;
    const SCALE: usize = 4;
    let glyphs: Vec<_> = characters
        .filter_map(|c| Some(pack.icon(c)?.glyph().rows()))
        .collect();
    let (width, height) = (
        (ACROSS * 7 + 2) * SCALE,
        (glyphs.len().div_ceil(ACROSS) * 10 + 2) * SCALE,
    );
    let shade = |x: usize, y: usize| {
        let (x, y) = ((x / SCALE).checked_sub(2)?, (y / SCALE).checked_sub(2)?);
        let row = glyphs.get(y / 10 * ACROSS + x / 7)?.get(y % 10)?;
        Some(if row >> 4usize.checked_sub(x % 7)? & 1 == 1 {
            20
        } else {
            220
        })
    };
    let dots: Vec<u8> = (0..width * height)
        .map(|dot| shade(dot % width, dot / width).unwrap_or(245))
        .collect();
    let encoder = png::Encoder::new(create(name)?, width as u32, height as u32);
    Ok(encoder.write_header()?.write_image_data(&dots)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    thermostat()?.write_gif(create("thermostat.gif")?)?;
    sheet(Pack::CYRILLIC, 'Ѐ'..='ӿ', "pack-cyrillic.png")?;
    sheet(Pack::GREEK, 'Ά'..='ώ', "pack-greek.png")?;
    sheet(Pack::BLOCKS, '▀'..='▟', "pack-blocks.png")?;
    let (small, large) = (Spec::new(16, 2), Spec::new(20, 4));
    for (page, name) in Gallery::PAGES.iter().enumerate() {
        let keys = vec![Enter; page];
        still(Module::LCD_16X2, small, &mut Gallery::default(), &keys)?
            .write_png(create(&format!("{name}.png"))?)?;
        if *name == "digits" {
            still(Module::LCD_20X4, large, &mut Gallery::default(), &keys)?
                .write_png(create("digits-4.png")?)?;
        }
    }
    let mut panel = Thermostat::INITIAL;
    still(Module::LCD_16X2, small, &mut panel, &[Enter])?.write_png(create("menu.png")?)?;
    still(Module::LCD_16X2, small, &mut panel, &[Enter])?.write_png(create("editor.png")?)?;
    let (mut oven, _) = Oven::start(Eeprom::in_ram())?;
    for (name, keys) in [
        ("oven-home.png", &[][..]),
        ("oven.png", &[Enter, Down, Down, Enter, Down, Enter, Down]),
    ] {
        still(Module::LCD_20X4, large, &mut oven, keys)?.write_png(create(name)?)?;
    }
    for (name, spec) in [
        ("right", small),
        ("rom", small.rom(sim::Rom::A02)),
        ("western", small.rom(sim::Rom::Western)),
        ("cyrillic", small.rom(sim::Rom::Cyrillic)),
        ("size", large),
    ] {
        still(Module::LCD_16X2, spec, &mut { TestPicture::USUAL }, &[])?
            .write_png(create(&format!("test-{name}.png"))?)?;
    }
    Ok(())
}
