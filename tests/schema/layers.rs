//! The schema runtime is a stack, as docs/design.md draws it.

use std::{fs, path::Path};

/// From the bottom up.
const PARTS: [&str; 18] = [
    "schema/limits",
    "schema/num",
    "schema/error",
    "schema/rules",
    "schema/description",
    "schema/input",
    "schema/read",
    "schema/traits",
    "schema/types",
    "schema/asking",
    "schema/dispatch",
    "schema/sources",
    "json_schema",
    "calls",
    "files",
    "axum",
    "html",
    "dom",
];

fn source_of(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_of(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap_or_default(),
    }
}

#[test]
fn each_part_imports_only_from_below() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/core/src");
    let name_of = |part: &'static str| part.rsplit('/').next().unwrap();
    for (level, part) in PARTS.iter().enumerate() {
        let source = source_of(&root.join(part));
        let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        // In a part of one file, `super` is the whole of `schema`.
        let outward = if root.join(part).is_dir() { &["crate::"][..] } else { &["crate::", "super::"] };
        let imports: Vec<_> = outward.iter().flat_map(|start| code.split(start).skip(1)).collect();
        assert!(!imports.is_empty() || level == 0, "{part} was not found");
        for import in imports {
            let path = import.split([';', '(']).next().unwrap();
            let mut words = path
                .split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':')
                .flat_map(|word| word.rsplit("::").skip(1));
            let upward = words.find(|word| PARTS[level + 1..].iter().any(|above| name_of(above) == *word));
            assert_eq!(upward, None, "{part} imports {path}");
        }
    }
}
