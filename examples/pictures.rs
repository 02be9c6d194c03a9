//! Remakes the pictures in `docs/pictures`: `cargo run --example pictures`.

use lcd_backpack::{Config, Module, Pack, Rom};
use lcd_backpack_bench::{Bench, EVERY_PACK, Eeprom};
use lcd_backpack_charger::Charger;
use lcd_backpack_cli::demos::{Gallery, TestPicture};
use lcd_backpack_oven::Product;
use lcd_backpack_printer::{Machine, MadeUpCard, Printer, Work};
use lcd_backpack_sim::{self as sim, Animation, Spec};
use lcd_backpack_thermostat::Thermostat;
use lcd_backpack_ui::Key::{self, Back, Clockwise, Down, Enter, Next, Up};
use lcd_backpack_ui::Panel;
use std::{error::Error, fs::File, io, ops::RangeInclusive, path::Path, time::Duration};

/// The tutorial's panels, each of which is written as a crate.
#[allow(unused_attributes, missing_docs, missing_debug_implementations)]
#[path = "tutorial"]
mod tutorial {
    pub mod live;
    pub mod menu;
    pub mod text;
}

const FRAME_MS: u32 = 50;

fn create(name: &str) -> io::Result<File> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/pictures");
    std::fs::create_dir_all(&folder)?;
    File::create(folder.join(name))
}

fn studio<P: Panel>(module: Module, spec: Spec, panel: P) -> Bench<P> {
    Bench::configured(
        Config::new(module.with_rom(Rom::A00)).packs(EVERY_PACK),
        spec,
        panel,
    )
}

fn still(mut bench: Bench<impl Panel>, keys: &[Key], name: &str) -> io::Result<()> {
    bench.after(3300, None);
    keys.iter().for_each(|&key| _ = bench.after(0, Some(key)));
    bench.glass().write_png(create(&format!("{name}.png"))?)
}

/// Presses each key so many times, with such a pause before each.
fn record(bench: &mut Bench<impl Panel>, film: &mut Animation, script: &[(u32, Key, u32)]) {
    for &(pause, key, times) in script {
        for left in (0..times).flat_map(|_| (0..pause / FRAME_MS).rev()) {
            bench.after(FRAME_MS, (left == 0).then_some(key));
            film.push(bench.glass(), Duration::from_millis(FRAME_MS.into()));
        }
    }
}

fn thermostat() -> Animation {
    let mut film = Animation::default();
    let bench = &mut studio(Module::LCD_16X2, Spec::new(16, 2), Thermostat::INITIAL);
    record(
        bench,
        &mut film,
        &[
            (3500, Enter, 1),
            (1200, Enter, 1),
            (600, Down, 4),
            (800, Enter, 1),
        ],
    );
    record(
        bench,
        &mut film,
        &[(800, Down, 2), (700, Up, 1), (700, Back, 1), (6000, Up, 1)],
    );
    film
}

fn printer() -> Result<Animation, Box<dyn Error>> {
    let (printer, _) = Printer::start(Machine::new(&MadeUpCard), Eeprom::new(1024))?;
    let (bench, mut film) = (
        &mut studio(Module::LCD_20X4, Spec::new(20, 4), printer),
        Animation::default(),
    );
    let back = Key::CounterClockwise;
    record(
        bench,
        &mut film,
        &[
            (2000, Enter, 1),
            (600, Clockwise, 2),
            (700, Enter, 1),
            (400, Clockwise, 3),
        ],
    );
    record(
        bench,
        &mut film,
        &[
            (700, Enter, 1),
            (600, Clockwise, 1),
            (600, Enter, 1),
            (2400, Up, 1),
        ],
    );
    bench.panel.machine().end_levelling(Work::Done);
    record(
        bench,
        &mut film,
        &[
            (1200, Enter, 1),
            (400, back, 3),
            (700, Enter, 1),
            (400, Clockwise, 2),
        ],
    );
    record(
        bench,
        &mut film,
        &[
            (100, Clockwise, 22),
            (900, Enter, 1),
            (1200, Clockwise, 1),
            (700, Enter, 1),
        ],
    );
    record(bench, &mut film, &[(2000, Up, 1)]);
    bench.wait(500_000);
    record(bench, &mut film, &[(2500, Up, 1)]);
    Ok(film)
}

fn charger() -> Result<Animation, Box<dyn Error>> {
    let config = Config::grove_rgb(Module::LCD_16X2.with_rom(Rom::A00)).packs(EVERY_PACK);
    let (bench, mut film) = (
        &mut Bench::with_config(config, Charger::start(Eeprom::new(4096))?.0),
        Animation::default(),
    );
    bench.click().wait(900_000).press(Next);
    let (press, hold) = (|times| (700, Next, times), |times| (1200, Enter, times));
    record(
        bench,
        &mut film,
        &[
            (2000, Next, 3),
            hold(1),
            press(1),
            hold(3),
            press(2),
            hold(2),
            press(4),
            hold(1),
            (2500, Next, 1),
        ],
    );
    Ok(film)
}

/// The manual's radio, with `echo` in place of its programs.
#[cfg(target_os = "linux")]
fn panel() -> io::Result<Animation> {
    let text = include_str!("lcd/radio.toml")
        .replace("{host}", "radio")
        .replace("{ip}", "192.168.1.42");
    let text = text
        .replace("mpc current", "echo Blue Train; echo John Coltrane")
        .replace("mpc volume", ":")
        .replace("uname -r", "echo 6.12");
    let path = std::env::temp_dir().join("lcd-radio.toml");
    std::fs::write(&path, text.replace("systemctl reboot", ":"))?;
    let panel = lcd_backpack_cli::panel::FilePanel::load(Some(&path), None, 2, Rom::A00)?;
    let (bench, mut film) = (
        &mut studio(Module::LCD_16X2, Spec::new(16, 2), panel),
        Animation::default(),
    );
    for (pause, key, times) in [
        (2500, Down, 1),
        (2500, Enter, 1),
        (1000, Enter, 1),
        (500, Up, 3),
        (800, Enter, 1),
        (900, Down, 1),
        (800, Enter, 1),
        (100, Up, 1),
        (1500, Down, 1),
        (800, Enter, 1),
        (1500, Back, 1),
    ] {
        // Its commands take real time.
        std::thread::sleep(Duration::from_millis(100));
        record(bench, &mut film, &[(pause, key, times)]);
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

fn tutorial() -> io::Result<()> {
    use tutorial::{live, menu, text};
    let (module, spec) = (Module::LCD_16X2, Spec::new(16, 2));
    still(
        studio(module, spec, text::Thermostat::INITIAL),
        &[],
        "tutorial-text",
    )?;
    still(
        studio(module, spec, live::Thermostat::INITIAL),
        &[],
        "tutorial-live",
    )?;
    let warmer = [Enter, Enter, Clockwise, Clockwise, Enter, Back];
    for (name, presses) in [("menu", 1), ("knob", 4), ("test", 5), ("saving", 6)] {
        let bench = studio(module, spec, menu::Thermostat::INITIAL);
        still(bench, &warmer[..presses], &format!("tutorial-{name}"))?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    thermostat().write_gif(create("thermostat.gif")?)?;
    printer()?.write_gif(create("printer.gif")?)?;
    charger()?.write_gif(create("charger.gif")?)?;
    #[cfg(target_os = "linux")]
    panel()?.write_gif(create("panel.gif")?)?;
    tutorial()?;
    sheet(Pack::CYRILLIC, 'Ѐ'..='ӿ', "pack-cyrillic.png")?;
    sheet(Pack::GREEK, 'Ά'..='ώ', "pack-greek.png")?;
    sheet(Pack::BLOCKS, '▀'..='▟', "pack-blocks.png")?;
    let (small, large) = (Spec::new(16, 2), Spec::new(20, 4));
    for (page, name) in Gallery::PAGES.iter().enumerate() {
        let keys = vec![Enter; page];
        still(
            studio(Module::LCD_16X2, small, Gallery::default()),
            &keys,
            name,
        )?;
        if *name == "digits" {
            still(
                studio(Module::LCD_20X4, large, Gallery::default()),
                &keys,
                "digits-4",
            )?;
        }
    }
    for (name, keys) in [("menu", &[Enter][..]), ("editor", &[Enter, Enter])] {
        still(
            studio(Module::LCD_16X2, small, Thermostat::INITIAL),
            keys,
            name,
        )?;
    }
    for (name, keys) in [
        ("oven-home", &[][..]),
        ("oven", &[Enter, Down, Down, Enter, Down, Enter, Down]),
    ] {
        let (oven, _) = Product::start(Eeprom::new(4096))?;
        still(studio(Module::LCD_20X4, large, oven), keys, name)?;
    }
    for (name, spec) in [
        ("right", small),
        ("rom", small.rom(sim::Rom::A02)),
        ("western", small.rom(sim::Rom::Western)),
        ("cyrillic", small.rom(sim::Rom::Cyrillic)),
        ("size", large),
    ] {
        still(
            studio(Module::LCD_16X2, spec, TestPicture::USUAL),
            &[],
            &format!("test-{name}"),
        )?;
    }
    Ok(())
}
