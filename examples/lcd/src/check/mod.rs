//! `lcd check`: finds out in a few seconds whether a module and its wiring are as the driver expects.

mod guesses;
mod raw;
mod report;
mod wires;

use crate::boards::BoardName;
use crate::display::{Display, Reach, TICK};
use crate::driver;
use crate::driver::Refresh;
use crate::options::Options;
use crate::port::explain;
use crate::report::{Result, write_out};
use crate::scene::Scene;
use embedded_hal::delay::DelayNs;
use guesses::Answer;
use lcd_backpack::Error;
use raw::{CLEAR, Outcome, Raw, Register, SET_CGRAM, SET_DDRAM};
use std::time::Duration;
use wires::Verdict;

const LONGEST_REPAIR: Duration = Duration::from_secs(3);

#[derive(Clone, Copy)]
enum Test {
    Shorts,
    Wires,
    Memory,
    Clear,
    Repair,
}

impl Test {
    /// Each needs those before it.
    const ALL: [Self; 5] = [
        Self::Shorts,
        Self::Wires,
        Self::Memory,
        Self::Clear,
        Self::Repair,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Shorts => "shorts",
            Self::Wires => "wires",
            Self::Memory => "memory",
            Self::Clear => "clear",
            Self::Repair => "repair",
        }
    }
}

pub fn run(options: Options) -> Result {
    let mut display = Display::open(options, Reach::Part)?;
    if !display.options.is_readable() {
        return Err("the check works by reading, and this board or --wiring has no R/W; `lcd demo test` shows a picture to judge by eye".into());
    }
    let mut found = String::new();
    let failed = display.exclusively(|display| test(display, &mut found));
    if let Err(why) = &failed {
        found += &format!("FAILED bus    {why}\n");
    }
    write_out(&self::report::block(&display.options, &found))?;
    let failed = failed?;
    display.is_diagnosed = true;
    // Over bad wires, text would only be junk.
    if !matches!(failed, Some(Test::Shorts | Test::Wires)) {
        display.finish(Scene::blank_unknown_rows)?;
    }
    failed.map(Test::name).map_or(Ok(()), |name| {
        Err(format!(
            "the {name} test failed; the report says how to fix it"
        ))
    })
}

/// Adds a line to `found` for each test, and returns the one that failed.
fn test(display: &mut Display, found: &mut String) -> Result<Option<Test>> {
    let (board, address) = (display.options.board(), display.options.address());
    let (mut raw, failed) = (Raw::new(display), |error| explain(error, address));
    // The driver knows how to set the board up.
    display
        .driver_with(Refresh::Never)
        .flush(0)
        .map_err(failed)?;
    for test in Test::ALL {
        let verdict = match test {
            // An MCP's outputs would fight through a short.
            Test::Shorts if !board.has_pcf8574() => continue,
            Test::Shorts => wires::shorts(&mut raw).map_err(Error::Bus),
            Test::Wires => wires::breaks(&mut raw).map_err(Error::Bus),
            Test::Memory => memory(&mut raw).map_err(Error::Bus),
            Test::Clear => clear_time(&mut raw, board).map_err(Error::Bus),
            Test::Repair => repair(display),
        };
        let verdict = verdict.map_err(failed)?;
        let (word, text) = match &verdict {
            Ok(text) => ("ok", text),
            Err(text) => ("FAILED", text),
        };
        *found += &format!("{word:6} {:6} {text}\n", test.name());
        if verdict.is_err() {
            return Ok(Some(test));
        }
    }
    let mut raw = Raw::new(display);
    for (guess, trial) in guesses::GUESSES
        .iter()
        .filter(|_| board != BoardName::Ws0010)
    {
        let answer = guesses::ask(&mut raw, *trial);
        let (word, remark) = match answer.map_err(|trouble| failed(Error::Bus(trouble)))? {
            Answer::Yes => ("yes", ""),
            Answer::No => ("no", ""),
            Answer::TooLate => ("?", "; this bus is too slow to tell"),
        };
        *found += &format!("{word:6} guess  {guess}{remark}\n");
    }
    Ok(None)
}

/// Gives every bit both levels, and every byte a value of its own.
fn memory(raw: &mut Raw) -> Outcome<Verdict> {
    let lines = [
        ("DDRAM", SET_DDRAM, 40, 0xFF),
        ("DDRAM", SET_DDRAM | 0x40, 40, 0xFF),
        ("CGRAM", SET_CGRAM, 64, 0x1F),
    ];
    for inversion in [0, 0xFF] {
        let pattern = |place: u8| (place ^ place >> 5) ^ inversion;
        for (_, start, length, mask) in lines {
            raw.instruct(start)?;
            (start..start + length)
                .try_for_each(|place| raw.write(Register::Data, pattern(place) & mask))?;
        }
        for (name, start, length, mask) in lines {
            raw.instruct(start)?;
            for place in start..start + length {
                let wrong = (raw.read(Register::Data)? ^ pattern(place)) & mask;
                if wrong != 0 {
                    let address = place & if name == "CGRAM" { 0x3F } else { 0x7F };
                    return Ok(Err(format!(
                        "{name} at {address:#04x} has the bits {wrong:#04x} wrong; if that place comes up again replace the module, \
                         and if another does, shorten the wires and check the supply"
                    )));
                }
            }
        }
    }
    Ok(Ok("all 80 bytes of DDRAM and 64 of CGRAM".into()))
}

fn clear_time(raw: &mut Raw, board: BoardName) -> Outcome<Verdict> {
    let allowed = Duration::from_micros(if board == BoardName::Ws0010 {
        6200
    } else {
        4100
    });
    let (mut least, mut most) = (Duration::ZERO, Duration::MAX);
    // A look at the flag takes over a millisecond, so each clear is first looked at a little later.
    // On a slow adapter, looks are so far apart that one must be aimed at the limit.
    let offsets = (0..10).map(|tenth| Duration::from_micros(150) * tenth);
    for offset in offsets.chain([allowed]) {
        raw.write_now(Register::Instruction, CLEAR)?;
        let elapsed = raw.stopwatch();
        raw.sleep(offset);
        loop {
            let mut looked = Duration::ZERO;
            let busy = raw.read_nibble(Register::Instruction, |raw| looked = elapsed(raw))? >= 8;
            let after = elapsed(raw);
            raw.read_nibble(Register::Instruction, |_| {})?;
            if !busy {
                most = most.min(after);
                break;
            } else if looked > Duration::from_secs(1) {
                return Ok(Err(
                    "the busy flag never falls; replace the module, or use --write-only".into(),
                ));
            }
            least = least.max(looked);
        }
    }
    let ms = |time: Duration| time.as_secs_f32() * 1000.0;
    let took = format!("takes {:.1} to {:.1} ms", ms(least.min(most)), ms(most));
    Ok(match least.min(most) <= allowed {
        true if most > allowed => Ok(format!(
            "{took}, and {:.1} are allowed; this bus is too slow to time it more closely",
            ms(allowed)
        )),
        true => Ok(format!("{took}, and {:.1} are allowed", ms(allowed))),
        false => Err(format!(
            "{took}, and only {:.1} are allowed; check the supply, or give your program a longer `Timing`",
            ms(allowed)
        )),
    })
}

/// Slips a nibble under a running driver.
fn repair(display: &mut Display) -> driver::Outcome<Verdict> {
    let (mut driver, mut clock) = (display.driver_with(Refresh::Never), display.clock.clone());
    driver.frame().area().write("lcd check\n0123456789");
    driver.flush(clock.now_ms())?;
    if driver.health().faults() > 0 {
        let khz = display.options.khz();
        return Ok(Err(format!(
            "the driver is too quick for it; if the bus runs faster than {khz} kHz, say so with --bus-khz"
        )));
    }
    Raw::new(display)
        .nibble(Register::Instruction, 8)
        .map_err(Error::Bus)?;
    let start = clock.now();
    while driver.health().faults() == 0 && clock.now() - start < LONGEST_REPAIR {
        clock.delay_ms(TICK.as_millis() as u32);
        driver.flush(clock.now_ms())?;
    }
    let (took, wanted) = (clock.now() - start, driver.glass().rows);
    Ok(match driver.read_back()? {
        Some(glass) if glass.rows == wanted && took < LONGEST_REPAIR => Ok(format!("a slipped nibble was repaired in {:.2} s", took.as_secs_f32())),
        _ => Err("a slipped nibble was not repaired; use --write-only --refresh 5, and please send us this report".into()),
    })
}
