//! `lcd probe`.

use crate::options::Options;
use crate::pins::NAMED;
use crate::port::{Clock, Port, Trouble, explain};
use crate::simulated::Simulated;
use crate::viewer::write_out;
use crate::{Result, say};
use embedded_hal::delay::DelayNs;
use lcd_backpack::{Address, Error, Finding, Wiring, probe};

pub fn run(options: &Options) -> Result {
    if options.write_only {
        return Err("probing works by reading; leave out --write-only".into());
    }
    let (mut port, mut clock) = match &options.bus {
        Some(path) => (Port::open(path)?, Clock::new(None)),
        None => Simulated::new(options).connect(),
    };
    clock.delay_ms(40);
    let (mut found, mut others) = (false, Vec::new());
    for address in
        Address::all().filter(|&address| options.address.is_none_or(|only| only == address))
    {
        match probe(&mut port, address) {
            Ok(Finding::Backpack(wiring)) => {
                let named = NAMED.iter().find(|named| named.1 == wiring);
                let name = named.map_or(wiring.to_string(), |named| named.0.into());
                write_out(&format!("--address {address} --wiring {name}\n"))?;
                if wiring == Wiring::COMMON_INVERTED {
                    say("the backlight's polarity is a guess; if it went out, use --wiring common");
                }
                found = true;
            }
            Ok(Finding::Expander) => {
                others.push(format!("{address} is an expander on which no display answers (if R/W is grounded, use --address {address} --write-only)"));
            }
            Ok(_) => others.push(format!(
                "{address} is another kind of chip, and was left alone"
            )),
            Err(Error::Bus(Trouble::NoAnswer)) => {}
            Err(Error::Bus(Trouble::Claimed)) => {
                others.push(format!("{address} belongs to a kernel driver"))
            }
            Err(error) => return Err(explain(error, address)),
        }
    }
    if !found {
        others.push("check power, SDA, SCL and --bus".into());
        return Err(format!("no backpack found; {}", others.join("; ")));
    }
    others.iter().for_each(|other| say(other));
    Ok(())
}
