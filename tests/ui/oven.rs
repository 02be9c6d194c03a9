//! The oven's panel.

use lcd_backpack::{Pack, Rom};
use lcd_backpack_sim::Spec;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::{Input, Key};

#[test]
fn lowering_max_lowers_the_steps_and_the_language_changes_in_place() {
    let config = lcd_backpack::Config::new(lcd_backpack::Module::LCD_20X4.with_rom(Rom::A00));
    let mut rig = Rig::new(Spec::new(20, 4), config.packs(&[Pack::CYRILLIC])).naming("↑↓🔒");
    for c in "Пдлы".chars() {
        rig.module
            .name_glyph(Pack::CYRILLIC.icon(c).unwrap().glyph().rows(), c);
    }
    let mut oven = lcd_backpack_oven::Panel::INITIAL;
    let mut press = |script: &str| {
        for c in script.chars() {
            let key = "UDEB"
                .find(c)
                .map(|key| [Key::Up, Key::Down, Key::Enter, Key::Back][key]);
            oven.update(Some(key.map_or(Input::char(c), Input::key)), 0);
            rig.draw(|frame| _ = oven.draw(frame, 0));
        }
        rig.module.glass()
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
    assert!(press("BUEUEUUE").text()[0].starts_with("Пpeдeлы "));
}
