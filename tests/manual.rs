//! The manual's code is compiled, and its links lead somewhere.

use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap().replace('\r', "")
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = root().join(folder).read_dir().unwrap();
    entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    files_in("docs")
        .chain(["README.md", "CONTRIBUTING.md", "CHANGELOG.md"].map(|name| root().join(name)))
}

fn without_blanks(code: &str) -> String {
    code.split_whitespace().collect()
}

#[test]
fn each_block_is_a_doc_test_or_stands_in_a_program_that_is_built() {
    let folders = [
        "examples/tutorial",
        "examples/boards/linux/src/bin",
        "examples/boards/esp32-c3/src/bin",
    ];
    let programs: Vec<_> = folders
        .into_iter()
        .flat_map(files_in)
        .map(|path| without_blanks(&read(&path)))
        .collect();
    let doc_tests = read(&root().join("tests/src/manual.rs"));
    for page in pages() {
        let is_doc_test =
            doc_tests.contains(&format!("/{}\"", page.file_name().unwrap().display()));
        for block in read(&page).split("```rust").skip(1) {
            let code = block.split("```").next().unwrap();
            let is_built = programs
                .iter()
                .any(|program| program.contains(&without_blanks(code)));
            assert!(
                code.starts_with('\n') && (is_doc_test || is_built),
                "{page:?} has:{code}"
            );
        }
    }
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let heading = heading
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(' ', "-");
        heading.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for page in pages() {
        for rest in read(&page)
            .split("](")
            .skip(1)
            .filter(|rest| !rest.starts_with("http"))
        {
            let link = rest.split(')').next().unwrap();
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_heading = || {
                read(&target)
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{page:?} links to {link}"
            );
        }
    }
}
