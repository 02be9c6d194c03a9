//! Text, numbers, scrolling lines, big digits and the canvas.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use fastrand::Rng;
use lcd_backpack_sim::Glass;
use lcd_backpack_tests::{Rig, sizes};
use lcd_backpack_ui::*;

fn drawn(columns: u8, rows: u8, widget: impl Widget) -> Glass {
    Rig::sized(columns, rows)
        .naming("…↑↓é🔔")
        .draw(|frame| frame.area().draw(widget))
}

#[test]
fn text_aligns_by_cells_and_not_by_bytes() {
    drawn(8, 2, Text::new("é°\nガ").align(Align::Right)).assert_text(&["      é°", "      ｶﾞ"]);
    drawn(8, 2, Text::new("abc\nfar too long").align(Align::Center))
        .assert_text(&["  abc", "far too…"]);
}

#[test]
fn text_is_cut_wrapped_and_blinks() {
    drawn(8, 2, Text::new("abcdefgh\nabcdefghi").ellipsis()).assert_text(&["abcdefgh", "abcdefg…"]);
    drawn(8, 4, Text::new("to be or  extraordinary\r\n\nx").wrap())
        .assert_text(&["to be or", "extraord", "inary", ""]);
    drawn(8, 2, Text::new("one two three four").wrap().ellipsis())
        .assert_text(&["one two", "three…"]);
    drawn(8, 1, Text::new("on").blink(1499)).assert_text(&["on"]);
    drawn(8, 1, Text::new("off").blink(1500)).assert_text(&[]);
}

#[test]
fn numbers_keep_their_sign_and_never_show_as_another() {
    let cases = [
        (Fixed::tenths(-5), "    -0.5"),
        (Fixed::new(7, 3).plus_sign(), "  +0.007"),
        (Fixed::whole(0).plus_sign(), "       0"),
        (Fixed::tenths(-35).zero_padded(6).unit("V"), " -003.5V"),
        (Fixed::tenths(1000).width(4).unit("°C"), "  ####°C"),
        (Fixed::whole(-1_234_567), "-1234567"),
        (Fixed::whole(-1_234_567).unit("g"), "########"),
        (Fixed::new(1, 255), "########"),
    ];
    cases
        .into_iter()
        .for_each(|(number, shown)| drawn(8, 1, number).assert_text(&[shown]));
    drawn(40, 1, Fixed::whole(i128::MIN)).assert_text(&[&i128::MIN.to_string()]);
    let glass = Rig::sized(8, 1).draw(|frame| {
        let Ok(()) = ufmt::uwrite!(frame.row(0), "<{}>", Fixed::tenths(215u8).width(5));
    });
    glass.assert_text(&["< 21.5>"]);
}

#[test]
fn marquees_loop_bounce_or_stop_with_pauses_and_stand_still_if_they_fit() {
    let film = |text, scroll| {
        let at = |tick: u32| {
            drawn(
                3,
                1,
                Marquee::new(text, tick * 100)
                    .scroll(scroll)
                    .step_ms(100)
                    .pause_ms(200),
            )
        };
        (0..11)
            .map(|tick| at(tick).text().concat())
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!(
        film("abcde", Scroll::Loop),
        "abc|abc|bcd|cde|de |e  |   |  a| ab|abc|abc"
    );
    assert_eq!(
        film("abcde", Scroll::Bounce),
        "abc|abc|bcd|cde|cde|bcd|abc|abc|bcd|cde|cde"
    );
    assert_eq!(
        film("abcde", Scroll::Once),
        "abc|abc|bcd|cde|cde|cde|cde|cde|cde|cde|cde"
    );
    assert_eq!(film("abc", Scroll::Loop), ["abc"; 11].join("|"));
}

#[test]
fn a_marquee_starts_at_the_top_left_wherever_the_pen_is() {
    Rig::sized(8, 2)
        .draw(|frame| frame.area().at(3, 1).draw(Marquee::new("top", 0)))
        .assert_text(&["top"]);
}

#[test]
fn a_log_follows_its_tail_and_holds_still_when_scrolled_back() {
    let mut log = Log::<4, 5>::new();
    ["one", "two", "abcdéf"]
        .into_iter()
        .for_each(|line| log.push(line));
    drawn(8, 2, &mut log).assert_text(&["two", "abcd…"]);
    (0..9).for_each(|_| log.scroll(Key::Up));
    drawn(8, 2, &mut log).assert_text(&["one", "two"]);
    let Ok(()) = ufmt::uwrite!(log, "n={}", 4);
    drawn(8, 2, &mut log).assert_text(&["one", "two"]);
    log.push("!\nfive");
    drawn(8, 2, &mut log).assert_text(&["two", "abcd…"]);
    (0..9).for_each(|_| log.scroll(Key::Clockwise));
    drawn(8, 2, &mut log).assert_text(&["n=4!", "five"]);
}

#[test]
fn a_pager_scrolls_within_its_text() {
    drawn(8, 2, &mut Pager::new("fits all of it")).assert_text(&["fits all", "of it"]);
    let mut pager = Pager::new("one two three four five");
    drawn(8, 2, &mut pager).assert_text(&["one two", "three  ↓"]);
    (0..9).for_each(|_| pager.scroll(Key::Down));
    drawn(8, 2, &mut pager).assert_text(&["four   ↑", "five"]);
    pager.scroll(Key::Up);
    drawn(8, 2, &mut pager).assert_text(&["three  ↑", "four   ↓"]);
}

#[test]
fn big_digits_light_the_right_segments_on_two_and_four_rows() {
    let segments = [
        "abcdef", "", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
    ];
    for (rows, [top, upper, middle, lower, bottom]) in
        [(2, [0, 4, 7, 11, 15]), (4, [0, 7, 13, 21, 26])]
    {
        let places = [
            (1, top),
            (2, upper),
            (2, lower),
            (1, bottom),
            (0, lower),
            (0, upper),
            (1, middle),
        ];
        for (digit, wanted) in segments.into_iter().enumerate() {
            let glass = drawn(3, rows, BigDigits::new(digit));
            let lit = |(column, y): (u8, u8)| glass.dots(column, y / 8)[usize::from(y % 8)] == 0x1F;
            if digit == 1 {
                assert!(lit((1, upper)) && lit((1, lower)) && !lit((0, upper)) && !lit((2, lower)));
            } else {
                assert_eq!(
                    "abcdefg"
                        .chars()
                        .zip(places)
                        .filter(|s| lit(s.1))
                        .map(|s| s.0)
                        .collect::<String>(),
                    wanted
                );
            }
        }
    }
}

#[test]
fn big_digits_fit_the_slots_and_give_way_to_plain_text() {
    for rows in [2, 4] {
        for text in ["12:34", "56:78", "-9.02"] {
            let mut rig = Rig::sized(16, rows);
            assert!(
                rig.draw(|frame| frame.area().draw(BigDigits::new(text)))
                    .text()[0]
                    .contains('█')
            );
            assert_eq!(rig.screen.fallbacks(), 0);
        }
    }
    drawn(8, 2, BigDigits::new(Time::new(7, 5))).assert_text(&[" 07:05"]);
    drawn(8, 2, BigDigits::new(Time::new(100, 5))).assert_text(&[" ##:05"]);
    drawn(16, 1, BigDigits::new(7)).assert_text(&["       7"]);
    drawn(8, 2, BigDigits::new(123_456_789)).assert_text(&["########"]);
}

#[test]
fn a_spinner_turns_and_an_icon_shows() {
    let turn: String = (0..5)
        .map(|step| drawn(1, 1, Spinner::new(step * 300)).text().concat())
        .collect();
    assert_eq!(turn, "|/-▒|");
    drawn(8, 1, Icon::BELL).assert_text(&["🔔"]);
}

#[test]
fn a_canvas_takes_embedded_graphics_and_clips() {
    let mut canvas = Canvas::<2, 2>::new();
    let Ok(()) = canvas.fill_solid(
        &Rectangle::new(Point::new(9, i32::MIN), Size::new(u32::MAX, u32::MAX)),
        BinaryColor::On,
    );
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let Ok(()) = Line::new(Point::new(-3, -3), Point::new(30, 30))
        .into_styled(pen)
        .draw(&mut canvas);
    let Ok(()) = Pixel(Point::new(1, 1), BinaryColor::Off).draw(&mut canvas);
    let glass = drawn(8, 2, &canvas);
    assert_eq!(glass.dots(0, 0), [16, 0, 4, 2, 1, 0, 0, 0]);
    assert_eq!(glass.dots(1, 0), [1, 1, 1, 1, 1, 17, 9, 5]);
    assert_eq!(glass.dots(1, 1), [3, 1, 1, 1, 1, 1, 1, 1]);
}

#[test]
fn no_widget_leaves_its_region_whatever_it_is_given() {
    let mut rng = Rng::with_seed(5);
    for (module, spec) in sizes() {
        let mut rig = Rig::new(
            spec,
            lcd_backpack::Config::new(module.with_rom(lcd_backpack::Rom::A00)),
        );
        for _ in 0..3000 {
            let text: String = (0..rng.u8(..60))
                .map(|_| rng.choose_multiple("ab 18:.-\n\r\t\0ガé\u{301}😀".chars(), 1)[0])
                .collect();
            let [x, y, width, height] = [rng.u8(..42), rng.u8(..3), rng.u8(..24), rng.u8(..5)];
            let (value, range, now) = (rng.i64(..), rng.i64(..)..=rng.i64(..), rng.u32(..));
            let glass = rig.draw(|frame| {
                frame.area().fill('@');
                let area = frame.area().columns(x, width).rows(y, height);
                match rng.u8(..11) {
                    0 => area.draw(Text::new(&text).wrap().ellipsis().align(Align::Right)),
                    1 => area.draw(
                        Marquee::new(&text, now)
                            .step_ms(rng.u16(..3))
                            .pause_ms(rng.u16(..)),
                    ),
                    2 => area.draw(Marquee::new(&text, now).scroll(Scroll::Bounce)),
                    3 => area.draw(&mut Pager::new(&text)),
                    4 => area.draw(BigDigits::new(text.get(..4).unwrap_or(&text))),
                    5 => area.draw(Fixed::new(value, rng.u8(..)).zero_padded(rng.u8(..))),
                    6 => area.draw(Bar::new(value, range)),
                    7 => area.draw(CenteredBar::new(value, range)),
                    8 => area.draw(ProgressBar::new(value, range)),
                    9 => area.draw(Sparkline::new(&[value; 50], range)),
                    _ => area.draw(&Canvas::<4, 2>::new()),
                }
            });
            for (row, line) in (0..).zip(glass.text()) {
                for (column, c) in (0..).zip(line.chars()) {
                    assert_eq!(
                        c != '@',
                        (x..x + width).contains(&column) && (y..y + height).contains(&row)
                    );
                }
            }
        }
    }
}

#[test]
fn a_number_that_the_edge_would_cut_is_struck_out() {
    use std::fmt::Write;
    let shown = |width, write: &dyn Fn(&mut Region<'_>)| {
        Rig::sized(8, 1)
            .draw(|frame| write(&mut frame.row(0).left(width)))
            .text()
            .concat()
    };
    for width in 1..=8u8 {
        for number in ["1200", "-21.75", "3,5"] {
            let cut = &number[..usize::from(width).min(number.len())];
            if cut != number && cut != "-" {
                assert_eq!(
                    shown(width, &|out| _ = out.print(number)).trim_end(),
                    "#".repeat(cut.len())
                );
            }
        }
    }
    assert_eq!(shown(3, &|out| _ = out.print(1200)).trim_end(), "###");
    assert_eq!(
        shown(2, &|out| _ = out.print(Fixed::tenths(219))).trim_end(),
        "##"
    );
    assert_eq!(
        shown(3, &|out| _ = write!(out, "{:.1}", 21.9)).trim_end(),
        "###"
    );
    assert_eq!(
        shown(2, &|out| _ = write!(out, "{:.1}", 21.9)).trim_end(),
        "##"
    );
    assert_eq!(
        shown(5, &|out| _ = out.write("in 21. Go")).trim_end(),
        "in 21"
    );
}

#[test]
fn a_voiced_kana_stays_on_one_row_however_it_is_written() {
    for text in ["アイウガエオ", "アイウカ\u{3099}エオ", "ｱｲｳｶﾞｴｵ"] {
        let glass =
            Rig::sized(8, 2).draw(|frame| frame.area().left(4).draw(Text::new(text).wrap()));
        glass.assert_text(&["ｱｲｳ", "ｶﾞｴｵ"]);
    }
}

#[test]
fn a_big_comma_is_on_the_line() {
    for rows in [2, 4] {
        assert_eq!(
            drawn(16, rows, BigDigits::new("1,5")),
            drawn(16, rows, BigDigits::new("1.5"))
        );
    }
}
