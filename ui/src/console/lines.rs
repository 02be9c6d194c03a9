//! The console's commands as lines of text.

use super::case::is_name;
use super::reading::Setting;
use super::refusal::{Cause, Refusal};
use super::remote::Remote;
use crate::phrase;
use crate::table::{host::Host, walk::Trail};
use crate::text::display::display;
use core::fmt;
use heapless::Vec;
use ufmt::{Formatter, uDisplay, uWrite};

/// Takes `list`, `get ID`, `set ID VALUE`, `unlock PIN` and `lock`, a line at a time.
///
/// It does no I/O. [`feed`](Self::feed) it what has arrived, and ask for each line of its
/// [`answer`](Self::answer) when there is room to send one.
#[derive(Debug, Default)]
pub struct Console {
    remote: Remote,
    phase: Phase,
    line: Vec<u8, { Self::LONGEST_LINE }>,
    too_long: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Reading,
    /// The line has ended, and waits to be carried out.
    Ended,
    /// The list has come this far.
    Listing(Trail),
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
}

impl Console {
    /// How many bytes a line may have, without its ending.
    pub const LONGEST_LINE: usize = 128;

    /// A console with every PIN shut.
    pub const fn new() -> Self {
        Self {
            remote: Remote::new(),
            phase: Phase::Reading,
            line: Vec::new(),
            too_long: false,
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
                _ => self.too_long |= self.line.push(byte).is_err(),
            }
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
        if self.phase == Phase::Ended {
            self.phase = Phase::Reading;
            let answer = self.obey(host, state, now_ms);
            self.line.clear();
            self.too_long = false;
            if let Some(answer) = answer.transpose() {
                return Some(answer.unwrap_or_else(Answer::Error));
            }
        }
        let Phase::Listing(trail) = &mut self.phase else {
            return None;
        };
        let next = self.remote.next_listed(host, state, trail);
        if next.is_none() {
            self.phase = Phase::Reading;
        }
        next.map(Answer::Setting)
    }

    /// The functions behind it, and the PINs that it has opened.
    pub fn remote(&mut self) -> &mut Remote {
        &mut self.remote
    }

    fn obey<S: 'static, C: 'static>(
        &mut self,
        host: &mut impl Host<S, C>,
        state: &mut S,
        now_ms: u32,
    ) -> Result<Option<Answer>, Refusal> {
        if self.too_long {
            return Err(Cause::LineTooLong.into());
        }
        let line = str::from_utf8(&self.line).or(Err(Cause::NotText))?;
        let (command, rest) = first_word(line.strip_prefix('\u{FEFF}').unwrap_or(line));
        let (word, value) = first_word(rest);
        let is = |name| is_name(name, command);
        match (word, value) {
            _ if command.is_empty() => return Ok(None),
            ("", _) if is(phrase!("list")) => {
                self.phase = Phase::Listing(Trail::START);
                return Ok(None);
            }
            ("", _) if is(phrase!("lock")) => self.remote.lock(),
            ("", _) => return Err(Cause::Usage.into()),
            (id, "") if is(phrase!("get")) => {
                return Ok(Some(Answer::Setting(self.remote.get(host, state, id)?)));
            }
            (id, value) if is(phrase!("set")) => _ = self.remote.set(host, state, id, value)?,
            (pin, "") if is(phrase!("unlock")) => {
                let pin = pin.parse().or(Err(Cause::Usage))?;
                self.remote.unlock(host, state, pin, now_ms)?;
            }
            _ => return Err(Cause::Usage.into()),
        }
        Ok(Some(Answer::Ok))
    }
}

/// And the rest, without the spaces around either.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii();
    let (word, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    (word, rest.trim_ascii())
}

impl uDisplay for Answer {
    fn fmt<W: uWrite + ?Sized>(&self, f: &mut Formatter<'_, W>) -> Result<(), W::Error> {
        match self {
            Self::Ok => f.write_str("ok"),
            Self::Setting(setting) => uDisplay::fmt(setting, f),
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
