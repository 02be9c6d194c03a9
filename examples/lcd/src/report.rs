//! What the command tells its user.

use std::io::Write;

/// A failure, as one line that names its cause and its mend.
pub type Result<T = ()> = std::result::Result<T, String>;

/// Prints on standard output.
pub fn write_out(text: &str) -> Result {
    lcd_backpack_bench::terminal::write_out(text).map_err(|error| error.to_string())
}

/// Prints one line on standard error. Control characters in it do not reach the terminal.
pub fn say(message: &str) {
    let plain: String = message
        .chars()
        .map(|c| if c.is_control() { '?' } else { c })
        .collect();
    let raw = crossterm::terminal::is_raw_mode_enabled().unwrap_or(false);
    let _ = writeln!(
        std::io::stderr(),
        "lcd: {plain}{}",
        if raw { "\r" } else { "" }
    );
}
