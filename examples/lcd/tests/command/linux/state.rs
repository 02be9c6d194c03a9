//! What is remembered between runs, and what happens when it cannot be.

use super::rig::{Rig, feed};
use crate::Ran;
use lcd_backpack_sim::Spec;
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, lchown, symlink};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const NOBODY: u32 = 65534;

fn state_file(rig: &Rig) -> PathBuf {
    let mut files = fs::read_dir(rig.adapter.path("state")).unwrap();
    files.next().unwrap().unwrap().path()
}

#[test]
fn rows_outlive_state_that_is_missing_stale_or_damaged() {
    let harms: [fn(String) -> Option<String>; 5] = [
        |_| None,
        |text| Some(text[..text.len() / 2].into()),
        |_| Some("[".repeat(100_000)),
        |text| {
            Some(
                text.replace(r#""origin":""#, r#""origin":"another boot"#)
                    .replace("one", "old"),
            )
        },
        |text| Some(text.replace("20x4", "99x9")),
    ];
    for rig in Rig::both() {
        for harm in harms {
            rig.run("print one two three");
            let file = state_file(&rig);
            match harm(fs::read_to_string(&file).unwrap()) {
                Some(text) => fs::write(file, text).unwrap(),
                None => fs::remove_file(file).unwrap(),
            }
            rig.run("print --row 2 new");
            rig.module.assert_shows(&["one", "new", "three"]);
        }
    }
}

#[test]
fn a_stream_whose_state_is_taken_away_leaves_the_other_rows() {
    for rig in Rig::both() {
        rig.run("print one");
        let mut stream = rig.spawn("stream --row 2 --refresh 1", "first\n");
        rig.await_row(1, "first");
        for line in ["second", "third"] {
            fs::remove_file(state_file(&rig)).unwrap();
            feed(&mut stream, &format!("{line}\n"));
            rig.await_row(1, line);
            rig.run("print --row 3 new");
            rig.shows(&["one", line, "new"]);
        }
        Ran::wait(stream).assert_quiet();
        rig.module.assert_shows(&["one", "third", "new"]);
    }
}

#[test]
fn no_damaged_byte_of_the_state_is_fatal() {
    let rig = Rig::new(Spec::new(16, 2), "");
    rig.run("print é");
    rig.run("bar --row 2 33 x");
    let (file, mut random) = (state_file(&rig), fastrand::Rng::with_seed(1));
    let sound = fs::read(&file).unwrap();
    for round in 0..80 {
        let mut bytes = sound.clone();
        if round % 2 == 0 {
            bytes[random.usize(..sound.len())] = random.u8(..);
        }
        // A changed digit still parses, and so gets further than most.
        for digit in bytes
            .iter_mut()
            .filter(|byte| round % 2 == 1 && byte.is_ascii_digit())
            .skip(60)
        {
            *digit = if random.u8(..20) == 0 {
                random.u8(b'0'..=b'9')
            } else {
                *digit
            };
        }
        fs::write(&file, bytes).unwrap();
        // Another text each time, or the glass would still be right from the round before.
        rig.run(&format!("print --row 1 right{round}"));
        rig.await_row(0, &format!("right{round}  "));
    }
}

#[test]
fn state_that_cannot_be_kept_is_a_warning_and_a_link_is_not_followed() {
    for rig in Rig::both() {
        rig.run("print one two");
        let (file, victim) = (state_file(&rig), rig.adapter.path("victim"));
        fs::write(&victim, "precious").unwrap();
        let plants: [fn(PathBuf, PathBuf) -> std::io::Result<()>; 3] =
            [symlink, fs::hard_link, |_, file| fs::create_dir(file)];
        for (number, plant) in plants.into_iter().enumerate() {
            fs::remove_file(&file).unwrap();
            plant(victim.clone(), file.clone()).unwrap();
            let ran = rig.ran(&format!("print --row 2 {number}"));
            assert!(
                ran.succeeded && ran.err.contains("LCD_STATE_DIR"),
                "{ran:?}"
            );
            rig.module.assert_shows(&["one", &number.to_string()]);
            assert_eq!(fs::read_to_string(&victim).unwrap(), "precious");
        }
        let ran = Ran::of(
            rig.lcd("print whole")
                .env("LCD_STATE_DIR", victim.join("below")),
            b"",
        );
        ran.assert_quiet();
        rig.module.assert_shows(&["whole"]);
    }
}

#[test]
#[ignore = "needs root, to be two users"]
fn two_users_share_a_display_and_follow_no_link_of_the_other() {
    let [_, rig] = Rig::both();
    let program = rig.adapter.path("lcd");
    fs::copy(env!("CARGO_BIN_EXE_lcd"), &program).unwrap();
    for name in ["", "socket", "i2c-1"] {
        fs::set_permissions(rig.adapter.path(name), Permissions::from_mode(0o777)).unwrap();
    }
    let as_nobody = |arguments: &str| {
        let mut command = rig.adapter.connect(Command::new(&program));
        command
            .uid(NOBODY)
            .gid(NOBODY)
            .stdin(Stdio::piped())
            .stderr(Stdio::piped());
        Ran::of(
            command
                .args(["--size=20x4", "--write-only"])
                .args(arguments.split(' ')),
            b"",
        )
        .assert_quiet();
    };
    rig.run("print root");
    as_nobody("print --row 2 nobody");
    as_nobody("backlight off");
    rig.run("notify --for 0.01 hello");
    rig.module.assert_shows(&["root", "nobody"]);
    assert!(!rig.module.glass().is_lit());

    let (link, private) = (rig.adapter.path("link"), rig.adapter.path("private"));
    fs::create_dir(&private).unwrap();
    symlink(&private, &link).unwrap();
    lchown(&link, Some(NOBODY), None).unwrap();
    let ran = Ran::of(rig.lcd("print --row 3 x").env("LCD_STATE_DIR", link), b"");
    assert!(
        ran.succeeded && ran.err.contains("another user's link"),
        "{ran:?}"
    );
    assert_eq!(fs::read_dir(private).unwrap().count(), 0);
}
