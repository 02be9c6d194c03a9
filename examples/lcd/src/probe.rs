//! `lcd probe`.

use crate::boards::BoardName;
use crate::connection::Connection;
use crate::options::Options;
use crate::pins::NAMED;
use crate::port::{Port, Trouble, explain};
use crate::report::{Result, say, write_out};
use clap::ValueEnum;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_backpack::{Address, Error, Finding, Wiring, is_expander, probe};
use std::io::IsTerminal;

const NATIVE: &str =
    "aip31068, grove-rgb, grove-rgb-v5, waveshare-rgb, waveshare-mono, dfrobot-rgb-v2 or st7032";
const MCP: &str = "adafruit-292 or rgb-plate";

pub fn run(options: &Options) -> Result {
    if options.write_only {
        return Err("probing works by reading; leave out --write-only".into());
    }
    let mut options = options.clone();
    let Connection {
        mut port,
        mut clock,
        mut commons,
        ..
    } = Connection::open(&mut options)?;
    commons.iter_mut().try_for_each(|commons| commons.lock())?;
    // Whoever comes next must not count on the pins, or on the controller's being in step.
    if let Some(commons) = &mut commons
        && let Some(mut scene) = commons.load()
    {
        (scene.unsettled, scene.turn) = (true, fastrand::u64(..));
        commons.store(&scene);
    }
    clock.delay_ms(if options.board() == BoardName::Ws0010 {
        500
    } else {
        40
    });
    if options.board().has_pcf8574() && !options.size().has_two_controllers {
        scan(&mut port, &options)
    } else {
        confirm(&mut port, &options)
    }
}

fn scan(port: &mut Port, options: &Options) -> Result {
    let (mut found, mut others, mut timed_out) = (false, Vec::new(), false);
    // The line on an address that is silent and was not read, which a backpack makes needless.
    let mut needless = None;
    for address in
        Address::all().filter(|&address| options.address.is_none_or(|only| only == address))
    {
        // A read can jam an AiP31068, and the bus with it, until the power is cut.
        if address == BoardName::Aip31068.address() && options.board.is_none() {
            let verdict = if port.write(address.get(), &[]).is_ok() {
                "answers, but was not read"
            } else {
                needless = Some(others.len());
                "was not read"
            };
            others.push(format!("{address} {verdict}, and could be --board {NATIVE}, or a backpack: probe it with --board"));
            continue;
        }
        let could_be_mcp = if address.get() < 0x28 {
            format!(", and could be --board {MCP}")
        } else {
            String::new()
        };
        let finding = match is_expander(port, address) {
            Ok(true) if may_write(options, address) => probe(port, address),
            Ok(true) => {
                others.push(format!(
                    "{address} is an expander{could_be_mcp}; {}",
                    how_to_confirm(address)
                ));
                continue;
            }
            other => other.map(|_| Finding::OtherChip),
        };
        match finding {
            Ok(Finding::Backpack(wiring)) => {
                let named = NAMED.iter().find(|named| named.1 == wiring);
                let name = named.map_or(wiring.to_string(), |named| named.0.into());
                let board = if options.board() == BoardName::Ws0010 { "--board ws0010 " } else { "" };
                write_out(&format!("{board}--address {address} --wiring {name}\n"))?;
                if wiring == Wiring::COMMON_INVERTED {
                    say("the backlight's polarity is a guess; if it went out, use --wiring common");
                }
                found = true;
            }
            Ok(Finding::Expander) => others.push(format!(
                "{address} is an expander on which no display answers (if R/W is grounded, use --address {address} --write-only, \
                 or --size 40x4){could_be_mcp}"
            )),
            Ok(_) => others.push(format!("{address} is another kind of chip, which was left alone{could_be_mcp}")),
            Err(Error::Bus(Trouble::NoAnswer)) => {}
            Err(Error::Bus(Trouble::TimedOut)) => timed_out = true,
            Err(Error::Bus(Trouble::Claimed)) => others.push(format!("{address} belongs to a kernel driver")),
            Err(error) => return Err(explain(error, address)),
        }
    }
    if found {
        if let Some(line) = needless {
            others.remove(line);
        }
        others.iter().for_each(|other| say(other));
        return Ok(());
    }
    for board in BoardName::value_variants()
        .iter()
        .filter(|_| options.address.is_none())
    {
        if let Some(light) = board
            .light_chip()
            .filter(|&light| port.read(light, &mut [0]).is_ok())
        {
            others.push(format!(
                "{light:#04x} answers, and could be the light of --board {board}"
            ));
        }
    }
    let stuck = if timed_out {
        "the adapter timed out, so the bus may be stuck; "
    } else {
        ""
    };
    others.push(format!("{stuck}check power, SDA, SCL and --bus"));
    Err(format!("no backpack found; {}", others.join("; ")))
}

/// A board that switches relays reads just as a backpack does, so only the user can tell.
fn may_write(options: &Options, address: Address) -> bool {
    if options.address.is_some() || options.bus.is_none() {
        return true;
    } else if !std::io::stdin().is_terminal() {
        return false;
    }
    say(&format!(
        "a test of {address} moves its pins, which would switch any relays on them. Is it a display? [y/N]"
    ));
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer).is_ok()
        && ["y", "yes"].contains(&answer.trim().to_lowercase().as_str())
}

fn how_to_confirm(address: Address) -> String {
    format!("if it is a display, and switches nothing, probe it with --address {address}")
}

/// Checks the one board that was named.
fn confirm(port: &mut Port, options: &Options) -> Result {
    let (board, address) = (options.board(), options.address());
    let failed = |trouble| explain(Error::Bus(trouble), address);
    if board != BoardName::Pcf8574 && !may_write(options, address) {
        return Err(format!(
            "{address} was not written to; {}",
            how_to_confirm(address)
        ));
    }
    match board {
        // Any more would strobe its second E.
        BoardName::Pcf8574 => port.read(address.get(), &mut [0]).map_err(failed)?,
        BoardName::Adafruit292 | BoardName::RgbPlate => {
            if !has_registers(port, address.get()).map_err(failed)? {
                return Err(format!(
                    "{address} has no registers, so it is no {board}; probe it without --board"
                ));
            }
        }
        // A control byte with nothing after it.
        _ => port.write(address.get(), &[0]).map_err(failed)?,
    }
    if let Some(light) = board
        .light_chip()
        .filter(|&light| port.write(light, &[0]).is_err())
    {
        say(&format!(
            "its light does not answer at {light:#04x}; the text will work, and another --board may light it"
        ));
    }
    let size = if board == BoardName::Pcf8574 {
        format!(" --size {}", options.size())
    } else {
        String::new()
    };
    write_out(&format!("--board {board} --address {address}{size}\n"))
}

/// An MCP gives back what this register is given, and moves no pin for it. On a PCF8574 no usual E rises.
fn has_registers(port: &mut Port, address: u8) -> std::result::Result<bool, Trouble> {
    const REGISTER: u8 = 0x03;
    const PATTERN: u8 = 0x28;
    let mut byte = [0];
    port.write(address, &[REGISTER, PATTERN])?;
    port.write(address, &[REGISTER])?;
    port.read(address, &mut byte)?;
    port.write(address, &[REGISTER, 0])?;
    Ok(byte == [PATTERN])
}
