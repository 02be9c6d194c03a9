//! Several commands on one display.

use super::rig::{GROUNDED, Rig, feed, soon};
use crate::Ran;
use lcd_backpack_sim::{Board, Bus, Fault, Spec};
use rustix::process::{Pid, Signal, kill_process};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

#[test]
fn a_row_leaves_the_others_and_their_glyphs() {
    for rig in Rig::both() {
        rig.run("print éèêë two three four");
        let first = rig.dots_of_row(0);
        rig.run("bar --row 4 50 CPU");
        // More glyphs than there are slots left.
        rig.run("print --row 2 àâçîôûù");
        rig.run("clear --row 3");
        assert_eq!(rig.dots_of_row(0), first);
        rig.run("print --row 1 a b");
        rig.module.assert_shows(&["a", "b", "", "CPU ████████"]);
        Ran::of(&mut rig.lcd("print --row 3 -"), b"c\r\nd\n").assert_quiet();
        rig.module.assert_shows(&["a", "b", "c", "d"]);
        rig.run("clear");
        rig.module.assert_shows(&[]);
        rig.ran("print --row 5 x").assert_fails_with("up to 4");
    }
}

#[test]
fn a_stream_repairs_its_row_and_that_of_another_script() {
    for rig in Rig::both() {
        let mut stream = rig.spawn("stream --row 2 --refresh 1", "mine\n");
        rig.await_row(1, "mine");
        rig.run("print --row 1 théirs");
        let theirs = rig.dots_of_row(0);
        feed(&mut stream, "àgain\n");
        assert!(soon(|| rig.module.glass().text()[1].contains("gain")));
        assert_eq!(rig.dots_of_row(0), theirs);
        rig.module.inject(Fault::PowerCycle);
        assert!(soon(
            || rig.dots_of_row(0) == theirs && rig.module.glass().text()[1].contains("gain")
        ));
        Ran::wait(stream).assert_quiet();
        assert_eq!(rig.dots_of_row(0), theirs);
    }
}

#[test]
fn the_light_stays_off_through_later_commands_with_no_flash() {
    for (spec, options) in [
        (Spec::new(20, 4), "--size 20x4"),
        (GROUNDED, "--size 20x4 --write-only"),
    ] {
        let was_lit = Arc::new(AtomicBool::new(false));
        let seen = was_lit.clone();
        let rig = Rig::on(Bus::new(), spec, options, libc::ENXIO, move |module| {
            seen.fetch_or(module.glass().is_lit(), SeqCst);
        });
        rig.run("print one two");
        let stream = rig.spawn("stream --row 4", "four\n");
        rig.await_row(3, "four");
        rig.run("backlight off");
        rig.shows(&["one", "two", "", "four"]);
        was_lit.store(false, SeqCst);
        for command in [
            "print a",
            "bar --row 2 10",
            "notify --for 0.1 hi",
            "clear",
            "print --row 2 b",
        ] {
            rig.run(command);
        }
        Ran::wait(stream).assert_quiet();
        assert!(!was_lit.load(SeqCst));
        rig.run("backlight on");
        assert!(rig.module.glass().is_lit());
        rig.module.assert_shows(&["", "b"]);
    }
}

#[test]
fn a_notice_covers_and_then_brings_back_what_was_written_meanwhile() {
    for rig in Rig::both() {
        rig.run("print é old");
        let first = rig.dots_of_row(0);
        let notice = rig.spawn("notify --for 600 Door open", "");
        rig.await_row(1, "open");
        rig.run("print --row 2 new");
        rig.shows(&["Door", "open"]);
        kill_process(Pid::from_child(&notice), Signal::TERM).unwrap();
        Ran::wait(notice).assert_quiet();
        assert_eq!(rig.dots_of_row(0), first);
        rig.await_row(1, "new");

        // A killed one cannot uncover, so the next command does, or one that is running.
        let kill_a_notice = || {
            let mut notice = rig.spawn("notify --for 600 Brief", "");
            rig.await_row(0, "Brief");
            notice.kill().and_then(|()| notice.wait()).unwrap();
        };
        kill_a_notice();
        rig.run("print --row 1 next");
        rig.shows(&["next", "new"]);
        let stream = rig.spawn("stream --row 3", "three\n");
        kill_a_notice();
        rig.await_row(1, "new");
        rig.await_row(2, "three");
        Ran::wait(stream).assert_quiet();
    }
}

#[test]
fn a_notice_has_a_light_of_its_own() {
    let rig = Rig::new(Spec::new(16, 2).board(Board::GroveRgb), "--board grove-rgb");
    rig.run("print a --color green");
    rig.run("backlight off");
    let notice = rig.spawn("notify --for 600 Alarm --color red --backlight on", "");
    rig.await_row(0, "Alarm");
    rig.run("print --row 2 b");
    assert_eq!(rig.module.glass().color(), Some([255, 0, 0]));
    kill_process(Pid::from_child(&notice), Signal::TERM).unwrap();
    Ran::wait(notice).assert_quiet();
    assert!(!rig.module.glass().is_lit());
    rig.run("backlight on");
    assert_eq!(rig.module.glass().color(), Some([0, 255, 0]));
}

#[test]
fn a_streams_new_glyphs_crowd_out_none_that_show() {
    for rig in Rig::both() {
        let mut stream = rig.spawn("stream --row 1", "plain\n");
        rig.await_row(0, "plain");
        rig.run("print --row 2 éèêëàâçî");
        let theirs = rig.dots_of_row(1);
        feed(&mut stream, "!ôûùÉÈÀÇÊ\n");
        rig.await_row(0, "!ouuEEACE");
        rig.run("notify --for 0.01 åøžł");
        Ran::wait(stream).assert_quiet();
        assert_eq!(rig.dots_of_row(1), theirs);
    }
}

#[test]
fn the_first_row_after_power_up_has_no_junk_beside_it() {
    let double = Rig::new(Spec::two_controllers(40, 2, 1), "--size 40x4");
    for rig in Rig::both().into_iter().chain([double]) {
        rig.run("print --row 2 two");
        rig.module.assert_shows(&["", "two"]);
    }
}

#[test]
fn a_stream_with_no_size_follows_the_one_that_is_given_later() {
    let rig = Rig::new(Spec::new(20, 4), "");
    let mut stream = rig.spawn("stream --row 2", "early\n");
    rig.await_row(1, "early");
    rig.run("print --size 20x4 one two three");
    feed(&mut stream, "twenty letters long!\n");
    rig.await_row(1, "twenty letters long!");
    rig.run("print --row 4 four");
    Ran::wait(stream).assert_quiet();
    rig.module
        .assert_shows(&["one", "twenty letters long!", "three", "four"]);
}

#[test]
fn of_two_screens_at_once_one_wins() {
    let rig = Rig::new(Spec::new(16, 2), "");
    for _ in 0..10 {
        let both = ["print aaaaaaaaaaaaaaaa AAAA", "print bbbb BBBBBBBBBBBBBBBB"]
            .map(|command| rig.spawn(command, ""));
        both.into_iter()
            .for_each(|child| Ran::wait(child).assert_quiet());
        match rig.module.glass().text()[0].starts_with('a') {
            true => rig.module.assert_shows(&["aaaaaaaaaaaaaaaa", "AAAA"]),
            false => rig.module.assert_shows(&["bbbb", "BBBBBBBBBBBBBBBB"]),
        }
    }
}

/// Three commands race for three rows while a stream has the fourth. One is killed, at a random time.
fn race(rig: &Rig, seed: u64, rounds: u32) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut stream = rig.spawn("stream --row 4", "");
    let mut shown = vec![String::new(); 4];
    rig.run("clear");
    for round in 0..rounds {
        let texts: Vec<_> = (0..4)
            .map(|row| format!("{round}.{row}{}", "x".repeat(random.usize(..14))))
            .collect();
        let mut racers: Vec<_> = (0..3)
            .map(|row| rig.spawn(&format!("print --row {} {}", row + 1, texts[row]), ""))
            .collect();
        racers.push(rig.spawn(
            ["backlight on", "notify --for 0.01 !"][random.usize(..2)],
            "",
        ));
        feed(&mut stream, &format!("{}\n", texts[3]));
        let victim = random.usize(..3);
        // Counted in bytes, so that it often comes in the middle of somebody's turn.
        let (moment, mut killed) = (
            rig.bus.traffic().bytes() + random.u64(..1200),
            racers.remove(victim),
        );
        while rig.bus.traffic().bytes() < moment && killed.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        killed.kill().and_then(|()| killed.wait()).unwrap();
        racers
            .into_iter()
            .for_each(|racer| Ran::wait(racer).assert_quiet());

        // The killed one's row is wholly old or wholly new.
        let is_right = || {
            let rows = rig.module.glass().text();
            (0..4).all(|row| {
                rows[row].trim_end() == texts[row]
                    || row == victim && rows[row].trim_end() == shown[row]
            })
        };
        assert!(soon(is_right), "round {round}: {:?}", rig.module.glass());
        rig.run("backlight on");
        assert!(is_right(), "round {round}: {:?}", rig.module.glass());
        shown = rig
            .module
            .glass()
            .text()
            .iter()
            .map(|row| row.trim_end().into())
            .collect();
    }
    Ran::wait(stream).assert_quiet();
}

#[test]
fn racing_commands_and_kills_leave_the_glass_right() {
    race(&Rig::new(Spec::new(20, 4), "--size 20x4"), 1, 5);
}

#[test]
fn racing_commands_and_kills_leave_a_glass_that_cannot_be_read_right() {
    race(&Rig::new(GROUNDED, "--size 20x4 --write-only"), 2, 5);
}

#[test]
#[ignore = "takes over a minute"]
fn racing_at_length() {
    race(&Rig::new(Spec::new(20, 4), "--size 20x4"), 1, 100);
    race(&Rig::new(GROUNDED, "--size 20x4 --write-only"), 2, 100);
}
