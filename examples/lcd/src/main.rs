//! The `lcd` command.

fn main() -> std::process::ExitCode {
    lcd_backpack_cli::run()
}
