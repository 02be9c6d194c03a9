//! What does not fit: no cut looks whole, and what has the focus can be read to its end.

use crate::panel::*;
use lcd_backpack::Region;
use lcd_backpack_bench::Bench;
use lcd_backpack_tests::{Rig, sizes};
use lcd_backpack_ui::menu::{Binding, Browser, DirEntry, FileSource, Menu, Names, Part, Rejected};
use lcd_backpack_ui::{Fixed, Log, Unit, field, pages, phrase};

#[derive(Default)]
struct Shelf {
    text: heapless::String<64>,
    number: u128,
    small: u32,
    parts: [u32; 2],
    ip: [u8; 4],
    option: u8,
    is_on: bool,
    card: Card,
    browser: Browser,
}

/// No two runs of three are alike, so each picture of it has one place.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
const DIGITS: &str = "102030405060708091121314151617181922324";
const SMALL: Binding<Shelf, u32> = field!(Shelf.small);

pages! {
    static TOP: Page<Shelf> = [
        TextInput::<64>::new("#", field!(Shelf.text)).id("text"),
        Value::new("#", |shelf, out| _ = out.write(&shelf.text)).id("value"),
        Value::new("#", |shelf, out| _ = out.print(shelf.number)).id("printed"),
        Number::<u128>::new("#", field!(Shelf.number), 0..=u128::MAX).id("wide"),
        Number::<u32>::new("#", SMALL, 0..=u32::MAX).id("small").unit("rpm"),
        Digits::<u32>::new("#", SMALL, 0..=u32::MAX).id("digits"),
        Measure::<u32>::new("#", SMALL, 0..=2_000_000_000, |_| Unit::new("mm")).id("measure"),
        Fields::<u32, 2>::new("#", field!(Shelf.parts), [Part::new(0..=u32::MAX).then("x"), Part::new(0..=u32::MAX)]).id("parts"),
        Choice::<u8>::new("#", field!(Shelf.option), &[(0, LETTERS)]).id("option"),
        Toggle::new("#", field!(Shelf.is_on)).words(&[LETTERS, ""]).id("toggle"),
        Fields::<u8, 4>::ipv4("#", field!(Shelf.ip)).id("ip"),
    ];
    static FILES: Page<Shelf> = [
        Files::new("Card", field!(Shelf.browser), |shelf| &mut shelf.card, ()).id("card").endings(&[".gco", ".gcode"]),
    ];
}

type Shown = Bench<App<Shelf, ()>>;

/// Watches the row with the value until the menu would time out. Each picture must be all of the value,
/// or a piece that is marked wherever it is cut, and together they must show all of it.
#[track_caller]
fn assert_readable(bench: &mut Shown, whole: &str, is_editor: bool) {
    let (mut seen, rows) = (vec![false; whole.len()], bench.glass().text().len());
    for _ in 0..76 {
        let glass = bench.glass().text();
        let row = if is_editor {
            &glass[usize::from(rows > 1)]
        } else {
            glass.iter().find(|row| row.starts_with('>')).unwrap()
        };
        let shown = row.trim_matches([' ', '>', '#', '[', ']', '↑', '↓', '↕', '▒']);
        let piece = shown.trim_matches('…');
        let fits = |&start: &usize| {
            whole[start..].starts_with(piece)
                && (start == 0 || shown.starts_with('…'))
                && (start + piece.len() == whole.len() || shown.ends_with('…'))
        };
        let starts: Vec<_> = (0..whole.len()).filter(fits).collect();
        assert!(
            piece.is_empty() || !starts.is_empty(),
            "{row:?} is not {whole:?}"
        );
        starts
            .iter()
            .for_each(|&start| seen[start..start + piece.len()].fill(true));
        if !seen.contains(&false) {
            return;
        }
        bench.after(384, None);
    }
    panic!("{whole:?} never shows whole: {:?}", bench.glass().text());
}

#[test]
fn a_value_of_any_kind_and_length_can_be_read_on_any_size_and_reads_as_no_other() {
    for (module, _) in sizes() {
        let size = module.geometry();
        let mut bench = Shown::with(size.columns(), size.rows(), Menu::new(TOP));
        for length in 1..=64 {
            let (text, digits, few) = (
                &LETTERS[..length],
                &DIGITS[..length.min(39)],
                &DIGITS[..length.min(10)],
            );
            let shelf = &mut bench.panel.state;
            (shelf.text, shelf.number, shelf.small) = (
                text.try_into().unwrap(),
                digits.parse().unwrap(),
                few.parse().unwrap(),
            );
            shelf.parts = [shelf.small, 7];
            let rows = [
                (64, text.to_owned(), None),
                (64, text.into(), None),
                (39, digits.into(), None),
                (39, digits.into(), Some("wide")),
                (10, format!("{few}rpm"), Some("small")),
                (10, few.into(), None),
                (10, format!("{few}mm"), Some("measure")),
                (10, format!("{few}x7"), None),
                (1, LETTERS.into(), Some("option")),
                (1, LETTERS.into(), None),
            ];
            for (index, (longest, whole, editor)) in (0..).zip(rows) {
                if length > longest {
                    continue;
                }
                bench.open_at("value").turn(-1).turn(index);
                assert_readable(&mut bench, &whole, false);
                if let Some(id) = editor {
                    assert_readable(bench.open_at(id), &whole, true);
                }
            }
        }
    }
}

#[test]
fn an_editor_of_parts_marks_each_side_that_is_cut() {
    let mut bench = Shown::of(TOP);
    (bench.panel.state.ip, bench.panel.state.text) =
        ([192, 168, 178, 123], LETTERS.try_into().unwrap());
    bench.open_at("ip").assert_shows(&["#", "[192].168.178.1…"]);
    bench.keys("EEE").assert_shows(&["#", "…2.168.178.[123]"]);
    bench
        .open_at("text")
        .keys(&"R".repeat(20))
        .assert_shows(&["#", "…jklmnopqrst[u]…"]);

    let mut bench = Shown::with(8, 2, Menu::new(TOP));
    bench.panel.state.parts = [1_234_567_890, 7];
    assert_readable(bench.open_at("parts"), "1234567890", true);
}

#[test]
fn text_keeps_its_start_and_only_a_number_that_was_drawn_as_one_is_struck() {
    type Draw = fn(&mut Region<'_>);
    let draws: [(Draw, &str); 9] = [
        (|row| _ = row.write("eth0 192.168.1.23"), "eth0 192.168.1.…"),
        (
            |row| _ = row.print("eth0 ").print("192.168.1.23"),
            "eth0 192.168.1.…",
        ),
        (
            |row| row.draw(phrase!("Wake me up at 12:30")),
            "Wake me up at 1…",
        ),
        (
            |row| _ = row.write("Wake me up at 12:30"),
            "Wake me up at 1…",
        ),
        (
            |row| _ = row.write("The room has 215 m"),
            "The room has 215",
        ),
        (
            |row| _ = row.write("Pressure is ").print(-10132),
            "Pressure is ####",
        ),
        (
            |row| _ = row.write("Temperature   ").print(Fixed::tenths(215)),
            "Temperature   ##",
        ),
        (
            |row| _ = row.write("eth0  192.168.1.").print(23),
            "eth0  192.168.1…",
        ),
        (
            |row| {
                let mut log = Log::<2, 8>::new();
                log.push("Code 12345");
                row.draw(&mut log)
            },
            "Code 123…",
        ),
    ];
    for (draw, shown) in draws {
        Rig::sized(16, 1)
            .naming("…")
            .draw(|frame| draw(&mut frame.row(0)))
            .assert_text(&[shown]);
    }
}

#[test]
fn no_half_of_a_letter_shows() {
    for (text, shown) in [
        ("メモガ", "ﾒﾓ…"),
        ("メモカ\u{3099}", "ﾒﾓ…"),
        ("ﾒﾓｶﾞ", "ﾒﾓ…"),
        ("21℃", "21…"),
        ("メガネ", "ﾒ…"),
    ] {
        let mut rig = Rig::sized(16, 1).naming("…");
        rig.draw(|frame| frame.row(0).left(3).write(text).mark_cut())
            .assert_text(&[shown]);
    }
}

#[derive(Default)]
struct Card(Vec<String>);

impl FileSource for Card {
    fn card(&self) -> Option<u32> {
        Some(0)
    }

    fn list(&mut self, _: &str, names: &mut Names) -> Result<(), Rejected> {
        let mut entries = self.0[names.skip(self.0.len())..].iter().map(|name| {
            name.strip_suffix('/')
                .map_or(DirEntry::file(name), DirEntry::folder)
        });
        let _ = entries.try_for_each(|entry| names.add(entry));
        Ok(())
    }
}

fn browsing(names: impl IntoIterator<Item = String>) -> Shown {
    let mut bench = Shown::of(FILES);
    bench.panel.state.card = Card(names.into_iter().collect());
    bench.open_at("card").after(20, None);
    bench
}

#[test]
fn hidden_names_and_other_endings_are_left_out_in_both_directions() {
    let names = |n| {
        [
            format!("._{n}.gcode"),
            format!("{n}.txt"),
            format!(".{n}/"),
            format!("{n}.GCO"),
        ]
        .into_iter()
        .skip(if n % 7 == 0 { 0 } else { 3 })
    };
    let mut bench = browsing((1..=40).flat_map(names));
    for (step, n) in (1..=40)
        .map(|n| (1, n))
        .chain((1..40).rev().map(|n| (-1, n)))
    {
        let glass = bench.turn(step).glass().text();
        assert!(
            glass
                .iter()
                .any(|row| row.starts_with(&format!(">{n}.GCO "))),
            "{n}: {glass:?}"
        );
    }
    bench.turn(20).keys("EUE");
    assert_eq!(bench.panel.state.browser.path(), "21.GCO");
}

#[test]
fn a_long_folder_is_known_at_once_and_a_long_name_ends_before_the_timeout() {
    let mut bench = browsing(["A folder with a long name/".into()]);
    bench
        .assert_shows(&[">..", " A folder with…/"])
        .turn(1)
        .wait(2000);
    assert!(bench.glass().text()[1].ends_with('/'));

    for length in [107, 250, 400] {
        let mut bench = browsing([format!("{}_1h5m.gcode", "x".repeat(length - 11))]);
        for key in "+E".chars() {
            bench.keys(&key.to_string());
            assert!(
                (0..80).any(|_| bench
                    .after(350, None)
                    .glass()
                    .text()
                    .concat()
                    .contains("5m.gcode")),
                "{length} {key}"
            );
        }
    }
}
