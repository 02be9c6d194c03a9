//! Imports point one way: no file leads back to itself, and no layer uses one above it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use syn::visit::{self, Visit};

/// A file, as the names of its module.
type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

/// Collects every path that a file names.
#[derive(Default)]
struct Paths(Vec<Module>);

impl Paths {
    fn add_tree(&mut self, mut prefix: Module, tree: &syn::UseTree) {
        match tree {
            syn::UseTree::Path(path) => {
                prefix.push(path.ident.to_string());
                return self.add_tree(prefix, &path.tree);
            }
            syn::UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_tree(prefix.clone(), tree));
            }
            syn::UseTree::Name(syn::UseName { ident })
            | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                prefix.push(ident.to_string());
            }
            syn::UseTree::Glob(_) => {}
        }
        self.0.push(prefix);
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push(
            path.segments
                .iter()
                .map(|part| part.ident.to_string())
                .collect(),
        );
        visit::visit_path(self, path);
    }

    // `pub(super)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    // In a file's own tests, `super` is that file.
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            visit::visit_item_mod(self, module);
        }
    }
}

fn read_folder(folder: &Path, module: &[String], files: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = module.to_vec();
        module.extend((!["mod", "lib", "main"].contains(&name)).then(|| name.to_owned()));
        if path.is_dir() {
            read_folder(&path, &module, files);
        } else if path.extension() == Some("rs".as_ref()) {
            files.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}

/// Which files each file imports. A name that the crate's root gives out again counts as the root.
fn imports(files: &BTreeMap<Module, String>) -> Graph {
    let macros: Vec<_> = files
        .iter()
        .flat_map(|(module, text)| {
            let exported = text.split("#[macro_export]").skip(1);
            exported.map(move |rest| (rest.split_whitespace().nth(1).unwrap(), module))
        })
        .collect();
    let resolve = |file: &Module, path: &[String]| {
        let (mut target, ups) = (
            file.clone(),
            path.iter().take_while(|&name| name == "super").count(),
        );
        match path {
            [first, rest @ ..] if first == "crate" => target = rest.to_vec(),
            _ => target
                .splice(file.len() - ups.., path[ups..].to_vec())
                .for_each(drop),
        }
        if let Some((_, home)) = macros.iter().find(|(name, _)| target == [*name]) {
            return (*home).clone();
        }
        while !files.contains_key(&target) {
            target.pop();
        }
        target
    };
    let imports_of = |(file, text): (&Module, &String)| {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(text).unwrap());
        let targets = paths.0.iter().map(|path| resolve(file, path));
        (
            file.clone(),
            targets.filter(|target| target != file).collect(),
        )
    };
    files.iter().map(imports_of).collect()
}

/// The files that lie on a circle, or import one that does.
fn in_circles(mut graph: Graph) -> Vec<String> {
    let first_free = |graph: &Graph| {
        let is_left = |file| graph.contains_key(file);
        let free = graph
            .iter()
            .find(|(_, imports)| !imports.iter().any(is_left));
        free.map(|(file, _)| file.clone())
    };
    while let Some(file) = first_free(&graph) {
        graph.remove(&file);
    }
    graph.keys().map(|file| file.join("::")).collect()
}

fn graph_of(folder: &str) -> Graph {
    let mut files = BTreeMap::new();
    read_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("..")
            .join(folder),
        &[],
        &mut files,
    );
    imports(&files)
}

/// Asserts that each file uses only its own layer and those that are named before it.
fn assert_layers(graph: &Graph, layers: &str) {
    let height = |file: &Module| {
        layers
            .split(' ')
            .position(|layer| layer == file[0])
            .unwrap()
    };
    for (file, imports) in graph.iter().filter(|(file, _)| !file.is_empty()) {
        for import in imports {
            assert!(
                height(import) <= height(file),
                "{file:?} imports {import:?}"
            );
        }
    }
}

#[test]
fn a_circle_is_found() {
    let files = [
        ("", "pub use b::B;"),
        ("a", "use crate::B;"),
        ("b", "fn f() { super::a::g() }"),
        ("c", ""),
    ];
    let files = files.map(|(name, text)| {
        (
            name.split_terminator("::").map(String::from).collect(),
            text.into(),
        )
    });
    assert_eq!(in_circles(imports(&files.into())), ["", "a", "b"]);
}

#[test]
fn no_file_leads_back_to_itself() {
    let examples = ["lcd/src", "charger/src", "oven/src", "printer/src"]
        .map(|folder| format!("examples/{folder}"));
    let libraries = ["ui/src", "ui/bench/src", "driver/src", "driver/sim/src"].map(String::from);
    for folder in libraries.iter().chain(&examples) {
        assert_eq!(in_circles(graph_of(folder)), [""; 0], "{folder}");
    }
}

#[test]
fn each_layer_of_ui_uses_only_those_below_it() {
    let graph = graph_of("ui/src");
    assert_layers(
        &graph,
        "number text input widget value view table store console files edit rows nav panel menu",
    );
    let is_headless = |file: &Module| {
        file.first()
            .is_some_and(|layer| ["store", "console"].contains(&&layer[..]))
    };
    for (file, imports) in graph.iter().filter(|(file, _)| is_headless(file)) {
        for import in imports {
            let is_of_the_panel = ["input", "widget", "view"].contains(&&import[0][..])
                || import[..] == ["table", "request"];
            assert!(!is_of_the_panel, "{file:?} imports {import:?}");
        }
    }
}

#[test]
fn each_layer_of_the_driver_uses_only_those_below_it_and_ports_and_chips_not_each_other() {
    let graph = graph_of("driver/src");
    for pair in ["chip port", "port chip"] {
        assert_layers(
            &graph,
            &format!(
                "hardware error font protocol {pair} config board link clear io frame plate probe rgb lcd screen"
            ),
        );
    }
}
