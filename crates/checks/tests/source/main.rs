//! Rules about the workspace's source that the compiler does not check.

mod circles;
mod guards;
mod imports;
mod sentences;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

fn workspace() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The text of each Rust file, by its path below the folder.
fn files_in(folder: &Path) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for entry in WalkDir::new(folder) {
        let path = entry.expect("the folder can be read").into_path();
        if let Ok(name) = path.strip_prefix(folder)
            && name.extension().is_some_and(|ending| ending == "rs")
        {
            files.insert(name.display().to_string(), read(&path));
        }
    }
    files
}
