//! Every link in the manual leads somewhere, on a git host and in rustdoc.

use std::{
    fs,
    path::{Path, PathBuf},
};

/// It describes the source, so it is for those who have the repository.
const NOT_IN_THE_GUIDE: &str = "design.md";

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The names of the Markdown files in `docs/`.
fn pages() -> Vec<String> {
    let names = fs::read_dir(in_repository("docs")).unwrap().map(|file| file.unwrap().file_name());
    names.map(|name| name.into_string().unwrap()).filter(|name| name.ends_with(".md")).collect()
}

/// A page without its code blocks.
fn prose(path: &Path) -> String {
    read(path).split("\n```").step_by(2).collect()
}

/// What stands between each `open` and the next `close`, outside inline code.
fn between(prose: &str, open: &str, close: char) -> Vec<String> {
    let text: String = prose.split('`').step_by(2).collect();
    text.split(open).skip(1).filter_map(|rest| Some(rest.split_once(close)?.0.to_owned())).collect()
}

/// The label and the target of each line of the form `[label]: target`.
fn definitions(prose: &str) -> Vec<(&str, &str)> {
    prose.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: ")).collect()
}

/// The anchor that git hosts and rustdoc both make of a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.trim_start_matches('#').trim().chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    kept.collect::<String>().replace(' ', "-").to_lowercase()
}

fn has_heading(page: &Path, wanted: &str) -> bool {
    prose(page).lines().any(|line| line.starts_with('#') && anchor(line) == wanted)
}

/// The module and the file of each page that `guide.rs` lists.
fn guide() -> Vec<(String, String)> {
    let source = read(&in_repository("runtime/src/guide.rs"));
    let entries = source.lines().filter_map(|line| line.trim().strip_suffix("\";")?.split_once(" = \""));
    entries.map(|(module, file)| (module.to_owned(), file.to_owned())).collect()
}

#[test]
fn links_lead_to_files_and_headings() {
    let mut paths = vec![in_repository("README.md"), in_repository("CONTRIBUTING.md")];
    paths.extend(pages().iter().map(|page| in_repository("docs").join(page)));
    for path in paths {
        let (text, page) = (prose(&path), path.display());
        let defined = definitions(&text);
        for label in between(&text, "][", ']') {
            assert!(defined.iter().any(|(name, _)| *name == label), "{page} does not define [{label}]");
        }
        let inline = between(&text, "](", ')');
        let targets = inline.iter().map(String::as_str).chain(defined.iter().map(|(_, target)| *target));
        for target in targets.filter(|target| !target.starts_with("https://")) {
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(file.exists(), "{page} links to {target}, which is no file");
            assert!(heading.is_empty() || has_heading(&file, heading), "{page} links to {target}, which is no heading");
        }
    }
}

#[test]
fn links_between_pages_lead_to_the_same_place_in_rustdoc() {
    let (guide, for_rustdoc) = (guide(), read(&in_repository("runtime/src/links.md")));
    for (_, page) in &guide {
        let text = prose(&in_repository("docs").join(page));
        for target in between(&text, "](", ')') {
            let works = target.starts_with('#') || target.starts_with("https://");
            assert!(works, "{page}: rustdoc cannot follow ({target}); write [text][label], and define the label");
        }
        for (label, target) in definitions(&text) {
            let (file, heading) = target.split_at(target.find('#').unwrap_or(target.len()));
            let line = match guide.iter().find(|(_, page)| page == file) {
                Some((module, _)) => format!("[{label}]: crate::guide::{module}{heading}"),
                // A link to a source file is labelled with the item that it documents.
                None if file.ends_with(".rs") => format!("[{label}]: crate::{label}"),
                None => panic!("{page} links to {file}, which is not in the guide"),
            };
            assert!(for_rustdoc.lines().any(|other| other == line), "runtime/src/links.md lacks the line\n{line}");
        }
    }
}

#[test]
fn links_from_the_front_page_lead_to_headings() {
    let guide = guide();
    for link in between(&read(&in_repository("runtime/src/lib.rs")), "](guide::", ')') {
        let Some((module, heading)) = link.split_once('#') else { continue };
        let (_, page) = guide.iter().find(|(name, _)| name == module).unwrap();
        assert!(has_heading(&in_repository("docs").join(page), heading), "guide::{link} is no heading");
    }
}

#[test]
fn every_page_is_in_the_guide_and_the_readme() {
    let (guide, readme) = (guide(), read(&in_repository("README.md")));
    for page in pages() {
        assert!(readme.contains(&format!("(docs/{page})")), "the README does not link to {page}");
        let is_listed = guide.iter().any(|(_, file)| *file == page);
        assert!(is_listed || page == NOT_IN_THE_GUIDE, "runtime/src/guide.rs does not list {page}");
    }
    for (_, page) in guide {
        // Where git makes no symbolic links, it writes their targets as text.
        let (link, target) = (in_repository("runtime/src/pages").join(&page), format!("../../../docs/{page}"));
        let found = fs::read_link(&link).unwrap_or_else(|_| read(&link).into());
        assert_eq!(found, Path::new(&target), "runtime/src/pages/{page} must be a symbolic link");
    }
}
