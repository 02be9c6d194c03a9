//! Makes a program that would not fit beside the boot loader fail to link.

fn main() {
    let settings = std::fs::read_to_string("Ravedude.toml").unwrap();
    let is_nano = settings
        .lines()
        .any(|line| line.trim().starts_with("board") && line.contains("nano"));
    let bytes = if is_nano { 30_720 } else { 32_256 };
    println!("cargo::rustc-link-arg=-Wl,--defsym=__TEXT_REGION_LENGTH__={bytes}");
    println!("cargo::rerun-if-changed=Ravedude.toml");
}
