//! What the datasheets leave open and the simulator assumes, tried on a module.

use super::raw::Register::{Data, Instruction};
use super::raw::{CLEAR, Outcome, Raw, SET_DDRAM};

type Trial = fn(&mut Raw) -> Outcome<bool>;

/// Each starts with the controller in step, and may leave it in any state.
pub const GUESSES: [(&str, Trial); 6] = [
    ("a clear fills the RAM with spaces", |raw| {
        raw.instruct(CLEAR)?;
        raw.rest();
        raw.instruct(SET_DDRAM)?;
        Ok(raw.read(Data)? == b' ')
    }),
    ("the busy flag can fall while E is high", |raw| {
        raw.write_now(Instruction, CLEAR)?;
        Ok(raw.read_nibble(Instruction, Raw::rest)? < 8)
    }),
    (
        "a nibble that comes while it is busy does not count",
        |raw| {
            raw.write_now(Instruction, CLEAR)?;
            raw.nibble(Instruction, 8)?;
            raw.rest();
            raw.is_in_step()
        },
    ),
    ("a byte is of the kind of its second half", |raw| {
        raw.instruct(SET_DDRAM)?;
        raw.nibble(Instruction, 0xC)?;
        raw.nibble(Data, 0x5)?;
        raw.rest();
        // As data it moves the counter on by one, and as an instruction to 0x45.
        Ok(raw.read(Instruction)? == 1)
    }),
    ("in 8-bit mode the unconnected pins read high", |raw| {
        raw.instruct(0x38)?;
        for nibble in [SET_DDRAM >> 4, 2] {
            raw.nibble(Instruction, nibble)?;
            raw.rest();
        }
        Ok(raw.read(Instruction)? == 0x0F)
    }),
    ("data is taken as E falls", |raw| {
        raw.nibble(Instruction, SET_DDRAM >> 4)?;
        let (first, last, e) = (raw.spread(0x5), raw.spread(0xA), raw.e());
        raw.set(&[first, first | e, last | e, last])?;
        raw.rest();
        Ok(raw.read(Instruction)? == 0x0A)
    }),
];
