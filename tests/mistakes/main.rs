//! The first lines that people write either compile, or give an error that says what to do.

use lcd_backpack::{Config, Lcd, Module, uwrite};
use lcd_backpack_sim::{Bus, Spec};
use lcd_backpack_ui::{Fixed, field, menu::Menu, pages};

/// The errors are compared word for word, so this is left to `.ci/run`, and another compiler fails no user.
#[test]
#[ignore = "needs the compiler that CONTRIBUTING.md names"]
fn each_mistake_has_one_error_at_its_line() {
    trybuild::TestCases::new().compile_fail("mistakes/cases/*.rs");
}

#[test]
fn an_lcd_prints_as_an_arduinos_does() {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut lcd = Lcd::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    let name: heapless::String<8> = "Room ".try_into().unwrap();
    lcd.print(&name).unwrap();
    lcd.print(Fixed::new(21.5f32, 1)).unwrap();
    uwrite!(lcd, " {}%", 40).unwrap();
    module.assert_shows(&["Room 21.5 40%"]);
}

#[test]
fn slips_that_have_one_meaning_are_taken() {
    struct Lamp {
        level: u8,
        is_on: bool,
    }
    pages! {
        static TOP: Page<Lamp> = [
            Number<u8>::new("Level", field!(Lamp.level), 1..=9)
            Toggle::<bool>::new("Lamp", field!(Lamp.is_on))
        ];
    }
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen =
        lcd_backpack::Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    let (mut menu, mut lamp) = (
        Menu::new(TOP),
        Lamp {
            level: 3,
            is_on: true,
        },
    );
    menu.update(&mut lamp, Some(lcd_backpack_ui::Key::Enter), 0);
    screen.draw(|frame| menu.draw(&lamp, frame.area(), 0));
    screen.flush(0).unwrap();
    module.assert_shows(&[">Level         3", " Lamp         On"]);
}
