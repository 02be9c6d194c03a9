//! Matrix keypads and resistor ladders.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_backpack::Address;
use lcd_backpack_sim::{Ack, Bus, Device};
use lcd_backpack_ui::*;
use std::cell::Cell;

/// Holds sets of keys, each a bit of `4 * row + column`, for some milliseconds.
fn play<const N: usize>(mut keypad: Keypad<N>, script: &[(u16, u32)]) -> Vec<Input> {
    let ticks = script
        .iter()
        .flat_map(|&(keys, ms)| (0..ms).map(move |_| keys));
    let matrix =
        |keys: u16| Matrix::from_rows([0, 4, 8, 12].map(|shift| (keys >> shift & 15) as u8));
    keypad.poll(matrix(0), 0);
    (0..)
        .zip(ticks)
        .filter_map(|(now, keys)| keypad.poll(matrix(keys), now))
        .collect()
}

#[test]
fn keys_are_debounced_repeat_and_have_a_second_meaning_when_held() {
    let (star, hash) = (1 << 12, 1 << 14);
    let script = [
        (1, 3),
        (0, 2),
        (1, 900),
        (0, 50),
        (star, 50),
        (0, 50),
        (star, 900),
        (0, 50),
        (hash, 900),
        (0, 50),
        (hash, 50),
        (0, 50),
    ];
    assert_eq!(
        play(Keypad::THREE_BY_FOUR, &script),
        [
            Input::char('1'),
            Input::DELETE.or(Key::Back),
            Input::char('.'),
            Input::char('-'),
            Key::Enter.into()
        ]
    );
    assert_eq!(play(Keypad::FOUR_BY_FOUR, &[(8, 600)]), [Key::Up.into(); 3]);
}

#[test]
fn several_keys_at_once_make_none() {
    assert_eq!(
        play(Keypad::FOUR_BY_FOUR, &[(0x33, 100), (0x20, 100), (0, 50)]),
        []
    );
}

/// A PCF8574 on which one key joins a row's pin to a column's.
struct Pad {
    latch: u8,
    key: (u8, u8),
}

impl Device for Pad {
    fn select(&mut self) -> Ack {
        Ack::Yes
    }

    fn write(&mut self, byte: u8) -> Ack {
        self.latch = byte;
        Ack::Yes
    }

    fn read(&mut self) -> u8 {
        self.latch & !((!self.latch >> self.key.0 & 1) << (4 + self.key.1))
    }
}

/// A pin of the same keypad on an MCU.
struct Pin<'a>(&'a Cell<u8>, u8, (u8, u8));

impl ErrorType for Pin<'_> {
    type Error = std::convert::Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set(self.0.get() & !(1 << self.1));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set(self.0.get() | 1 << self.1);
        Ok(())
    }
}

impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        Ok(Pad {
            latch: self.0.get(),
            key: self.2,
        }
        .read()
            >> self.1
            & 1
            == 1)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

#[test]
fn every_key_is_found_on_an_expander_and_on_pins() {
    for key in (0..16).map(|key| (key / 4, key % 4)) {
        let right = Matrix::from_rows([0, 1, 2, 3].map(|row| u8::from(row == key.0) << key.1));
        let (bus, latch) = (Bus::new(), Cell::new(0xFF));
        bus.add_device(0x27, Pad { latch: 0xFF, key });
        assert_eq!(
            Matrix::from_expander(&mut bus.i2c(), Address::PCF8574),
            Ok(right)
        );
        let [a, b, c, d, w, x, y, z] =
            &mut [0, 1, 2, 3, 4, 5, 6, 7].map(|pin| Pin(&latch, pin, key));
        assert_eq!(Matrix::from_pins([a, b, c, d], [w, x, y, z]), Ok(right));
    }
}

#[test]
fn no_reading_of_a_ladder_gives_a_wrong_key() {
    const LEVELS: [u16; 5] = [144, 329, 741, 504, 0];
    let keys = [Key::Up, Key::Down, Key::Enter, Key::Left, Key::Right];
    for reading in 0..1024u16 {
        let mut ladder = Ladder::new(ButtonLayout::Five, 1023, LEVELS);
        // It passes every level above it on the way down and up, and wavers once while held.
        let fall = (reading..1023).rev().step_by(40);
        let trace = fall
            .clone()
            .chain([reading; 40])
            .chain([900])
            .chain([reading; 40])
            .chain(Vec::from_iter(fall).into_iter().rev())
            .chain([1023; 40]);
        let made: Vec<_> = (0..)
            .zip(trace)
            .filter_map(|(now, reading)| ladder.poll(reading, now))
            .collect();
        let right: Vec<_> = keys
            .into_iter()
            .zip(LEVELS)
            .filter(|key| key.1.abs_diff(reading) <= 36)
            .map(|key| key.0)
            .collect();
        assert_eq!(made, right, "{reading}");
    }
}
