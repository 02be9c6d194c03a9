//! The oven's panel.

use lcd_backpack::{Pack, Rom};
use lcd_backpack_bench::{Bench, Eeprom};
use lcd_backpack_oven::Product;
use lcd_backpack_sim::Spec;
use lcd_backpack_ui::{Input, Key};

#[test]
fn lowering_max_lowers_the_steps_and_the_language_changes_in_place() {
    let config = lcd_backpack::Config::new(lcd_backpack::Module::LCD_20X4.with_rom(Rom::A00));
    let (oven, _) = Product::start(Eeprom::new(4096)).unwrap();
    let mut bench = Bench::configured(config.packs(&[Pack::CYRILLIC]), Spec::new(20, 4), oven);
    let mut press = |script: &str| {
        for c in script.chars() {
            let key = "UDEB"
                .find(c)
                .map(|key| [Key::Up, Key::Down, Key::Enter, Key::Back][key]);
            bench.input(key.map_or(Input::char(c), Input::key));
        }
        bench.glass()
    };
    press("EDDDEDE99EBUEDDDEDDDDDE").assert_text(&[
        "Step 5",
        ">Temp           99°C",
        " Time           1:00",
    ]);
    press("BBBDDDEUE").assert_text(&[
        "Ofen",
        " Grenzen          →↑",
        " Netzwerk         →",
        ">Sprache    Deutsch↓",
    ]);
    press("DE1234EEUUE").assert_text(&[
        "Service",
        ">Korrektur     0.2°C",
        " Kalibrieren       →",
        " Zurücksetzen",
    ]);
    // The first letter has the glyph of a Greek pi, and reads as that.
    assert!(press("BUEUEUUE").text()[0].starts_with("Πpeдeлы "));
}
