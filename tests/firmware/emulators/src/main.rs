//! Runs the firmware on emulators, asserts the glass, and holds it to its limits of flash, RAM and time.

mod images;
mod pico;
mod pico_folder;
mod report;
mod thermostat;
mod uno;
mod uno_folder;

/// Where `tests/firmware/build` and `tests/firmware/boards` leave what they make.
const IMAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../target/firmware");

fn main() {
    let mut report = report::Report::default();
    let parts: Vec<String> = std::env::args().skip(1).collect();
    assert!(!parts.is_empty(), "name any of: images uno pico");
    for part in parts {
        match &part[..] {
            "images" => images::run(&mut report),
            "uno" => uno_folder::run(&mut report),
            "pico" => pico_folder::run(&mut report),
            _ => panic!("{part} is none of: images uno pico"),
        }
    }
    report.finish();
}
