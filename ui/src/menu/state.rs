//! The menu: keys in, events out.

use super::path::{Kind, Path};
use super::{Change, Draft, Event, Item, Page, Press, Reply, View};
use crate::Key;
use lcd_backpack::{Backlight, Region};

/// Keys that come sooner than this after their like count as repeats.
const REPEAT_MS: u32 = 150;

/// Who has the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    /// The list, or nobody if it is closed.
    List,
    /// The editor of the focused row.
    Editor,
    /// An editor that the program opened.
    Dialog,
}

/// A menu over the state `S`, with commands of type `C`.
///
/// Call [`update`](Self::update) and then [`draw`](Self::draw) on every turn of the main loop. Enter
/// acts only on what has been drawn, so it is ignored if there was no draw since the key before it.
#[derive(Debug)]
#[repr(C)]
pub struct Menu<S: 'static, C: 'static = ()> {
    focus: Focus,
    /// Whether what has the focus has been drawn since the last key.
    shown: bool,
    /// Whether the state holds a preview, which `original` undoes.
    previewed: bool,
    unsaved: bool,
    asleep: bool,
    last_press: Press,
    /// When the last key came. `None` until the next update.
    since: Option<u32>,
    timeout_ms: u32,
    sleep_ms: u32,
    /// The item that is, or last was, edited.
    item: Option<&'static dyn Item<S, C>>,
    path: Path<S, C>,
    draft: Draft,
    original: Draft,
}

impl<S, C> Menu<S, C> {
    /// A closed menu, which Enter opens. It has a timeout of 30 s, no Back row, and never sleeps.
    pub const fn new(page: Page<S, C>) -> Self {
        Self {
            focus: Focus::List,
            shown: false,
            previewed: false,
            unsaved: false,
            asleep: false,
            last_press: Press {
                key: Key::Back,
                repeats: 0,
            },
            since: None,
            timeout_ms: 30_000,
            sleep_ms: 0,
            item: None,
            path: Path::new(page),
            draft: Draft::new(),
            original: Draft::new(),
        }
    }

    /// Ends every level with a row that goes back, for panels with no Back key.
    #[must_use]
    pub const fn back_row(mut self, label: &'static str) -> Self {
        self.path.back_row = Some(label);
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

    /// Whether the menu or a dialog is showing.
    pub fn is_open(&self) -> bool {
        self.path.is_open() || self.focus != Focus::List
    }

    /// What the backlight should be.
    pub fn backlight(&self) -> Backlight {
        if self.asleep {
            Backlight::Off
        } else {
            Backlight::On
        }
    }

    /// Wakes the backlight and restarts the timeout, as a key would.
    pub fn wake(&mut self) {
        (self.asleep, self.since) = (false, None);
    }

    /// Opens the menu at its first row, and drops any unfinished edit.
    pub fn open(&mut self, state: &mut S) {
        self.close(state);
        self.path.open();
        self.wake();
    }

    /// Closes the menu and any dialog, and drops any unfinished edit.
    pub fn close(&mut self, state: &mut S) {
        self.end_edit(state);
        self.path.close();
    }

    /// Shows an item's editor over whatever was there, and drops any unfinished edit.
    ///
    /// This is for [`Message`](super::Message) and a confirmed [`Action`](super::Action), and works for any
    /// editor. An item that has none, such as a toggle or a submenu, does nothing.
    pub fn dialog(&mut self, state: &mut S, item: &'static dyn Item<S, C>) {
        self.end_edit(state);
        if let Reply::Edit = self.begin(state, item) {
            self.focus = Focus::Dialog;
            self.wake();
        }
    }

    /// Takes the key, if there is one, and the time.
    #[inline(never)]
    pub fn update(&mut self, state: &mut S, key: Option<Key>, now_ms: u32) -> Option<Event<C>> {
        let idle = self.idle_ms(now_ms);
        let mut disturbed = self.settle(state);
        if self.timeout_ms != 0 && idle >= self.timeout_ms && self.is_open() {
            self.close(state);
            disturbed = true;
        }
        if self.focus == Focus::List {
            self.undo_preview(state);
        }
        let mut event = None;
        if let Some(key) = key {
            let repeated = key == self.last_press.key && idle < REPEAT_MS;
            self.last_press = Press {
                key,
                repeats: if repeated {
                    self.last_press.repeats.saturating_add(1)
                } else {
                    0
                },
            };
            self.since = Some(now_ms);
            // A key that was meant for something which has just gone must not reach what replaced it.
            if !core::mem::take(&mut self.asleep) && !disturbed {
                event = self.press(state, key);
                self.settle(state);
                self.shown = false;
            }
        } else if self.sleep_ms != 0 && idle >= self.sleep_ms {
            self.asleep = true;
        }
        event.or_else(|| {
            (!self.is_open() && core::mem::take(&mut self.unsaved)).then_some(Event::Save)
        })
    }

    /// Draws over `area` if the menu is open, and otherwise leaves it alone.
    pub fn draw(&mut self, state: &S, area: Region<'_>, now_ms: u32) {
        if !self.is_open() {
            return;
        }
        area.fill(' ');
        let elapsed = self.idle_ms(now_ms);
        self.settle(state);
        let drawn = match self.editor() {
            Some(item) => {
                let view = View {
                    area,
                    label: item.row().label,
                    elapsed,
                    back_row: self.path.back_row,
                };
                item.draw(state, &mut self.draft, &view);
                true
            }
            None => {
                self.path.draw(state, &area, elapsed);
                matches!(self.path.focused_kind(state), Kind::Usable | Kind::Back)
            }
        };
        self.shown = drawn && area.width() > 0 && area.height() > 0;
    }

    /// The item that has the keys, unless the list has them.
    fn editor(&self) -> Option<&'static dyn Item<S, C>> {
        self.item.filter(|_| self.focus != Focus::List)
    }

    fn idle_ms(&mut self, now_ms: u32) -> u32 {
        now_ms.wrapping_sub(*self.since.get_or_insert(now_ms))
    }

    /// Follows the state. Returns whether that took the focus from what had it.
    fn settle(&mut self, state: &S) -> bool {
        let moved = self.path.settle(state);
        let lost = match self.focus {
            Focus::List => moved,
            Focus::Editor => moved || self.path.focused_kind(state) != Kind::Usable,
            Focus::Dialog => false,
        };
        if lost {
            (self.focus, self.shown) = (Focus::List, false);
        }
        lost
    }

    fn press(&mut self, state: &mut S, key: Key) -> Option<Event<C>> {
        if !self.is_open() {
            return if key == Key::Enter {
                self.path.open();
                None
            } else {
                Some(Event::Key(key))
            };
        }
        if let Some(item) = self.editor() {
            let reply = match key {
                Key::Back => Reply::Cancel,
                Key::Enter if !self.shown => return None,
                _ => item.press(state, &mut self.draft, self.last_press),
            };
            return self.obey(state, item, reply);
        }
        match (key, self.path.focused_kind(state)) {
            // With no row to choose, Enter is the only way out for a panel without a Back key.
            (Key::Back | Key::Left, _) | (Key::Enter, Kind::Absent) => self.path.ascend(),
            (Key::Enter | Key::Right, Kind::Back) if self.shown => self.path.ascend_and_forget(),
            (Key::Enter | Key::Right, Kind::Usable) if self.shown => {
                let item = self.path.focused_item()?;
                let reply = self.begin(state, item);
                self.focus = Focus::Editor;
                return self.obey(state, item, reply);
            }
            _ => _ = self.path.step(state, key.list_step()),
        }
        None
    }

    fn begin(&mut self, state: &S, item: &'static dyn Item<S, C>) -> Reply<C> {
        (self.item, self.draft) = (Some(item), Draft::new());
        let reply = item.begin(state, &mut self.draft);
        self.original = self.draft.clone();
        reply
    }

    fn obey(&mut self, state: &mut S, item: &dyn Item<S, C>, reply: Reply<C>) -> Option<Event<C>> {
        if let Reply::Edit = reply {
            if item.row().preview {
                self.previewed |= item.store(state, &self.draft) == Change::Changed;
            }
            return None;
        }
        let from_row = self.focus == Focus::Editor;
        self.end_edit(state);
        match reply {
            Reply::Commit if item.store(state, &self.draft) == Change::Changed => {
                self.unsaved = true;
                Some(Event::Changed)
            }
            Reply::Open if from_row => self.path.descend().is_none().then_some(Event::TooDeep),
            Reply::Command(command) => Some(Event::Command(command)),
            _ => None,
        }
    }

    fn end_edit(&mut self, state: &mut S) {
        self.undo_preview(state);
        (self.focus, self.shown) = (Focus::List, false);
    }

    fn undo_preview(&mut self, state: &mut S) {
        if let Some(item) = self.item.filter(|_| core::mem::take(&mut self.previewed)) {
            item.store(state, &self.original);
        }
    }
}
