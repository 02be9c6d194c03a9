//! The printer's panel, on a bus, a knob and an EEPROM that are not there.
#![no_std]
#![no_main]

use core::hint::black_box as any;
use lcd_backpack::{Budget, Config, Module, Screen};
use lcd_backpack_printer::{Machine, MadeUpCard, Printer};
use lcd_backpack_ui::{Contacts, Detent, Encoder, Panel, menu::console::Console};
use size::{Bus, Delay, Eeprom, halt};

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let Ok((mut printer, _)) = Printer::start(Machine::new(&MadeUpCard), Eeprom) else {
        halt()
    };
    let mut screen = Screen::new(Bus, Delay, Config::new(Module::LCD_20X4));
    let (mut knob, mut console) = (Encoder::new(Detent::FourSteps), Console::new());
    loop {
        let now = any(0);
        printer.update(knob.poll(Contacts::closed(any([false; 3])), now), now);
        any((console.feed(any(&[])), printer.answer(&mut console, now)));
        screen.draw(|frame| printer.draw(frame, now));
        any(screen.poll(now, Budget::millis(3)).is_ok());
    }
}
