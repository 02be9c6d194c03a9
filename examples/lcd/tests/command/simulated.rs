//! Without `--bus`.

use crate::{Ran, lcd};

fn run(arguments: &str, input: &[u8]) -> Ran {
    Ran::of(&mut lcd(arguments), input)
}

#[test]
fn print_shows_a_row_for_each_argument_with_options_on_either_side() {
    assert_eq!(
        run("print Hello world", b"").out,
        "+----------------+\n|Hello           |\n|world           |\n+----------------+\n"
    );
    assert_eq!(
        run("--size 8x2 print abcdefghi -5°C --rom a02", b"").rows(),
        ["abcdefg…", "-5°C"]
    );
    assert_eq!(
        run("print ---- --module lt-1604a \\~é€", b"").rows(),
        ["----", "\\~é€", "", ""]
    );
    assert_eq!(
        run("print --size 16x1-split 0123456789abcdef", b"").rows(),
        ["0123456789abcdef"]
    );
    assert_eq!(
        run("print a\x1b[2J\x01b --color red --backlight off", b"").rows(),
        ["ab", ""]
    );
}

#[test]
fn every_way_to_name_a_wiring_works() {
    let lists = [
        "0,1,2,4,5,6,7,3",
        "rs=7,e=6,d4=0,d5=1,d6=2,d7=3,red=4,green=5:high",
    ];
    for wiring in ["common", "common-inverted", "mjkdz", "LCDXIO"]
        .into_iter()
        .chain(lists)
    {
        let ran = run(
            &format!(
                "print ok --wiring {wiring} --max-write 1 --bus-khz 400 --address 3f --color green"
            ),
            b"",
        );
        assert_eq!((ran.rows(), ran.err.as_str()), (vec!["ok", ""], ""));
    }
}

#[test]
fn a_bad_option_gets_one_line_with_its_mend() {
    let cases = [
        ("--address 0x4e", "0x27"),
        ("--address 0x50", "0x20-0x27"),
        ("--address 39", "0x39 or 0x27"),
        ("--size 41x4", "20x4"),
        ("--size 40x4 --board st7032", "one controller"),
        ("--board aip31068 --thorough", "cannot be read"),
        ("--board grove-rgb --wiring mjkdz", "fixed pins"),
        ("--contrast 3", "no contrast"),
        ("--row 0", "up to 4"),
        ("--row 3", "no row 3"),
        ("--size 2x16", "use 16x2"),
        ("--size big", "like 16x2"),
        ("--wiring 0,1,2,4,5,6,6", "used twice (pin 6)"),
        ("--wiring rs=0,e=2", "d4 has no pin"),
        ("--wiring blue", "mjkdz"),
        ("--module lc162e --size 20x4", "leave one"),
        ("--max-write 0", "1 or more"),
        ("--color \x1b[31m", "red, green"),
        ("--rom a01", "a02"),
        ("--sise 16x2", "--size"),
    ];
    for (options, words) in cases {
        run(&format!("print x {options}"), b"").assert_fails_with(words);
    }
    run("", b"").assert_fails_with("print");
}

#[test]
fn untidy_input_gives_the_same_screens_as_clean_input() {
    let clean = run("stream", "café\t21°C\n\nlast\n".as_bytes());
    assert_eq!(clean.rows(), ["café", "21°C", "", "", "last", ""]);
    let untidy = run("stream", "\u{FEFF}cafe\u{301}\t21°C\r\n\r\nlast".as_bytes());
    assert_eq!((untidy.out, untidy.err), (clean.out, String::new()));
}

#[test]
fn bad_lines_get_a_warning_and_the_stream_goes_on() {
    let (longest, too_long) = ("a".repeat(65536), "b".repeat(65537));
    let input = [
        b"21\xB0C\n",
        format!("{longest}\r\n{too_long}\n{too_long}{too_long}\nend").as_bytes(),
    ]
    .concat();
    let ran = run("stream --size 8x1", &input);
    assert_eq!(ran.rows(), ["21?C", "aaaaaaaa", "end"]);
    let warnings: Vec<_> = ran.err.lines().collect();
    assert!(
        warnings.len() == 3
            && warnings[0].contains("line 1 is invalid UTF-8")
            && warnings[2].contains("line 4 is over 64 KiB")
    );
}

#[test]
fn escape_sequences_vanish_and_a_lone_cr_ends_a_line() {
    let ran = run(
        "stream --size 8x1",
        b"\x1b[32mok\x1b(B\x1b[m\x1b\n\x1b]0;title\x07a\rb\r\nc\r",
    );
    assert_eq!(
        (ran.rows(), ran.err.as_str()),
        (vec!["ok", "a", "b", "c"], "")
    );
}

#[test]
fn rows_come_from_line_ends_or_from_standard_input() {
    assert_eq!(
        Ran::of(lcd("print").arg("one\ntwo"), b"").rows(),
        ["one", "two"]
    );
    assert_eq!(run("print -", b"one\r\ntwo\nthree").rows(), ["one", "two"]);
    assert_eq!(run("print -- -", b"one").rows(), ["-", ""]);
    assert_eq!(run("print - x", b"one").rows(), ["-", "x"]);
}

#[test]
fn what_people_type_is_shown_as_meant_or_refused_with_its_cause() {
    let rows = |arguments, input| run(arguments, input).rows().join("|");
    let print = |one, other| {
        Ran::of(lcd("print").args([one, other]), b"")
            .rows()
            .join("|")
    };
    assert_eq!(
        print("eth0 192.168.1.23", "4㎥ 5 m/s        "),
        "eth0 192.168.1.…|4m³ 5 m/s"
    );
    assert_eq!(
        print("⛅ +21°C", "192.168.1.100 up 12345"),
        "? +21°C|192.168.1.100 u…"
    );
    assert_eq!(
        print("1½ cups", "a ≠ b, and 1234567"),
        "1 1/2 cups|a != b, and 123…"
    );
    assert_eq!(rows("print", b"hello\n\n\n"), "hello|");
    for command in [
        "print Hello big wide world",
        "print --row 2 a b",
        "notify a b c",
    ] {
        run(command, b"").assert_fails_with("in quotes");
    }
    assert!(
        run("print", b"a\nb\nc\n")
            .err
            .contains("more lines than the 2")
    );
    assert!(
        run("stream", b"a\tb\tc\n")
            .err
            .contains("more rows than the 2")
    );
    assert_eq!(rows("print a --size 2004", b""), "a|||");
    assert_eq!(rows("bar --row 2 -", b" 50%\r\n"), "|████████");
    run("bar -", b"").assert_fails_with("no number");
    assert_eq!(rows("stream", b"last\n\n \r\n"), "last|");
}

#[test]
fn any_alphabet_can_be_read() {
    assert_eq!(
        run("print Температура Καλημέρα", b"").rows(),
        ["Teмпepaтypa", "Kαληµέρα"]
    );
    assert_eq!(
        run("print Tiếng_Việt CO₂▂▄▆北京", b"").rows(),
        ["Tieng_Viet", "CO2▂▄▆BeiJing"]
    );
    assert_eq!(run("print Ф --rom a02", b"").rows(), ["Φ", ""]);
    for rom in ["a00", "a02", "ascii", "western", "cyrillic", "st7032"] {
        let ran = run(
            &format!(
                "print Съешь_же_ещё_этих мягких_французских ξεσκεπάζω_την ψυχοφθόρα --size 20x4 --rom {rom}"
            ),
            b"",
        );
        assert!(!ran.rows().concat().contains('?'), "{ran:?}");
    }
}

#[test]
fn a_bar_is_held_to_its_range() {
    let rows = |arguments| run(arguments, b"").rows().join("|");
    assert_eq!(rows("bar --row 2 50 CPU"), "|CPU ██████");
    assert_eq!(rows("bar 250%"), "████████████████|");
    assert_eq!(rows("bar -5 x"), "x|");
    run("bar nan", b"").assert_fails_with("100");
}

#[test]
fn the_hardware_can_be_described_in_the_environment() {
    let with = |name, value, arguments| Ran::of(lcd(arguments).env(name, value), b"");
    assert_eq!(
        with("LCD_SIZE", "8x1", "print abcdefghi").rows(),
        ["abcdefg…"]
    );
    assert_eq!(
        with("LCD_SIZE", "8x1", "print a --size 8x2").rows(),
        ["a", ""]
    );
    assert_eq!(with("LCD_SIZE", "", "print a").rows(), ["a", ""]);
    with("LCD_WRITE_ONLY", "1", "check").assert_fails_with("by reading");
    // Each option under this heading has its variable, which is named if it is wrong.
    let help = run("--help", b"").out;
    let options = help
        .split("The hardware:")
        .nth(1)
        .unwrap()
        .lines()
        .filter_map(|line| line.trim().strip_prefix("--"));
    let names: Vec<_> = options
        .map(|line| {
            format!(
                "LCD_{}",
                line.split(' ')
                    .next()
                    .unwrap()
                    .replace('-', "_")
                    .to_uppercase()
            )
        })
        .collect();
    assert!(names.len() > 15);
    for name in names
        .iter()
        .filter(|name| !["LCD_BUS", "LCD_BACKLIGHT", "LCD_COLOR"].contains(&name.as_str()))
    {
        with(name, "nonsense", "print a").assert_fails_with(name);
    }
}

#[test]
fn the_thermostat_takes_a_script() {
    let ran = run("demo", b"enter\r\nEnter\n\nup\nenter");
    assert!(ran.rows()[0].contains("°C █"));
    assert_eq!(
        ran.rows()[6..9],
        ["Target", "        [21.5°C]", ">Target  21.5°C"]
    );
    run("demo", b"sideways\n").assert_fails_with("up, down");
}

#[test]
fn every_demo_draws_on_every_size() {
    for size in ["8x1", "16x1-split", "16x2", "20x4", "40x2"] {
        for name in ["thermostat", "oven", "gallery", "clock", "test"]
            .into_iter()
            .chain(cfg!(target_os = "linux").then_some("monitor"))
        {
            let ran = run(
                &format!("demo {name} --size {size}"),
                "enter\ndown\n".repeat(12).as_bytes(),
            );
            assert!(!ran.rows()[0].is_empty() && ran.err.is_empty(), "{ran:?}");
        }
    }
    assert_eq!(
        run("demo test", b"").rows(),
        ["[1°ä→Ω---------]", "[2-------------]"]
    );
}

#[test]
fn the_oven_takes_digits_a_hot_key_and_an_alarm() {
    let ran = run(
        "demo oven --size 20x4",
        b"limits\ndown\nenter\n1\n2\n9\ndelete\nalarm\nback\nenter\n0\nenter\n",
    );
    let screens: Vec<_> = ran.rows().chunks(4).map(|rows| rows.join("|")).collect();
    assert_eq!(
        screens[1],
        "Limits|>Min            20°C| Max           250°C|"
    );
    assert_eq!(screens[9], "Overheat! Press|Enter||");
    assert_eq!(screens[10], "Max|              [12°C]||");
    assert_eq!(
        screens[12],
        "Limits| Min            20°C|>Max           120°C|"
    );
}

fn answers(ran: &Ran) -> Vec<&str> {
    assert!(ran.succeeded, "{ran:?}");
    let lines = ran.out.lines();
    lines.filter(|line| !line.starts_with(['|', '+'])).collect()
}

#[test]
fn the_oven_has_a_console_and_keeps_its_settings_in_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("oven.bin");
    let oven = |script: &str| Ran::of(lcd("demo oven --store").arg(&file), script.as_bytes());
    let ran = oven(
        "SET  Max 140\r\nget temp.3.4\nset name.1 Lead free\nset password hunter2\nget password\n\
         set max 301\nget offset\nunlock 1234\nset offset -1.5\nset language русский\nsideways\n\
         limits\nenter\n3\n5\nenter\n",
    );
    assert_eq!(
        answers(&ran)[..10],
        [
            "ok",
            "temp.3.4=140",
            "ok",
            "ok",
            "password=***",
            "error: out of range: use 20 to 300",
            "error: locked: unlock it with its PIN",
            "ok",
            "ok",
            "ok"
        ]
    );
    assert!(answers(&ran)[10].starts_with("error: unknown command"));
    let ran = oven("unlock 1234\nlist\n");
    let list = answers(&ran);
    assert_eq!(list.len(), 1 + 52);
    for line in [
        "name.1=Lead free",
        "temp.4.5=140",
        "min=35",
        "offset=-1.5",
        "language=Русский",
    ] {
        assert!(list.contains(&line), "{line} in {list:?}");
    }

    let mut image = std::fs::read(&file).unwrap();
    assert_eq!(image.len(), 4096);
    (image[20], image[2068]) = (!image[20], !image[2068]);
    std::fs::write(&file, &image).unwrap();
    let ran = oven("get max\n");
    assert!(answers(&ran) == ["max=250"] && ran.err.contains("damaged"));
    assert!(std::fs::read(&file).unwrap() == image);

    std::fs::write(&file, "my notes").unwrap();
    oven("set max 99\n").assert_fails_with("8 bytes");
    assert_eq!(std::fs::read(&file).unwrap(), b"my notes");
}

#[test]
fn the_printer_runs_by_script_with_a_folder_for_its_card() {
    let folder = tempfile::tempdir().unwrap();
    let (card, store) = (folder.path().join("card"), folder.path().join("store"));
    std::fs::create_dir_all(card.join("boats")).unwrap();
    std::fs::write(card.join("boats/tug.gco"), "").unwrap();
    let printer = |script: &str| {
        let mut command = lcd("demo printer --card");
        Ran::of(
            command.arg(&card).arg("--store").arg(&store),
            script.replace(',', "\r\n").as_bytes(),
        )
    };
    let last_row = |script: &str, row: usize| {
        let ran = printer(script);
        ran.rows().rchunks(4).next().unwrap()[row].to_string()
    };
    let question = "enter,enter,cw,enter,cw,enter,cw";
    assert_eq!(last_row(question, 0), "Print tug.gco?");
    assert_eq!(
        last_row(&format!("{question},enter,WAIT 120"), 3),
        "tug.gco"
    );
    assert_eq!(last_row(&format!("{question},eject,enter"), 0), "Printer");
    assert_eq!(
        last_row("unplug,enter,cw,enter,enter,cw,enter", 0),
        "No sensor"
    );
    assert_eq!(
        last_row("enter,cw,cw,enter,cw,cw,back", 3),
        ">Move Z      10.2mm↓"
    );
    printer("enter,cw,cw,cw,enter,wait 7200,probed");
    let answers = printer("get hours,get mesh.1,get z").out;
    for answer in ["hours=2", "mesh.1=-30", "z=10.0"] {
        assert!(answers.lines().any(|line| line == answer), "{answers}");
    }
    printer("wait soon").assert_fails_with("wait takes");
}
