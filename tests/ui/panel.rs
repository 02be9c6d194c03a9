//! A menu as a whole panel, and shorthand for working it on the bench.

use crate::settings::{Command, Settings, Table};
use lcd_backpack::{Backlight, Frame};
use lcd_backpack_bench::Bench;
use lcd_backpack_sim::Spec;
use lcd_backpack_tests::Rig;
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::{Dialog, Event, Menu, Page};
use lcd_backpack_ui::{self as ui, Input, Key};

pub struct App<S: 'static, C: 'static> {
    pub menu: Menu<S, C>,
    pub state: S,
    pub events: Vec<Event<C>>,
}

impl<S: Default, C> App<S, C> {
    pub fn new(menu: Menu<S, C>) -> Self {
        Self {
            menu,
            state: S::default(),
            events: Vec::new(),
        }
    }
}

impl<S, C> ui::Panel for App<S, C> {
    fn update(&mut self, key: Option<Key>, now: u32) {
        self.events
            .extend(self.menu.update(&mut self.state, key, now));
    }

    fn input(&mut self, input: Input, now: u32) {
        self.events
            .extend(self.menu.input(&mut self.state, Some(input), now));
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        frame.row(0).write("home");
        self.menu.draw(&self.state, frame.area(), now);
    }

    fn answer(&mut self, console: &mut Console, now: u32) -> Option<Answer> {
        console.answer(&mut self.menu, &mut self.state, now)
    }

    fn backlight(&self) -> Backlight {
        self.menu.backlight()
    }
}

pub type Panel = Bench<App<Settings, Command>>;

pub trait Script<S: 'static, C: 'static>: Sized {
    /// With the menu closed.
    fn with(columns: u8, rows: u8, menu: Menu<S, C>) -> Self;
    /// The same on a 16x2.
    fn of(page: Page<S, C>) -> Self {
        Self::with(16, 2, Menu::new(page))
    }
    /// With the editor or the page of a row open.
    fn at(page: Page<S, C>, id: &str) -> Self {
        let mut bench = Self::of(page);
        bench.open_at(id);
        bench
    }
    /// Presses keys by their initials. `+` and `-` turn.
    fn keys(&mut self, script: &str) -> &mut Self;
    /// Types each character. `<` deletes.
    fn types(&mut self, text: &str) -> &mut Self;
    /// With no draw after it.
    fn update(&mut self, key: Option<Key>) -> &mut Self;
    fn open_at(&mut self, id: &str) -> &mut Self;
    fn alarm(&mut self, message: Dialog<S, C>) -> &mut Self;
}

impl<S: Default, C> Script<S, C> for Bench<App<S, C>> {
    fn with(columns: u8, rows: u8, menu: Menu<S, C>) -> Self {
        Self::configured(
            Rig::config(columns, rows),
            Spec::new(columns, rows),
            App::new(menu),
        )
    }

    fn keys(&mut self, script: &str) -> &mut Self {
        use Key::*;
        let keys = [
            Up,
            Down,
            Left,
            Right,
            Enter,
            Back,
            Clockwise,
            CounterClockwise,
        ];
        script.chars().fold(self, |bench, initial| {
            bench.press(keys["UDLREB+-".find(initial).unwrap()])
        })
    }

    fn types(&mut self, text: &str) -> &mut Self {
        let input = |c| {
            if c == '<' {
                Input::DELETE
            } else {
                Input::char(c)
            }
        };
        text.chars().fold(self, |bench, c| bench.input(input(c)))
    }

    fn update(&mut self, key: Option<Key>) -> &mut Self {
        ui::Panel::update(&mut self.panel, key, self.now_ms);
        self
    }

    fn open_at(&mut self, id: &str) -> &mut Self {
        self.panel.menu.open_at(&mut self.panel.state, id).unwrap();
        self.draw()
    }

    fn alarm(&mut self, message: Dialog<S, C>) -> &mut Self {
        self.panel
            .menu
            .alarm(&mut self.panel.state, message)
            .unwrap();
        self.draw()
    }
}

/// With the menu open.
pub fn open(columns: u8, rows: u8, table: Table) -> Panel {
    let mut bench = Panel::with(columns, rows, Menu::new(table));
    bench.click();
    bench
}
