//! The async drivers, with futures dropped at every suspension point.

use lcd_backpack::*;
use lcd_backpack_sim::{block_on, cancel_after};
use lcd_backpack_tests::Rig;
use std::task::Poll;
use std::time::Duration;

#[test]
fn a_flush_dropped_anywhere_is_finished_by_the_next() {
    let text = "Zoë é à\nsecond row";
    let right = Rig::sized(16, 2).show(text);
    for warm in [false, true] {
        for point in 0.. {
            let rig = Rig::sized(16, 2);
            let mut screen = ScreenAsync::new(rig.bus.i2c(), rig.bus.delay(), Rig::config(16, 2));
            if warm {
                screen.draw(|frame| frame.area().draw("áíóúèìòù"));
                block_on(screen.flush(0)).unwrap();
            }
            screen.draw(|frame| frame.area().draw(text));
            let finished = cancel_after(point, screen.flush(1000)).is_some();
            block_on(screen.flush(1000)).unwrap();
            assert_eq!(rig.module.glass(), right, "dropped at {point}");
            assert_eq!(screen.health().faults(), 0);
            rig.assert_clean_recoveries(1);
            if finished {
                assert!(point > 200);
                break;
            }
        }
    }
}

#[test]
fn lcd_calls_dropped_anywhere_can_be_repeated() {
    let slot = Slot::new(2).unwrap();
    for point in 0.. {
        let rig = Rig::sized(16, 2);
        let mut lcd = LcdAsync::new(rig.bus.i2c(), rig.bus.delay(), Rig::config(16, 2));
        lcd.set_wait(Wait::BusyFlag);
        let mut bytes = [0; 2];
        let mut program = async || {
            lcd.clear().await?;
            lcd.define_glyph(slot, Glyph::SOLID).await?;
            lcd.set_cursor(1, 1).await?;
            lcd.write_str("21°C").await?;
            lcd.write_glyph(slot).await?;
            lcd.read_ram(Ram::Display, 0x41, &mut bytes).await
        };
        let finished = cancel_after(point, program()).is_some();
        block_on(program()).unwrap();
        rig.module.glass().assert_text(&["", " 21°C█"]);
        rig.assert_clean_recoveries(1);
        assert_eq!(&bytes, b"21");
        if finished {
            assert!(point > 200);
            break;
        }
    }
}

#[test]
fn every_async_call_leaves_the_glass_as_its_blocking_twin_does() {
    let (ours, twins) = (Rig::sized(16, 1), Rig::sized(16, 1));
    let mut lcd = ours.lcd();
    let mut twin = LcdAsync::new(twins.bus.i2c(), twins.bus.delay(), Rig::config(16, 1));
    macro_rules! both {
        ($($call:ident($($argument:expr),*);)*) => {$(
            assert_eq!(lcd.$call($($argument),*).unwrap(), block_on(twin.$call($($argument),*)).unwrap());
            assert_eq!((ours.module.glass(), ours.bus.now()), (twins.module.glass(), twins.bus.now()));
        )*};
    }
    both! {
        write_codes(b"abc");
        set_cursor_style(Cursor::Underline);
        shift_cursor(Direction::Left);
        shift_display(Direction::Right);
        status();
        set_visibility(Visibility::Hidden);
        set_visibility(Visibility::Shown);
        set_entry_mode(Direction::Left, Shift::Cursor);
        write_ram(Ram::Display, 5, b"ed");
        set_backlight(Backlight::Off);
        set_color(Color::RED);
        set_font(Font::Dots5x10);
        resynchronise();
        home();
    }
    twins.module.assert_shows(&["abc de"]);
}

/// Runs `work` against a timer, as `select` does. `None` if the timer wins.
fn race<T>(rig: &Rig, ms: u64, work: impl Future<Output = T>) -> Option<T> {
    let (deadline, mut work) = (
        rig.bus.now() + Duration::from_millis(ms),
        std::pin::pin!(work),
    );
    block_on(std::future::poll_fn(|context| {
        match work.as_mut().poll(context) {
            Poll::Ready(output) => Poll::Ready(Some(output)),
            Poll::Pending if rig.bus.now() >= deadline => Poll::Ready(None),
            Poll::Pending => Poll::Pending,
        }
    }))
}

#[test]
fn work_that_keeps_losing_a_select_still_gets_done() {
    let text = "Zoë, é and à, twenty\n".repeat(4);
    let right = Rig::sized(20, 4).show(&text);
    for ms in 20..60 {
        let rig = Rig::sized(20, 4);
        let mut screen = ScreenAsync::new(rig.bus.i2c(), rig.bus.delay(), Rig::config(20, 4));
        screen.draw(|frame| frame.area().draw(text.as_str()));
        assert!(
            (0..300).any(|_| race(&rig, ms, screen.flush(rig.bus.now_ms())).is_some()),
            "{ms} ms"
        );
        assert_eq!(rig.module.glass(), right, "{ms} ms");

        let rig = Rig::sized(16, 2);
        let mut lcd = LcdAsync::new(rig.bus.i2c(), rig.bus.delay(), Rig::config(16, 2));
        assert!(
            (0..300).any(|_| race(&rig, ms, lcd.write_str("Hi")).is_some()),
            "{ms} ms"
        );
        rig.module.glass().assert_text(&["Hi"]);
    }
}
