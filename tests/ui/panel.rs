//! A menu on a simulated module, worked by a script.

use crate::settings::{Command, Settings, Table};
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Input, Key};

pub struct Panel {
    pub rig: Rig,
    pub menu: Menu<Settings, Command>,
    pub state: Settings,
    pub now: u32,
    pub events: Vec<Event<Command>>,
}

impl Panel {
    /// With the menu closed.
    pub fn with(rig: Rig, menu: Menu<Settings, Command>) -> Self {
        let rig = rig.naming("↑↓↕…↵🔒ë");
        rig.module.name_glyph([0, 7, 9, 21, 9, 7, 0, 0], '⌫');
        Self {
            rig,
            menu,
            state: Settings::default(),
            now: 0,
            events: Vec::new(),
        }
    }

    pub fn open(columns: u8, rows: u8, table: Table) -> Self {
        let mut panel = Self::with(Rig::sized(columns, rows), Menu::new(table));
        panel.keys("E");
        panel
    }

    pub fn update(&mut self, key: Option<Key>) -> &mut Self {
        self.events
            .extend(self.menu.update(&mut self.state, key, self.now));
        self
    }

    pub fn draw(&mut self) -> &mut Self {
        self.rig.draw(|frame| {
            frame.row(0).write("home");
            self.menu.draw(&self.state, frame.area(), self.now);
        });
        self.rig.screen.set_backlight(self.menu.backlight());
        self.rig.screen.flush(self.rig.bus.now_ms()).unwrap();
        self
    }

    /// Presses keys by their initials, 200 ms apart, with a draw after each. `+` and `-` turn.
    pub fn keys(&mut self, script: &str) -> &mut Self {
        for initial in script.chars() {
            self.now = self.now.wrapping_add(200);
            let keys = [
                Key::Up,
                Key::Down,
                Key::Left,
                Key::Right,
                Key::Enter,
                Key::Back,
                Key::Clockwise,
                Key::CounterClockwise,
            ];
            self.update(Some(keys["UDLREB+-".find(initial).unwrap()]))
                .draw();
        }
        self
    }

    /// Types each character. `<` deletes.
    pub fn types(&mut self, text: &str) -> &mut Self {
        for c in text.chars() {
            self.input(if c == '<' {
                Input::DELETE
            } else {
                Input::char(c)
            })
            .draw();
        }
        self
    }

    pub fn input(&mut self, input: Input) -> &mut Self {
        self.events
            .extend(self.menu.input(&mut self.state, Some(input), self.now));
        self
    }

    pub fn open_at(&mut self, id: &str) -> &mut Self {
        self.menu.open_at(&mut self.state, id).unwrap();
        self.draw()
    }

    pub fn wait(&mut self, ms: u32) -> &mut Self {
        self.now = self.now.wrapping_add(ms);
        self.update(None).draw()
    }

    #[track_caller]
    pub fn shows(&mut self, rows: &[&str]) -> &mut Self {
        self.rig.module.assert_shows(rows);
        self
    }
}
