//! The console, as terminals type at it.

use lcd_backpack_ui::menu::console::{Console, Headless};
use lcd_backpack_ui::{field, pages};

#[derive(Debug, Default, PartialEq)]
struct Modem {
    name: heapless::String<20>,
    pass: heapless::String<20>,
    port: u16,
}

pages! {
    static TOP: Page<Modem> = [
        TextInput::<20>::new("", field!(Modem.name)).id("name").ascii(),
        TextInput::<20>::new("", field!(Modem.pass)).id("pass").ascii().masked(),
        Locked::new("", |_| 1234, SERVICE),
    ];
    static SERVICE: Page<Modem> = [Number::<u16>::new("", field!(Modem.port), 0..=999).id("port")];
}

/// Returns the state, the answers and the echo. The bytes come so many at a time.
fn type_at(bytes: &[u8], at_once: usize) -> (Modem, Vec<String>, String) {
    let (mut console, mut host, mut modem) = (Console::new(), Headless::new(TOP), Modem::default());
    let (mut answers, mut echo) = (Vec::new(), Vec::new());
    for mut chunk in bytes.chunks(at_once) {
        while !chunk.is_empty() {
            chunk = &chunk[console.feed(chunk)..];
            while let Some(bytes) = console.echo(&host, &modem) {
                echo.extend_from_slice(bytes);
            }
            answers.extend(
                std::iter::from_fn(|| console.answer(&mut host, &mut modem, 0))
                    .map(|answer| answer.to_string()),
            );
        }
    }
    (modem, answers, String::from_utf8(echo).unwrap())
}

#[test]
fn what_terminals_send_besides_text_does_no_harm() {
    for bytes in [
        &b"\r\0set name abc\r\0"[..],
        b"\x1b[A\x1bOB\x1b[1;5C\x1b[[Aset name a\x1b[Dbc\r",
        b"\x1b[200~set name abc\x1b[201~\r\n",
        b"set pass oops\x03set name abc\r",
        b"list\x15set name xyz\x17abd\x7fc\n",
        b"\x1bset name\x11 a\x13bc\x04\r",
        b"\xff\xfd\x03\xff\xfb\x18\xff\xfa\x18\x00xterm\xff\xf0set name abc\r\n",
        b"set pass oops\xff\xf4\xff\xfd\x06set name abc\r\0",
        b"\xffset name abc\r",
    ] {
        for at_once in [1, 3, 100] {
            let (modem, answers, _) = type_at(bytes, at_once);
            assert_eq!(
                (&modem.name[..], &modem.pass[..], answers),
                ("abc", "", vec!["ok".into()]),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn no_control_byte_is_stored() {
    for byte in (0..0x20).chain([0x7F]) {
        for (before, after) in [("set name a", "b\r"), ("restore\rname=\"a", "b\"\rend\r")] {
            let (modem, ..) = type_at(&[before.as_bytes(), &[byte], after.as_bytes()].concat(), 1);
            assert!(!modem.name.contains(char::is_control), "{byte}");
        }
    }
}

#[test]
fn a_line_is_taken_as_it_is_meant_or_gets_a_message() {
    let (_, answers, _) = type_at(
        b"unlock 1234 # mine\rset port 80 # web\rget port#\rlock # done\rget port\r",
        9,
    );
    assert_eq!(
        answers,
        [
            "ok",
            "ok",
            "port=80",
            "ok",
            "error: locked: unlock it with its PIN"
        ]
    );
    for line in [
        "set pass =abc",
        "set pass abc # mine",
        "set pass =",
        "pass=",
        "set # pass",
        "=abc",
    ] {
        let (modem, answers, _) = type_at(format!("{line}\r").as_bytes(), 1);
        assert!(
            modem.pass.is_empty() && answers[0].starts_with("error: "),
            "{line}"
        );
    }
    for (line, text) in [
        ("set pass = abc", "abc"),
        ("pass==abc", "=abc"),
        ("set pass \"a # b\" # mine", "a # b"),
        ("set pass \"=abc\"", "=abc"),
        ("set pass Oven #2", "Oven #2"),
    ] {
        assert_eq!(type_at(format!("{line}\r").as_bytes(), 1).0.pass, text);
    }
}

#[test]
fn the_echo_shows_what_is_typed_but_no_secret() {
    for (typed, echo) in [
        ("set name Zoë\r\n", "set name Zoë\r\n"),
        ("set pass a b\r", "set pass ***\r\n"),
        ("PASS = abc\r", "PASS = ***\r\n"),
        ("unlock 1234\r", "unlock ****\r\n"),
        ("unlock1234\runlok 12\r", "unlock****\r\nunlo* **\r\n"),
        ("set pas abc\rste pass a\r", "set pas ***\r\ns** ******\r\n"),
        (
            "set passabc\rpass:abc\r1234\r",
            "set pass***\r\npass****\r\n****\r\n",
        ),
        ("get pass\r", "get pass\r\n"),
    ] {
        for at_once in [1, 100] {
            assert_eq!(type_at(typed.as_bytes(), at_once).2, echo);
        }
    }
    assert_eq!(
        type_at("#ë\x7f\x7f\x7fs\x03".as_bytes(), 1).2,
        "#ë\x08 \x08\x08 \x08s\x08 \x08"
    );
}

#[test]
fn a_telnet_client_gets_the_mark_that_it_waits_for_after_ctrl_c() {
    let mut console = Console::new();
    assert_eq!(console.feed(b"\xff\xf4\xff\xfd\x06"), 5);
    assert_eq!(
        [console.telnet_reply(), console.telnet_reply()],
        [Some(&b"\xff\xfc\x06"[..]), None]
    );
}
