//! Keys from an input device: a keyboard, a remote control, or the kernel's own drivers for buttons and knobs.

use crate::report::{Result, say};
use evdev::raw_stream::RawDevice;
use evdev::{EventSummary, KeyCode, RelativeAxisCode as Axis};
use lcd_backpack_ui::Key;
use std::convert::Infallible;
use std::io;
use std::path::{Path, PathBuf};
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

/// A key, and how many times. A pointer moves by pixels, which are no turns.
fn keys_of(event: EventSummary, is_pointer: bool) -> Option<(Key, u32)> {
    match event {
        EventSummary::Key(_, code, PRESSED)
        | EventSummary::Key(_, code @ (KeyCode::KEY_UP | KeyCode::KEY_DOWN), REPEATED) => {
            Some((key_of(code)?, 1))
        }
        EventSummary::RelativeAxis(_, Axis::REL_X | Axis::REL_DIAL, steps) if !is_pointer => {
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

/// Unless it is grabbed, its keys also reach the shell on the console.
fn open(path: &Path) -> io::Result<RawDevice> {
    let mut device = RawDevice::open(path)?;
    device.grab()?;
    Ok(device)
}

fn follow(device: &mut RawDevice, keys: &SyncSender<Result<Key>>) -> io::Result<Infallible> {
    let is_pointer = device
        .supported_keys()
        .is_some_and(|keys| keys.contains(KeyCode::BTN_LEFT));
    loop {
        for (key, times) in device
            .fetch_events()?
            .filter_map(|event| keys_of(event.destructure(), is_pointer))
        {
            (0..times).for_each(|_| _ = keys.send(Ok(key)));
        }
    }
}

pub fn listen(path: PathBuf, keys: SyncSender<Result<Key>>) -> Result {
    let mut device = open(&path).map_err(|error| format!("{} cannot be the device: {error}; see `ls /dev/input/by-path`, and join the input group", path.display()))?;
    std::thread::spawn(move || {
        loop {
            let Err(error) = follow(&mut device, &keys);
            say(&format!(
                "warning: {} cannot be read: {error}; still trying",
                path.display()
            ));
            drop(device);
            device = loop {
                std::thread::sleep(Duration::from_secs(1));
                if let Ok(device) = open(&path) {
                    break device;
                }
            };
        }
    });
    Ok(())
}
