//! Calls what the other images leave out: an alarm, a preview, typing and the cursor.
#![no_std]
#![no_main]

use lcd_backpack::Cursor;
use lcd_backpack_ui::menu::Menu;
use lcd_backpack_ui::{Fixed, Input, Key, field, pages};
use static_cell::ConstStaticCell;
use uno::panel;
use uno::rows::State;

pages! {
    static PAGE: Page<State> = [
        Number::<i16>::new("Level", field!(State.level), 0..=9).preview(),
    ];
    static HOT: Dialog<State> = [Message::new("Too hot")];
}

static MENU: ConstStaticCell<Menu<State>> = ConstStaticCell::new(Menu::new(PAGE));

#[avr_device::entry]
fn main() -> ! {
    let (Some(screen), Some(menu)) = (panel::SCREEN.try_take(), MENU.try_take()) else {
        uno::halt()
    };
    let mut state = State::default();
    let _ = menu.alarm(&mut state, HOT);
    panel::run(screen, panel::buttons(), |key, now, frame| {
        // Down stands for the 7 of a keypad.
        let input = key.map(|key| match key {
            Key::Down => Input::char('7'),
            _ => key.into(),
        });
        menu.input(&mut state, input, now);
        menu.draw(&state, frame.row(0), now);
        frame.row(1).left(1).draw(Fixed::whole(state.level));
        frame.row(1).at(2, 0).show_cursor(Cursor::Underline);
    })
}
