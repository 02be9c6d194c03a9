//! The menu of `uno-number`, and a date.
#![no_std]
#![no_main]

use lcd_backpack_ui::{field, pages};
use uno::rows::State;

pages! {
    static PAGE: Page<State> = [
        Number::<i16>::new("Level", field!(State.level), 0..=9),
        Fields::<u16, 3>::date("Date", field!(State.date)),
    ];
}

#[avr_device::entry]
fn main() -> ! {
    uno::rows::run(PAGE)
}
