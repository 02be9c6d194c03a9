//! `lcd panel`, by script on the simulated module.

use super::rig::soon;
use crate::{Ran, lcd};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use tempfile::TempDir;

const RADIO: &str = include_str!("../../../radio.toml");
const VOLUME: &str = "[[menu]]\nlabel = 'Volume'\nid = 'volume'\nrange = [0, 100]\ndefault = 50\n";

struct Folder(TempDir);

impl Folder {
    fn with(panel: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("panel.toml", panel);
        // These stand in for the programs that the radio runs.
        for (name, body) in [
            ("mpc", "echo \"$@\" >>log; echo Blue Train"),
            ("systemctl", "echo \"$@\" >>log"),
            ("uname", "echo 6.1"),
        ] {
            folder.write(name, &format!("#!/bin/sh\n{body}\n"));
            fs::set_permissions(folder.0.path().join(name), PermissionsExt::from_mode(0o755))
                .unwrap();
        }
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    fn run(&self, script: &str) -> Ran {
        let mut command = lcd("panel panel.toml --settings saved.toml");
        command
            .current_dir(self.0.path())
            .env("PATH", format!("{}:/usr/bin:/bin", self.0.path().display()));
        Ran::of(&mut command, script.replace(',', "\n").as_bytes())
    }
}

fn shows(ran: &Ran, start: &str) -> bool {
    ran.rows().iter().any(|row| row.starts_with(start))
}

#[test]
fn with_no_file_it_shows_the_host_and_the_load() {
    let ran = Ran::of(&mut lcd("panel"), b"enter\ndown\n");
    let host = fs::read_to_string("/proc/sys/kernel/hostname").unwrap();
    assert!(
        ran.rows()[2].starts_with(&format!("{:.12}", host.trim()))
            && ran.rows()[4].starts_with("Load "),
        "{ran:?}"
    );
}

#[test]
fn the_manuals_radio_works_also_with_a_bom_and_crlf() {
    assert!(include_str!("../../../../../docs/panel.md").contains(RADIO));
    let folder = Folder::with(&format!("\u{FEFF}{}", RADIO.replace('\n', "\r\n")));
    let ran = folder.run("down,wait 1,enter,enter,up,enter,down,enter,wait 1,down,enter,up,enter");
    assert!(
        ["Blue Train", ">Volume     55%", ">Kernel     6.1"]
            .iter()
            .all(|row| shows(&ran, row)),
        "{ran:?}"
    );
    assert!(folder.read("log").ends_with("volume 55\nreboot\n"));
    assert_eq!(folder.read("saved.toml"), "volume = 55\n");
    assert!(shows(&folder.run("enter"), ">Volume     55%"));
}

#[test]
fn a_value_is_never_a_part_of_its_command() {
    let option = "$(touch x); `\"";
    let folder = Folder::with(&format!(
        "[[menu]]\nlabel = 'A'\nid = 'a'\noptions = ['a', '{option}']\nset = 'printf %s \"$VALUE\" >log'"
    ));
    folder.run("enter,enter,up,enter").rows();
    assert_eq!(
        (folder.read("log"), folder.0.path().join("x").exists()),
        (option.into(), false)
    );
    assert!(folder.run("get a").out.contains(option));
}

#[test]
fn a_set_that_fails_says_why_and_leaves_the_old_value() {
    let folder = Folder::with(&format!("{VOLUME}set = 'seq 9999; echo no card; exit 1'"));
    let ran = folder.run("enter,enter,up,enter,wait 1,back");
    assert!(
        ran.rows()
            .ends_with(&["Volume failed:", "no card", ">Volume       50", ""]),
        "{ran:?}"
    );
    assert_eq!(
        (&*folder.read("saved.toml"), &*ran.err),
        ("", "lcd: Volume failed: no card\n")
    );
}

#[test]
fn the_last_of_several_quick_values_is_set_last_and_saved() {
    let folder = Folder::with(&format!("{VOLUME}set = 'sleep 0.3; echo $VALUE >>log'"));
    folder.run("set volume 1,set volume 2,set volume 3").rows();
    assert!(folder.read("log").ends_with("3\n") && folder.read("saved.toml") == "volume = 3\n");
}

#[test]
fn a_command_that_hangs_floods_or_forks_is_ended_while_the_keys_work() {
    for (command, why) in [
        ("wait", "Go failed: timed out after 1 s"),
        ("yes", "timed out"),
        ("true", ""),
    ] {
        let folder = Folder::with(&format!(
            "[[menu]]\nlabel = 'Go'\nrun = 'setsid sleep 99 & echo $! >log; sleep 0.1; {command}'\ntimeout = 1\n{VOLUME}"
        ));
        let ran = folder.run("enter,enter,down");
        assert!(shows(&ran, ">Volume") && ran.err.contains(why), "{ran:?}");
        let stat = format!("/proc/{}/stat", folder.read("log").trim());
        assert!(soon(
            || fs::read_to_string(&stat).map_or(true, |stat| stat.contains(") Z "))
        ));
    }
}

#[test]
fn a_persons_edits_of_the_settings_stay() {
    let folder = Folder::with(VOLUME);
    folder.write(
        "saved.toml",
        "\u{FEFF}# Mine\r\nVolume = 7 # quiet\r\nother = 'x'\r\n",
    );
    assert!(
        folder
            .run("enter,enter,up,enter")
            .err
            .contains("line 3: `other` is the id of no setting")
    );
    assert_eq!(
        folder.read("saved.toml"),
        "# Mine\nVolume = 8 # quiet\nother = 'x'\n"
    );
}

#[test]
fn damaged_settings_are_reported_and_left_alone() {
    for (damaged, words) in [
        ("\nvolume = ", "line 2"),
        ("\0\0", "not TOML"),
        ("[volume]", "line 1"),
    ] {
        let folder = Folder::with(VOLUME);
        folder.write("saved.toml", damaged);
        folder.run("enter,enter,up,enter").assert_fails_with(words);
        assert_eq!(folder.read("saved.toml"), damaged);
    }
}

#[test]
fn a_wrong_file_gets_its_line_its_key_and_what_is_allowed() {
    let deep: String = (1..10)
        .map(|level| format!("[[{}]]\nlabel = 'a'\n", vec!["menu"; level].join(".")))
        .collect();
    for (panel, words) in [
        (
            "\n[kyes]",
            "line 2: `kyes` is no key of the file; use keys, page, menu",
        ),
        (
            "[keys]\nup = 'a'",
            "line 1: `keys` must have one of these sets",
        ),
        (
            "[keys]\nenter = 17",
            "line 2: `enter` must be the name of a line",
        ),
        (
            "[page]\nrows = []",
            "line 1: `page` must be written with two brackets",
        ),
        (
            "[[page]]\nrows = ['{pi}']",
            "line 2: `rows` has {pi}, which is no reading; use {host}",
        ),
        (
            "[[page]]\nrows = ['', '', '']",
            "line 2: `rows` has 3 rows, and the display 2",
        ),
        ("[[menu]]\nlabel = 'a'", "line 1: this needs one of range"),
        ("[[menu]]\nlabel = a", "line 2: `label = a` is not TOML"),
        (
            &format!("{VOLUME}stpe = 5"),
            "line 6: `stpe` is no key of a menu's row; use label",
        ),
        (
            &format!("{VOLUME}step = 0"),
            "line 6: `step` must be a whole number from 1",
        ),
        (
            &format!("{VOLUME}confirm = true"),
            "line 6: `confirm` is no key of a row with `range`",
        ),
        (
            &format!("{VOLUME}run = 'ls'"),
            "line 6: `run` does not go with `range`",
        ),
        (&VOLUME.repeat(2), "line 8: `id` must differ"),
        (&deep, "at most 8 levels"),
        (
            &"[[menu]]\nlabel = 'a'\nrun = 'ls'\n".repeat(251),
            "line 752: `label` begins one row too many",
        ),
        (&"#".repeat(300_000), "256 KiB"),
    ] {
        let ran = Folder::with(panel).run("");
        ran.assert_fails_with(words);
        assert_eq!(ran.out, "");
    }
}

#[test]
fn the_completions_and_the_manual_page_know_the_options() {
    for arguments in ["completions bash", "manual"] {
        let out = lcd(arguments).output().unwrap().stdout;
        assert!(
            ["panel", "wiring"]
                .iter()
                .all(|word| String::from_utf8_lossy(&out).contains(word))
        );
    }
}

#[test]
fn a_saved_value_that_no_longer_fits_is_reported_and_stays_in_the_file() {
    let folder = Folder::with(&format!(
        "{VOLUME}[[menu]]\nlabel = 'A'\nid = 'a'\ntoggle = true"
    ));
    folder.write("saved.toml", "a = true\nvolume = 101\n");
    let ran = folder.run("enter,down,enter");
    assert!(
        ran.err
            .contains("line 2: `volume` keeps its default: out of range: use 0 to 100"),
        "{ran:?}"
    );
    assert_eq!(folder.read("saved.toml"), "a = false\nvolume = 101\n");
}

#[test]
fn each_press_runs_a_quick_action_and_none_repeats_a_slow_one() {
    for (command, log) in [("true", "x\nx\n"), ("sleep 2", "x\n")] {
        let folder = Folder::with(&format!(
            "[[menu]]\nlabel = 'Go'\nrun = 'echo x >>log; {command}'"
        ));
        folder.run("enter,enter,wait 0.5,enter").rows();
        assert_eq!(folder.read("log"), log);
    }
}

#[test]
fn a_saved_option_is_found_in_any_case_and_with_combining_accents() {
    let folder = Folder::with("[[menu]]\nlabel = 'A'\nid = 'a'\noptions = ['Jazz', 'Música']");
    folder.write("saved.toml", "A = 'MU\u{301}SICA'");
    assert!(folder.run("get a").out.contains("a=Música"));
}
