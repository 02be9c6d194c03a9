//! Where the keys come from, as `[keys]` says.

use super::gpio::{self, Decoder};
use super::{device, section::Section};
use lcd_backpack_ui::{ButtonLayout, Buttons, Detent, Encoder, Key};
use std::io::Result;
use std::path::PathBuf;
use std::sync::mpsc::SyncSender;

/// The names of each layout's contacts, in its order.
const LAYOUTS: [(&[&str], ButtonLayout); 5] = [
    (&["enter"], ButtonLayout::One),
    (&["up", "down"], ButtonLayout::Two),
    (&["up", "down", "enter"], ButtonLayout::Three),
    (&["up", "down", "enter", "back"], ButtonLayout::Four),
    (
        &["up", "down", "enter", "left", "right"],
        ButtonLayout::Five,
    ),
];
const BUTTONS: [&str; 6] = ["up", "down", "enter", "back", "left", "right"];

pub enum Keys {
    Lines(Vec<String>, Decoder),
    Devices(Vec<PathBuf>),
}

impl Keys {
    pub fn read(keys: &Section<'_>) -> Result<Self> {
        keys.allow(
            "[keys]",
            &[&BUTTONS[..], &["knob", "steps", "device"]].concat(),
        )?;
        if let Some(paths) = keys.texts("device")? {
            keys.allow("[keys] with `device`", &["device"])?;
            return Ok(Self::Devices(paths.iter().map(PathBuf::from).collect()));
        }
        let (mut lines, buttons, decoder) = match keys.texts("knob")? {
            Some(lines) if lines.len() == 2 && keys.has("enter") => {
                keys.allow("[keys] with `knob`", &["knob", "enter", "steps"])?;
                let detents = [
                    (1, Detent::OneStep),
                    (2, Detent::TwoSteps),
                    (4, Detent::FourSteps),
                ];
                let detent = keys.get("steps", "1, 2 or 4", |item| {
                    detents
                        .into_iter()
                        .find(|(steps, _)| item.as_integer() == Some(*steps))
                })?;
                (
                    lines,
                    &["enter"][..],
                    Decoder::Knob(Encoder::new(
                        detent.map_or(Detent::FourSteps, |(_, detent)| detent),
                    )),
                )
            }
            Some(_) => {
                return Err(keys.error(
                    "knob",
                    "must name two lines, and needs `enter` for its switch",
                ));
            }
            None => {
                keys.allow("[keys] with no `knob`", &BUTTONS)?;
                let is_given = |names: &[&str]| {
                    BUTTONS
                        .iter()
                        .all(|name| keys.has(name) == names.contains(name))
                };
                let Some(&(names, layout)) = LAYOUTS.iter().find(|(names, _)| is_given(names))
                else {
                    let sets = LAYOUTS.map(|(names, _)| names.join(", ")).join("; ");
                    return Err(keys.error(
                        "keys",
                        format!("must have one of these sets of buttons: {sets}"),
                    ));
                };
                (Vec::new(), names, Decoder::Buttons(Buttons::new(layout)))
            }
        };
        for button in buttons {
            lines.extend(
                keys.get(button, "the name of a line, such as \"GPIO17\"", |item| {
                    item.as_str()
                })?,
            );
        }
        let lines: Vec<_> = lines.iter().map(|line| line.trim().to_owned()).collect();
        match (1..lines.len()).find(|&n| {
            lines[..n]
                .iter()
                .any(|line| line.eq_ignore_ascii_case(&lines[n]))
        }) {
            Some(n) => Err(keys.error(
                "keys",
                format!("must name each line once, and has {} twice", lines[n]),
            )),
            None => Ok(Self::Lines(lines, decoder)),
        }
    }

    /// Whether one of them is known to go back, as only the layouts of four and five buttons have.
    pub fn have_back(&self) -> bool {
        matches!(self, Self::Lines(lines, _) if lines.len() > 3)
    }

    /// Opens them, and from then on sends each key, or an error that ends the panel.
    pub fn listen(self, sender: &SyncSender<crate::report::Result<Key>>) -> crate::report::Result {
        match self {
            Self::Lines(names, decoder) => gpio::listen(&names, decoder, sender.clone()),
            Self::Devices(paths) => paths
                .into_iter()
                .try_for_each(|path| device::listen(path, sender.clone())),
        }
    }
}
