//! Rows over methods, settings with no row, a console with no menu, and panes.

use crate::machine::*;
use crate::media::Memory;
use crate::panel::*;
use lcd_backpack_ui::menu::console::{Cause, Console, Headless, Remote};
use lcd_backpack_ui::menu::*;
use lcd_backpack_ui::{Key, Region, field, pages};

pages! {
    static TOP: Page<Machine> = [
        Number::<u16>::new("Nozzle", HEATER, 0..=275).step(5).id("nozzle"),
        Number::<u16>::new("Sum", Binding::computed(|m, _| m.has_sensor.then_some(m.min + m.max)), 0..=9).id("sum"),
        Number::<u16>::new("Level", field!(Machine.level), 0..=300).id("level").unstored(),
        Number::<u16>::new("Port", field!(Machine.port), 1..=999).id("port").no_row(),
        Repeat::new("Step", field!(Machine.steps), STEP).no_row(),
    ];
    static STEP: Page<Machine> = [Number::<u16>::new("", field!(Machine.steps[_]), 0..=300).id("step")];
    static STORED: Page<Machine> = [
        Repeat::times("Heater", 2, EACH),
        Number::<u16>::new("Max", field!(Machine.max), 0..=300).id("max"),
    ];
    static EACH: Page<Machine> = [
        Number::<u16>::new("Heat", HEATER, 0..=275).range_with(|m| 0..=m.max).id("heat").stored(),
    ];
}

#[test]
fn a_setter_sees_only_a_changed_value_within_its_limits() {
    let mut unit = Unit::at(TOP, "nozzle");
    unit.keys("EEUDEEUB").assert_answers("set nozzle 0", "ok");
    unit.assert_answers("set nozzle 276", "error: out of range: use 0 to 275");
    unit.panel.state.heaters[0] = 999;
    unit.keys("E")
        .assert_shows(&["Nozzle", "           [999]"])
        .keys("E");
    assert_eq!(clamp(TOP, &mut unit.panel.state), Change::Unchanged);
    assert_eq!(
        (&unit.panel.state.calls, &unit.panel.events),
        (&vec![], &vec![])
    );
    unit.keys("EDE")
        .assert_answers("set nozzle 20", "ok")
        .wait(5000);
    assert_eq!(unit.panel.state.calls, [275, 20]);
    // Nobody keeps it, so there is nothing to save.
    assert_eq!(unit.panel.events, [Event::Changed; 2]);
}

#[test]
fn a_refusal_shows_on_the_panel_and_is_the_consoles_error() {
    let mut unit = Unit::at(TOP, "nozzle");
    unit.panel.state.has_sensor = false;
    unit.keys("UE")
        .assert_shows(&["No sensor", "             [5]"]);
    assert_eq!(unit.panel.menu.feedback(), Some(Feedback::Refused));
    unit.assert_answers("set nozzle 9", "error: No sensor");
    unit.keys("U").assert_shows(&["Nozzle", "            [10]"]);
    assert_eq!(unit.wait(1).panel.events, []);
    unit.panel.state.has_sensor = true;
    assert_eq!(unit.keys("E").panel.state.heaters[0], 10);

    let mut unit = Unit::with(16, 1, Menu::new(TOP));
    unit.panel.state.has_sensor = false;
    unit.open_at("nozzle")
        .keys("UE")
        .assert_shows(&["No sensor"]);
}

#[test]
fn every_stock_editor_takes_a_setter_that_refuses() {
    macro_rules! stubborn {
        ($value:expr) => {
            Binding::accessor(|_, _| Some($value), |_, _, _| Err(Rejected::new("Busy")))
        };
    }
    pages! {
        static ALL: Page<Machine> = [
            Toggle::new("T", stubborn!(false)).id("toggle"),
            Choice::<u8>::new("C", stubborn!(1), &[(1, "One"), (2, "Two")]).id("choice"),
            Fields::<u8, 2>::time("F", stubborn!([7, 30])).id("time"),
            TextInput::<4>::new("N", stubborn!(heapless::String::new())).id("text"),
        ];
    }
    for (id, keys, shown, value) in [
        ("toggle", "E", "[On]", "on"),
        ("choice", "UE", "[Two]", "two"),
        ("time", "UEE", "08:[30]", "8:30"),
        ("text", "UEE", "A[↵]", "A"),
    ] {
        let mut unit = Unit::at(ALL, id);
        unit.keys(keys)
            .assert_shows(&["Busy", &format!("{shown:>16}")]);
        unit.assert_answers(&format!("set {id} {value}"), "error: Busy");
        assert_eq!(unit.keys("B").wait(5000).panel.events, []);
    }
}

#[test]
fn a_computed_value_is_read_only_and_may_be_missing() {
    let mut unit = Unit::at(TOP, "sum");
    unit.keys("E")
        .assert_shows(&[" Nozzle       0", ">Sum        270↓"]);
    unit.assert_answers("get sum", "sum=270")
        .assert_answers("set sum 1", "error: the value can only be read");
    unit.panel.state.has_sensor = false;
    unit.draw()
        .assert_shows(&[" Nozzle       0", ">Sum          ?↓"])
        .assert_answers("get sum", "sum=?");
}

#[test]
fn a_store_keeps_what_says_so_and_a_setting_needs_no_row() {
    let mut unit = Unit::at(TOP, "level");
    unit.keys("UEDD")
        .assert_shows(&[" Sum        270↑", ">Level      201"]);
    unit.assert_answers("set port 8", "ok")
        .assert_answers("set step.2 9", "ok")
        .assert_answers("set nozzle 50", "ok");
    assert_eq!(
        unit.panel.menu.open_at(&mut unit.panel.state, "port"),
        Err(OpenError::Hidden)
    );
    for mut memory in Memory::all() {
        memory.save(TOP, &unit.panel.state).unwrap();
        let mut loaded = Machine::default();
        memory.load(TOP, &mut loaded).unwrap();
        assert_eq!(
            loaded,
            Machine {
                port: 8,
                steps: [150, 9],
                ..Machine::default()
            }
        );
    }
}

#[test]
fn a_load_gives_a_stored_setter_its_value_once_and_limited() {
    for mut memory in Memory::all() {
        let saved = Machine {
            heaters: [0, 260],
            max: 240,
            ..Machine::default()
        };
        memory.save(STORED, &saved).unwrap();
        let mut loaded = Machine::default();
        memory.load(STORED, &mut loaded).unwrap();
        assert_eq!((loaded.heaters, loaded.calls), ([0, 240], vec![240]));
    }
}

#[test]
fn a_console_needs_no_menu() {
    let (mut table, mut state, mut console) =
        (Headless::new(STORED), Machine::default(), Console::new());
    assert_eq!(console.feed(b"set heat.2 200\n"), 15);
    assert_eq!(
        console
            .answer(&mut table, &mut state, 0)
            .unwrap()
            .to_string(),
        "ok"
    );
    assert_eq!(
        (
            state.heaters,
            table.update(&mut state, 0).unwrap() == "heat.2"
        ),
        ([0, 200], true)
    );
    state.has_sensor = false;
    let refusal = Remote::new()
        .set(&mut table, &mut state, "heat.1", "5")
        .unwrap_err();
    assert_eq!(
        (refusal.cause(), table.update(&mut state, 0)),
        (Cause::Rejected, None)
    );
}

/// Two numbers that are edited in turn, for the element that the row stands for.
#[derive(Clone, Copy)]
struct Pair;

impl Kind<Machine> for Pair {
    type Value = (u16, bool);

    fn limit(&self, (number, flag): (u16, bool), row: Context<'_, Machine>) -> (u16, bool) {
        (number.min(row.state().max + row.indices()[0] as u16), flag)
    }
}

impl Editor<Machine> for Pair {
    type State = u8;

    fn show(&self, value: &(u16, bool), row: Context<'_, Machine>, out: &mut Region<'_>) {
        out.print(row.indices()[0]).write("/").print(value.0);
    }

    fn press(
        &self,
        value: &mut (u16, bool),
        cursor: &mut u8,
        press: Press,
        _: Context<'_, Machine>,
    ) -> Reply {
        // Right changes the value too, although it is no key for values.
        value.0 += u16::from(press.key() == Key::Right) * 100;
        press.move_cursor(cursor, 2)
    }
}

#[test]
fn a_kind_of_ones_own_knows_its_element_and_is_limited_stored_and_set() {
    const STEP: Binding<Machine, (u16, bool)> = Binding::accessor(
        |m, [step, ..]| Some((m.steps[step], true)),
        |m, [step, ..], (number, _)| {
            m.steps[step] = number;
            Ok(())
        },
    );
    pages! {
        static STEPS: Page<Machine> = [Repeat::times("Step", 2, ONE)];
        static ONE: Page<Machine> = [Custom::<Pair>::new("Pair", STEP, Pair).id("pair").stored()];
    }
    let mut unit = Unit::at(STEPS, "pair.2");
    // 300 is past the limit, so the nearest is shown to be accepted.
    unit.keys("RE")
        .assert_shows(&["Pair", "         [1/251]"])
        .keys("E");
    unit.assert_answers("get pair.2", "pair.2=fb0001")
        .assert_answers("set pair.1 0900 01", "ok");
    unit.assert_answers(
        "set pair.1 ffff01",
        "error: out of range: the nearest is fa0001",
    );
    for mut memory in Memory::all() {
        memory.save(STEPS, &unit.panel.state).unwrap();
        let mut loaded = Machine::default();
        memory.load(STEPS, &mut loaded).unwrap();
        assert_eq!(loaded.steps, [9, 251]);
    }
}

#[derive(Clone, Copy)]
struct Jog;

impl Pane<Machine> for Jog {
    fn press(&self, machine: &mut Machine, press: Press) -> Response<()> {
        match press.key() {
            Key::Up => machine.level += 1,
            Key::Down => return Response::Command(()),
            Key::Enter => return Response::Commit,
            Key::Back => return Response::Close,
            _ => return Response::Refuse,
        }
        Response::Stay
    }

    fn draw(&self, machine: &Machine, mut area: Region<'_>, now_ms: u32) {
        area.print(machine.level)
            .write(if now_ms > 0 { " mm" } else { "" });
    }

    fn is_finished(&self, machine: &Machine) -> bool {
        machine.level == 0
    }
}

pages! {
    static PANES: Page<Machine> = [
        FullScreen::<Jog>::new("Brief", Jog).id("brief"),
        FullScreen::<Jog>::new("Lasting", Jog).no_timeout().id("lasting"),
        Locked::new("Locked", |_| 0, BEHIND).id("locked"),
    ];
    static BEHIND: Page<Machine> = [FullScreen::<Jog>::new("Inner", Jog).no_timeout()];
    static JOG: Dialog<Machine> = [FullScreen::<Jog>::new("", Jog).no_timeout()];
}

#[test]
fn a_pane_gets_the_keys_and_the_state_and_says_how_it_ends() {
    let mut unit = Unit::at(PANES, "brief");
    unit.keys("UUD")
        .assert_shows(&["202 mm"])
        .keys("BEE")
        .wait(2000);
    assert_eq!(
        unit.panel.events,
        [Event::Command(()), Event::Changed, Event::Save]
    );
    unit.keys("E").wait(30_000).assert_shows(&["home"]);
}

#[test]
fn a_pane_can_outlast_the_timeout_and_be_closed_by_the_program() {
    let list = [" Brief        →", ">Lasting      →↓"];
    let mut unit = Unit::at(PANES, "lasting");
    unit.wait(9_000_000)
        .assert_shows(&["200 mm"])
        .keys("B")
        .assert_shows(&list);
    unit.keys("E").panel.menu.cancel(&mut Machine::default());
    unit.draw().assert_shows(&list).keys("E").panel.state.level = 0;
    unit.wait(1).assert_shows(&list).panel.state.level = 7;

    unit.panel.menu.dialog(&mut unit.panel.state, JOG);
    unit.draw()
        .wait(9_000_000)
        .assert_shows(&["7 mm"])
        .panel
        .state
        .level = 0;
    assert_eq!(
        unit.wait(1).panel.menu.take_ending(JOG),
        Some(Ending::Accepted)
    );
}

#[test]
fn a_lasting_pane_does_not_keep_a_locked_page_open() {
    let mut unit = Unit::at(PANES, "locked");
    unit.keys("EEEEE")
        .wait(60_000)
        .assert_shows(&["200 mm"])
        .keys("B")
        .assert_shows(&["home"]);
}

#[test]
fn a_type_of_ones_own_always_gets_all_of_its_bytes() {
    #[derive(Clone, Debug, PartialEq)]
    struct Pair(u8, u8);

    impl Data for Pair {
        const SIZE: usize = 2;

        fn decode(bytes: &[u8]) -> Self {
            Self(bytes[0], bytes[1])
        }

        fn encode(&self, bytes: &mut [u8]) {
            (bytes[0], bytes[1]) = (self.0, self.1);
        }
    }

    #[derive(Clone, Copy)]
    struct Plain;

    impl<S> Kind<S> for Plain {
        type Value = Pair;

        fn limit(&self, pair: Pair, _: Context<'_, S>) -> Pair {
            pair
        }
    }

    impl<S> Editor<S> for Plain {
        type State = Pair;

        fn show(&self, pair: &Pair, _: Context<'_, S>, out: &mut lcd_backpack::Region<'_>) {
            out.print(pair.0);
        }

        fn press(&self, _: &mut Pair, _: &mut Pair, press: Press, _: Context<'_, S>) -> Reply {
            press.usual_reply()
        }
    }

    struct State {
        pair: Pair,
    }
    pages! {
        static TOP: Page<State> = [Custom::<Plain>::new("Pair", field!(State.pair), Plain).id("pair")];
    }
    // Last zeros are not saved.
    for (mut memory, pair) in
        Memory::all()
            .into_iter()
            .zip([Pair(0, 0), Pair(7, 0), Pair(0, 7), Pair(7, 7)])
    {
        let mut state = State { pair: Pair(1, 1) };
        memory.save(TOP, &State { pair: pair.clone() }).unwrap();
        memory.load(TOP, &mut state).unwrap();
        assert_eq!(state.pair, pair);
    }
}
