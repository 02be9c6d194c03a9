//! Compiles the glue to simavr.

fn main() {
    println!("cargo::rerun-if-changed=src/glue.c");
    cc::Build::new()
        .file("src/glue.c")
        .warnings(false)
        .compile("glue");
    println!("cargo::rustc-link-lib=simavr");
    println!("cargo::rustc-link-lib=elf");
}
