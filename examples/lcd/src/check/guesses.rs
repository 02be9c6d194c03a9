//! What the datasheets leave open and the simulator assumes, tried on a module.

use super::raw::Register::{Data, Instruction};
use super::raw::{CLEAR, Outcome, Raw, SET_DDRAM};
use std::time::Duration;

/// The datasheets' fastest oscillator, 350 kHz, takes longer than this over a clear.
const QUICKEST_CLEAR: Duration = Duration::from_micros(1100);
const TRIES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Yes,
    No,
    /// The controller may have finished its work before the trial got to it.
    TooLate,
}

impl From<bool> for Answer {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

type Trial = fn(&mut Raw) -> Outcome<Answer>;

/// A host that was held up once may be quick enough the next time.
pub fn ask(raw: &mut Raw, trial: Trial) -> Outcome<Answer> {
    for _ in 0..TRIES {
        raw.start()?;
        let answer = trial(raw)?;
        if answer != Answer::TooLate {
            return Ok(answer);
        }
    }
    Ok(Answer::TooLate)
}

/// Each starts with the controller in step, and may leave it in any state.
pub const GUESSES: [(&str, Trial); 6] = [
    ("a clear fills the RAM with spaces", |raw| {
        raw.instruct(CLEAR)?;
        raw.rest();
        raw.instruct(SET_DDRAM)?;
        Ok((raw.read(Data)? == b' ').into())
    }),
    ("the busy flag can fall while E is high", |raw| {
        raw.write_now(Instruction, CLEAR)?;
        let mut first = Ok(0);
        let last = raw.read_nibble(Instruction, |raw| {
            first = raw.look();
            raw.rest();
        })?;
        Ok(match first? {
            0..8 => Answer::TooLate,
            _ => (last < 8).into(),
        })
    }),
    (
        "a nibble that comes while it is busy does not count",
        |raw| {
            raw.nibble(Instruction, CLEAR >> 4)?;
            // In one write, where the adapter allows, the host cannot come between the two.
            let steps = [CLEAR, 8].map(|nibble| raw.pulse(Instruction, nibble));
            let elapsed = raw.stopwatch();
            raw.set(steps.as_flattened())?;
            let took = elapsed(raw);
            raw.rest();
            Ok(match raw.is_in_step()? {
                false if took > QUICKEST_CLEAR => Answer::TooLate,
                holds => holds.into(),
            })
        },
    ),
    ("a byte is of the kind of its second half", |raw| {
        raw.instruct(SET_DDRAM)?;
        raw.nibble(Instruction, 0xC)?;
        raw.nibble(Data, 0x5)?;
        raw.rest();
        // As data it moves the counter on by one, and as an instruction to 0x45.
        Ok((raw.read(Instruction)? == 1).into())
    }),
    ("in 8-bit mode the unconnected pins read high", |raw| {
        raw.instruct(0x38)?;
        for nibble in [SET_DDRAM >> 4, 2] {
            raw.nibble(Instruction, nibble)?;
            raw.rest();
        }
        Ok((raw.read(Instruction)? == 0x0F).into())
    }),
    ("data is taken as E falls", |raw| {
        raw.nibble(Instruction, SET_DDRAM >> 4)?;
        let (first, last, e) = (raw.spread(0x5), raw.spread(0xA), raw.e());
        raw.set(&[first, first | e, last | e, last])?;
        raw.rest();
        Ok((raw.read(Instruction)? == 0x0A).into())
    }),
];
