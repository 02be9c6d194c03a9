//! The console's commands as lines of text.

use super::case::is_name;
use super::parse::Given;
use super::reading::Setting;
use super::refusal::{Cause, Refusal};
use super::remote::{Listing, Manner, Remote};
use crate::phrase;
use crate::table::host::Host;
use crate::text::{display::display, phrase::Phrase};
use core::fmt;
use heapless::Vec;
use ufmt::{Formatter, uDisplay, uWrite};

/// Takes `list`, `get ID`, `set ID VALUE`, `unlock PIN`, `lock` and `help`, a line at a time. A line of a
/// list, `ID=VALUE`, is [restored](Remote::restore).
///
/// It does no I/O. [`feed`](Self::feed) it what has arrived, and ask for each line of its
/// [`answer`](Self::answer) when there is room to send one.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::{*, console::*, store::*}};
/// # struct Lamp { is_on: bool }
/// # pages! { static TOP: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.is_on)).id("lamp")]; }
/// # let mut lamp = Lamp { is_on: false };
/// let (mut menu, mut console) = (Menu::new(TOP), Console::new());
/// console.feed(b"set lamp on\n");
/// let answer = console.answer(&mut menu, &mut lamp, 0).unwrap();
/// assert_eq!(answer.to_string(), "ok");
/// ```
#[derive(Debug, Default)]
pub struct Console {
    remote: Remote,
    phase: Phase,
    line: Vec<u8, { Self::LONGEST_LINE }>,
    /// Why the line will be refused, if that is known already.
    flaw: Option<Cause>,
    /// Whether bytes have come since the last call of `answer`.
    has_news: bool,
    /// When the unfinished line last grew.
    grown_ms: Option<u32>,
}

/// A line that has not grown for this long is refused when it ends.
const LINE_MS: u32 = 60_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Reading,
    /// The line has ended, and waits to be carried out.
    Ended,
    /// The list has come this far.
    Listing(Listing),
}

/// One line from a [`Console`], without its ending. It formats through ufmt and `core::fmt`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// `ok`
    Ok,
    /// `id=value`
    Setting(Setting),
    /// `error: ` and the cause
    Error(Refusal),
    /// `# ` and a remark. Sent back, it does nothing.
    Note(Phrase<'static>),
}

impl Console {
    /// How many bytes a line may have, without its ending.
    pub const LONGEST_LINE: usize = 200;

    /// A console with every PIN shut.
    pub const fn new() -> Self {
        Self {
            remote: Remote::new(),
            phase: Phase::Reading,
            line: Vec::new(),
            flaw: None,
            has_news: false,
            grown_ms: None,
        }
    }

    /// Takes bytes up to the end of a line, and returns how many that was.
    ///
    /// It then takes none until [`answer`](Self::answer) has returned `None`. CR and LF both end a
    /// line, and backspace works.
    #[must_use = "the bytes that were not taken must be fed again"]
    pub fn feed(&mut self, bytes: &[u8]) -> usize {
        for (taken, &byte) in bytes.iter().enumerate() {
            match byte {
                _ if self.phase != Phase::Reading => return taken,
                b'\r' | b'\n' => self.phase = Phase::Ended,
                0x08 | 0x7F => while self.line.pop().is_some_and(|byte| byte & 0xC0 == 0x80) {},
                _ if self.line.push(byte).is_err() => self.flaw = Some(Cause::LineTooLong),
                _ => {}
            }
            self.has_news = true;
        }
        bytes.len()
    }

    /// Carries out a line that has ended, and returns the next line of the answer, if there is one.
    ///
    /// `host` is your [`Menu`](crate::menu::Menu), or a [`Headless`](crate::menu::console::Headless).
    pub fn answer<S: 'static, C: 'static>(
        &mut self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        now_ms: u32,
    ) -> Option<Answer> {
        self.pass_time(now_ms);
        if self.phase == Phase::Ended {
            self.phase = Phase::Reading;
            let answer = self.obey(host, state, now_ms);
            self.line.clear();
            (self.flaw, self.grown_ms) = (None, None);
            if let Some(answer) = answer.transpose() {
                return Some(answer.unwrap_or_else(Answer::Error));
            }
        }
        let Phase::Listing(listing) = &mut self.phase else {
            return None;
        };
        if let Some(setting) = self.remote.next_listed(host, state, listing) {
            return Some(Answer::Setting(setting));
        }
        let note = listing
            .has_locked
            .then(|| phrase!("more settings are behind a PIN; unlock, and list again"));
        self.phase = Phase::Reading;
        note.map(Answer::Note)
    }

    /// Whether [`feed`](Self::feed) would take a byte. After a line it does not, until that is answered.
    pub fn is_ready(&self) -> bool {
        self.phase == Phase::Reading
    }

    /// The functions behind it, and the PINs that it has opened.
    pub fn remote(&mut self) -> &mut Remote {
        &mut self.remote
    }

    fn pass_time(&mut self, now_ms: u32) {
        self.remote.locks.pass_time(now_ms);
        if self
            .grown_ms
            .is_some_and(|then| now_ms.wrapping_sub(then) >= LINE_MS)
        {
            self.flaw = Some(Cause::Stale);
        }
        if core::mem::take(&mut self.has_news) {
            self.grown_ms = (!self.line.is_empty()).then_some(now_ms);
        }
    }

    fn obey<S: 'static, C: 'static>(
        &mut self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        now_ms: u32,
    ) -> Result<Option<Answer>, Refusal> {
        if let Some(cause) = self.flaw {
            return Err(cause.into());
        }
        let line = str::from_utf8(&self.line).or(Err(Cause::NotText))?;
        let (command, rest) = first_word(line.strip_prefix('\u{FEFF}').unwrap_or(line));
        let (word, value) = first_word(rest);
        if command.is_empty() || command.starts_with('#') || word.starts_with('#') {
            return Ok(None);
        }
        let (is, remote) = (|name| is_name(name, command), &self.remote);
        remote.locks.note_use(now_ms);
        if let Some(value) = after_equals(rest) {
            remote.commit(host, state, command, Given::Text(value), Manner::Restore)?;
            return Ok(Some(Answer::Ok));
        }
        match (word, value) {
            ("", _) if is(phrase!("list")) => {
                self.phase = Phase::Listing(Listing::START);
                return Ok(None);
            }
            _ if is(phrase!("help")) || command == "?" => {
                let help = phrase!(
                    "list, get ID, set ID VALUE, unlock PIN or lock; a line of a list restores its setting"
                );
                return Ok(Some(Answer::Note(help)));
            }
            ("", _) if is(phrase!("lock")) => remote.locks.shut(),
            ("", _) => return Err(Cause::Usage.into()),
            (id, "") if is(phrase!("get")) => {
                return Ok(Some(Answer::Setting(remote.look_up(host, state, id)?)));
            }
            (_, "") if is(phrase!("set")) => return Err(Cause::NoValue.into()),
            (id, value) if is(phrase!("set")) => {
                let value = Given::Text(after_equals(value).unwrap_or(value));
                remote.commit(host, state, id, value, Manner::Edit)?;
            }
            (pin, "") if is(phrase!("unlock")) => {
                let pin = pin.parse().or(Err(Cause::Usage))?;
                remote.locks.unlock(host, state, pin, now_ms)?;
            }
            _ => return Err(Cause::Usage.into()),
        }
        Ok(Some(Answer::Ok))
    }
}

/// And the rest, without the spaces around either. A word ends at a space or an `=`.
fn first_word(text: &str) -> (&str, &str) {
    // Text that is pasted from a page often has spaces that do not break.
    let is_space = |c| matches!(c, ' ' | '\t' | '\u{A0}');
    let text = text.trim_matches(is_space);
    let length = text.find(|c| is_space(c) || c == '=').unwrap_or(text.len());
    let (word, rest) = text.split_at_checked(length).unwrap_or((text, ""));
    (word, rest.trim_matches(is_space))
}

/// What follows an `=`, if that comes first.
fn after_equals(text: &str) -> Option<&str> {
    text.strip_prefix('=').map(str::trim_ascii)
}

impl uDisplay for Answer {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        match self {
            Self::Ok => f.write_str("ok"),
            Self::Setting(setting) => uDisplay::fmt(setting, f),
            Self::Note(note) => {
                f.write_str("# ")?;
                uDisplay::fmt(note, f)
            }
            Self::Error(refusal) => {
                f.write_str("error: ")?;
                uDisplay::fmt(refusal, f)
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}
