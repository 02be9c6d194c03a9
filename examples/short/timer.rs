//! A whole small panel: a kitchen timer with one knob. Turn it to set the time, and click for the menu.

use lcd_backpack::{Config, Module, Screen};
use lcd_backpack_sim::{Bus, Spec};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{BigDigits, Key, Time, pages};
use std::time::Duration;

#[derive(Default)]
struct Timer {
    seconds: u32,
    /// When the current second began, while it runs.
    running: Option<u32>,
}

#[derive(Clone, Copy)]
enum Command {
    Start,
    Stop,
}

pages! {
    static PAGE: Page<Timer, Command> = [
        Action::new("Start", Command::Start).when(|t| t.running.is_none()).enabled_when(|t| t.seconds > 0),
        Action::new("Stop", Command::Stop).when(|t| t.running.is_some()),
    ];
    static DONE: Dialog<Timer, Command> = [Message::new("Time is up!")];
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = Bus::new();
    let module = bus.add_module(Spec::new(16, 2));
    let mut screen = Screen::new(bus.i2c(), bus.delay(), Config::new(Module::LCD_16X2));
    let (mut timer, mut menu) = (Timer::default(), Menu::new(PAGE).back_row("Back"));
    let mut keys = [Key::Clockwise, Key::Clockwise, Key::Enter, Key::Enter].into_iter();

    for turn in 0..700 {
        let now = bus.now_ms();
        match menu.update(&mut timer, keys.next(), now) {
            Some(Event::Key(key)) => {
                timer.seconds = timer
                    .seconds
                    .saturating_add_signed(30 * i32::from(key.value_step()))
            }
            Some(Event::Command(command)) => {
                timer.running = matches!(command, Command::Start).then_some(now);
                menu.close(&mut timer);
            }
            _ => {}
        }
        if let Some(since) = timer
            .running
            .filter(|&since| now.wrapping_sub(since) >= 1000)
        {
            timer.seconds = timer.seconds.saturating_sub(1);
            timer.running = (timer.seconds > 0).then_some(since.wrapping_add(1000));
            if timer.seconds == 0 {
                menu.dialog(&mut timer, DONE);
            }
        }
        screen.draw(|frame| {
            frame.area().draw(BigDigits::new(Time::new(
                timer.seconds / 60,
                timer.seconds % 60,
            )));
            menu.draw(&timer, frame.area(), now);
        });
        screen.flush(now)?;
        if [2, 130, 699].contains(&turn) {
            println!("{}", module.glass().to_blocks().join("\n"));
        }
        bus.advance(Duration::from_millis(100));
    }
    Ok(())
}
