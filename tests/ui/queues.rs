//! Keys under a slow main loop.

use crate::machine::{Machine, Unit};
use crate::panel::*;
use lcd_backpack_ui::Key::*;
use lcd_backpack_ui::menu::Event;
use lcd_backpack_ui::*;

pages! {
    static TOP: Page<Machine> = [
        Number::<u16>::new("Port", field!(Machine.port), 0..=60_000).id("port").accelerate(),
        Toggle::new("DHCP", field!(Machine.dhcp)),
        Action::new("Start", ()),
        Action::new("Wipe", ()).confirm().id("wipe"),
        List::new("Files", |_, index| ["a", "b", "c"].get(index).copied(), |_| ()).id("files"),
    ];
    static HOT: Dialog<Machine> = [Message::new("Too hot")];
}

/// Gives the keys with no draw between them.
fn queue<'a>(unit: &'a mut Unit, keys: &[Key]) -> &'a mut Unit {
    for &key in keys {
        unit.now_ms += 200;
        unit.panel.events.extend(unit.panel.menu.update(
            &mut unit.panel.state,
            Some(key),
            unit.now_ms,
        ));
    }
    unit.draw()
}

fn commands(unit: &Unit) -> usize {
    unit.panel
        .events
        .iter()
        .filter(|event| **event == Event::Command(()))
        .count()
}

#[test]
fn a_queued_enter_counts_unless_it_would_answer_what_has_not_been_shown() {
    let mut unit = Unit::at(TOP, "port");
    assert_eq!(
        queue(&mut unit, &[Clockwise, Clockwise, Clockwise, Enter])
            .panel
            .state
            .port,
        83
    );
    // The toggle is on the glass, and the action is not.
    assert!(queue(&mut unit, &[Clockwise, Enter]).panel.state.dhcp);
    assert_eq!(commands(queue(&mut unit, &[Clockwise, Enter])), 0);
    queue(&mut unit, &[Clockwise, Enter, Clockwise, Enter])
        .assert_shows(&["Wipe", "           [Yes]"]);
    assert_eq!(commands(&unit), 0);
    assert_eq!(
        commands(queue(&mut unit, &[Clockwise, Clockwise, Enter])),
        1
    );
    assert_eq!(
        commands(queue(unit.open_at("files"), &[Clockwise, Enter])),
        2
    );
    assert_eq!(
        commands(queue(unit.open_at("files"), &[Clockwise, Clockwise, Enter])),
        2
    );
}

#[test]
fn an_enter_that_was_pressed_before_an_alarm_was_drawn_does_not_answer_it() {
    for (pressed, is_open) in [(990, true), (1010, false)] {
        let mut unit = Unit::of(TOP);
        unit.wait(1000).alarm(HOT);
        unit.panel.menu.update_timed(
            &mut unit.panel.state,
            Some(Timed::new(Enter, pressed)),
            1200,
        );
        assert_eq!(unit.panel.menu.is_open(), is_open);
    }
}

/// The contacts of a knob that is spun at `rate` detents a second for three seconds, and then clicked for 100 ms.
fn knob(ms: u32, rate: u32) -> (u32, Contacts) {
    let steps = ms.min(3000) * rate * 4 / 1000;
    let (a, b) = [(false, false), (true, false), (true, true), (false, true)][steps as usize % 4];
    (steps, Contacts::closed([a, b, (3450..3550).contains(&ms)]))
}

#[test]
fn a_spin_and_a_click_give_the_same_value_under_any_loop() {
    for rate in [2, 5, 10, 40] {
        let through_a_queue = |period| {
            let (mut unit, mut encoder) = (Unit::at(TOP, "port"), Encoder::new(Detent::FourSteps));
            let mut keys = heapless::spsc::Queue::<Timed<Key>, 16>::new();
            for now in (0..4000).step_by(5) {
                if let Some(key) = encoder.poll(knob(now, rate).1, now) {
                    keys.enqueue(Timed::new(key, now)).unwrap();
                }
                if now % period == 0 {
                    while let Some(key) = keys.dequeue() {
                        unit.panel
                            .menu
                            .update_timed(&mut unit.panel.state, Some(key), now);
                    }
                    unit.now_ms = now;
                    unit.draw();
                }
            }
            unit.panel.state.port
        };
        let through_a_counter = |period| {
            let (mut unit, mut encoder) = (
                Unit::at(TOP, "port"),
                CountedEncoder::new(Detent::FourSteps),
            );
            for now in (0..=3000).step_by(period) {
                while let Some(key) =
                    encoder.poll_timed(knob(now, rate).0 as u16, Contacts::closed([false]), now)
                {
                    unit.panel
                        .menu
                        .update_timed(&mut unit.panel.state, Some(key), now);
                }
            }
            unit.panel
                .menu
                .update(&mut unit.panel.state, Some(Enter), 3000);
            unit.panel.state.port
        };
        let values = [
            through_a_queue(10),
            through_a_queue(100),
            through_a_queue(200),
            through_a_counter(10),
            through_a_counter(200),
        ];
        assert_eq!(values, [values[0]; 5], "{rate}");
        assert!(if rate < 10 {
            values[0] == 80 + 3 * rate as u16
        } else {
            values[0] > 250
        });
    }
}

#[test]
fn the_rates_in_the_manual_lose_no_detent() {
    for (period, rate) in [(5, 40), (20, 10)] {
        let mut encoder = Encoder::new(Detent::FourSteps);
        let keys = (0..=3000)
            .step_by(period)
            .filter_map(|now| encoder.poll(knob(now, rate).1, now));
        assert_eq!(keys.collect::<Vec<_>>(), vec![Clockwise; 3 * rate as usize]);
    }
}

#[test]
fn a_knob_that_slips_as_it_is_pushed_gives_enter_alone() {
    for slip in (100..205).step_by(5) {
        let (mut polled, mut counted) = (
            Encoder::new(Detent::FourSteps),
            CountedEncoder::new(Detent::FourSteps),
        );
        let mut keys = Vec::new();
        for now in 0..400u32 {
            let (steps, is_pushed) = (
                (now.saturating_sub(slip) / 2).min(4),
                (100..200).contains(&now),
            );
            let (a, b) =
                [(false, false), (true, false), (true, true), (false, true)][steps as usize % 4];
            keys.extend(polled.poll(Contacts::closed([a, b, is_pushed]), now));
            keys.extend(counted.poll(steps as u16, Contacts::closed([is_pushed]), now));
        }
        assert_eq!(keys, [Enter; 2], "{slip}");
    }
}
