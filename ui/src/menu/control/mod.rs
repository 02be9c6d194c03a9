//! The menu: keys in, events out.

mod dialogs;
mod idle;
mod keys;
mod opening;
mod outside;
mod typed;

pub use opening::OpenError;

use super::dialogs::{DIALOGS, Dialogs, Ending, Phase};
use super::edit::Edit;
use super::event::{Event, Feedback};
use super::id::Id;
use super::item::{Page, Press};
use super::path::Path;
use super::row::Kind;
use super::view::View;
use crate::input::Key;
use crate::text::{dictionary::Dictionary, phrase::Phrase};
use idle::Idle;
use lcd_backpack::{Backlight, Region};
use outside::Outside;

/// Keys that come sooner than this after their like count as repeats.
const REPEAT_MS: u32 = 150;

/// Who has the keys, unless an alarm has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    /// The list, or nobody if it is closed.
    List,
    /// The editor of the focused row.
    Editor,
    /// An editor that the program opened.
    Dialog,
}

/// What the program has yet to be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum News {
    None,
    /// `Changed`, and then `Save`.
    Changed,
    Unsaved,
}

/// A menu over the state `S`, with commands of type `C`.
///
/// Call [`update`](Self::update) and then [`draw`](Self::draw) on every turn of the main loop. Enter
/// acts only on what has been drawn, so it is ignored if there was no draw since the key before it.
// In order, with the large fields last: an AVR reaches only the first 64 bytes cheaply.
#[derive(Debug)]
#[repr(C)]
pub struct Menu<S: 'static, C: 'static = ()> {
    focus: Focus,
    /// Whether what has the keys has been drawn since the last key.
    shown: bool,
    asleep: bool,
    news: News,
    feedback: Option<Feedback>,
    last_key: Key,
    repeats: u8,
    idle: Idle,
    timeout_ms: u32,
    sleep_ms: u32,
    language: Option<fn(&S) -> Dictionary>,
    /// The depth of a row that the program named, while a PIN is asked on the way there.
    goal: Option<u8>,
    outside: Option<Outside<S, C>>,
    path: Path<S, C>,
    edit: Edit<S, C>,
    dialogs: Dialogs<S, C>,
}

impl<S, C> Menu<S, C> {
    /// A closed menu, which Enter opens. It has a timeout of 30 s, no Back row, and never sleeps.
    #[inline(always)]
    pub const fn new(page: Page<S, C>) -> Self {
        Self {
            focus: Focus::List,
            shown: false,
            asleep: false,
            news: News::None,
            feedback: None,
            last_key: Key::Back,
            repeats: 0,
            idle: Idle::FRESH,
            timeout_ms: 30_000,
            sleep_ms: 0,
            language: None,
            goal: None,
            outside: None,
            path: Path::new(page),
            edit: Edit::new(),
            dialogs: Dialogs::new(),
        }
    }

    /// Ends every level with a row that goes back, for panels with no Back key.
    #[must_use]
    #[inline(always)]
    pub const fn back_row(mut self, label: &'static str) -> Self {
        self.path.style.back_row = Some(label);
        self
    }

    /// On three rows or more, heads the top page with `title`, and each other with the label that led there.
    #[must_use]
    pub const fn titles(mut self, title: &'static str) -> Self {
        self.path.style.title = Some(title);
        self.path.draw_title = Some(Path::title);
        self
    }

    /// Makes a step beyond one end of a list lead to the other.
    #[must_use]
    pub const fn wrap(mut self) -> Self {
        self.path.style.wraps = true;
        self
    }

    /// Looks every text up in the dictionary that `language` picks: labels, titles, units, choices,
    /// messages, and words such as `On` and `Yes`.
    #[must_use]
    pub const fn translate(mut self, language: fn(&S) -> Dictionary) -> Self {
        self.language = Some(language);
        self
    }

    /// Closes after this long without a key, and drops an unfinished edit. Zero means never.
    #[must_use]
    pub const fn timeout_ms(mut self, ms: u32) -> Self {
        self.timeout_ms = ms;
        self
    }

    /// Turns [`backlight`](Self::backlight) off after this long without a key. Zero means never.
    /// The key that wakes it does nothing else.
    #[must_use]
    pub const fn sleep_ms(mut self, ms: u32) -> Self {
        self.sleep_ms = ms;
        self
    }

    /// Whether the menu, a dialog or an alarm is showing.
    pub fn is_open(&self) -> bool {
        self.path.is_open()
            || self.focus != Focus::List
            || self.is_alarmed()
            || self.is_dialog_waiting()
    }

    /// What the backlight should be.
    pub fn backlight(&self) -> Backlight {
        if self.asleep {
            Backlight::Off
        } else {
            Backlight::On
        }
    }

    /// What the key of the last update did. `None` if there was no key.
    pub fn feedback(&self) -> Option<Feedback> {
        self.feedback
    }

    /// The id of the row that was last opened, which is the one behind a `Changed` or a `Command`.
    pub fn edited(&self) -> Option<Id> {
        match &self.outside {
            Some(outside) if outside.told => outside.id(),
            _ => self.edit.id(),
        }
    }

    /// The id of the row that led to the page that is open. The top page has none.
    pub fn page(&self) -> Option<Id> {
        self.path.parent()?.id()
    }

    /// Wakes the backlight and restarts the timeout, as a key would.
    pub fn wake(&mut self) {
        (self.asleep, self.idle) = (false, Idle::FRESH);
    }

    /// Takes the key, if there is one, and the time.
    #[inline(never)]
    pub fn update(&mut self, state: &mut S, key: Option<Key>, now_ms: u32) -> Option<Event<C>> {
        self.idle.note(now_ms);
        let repeated = key == Some(self.last_key) && !self.idle.has_reached(REPEAT_MS);
        let heard = self.pass_time(state, key.is_some(), now_ms);
        let mut event = None;
        if let Some(key) = key {
            self.repeats = if repeated {
                self.repeats.saturating_add(1)
            } else {
                0
            };
            self.last_key = key;
            if heard {
                let press = Press {
                    repeats: self.repeats,
                    wraps: self.path.style.wraps,
                    ..Press::of(key)
                };
                event = self.press(state, &press);
                self.after_key(state);
            }
        }
        event.or_else(|| self.take_news())
    }

    /// Draws over `area` if the menu is open, and otherwise leaves it alone.
    #[inline(never)]
    pub fn draw(&mut self, state: &S, area: Region<'_>, now_ms: u32) {
        // Not straight after the key, when the program may still ask what was edited.
        self.show_waiting_dialog(state);
        if !self.is_open() {
            return;
        }
        area.clear();
        self.idle.note(now_ms);
        let mut view = View {
            area,
            label: Phrase::new(""),
            elapsed: self.idle.ms(),
            back_row: self.path.style.back_row,
            has_titles: self.path.style.title.is_some(),
            words: self
                .language
                .map_or(Dictionary::NONE, |language| language(state)),
        };
        self.follow(state);
        self.shown = area.width() > 0 && area.height() > 0;
        if self.is_alarmed() {
            self.draw_alarm(state, &mut view);
        } else if self.focus != Focus::List {
            self.edit.draw(state, &mut view, &mut self.path.entry);
        } else {
            self.path.draw(state, &mut view);
            self.shown &= matches!(self.path.focused, Kind::Usable | Kind::Back);
        }
    }

    /// Does what time and changes of state ask for. Returns whether a key that came now may act.
    fn pass_time(&mut self, state: &mut S, pressed: bool, now_ms: u32) -> bool {
        self.forget_told_outside();
        let mut disturbed = self.follow(state);
        if !self.is_alarmed() && self.idle.has_reached(self.timeout_ms) && self.is_open() {
            self.path.leave_for(0);
            self.end_edit(state, Ending::TimedOut);
            disturbed = true;
        }
        if self.focus == Focus::List {
            self.edit.undo_preview(state);
        }
        disturbed |= self.show_waiting_dialog(state);
        self.feedback = pressed.then_some(Feedback::Ignored);
        if pressed {
            self.idle = Idle::FRESH;
            self.idle.note(now_ms);
            // A key that was meant for something which has just gone must not reach what replaced it.
            return !core::mem::take(&mut self.asleep) && !disturbed;
        }
        self.asleep |= !self.is_alarmed() && self.idle.has_reached(self.sleep_ms);
        false
    }

    fn after_key(&mut self, state: &mut S) {
        self.follow(state);
        self.shown = false;
    }

    /// Follows the state. Returns whether that took the focus from what had it.
    #[inline(never)]
    fn follow(&mut self, state: &S) -> bool {
        let moved = self.path.settle(state);
        let lost = match self.focus {
            Focus::List => moved,
            Focus::Editor => moved || self.path.focused != Kind::Usable,
            Focus::Dialog => false,
        };
        if lost {
            (self.focus, self.shown, self.goal) = (Focus::List, false, None);
        }
        lost
    }

    #[inline(never)]
    fn take_news(&mut self) -> Option<Event<C>> {
        self.tell_outside();
        let covered = self.is_in_dialog() || self.is_alarmed();
        let (event, left) = match self.news {
            News::Changed => (Event::Changed, News::Unsaved),
            News::Unsaved if (covered || !self.path.is_open()) && !self.edit.is_previewing() => {
                (Event::Save, News::None)
            }
            _ => return None,
        };
        self.news = left;
        Some(event)
    }

    #[inline(never)]
    fn end_edit(&mut self, state: &mut S, ending: Ending) {
        self.edit.undo_preview(state);
        if DIALOGS.get() {
            self.dialogs.advance(Phase::Showing, Phase::Ended(ending));
        }
        (self.focus, self.shown, self.goal) = (Focus::List, false, None);
    }
}
