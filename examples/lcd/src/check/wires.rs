//! Tests of the lines between the expander and the controller.

use super::raw::{Outcome, Raw, Register};

/// What was found, or what is wrong and its mend.
pub type Verdict = std::result::Result<String, String>;

const DATA: [&str; 4] = ["D4", "D5", "D6", "D7"];

fn signals(raw: &Raw) -> Vec<(&'static str, u8)> {
    let data = (0..4).map(|bit| (DATA[bit], raw.spread(1 << bit)));
    [
        ("RS", raw.rs(Register::Data)),
        ("R/W", raw.rw()),
        ("E", raw.e()),
    ]
    .into_iter()
    .chain(data)
    .collect()
}

fn names(raw: &Raw, pins: u8) -> String {
    let named = signals(raw)
        .into_iter()
        .filter(|signal| signal.1 & pins != 0);
    named
        .map(|signal| signal.0)
        .collect::<Vec<_>>()
        .join(" and ")
}

/// Finds shorts by reading back a PCF8574's pins, which are only weakly high.
pub fn shorts(raw: &mut Raw) -> Outcome<Verdict> {
    let (all, e) = (
        signals(raw).iter().map(|signal| signal.1).sum::<u8>(),
        raw.e(),
    );
    let look = |raw: &mut Raw, steps: &[u8]| Ok(raw.set(steps).and_then(|()| raw.levels())? & all);
    let stuck_high = look(raw, &[all & !e, 0])?;
    if stuck_high != 0 {
        return Ok(Err(format!(
            "{} stays high; look for solder between it and the supply",
            names(raw, stuck_high)
        )));
    }
    // E is raised only for a read, in which the controller drives the data lines.
    let stuck_low = all & !e & !look(raw, &[all & !e])? | e & !look(raw, &[all])?;
    raw.set(&[all & !e])?;
    if stuck_low != 0 {
        let names = names(raw, stuck_low);
        return Ok(Err(format!(
            "{names} stays low; look for solder between it and ground or E, or correct --wiring"
        )));
    }
    for (_, pin) in signals(raw) {
        let dragged = all & !e & !pin & !look(raw, &[all & !e & !pin])?;
        if dragged != 0 {
            return Ok(Err(format!(
                "{} are joined; remove the solder between them",
                names(raw, pin | dragged)
            )));
        }
    }
    Ok(Ok("no line is stuck, or joined to another".into()))
}

fn answers_a_write(raw: &mut Raw) -> Outcome<bool> {
    let (data, mut answered) = (raw.spread(15), false);
    // Only one half holds the busy flag, which is low.
    for _ in 0..2 {
        raw.set(&[data, data | raw.e()])?;
        answered |= raw.levels()? & data != data;
        raw.set(&[data])?;
        raw.rest();
    }
    Ok(answered)
}

/// Finds lines that do not reach the controller, which can then never pull them low.
pub fn breaks(raw: &mut Raw) -> Outcome<Verdict> {
    if raw.has_weak_pins() && answers_a_write(raw)? {
        return Ok(Err(
            "the controller takes writes for reads; resolder R/W, or correct --wiring".into(),
        ));
    }
    let mut never_low = 15;
    // Whatever mode it is in, and whichever bit it misses, some of these set a low address.
    for nibble in [8, 0, 8, 0, 0, 8, 0, 1] {
        raw.nibble(Register::Instruction, nibble)?;
        raw.rest();
        let status = raw.read(Register::Instruction)?;
        never_low &= status & status >> 4;
    }
    raw.start()?;
    Ok(match never_low {
        15 => Err("nothing answers a read; if R/W is grounded use --write-only, or else check --wiring, E, \
                   and that the display is seated"
            .into()),
        0 if raw.is_in_step()? => Ok("D4, D5, D6 and D7 each carry both levels both ways".into()),
        0 => Err("the controller does not take instructions; resolder RS and R/W, or correct --wiring".into()),
        _ => Err(format!("{} never reads low; resolder it on both boards", names(raw, raw.spread(never_low)))),
    })
}
