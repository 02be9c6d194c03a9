//! Polls keep to their budgets.

use fastrand::Rng;
use lcd_backpack::*;
use lcd_backpack_sim::{Fault, Spec, Start};
use lcd_backpack_tests::{Rig, random_frame};
use std::time::Duration;

#[test]
fn no_poll_overruns_its_budget_even_in_a_repair_and_no_glyph_shows_half_loaded() {
    for (ms, cap) in [(1, 31), (2, 31), (2, 1), (3, 5), (10, 31)] {
        let config = Rig::config(20, 4).max_write(cap.try_into().unwrap());
        let mut rig = Rig::new(Spec::new(20, 4).start(Start::HalfByte(0)), config);
        let mut rng = Rng::with_seed(ms.into());
        for turn in 0..4000 {
            if turn % 23 == 0 {
                rig.write(&random_frame(&mut rng, 20, 4, "áéíóúàèìòùâêîôû"));
            }
            if turn % 1500 == 700 {
                rig.module.inject(Fault::Nack);
            }
            let start = rig.bus.now();
            let _ = rig.screen.poll(rig.bus.now_ms(), Budget::millis(ms));
            assert!(rig.bus.now() - start <= Duration::from_millis(ms.into()));
            rig.bus.advance(Duration::from_micros(rng.u64(..900)));
        }
        assert_eq!(rig.screen.health().repairs(), 3);
        rig.assert_clean_recoveries(3);
        assert_eq!(rig.module.activity().torn_glyphs(), 0);
        assert!(rig.module.activity().glyph_writes() > 500);
    }
}

#[test]
fn every_cell_is_reached_though_the_frame_changes_on_every_call() {
    let mut rig = Rig::sized(20, 4);
    rig.show("");
    let mut rng = Rng::with_seed(3);
    for letters in ['a'..='m', 'N'..='Z'] {
        for _ in 0..150 {
            let mut text: String = (0..84)
                .map(|i| {
                    if i % 21 == 20 {
                        '\n'
                    } else {
                        rng.char(letters.clone())
                    }
                })
                .collect();
            text.replace_range(..1, &random_frame(&mut rng, 1, 1, "áéíóúàèìòùâêîôû"));
            rig.write(&text);
            rig.turn(Budget::millis(2));
        }
        let shown = rig.module.glass().text().concat();
        assert!(
            shown.chars().skip(1).all(|c| letters.contains(&c)),
            "{shown}"
        );
    }
}

#[test]
fn waits_hold_across_the_wrap_of_the_clock_and_with_no_budget_at_all() {
    for start in (0..120).map(|ms| u32::MAX - ms) {
        let mut rig = Rig::sized(16, 2);
        rig.write("wrapped é");
        let mut polls = 0;
        while rig
            .screen
            .poll(start.wrapping_add(rig.bus.now_ms()), Budget::millis(0))
            != Ok(Progress::Done)
        {
            rig.bus.advance(Duration::from_micros(100));
            polls += 1;
            assert!(polls < 2000);
        }
        rig.module.assert_shows(&["wrapped ▒"]);
    }
}
