//! The panel that a file describes.

use super::file::{Home, PanelFile};
use super::job::{Job, Outcome};
use super::keys::Keys;
use super::readings::Sampler;
use super::rows::State;
use super::tasks::{Action, Setter, Watch};
use crate::display::TICK;
use crate::report::say;
use crate::spelling::spell;
use lcd_backpack::{Frame, Icon, Rom};
use lcd_backpack_file::FileStore;
use lcd_backpack_ui::menu::console::{Answer, Console};
use lcd_backpack_ui::menu::{Event, Menu};
use lcd_backpack_ui::{Carousel, Key, Marquee, Panel, Spinner, pages};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};
use unicode_normalization::UnicodeNormalization;

const PAGE_MS: u32 = 5000;
/// A page stays until its longest row has scrolled to its end, at this pace, for up to a minute.
const SCROLL_MS: u32 = lcd_backpack_ui::Marquee::STEP_MS as u32;
const PAUSES_MS: u32 = 2100;
const LONGEST_PAGE_MS: u32 = 60_000;
const SUCCESS_SHOWS: Duration = Duration::from_secs(1);
const FAILURE_SHOWS: Duration = Duration::from_secs(30);
const SAVE_AGAIN: Duration = Duration::from_secs(10);

pages! {
    static NO_MENU: Page<State, usize> = [];
    static FAILURE: Dialog<State, usize> = [Message::with("{}", |state, _, out| _ = out.write(state.failure.as_str()))];
}

/// Home pages and a menu, with the commands behind them.
pub struct FilePanel {
    pub(super) keys: Option<Keys>,
    rom: Rom,
    pages: Vec<Home>,
    home: Carousel,
    /// How long the page that was last drawn needs to scroll.
    scroll_ms: u32,
    sampler: Sampler,
    menu: Menu<State, usize>,
    has_menu: bool,
    state: State,
    setters: Vec<Setter>,
    actions: Vec<Action>,
    store: Option<FileStore>,
    /// The values that the store has been given.
    saved: Vec<i32>,
    save_failed: Option<Instant>,
    failed: Option<Instant>,
    succeeded: Option<Instant>,
}

impl std::fmt::Debug for FilePanel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("FilePanel").finish_non_exhaustive()
    }
}

fn is_within(since: Option<Instant>, time: Duration) -> bool {
    since.is_some_and(|since| since.elapsed() < time)
}

impl FilePanel {
    /// Reads the panel's file and its settings, for a display of so many rows. It runs no command yet.
    pub fn load(
        file: Option<&Path>,
        settings: Option<&Path>,
        height: u8,
        rom: Rom,
    ) -> io::Result<Self> {
        let PanelFile { keys, pages, rows } = PanelFile::read(file, height, rom)?;
        let (mut menu, mut state, mut setters) = (
            Menu::new(rows.top.unwrap_or(NO_MENU)),
            rows.state,
            rows.setters,
        );
        if keys.as_ref().is_some_and(|keys| !keys.have_back()) {
            menu = menu.back_row("Back");
        }
        let store = settings
            .map(|path| FileStore::load(path, &mut menu, &mut state))
            .transpose()?;
        for warning in store.iter().flat_map(FileStore::warnings) {
            say(&format!("warning: {warning}"));
        }
        setters
            .iter_mut()
            .zip(&state.values)
            .for_each(|(setter, &value)| setter.accepted = value);
        let mut names = Vec::new();
        for page in &pages {
            match page {
                Home::Rows(rows) => names.extend(rows.iter().flat_map(|row| row.names())),
                // So that it has its output when its turn first comes.
                Home::Output(watch) => watch.mark_showing(),
            }
        }
        Ok(Self {
            keys,
            rom,
            home: Carousel::new(pages.len() as u8, if pages.len() > 1 { PAGE_MS } else { 0 }),
            pages,
            scroll_ms: 0,
            sampler: Sampler::start(names),
            menu,
            has_menu: rows.top.is_some(),
            saved: state.values.clone(),
            state,
            setters,
            actions: rows.actions,
            store,
            save_failed: None,
            failed: None,
            succeeded: None,
        })
    }

    /// The commands that the user has asked for, and that are still running.
    pub(super) fn jobs(&self) -> impl Iterator<Item = &Job> {
        let (setters, actions) = (self.setters.iter(), self.actions.iter());
        setters
            .flat_map(|setter| &setter.job)
            .chain(actions.flat_map(|action| &action.job))
    }

    fn watches(&self) -> impl Iterator<Item = &Watch> {
        let outputs = self.pages.iter().filter_map(|page| match page {
            Home::Output(watch) => Some(&**watch),
            Home::Rows(_) => None,
        });
        outputs.chain(self.state.readings.iter().map(|(_, watch)| watch))
    }

    /// Saves the values that their commands have taken.
    pub(super) fn save(&mut self) -> io::Result<()> {
        let values = self.setters.iter().map(|setter| setter.accepted).collect();
        let accepted = State {
            values,
            ..State::default()
        };
        if let Some(store) = self
            .store
            .as_mut()
            .filter(|_| accepted.values != self.saved)
        {
            store.save(&self.menu, &accepted)?;
        }
        self.saved = accepted.values;
        Ok(())
    }

    fn fail(&mut self, label: &str, why: &str) {
        let message = format!("{label} failed: {why}");
        say(&message);
        (self.state.failure, self.failed) = (spell(&message, self.rom), Some(Instant::now()));
        // An alarm gives back an edit that it covers. There is room for it, since there is no other.
        let _ = self.menu.alarm(&mut self.state, FAILURE);
    }

    fn poll_commands(&mut self) {
        let values = self.setters.iter_mut().zip(&mut self.state.values);
        let mut ended: Vec<(_, Outcome)> = values
            .filter_map(|(setter, value)| {
                Some((setter.label, setter.poll(value).filter(Result::is_err)?))
            })
            .collect();
        ended.extend(
            self.actions
                .iter_mut()
                .filter_map(|action| Some((action.label, action.poll()?))),
        );
        for (label, outcome) in ended {
            match outcome {
                Ok(_) => self.succeeded = Some(Instant::now()),
                Err(why) => self.fail(label, &why),
            }
        }
        self.state
            .readings
            .iter_mut()
            .for_each(|(_, watch)| watch.poll(self.rom));
        for page in &mut self.pages {
            if let Home::Output(watch) = page {
                watch.poll(self.rom);
            }
        }
    }

    fn draw_home(&mut self, frame: &Frame, now: u32) {
        let rows: Vec<String> = match &self.pages[usize::from(self.home.page())] {
            Home::Rows(rows) => rows
                .iter()
                .map(|row| spell(&self.sampler.fill(row).nfc().collect::<String>(), self.rom))
                .collect(),
            Home::Output(watch) => watch.lines(),
        };
        self.scroll_ms = 0;
        for (number, text) in (0..frame.area().height()).zip(&rows) {
            let row = frame.row(number);
            row.draw(Marquee::new(text, self.home.elapsed_ms(now)));
            let hidden = row.measure(text).saturating_sub(row.width().into()) as u32;
            self.scroll_ms = self
                .scroll_ms
                .max(hidden * SCROLL_MS + PAUSES_MS)
                .min(LONGEST_PAGE_MS);
        }
    }
}

impl Panel for FilePanel {
    fn update(&mut self, mut key: Option<Key>, now: u32) {
        let is_dismissed = self.failed.is_some()
            && key
                .take_if(|key| matches!(key, Key::Back | Key::Left))
                .is_some();
        if is_dismissed || !is_within(self.failed, FAILURE_SHOWS) {
            self.menu.withdraw(&mut self.state, FAILURE);
        }
        let key = key.filter(|&key| self.has_menu || self.menu.is_open() || key != Key::Enter);
        match self.menu.update(&mut self.state, key, now) {
            Some(Event::Command(action)) => self.actions[action].waiting += 1,
            Some(Event::Key(key)) => self.home.update(Some(key), now),
            _ if self.menu.is_open() => self.home.rewind(),
            _ if (1..self.scroll_ms).contains(&self.home.elapsed_ms(now)) => {}
            _ => self.home.update(None, now),
        }
        if self.menu.take_ending(FAILURE).is_some() {
            self.failed = None;
        }
        self.sampler.poll();
        self.poll_commands();
        if !is_within(self.save_failed, SAVE_AGAIN) {
            let result = self.save();
            // It is tried again and again, and said once.
            if let (Err(error), None) = (&result, self.save_failed) {
                self.fail("Save", &error.to_string());
            }
            self.save_failed = result.is_err().then(Instant::now);
        }
    }

    fn draw(&mut self, frame: &Frame, now: u32) {
        self.menu.draw(&self.state, frame.area(), now);
        if !self.menu.is_open() {
            self.draw_home(frame, now);
        }
        // In a menu, the right corner may hold a value's last digit.
        let corner = if self.menu.is_open() {
            frame.row(0).left(1)
        } else {
            frame.row(0).right(1)
        };
        if self.jobs().any(Job::is_slow) || self.watches().any(Watch::is_awaited) {
            corner.draw(Spinner::new(now));
        } else if is_within(self.succeeded, SUCCESS_SHOWS) {
            corner.draw(Icon::CHECK);
        }
    }

    fn answer(&mut self, console: &mut Console, now: u32) -> Option<Answer> {
        console.answer(&mut self.menu, &mut self.state, now)
    }

    fn due_in_ms(&self) -> u32 {
        let is_running =
            self.jobs().next().is_some() || self.watches().any(|watch| watch.job.is_some());
        if is_running {
            TICK.as_millis() as u32
        } else {
            self.menu.due_in_ms()
        }
    }
}
