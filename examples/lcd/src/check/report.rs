//! What `lcd check` prints, for an owner to paste into an issue.

use crate::options::Options;
use lcd_backpack::Polarity;
use std::env::consts::{ARCH, OS};

/// As `--wiring` takes it.
fn wiring(options: &Options) -> String {
    let pins = options.pins();
    let ([d4, d5, d6, d7], rw) = (pins.data, pins.rw.map_or("-".into(), |pin| pin.to_string()));
    let light = pins.backlight.map_or(String::new(), |pin| {
        format!(
            ",bl={}:{}",
            pin.number,
            if pin.polarity == Polarity::ActiveHigh {
                "high"
            } else {
                "low"
            }
        )
    });
    format!(
        "rs={},rw={rw},e={},d4={d4},d5={d5},d6={d6},d7={d7}{light}",
        pins.rs, pins.enable
    )
}

pub fn block(options: &Options, found: &str) -> String {
    let adapter = match &options.bus {
        #[cfg(target_os = "linux")]
        Some(path) => format!(
            "{}, {}",
            path.display(),
            crate::linux::adapter_name(path).unwrap_or("unnamed".into())
        ),
        _ => "the simulated module; give --bus for a real one".into(),
    };
    let (board, address, size) = (options.board(), options.address(), options.size());
    let lines = [
        "To tell us of your module, paste this block into an issue:\n```".into(),
        format!("lcd {}, on {OS} {ARCH}", env!("CARGO_PKG_VERSION")),
        format!("adapter: {adapter}, paced for {} kHz", options.khz()),
        format!("display: --board {board} --address {address} --size {size}"),
        format!("wiring:  {}", wiring(options)),
        format!("{found}```\n"),
    ];
    lines.join("\n")
}
