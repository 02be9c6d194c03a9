//! Makes a line of the bytes that a terminal sends, and says what the terminal expects back.

use super::refusal::Cause;
use heapless::Vec;

pub const LONGEST_LINE: usize = 200;
/// A line that has not grown for this long is refused when it ends.
const LINE_MS: u32 = 60_000;

const CTRL_C: u8 = 0x03;
const CTRL_U: u8 = 0x15;
const CTRL_W: u8 = 0x17;
const BACKSPACE: u8 = 0x08;
const DELETE: u8 = 0x7F;
const ESCAPE: u8 = 0x1B;

// Telnet's commands, each of which follows `IAC`. RFC 854 has them, and RFC 860 the timing mark.
const IAC: u8 = 255;
const DONT: u8 = 254;
const DO: u8 = 253;
const WONT: u8 = 252;
const WILL: u8 = 251;
const BEGIN_BLOCK: u8 = 250;
const ERASE_LINE: u8 = 248;
const ERASE_CHARACTER: u8 = 247;
const INTERRUPT: u8 = 244;
const END_BLOCK: u8 = 240;
const END_OF_FILE: u8 = 236;
const TIMING_MARK: u8 = 6;

/// What the next byte is a part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sequence {
    Text,
    /// Text too, but an LF is the rest of this line end.
    AfterCr,
    Escape,
    /// What a key such as an arrow sends, after `ESC [` or `ESC O`.
    Key,
    Telnet,
    /// The option of this telnet command.
    Option(u8),
    Block,
    TelnetInBlock,
}

/// What an echo is to show next.
pub enum Echo<'a> {
    Control(&'static [u8]),
    /// The line up to and with its next character, and where that begins.
    Character(&'a str, usize),
}

pub struct Terminal {
    line: Vec<u8, LONGEST_LINE>,
    sequence: Sequence,
    /// Whether the line has ended, and waits to be carried out.
    pub has_ended: bool,
    /// Why it will be refused, if that is known already.
    flaw: Option<Cause>,
    /// Whether bytes have come since the time was last taken, and when the line last grew.
    has_news: bool,
    grown_ms: Option<u32>,
    /// How many of its bytes have been echoed, and how many characters after those are to be rubbed out.
    echoed: usize,
    erased: u8,
    owes_newline: bool,
    /// After Ctrl-C, a telnet client shows nothing until this is answered.
    owes_timing_mark: bool,
}

impl Terminal {
    pub const fn new() -> Self {
        Self {
            line: Vec::new(),
            sequence: Sequence::Text,
            has_ended: false,
            flaw: None,
            has_news: false,
            grown_ms: None,
            echoed: 0,
            erased: 0,
            owes_newline: false,
            owes_timing_mark: false,
        }
    }

    pub fn take(&mut self, byte: u8) {
        self.has_news = true;
        self.sequence = match (self.sequence, byte) {
            (Sequence::Option(command), _) => {
                self.owes_timing_mark |= (command, byte) == (DO, TIMING_MARK);
                Sequence::Text
            }
            (Sequence::Block, IAC) => Sequence::TelnetInBlock,
            (Sequence::TelnetInBlock, END_BLOCK) => Sequence::Text,
            // A line end gets out of a block that noise has begun.
            (Sequence::Block | Sequence::TelnetInBlock, _) if byte != b'\r' && byte != b'\n' => {
                Sequence::Block
            }
            (Sequence::Telnet, WILL..=DONT) => Sequence::Option(byte),
            (Sequence::Telnet, BEGIN_BLOCK) => Sequence::Block,
            (Sequence::Telnet, INTERRUPT | ERASE_LINE) => self.take_text(CTRL_U),
            (Sequence::Telnet, ERASE_CHARACTER) => self.take_text(BACKSPACE),
            (Sequence::Telnet, END_OF_FILE..BEGIN_BLOCK) => Sequence::Text,
            (Sequence::Telnet, _) => {
                // It was no command. Between lines, it is what a port reads as the other end starts.
                if !self.line.is_empty() {
                    self.flaw = Some(Cause::NotText);
                }
                self.take_text(byte)
            }
            (Sequence::Escape, b'[' | b'O') | (Sequence::Key, b' '..=b'?' | b'[') => Sequence::Key,
            (Sequence::Key, b'@'..=b'~') | (Sequence::AfterCr, b'\n') => Sequence::Text,
            _ => self.take_text(byte),
        };
    }

    fn take_text(&mut self, byte: u8) -> Sequence {
        match byte {
            IAC => return Sequence::Telnet,
            ESCAPE => return Sequence::Escape,
            b'\r' | b'\n' => (self.has_ended, self.owes_newline) = (true, true),
            BACKSPACE | DELETE => self.erase(),
            CTRL_C | CTRL_U => {
                self.erase_while(|_| true);
                (self.flaw, self.grown_ms) = (None, None);
            }
            CTRL_W => {
                self.erase_while(|byte| byte == b' ');
                self.erase_while(|byte| byte != b' ');
            }
            ..b' ' if byte != b'\t' => {}
            _ if self.line.push(byte).is_err() => self.flaw = Some(Cause::LineTooLong),
            _ => {}
        }
        if byte == b'\r' {
            Sequence::AfterCr
        } else {
            Sequence::Text
        }
    }

    fn erase_while(&mut self, is_wanted: impl Fn(u8) -> bool) {
        while self.line.last().is_some_and(|&byte| is_wanted(byte)) {
            self.erase();
        }
    }

    fn erase(&mut self) {
        while self.line.pop().is_some_and(|byte| byte & 0xC0 == 0x80) {}
        if self.echoed > self.line.len() {
            (self.echoed, self.erased) = (self.line.len(), self.erased.saturating_add(1));
        }
    }

    pub fn pass_time(&mut self, now_ms: u32) {
        let is_stale = self
            .grown_ms
            .is_some_and(|then| now_ms.wrapping_sub(then) >= LINE_MS);
        if core::mem::take(&mut self.has_news) {
            self.grown_ms = (!self.line.is_empty()).then_some(now_ms);
        }
        if is_stale && self.grown_ms.is_some() {
            self.flaw = Some(Cause::Stale);
        }
    }

    pub fn line(&self) -> Result<&str, Cause> {
        self.flaw
            .map_or(str::from_utf8(&self.line).or(Err(Cause::NotText)), Err)
    }

    pub fn begin_next_line(&mut self) {
        *self = Self {
            sequence: self.sequence,
            owes_timing_mark: self.owes_timing_mark,
            ..Self::new()
        };
    }

    pub fn next_echo(&mut self) -> Option<Echo<'_>> {
        if self.erased > 0 {
            self.erased -= 1;
            return Some(Echo::Control(b"\x08 \x08"));
        }
        let (start, text) = (
            self.echoed,
            self.line
                .utf8_chunks()
                .next()
                .map_or("", |chunk| chunk.valid()),
        );
        if let Some(c) = text.get(start..).and_then(|rest| rest.chars().next()) {
            self.echoed += c.len_utf8();
            return Some(Echo::Character(text.get(..self.echoed)?, start));
        }
        core::mem::take(&mut self.owes_newline).then_some(Echo::Control(b"\r\n"))
    }

    pub fn telnet_reply(&mut self) -> Option<&'static [u8]> {
        core::mem::take(&mut self.owes_timing_mark).then_some(&[IAC, WONT, TIMING_MARK])
    }
}
