//! Runs the Uno images, asserts the glass, and holds them to their limits of flash and RAM.

mod uno;

use lcd_backpack_sim::Fault;
use uno::Uno;

const IMAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../target/firmware");

fn report(name: &str, uno: &Uno, flash_limit: u32, ram_limit: u32) {
    let (flash, (data, stack)) = (uno.flash, uno.ram());
    let ram = data + stack;
    println!(
        "{name}: {flash} bytes of flash (limit {flash_limit}), {ram} of RAM ({data} static, {stack} stack; limit {ram_limit})"
    );
    assert!(
        flash <= flash_limit && ram <= ram_limit,
        "{name} has grown past its limit"
    );
}

/// Presses buttons by their initials.
fn press(uno: &Uno, script: &str) {
    for initial in script.chars() {
        uno.run(80, 4 << "UDEB".find(initial).unwrap());
        uno.run(170, 0);
    }
}

fn hello() {
    let uno = Uno::load(&format!("{IMAGES}/uno-hello.elf"));
    uno.run(200, 0);
    uno.module.assert_shows(&["Hello,", "world!"]);
    report("uno-hello", &uno, 3072, 256);
}

fn thermostat() {
    let uno = Uno::load(&format!("{IMAGES}/uno-thermostat.elf"));
    let shows = |rows: &[&str]| uno.module.assert_shows(rows);
    uno.run(600, 0);
    shows(&["18.5°C ████▊", "Heating up to ta"]);
    uno.run(750, 0);
    shows(&["18.6°C ████▊", "eating up to tar"]);
    press(&uno, "E");
    shows(&[">Target  21.0°C", " Mode      Heat▒"]);
    press(&uno, "EU");
    shows(&["Target", "        [21.5°C]"]);
    uno.run(950, 4);
    press(&uno, "EDEU");
    shows(&["Mode", "          [Cool]"]);
    press(&uno, "E");
    shows(&[" Target  24.5°C", ">Mode      Cool▒"]);
    press(&uno, "DEEDEU");
    shows(&["Factory reset", "           [Yes]"]);
    press(&uno, "EBUU");
    let menu = [">Target  21.0°C", " Mode      Heat▒"];
    shows(&menu);
    for fault in [Fault::PowerCycle, Fault::ExtraPulse, Fault::Nack] {
        uno.module.inject(fault);
        uno.run(1000, 0);
        uno.module.glass().assert_text(&menu);
    }
    uno.run(30_000, 0);
    assert!(
        uno.module.glass().text()[0].starts_with("21.0°C █████"),
        "the menu should have timed out"
    );
    report("uno-thermostat", &uno, 20 * 1024, 1280);
}

fn main() {
    hello();
    thermostat();
}
