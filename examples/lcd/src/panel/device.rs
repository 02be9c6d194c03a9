//! Keys from an input device: a keyboard, a remote control, or the kernel's own drivers for buttons and knobs.

use crate::report::{Result, say};
use evdev::raw_stream::RawDevice;
use evdev::{EventSummary, KeyCode, RelativeAxisCode as Axis};
use lcd_backpack_ui::Key;
use std::iter::repeat_n;
use std::path::PathBuf;
use std::sync::mpsc::SyncSender;
use std::time::Duration;

// The values of a key's event. A release is 0.
const PRESSED: i32 = 1;
const REPEATED: i32 = 2;

fn key_of(code: KeyCode) -> Option<Key> {
    Some(match code {
        KeyCode::KEY_UP => Key::Up,
        KeyCode::KEY_DOWN => Key::Down,
        KeyCode::KEY_LEFT => Key::Left,
        KeyCode::KEY_RIGHT => Key::Right,
        KeyCode::KEY_ENTER | KeyCode::KEY_KPENTER | KeyCode::KEY_OK | KeyCode::KEY_SELECT => {
            Key::Enter
        }
        KeyCode::KEY_ESC | KeyCode::KEY_BACKSPACE | KeyCode::KEY_BACK | KeyCode::KEY_EXIT => {
            Key::Back
        }
        _ => return None,
    })
}

/// A key, and how many times.
fn keys_of(event: EventSummary) -> Option<(Key, u32)> {
    match event {
        EventSummary::Key(_, code, PRESSED)
        | EventSummary::Key(_, code @ (KeyCode::KEY_UP | KeyCode::KEY_DOWN), REPEATED) => {
            Some((key_of(code)?, 1))
        }
        EventSummary::RelativeAxis(_, Axis::REL_X | Axis::REL_DIAL | Axis::REL_WHEEL, steps) => {
            Some((
                if steps > 0 {
                    Key::Clockwise
                } else {
                    Key::CounterClockwise
                },
                steps.unsigned_abs(),
            ))
        }
        _ => None,
    }
}

pub fn listen(path: PathBuf, keys: SyncSender<Key>) -> Result {
    let mut device = RawDevice::open(&path).map_err(|error| format!("{} cannot be the device: {error}; see `ls /dev/input/by-path`, and join the input group", path.display()))?;
    std::thread::spawn(move || {
        loop {
            while let Ok(events) = device.fetch_events() {
                for (key, times) in events.filter_map(|event| keys_of(event.destructure())) {
                    repeat_n(key, times as usize).for_each(|key| _ = keys.send(key));
                }
            }
            say(&format!(
                "warning: {} has gone; still trying",
                path.display()
            ));
            device = loop {
                std::thread::sleep(Duration::from_secs(1));
                if let Ok(device) = RawDevice::open(&path) {
                    break device;
                }
            };
        }
    });
    Ok(())
}
