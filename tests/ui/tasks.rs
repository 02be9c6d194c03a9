//! The screen that waits for the machine.

use crate::panel::*;
use lcd_backpack_bench::Bench;
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Key, pages};

#[derive(Default)]
struct Pump {
    work: Option<Work>,
    starts: u8,
    aborts: u8,
    is_dry: bool,
}

impl Pump {
    fn start(&mut self) -> Result<(), Rejected> {
        if self.is_dry {
            return Err(Rejected::new("No water"));
        }
        (self.work, self.starts) = (Some(Work::Percent(50)), self.starts + 1);
        Ok(())
    }

    fn work(&self) -> Work {
        self.work.unwrap_or(Work::Done)
    }
}

pages! {
    static TOP: Page<Pump> = [
        Task::new("Fill", Pump::start, Pump::work).id("fill").abort(|pump| (pump.work, pump.aborts) = (None, pump.aborts + 1)),
        Task::new("Rinse", Pump::start, Pump::work),
        Task::new("Drain", Pump::start, Pump::work),
    ];
    static WAIT: Dialog<Pump> = [Task::new("Wait", Pump::start, Pump::work)];
}

const HALF: [&str; 2] = ["Fill         50%", "████████"];

fn started() -> Bench<App<Pump, ()>> {
    let mut bench = Bench::of(TOP);
    bench.keys("EE").assert_shows(&HALF);
    bench
}

#[test]
fn it_asks_before_it_aborts_and_without_an_abort_it_refuses() {
    let mut bench = started();
    bench
        .keys("+B")
        .assert_shows(&["Stop?", "            [No]"])
        .keys("E")
        .assert_shows(&HALF);
    bench
        .keys("E+E")
        .assert_shows(&[">Fill", " Rinse         ↓"])
        .keys("DEB");
    assert_eq!(bench.panel.menu.feedback(), Some(Feedback::Refused));
    assert_eq!((bench.panel.state.starts, bench.panel.state.aborts), (2, 1));
}

#[test]
fn a_result_stays_and_takes_no_key_that_was_meant_for_the_question() {
    let mut bench = started();
    bench.keys("E+").panel.state.work = Some(Work::Failed);
    bench.keys("E").panel.state.work = None;
    bench
        .wait(3_600_000)
        .keys("+")
        .assert_shows(&["Fill", "        [Failed]"]);
    assert_eq!(bench.keys("E").panel.state.aborts, 0);
}

#[test]
fn only_enter_on_a_row_that_was_drawn_starts_it_and_only_once() {
    let mut bench = Bench::at(TOP, "fill");
    bench
        .update(Some(Key::Down))
        .update(Some(Key::Down))
        .update(Some(Key::Enter));
    bench.panel.state.work = Some(Work::Busy);
    bench.open_at("fill").keys("E");
    bench.panel.menu.dialog(&mut bench.panel.state, WAIT);
    bench.wait(20).panel.state.work = None;
    bench
        .wait(20)
        .assert_shows(&["Wait", "          [Done]"])
        .keys("E");
    assert_eq!(
        (bench.panel.state.starts, bench.panel.menu.take_ending(WAIT)),
        (0, Some(Ending::Accepted))
    );
}

#[test]
fn a_start_that_is_refused_says_why() {
    let mut bench = Bench::of(TOP);
    bench.panel.state.is_dry = true;
    bench
        .keys("EE")
        .assert_shows(&["No water", "        [Failed]"]);
}
