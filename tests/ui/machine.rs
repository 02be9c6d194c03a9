//! A machine whose values are behind methods, on a panel with a console and a store.

use lcd_backpack_tests::Rig;
use lcd_backpack_ui::Key;
use lcd_backpack_ui::menu::console::Console;
use lcd_backpack_ui::menu::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub min: u16,
    pub max: u16,
    pub steps: [u16; 2],
    /// The end of the level's range, which the program moves.
    pub ceiling: u16,
    pub level: u16,
    pub gain: f32,
    pub dhcp: bool,
    pub port: u16,
    pub key: heapless::String<63>,
    pub heaters: [u16; 2],
    pub has_sensor: bool,
    /// Every value that a setter has been given.
    pub calls: Vec<u16>,
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            min: 20,
            max: 250,
            steps: [150, 200],
            ceiling: 300,
            level: 200,
            gain: 1.2345,
            dhcp: false,
            port: 80,
            key: heapless::String::new(),
            heaters: [0; 2],
            has_sensor: true,
            calls: Vec::new(),
        }
    }
}

pub const HEATER: Binding<Machine, u16> = Binding::accessor(
    |machine, [index, ..]| Some(machine.heaters[index]),
    |machine, [index, ..], target| {
        machine.calls.push(target);
        if !machine.has_sensor {
            return Err(Rejected::new("No sensor"));
        }
        machine.heaters[index] = target;
        Ok(())
    },
);

pub struct Unit {
    pub rig: Rig,
    pub menu: Menu<Machine>,
    pub state: Machine,
    pub console: Console,
    pub now: u32,
    pub events: Vec<Event<()>>,
}

impl Unit {
    pub fn new(page: Page<Machine>) -> Self {
        Self {
            rig: Rig::sized(16, 2).naming("↑↓↵🔒"),
            menu: Menu::new(page),
            state: Machine::default(),
            console: Console::new(),
            now: 0,
            events: Vec::new(),
        }
    }

    /// With the editor or the page of a row open.
    pub fn at(page: Page<Machine>, id: &str) -> Self {
        let mut unit = Self::new(page);
        unit.open(id);
        unit
    }

    pub fn open(&mut self, id: &str) -> &mut Self {
        self.menu.open_at(&mut self.state, id).unwrap();
        self.draw()
    }

    pub fn draw(&mut self) -> &mut Self {
        self.rig.draw(|frame| {
            frame.row(0).write("home");
            self.menu.draw(&self.state, frame.area(), self.now);
        });
        self
    }

    fn turn(&mut self, key: Option<Key>, ms: u32) -> &mut Self {
        self.now = self.now.wrapping_add(ms);
        self.events
            .extend(self.menu.update(&mut self.state, key, self.now));
        self.draw()
    }

    /// Presses keys by their initials, 200 ms apart.
    pub fn keys(&mut self, script: &str) -> &mut Self {
        let keys = [
            Key::Up,
            Key::Down,
            Key::Left,
            Key::Right,
            Key::Enter,
            Key::Back,
        ];
        for initial in script.chars() {
            self.turn(Some(keys["UDLREB".find(initial).unwrap()]), 200);
        }
        self
    }

    /// Lets the time pass, with turns enough for every event that is due.
    pub fn wait(&mut self, ms: u32) -> &mut Self {
        self.turn(None, ms).turn(None, 0).turn(None, 0)
    }

    pub fn alarm(&mut self, message: Dialog<Machine>) -> &mut Self {
        self.menu.alarm(&mut self.state, message).unwrap();
        self.draw()
    }

    pub fn send(&mut self, line: &str) -> Vec<String> {
        let line = format!("{line}\n");
        assert_eq!(self.console.feed(line.as_bytes()), line.len());
        let next = || {
            self.console
                .answer(&mut self.menu, &mut self.state, self.now)
        };
        std::iter::from_fn(next)
            .map(|answer| answer.to_string())
            .collect()
    }

    #[track_caller]
    pub fn says(&mut self, line: &str, answer: &str) -> &mut Self {
        assert_eq!(self.send(line), [answer], "{line}");
        self
    }

    #[track_caller]
    pub fn shows(&mut self, rows: &[&str]) -> &mut Self {
        self.rig.module.assert_shows(rows);
        self
    }
}
