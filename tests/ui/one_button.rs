//! A panel with a single button.

use crate::panel::*;
use crate::settings::{Command, EVERYTHING, Settings};
use lcd_backpack_ui::menu::Menu;
use lcd_backpack_ui::{ButtonLayout, Buttons, Contacts, Key, field};

fn keys_of_a_hold(ms: u32) -> Vec<Key> {
    let mut button = Buttons::new(ButtonLayout::One);
    (0..ms + 200)
        .filter_map(|now| button.poll(Contacts::closed([(100..100 + ms).contains(&now)]), now))
        .collect()
}

#[test]
fn a_press_moves_on_and_a_hold_of_any_length_chooses_once() {
    assert_eq!(
        [5, 100, 1500, 9000].map(keys_of_a_hold),
        [&[][..], &[Key::Next], &[Key::Enter], &[Key::Enter]]
    );
}

#[test]
fn every_value_of_a_range_can_be_reached() {
    let mut bench = Panel::at(
        table![Number::<u8>::new("Level", field!(Settings.light), 3..=5).id("level")],
        "level",
    );
    let mut seen: Vec<_> = (0..3)
        .map(|_| bench.press(Key::Next).glass().text()[1].trim().to_owned())
        .collect();
    seen.sort();
    assert_eq!(seen, ["[3]", "[4]", "[5]"]);
}

#[test]
fn every_stock_editor_can_be_finished_and_the_menu_left() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let mut bench = Panel::with(
            16,
            2,
            Menu::new(EVERYTHING).back_row("Back").timeout_ms(u32::MAX),
        );
        bench.click();
        let mut keys = 0;
        while bench.panel.menu.is_open() {
            let text = bench.glass().text().concat();
            let is_way_out = text.contains(">Back") || text.contains('↵');
            let holds = (is_way_out && keys > 40) || random.u8(..4) == 0;
            bench.press(if holds { Key::Enter } else { Key::Next });
            keys += 1;
            assert!(keys < 3000, "stuck at {text}");
        }
    }
}
