//! Options that come from variables: `LCD_BUS` for `--bus`, and so on.

use crate::report::Result;
use crate::values;
use std::ffi::OsString;

/// Each option that describes the hardware, and the others that overrule its variable.
const OPTIONS: [(&str, &[&str]); 17] = [
    ("bus", &[]),
    ("board", &[]),
    ("address", &[]),
    ("size", &["module"]),
    ("rom", &["module"]),
    ("module", &["size"]),
    ("wiring", &[]),
    ("top-half", &[]),
    ("clone-backlight", &[]),
    ("volts", &[]),
    ("contrast", &[]),
    ("rgb", &[]),
    ("bus-khz", &[]),
    ("max-write", &[]),
    ("write-only", &["thorough"]),
    ("thorough", &["write-only"]),
    ("refresh", &[]),
];
const FLAGS: [&str; 3] = ["clone-backlight", "write-only", "thorough"];

/// The arguments that the variables stand for, each with its variable's name. An empty one is not set.
pub fn arguments(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<(String, OsString)>> {
    let mut arguments = Vec::new();
    for (option, rivals) in OPTIONS {
        let name = format!("LCD_{}", option.to_uppercase().replace('-', "_"));
        let Some(value) = std::env::var_os(&name).filter(|value| !value.is_empty()) else {
            continue;
        };
        if !is_wanted(option) || !rivals.iter().all(|rival| is_wanted(rival)) {
            continue;
        }
        if !FLAGS.contains(&option) {
            arguments.push((
                name,
                [format!("--{option}=").into(), value].into_iter().collect(),
            ));
        } else if is_yes(&value.to_string_lossy()).map_err(|words| format!("{name}: {words}"))? {
            arguments.push((name, format!("--{option}").into()));
        }
    }
    Ok(arguments)
}

fn is_yes(text: &str) -> Result<bool> {
    let (yes, no) = (["1", "yes", "true", "on"], ["0", "no", "false", "off"]);
    values::pick(
        text,
        &[yes.map(|word| (word, true)), no.map(|word| (word, false))].concat(),
    )
}
