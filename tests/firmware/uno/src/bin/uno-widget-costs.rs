//! Counts the cycles of an idle poll and of two widgets.
#![no_std]
#![no_main]

use core::hint::black_box;
use lcd_backpack::{Budget, Config, Module, Screen};
use lcd_backpack_ui::{Fixed, Key, Pager, Phrase, phrase};
use uno::{Delay, Twi, measure};

macro_rules! times_ten {
    ($text:expr) => {
        concat!(
            $text, $text, $text, $text, $text, $text, $text, $text, $text, $text
        )
    };
}
macro_rules! story {
    () => {
        times_ten!("Open the valve, then wait 5 s ")
    };
}

#[avr_device::entry]
fn main() -> ! {
    uno::start();
    let mut screen = Screen::new(Twi, Delay, Config::new(Module::LCD_20X4));
    let text = phrase!(
        "Twenty cells of text\nand twenty more here\nand a third full row\nand so to the bottom"
    );
    screen.draw(|frame| frame.area().draw(text));
    let _ = screen.flush(0);
    screen.draw(|frame| frame.area().draw(text));
    measure(2, &mut || _ = screen.poll(0, Budget::millis(3)));

    let row = screen.frame().row(0);
    measure(3, &mut || row.draw(Fixed::whole(black_box(u32::MAX))));

    let area = screen.frame().area().left(16).rows(0, 2);
    let short = Phrase::new(black_box(story!()));
    for (mark, text) in [
        (4, short),
        (5, phrase!(story!())),
        (6, phrase!(times_ten!(story!()))),
    ] {
        let mut pager = Pager::phrase(text);
        // Every place that the three have in common, of which the dearest counts.
        for _ in 0..17 {
            measure(mark, &mut || area.draw(&mut pager));
            pager.scroll(Key::Down);
        }
    }
    uno::halt()
}
