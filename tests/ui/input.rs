//! From switches to keys.

use crate::panel::*;
use crate::settings::{Command, Settings};
use fastrand::Rng;
use lcd_backpack::Budget;
use lcd_backpack_sim::Fault;
use lcd_backpack_tests::{Rig, random_frame};
use lcd_backpack_ui::Key::*;
use lcd_backpack_ui::menu::Event;
use lcd_backpack_ui::*;

/// Holds each set of contacts for some milliseconds, starting just before the clock wraps.
fn play(mut poll: impl FnMut(Contacts, u32) -> Option<Key>, script: &[(u8, u32)]) -> Vec<Key> {
    let ticks = script
        .iter()
        .flat_map(|&(closed, ms)| (0..ms).map(move |_| closed));
    let contacts = |closed: u8| Contacts::from_port(!closed, [0, 1, 2, 3, 4]);
    (0u32..)
        .zip(ticks)
        .filter_map(|(ms, closed)| poll(contacts(closed), ms.wrapping_sub(100)))
        .collect()
}

fn buttons(layout: ButtonLayout, script: &[(u8, u32)]) -> Vec<Key> {
    let mut buttons = Buttons::new(layout);
    buttons.poll(Contacts::closed([]), 0);
    play(|contacts, now| buttons.poll(contacts, now), script)
}

fn encoder(detent: Detent, script: &[(u8, u32)]) -> Vec<Key> {
    let mut encoder = Encoder::new(detent);
    play(|contacts, now| encoder.poll(contacts, now), script)
}

fn turns(detent: Detent, states: &[u8]) -> Vec<Key> {
    encoder(
        detent,
        &states.iter().map(|&state| (state, 2)).collect::<Vec<_>>(),
    )
}

#[test]
fn bounce_makes_one_key_and_a_glitch_none() {
    let bouncy = [
        (1, 2),
        (0, 1),
        (1, 3),
        (0, 2),
        (1, 80),
        (0, 2),
        (1, 2),
        (0, 50),
        (2, 5),
        (0, 50),
    ];
    assert_eq!(buttons(ButtonLayout::Four, &bouncy), [Up]);
}

#[test]
fn only_up_and_down_repeat() {
    assert_eq!(
        buttons(ButtonLayout::Four, &[(2, 800), (0, 500)]),
        [Down; 5]
    );
    assert_eq!(
        buttons(ButtonLayout::Four, &[(4, 2000), (0, 50), (8, 2000)]),
        [Enter, Back]
    );
    assert_eq!(
        buttons(ButtonLayout::Five, &[(8, 900), (0, 50), (16, 900)]),
        [Left, Right]
    );
}

#[test]
fn three_buttons_hold_enter_for_back_and_two_use_both() {
    assert_eq!(
        buttons(
            ButtonLayout::Three,
            &[(4, 100), (0, 50), (4, 3000), (0, 50)]
        ),
        [Enter, Back]
    );
    let chords = [
        (1, 30),
        (3, 100),
        (2, 200),
        (0, 100),
        (3, 900),
        (0, 100),
        (2, 100),
        (0, 100),
    ];
    assert_eq!(buttons(ButtonLayout::Two, &chords), [Enter, Back, Down]);
}

#[test]
fn an_encoder_counts_detents_through_bounce_and_a_missed_state() {
    assert_eq!(
        turns(Detent::FourSteps, &[0, 1, 0, 1, 3, 1, 3, 2, 0, 2, 0]),
        [Clockwise]
    );
    assert_eq!(turns(Detent::FourSteps, &[0, 2, 1, 0]), [CounterClockwise]);
    assert_eq!(turns(Detent::FourSteps, &[3, 2, 0, 1, 3]), [Clockwise]);
    assert_eq!(turns(Detent::FourSteps, &[0, 1, 3, 2, 3, 1, 0]), []);
    assert_eq!(
        turns(Detent::TwoSteps, &[0, 1, 3, 2, 0, 2, 3]),
        [Clockwise, Clockwise, CounterClockwise]
    );
    assert_eq!(
        turns(Detent::OneStep, &[1, 3, 1]),
        [Clockwise, CounterClockwise]
    );
    assert_eq!(
        encoder(Detent::FourSteps, &[(0, 5), (4, 900), (0, 50)]),
        [Back]
    );
}

#[test]
fn half_a_detent_and_a_click_choose_the_highlighted_row() {
    let mut bench = open(16, 2, table![START, RESET]);
    for key in encoder(
        Detent::FourSteps,
        &[(0, 5), (1, 20), (3, 20), (7, 80), (3, 40), (1, 20), (0, 20)],
    ) {
        bench.update(Some(key)).draw();
    }
    assert_eq!(
        bench.assert_shows(&[">Start", " Reset"]).panel.events,
        [Event::Command(Command::Start)]
    );
}

#[test]
fn no_detent_is_lost_while_a_20x4_repaints_and_repairs() {
    let (mut rig, mut rng) = (Rig::sized(20, 4), Rng::with_seed(18));
    let (mut encoder, mut keys) = (Encoder::new(Detent::FourSteps), Vec::new());
    rig.module.inject_after(9000, Fault::PowerCycle);
    while rig.bus.now_ms() < 5020 {
        let now = rig.bus.now_ms();
        let [a, b] =
            [[false, false], [true, false], [true, true], [false, true]][now as usize / 25 % 4];
        keys.extend(encoder.poll(Contacts::closed([a, b, false]), now));
        rig.write(&random_frame(&mut rng, 20, 4, "éàçø"));
        let _ = rig.screen.poll(now, Budget::millis(3));
        rig.bus.advance(std::time::Duration::from_micros(100));
    }
    assert_eq!(
        (keys, rig.screen.health().repairs()),
        (vec![Clockwise; 50], 1)
    );
}

#[test]
fn pins_are_closed_when_low() {
    struct Pin(bool);
    impl embedded_hal::digital::ErrorType for Pin {
        type Error = std::convert::Infallible;
    }
    impl embedded_hal::digital::InputPin for Pin {
        fn is_high(&mut self) -> Result<bool, Self::Error> {
            Ok(self.0)
        }

        fn is_low(&mut self) -> Result<bool, Self::Error> {
            Ok(!self.0)
        }
    }
    let contacts = Contacts::from_pins([&mut Pin(true), &mut Pin(true), &mut Pin(false)]);
    assert_eq!(contacts, Ok(Contacts::closed([false, false, true])));
}

#[test]
fn a_quick_tap_on_one_of_two_buttons_is_a_key() {
    for ms in 16..120 {
        assert_eq!(
            buttons(
                ButtonLayout::Two,
                &[(1, ms), (0, 100), (2, ms), (0, 100), (3, ms), (0, 100)]
            ),
            [Up, Down, Enter],
            "{ms}"
        );
    }
    assert_eq!(buttons(ButtonLayout::Two, &[(1, 5), (0, 100)]), []);
}

#[test]
fn an_encoder_is_reversed_for_lists_and_for_values_separately() {
    for (reverse, list, value) in [
        (Reverse::Neither, 1, 1),
        (Reverse::Lists, -1, 1),
        (Reverse::Values, 1, -1),
        (Reverse::Both, -1, -1),
    ] {
        let mut encoder = Encoder::new(Detent::OneStep).reverse(reverse);
        let keys = play(
            |contacts, now| encoder.poll(contacts, now),
            &[(0, 1), (1, 1), (0, 1)],
        );
        let steps: Vec<_> = keys
            .iter()
            .map(|key| (key.list_step(), key.value_step()))
            .collect();
        assert_eq!(steps, [(list, value), (-list, -value)]);
    }
}

#[test]
fn a_counted_encoder_loses_no_detent_however_slow_the_loop() {
    let mut rng = Rng::with_seed(8);
    let (mut in_interrupt, mut knob) = (
        Quadrature::new(Detent::FourSteps),
        CountedEncoder::new(Detent::OneStep),
    );
    let mut in_timer = CountedEncoder::new(Detent::FourSteps);
    let (mut count, mut steps, mut keys) = (u16::MAX - 9, 0i32, [0, 0]);
    let open = Contacts::closed([false]);
    in_interrupt.step(Contacts::closed([false, false]));
    for now in 0..20_000 {
        // Only some turns of the loop catch up.
        for _ in 0..if now % 100 == 0 { 5000 } else { 1 } {
            let polled = [
                knob.poll(count, open, now),
                in_timer.poll(steps as u16, open, now),
            ];
            keys.iter_mut()
                .zip(polled)
                .for_each(|(sum, key)| *sum += key.map_or(0, |key| i32::from(key.value_step())));
        }
        if now % 100 == 0 {
            assert_eq!(keys, [steps / 4; 2]);
        }
        let direction = if rng.u8(..3) == 0 { -1 } else { 1 };
        for _ in 0..4 * rng.u8(..30) {
            steps += direction;
            let [a, b] = [[false, false], [true, false], [true, true], [false, true]]
                [steps.rem_euclid(4) as usize];
            count = count.wrapping_add_signed(in_interrupt.step(Contacts::closed([a, b])).into());
        }
    }
}

#[test]
fn a_click_waits_for_the_turns_before_it() {
    let mut knob = CountedEncoder::new(Detent::OneStep);
    let looks = [
        (0, false),
        (6, true),
        (6, true),
        (6, false),
        (6, false),
        (6, false),
        (6, false),
        (6, false),
    ];
    let keys: Vec<_> = (0..)
        .zip(looks)
        .filter_map(|(n, (count, push))| knob.poll(count, Contacts::closed([push]), n * 20))
        .collect();
    assert_eq!(
        keys,
        [
            Clockwise, Clockwise, Clockwise, Clockwise, Clockwise, Clockwise, Enter
        ]
    );
}
