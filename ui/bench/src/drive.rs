//! What a test and a terminal both do to a panel.

use lcd_backpack_ui::Panel;
use lcd_backpack_ui::menu::console::Console;

/// The time for one turn of the main loop.
pub const TURN_MS: u32 = 20;

/// Updates a panel as a main loop would while `ms` pass. After a minute its turns take a second each,
/// so that days pass quickly.
pub fn pass_time(panel: &mut impl Panel, from_ms: u32, ms: u32) {
    let mut passed = 0;
    while passed < ms {
        let turn = if passed < 60_000 { TURN_MS } else { 1000 };
        passed = passed.saturating_add(turn).min(ms);
        panel.update(None, from_ms.wrapping_add(passed));
    }
}

/// Sends a line to a panel's console, and returns the lines of the answer. `None` if it has no console.
pub fn converse(
    panel: &mut impl Panel,
    console: &mut Console,
    line: &str,
    now_ms: u32,
) -> Option<Vec<String>> {
    let (line, mut answers) = (format!("{line}\n"), Vec::new());
    let mut bytes = line.as_bytes();
    while !bytes.is_empty() {
        bytes = &bytes[console.feed(bytes)..];
        answers.extend(
            std::iter::from_fn(|| panel.answer(console, now_ms)).map(|answer| answer.to_string()),
        );
        if !console.is_ready() {
            *console = Console::new();
            return None;
        }
    }
    Some(answers)
}
