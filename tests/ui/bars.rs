//! Bar graphs, dot by dot.

use lcd_backpack::{Checks, Config, Module, Rom};
use lcd_backpack_sim::{self as sim, Glass, Spec};
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::*;

/// One line of dots across the glass, `y` from its top.
fn line(glass: &Glass, columns: u8, y: u8) -> String {
    let dots =
        (0..columns).map(|column| format!("{:05b}", glass.dots(column, y / 8)[usize::from(y % 8)]));
    dots.collect::<String>().replace('0', ".").replace('1', "#")
}

fn run(dark_from: usize, dark: usize, all: usize) -> String {
    format!("{:.<all$}", ".".repeat(dark_from) + &"#".repeat(dark))
}

/// With and without a solid block in ROM.
fn rigs() -> [Rig; 2] {
    let a02 = Config::new(Module::LCD_16X2.with_rom(Rom::A02));
    [
        Rig::sized(16, 2),
        Rig::new(Spec::new(16, 2).rom(sim::Rom::A02), a02),
    ]
}

#[test]
fn a_bar_has_five_steps_a_cell_and_is_clamped() {
    for mut rig in rigs() {
        for value in -25..=65 {
            let glass = rig.draw(|frame| frame.row(0).draw(Bar::new(value, -20..=60)));
            let dark = (value + 20).clamp(0, 80) as usize;
            (0..8).for_each(|y| assert_eq!(line(&glass, 16, y), run(0, dark, 80)));
        }
    }
}

#[test]
fn one_step_costs_at_most_fifteen_bytes_and_a_sweep_reloads_nothing() {
    for checks in [Checks::Off, Checks::On] {
        let mut rig = Rig::new(Spec::new(16, 2), Rig::config(16, 2).checks(checks));
        let mut step = |value: u8| {
            rig.screen
                .draw(|frame| frame.row(1).draw(Bar::new(value, 0..=80)));
            (
                rig.cost(|rig| rig.screen.flush(0).unwrap()).bytes(),
                rig.module.activity().glyph_writes(),
            )
        };
        (0..=80).for_each(|value| assert!(step(value).1 <= 4 * 8));
        for value in (0..80).rev().chain(1..=80) {
            let (bytes, glyph_rows) = step(value);
            assert!(
                (1..=15).contains(&bytes) && glyph_rows == 4 * 8,
                "{value}: {bytes}, {glyph_rows}"
            );
        }
    }
}

#[test]
fn any_range_scales_exactly_without_overflow() {
    let mut rig = Rig::sized(16, 2);
    let mut dots = |draw: &dyn Fn(Region<'_>)| {
        line(&rig.draw(|frame| draw(frame.row(0))), 16, 0)
            .matches('#')
            .count()
    };
    assert_eq!(
        dots(&|row| row.draw(Bar::new(0, i128::MIN..=i128::MAX))),
        40
    );
    assert_eq!(
        dots(&|row| row.draw(Bar::new(-1, i128::MIN..=i128::MAX))),
        39
    );
    assert_eq!(
        dots(&|row| row.draw(Bar::new(u64::MAX - 1, 0..=u64::MAX))),
        79
    );
    assert_eq!(dots(&|row| row.draw(Bar::new(5, 5..=5))), 0);
    assert_eq!(
        dots(&|row| row.draw(Bar::new(1, std::ops::RangeInclusive::new(4, 0)))),
        60
    );
    for value in i8::MIN..=i8::MAX {
        assert_eq!(
            dots(&|row| row.draw(Bar::new(value, i8::MIN..=i8::MAX))),
            (i32::from(value) + 128) as usize * 80 / 255
        );
    }
}

#[test]
fn a_vertical_bar_has_eight_steps_a_row() {
    for mut rig in rigs() {
        for value in 0..=17 {
            let glass =
                rig.draw(|frame| frame.area().left(2).draw(VerticalBar::new(value, 0..=16)));
            (0..16).for_each(|y| {
                assert_eq!(
                    line(&glass, 3, y),
                    run(0, if 16 - y <= value { 10 } else { 0 }, 15)
                )
            });
        }
    }
}

#[test]
fn a_centred_bar_grows_both_ways_on_one_scale() {
    for mut rig in rigs() {
        for value in -45..=45i32 {
            let glass = rig.draw(|frame| frame.row(0).draw(CenteredBar::new(value, -40..=25)));
            let end = (40 + value.clamp(-40, 25)) as usize;
            (0..8).for_each(|y| {
                assert_eq!(line(&glass, 16, y), run(end.min(40), end.abs_diff(40), 80))
            });
        }
        rig.draw(|frame| frame.row(0).left(5).draw(CenteredBar::new(-1, -1..=1)))
            .assert_text(&["██|"]);
    }
}

#[test]
fn a_progress_bar_keeps_its_frame_at_every_value() {
    let mut rig = Rig::sized(16, 2);
    for cells in [1, 2, 16] {
        let inner = usize::from(cells) * 5 - 4;
        for value in 0..=inner {
            let glass = rig.draw(|frame| {
                frame
                    .row(0)
                    .left(cells)
                    .draw(ProgressBar::new(value, 0..=inner))
            });
            for y in 0..8 {
                let dark = if (2..6).contains(&y) { value } else { 0 };
                let wanted = if y % 7 == 0 {
                    "#".repeat(inner + 4)
                } else {
                    format!("#.{}.#", run(0, dark, inner))
                };
                assert_eq!(line(&glass, cells, y), wanted);
            }
        }
    }
}

#[test]
fn a_sparkline_shows_the_newest_samples() {
    for mut rig in rigs() {
        let samples = [3, 3, 0, 1, 2, 3, 4, 5, 6, 7, 8, 99];
        let glass = rig.draw(|frame| {
            frame.row(0).left(10).draw(Sparkline::new(&samples, 0..=8));
            frame
                .row(1)
                .left(4)
                .draw(Sparkline::new(&samples[..2], 0..=8));
        });
        glass.assert_text(&[" ▁▂▃▄▅▆▇██", "  ▃▃"]);
    }
}

#[test]
fn with_no_slot_left_a_partial_block_becomes_the_nearer_whole_one() {
    let mut rig = Rig::sized(16, 2).naming("áéíóúàèì");
    for (value, bar) in [(7, "█"), (8, "██")] {
        let glass = rig.draw(|frame| {
            frame.row(0).draw("áéíóúàèì");
            frame.row(1).draw(Bar::new(value, 0..=80));
        });
        glass.assert_text(&["áéíóúàèì", bar]);
        assert_eq!(rig.screen.fallbacks(), 1);
    }
}

#[test]
fn a_range_may_run_downward() {
    let drawn = |draw: &dyn Fn(Region<'_>)| Rig::sized(16, 2).draw(|frame| draw(frame.area()));
    for raw in [0, 1200, 1650, 3000, 4000] {
        let (down, up, mirrored) = (
            || std::ops::RangeInclusive::new(3000, 1200),
            || 1200..=3000,
            4200 - raw,
        );
        assert_eq!(
            drawn(&|area| area.draw(Bar::new(raw, down()))),
            drawn(&|area| area.draw(Bar::new(mirrored, up())))
        );
        assert_eq!(
            drawn(&|area| area.draw(VerticalBar::new(raw, down()))),
            drawn(&|area| area.draw(VerticalBar::new(mirrored, up())))
        );
        assert_eq!(
            drawn(&|area| area.draw(ProgressBar::new(raw as f32, 3000.0..=1200.0))),
            drawn(&|area| area.draw(ProgressBar::new(mirrored, up())))
        );
    }
    assert_eq!(
        drawn(&|area| area.draw(CenteredBar::new(3.0, 5.0..=-5.0))),
        drawn(&|area| area.draw(CenteredBar::new(-3, -5..=5)))
    );
}
