//! A matrix keypad of four rows.

use super::buttons::{DEBOUNCE_MS, FIRST_REPEAT_MS, LONG_PRESS_MS, REPEAT_MS};
use super::key::Key;
use super::typed::{Input, Typed};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use lcd_backpack::Address;

const ROWS: usize = 4;

/// Which keys of a keypad are down at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Matrix([u8; ROWS]);

impl Matrix {
    /// From each row's columns, top to bottom, with a 1 in bit 0 for a left key that is down.
    pub const fn from_rows(rows: [u8; ROWS]) -> Self {
        Self(rows)
    }

    /// Scans MCU pins. Rows are open-drain outputs, and columns are inputs with pull-ups.
    pub fn from_pins<E: embedded_hal::digital::Error, const COLUMNS: usize>(
        rows: [&mut dyn OutputPin<Error = E>; ROWS],
        mut columns: [&mut dyn InputPin<Error = E>; COLUMNS],
    ) -> Result<Self, E> {
        let mut down = [0; ROWS];
        for (row, bits) in rows.into_iter().zip(&mut down) {
            row.set_low()?;
            let read = (columns.iter_mut().rev())
                .try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_low()?)));
            row.set_high()?;
            *bits = read?;
        }
        Ok(Self(down))
    }

    /// Scans a PCF8574 with the rows on P0 to P3, and the columns from P4 on.
    pub fn from_expander<I: I2c>(i2c: &mut I, address: Address) -> Result<Self, I::Error> {
        let mut columns = |grounded_rows: u8| {
            let mut port = [0];
            i2c.write(address.get(), &[!grounded_rows])?;
            i2c.read(address.get(), &mut port).map(|()| !port[0] >> 4)
        };
        // Mostly no key is down, and one look at all rows together shows that.
        if columns(0x0F)? == 0 {
            return Ok(Self([0; ROWS]));
        }
        Ok(Self([columns(1)?, columns(2)?, columns(4)?, columns(8)?]))
    }

    fn keys_down(self) -> u32 {
        u32::from_le_bytes(self.0).count_ones()
    }
}

/// Turns a keypad into [`Input`]s, for [`Menu::input`](crate::menu::Menu::input).
///
/// Up and Down repeat while held, if they type nothing. Holding the key that deletes types `.`, and
/// holding Enter types `-`. A key counts only while it is the only one down.
///
/// ```
/// # use lcd_backpack_ui::{*, menu::*};
/// let (mut keypad, five) = (Keypad::FOUR_BY_FOUR, Matrix::from_rows([0, 0b010, 0, 0]));
/// keypad.poll(Matrix::from_rows([0; 4]), 0);
/// assert_eq!([0, 20].map(|now| keypad.poll(five, now)), [None, Some(Input::char('5'))]);
/// ```
#[derive(Clone, Debug)]
pub struct Keypad<const COLUMNS: usize> {
    keys: [[Input; COLUMNS]; ROWS],
    raw: Matrix,
    steady: Matrix,
    has_polled: bool,
    raw_since: u16,
    /// The key that is down, while it may still make an input.
    held: Option<Input>,
    held_since: u16,
    wait: u16,
}

const fn digit(c: char) -> Input {
    Input::char(c)
}

const STAR: Input = Input::DELETE.or(Key::Back);
const HASH: Input = Input::key(Key::Enter);

impl Keypad<3> {
    /// A telephone's keys. `*` deletes or goes back, and `#` is Enter. Outside numbers and PINs,
    /// 2, 8, 4 and 6 are Up, Down, Left and Right.
    pub const THREE_BY_FOUR: Self = Self::new([
        [digit('1'), digit('2').or(Key::Up), digit('3')],
        [
            digit('4').or(Key::Left),
            digit('5'),
            digit('6').or(Key::Right),
        ],
        [digit('7'), digit('8').or(Key::Down), digit('9')],
        [STAR, digit('0'), HASH],
    ]);
}

impl Keypad<4> {
    /// `A` is Up, `B` Down, `C` Back and `D` the point. `*` deletes or goes back, and `#` is Enter.
    pub const FOUR_BY_FOUR: Self = Self::new([
        [digit('1'), digit('2'), digit('3'), Input::key(Key::Up)],
        [digit('4'), digit('5'), digit('6'), Input::key(Key::Down)],
        [digit('7'), digit('8'), digit('9'), Input::key(Key::Back)],
        [STAR, digit('0'), HASH, Input::char('.')],
    ]);
}

impl<const COLUMNS: usize> Keypad<COLUMNS> {
    /// A layout of your own, row by row.
    pub const fn new(keys: [[Input; COLUMNS]; ROWS]) -> Self {
        Self {
            keys,
            raw: Matrix([0; ROWS]),
            steady: Matrix([0; ROWS]),
            has_polled: false,
            raw_since: 0,
            held: None,
            held_since: 0,
            wait: 0,
        }
    }

    /// Call this every 20 ms or sooner. A key that is down at the first poll does not count.
    pub fn poll(&mut self, matrix: Matrix, now_ms: u32) -> Option<Input> {
        let now = now_ms as u16;
        if !core::mem::replace(&mut self.has_polled, true) {
            self.steady = matrix;
        }
        if core::mem::replace(&mut self.raw, matrix) != matrix {
            self.raw_since = now;
        }
        if matrix == self.steady {
            self.hold(now)
        } else if now.wrapping_sub(self.raw_since) >= DEBOUNCE_MS {
            self.change(matrix, now)
        } else {
            None
        }
    }

    fn change(&mut self, matrix: Matrix, now: u16) -> Option<Input> {
        let before = core::mem::replace(&mut self.steady, matrix);
        let released = self.held.take();
        if matrix.keys_down() == 0 {
            return released.filter(|&input| when_held(input).is_some());
        }
        // Three keys make a fourth seem down, so only a key that is alone can be believed.
        if matrix.keys_down() > 1 || before.keys_down() > 1 {
            return None;
        }
        let (bits, row) = matrix.0.iter().zip(&self.keys).find(|row| *row.0 != 0)?;
        self.held = row.get(bits.trailing_zeros() as usize).copied();
        (self.held_since, self.wait) = (now, FIRST_REPEAT_MS);
        self.held.filter(|&input| when_held(input).is_none())
    }

    fn hold(&mut self, now: u16) -> Option<Input> {
        let (input, held) = (self.held?, now.wrapping_sub(self.held_since));
        if let Some(other) = when_held(input).filter(|_| held >= LONG_PRESS_MS) {
            self.held = None;
            return Some(other);
        }
        let repeats = input.typed.is_none() && matches!(input.key, Some(Key::Up | Key::Down));
        if !repeats || held < self.wait {
            return None;
        }
        (self.held_since, self.wait) = (now, REPEAT_MS);
        Some(input)
    }
}

/// What a key gives if it is held. Such a key gives its usual input on release.
fn when_held(input: Input) -> Option<Input> {
    match (input.typed, input.key) {
        (Some(Typed::Delete), _) => Some(Input::char('.')),
        (None, Some(Key::Enter)) => Some(Input::char('-')),
        _ => None,
    }
}
